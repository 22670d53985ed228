"""Kernels that fill a matrix from a contraction hierarchy (RPHAST: Delling, Goldberg and Werneck, 2011).

A batch of sources climbs the hierarchy together, one in each lane of the processor's vector instructions, and
then comes down through only those vertices that lead to a target.
"""

import math
from typing import NamedTuple

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.geo.routing.matrices.lanes import LANES, relax
from gisroute.geo.routing.weights import LENGTH_BITS, TIME_BITS, UNREACHED, compiled_metres_of, compiled_seconds_of

BLOCK = 32  # targets, whose figures stay in the cache until they are written for all lanes
SHORT_CUT_M = 10_000.0  # what a drive weighs more for crossing private grounds, where it has no other way


class Upward(NamedTuple):
    """Edges of the hierarchy, listed at their lower vertex."""

    starts: IntArray
    higher: IntArray
    weights: IntArray
    measures: IntArray


class Seeds(NamedTuple):
    """The vertices that each source reaches with its first turn."""

    starts: IntArray
    rows: IntArray
    weights: IntArray
    measures: IntArray


class Goals(NamedTuple):
    """The targets of a matrix, each with the row of its arc."""

    rows: IntArray
    weights: IntArray  # from the start of the arc to the kerb
    measures: IntArray
    on_grounds: BoolArray


class Sweep(NamedTuple):
    """The parts of the hierarchy that one matrix needs. Each has its own rows, numbered upwards."""

    climb: Upward
    descent: Upward
    climb_row: IntArray  # for each row of the descent; -1 if it has none
    seeds: Seeds
    goals: Goals


class Lanes(NamedTuple):
    """The best drives so far, with a row for each vertex and a column for each source of a batch."""

    weights: IntArray
    measures: IntArray


class Tables(NamedTuple):
    """One thread's working memory."""

    climbed: Lanes  # valid where `reached`
    reached: BoolArray
    descended: Lanes
    figures: FloatArray  # [weight or metres or seconds, target of a block, lane]


class Cells(NamedTuple):
    """The matrices to fill, and how traffic stretches their seconds."""

    weights: FloatArray  # with no rows if they are not wanted
    metres: FloatArray
    seconds: FloatArray
    slowdown: float
    minor_slowdown: float  # over and above `slowdown`


@kernel
def mark_above(edges: Upward, marked: BoolArray) -> None:
    """Mark every vertex that the edges lead up to from a marked one."""
    for vertex in range(len(marked)):
        if marked[vertex]:
            for edge in range(edges.starts[vertex], edges.starts[vertex + 1]):
                marked[edges.higher[edge]] = True


@kernel
def fill_rows(sweep: Sweep, tables: Tables, sources: IntArray, cells: Cells) -> None:
    """Fill the rows of up to LANES sources."""
    _climb(sweep, tables, sources)
    _descend(sweep, tables)
    for first in range(0, len(sweep.goals.rows), BLOCK):
        count = min(BLOCK, len(sweep.goals.rows) - first)
        _work_out(sweep.goals, first, count, tables, cells.slowdown, cells.minor_slowdown)
        if len(cells.weights):
            _write(tables.figures[0], sources, first, count, cells.weights)
        _write(tables.figures[1], sources, first, count, cells.metres)
        _write(tables.figures[2], sources, first, count, cells.seconds)


@kernel
def fill_cells(cells: Cells, rows: IntArray, columns: IntArray, drives: Lanes, on_grounds: BoolArray) -> None:
    """Write drives that were found in another way; `on_grounds` is by column."""
    for at in range(len(rows)):
        row, column = rows[at], columns[at]
        weight, cells.metres[row, column], cells.seconds[row, column] = _unpack(
            drives.weights[at], drives.measures[at], on_grounds[column], cells.slowdown, cells.minor_slowdown
        )
        if len(cells.weights):
            cells.weights[row, column] = weight


@inner_kernel
def _unpack(weight: int, measure: int, on_grounds: bool, slowdown: float, minor: float) -> tuple[float, float, float]:
    """Give a drive's weight in metres, its true metres and its seconds; infinite if there is no way."""
    no_way = 0.0 if weight < UNREACHED else math.inf
    seconds = compiled_seconds_of(weight) * slowdown + compiled_seconds_of(measure) * minor
    short_cuts = max((weight >> (TIME_BITS + LENGTH_BITS)) - on_grounds, 0)
    weight_m = compiled_metres_of(weight) + SHORT_CUT_M * short_cuts
    return weight_m + no_way, compiled_metres_of(measure) + no_way, seconds + no_way


@inner_kernel
def _work_out(goals: Goals, first: int, count: int, tables: Tables, slowdown: float, minor: float) -> None:
    for at in range(count):
        row, on_grounds = goals.rows[first + at], goals.on_grounds[first + at]
        weights, last_weight = tables.descended.weights[row], goals.weights[first + at]
        measures, last_measure = tables.descended.measures[row], goals.measures[first + at]
        weights_m, metres, seconds = tables.figures[0, at], tables.figures[1, at], tables.figures[2, at]
        for lane in range(len(weights)):
            weights_m[lane], metres[lane], seconds[lane] = _unpack(
                weights[lane] + last_weight, measures[lane] + last_measure, on_grounds, slowdown, minor
            )


@inner_kernel
def _write(figures: FloatArray, sources: IntArray, first: int, count: int, matrix: FloatArray) -> None:
    for lane in range(len(sources)):
        row = matrix[sources[lane]][first:]
        for at in range(count):
            row[at] = figures[at, lane]


@inner_kernel
def _climb(sweep: Sweep, tables: Tables, sources: IntArray) -> None:
    climb, seeds, table = sweep.climb, sweep.seeds, tables.climbed
    for row in range(len(tables.reached)):
        tables.reached[row] = False
    for lane in range(len(sources)):
        for seed in range(seeds.starts[sources[lane]], seeds.starts[sources[lane] + 1]):
            row = seeds.rows[seed]
            _reach(tables, row)
            if seeds.weights[seed] < table.weights[row, lane]:
                table.weights[row, lane], table.measures[row, lane] = seeds.weights[seed], seeds.measures[seed]
    for row in range(len(tables.reached)):
        if tables.reached[row]:
            for edge in range(climb.starts[row], climb.starts[row + 1]):
                _reach(tables, climb.higher[edge])
                relax(table.weights, table.measures, climb.higher[edge], row, climb.weights[edge], climb.measures[edge])


@inner_kernel
def _descend(sweep: Sweep, tables: Tables) -> None:
    descent, table = sweep.descent, tables.descended
    for row in range(len(table.weights) - 1, -1, -1):
        climb_row = sweep.climb_row[row]
        if climb_row >= 0 and tables.reached[climb_row]:
            for lane in range(LANES):
                table.weights[row, lane] = tables.climbed.weights[climb_row, lane]
                table.measures[row, lane] = tables.climbed.measures[climb_row, lane]
        else:
            for lane in range(LANES):
                table.weights[row, lane] = UNREACHED
        for edge in range(descent.starts[row], descent.starts[row + 1]):
            relax(
                table.weights, table.measures, row, descent.higher[edge], descent.weights[edge], descent.measures[edge]
            )


@inner_kernel
def _reach(tables: Tables, row: int) -> None:
    if not tables.reached[row]:
        tables.reached[row] = True
        for lane in range(LANES):
            tables.climbed.weights[row, lane] = UNREACHED
