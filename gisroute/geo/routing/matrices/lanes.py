"""Gives the sweep its innermost step as vector instructions, which the compiler does not find by itself."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from gisroute.base.vectors import repeated, row_address

LANES = 32
_WORD = ir.IntType(64)
_ROW = ir.VectorType(_WORD, LANES)


def _relax(typing: Any, weights: Any, measures: Any, onto: Any, source: Any, weight: Any, measure: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def address(table: int, row: Any) -> Any:
            return row_address(context, builder, signature.args[table], arguments[table], row, _ROW)

        def extended(table: int) -> Any:
            edge = repeated(builder, arguments[4 + table], _ROW)
            return builder.add(builder.load(address(table, arguments[3]), align=8), edge)

        rows = [address(table, arguments[2]) for table in range(2)]
        old, new = [builder.load(row, align=8) for row in rows], [extended(table) for table in range(2)]
        lighter = builder.icmp_signed("<", new[0], old[0])
        for row, before, after in zip(rows, old, new, strict=True):
            builder.store(builder.select(lighter, after, before), row, align=8)
        return context.get_dummy_value()

    return types.none(weights, measures, *[types.int64] * 4), generate


# relax(weights, measures, onto, source, weight, measure) extends the drives in row `source` of two tables of LANES
# columns by an edge, and keeps in row `onto` those that are lighter than what it holds.
relax: Any = intrinsic(_relax)
