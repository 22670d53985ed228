"""Adds, names and deletes the sites for bus yards, and chooses among them by hand."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from gisroute.base.errors import InputError
from gisroute.base.formatting import distance
from gisroute.base.language import tr, tr_count
from gisroute.geo.places import LonLat
from gisroute.model.editing import Edit
from gisroute.model.project import Project, by_id, fresh_id, put, without
from gisroute.model.yards import YardSite
from gisroute.planning.edits.records import saved
from gisroute.planning.streets.networks import network_of
from gisroute.planning.yards import YARD_REACH_M, site_kerbs

MAX_YARD_SITES = 500


def add_yard_sites(project: Project, places: Sequence[tuple[str, LonLat]]) -> Edit:
    """Add named places as sites, leaving out any that is a site already."""
    known = {site.place for site in project.yard_sites.values()}
    fresh = {place: name for name, place in places if place not in known}
    if len(project.yard_sites) + len(fresh) > MAX_YARD_SITES:
        raise InputError(tr("A project holds at most {limit} yard sites. Keep the likeliest.", limit=MAX_YARD_SITES))
    sites = [
        YardSite(str(key), name or tr("Site {number}", number=key), place)
        for key, (place, name) in enumerate(fresh.items(), int(fresh_id(project.yard_sites)))
    ]
    for site in sites:
        if not site_kerbs(network_of(project), site.place):
            raise InputError(
                tr(
                    "{site} is more than {reach} from every street that a bus can drive. Choose a place on the map.",
                    site=site.name,
                    reach=distance(YARD_REACH_M),
                )
            )
    label = tr_count(len(sites), "Add yard site", "Add {count} yard sites")
    return Edit(label, project, replace(project, yard_sites=put(project.yard_sites, *sites)))


def rename_yard_site(project: Project, site: str, name: str) -> Edit:
    """Give a site another name."""
    sites = saved(project.yard_sites, replace(project.yard_sites[site], name=name))
    return Edit(tr("Rename yard site"), project, replace(project, yard_sites=sites))


def delete_yard_sites(project: Project, sites: Collection[str]) -> Edit:
    """Delete sites, so that no scenario keeps a yard there."""
    scenarios = by_id(
        replace(one, yards=kept) if (kept := tuple(key for key in one.yards if key not in sites)) != one.yards else one
        for one in project.scenarios.values()
    )
    after = replace(project, yard_sites=without(project.yard_sites, *sites), scenarios=scenarios)
    return Edit(tr_count(len(sites), "Delete yard site", "Delete {count} yard sites"), project, after)


def set_yards(project: Project, sites: Collection[str], max_empty_km: float | None) -> Edit:
    """Make some sites the current scenario's yards, with a limit on each line's km to and from its nearest."""
    yards = tuple(key for key in project.yard_sites if key in sites)
    scenario = replace(project.scenario, yards=yards, max_empty_km=max_empty_km)
    return Edit(tr("Choose yards"), project, project.with_scenario(scenario))
