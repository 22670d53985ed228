"""Measures the best drives from many kerbs to many others."""

from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from gisroute.base.arrays import BoolArray, FloatArray, IntArray, aligned_zeros
from gisroute.base.kernels import cores
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.routing.drives import SAME_SPOT, Drives
from gisroute.geo.routing.matrices.hierarchy import Hierarchy
from gisroute.geo.routing.matrices.lanes import LANES
from gisroute.geo.routing.matrices.sweep import (
    BLOCK,
    Cells,
    Goals,
    Lanes,
    Seeds,
    Sweep,
    Tables,
    Upward,
    fill_cells,
    fill_rows,
    mark_above,
)
from gisroute.geo.routing.rows import group, spread, starts_of
from gisroute.geo.routing.shapes import Spots
from gisroute.geo.routing.suitability import Costs
from gisroute.geo.routing.weights import UNREACHED


class Matrix(NamedTuple):
    """True metres and seconds in float32, with a row for each source; infinite where there is no way."""

    metres: FloatArray
    seconds: FloatArray


class WeightedMatrix(NamedTuple):
    """A `Matrix` with the weights that its drives make least, in metres of a main road."""

    weights: FloatArray
    metres: FloatArray
    seconds: FloatArray


def new_cells(rows: int, columns: int, *, weighted: bool, speeds: tuple[float, float] = (1.0, 1.0)) -> Cells:
    """Allocate the matrices, given traffic's speed factors on main and on minor streets."""
    weights, metres, seconds = (np.empty((count, columns), np.float32) for count in (rows * weighted, rows, rows))
    return Cells(weights, metres, seconds, 1 / speeds[0], 1 / speeds[1] - 1 / speeds[0])


def fill_by_search(cells: Cells, drives: Drives, costs: Costs, sources: Spots, targets: Spots) -> None:
    """Fill a small matrix drive by drive, which needs no hierarchy."""
    rows, columns = spread(np.full(len(sources.arc), len(targets.arc)))
    spots = Spots._make(map(np.append, sources, targets))
    found = [drives.between(spots, *pair) for pair in zip(rows, len(sources.arc) + columns, strict=True)]
    figures = np.array([drive[1:] if drive else (UNREACHED, 0) for drive in found], np.int64).reshape(-1, 2)
    fill_cells(cells, rows, columns, Lanes(*figures.T.copy()), costs.turns.on_grounds[targets.arc])


def fill_by_sweep(
    cells: Cells, hierarchy: Hierarchy, costs: Costs, driven: BoolArray, sources: Spots, targets: Spots,
    progress: Progress,
) -> None:  # fmt: skip
    """Fill a matrix from a view's hierarchy, on all cores; `driven` tells the arcs that are open in that view."""
    turns = costs.turns
    sweep = _plan_sweep(costs, hierarchy, sources, targets)
    # A k-d tree lists neighbours together, and neighbours in one batch share most of their climb.
    order = KDTree(turns.start_xy[sources.arc], leafsize=LANES).indices.astype(np.int64)
    batches = [order[first : first + LANES] for first in range(0, len(order), LANES)]
    threads = min(cores(), len(batches))

    def work(thread: int) -> None:
        tables = _new_tables(sweep)
        for at in range(thread, len(batches), threads):
            progress.check()
            if thread == 0 and at % 16 == 0:
                progress.report(tr("Measuring the drives between stops"), at / len(batches))
            fill_rows(sweep, tables, batches[at], cells)

    with ThreadPoolExecutor(threads) as pool:
        others = [pool.submit(work, thread) for thread in range(1, threads)]
        work(0)
        for other in others:
            other.result()
    _fill_same_arc(cells, costs, driven, sources, targets)


def _plan_sweep(costs: Costs, hierarchy: Hierarchy, sources: Spots, targets: Spots) -> Sweep:
    turns = costs.turns
    source, nth = spread(np.where(sources.arc >= 0, np.diff(turns.starts)[sources.arc], 0))
    edges = turns.starts[sources.arc[source]] + nth
    lawful = costs.weights[edges] < UNREACHED
    source, edges = source[lawful], edges[lawful]
    seed_ranks, goal_ranks = hierarchy.rank[turns.targets[edges]], hierarchy.rank[turns.arrival[targets.arc]]
    climb, _, climb_row = _part_above(hierarchy.up, seed_ranks)
    descent, descent_ranks, descent_row = _part_above(hierarchy.down, goal_ranks)
    seeds = Seeds(
        starts_of(np.bincount(source, minlength=len(sources.arc))),
        climb_row[seed_ranks],
        costs.weights[edges] - costs.weigh(sources)[source],
        (turns.measures[sources.arc] - turns.measure(sources))[source],
    )
    weights = np.where(targets.arc >= 0, costs.weigh(targets), UNREACHED)
    goals = Goals(descent_row[goal_ranks], weights, turns.measure(targets), turns.on_grounds[targets.arc])
    return Sweep(climb, descent, climb_row[descent_ranks], seeds, goals)


def _part_above(edges: Upward, ranks: IntArray) -> tuple[Upward, IntArray, IntArray]:
    """What can be reached from some ranks: its edges over rows, the rank of each row, and the row of each rank."""
    marked = np.zeros(len(edges.starts) - 1, np.bool_)
    marked[ranks] = True
    mark_above(edges, marked)
    kept = np.flatnonzero(marked)
    row = np.full(len(marked), -1)
    row[kept] = np.arange(len(kept))
    counts = edges.starts[kept + 1] - edges.starts[kept]
    owner, nth = spread(counts)
    chosen = edges.starts[kept[owner]] + nth
    return (
        Upward(starts_of(counts), row[edges.higher[chosen]], edges.weights[chosen], edges.measures[chosen]),
        kept,
        row,
    )


def _new_tables(sweep: Sweep) -> Tables:
    climbed, descended = (Lanes(*aligned_zeros((2, len(part.starts) - 1, LANES), np.int64)) for part in sweep[:2])
    return Tables(climbed, np.empty(len(climbed.weights), np.bool_), descended, np.empty((3, BLOCK, LANES), np.float32))


def _fill_same_arc(cells: Cells, costs: Costs, driven: BoolArray, sources: Spots, targets: Spots) -> None:
    """A target ahead on the source's own arc is reached with no turn, which the sweep cannot see."""
    starts, order = group(targets.arc + 1, len(driven) + 1)
    row, nth = spread(np.where((sources.arc >= 0) & driven[sources.arc], np.diff(starts)[sources.arc + 1], 0))
    column = order[starts[sources.arc[row] + 1] + nth]
    weight, measure = (figure(targets)[column] - figure(sources)[row] for figure in (costs.weigh, costs.turns.measure))
    ahead = measure >= -SAME_SPOT
    drives = Lanes(np.maximum(weight[ahead], 0), np.maximum(measure[ahead], 0))
    fill_cells(cells, row[ahead], column[ahead], drives, costs.turns.on_grounds[targets.arc])
