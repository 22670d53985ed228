"""Finds a street, an employee, a line, a stop or a command by name, or a place by its coordinates."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz import fuzz, process

from gisroute.base.errors import InputError
from gisroute.base.folding import plain
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.remembering import by_identity
from gisroute.files.tables.pasted import middle_of, parse_pair, parse_place
from gisroute.files.tables.places import MARGIN_DEGREES
from gisroute.geo.places import LonLat
from gisroute.geo.streets import Streets
from gisroute.model.project import Project
from gisroute.model.scenario import Scenario
from gisroute.model.staff import Employee
from gisroute.planning.labels import line_label
from gisroute.ui.selection import Kind

MOST_RESULTS = 12
LEAST_LIKENESS = 75
MOST_COMMANDS = 4  # beside other results


class SearchEntry(NamedTuple):
    """The search offers a record, a street, a pasted place or a command, or says why it cannot."""

    kind: Kind | None  # None for a street, a place or a command
    id: str
    text: str
    key: str  # its name as searches compare it; for a place, its degrees
    place: LonLat | None = None
    command: bool = False
    about: str = ""  # a command's other words, folded: its tip, its menu and its English


def pasted_place(text: str, streets: Streets) -> LonLat | None:
    """Read coordinates, a map link or a Plus Code, and refuse a place off the map. Other text gives None."""
    if (place := parse_place(text, middle_of(streets))) is None or _is_on(streets, place):
        return place
    if _is_on(streets, LonLat(place.lat, place.lon)):
        raise InputError(tr("That place is off the map. Write the latitude first."))
    metres = math.dist(*streets.frame.to_xy([place, middle_of(streets)]))
    raise InputError(
        tr("That place is off the map, {distance} from its middle.", distance=f"{number(metres / 1000)} km")
    )


def search(project: Project, query: str, commands: Sequence[SearchEntry] = ()) -> list[SearchEntry]:
    """List the names that hold every word and then the commands that do, or else the likeliest misspellings."""
    try:
        if place := pasted_place(query, project.streets):
            return [SearchEntry(None, "", _degrees(place), _degrees(place), place)]
    except InputError as error:
        # Two plain numbers may as well be a line's name or someone's id.
        return _by_name(_names(project), query) or _swapped(project.streets, query) or [_complaint(error)]
    if swapped := _swapped(project.streets, query):  # a longitude past 90° is no latitude at all
        return swapped
    names, matching = _by_name(_names(project), query), _by_word_starts(commands, query)
    names = names[: MOST_RESULTS - min(len(matching), MOST_COMMANDS)]
    return (names + matching)[:MOST_RESULTS] or _alike([*_names(project), *commands], query)


def search_commands(commands: Sequence[SearchEntry], query: str) -> list[SearchEntry]:
    """List the commands that a few words describe, in any case and accents; all of them for no words."""
    return _by_word_starts(commands, query) or _alike(commands, query) if plain(query) else list(commands)


def _is_on(streets: Streets, place: LonLat) -> bool:
    low, high = streets.points.min(axis=0) - MARGIN_DEGREES, streets.points.max(axis=0) + MARGIN_DEGREES
    return bool(np.all((low <= place) & (place <= high)))


def _degrees(place: LonLat) -> str:
    return f"{place.lat:.6f}, {place.lon:.6f}"


def _complaint(error: InputError) -> SearchEntry:
    return SearchEntry(None, "", str(error), "")


def _swapped(streets: Streets, query: str) -> list[SearchEntry]:
    """Offer the place that a longitude and then a latitude would be."""
    typed = parse_pair(" ".join(query.split()))
    if typed is None or not _is_on(streets, place := LonLat(typed.lat, typed.lon)):
        return []
    return [
        SearchEntry(None, "", tr("Longitude came first. Go to {place}", place=_degrees(place)), _degrees(place), place)
    ]


def _names(project: Project) -> list[SearchEntry]:
    return _plan(project.scenario) + _staff(project.employees) + _streets(project.streets)


def _by_name(entries: list[SearchEntry], query: str) -> list[SearchEntry]:
    """Lines and short names come first."""
    words = plain(query).split()
    for word in words:
        entries = [entry for entry in entries if word in entry.key]
    rank = {Kind.LINES: 0, None: 1, Kind.EMPLOYEES: 1, Kind.STOPS: 2}
    return sorted(entries if words else [], key=lambda entry: (entry.id != query, rank[entry.kind], len(entry.key)))[
        :MOST_RESULTS
    ]


def _by_word_starts(commands: Sequence[SearchEntry], query: str) -> list[SearchEntry]:
    """Those whose own name holds the words come first, and among them those that begin with the first word."""
    starts = [f" {word}" for word in plain(query).split()]
    found = [one for one in commands if starts and all(start in f" {one.key} {one.about}" for start in starts)]
    return sorted(
        found,
        key=lambda one: (sum(start not in f" {one.key}" for start in starts), not f" {one.key}".startswith(starts[0])),
    )


def _alike(entries: Sequence[SearchEntry], query: str) -> list[SearchEntry]:
    keys = [entry.key for entry in entries]
    alike = process.extract(plain(query), keys, scorer=fuzz.WRatio, limit=MOST_RESULTS, score_cutoff=LEAST_LIKENESS)
    return [entries[at] for _, _, at in alike]


def _entry(kind: Kind | None, key: str, text: str) -> SearchEntry:
    return SearchEntry(kind, key, text, plain(text))


@by_identity(1)
def _streets(streets: Streets) -> list[SearchEntry]:
    return [_entry(None, name, name) for name in dict.fromkeys(streets.names) if name]


@by_identity(1)
def _staff(employees: Mapping[str, Employee]) -> list[SearchEntry]:
    return [_entry(Kind.EMPLOYEES, key, f"{one.name} ({key})" if one.name else key) for key, one in employees.items()]


@by_identity(1)
def _plan(scenario: Scenario) -> list[SearchEntry]:
    lines = [_entry(Kind.LINES, key, line_label(line)) for key, line in scenario.lines.items()]
    return lines + [_entry(Kind.STOPS, key, stop.name) for key, stop in scenario.stops.items()]
