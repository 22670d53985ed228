"""Keeps the stops of one line from looking alike on a rider's list."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count

from gisroute.model.lines import Line, Stop
from gisroute.model.project import Project
from gisroute.planning.labels import side_label
from gisroute.planning.streets.networks import network_of


def lookalikes(stops: Mapping[str, Stop], line: Line) -> Iterator[list[Stop]]:
    """Give the groups of a line's home stops that have the same name and heading, though they are apart."""
    named: dict[str, dict[object, Stop]] = defaultdict(dict)
    for stop in (stops[call.stop] for _, route in line.routes() for call in route.calls):
        if not stop.workplace:
            named[stop.name][stop.kerb] = stop
    for alike in (group.values() for group in named.values() if len(group) > 1):
        for side in dict.fromkeys(side_label(stop.kerb) for stop in alike):
            if len(group := [stop for stop in alike if side_label(stop.kerb) == side]) > 1:
                yield group


def told_apart(project: Project, stops: Mapping[str, Stop], lines: Mapping[str, Line]) -> dict[str, Stop]:
    """Give more exact names to the look-alike stops of changed lines. A name that the project has already is kept."""
    before, renamed = project.scenario, dict[str, Stop]()
    for line in (line for line in lines.values() if line is not before.lines.get(line.id)):
        for group in lookalikes(stops, line):
            network, taken = network_of(project), set[str]()
            fresh = [one for one in group if before.stops.get(one.id) != one and one.name == network.describe(one.kerb)]
            taken.update(one.name for one in group if one not in fresh)
            for stop in fresh:
                exact = network.describe(stop.kerb, exact=True)
                names = (f"{exact} ({at})" if at > 1 else exact for at in count(1))
                name = next(name for name in names if name not in taken)
                taken.add(name)
                renamed[stop.id] = replace(stop, name=name)
    return renamed
