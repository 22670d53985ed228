"""Lets what does not depend on where buses may drive outlive a street correction."""

from dataclasses import fields
from typing import Any

from gisroute.base.formatting import current_region
from gisroute.base.language import current_language
from gisroute.geo.network import ON_FOOT
from gisroute.model.project import Project

_OTHER_PARTS = [part.name for part in fields(Project) if part.name not in ("corrections", "closed_areas")]


def all_but_traffic_rules(project: Project) -> tuple[Any, ...]:
    """Pick, for `by_identity`, the user's language and all of a project but the changes that bind only buses."""
    on_foot = (one for one in project.corrections.values() if one.change in ON_FOOT)
    return current_language(), current_region(), *(getattr(project, name) for name in _OTHER_PARTS), *on_foot
