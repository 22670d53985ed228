"""The types of vehicle that lines are run with."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from gisroute.base.language import tr_later
from gisroute.geo.streets import Size

# For each dimension of a vehicle type: what users call it, its least and its greatest value.
SIZE_RANGES: dict[str, tuple[str, float, float]] = {
    "height_m": (tr_later("Height (m)"), 1, 5),
    "width_m": (tr_later("Width (m)"), 1, 3.5),
    "length_m": (tr_later("Length (m)"), 2, 30),
    "weight_t": (tr_later("Weight when full (t)"), 0.5, 50),
}

# By seats: a car, a van, a minibus, a coach, a long coach and a double-decker.
USUAL_SIZES = {
    4: Size(1.6, 1.8, 4.5, 1.9),
    15: Size(2.7, 2.0, 6.5, 4.1),
    30: Size(3.1, 2.3, 9.0, 9.5),
    44: Size(3.6, 2.5, 12.0, 16.0),
    52: Size(3.7, 2.6, 13.2, 18.5),
    64: Size(4.1, 2.6, 14.0, 24.0),
}

# For each field of a Build: what users call it, its least and its greatest value.
BUILD_RANGES: dict[str, tuple[str, float, float]] = {
    "kerb_weight_kg": (tr_later("Empty weight (kg)"), 500, 50_000),
    "engine_litres": (tr_later("Engine size (litres)"), 0.5, 20),
    "frontal_area_m2": (tr_later("Frontal area (m²)"), 1, 15),
    "drag_coefficient": (tr_later("Drag coefficient"), 0.1, 1.5),
    "rolling_resistance": (tr_later("Rolling resistance"), 0.001, 0.1),
}


@dataclass(frozen=True)
class Build:
    """What a vehicle's use of fuel depends on."""

    kerb_weight_kg: float
    engine_litres: float
    frontal_area_m2: float
    drag_coefficient: float = 0.7
    rolling_resistance: float = 0.01


@dataclass(frozen=True)
class VehicleType:
    """A kind of bus, with its seats, costs and dimensions."""

    id: str
    name: str
    seats: int = 44
    count: int | None = None  # available in each shift; None: as many as needed
    fixed_cost: float = 10.0  # for each route
    cost_per_km: float = 1.0
    build: Build | None = None  # None, here and below: what is usual for its seats
    height_m: float | None = None
    width_m: float | None = None
    length_m: float | None = None
    weight_t: float | None = None  # when full

    @property
    def size(self) -> Size:
        """Its dimensions as given, and else those that are usual for its seats."""
        usual = usual_size(self.seats)._asdict()
        return Size(**{name: getattr(self, name) or value for name, value in usual.items()})


@cache
def usual_size(seats: int) -> Size:
    """Estimate the dimensions of a vehicle from its seats, to a tenth of a metre or tonne."""
    columns = zip(*USUAL_SIZES.values(), strict=True)
    return Size(*(round(float(np.interp(seats, list(USUAL_SIZES), column)), 1) for column in columns))
