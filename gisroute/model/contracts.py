"""Describes the companies that run lines, and what they are paid."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Company:
    """A company runs lines under its contracts. One that is not active gets no new contract."""

    id: str
    name: str
    contact: str = ""
    active: bool = True
    note: str = ""


@dataclass(frozen=True)
class Contract:
    """A contract sets the prices of its lines. Each of them holds its own contracted km."""

    id: str
    name: str
    company: str
    starts: date | None = None
    ends: date | None = None
    price_per_km: float = 1.0
    tolerance: float = 0.10
    fixed_cost: float | None = None  # for each route; None: that of the line's vehicle type
    pays_empty_km: bool = False
