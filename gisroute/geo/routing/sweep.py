"""Kernels that fill a matrix from a contraction hierarchy (RPHAST: Delling, Goldberg and Werneck, 2011).

A batch of sources climbs the hierarchy together, one in each lane of the processor's vector instructions, and
then comes down through only those vertices that lead to a target.
"""

import math
from typing import NamedTuple

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.geo.routing.weights import UNREACHED, compiled_metres_of, compiled_seconds_of

LANES = 32


class Upward(NamedTuple):
    """Edges listed at their lower vertex."""

    starts: IntArray
    higher: IntArray
    weights: IntArray


class Seeds(NamedTuple):
    """The vertices that each source reaches with its first turn."""

    starts: IntArray
    rows: IntArray
    weights: IntArray


class Goals(NamedTuple):
    rows: IntArray
    weights: IntArray  # from the start of the arc to the kerb


class Sweep(NamedTuple):
    """The parts of the hierarchy that one matrix needs. Each has its own rows, numbered upwards."""

    climb: Upward
    descent: Upward
    climb_row: IntArray  # for each row of the descent; -1 if it has none
    seeds: Seeds
    goals: Goals


class Tables(NamedTuple):
    """One thread's working memory."""

    climbed: IntArray  # (rows of the climb, lanes); valid where `reached`
    reached: BoolArray
    descended: IntArray  # (rows of the descent, lanes)


@kernel
def mark_above(edges: Upward, marked: BoolArray) -> None:
    for vertex in range(len(marked)):
        if marked[vertex]:
            for edge in range(edges.starts[vertex], edges.starts[vertex + 1]):
                marked[edges.higher[edge]] = True


@kernel
def fill_rows(sweep: Sweep, tables: Tables, sources: IntArray, metres: FloatArray, seconds: FloatArray) -> None:
    """Fill the rows of up to LANES sources."""
    _climb(sweep, tables, sources)
    _descend(sweep, tables)
    goals = sweep.goals
    for block in range(0, len(goals.rows), 256):  # a block's rows of the table stay in the cache for all lanes
        for lane in range(len(sources)):
            source = sources[lane]
            for goal in range(block, min(block + 256, len(goals.rows))):
                weight = tables.descended[goals.rows[goal], lane] + goals.weights[goal]
                metres[source, goal] = compiled_metres_of(weight) if weight < UNREACHED else math.inf
                seconds[source, goal] = compiled_seconds_of(weight) if weight < UNREACHED else math.inf


@inner_kernel
def _climb(sweep: Sweep, tables: Tables, sources: IntArray) -> None:
    climb, seeds, table = sweep.climb, sweep.seeds, tables.climbed
    for row in range(len(tables.reached)):
        tables.reached[row] = False
    for lane in range(len(sources)):
        for seed in range(seeds.starts[sources[lane]], seeds.starts[sources[lane] + 1]):
            row = seeds.rows[seed]
            _reach(tables, row)
            table[row, lane] = min(table[row, lane], seeds.weights[seed])
    for row in range(len(tables.reached)):
        if tables.reached[row]:
            for edge in range(climb.starts[row], climb.starts[row + 1]):
                _reach(tables, climb.higher[edge])
                _relax(table[climb.higher[edge]], table[row], climb.weights[edge])


@inner_kernel
def _descend(sweep: Sweep, tables: Tables) -> None:
    descent, table = sweep.descent, tables.descended
    for row in range(len(table) - 1, -1, -1):
        for lane in range(table.shape[1]):
            table[row, lane] = UNREACHED
        climb_row = sweep.climb_row[row]
        if climb_row >= 0 and tables.reached[climb_row]:
            for lane in range(table.shape[1]):
                table[row, lane] = tables.climbed[climb_row, lane]
        for edge in range(descent.starts[row], descent.starts[row + 1]):
            _relax(table[row], table[descent.higher[edge]], descent.weights[edge])


@inner_kernel
def _reach(tables: Tables, row: int) -> None:
    if not tables.reached[row]:
        tables.reached[row] = True
        for lane in range(tables.climbed.shape[1]):
            tables.climbed[row, lane] = UNREACHED


@inner_kernel
def _relax(onto: IntArray, source: IntArray, weight: int) -> None:
    for lane in range(len(onto)):
        onto[lane] = min(onto[lane], source[lane] + weight)
