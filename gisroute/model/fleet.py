"""The types of vehicle that lines are run with."""

from dataclasses import dataclass

from gisroute.base.language import tr_later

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
