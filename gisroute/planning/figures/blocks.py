"""Works out the buses that a plan needs: each one's trips on each day of the week, and its empty running.

A bus keeps to one vehicle type and one company. It drives straight from the end of a trip to the start of its next.
Where the scenario has yards, it spends the night in the one that is least out of its way.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from threading import Lock
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.formatting import DAY_S
from gisroute.base.remembering import by_identity
from gisroute.geo.network import Matrix, Network
from gisroute.geo.places import Kerb
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.staff import Direction
from gisroute.model.traffic import Traffic
from gisroute.model.yards import YardSite
from gisroute.planning.figures.chaining import ChainingProblem, chain_trips
from gisroute.planning.staff.inactive import without_inactive
from gisroute.planning.streets.networks import network_of
from gisroute.planning.times.timetable import timetable
from gisroute.planning.yards import yard_drives

DAY_MIN = DAY_S // 60
USUAL_DAY_START_MIN = 3 * 60
CLEAR_MIN = 45  # a day should not start this near to a trip
MINOR_SHARE = 0.15  # of an empty drive's time, on minor streets
_working_out = Lock()  # threads that ask at once wait for one answer


class BusTrip(NamedTuple):
    """A bus trip is a route with its first and last kerbs and its times, in seconds after a midnight."""

    line: Line
    direction: Direction
    first: Kerb
    last: Kerb
    start_s: float
    end_s: float


class EmptyDrive(NamedTuple):
    """An empty drive leads to a trip, or from a bus's last trip to its yard, and counts for that trip."""

    trip: BusTrip
    origin: Kerb | YardSite
    destination: Kerb | YardSite
    metres: float
    start_s: float
    end_s: float

    @property
    def yard(self) -> YardSite | None:
        """The yard at either end, if there is one."""
        return next((end for end in (self.origin, self.destination) if isinstance(end, YardSite)), None)


class Block(NamedTuple):
    """A block is one bus's work on one day. One with no trips is a bus that ended the day before too late for any."""

    vehicle: str
    company: str | None
    trips: tuple[BusTrip, ...] = ()
    drives: tuple[EmptyDrive, ...] = ()
    next_first: Kerb | None = None  # where its next day's work begins

    @property
    def empty_km(self) -> float:
        """The km that the bus drives with nobody aboard."""
        return sum(drive.metres for drive in self.drives) / 1000

    @property
    def between_km(self) -> float:
        """The part of the empty km that is driven between two trips, and not to or from a yard."""
        return sum(drive.metres for drive in self.drives if drive.yard is None) / 1000

    def spells(self) -> list[BusTrip | EmptyDrive]:
        """List the trips and the empty drives together, in order of time."""
        both: list[BusTrip | EmptyDrive] = [*self.trips, *self.drives]
        return sorted(both, key=lambda spell: spell.start_s)


@dataclass(frozen=True)
class BusWeek:
    """The week holds every bus's work on each day on which any runs."""

    days: Mapping[int, Sequence[Block]]  # Monday is 0

    @property
    def busiest_blocks(self) -> Sequence[Block]:
        """The buses' work on the busiest day."""
        return () if self.busiest_day is None else self.days[self.busiest_day]

    @property
    def busiest_day(self) -> int | None:
        """The first of the days that take the most buses, and then the most trips."""
        return max(
            self.days,
            key=lambda day: (len(self.days[day]), sum(len(block.trips) for block in self.days[day])),
            default=None,
        )

    @cached_property
    def by_vehicle(self) -> Counter[str]:
        """The buses of each type, where each company needs as many as on its own busiest day."""
        most = Counter[tuple[str, str | None]]()
        for blocks in self.days.values():
            most |= Counter((block.vehicle, block.company) for block in blocks)
        return Counter(vehicle for vehicle, _ in most.elements())

    @property
    def vehicles_needed(self) -> int:
        """The buses that it takes to make every trip of the week."""
        return self.by_vehicle.total()

    def empty_km(self, line: Line, direction: Direction) -> float:
        """Give the empty km that count for a route, as a mean of the days on which it runs."""
        return self._weekly_m[line.id, direction] / 1000 / max(len(line.shift_of(direction).days), 1)

    def daily_empty_km(self, lines: Sequence[Line]) -> float:
        """Give the empty km that count for all the routes of some lines."""
        return sum(self.empty_km(line, direction) for line in lines for direction, _ in line.routes())

    @cached_property
    def _weekly_m(self) -> Mapping[tuple[str, Direction], float]:
        metres: dict[tuple[str, Direction], float] = defaultdict(float)
        for drive in (drive for blocks in self.days.values() for block in blocks for drive in block.drives):
            metres[drive.trip.line.id, drive.trip.direction] += drive.metres
        return metres


