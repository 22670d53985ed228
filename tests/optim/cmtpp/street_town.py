"""A town whose drives follow streets, so that they pass other stops."""

import math

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import shortest_path

from gisroute.optim.cmtpp.problem import CmtppProblem, Market, MatrixTravel
from gisroute.optim.cmtpp.state import Terms
from tests.optim.cmtpp.exact import fleet

SIDE = 12


def street_town(seed, riders=96, *, seats=8, homeward=(False,), uneven=True, size=1, **fields):
    """A grid with a stop at each corner and work near the middle. Riders can walk to the corners within a block."""
    random, corner = np.random.default_rng(seed), np.arange(SIDE**2).reshape(SIDE, SIDE)
    ends = np.hstack([[corner[:-1].ravel(), corner[1:].ravel()], [corner[:, :-1].ravel(), corner[:, 1:].ravel()]])
    ends = np.hstack([ends, ends[::-1]])
    blocks = 300 * size + uneven * random.integers(0, 3000 * size, ends.shape[1]) / 8
    place = np.concatenate([[0, corner[5, 6]], corner.ravel()])
    metres = shortest_path(sparse.csr_array((blocks, tuple(ends))))[np.ix_(place, place)]
    metres[0] = metres[:, 0] = 0
    xy, homes = np.argwhere(corner >= 0), random.uniform(0, SIDE - 1, (riders, 2))
    near = [2 + np.flatnonzero(np.linalg.norm(xy - home, axis=1) < 1.1) for home in homes]
    rows = [row for stops in near for _ in homeward for row in (stops, [1])]
    stop = np.concatenate(rows).astype(np.int32)
    defaults = {
        "fleet": fleet((seats, riders, 3000 * size, 1)),
        "campus_limit_s": (math.inf,) * len(homeward),
        "terms": Terms(dwell_stop_s=20, dwell_rider_s=5),
    }
    market = Market(np.cumsum([0, *map(len, rows)]), stop, np.zeros(len(stop), np.float32))
    return CmtppProblem(MatrixTravel(metres, metres / 8), market, work_stops=1, homeward=homeward, **defaults | fields)
