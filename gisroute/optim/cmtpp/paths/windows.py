"""Chooses windows of neighbouring lines in a part, and anneals their paths into a draft."""

import numpy as np

from gisroute.base.arrays import BoolArray, IntArray
from gisroute.optim.cmtpp.paths.anneal import anneal_paths
from gisroute.optim.cmtpp.paths.legs import LEG_BITS
from gisroute.optim.cmtpp.paths.rider_sets import MOST_RIDERS, WORDS, set_table, table_of
from gisroute.optim.cmtpp.paths.scanning import STRIDE
from gisroute.optim.cmtpp.paths.state import Catchments, LineTerms, Paths, PathScratch, PathSearch, PathTuning
from gisroute.optim.cmtpp.state import FREE, WORK, Search
from gisroute.optim.control import in_parallel

WINDOW_LINES = 7
BLUR = 2.0  # a line's distance is multiplied by up to one more than this, so that windows vary
SPARE_WAYPOINTS = 8
ONLY = table_of(MOST_RIDERS, np.arange(MOST_RIDERS), np.arange(MOST_RIDERS))
ONWARDS = table_of(MOST_RIDERS + 1, *np.triu_indices(MOST_RIDERS))
TUNING = PathTuning(
    scale=0.0,
    longest_string=3,
    most_lines=2,
    most_detours=16,
    judged_legs=1,
    tail_rate=0.28,
    dissolve_rate=0.01,
    pin_rate=0.4,
    slacken_rate=0.8,
    farthest_rate=0.5,
    shares=np.maximum(np.arange(MOST_RIDERS + 1.0), 1) ** -np.linspace(0.4, 1, 16)[:, None],
    loss_price=0.04,
    full_price=0.15,
    margin=0.07,
)