def bus_week(project: Project) -> BusWeek:
    """Give the buses' work for all the lines of the current scenario, from its own yards."""
    with _working_out:
        return _whole_week(without_inactive(project))


@by_identity(3)
def _whole_week(project: Project) -> BusWeek:
    yards = [project.yard_sites[key] for key in project.scenario.yards]
    return chained_week(project, list(project.scenario.lines.values()), yards)


def chained_week(project: Project, lines: Sequence[Line], yards: Sequence[YardSite] = ()) -> BusWeek:
    """Give the buses' work for some lines alone. Without yards, only the drives between a day's trips count."""
    trips = _bus_trips(project, lines)
    if not trips:
        return BusWeek({})
    day_start_s = _day_start_s(trips)
    pools: dict[tuple[int, str, str | None], list[int]] = defaultdict(list)
    for at, trip in enumerate(trips):
        days_later = math.floor((trip.start_s - day_start_s) / DAY_S)
        trips[at] = trip._replace(start_s=trip.start_s - days_later * DAY_S, end_s=trip.end_s - days_later * DAY_S)
        company = project.company_of(trip.line)
        for day in trip.line.shift_of(trip.direction).days:
            pools[(day + days_later) % 7, trip.line.vehicle, company.id if company else None].append(at)
    chainer = _Chainer(project, trips, yards)
    solved: dict[tuple[int, ...], list[Block]] = {}
    days: dict[int, list[Block]] = defaultdict(list)
    for (day, vehicle, company_id), pool in sorted(pools.items(), key=lambda item: (*item[0][:2], item[0][2] or "")):
        if tuple(pool) not in solved:
            solved[tuple(pool)] = chainer.blocks(pool, Block(vehicle, company_id))
        days[day] += solved[tuple(pool)]
    return BusWeek(dict(days))


def _bus_trips(project: Project, lines: Sequence[Line]) -> list[BusTrip]:
    trips = []
    for line in lines:
        for direction, _ in line.routes():
            if timed := timetable(project.scenario, line, direction):
                first, last = timed[0], timed[-1]
                end_s = max(last.departure_s, first.arrival_s + 1)
                trips.append(BusTrip(line, direction, first.stop.kerb, last.stop.kerb, first.arrival_s, end_s))
    return trips


