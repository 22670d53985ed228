"""What is selected, on the map and in the tables alike."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from gisroute.model.project import Project
from gisroute.planning.streets.picking import areas_by_key


class Kind(StrEnum):
    """The kinds of thing that can be selected. Each value names a field of `Selection`."""

    EMPLOYEES = "employees"
    STOPS = "stops"
    LINES = "lines"
    WORKPLACES = "workplaces"
    CORRECTIONS = "corrections"
    CITY_STOPS = "city_stops"


ANY_KIND = tuple(Kind)


@dataclass(frozen=True)
class Selection:
    """The ids of what is selected, by kind, in the order in which they were picked."""

    employees: tuple[str, ...] = ()
    stops: tuple[str, ...] = ()
    lines: tuple[str, ...] = ()
    workplaces: tuple[str, ...] = ()
    corrections: tuple[str, ...] = ()  # and closed areas
    city_stops: tuple[str, ...] = ()

    @classmethod
    def of(cls, kind: Kind, ids: Iterable[str]) -> "Selection":
        """Make a selection of one kind of thing."""
        return cls().having(kind, ids)

    def __bool__(self) -> bool:
        return any(self.ids(kind) for kind in Kind)

    def ids(self, kind: Kind) -> tuple[str, ...]:
        """Return the selected ids of one kind."""
        return getattr(self, kind.value)

    def having(self, kind: Kind, ids: Iterable[str]) -> "Selection":
        """Return this selection with other ids for one kind."""
        return replace(self, **{kind.value: tuple(dict.fromkeys(ids))})

    def toggled(self, kind: Kind, key: str) -> "Selection":
        """Return this selection with one thing added, or taken out if it was in."""
        ids = self.ids(kind)
        return self.having(kind, [other for other in ids if other != key] if key in ids else [*ids, key])

    def within(self, project: Project) -> "Selection":
        """Return this selection without what the project no longer has."""
        kept = self
        for kind in Kind:
            table = getattr(project.scenario if kind in (Kind.STOPS, Kind.LINES) else project, kind.value)
            table = table.keys() | areas_by_key(project) if kind is Kind.CORRECTIONS else table
            kept = kept.having(kind, (key for key in self.ids(kind) if key in table))
        return kept
