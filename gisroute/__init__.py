"""gisroute: plan an employer's charter-bus lines.

The names in `__all__` are the public API, described in docs/python.md. Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gisroute.base.cpp_runtime import offer_cpp_runtime
from gisroute.base.errors import GisrouteError, InfeasibleError, InputError
from gisroute.base.version import VERSION

if TYPE_CHECKING:
    from gisroute.api.maps import geocode, load_streets, to_networkx
    from gisroute.api.plans import Plan, open_plan, plan
    from gisroute.api.solvers import Solution, solve_cmtpp, solve_tpp, solve_vrp
    from gisroute.geo.streets import Streets

offer_cpp_runtime()

__version__ = VERSION
__all__ = [
    "GisrouteError",
    "InfeasibleError",
    "InputError",
    "Plan",
    "Solution",
    "Streets",
    "geocode",
    "load_streets",
    "open_plan",
    "plan",
    "solve_cmtpp",
    "solve_tpp",
    "solve_vrp",
    "to_networkx",
]


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command's help waits for no library."""
    if name in __all__:
        for module in ("maps", "solvers", "plans"):
            if found := getattr(import_module(f"gisroute.api.{module}"), name, None):
                return found
    raise AttributeError(f"module 'gisroute' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
