"""Keeps what was worked out from the large, immutable parts of a project."""

import threading
from collections import OrderedDict
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def by_identity(size: int) -> Callable[[Function], Function]:
    """Cache a function's results by the identity of its arguments, for those too large to hash or compare."""

    def decorate(function: Function) -> Function:
        kept: OrderedDict[tuple[int, ...], tuple[Any, Any]] = OrderedDict()
        lock = threading.Lock()

        @wraps(function)
        def remembered(*arguments: Any) -> Any:
            key = tuple(map(id, arguments))
            # Holding the arguments keeps their ids from being used again.
            entry = kept.get(key) or (arguments, function(*arguments))
            with lock:
                kept[key] = entry
                kept.move_to_end(key)
                if len(kept) > size:
                    kept.popitem(last=False)
            return entry[1]

        return cast(Function, remembered)

    return decorate
