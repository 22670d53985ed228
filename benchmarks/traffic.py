"""Measures how well speeds are learnt: on a timetable with one route left out, and on simulated recordings.

    python benchmarks/traffic.py DATA timetable [--city milan]
    python benchmarks/traffic.py DATA simulated [--city porto-alegre] [--seed 1]

DATA/cities/<city>/ holds streets.osm.pbf and city-buses.gtfs.zip; the simulation also needs employees.csv. Sources:
OpenStreetMap, with AMAT's feed for Milan from OpenTripPlanner's test data. A timetable holds an operator's planned
times, not observed ones.
"""

import argparse
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from gisroute.base.progress import Progress
from gisroute.files.recordings.evidence import read_evidence
from gisroute.geo.matching.course import Course
from gisroute.geo.places import LonLat
from gisroute.geo.routing.turns import minor_segments
from gisroute.geo.sources.reader import read_streets
from gisroute.model.project import by_id, new_project
from gisroute.model.shifts import WEEKDAYS, Shift
from gisroute.model.staff import Direction, Employee, Placement, Workplace
from gisroute.model.traffic import Traffic, TrafficPeriod
from gisroute.planning.draft import Draft
from gisroute.planning.seating import transfer
from gisroute.planning.streets.networks import network_of
from gisroute.planning.times.timetable import timetable
from gisroute.planning.traffic.fit import fit_speeds
from gisroute.planning.traffic.learning import Evidence, learn_traffic
from gisroute.planning.traffic.stretches import timetabled_stretches
from gisroute.planning.traffic.trips import Recording

TRUE_FACTORS = {6: (0.9, 0.95), 7: (0.55, 0.8), 17: (0.6, 0.75), 18: (0.45, 0.7)}  # main and minor; other hours are 1
TRUE_DWELL_S = 35.0
LINES, STOPS, DAYS = 8, 10, 5
FIX_EVERY_S, NOISE_M, STRAY_SHARE, GAPS, GAP_S = 10, 8, 0.005, 2, 180
SPEED_NOISE = 0.2  # of the time over each 100 m


def predicted_s(traffic, dwell_s, trip):
    """Time a timetabled trip from its departure, as a route's timetable would."""
    clock_s = trip.start_s[0]
    for main_s, minor_s, calls in zip(trip.main_s, trip.minor_s, trip.calls, strict=True):
        clock_s = traffic.arrival_s(clock_s + dwell_s * calls, main_s, minor_s)
    return clock_s - trip.start_s[0]


