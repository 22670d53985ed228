"""The companies that run lines, and what they are paid."""

from dataclasses import dataclass
from datetime import date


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
    fixed_cost: float | None = None  # for each route; None: that of the line's vehicle type
    pays_empty_km: bool = False