class Windows:
    """Drafts changes to a part's accepted plan. Its problem must be one that `lies_in_paths`."""

    def __init__(self, part: Search, scale: float) -> None:
        self._part, self._tuning = part, TUNING._replace(scale=scale)
        self._random = np.random.default_rng(part.random)
        self._work_stop = self._end_at_work()
        self._visits = np.zeros(len(part.kept.size))
        bounded = (part.constraints.least_m > 0) | np.isfinite(part.constraints.most_m)
        self._unbound = ~bounded & (part.constraints.cost_per_m != 0)

    def draft(self, iterations: int, temperature: float, count: int) -> bool:
        """Anneal up to so many windows side by side. Returns False if no line is free to change."""
        kept, draft, free, windows = self._part.kept, self._part.draft, self._free_lines(), list[PathSearch]()
        count = max(1, min(count, int(free.sum()) // (WINDOW_LINES - 2)))
        while free.any() and len(windows) < count:
            lines = self._neighbours(np.flatnonzero(free), min(WINDOW_LINES, -(-free.sum() // (count - len(windows)))))
            free[lines] = False
            windows.append(self._window(lines))
        if windows:
            used = slice(kept.length.max() + 2)
            draft.calls[..., used], draft.length[:], draft.line_of[:] = kept.calls[..., used], kept.length, kept.line_of
            draft.redrawn[:] = False
            draft.change[0] = sum(in_parallel(lambda one: anneal_paths(one, draft, iterations, temperature), windows))
        return bool(windows)

    def _free_lines(self) -> BoolArray:
        """Tell the lines that keep to their limits, on which nothing is held and everyone takes every trip."""
        kept, riders = self._part.kept, self._part.riders
        within = np.arange(kept.length.max() + 1) <= kept.length[..., None]
        held = ((kept.holds[..., : within.shape[2]] != FREE) & within)[..., 1:].any(axis=(1, 2))
        free = self._unbound & ~held & (kept.size > 0) & (kept.size <= MOST_RIDERS) & (kept.excess == 0)
        special = (riders.fixed | (riders.trips != 2 ** kept.length.shape[1] - 1)) & (kept.line_of >= 0)
        free[kept.line_of[special]] = False
        return free

    def _neighbours(self, lines: IntArray, most: int) -> IntArray:
        """Give the line that has been in fewest windows, and those that pass nearest to two of its calls."""
        kept, weight, random = self._part.kept, self._part.travel_data.weight, self._random
        seed = lines[(self._visits[lines] + random.random(len(lines))).argmin()]
        stops = kept.calls[seed, 0, random.integers(1, max(2, kept.length[seed, 0]), 2)]
        positions = np.minimum(np.arange(1, kept.length.max()), np.maximum(1, kept.length[lines, :1] - 1))
        calls = kept.calls[lines[:, None], 0, positions]
        apart = sum(np.minimum(weight[0, stop][calls], weight[-1, stop][calls]).min(axis=1) for stop in stops)
        apart = np.where(lines == seed, -1, apart * (1 + BLUR * random.random(len(lines))))
        nearest = lines[np.argsort(apart, kind="stable")[:most]]
        nearest = nearest[np.cumsum(kept.size[nearest]) <= MOST_RIDERS]
        self._visits[nearest] += 1
        return nearest

    def _end_at_work(self) -> IntArray:
        """Make the drive from each stop to stop 0 that to its handiest workplace stop, and give those by trip.

        The moves on calls never read these entries, as their trips reach stop 0 from a workplace stop.
        """
        travel, offers, ends = self._part.travel_data, self._part.offers, []
        homes, first = np.arange(travel.work_stops + 1, travel.weight.shape[1]), offers.first
        for trip in range(len(travel.homeward)):
            rows = np.arange(2 * trip + WORK, len(first) - 1, 2 * len(travel.homeward))
            row = rows[(first[rows + 1] - first[rows]).argmax()]
            offered = offers.stop[first[row] : first[row + 1]] if first[row + 1] > first[row] else np.ones(1, int)
            ends.append(offered[travel.weight[-1 - trip, offered].argmin(axis=0)])
            for table in (travel.weight, travel.seconds):
                table[trip, homes, 0] = table[-1 - trip, 0, homes] = table[-1 - trip, ends[-1][homes], homes]
        return np.array(ends, np.int64)

    def _window(self, lines: IntArray) -> PathSearch:
        part, travel = self._part, self._part.travel_data
        trips, stops = len(travel.homeward), travel.weight.shape[1]
        positions = 2 * int(part.kept.length[lines].max()) + SPARE_WAYPOINTS
        line_in_window = np.full(len(part.kept.size) + 1, -1)  # the last entry is for riders who have no line
        line_in_window[lines] = np.arange(len(lines))
        riders = np.flatnonzero(line_in_window[part.kept.line_of] >= 0)
        catchments = Catchments(
            weight=travel.weight,
            seconds=travel.seconds,
            work_stop=self._work_stop,
            first_home_stop=travel.work_stops + 1,
            first=part.offers.first,
            stop=part.offers.stop,
            rider_in_part=riders[np.argsort(-part.riders.remoteness[riders], kind="stable")],
            reach=set_table(trips * stops),
            useful=np.zeros((trips, stops // STRIDE), np.int64),
            only=ONLY,
            onwards=ONWARDS,
        )
        scratch = PathScratch(
            leg_key=np.zeros(2**LEG_BITS, np.uint32),
            leg_passes=set_table(2**LEG_BITS),
            listed=np.zeros(stops, np.int64),
            line_in_window=line_in_window,
            driven=np.empty(positions * stops, np.int64),
            ahead=np.empty((positions * stops, WORDS), np.uint64),
            scores=np.zeros(positions),
            choices=np.zeros(positions, np.int64),
            places=np.zeros(positions, np.int64),
            changed=np.zeros(len(lines) * trips, bool),
            onward=np.zeros(len(lines), np.int64),
            queue=np.zeros(len(lines) + 1, np.int64),
            crowded=np.zeros(len(lines), bool),
        )
        plan, kept = (_blank_paths(len(lines), trips, positions) for _ in range(2))
        random = self._random.integers(2**64, size=1, dtype=np.uint64)
        return PathSearch(trips, catchments, self._line_terms(lines), self._tuning, plan, kept, scratch, random)

    def _line_terms(self, lines: IntArray) -> LineTerms:
        """Leave each route the time for a full bus, and for as many calls as any of them has."""
        part, trips = self._part, self._part.kept.length.shape[1]
        fleet, terms, vehicle, agreed = part.fleet, part.terms, part.kept.vehicle[lines], part.constraints.cost_per_m
        seats = fleet.seats[vehicle]
        dwell_s = terms.dwell_rider_s * seats + terms.dwell_stop_s * np.minimum(seats, part.kept.length[lines].max())
        return LineTerms(
            line_in_part=lines,
            seats=seats,
            fixed_cost=trips * fleet.fixed_cost[vehicle],
            cost_per_m=np.where(agreed[lines] >= 0, agreed[lines], fleet.cost_per_m[vehicle]),
            most_s=np.repeat(part.constraints.ride_limit_s[lines] - dwell_s, trips),
            min_load=terms.min_load,
        )


def _blank_paths(lines: int, trips: int, positions: int) -> Paths:
    routes = lines * trips
    return Paths(
        points=np.zeros((routes, positions), np.int64),
        length=np.zeros(routes, np.int64),
        weight=np.zeros(routes),
        seconds=np.zeros(routes),
        passes=set_table(routes),
        serves=set_table(lines),
        aboard=set_table(lines),
        room=np.zeros(lines, np.int64),
        running=np.zeros(lines, bool),
    )