def _day_start_s(trips: Sequence[BusTrip]) -> int:
    """Choose when the buses' day starts: with the fewest on the road, then the fewest waiting for a shift's end."""
    driving = [(trip.start_s - 60 * CLEAR_MIN, trip.end_s + 60 * CLEAR_MIN) for trip in trips]
    arrivals = {trip.line.id: trip.end_s for trip in trips if trip.direction is Direction.INBOUND}
    waiting = [
        (arrivals[trip.line.id], trip.start_s)
        for trip in trips
        if trip.direction is Direction.OUTBOUND and trip.line.id in arrivals
    ]
    unusual_min = np.abs((np.arange(DAY_MIN) - USUAL_DAY_START_MIN + DAY_MIN // 2) % DAY_MIN - DAY_MIN // 2)
    return 60 * int(np.lexsort((unusual_min, _covering(waiting), _covering(driving)))[0])


def _covering(spans_s: Sequence[tuple[float, float]]) -> FloatArray:
    """Count, for each minute of the day, the spans that hold it."""
    counts = np.zeros(DAY_MIN)
    for start_s, end_s in spans_s:
        counts[np.arange(int(start_s // 60), int(min(end_s, start_s + DAY_S) // 60) + 1) % DAY_MIN] += 1
    return counts


class _MapClock:
    """Counts the seconds of driving at the map's speeds that fit between midnight and a time, in the day's traffic.

    On this clock a drive takes equally long at any hour, so one table of drives serves the whole day.
    """

    def __init__(self, traffic: Traffic) -> None:
        self._times_s = 60.0 * np.arange(DAY_MIN + 1)
        main, minor = np.array([traffic.factors_at(time_s) for time_s in self._times_s[:-1]]).T
        pace = traffic.allowance * ((1 - MINOR_SHARE) / main + MINOR_SHARE / minor)
        self._readings_s = np.r_[0, np.cumsum(60 / pace)]
        self.day_s = float(self._readings_s[-1])

    def reading_s(self, times_s: FloatArray) -> FloatArray:
        days, within_s = np.divmod(times_s, DAY_S)
        return np.asarray(days * self.day_s + np.interp(within_s, self._times_s, self._readings_s))

    def time_s(self, readings_s: FloatArray) -> FloatArray:
        days, within_s = np.divmod(readings_s, self.day_s)
        return np.asarray(days * DAY_S + np.interp(within_s, self._readings_s, self._times_s))


_map_clock = lru_cache(maxsize=2)(_MapClock)


class _Chainer:
    """Measures the drives among some trips and yards once, and chains any day's share of the trips."""

    def __init__(self, project: Project, trips: Sequence[BusTrip], yards: Sequence[YardSite]) -> None:
        rules, network = project.scenario.rules, network_of(project)
        self._trips, self._yards, self._clock = trips, yards, _map_clock(rules.traffic)
        firsts, self._first = _numbered([trip.first for trip in trips])
        lasts, self._last = _numbered([trip.last for trip in trips])
        self._between = _drives_between(network, lasts, firsts)
        self._out, self._back = yard_drives(network, tuple(yard.place for yard in yards), firsts, lasts)
        self._night_m = np.full((len(lasts), len(firsts)), np.inf if yards else 0.0, np.float32)
        for out_m, back_m in zip(self._out.metres, self._back.metres, strict=True):
            np.minimum(self._night_m, back_m[:, None] + out_m, out=self._night_m)
        self._factors = np.array([rules.speed_factor(trip.line.shift_of(trip.direction)) for trip in trips])
        ends_s = np.array([trip.end_s for trip in trips])
        self._starts_s = self._clock.reading_s(np.array([trip.start_s for trip in trips]))
        self._ends_s = self._clock.reading_s(ends_s)
        self._free_s = self._clock.reading_s(ends_s + 60 * rules.layover_min)

    def blocks(self, pool: Sequence[int], idle: Block) -> list[Block]:
        """Chain some of the trips, and give the buses in the order in which they start work."""
        at = np.array(pool)
        cells = np.ix_(self._last[at], self._first[at])
        drive_s, drive_m = self._between.seconds[cells] / self._factors[at], self._between.metres[cells]
        chains = chain_trips(
            ChainingProblem(
                self._starts_s[at],
                self._free_s[at],
                drive_s,
                drive_m.astype(float),
                self._night_m[cells].astype(float),
                self._clock.day_s,
                np.unique([self._trips[one].line.id for one in pool], return_inverse=True)[1],
            )
        )
        following = dict(zip(pool, at[chains.following].tolist(), strict=True))
        previous = {after: before for before, after in following.items()}
        ordered = sorted(
            ([pool[one] for one in block] for block in chains.blocks()), key=lambda chain: self._starts_s[chain[0]]
        )
        working = [self._block(idle, previous[chain[0]], chain, following[chain[-1]]) for chain in ordered]
        return working + [idle] * (chains.vehicles - len(working))

    def _block(self, idle: Block, before: int, chain: Sequence[int], after: int) -> Block:
        trips, first, last, drives = self._trips, chain[0], chain[-1], []
        if (yard := self._yard_between(before, first)) is not None:
            drives.append(self._drive_to(first, self._yards[yard], self._out, (yard, self._first[first])))
        for one, other in pairwise(chain):
            drives.append(self._drive_to(other, trips[one].last, self._between, (self._last[one], self._first[other])))
        if (yard := self._yard_between(last, after)) is not None:
            cell, trip = (yard, self._last[last]), trips[last]
            home_s = float(self._clock.time_s(self._ends_s[last] + self._back.seconds[cell] / self._factors[last]))
            metres = float(self._back.metres[cell])
            drives.append(EmptyDrive(trip, trip.last, self._yards[yard], metres, trip.end_s, home_s))
        return idle._replace(
            trips=tuple(trips[at] for at in chain),
            drives=tuple(drive for drive in drives if drive.metres > 0),
            next_first=trips[after].first,
        )

    def _yard_between(self, before: int, after: int) -> int | None:
        """Give the yard for a night between two trips, or None if none can be reached."""
        metres = self._back.metres[:, self._last[before]] + self._out.metres[:, self._first[after]]
        return int(metres.argmin()) if np.isfinite(metres).any() else None

    def _drive_to(self, at: int, origin: Kerb | YardSite, table: Matrix, cell: tuple[int, int]) -> EmptyDrive:
        """The bus sets off as late as it can."""
        trip = self._trips[at]
        leaves_s = float(self._clock.time_s(self._starts_s[at] - table.seconds[cell] / self._factors[at]))
        return EmptyDrive(trip, origin, trip.first, float(table.metres[cell]), leaves_s, trip.start_s)


def _numbered(kerbs: Sequence[Kerb]) -> tuple[tuple[Kerb, ...], IntArray]:
    """Give the distinct kerbs, and the number of each of the given ones among them."""
    numbers = {kerb: at for at, kerb in enumerate(sorted(set(kerbs)))}
    return tuple(numbers), np.array([numbers[kerb] for kerb in kerbs])


@lru_cache(maxsize=4)  # most edits move no route's ends
def _drives_between(network: Network, lasts: tuple[Kerb, ...], firsts: tuple[Kerb, ...]) -> Matrix:
    return network.matrix(lasts, firsts)
