"""Keeps what was worked out from the large, immutable parts of a project."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def by_identity(size: int, parts: Callable[..., tuple[Any, ...]] | None = None) -> Callable[[Function], Function]:
    """Cache a function's results by the identity of its arguments, for those too large to hash or compare.

    `parts` takes the same arguments and picks all that the result depends on, so that it outlives changes to the rest.
    """

    def decorate(function: Function) -> Function:
        kept: OrderedDict[tuple[int, ...], tuple[Any, Any]] = OrderedDict()
        lock = threading.Lock()

        @wraps(function)
        def remembered(*arguments: Any) -> Any:
            sources = parts(*arguments) if parts else arguments
            key = tuple(map(id, sources))
            # Holding the sources keeps their ids from being used again.
            entry = kept.get(key) or (sources, function(*arguments))
            with lock:
                kept[key] = entry
                kept.move_to_end(key)
                if len(kept) > size:
                    kept.popitem(last=False)
            return entry[1]

        return cast(Function, remembered)

    return decorate
