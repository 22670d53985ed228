"""Gives kernels a test of 64 stops at once, for those that lie near a leg."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from gisroute.base.vectors import repeated

STRIDE = 64  # stops; a matrix's rows must hold a whole number of strides
_FLOATS = ir.VectorType(ir.FloatType(), STRIDE)


def _sums_within(typing: Any, out: Any, back: Any, first: Any, limit: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def stride_of(at: int) -> Any:
            row = context.make_array(signature.args[at])(context, builder, arguments[at])
            if context.enable_boundscheck:
                last = builder.add(arguments[2], arguments[2].type(STRIDE - 1))
                cgutils.do_boundscheck(context, builder, last, row.nitems, 0)
            return builder.load(builder.bitcast(builder.gep(row.data, [arguments[2]]), _FLOATS.as_pointer()), align=4)

        limits = repeated(builder, arguments[3], _FLOATS)
        within = builder.fcmp_ordered("<=", builder.fadd(stride_of(0), stride_of(1)), limits)
        return builder.bitcast(within, ir.IntType(STRIDE))

    return types.int64(out, back, types.int64, types.float32), generate


# sums_within(out, back, first, limit) gives a bit for each stop from `first` on: is out + back within the limit?
sums_within: Any = intrinsic(_sums_within)
