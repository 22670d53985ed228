"""Poses a bus's trip as a purchaser's round trip: node 0 is nowhere, then come the homes, then the workplaces."""

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.model.project import Project
from gisroute.optim.tpp.problem import NO_CLUSTER
from gisroute.planning.districts import districts_at

METRES_A_SECOND = 10.0  # weighs time against length, where a trip must hurry to keep to the ride limit


def open_travel(costs: FloatArray, at_work: BoolArray) -> FloatArray:
    """Add node 0 in front of a matrix, free to leave and to reach, and close the ways back from work to the homes."""
    travel = np.pad(costs.astype(np.float64), (1, 0))
    travel[1:, 1:][np.ix_(at_work, ~at_work)] = np.inf
    return travel


def clusters_at(project: Project, kerbs: FloatArray, at_work: BoolArray) -> IntArray:
    """Give the number of each kerb's district, or NO_CLUSTER at work and outside all districts."""
    numbers = {key: at for at, key in enumerate(project.districts)}
    found = [numbers[districts[0].id] if districts else NO_CLUSTER for districts in districts_at(project, kerbs)]
    return np.where(at_work, NO_CLUSTER, found)
