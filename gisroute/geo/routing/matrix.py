"""The metres and seconds of the shortest drives from many kerbs to many others."""

from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.kernels import cores
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.routing.drives import SAME_SPOT
from gisroute.geo.routing.hierarchy import Hierarchy
from gisroute.geo.routing.rows import group, spread, starts_of
from gisroute.geo.routing.shapes import Spots
from gisroute.geo.routing.sweep import LANES, Goals, Seeds, Sweep, Tables, Upward, fill_rows, mark_above
from gisroute.geo.routing.turns import TurnGraph
from gisroute.geo.routing.weights import UNREACHED, metres_of, seconds_of


class Matrix(NamedTuple):
    """A row for each source and a column for each target, in float32; infinite where there is no way."""

    metres: FloatArray
    seconds: FloatArray


class WeightedMatrix(NamedTuple):
    """A `Matrix` with the weights that its drives make least, in metres of a main road."""

    weights: FloatArray
    metres: FloatArray
    seconds: FloatArray


def drive_matrix(turns: TurnGraph, hierarchy: Hierarchy, sources: Spots, targets: Spots, progress: Progress) -> Matrix:
    shape = (len(sources.arc), len(targets.arc))
    matrix = Matrix(np.empty(shape, np.float32), np.empty(shape, np.float32))
    if not all(shape):
        return matrix
    sweep = _plan_sweep(turns, hierarchy, sources, targets)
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
            fill_rows(sweep, tables, batches[at], *matrix)

    with ThreadPoolExecutor(threads) as pool:
        others = [pool.submit(work, thread) for thread in range(1, threads)]
        work(0)
        for other in others:
            other.result()
    _fill_same_arc(turns, sources, targets, matrix)
    return matrix


def _plan_sweep(turns: TurnGraph, hierarchy: Hierarchy, sources: Spots, targets: Spots) -> Sweep:
    turn_counts = np.where(sources.arc >= 0, np.diff(turns.starts)[sources.arc], 0)
    source, nth = spread(turn_counts)
    edges = turns.starts[sources.arc[source]] + nth
    seed_ranks, goal_ranks = hierarchy.rank[turns.targets[edges]], hierarchy.rank[turns.arrival[targets.arc]]
    climb, _, climb_row = _part_above(hierarchy.up, seed_ranks)
    descent, descent_ranks, descent_row = _part_above(hierarchy.down, goal_ranks)
    seeds = Seeds(starts_of(turn_counts), climb_row[seed_ranks], turns.weights[edges] - turns.weigh(sources)[source])
    goals = Goals(descent_row[goal_ranks], np.where(targets.arc >= 0, turns.weigh(targets), UNREACHED))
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
    return Upward(starts_of(counts), row[edges.higher[chosen]], edges.weights[chosen]), kept, row


def _new_tables(sweep: Sweep) -> Tables:
    climbed, descended = len(sweep.climb.starts) - 1, len(sweep.descent.starts) - 1
    return Tables(
        np.empty((climbed, LANES), np.int64), np.empty(climbed, np.bool_), np.empty((descended, LANES), np.int64)
    )


def _fill_same_arc(turns: TurnGraph, sources: Spots, targets: Spots, matrix: Matrix) -> None:
    """A target ahead on the source's own arc is reached with no turn, which the sweep cannot see."""
    starts, order = group(targets.arc + 1, len(turns.open) + 1)
    row, nth = spread(np.where((sources.arc >= 0) & turns.driven[sources.arc], np.diff(starts)[sources.arc + 1], 0))
    column = order[starts[sources.arc[row] + 1] + nth]
    weight = turns.weigh(targets)[column] - turns.weigh(sources)[row]
    ahead = weight >= -SAME_SPOT
    cells, weight = (row[ahead], column[ahead]), np.maximum(weight[ahead], 0)
    matrix.metres[cells], matrix.seconds[cells] = metres_of(weight), seconds_of(weight)
