"""Gives kernels sets of up to 512 riders, which the processor handles in its vector registers.

A set is a value with the operators `&`, `|`, `-` and `bool`. A table of them is an array with a row of words for each.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import NDArray

from gisroute.base.arrays import IntArray, aligned_zeros
from gisroute.base.vectors import row_address

WORDS = 8
MOST_RIDERS = 64 * WORDS
RiderSet = Any
SetTable = NDArray[np.uint64]
_WORD, _BITS = ir.IntType(64), ir.IntType(MOST_RIDERS)
_VECTOR = ir.VectorType(_WORD, WORDS)


def set_table(rows: int) -> SetTable:
    """Allocate a table of empty sets, each within one line of the processor's cache."""
    return aligned_zeros((rows, WORDS), np.uint64)


def table_of(rows: int, row: IntArray, rider: IntArray) -> SetTable:
    """Make a table in which each of some riders is in the set of a row."""
    members = np.zeros((rows, MOST_RIDERS), bool)
    members[row, rider] = True
    table = set_table(rows)
    table[:] = np.packbits(members, axis=1, bitorder="little").view(np.uint64)
    return table


class _SetType(types.Type):
    def __init__(self) -> None:
        super().__init__("rider_set")


_SET = _SetType()


@register_model(_SetType)
class _SetModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _SetType) -> None:
        super().__init__(manager, kind, _VECTOR)


def _define_operator(operation: Any, generate: Callable[..., Any]) -> None:
    type_callable(operation)(lambda typing: lambda one, other: _SET if one == other == _SET else None)
    lower_builtin(operation, _SET, _SET)(lambda context, builder, signature, sets: generate(builder, *sets))


_define_operator(operator.and_, lambda builder, one, other: builder.and_(one, other))
_define_operator(operator.or_, lambda builder, one, other: builder.or_(one, other))
_define_operator(operator.sub, lambda builder, one, other: builder.xor(one, builder.and_(one, other)))
type_callable(bool)(lambda typing: lambda riders: types.boolean if riders == _SET else None)


def _call(builder: Any, name: str, result: Any, *arguments: Any) -> Any:
    kind = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), arguments)


@lower_builtin(bool, _SET)
def _has_any(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.icmp_unsigned(
        "!=", _call(builder, f"llvm.vector.reduce.or.v{WORDS}i64", _WORD, *arguments), _WORD(0)
    )


def _row_address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return row_address(context, builder, signature.args[0], arguments[0], arguments[1], _VECTOR)


def _load(typing: Any, table: Any, row: Any) -> Any:
    return _SET(table, types.int64), lambda *call: call[1].load(_row_address(*call), align=8)


def _store(typing: Any, table: Any, row: Any, riders: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _row_address(context, builder, signature, arguments), align=8)
        return context.get_dummy_value()

    return types.none(table, types.int64, _SET), generate


def _nobody(typing: Any) -> Any:
    return _SET(), lambda *call: ir.Constant(_VECTOR, None)


def _count(typing: Any, riders: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        by_word = _call(builder, f"llvm.ctpop.v{WORDS}i64", _VECTOR, *arguments)
        return _call(builder, f"llvm.vector.reduce.add.v{WORDS}i64", _WORD, by_word)

    return types.int64(_SET), generate


def _lowest(typing: Any, riders: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.trunc(builder.cttz(builder.bitcast(arguments[0], _BITS), cgutils.false_bit), _WORD)

    return types.int64(_SET), generate


load: Any = intrinsic(_load)  # load(table, row) gives a set
store: Any = intrinsic(_store)  # store(table, row, riders)
nobody: Any = intrinsic(_nobody)  # nobody() gives the empty set
count: Any = intrinsic(_count)  # count(riders) gives how many they are
lowest: Any = intrinsic(_lowest)  # lowest(riders) gives the least of their numbers; MOST_RIDERS if there is none
