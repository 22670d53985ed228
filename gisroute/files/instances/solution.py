"""What `gisroute solve` answers."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

CostListener = Callable[[float], None]


@dataclass(frozen=True)
class InstanceSolution:
    """Plain Python numbers. Nodes count from 0 in file order, and routes leave out the depot."""

    cost: float  # in the file's own units
    routes: list[list[int]] | None = None
    vehicles: list[int] | None = None  # one for each route
    speeds: list[list[float]] | None = None  # m/s for each leg of each route, the return included
    sites: list[int] | None = None

    def as_json(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value is not None}
