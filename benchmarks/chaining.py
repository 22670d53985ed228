"""Times the count of the buses needed, which the window's totals redo after each edit.

    python -m benchmarks.chaining DATA

The lines are invented: each runs from a random kerb of Milan to work and back, as only a route's ends and times
matter here. 60 lines stand for 2,500 staff and 600 for 25,000. Times are CPU seconds.
"""

import sys
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.plans import argument_parser
from gisroute.geo.places import Kerb, LonLat
from gisroute.geo.sources.options import MapOptions
from gisroute.geo.sources.reader import read_streets
from gisroute.model.lines import Call, Line, Route, Stop
from gisroute.model.project import Project, by_id, new_project, put
from gisroute.model.shifts import OFFICE_HOURS, Shift
from gisroute.model.yards import YardSite
from gisroute.planning.figures.blocks import bus_week
from gisroute.planning.streets.networks import network_of

WORK = LonLat(9.212479, 45.517726)
SHIFTS = (OFFICE_HOURS, Shift(6 * 60, 14 * 60), OFFICE_HOURS, Shift(14 * 60, 22 * 60), Shift(22 * 60, 6 * 60))


def invented(empty: Project, count: int, shifts: tuple[Shift, ...]) -> Project:
    """Give a project with so many lines, dealt out among the shifts, and three yards."""
    network = network_of(empty)
    kerbs = [Kerb(*row) for row in np.random.default_rng(1).permutation(network.candidate_kerbs())[: 2 * count + 3]]
    work = Stop("work", "Work", network.kerbs_near(WORK, for_stop=True)[0], workplace="1")
    homes = [Stop(str(at), "Home", kerb) for at, kerb in enumerate(kerbs[3:])]
    ends = [(home, work) if at % 2 == 0 else (work, home) for at, home in enumerate(homes)]
    legs = network.paths([(first.kerb, last.kerb) for first, last in ends])
    routes = [
        Route((Call(first.id), Call(last.id)), (leg,)) if leg else None
        for (first, last), leg in zip(ends, legs, strict=True)
    ]
    lines = [Line(str(at), str(at), shifts[at % len(shifts)], "1", *routes[2 * at : 2 * at + 2]) for at in range(count)]
    sites = by_id(YardSite(str(at), "Yard", kerb.point) for at, kerb in enumerate(kerbs[:3]))
    scenario = replace(empty.scenario, stops=by_id([work, *homes]), lines=by_id(lines), yards=tuple(sites))
    return replace(empty, yard_sites=sites).with_scenario(scenario)


def timed_s(project: Project) -> float:
    """Give the CPU seconds that it takes to chain a project's week."""
    start = time.process_time()
    bus_week(project)
    return time.process_time() - start


def main() -> int:
    """Print the time after an edit that moves no route's end, and after one that does."""
    data: Path = argument_parser(__doc__).parse_args().data
    empty = new_project("Milan", read_streets(next((data / "milan").glob("*.osm*")), MapOptions()))
    bus_week(invented(empty, 2, SHIFTS))  # builds the network, as opening a project does
    for count in (60, 600):
        for shifts in (SHIFTS[:1], SHIFTS):
            project = invented(empty, count, shifts)
            timed_s(project)
            lines = project.scenario.lines
            renamed, shortened = (
                project.with_scenario(replace(project.scenario, lines=put(lines, line)))
                for line in (replace(lines["0"], name="A"), replace(lines["0"], inbound=None, outbound=None))
            )
            print(
                f"{count} lines, {len(set(shifts))} shifts: {timed_s(renamed):.3f} s with the same ends, "
                f"{timed_s(shortened):.3f} s with new ones; {bus_week(project).vehicles_needed} buses"
            )
    return 0


if __name__ == "__main__":
    sys.exit(main())
