import math
import threading

import numpy as np
import pytest
from scipy import sparse

from gisroute.base.progress import Progress
from gisroute.optim import partitioning
from gisroute.optim.partitioning import RoutePool, cheaper_partition

SINGLES = np.arange(4)


def pool(large_vehicles):
    routes = [[0], [1], [2], [3], [0, 1], [2, 3], [1, 2]]
    serves = sparse.csc_array([[float(item in route) for route in routes] for item in range(4)])
    costs, vehicles = np.array([10.0, 10, 10, 10, 13, 13, 11]), np.array([0, 0, 0, 0, 1, 1, 1])
    return RoutePool(costs, serves, vehicles, np.array([math.inf, large_vehicles]))


@pytest.mark.parametrize("seconds", [None, 60])
@pytest.mark.parametrize(("large_vehicles", "chosen"), [(2, [4, 5]), (1, [0, 3, 6])])
def test_cheapest_partition_keeps_to_the_fleet(large_vehicles, chosen, seconds):
    assert cheaper_partition(pool(large_vehicles), SINGLES, seconds=seconds).tolist() == chosen


def test_nothing_is_returned_when_the_known_partition_is_the_cheapest():
    assert cheaper_partition(pool(2), np.array([4, 5]), seconds=None) is None


def test_a_cancel_does_not_wait_for_the_solver(monkeypatch):
    progress, released, solve = Progress(), threading.Event(), partitioning.milp

    def slow_milp(*args, **options):
        progress.cancel()
        released.wait(30)
        return solve(*args, **options)

    monkeypatch.setattr(partitioning, "milp", slow_milp)
    assert cheaper_partition(pool(2), SINGLES, seconds=60, progress=progress) is None
    released.set()
