"""Kernels that fill a matrix from a contraction hierarchy (RPHAST: Delling, Goldberg and Werneck, 2011).

A batch of sources climbs the hierarchy together, one in each lane of the processor's vector instructions, and
then comes down through only those vertices that lead to a target.
"""

import math
from typing import NamedTuple

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.geo.routing.weights import ENTRY, UNREACHED, compiled_metres_of, compiled_seconds_of

LANES = 32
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
    goals, table = sweep.goals, tables.descended
    for block in range(0, len(goals.rows), 128):  # a block's rows of the table stay in the cache for all lanes
        for lane in range(len(sources)):
            for goal in range(block, min(block + 128, len(goals.rows))):
                weight = table.weights[goals.rows[goal], lane] + goals.weights[goal]
                measure = table.measures[goals.rows[goal], lane] + goals.measures[goal]
                _write(cells, sources[lane], goal, weight, measure, goals.on_grounds[goal])


@kernel
def fill_cells(cells: Cells, rows: IntArray, columns: IntArray, drives: Lanes, on_grounds: BoolArray) -> None:
    """Write drives that were found in another way; `on_grounds` is by column."""
    for at in range(len(rows)):
        _write(cells, rows[at], columns[at], drives.weights[at], drives.measures[at], on_grounds[columns[at]])


@inner_kernel
def _write(cells: Cells, row: int, column: int, weight: int, measure: int, on_grounds: bool) -> None:
    no_way = 0.0 if weight < UNREACHED else math.inf
    seconds = compiled_seconds_of(weight) * cells.slowdown + compiled_seconds_of(measure) * cells.minor_slowdown
    cells.metres[row, column], cells.seconds[row, column] = compiled_metres_of(measure) + no_way, seconds + no_way
    if len(cells.weights):
        short_cuts = max(weight // ENTRY - on_grounds, 0)
        cells.weights[row, column] = compiled_metres_of(weight) + SHORT_CUT_M * short_cuts + no_way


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
                _relax(table, climb.higher[edge], row, climb.weights[edge], climb.measures[edge])


@inner_kernel
def _descend(sweep: Sweep, tables: Tables) -> None:
    descent, table = sweep.descent, tables.descended
    for row in range(len(table.weights) - 1, -1, -1):
        climb_row = sweep.climb_row[row]
        if climb_row >= 0 and tables.reached[climb_row]:
            for lane in range(table.weights.shape[1]):
                table.weights[row, lane] = tables.climbed.weights[climb_row, lane]
                table.measures[row, lane] = tables.climbed.measures[climb_row, lane]
        else:
            for lane in range(table.weights.shape[1]):
                table.weights[row, lane] = UNREACHED
        for edge in range(descent.starts[row], descent.starts[row + 1]):
            _relax(table, row, descent.higher[edge], descent.weights[edge], descent.measures[edge])


@inner_kernel
def _reach(tables: Tables, row: int) -> None:
    if not tables.reached[row]:
        tables.reached[row] = True
        for lane in range(tables.climbed.weights.shape[1]):
            tables.climbed.weights[row, lane] = UNREACHED


@inner_kernel
def _relax(table: Lanes, onto: int, source: int, weight: int, measure: int) -> None:
    weights, measures = table.weights[onto], table.measures[onto]
    source_weights, source_measures = table.weights[source], table.measures[source]
    for lane in range(len(weights)):
        old, new = weights[lane], source_weights[lane] + weight
        old_measure, new_measure = measures[lane], source_measures[lane] + measure
        weights[lane], measures[lane] = min(old, new), new_measure if new < old else old_measure
