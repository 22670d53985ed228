"""Small random problems, and their optimum by trying everything. Shares no code with the search."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations, product

import numpy as np

from gisroute.optim.cmtpp.problem import CmtppProblem, DriveTables, LineConstraints, Market, MatrixTravel
from gisroute.optim.cmtpp.state import NONE, Fleet, Terms

RIDERS, STOPS = 5, 6


def fleet(*types):
    """Each type is seats, count, fixed cost, cost a metre."""
    seats, count, fixed, rate = zip(*types, strict=True)
    return Fleet(np.array(seats), np.array(count), np.array(fixed, float), np.array(rate, float))


class ChangingTravel(MatrixTravel):
    """The second trip is slower, and meets the first one's weights the other way round."""

    def drives(self, sources, targets, trip):
        first = DriveTables(self.weight, self.metres, self.seconds)
        by_trip = first, DriveTables(self.weight.T, self.metres.T, 1.25 * self.seconds.T)
        return DriveTables(*(table[np.ix_(sources, targets)] for table in by_trip[trip]))


def random_problem(
    seed, *, workplaces=1, homeward=(False,), prices=0, one_way=False, weighted=False, terms=(), **fields
):
    """Points in a square of 3 km, where driving north is longer. Each workplace and each rider has two stops."""
    random, work_stops = np.random.default_rng(seed), 2 * workplaces
    xy = np.vstack([random.uniform(0, 800, (1 + work_stops, 2)), random.uniform(0, 3000, (STOPS, 2))])
    steps = xy[None] - xy[:, None]
    metres = np.ceil(np.hypot(steps[..., 0], steps[..., 1]) + 0.3 * np.maximum(steps[..., 1], 0))
    metres[0] = metres[:, 0] = 0
    workplace, rows = np.arange(RIDERS) % workplaces, []
    for rider in range(RIDERS):
        stops = 1 + work_stops + random.choice(STOPS, 2, replace=False)
        for trip in range(len(homeward)):
            rides = not (one_way and rider < 4 and rider % 2 == trip)
            rows += [stops, 1 + 2 * workplace[rider] + np.arange(2)] if rides else [stops[:0], stops[:0]]
    stop = np.concatenate(rows).astype(np.int32)
    price = np.where(stop > work_stops, random.integers(0, prices + 1, len(stop)), 0).astype(np.float32)
    defaults = {"fleet": fleet((3, 9, 500, 1)), "campus_limit_s": (math.inf,) * len(homeward)}
    weight = metres + np.ceil(np.maximum(steps[..., 0], 0)) * (metres > 0) if weighted else None  # poor roads east
    return CmtppProblem(
        MatrixTravel(metres, metres / 8, weight),
        Market(np.cumsum([0, *map(len, rows)]), stop, price),
        terms=Terms(dwell_stop_s=20, dwell_rider_s=5, **dict(terms)),
        work_stops=work_stops,
        homeward=homeward,
        workplace=workplace,
        **defaults | fields,
    )


def offers(problem, rider, need):
    first, last = problem.market.first[rider * problem.needs + need :][:2]
    return dict(zip(problem.market.stop[first:last].tolist(), problem.market.price[first:last].tolist(), strict=True))


def trip_figures(problem, trip, calls, stops):
    """The weight, the metres, and the cost but for the vehicle, of calls from home to work; None past a limit.

    `stops` holds each rider's stop and workplace stop.
    """
    terms, driven = problem.terms, calls[::-1] if problem.homeward[trip] else calls
    everywhere = np.arange(problem.stop_count)
    drives = problem.travel.drives(everywhere, everywhere, trip)
    arrival, clock = {driven[0]: 0.0}, 0.0
    for before, after in pairwise(driven):
        users = sum(before in pair for pair in stops.values())
        clock += terms.dwell_stop_s + terms.dwell_rider_s * users + drives.seconds[before, after]
        arrival[after] = clock
    rides = [abs(arrival[work_stop] - arrival[home]) for home, work_stop in stops.values()]
    at_work_stops = [arrival[stop] for stop in calls if stop <= problem.work_stops]
    if max(rides) > problem.ride_limit_s or max(at_work_stops) - min(at_work_stops) > problem.campus_limit_s[trip]:
        return None
    cost = terms.ride_cost_per_s * sum(rides) + terms.stop_cost * len(calls)
    grown = []
    for rider, (home, _) in stops.items():
        cost += offers(problem, rider, 2 * trip)[home]
        if problem.past and (former_s := problem.past.seconds[rider, trip]) >= 0:
            grown.append((calls.index(home), abs(arrival[calls[-1]] - arrival[home]) - former_s))
    for at, longer_s in grown:
        bearable_s = min([terms.window_s, *(theirs + 2 * terms.window_s for nearer, theirs in grown if nearer > at)])
        cost += terms.change_cost * (longer_s > bearable_s if terms.waits else abs(longer_s) > terms.window_s)
    return *(sum(table[leg] for leg in pairwise(driven)) for table in (drives.weight, drives.metres)), cost


