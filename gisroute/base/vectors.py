"""Writes the steps that kernels' vector instructions share, in LLVM's own language."""

from typing import Any

from llvmlite import ir
from numba.core import cgutils


def row_address(context: Any, builder: Any, kind: Any, table: Any, row: Any, vector: ir.VectorType) -> Any:
    """Point at a row of a table whose rows are one vector each. `kind` is the table's type in numba."""
    array = context.make_array(kind)(context, builder, table)
    if context.enable_boundscheck:
        cgutils.do_boundscheck(context, builder, row, builder.extract_value(array.shape, 0), 0)
    return builder.gep(builder.bitcast(array.data, vector.as_pointer()), [row])


def repeated(builder: Any, value: Any, vector: ir.VectorType) -> Any:
    """Make a vector that holds one value in every place."""
    first = builder.insert_element(vector(None), value, cgutils.int32_t(0))
    return builder.shuffle_vector(first, first, ir.VectorType(cgutils.int32_t, vector.count)(None))
