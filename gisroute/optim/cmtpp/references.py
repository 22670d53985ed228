"""Lets kernels share one large named tuple through a pointer.

numba passes a tuple of arrays as seven or more machine words for each array, on every call. With the
sixty arrays of a search that would cost more than the work, and minutes of compiling.
"""

from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

from gisroute.base.kernels import Function, inner_kernel

# An index that cannot be negative saves a test on each use. Single precision doubles the width of vector loops.
unsigned: Any = np.uint32
signed: Any = np.int64
single: Any = np.float32


class _Reference(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"reference({target})")

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        return self.target.instance_class.__name__, ()

    def member(self, name: str) -> Any:
        """Nested tuples are references too."""
        member = self.target[self.target.fields.index(name)]
        return _Reference(member) if isinstance(member, types.BaseNamedTuple) else member


@register_model(_Reference)
class _ReferenceModel(models.PrimitiveModel):
    def __init__(self, manager: Any, reference: _Reference) -> None:
        super().__init__(manager, reference, manager.lookup(reference.target).get_value_type().as_pointer())


@infer_getattr
class _Members(AttributeTemplate):
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        return reference.member(name) if name in reference.target.fields else None


@lower_getattr_generic(_Reference)
def _load_member(context: Any, builder: Any, reference: _Reference, pointer: Any, name: str) -> Any:
    address = cgutils.gep_inbounds(builder, pointer, 0, reference.target.fields.index(name))
    return address if isinstance(reference.member(name), _Reference) else builder.load(address)


def _by_reference(typing: Any, bundle: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return _Reference(bundle)(bundle), generate


# For a kernel to call on its own argument. Only `step` kernels, which count no references, may read through it.
by_reference: Any = intrinsic(_by_reference)


def step(function: Function) -> Function:
    """Compile an inner kernel once, whatever constants and widths of number its callers pass."""
    dispatcher: Any = inner_kernel(function)
    resolve = dispatcher.get_call_template
    dispatcher.get_call_template = lambda arguments, keywords: resolve(tuple(map(_widest, arguments)), keywords)
    return dispatcher


def _widest(kind: Any) -> Any:
    kind = types.unliteral(kind)
    if isinstance(kind, types.Integer):
        return types.int64
    return types.float64 if isinstance(kind, types.Float) else kind
