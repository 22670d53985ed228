"""Vehicles, the companies that run them, and what they are paid."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class VehicleType:
    id: str
    name: str
    seats: int = 44
    count: int | None = None  # available in each shift; None: as many as needed
    fixed_cost: float = 10.0  # for each route
    cost_per_km: float = 1.0


@dataclass(frozen=True)
class Company:
    id: str
    name: str
    contact: str = ""
    active: bool = True
    note: str = ""


@dataclass(frozen=True)
class Contract:
    """Each line under it holds its own contracted km."""

    id: str
    name: str
    company: str
    starts: date | None = None
    ends: date | None = None
    price_per_km: float = 1.0
    tolerance: float = 0.10
