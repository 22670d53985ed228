"""Reads and solves a clustered travelling-salesman file."""

from pathlib import Path

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.files.instances.sections import Sections, nearest_integer, read_sections
from gisroute.files.instances.solution import CostListener, InstanceSolution
from gisroute.optim.control import Budget
from gisroute.optim.tpp.problem import NO_CLUSTER, TppProblem
from gisroute.optim.tpp.search import solve

END_OF_ROW = -1


def read_ctsp(path: Path) -> TppProblem:
    file = read_sections(path)
    cluster = _clusters(file)
    return TppProblem(file.distances(nearest_integer), required=range(1, len(cluster)), cluster=cluster)


def solve_ctsp(path: Path, budget: Budget, progress: Progress, improved: CostListener) -> InstanceSolution:
    trip = solve(read_ctsp(path), budget, progress, improved=lambda trip: improved(trip.cost))
    return InstanceSolution(trip.cost, [trip.route])


def _clusters(file: Sections) -> IntArray:
    text, rows = file.text, file.rows("CLUSTER_SECTION")
    cluster = np.full(file.dimension, NO_CLUSTER, np.int64)
    if "NUMBER_OF_CLUSTERS" in file:
        text.require_count(rows, "CLUSTER_SECTION", file.whole("NUMBER_OF_CLUSTERS", 1, len(cluster)))
    for number, (line, values) in enumerate(rows):
        if len(values) < 2 or values[-1] != END_OF_ROW:
            raise text.error(tr("Expected a cluster's number, its nodes, then -1."), line)
        for value in values[1:-1]:
            node = text.whole(value, tr("A node"), 0, len(cluster) - 1, line)
            if cluster[node] not in (NO_CLUSTER, number):
                raise text.error(tr("Node {node} is in two clusters. Keep it in one.", node=node), line)
            cluster[node] = number
    if (cluster == NO_CLUSTER).any():
        raise text.error(tr("Node {node} is in no cluster. Clusters count nodes from 0.", node=cluster.argmin()))
    return cluster
