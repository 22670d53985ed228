"""The rules that a scenario is planned and checked by."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from gisroute.base.errors import InputError
from gisroute.base.formatting import as_typed
from gisroute.base.language import tr, tr_later
from gisroute.model.fleet import VehicleType
from gisroute.model.shifts import EVERY_DAY, WEEKDAYS, Shift
from gisroute.model.staff import BOTH_WAYS, Direction
from gisroute.model.traffic import Traffic


class CityStopUse(StrEnum):
    IGNORE = "ignore"
    PREFER = "prefer"
    ONLY = "only"


# How much a drive's length counts against its streets suiting a coach. Any value in between will do.
SHORTEST_ROADS, SUITABLE_ROADS, MAIN_ROADS = 0.0, 1.0, 2.0
USUAL_CHANGE_KM = 0.8  # what a change to someone's trip is worth, unless the rules give its price
ROADS = {"shortest": SHORTEST_ROADS, "suitable": SUITABLE_ROADS, "main": MAIN_ROADS}  # as commands name them

# For each numeric rule: what users call it, its least and its greatest value.
RANGES: dict[str, tuple[str, float, float]] = {
    "max_walk_m": (tr_later("Longest walk (m)"), 1, 5_000),
    "max_ride_min": (tr_later("Longest ride (min)"), 0, 1_440),
    "workplace_walk_m": (tr_later("Longest walk at work (m)"), 0, 5_000),
    "arrival_margin_min": (tr_later("Earliest arrival before the shift (min)"), 0, 240),
    "departure_margin_min": (tr_later("Latest departure after the shift (min)"), 0, 240),
    "lead_min": (tr_later("Time between bus and desk (min)"), 0, 240),
    "stop_window_min": (tr_later("Window around a stop's time (min)"), 0, 60),
    "layover_min": (tr_later("Rest between a bus's trips (min)"), 0, 240),
    "dwell_stop_s": (tr_later("Time at each stop (s)"), 0, 1_800),
    "dwell_rider_s": (tr_later("Time for each rider (s)"), 0, 300),
    "road_preference": (tr_later("Preference for main roads"), SHORTEST_ROADS, MAIN_ROADS),
    "spare_seats": (tr_later("Spare seats"), 0, 500),
    "min_load": (tr_later("Fewest riders on a bus"), 0, 500),
    "walk_cost_per_km": (tr_later("Price of a km walked"), 0, 1e6),
    "ride_cost_per_hour": (tr_later("Price of an hour ridden"), 0, 1e6),
    "change_cost": (tr_later("Price of changing someone's trip"), 0, 1e6),
    "voucher_price": (tr_later("Price of a voucher"), 0, 1e6),
    "fuel_price": (tr_later("Price of a litre of fuel"), 0.01, 1e6),
    "driver_cost_per_hour": (tr_later("Price of a driver's hour"), 0, 1e6),
    "days_a_year": (tr_later("Working days a year"), 1, 366),
}


@dataclass(frozen=True)
class Rules:
    """Prices are in the fleet's currency."""

    max_walk_m: float = 500.0
    max_ride_min: float = 90.0  # from the bus reaching a rider's first stop to reaching the last; 0 lifts it
    directions: tuple[Direction, ...] = BOTH_WAYS
    workplace_walk_m: float = 0.0  # lets one call serve several workplaces; 0: each at its nearest kerb
    arrival_margin_min: float = 30.0
    departure_margin_min: float = 30.0
    lead_min: float = 5.0  # the last arrival is this long before the start, the first departure this long after the end
    stop_window_min: float = 5.0
    layover_min: float = 5.0  # the least rest of a bus between two trips
    dwell_stop_s: float = 20.0
    dwell_rider_s: float = 3.0
    speed_factors: Mapping[Shift, float] = field(default_factory=dict)  # 0.8: traffic moves at 80% of the map's speeds
    traffic: Traffic = field(default_factory=Traffic)
    road_preference: float = SUITABLE_ROADS
    spare_seats: int = 0
    min_load: int = 0
    walk_cost_per_km: float = 0.0
    ride_cost_per_hour: float = 0.0
    change_cost: float | None = None  # in a repair, for each change to a rider's line, stop or time; None: the usual
    voucher_price: float | None = None  # for one trip; None: no vouchers
    city_stops: CityStopUse = CityStopUse.IGNORE
    days_a_year: int = 250  # of a shift that runs on five days a week
    fuel_price: float = 1.4
    driver_cost_per_hour: float = 8.0
    districts_in_one_pass: bool = True  # a route never calls again in a district that it has left

    def __post_init__(self) -> None:
        for name, (label, least, most) in RANGES.items():
            value = getattr(self, name)
            if value is not None:
                require_between(tr(label), value, least, most)
        for factor in self.speed_factors.values():
            require_between(tr("Speed factor"), factor, 0.1, 3)
        if not self.directions:
            raise InputError(tr("A scenario needs inbound trips, outbound trips or both."))

    def speed_factor(self, shift: Shift) -> float:
        """Give the share of the map's speeds at which a shift's buses move, besides the traffic by the hour."""
        return self.speed_factors.get(shift, 1.0)

    def usable_seats(self, vehicle: VehicleType, shift: Shift) -> int:
        """Give how many riders a bus may have: its seats less the spare ones, and more where only some come a day."""
        return max(0, math.floor((vehicle.seats - self.spare_seats) / shift.present + 1e-9))

    def days_run(self, shift: Shift) -> float:
        """Give the days a year on which a shift's lines run. Only a shift of all seven days keeps no holidays."""
        return 365 if shift.days == EVERY_DAY else self.days_a_year * len(shift.days) / len(WEEKDAYS)

    def dwell_s(self, riders: int) -> float:
        """Give the seconds that a bus stands where so many get on or off."""
        return self.dwell_stop_s + self.dwell_rider_s * riders


def require_between(label: str, value: float, least: float, most: float) -> None:
    """Refuse a value outside its range, in a message that names it by its label."""
    if not least <= value <= most:
        raise InputError(
            tr(
                "{what} must be from {least} to {most}, not {value}.",
                what=label,
                least=as_typed(least),
                most=as_typed(most),
                value=as_typed(value),
            )
        )
