import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from gisroute.base.kernels import kernel
from gisroute.optim.cmtpp.paths.rider_sets import MOST_RIDERS, count, load, lowest, nobody, set_table, store, table_of
from gisroute.optim.cmtpp.paths.scanning import STRIDE, sums_within

RIDERS = st.sets(st.integers(0, MOST_RIDERS - 1))


@kernel
def combine(table, results):
    one, other = load(table, 0), load(table, 1)
    store(results, 0, one & other)
    store(results, 1, one | other)
    store(results, 2, one - other)
    store(results, 3, nobody())
    return count(one), lowest(one), bool(one)


@kernel
def scan(out, back, first, limit):
    return sums_within(out, back, first, np.float32(limit))


def members(row):
    return set(np.flatnonzero(np.unpackbits(row.view(np.uint8), bitorder="little")).tolist())


@given(RIDERS, RIDERS)
def test_sets_of_riders_behave_as_pythons_sets(one, other):
    rows, results = np.repeat([0, 1], [len(one), len(other)]), set_table(4)
    results[:] = 1
    figures = combine(table_of(2, rows, np.array([*one, *other], int)), results)
    assert figures == (len(one), min(one, default=MOST_RIDERS), bool(one))
    assert list(map(members, results)) == [one & other, one | other, one - other, set()]


@given(st.integers(0, 99), st.integers(0, 2))
def test_a_scan_gives_a_bit_for_each_stop_within_the_limit(seed, stride):
    out, back = np.random.default_rng(seed).integers(0, 10, (2, 3 * STRIDE)).astype(np.float32)
    bits = scan(out, back, stride * STRIDE, 9.0)
    assert [bool(bits >> at & 1) for at in range(STRIDE)] == (out + back <= 9)[stride * STRIDE :][:STRIDE].tolist()