def line_cost(problem, riders, trips, vehicle, constraints):
    """`trips` holds the figures of those that run."""
    weight, metres, cost = map(sum, zip((0, 0, 0), *trips, strict=True))
    load = max(sum(bool(offers(problem, rider, need)) for rider in riders) for need in range(0, problem.needs, 2))
    if load > problem.fleet.seats[vehicle] or 0 < len(riders) < problem.terms.min_load:
        return math.inf
    if not constraints.least_m <= metres <= constraints.most_m or constraints.vehicle not in (NONE, vehicle):
        return math.inf
    rate = constraints.cost_per_m if constraints.cost_per_m >= 0 else problem.fleet.cost_per_m[vehicle]
    moved = sum(problem.past.line[rider] not in (NONE, constraints.key) for rider in riders) if problem.past else 0
    fixed = len(trips) * problem.fleet.fixed_cost[vehicle]
    return fixed + rate * weight + cost + problem.terms.change_cost * moved


def cost_of(problem, tours):
    """Infinite if a rule is broken."""
    seated = [rider for tour in tours for rider in tour.riders.tolist()]
    assert len(set(seated)) == len(seated)
    total = sum(problem.left_out_cost[rider] for rider in range(problem.rider_count) if rider not in seated)
    for tour in tours:
        trips = []
        for trip, calls in enumerate(tour.calls):
            pairs = tour.stops[:, 2 * trip : 2 * trip + 2].tolist()
            stops = {rider: pair for rider, pair in zip(tour.riders.tolist(), pairs, strict=True) if pair[0]}
            assert set(stops) == {rider for rider in tour.riders if offers(problem, rider, 2 * trip)}
            assert all(work_stop in offers(problem, rider, 2 * trip + 1) for rider, (_, work_stop) in stops.items())
            trips += [trip_figures(problem, trip, calls.tolist(), stops)] if stops else []
        total += math.inf if None in trips else line_cost(problem, tour.riders, trips, tour.vehicle, tour.constraints)
    used = np.bincount([tour.vehicle for tour in tours], minlength=len(problem.fleet.seats))
    return total if (used <= problem.fleet.available).all() else math.inf


def _ways_to_run(problem, trip, riders):
    """The figures of every choice of stops, in every order."""
    riders = [rider for rider in riders if offers(problem, rider, 2 * trip)]
    if not riders:
        return [[]]
    workplaces = {problem.workplace[rider]: offers(problem, rider, 2 * trip + 1) for rider in riders}
    found = set()
    for homes in product(*(offers(problem, rider, 2 * trip) for rider in riders)):
        for work_stops in product(*workplaces.values()):
            work_stop_of = dict(zip(workplaces, work_stops, strict=True))
            stops = {one: (home, work_stop_of[problem.workplace[one]]) for one, home in zip(riders, homes, strict=True)}
            for first, last in product(permutations(set(homes)), permutations(work_stops)):
                found.add(trip_figures(problem, trip, [*first, *last], stops))
    return [[figures] for figures in found - {None}]


def optimum(problem, bound=()):
    """`bound` are those of the lines that exist already."""
    most = 2 * problem.fleet.seats.max() if not problem.rides.all() else problem.fleet.seats.max()

    @cache
    def best_line(riders, vehicle, constraints):
        ways = product(*(_ways_to_run(problem, trip, riders) for trip in range(len(problem.homeward))))
        trips = ([figures for way in some for figures in way] for some in ways)
        return min((line_cost(problem, riders, some, vehicle, constraints) for some in trips), default=math.inf)

    @cache
    def best(waiting, free, unused):
        if not waiting:
            return math.inf if any(constraints.least_m for constraints in unused) else 0.0
        costs = [problem.left_out_cost[waiting[0]] + best(waiting[1:], free, unused)]
        for others in (some for count in range(most) for some in combinations(waiting[1:], count)):
            rest = tuple(rider for rider in waiting[1:] if rider not in others)
            for vehicle, constraints in product(np.flatnonzero(free), (LineConstraints(), *unused)):
                left = tuple(count - (other == vehicle) for other, count in enumerate(free))
                others_cost = best(rest, left, tuple(one for one in unused if one != constraints))
                costs.append(best_line((waiting[0], *others), vehicle, constraints) + others_cost)
        return min(costs)

    return best(tuple(range(RIDERS)), tuple(problem.fleet.available.tolist()), tuple(bound))