def hourly_misses_min(traffic, dwell_s, patterns):
    """Give for each pattern and hour of departure the mean predicted time less the mean timetabled one."""
    cells = defaultdict(list)
    for at, trips in enumerate(patterns):
        for trip in trips:
            taken_s = (trip.end_s - trip.start_s).sum()
            cells[at, trip.start_s[0] // 3600].append((predicted_s(traffic, dwell_s, trip) - taken_s, taken_s))
    return np.array([np.mean(cell, axis=0) / 60 for cell in cells.values()])


def timetable_errors(folder, project):
    evidence = read_evidence([folder / "city-buses.gtfs.zip"], project.streets, ZoneInfo("UTC"), Progress())
    rules, routes = project.scenario.rules, defaultdict(list)
    for schedule in evidence.schedules:
        if trips := timetabled_stretches(network_of(project), schedule, WEEKDAYS, Progress()):
            routes[schedule.track.name].append(trips)
    print_errors(rules, routes)


def print_errors(rules, routes):
    print("Mean absolute error of a trip's time by pattern and hour, in minutes (and as a share of the time)")
    print("| Route left out | Trips | No fitting | One factor all day | By the hour |\n|---|---|---|---|---|")
    table = []
    for name, patterns in routes.items():
        known = [trips for other, own in routes.items() if other != name for trips in own]
        fit, others = fit_speeds(rules, [], known), [trip for trips in known for trip in trips]
        hourly = Traffic(tuple(TrafficPeriod(60 * hour, 60 * hour + 60, *both) for hour, both in fit.factors.items()))
        taken_s = sum(one.weight @ (one.end_s - one.start_s - rules.dwell_stop_s * one.calls) for one in others)
        flat = sum(one.weight @ (one.main_s + one.minor_s) for one in others) / taken_s
        models = (
            (Traffic(), rules.dwell_stop_s),
            (Traffic((TrafficPeriod(0, 0, flat, flat),)), rules.dwell_stop_s),
            (hourly, fit.dwell_stop_s),
        )
        misses = [hourly_misses_min(*model, patterns) for model in models]
        table.append([(np.abs(one[:, 0]).mean(), np.abs(one[:, 0] / one[:, 1]).mean()) for one in misses])
        print(f"| {name} | {sum(map(len, patterns))} | {_cells(table[-1])} |", flush=True)
    print(f"| Mean of routes | | {_cells(np.mean(table, axis=0))} |")
    trips = [sum(map(len, patterns)) for patterns in routes.values()]
    print(f"| Weighted by trips | {sum(trips)} | {_cells(np.average(table, axis=0, weights=trips))} |")


def _cells(errors):
    return " | ".join(f"{minutes:.1f} ({share:.0%})" for minutes, share in errors)


def with_lines(project, homes, random):
    """Draw lines by hand from the map's middle, each through the homes in one direction."""
    centre, shift = project.streets.frame.centre, Shift(7 * 60 + 40, 17 * 60 + 25)
    xy = project.streets.frame.to_xy(homes)
    sector = (np.arctan2(*xy.T) / (2 * np.pi) % 1 * LINES).astype(int)
    groups = [random.permutation(np.flatnonzero(sector == at))[:STOPS].tolist() for at in range(LINES)]
    staff = [
        Employee(str(key), "", home=LonLat(*homes[key]), placement=Placement.GIVEN, shift=shift)
        for group in groups
        for key in group
    ]
    draft = Draft(replace(project, employees=by_id(staff), workplaces=by_id([Workplace("1", "Works", centre)])))
    for group in filter(None, groups):
        transfer(draft, list(map(str, group)), draft.new_line(shift), {})
    return draft.finished()


def recording_of(project, line, direction, random):
    """Drive a route 5 m at a time at the true speeds, and record it as a poor receiver would."""
    network, calls = network_of(project), timetable(project.scenario, line, direction)
    course, rules = Course.of_legs(network, line.route(direction).legs), project.scenario.rules
    along_m = np.arange(0, course.metres, 5.0)
    segment = network.locate([one.kerb for one in course.kerbs_at(along_m + 2.5)]).arc // 2
    luck = np.repeat(random.gamma(SPEED_NOISE**-2, SPEED_NOISE**2, len(along_m) // 20 + 1), 20)[: len(along_m)]
    step_s, minor = luck * 5 * 3.6 / network.streets.speed_kmh[segment], minor_segments(network.streets)[segment]
    dwells_s = {int(one.metres // 5): TRUE_DWELL_S + rules.dwell_rider_s * len(one.call.riders) for one in calls[1:-1]}
    clock_s = (6.4 if direction is Direction.INBOUND else 17.5) * 3600 + random.uniform(0, 1200)
    log = [(clock_s - 120, 0.0)]
    for at, (start_m, _) in enumerate(pairwise(along_m)):
        log += [(clock_s, start_m), (clock_s := clock_s + dwells_s.get(at, 0.0), start_m)]
        clock_s += step_s[at] / TRUE_FACTORS.get(clock_s // 3600, (1, 1))[int(minor[at])]
    times_s = np.arange(log[0][0], clock_s + 60, FIX_EVERY_S)
    for start_s in random.uniform(times_s[0] + 300, times_s[-1] - 300, GAPS):
        times_s = times_s[(times_s < start_s) | (times_s > start_s + GAP_S)]
    xy = course.xy_at(np.interp(times_s, *np.array(log).T)) + random.normal(0, NOISE_M, (len(times_s), 2))
    xy += random.normal(0, 300, xy.shape) * (random.random((len(xy), 1)) < STRAY_SHARE)
    return Recording(line.name, network.frame.to_lonlat(xy), times_s)


def simulated_errors(folder, project, seed):
    random = np.random.default_rng(seed)
    table = np.genfromtxt(folder / "employees.csv", delimiter=",", names=True, usecols=("lon", "lat"))
    project = with_lines(project, np.column_stack([table["lon"], table["lat"]]), random)
    recordings = [
        recording_of(project, line, direction, random)
        for line in project.scenario.lines.values()
        for direction in Direction
        for _ in range(DAYS)
    ]
    learnt = learn_traffic(project, Evidence(recordings))
    print(f"{len(recordings)} recordings, of which {sum(route.trips for route in learnt.routes)} found their route")
    print("| Hour | Main: true, fitted | Minor: true, fitted |\n|---|---|---|")
    worst = 0.0
    for hour, truth in TRUE_FACTORS.items():
        pairs = list(zip(truth, learnt.fit.factors[hour], strict=True))
        worst = max(worst, *(abs(found / true - 1) for true, found in pairs))
        print(f"| {hour} |", " | ".join(f"{true}, {found} ({found / true - 1:+.1%})" for true, found in pairs), "|")
    km = max(abs(route.driven_km / route.planned_km - 1) for route in learnt.routes)
    print(f"Worst factor {worst:.1%}; a stop {learnt.fit.dwell_stop_s} s for {TRUE_DWELL_S}; worst route's km {km:.1%}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("trial", choices=("timetable", "simulated"))
    parser.add_argument("--city")
    parser.add_argument("--seed", type=int, nargs="+", default=[1])
    args = parser.parse_args()
    folder = args.data / "cities" / (args.city or ("milan" if args.trial == "timetable" else "porto-alegre"))
    project = new_project(folder.name, read_streets(folder / "streets.osm.pbf"))
    if args.trial == "timetable":
        timetable_errors(folder, project)
    else:
        for seed in args.seed:
            simulated_errors(folder, project, seed)


if __name__ == "__main__":
    main()
