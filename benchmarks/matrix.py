"""Times the street network on one city, with SciPy's Dijkstra as the matrix's peer.

    python -m benchmarks.matrix DATA [--city milan] [--stops 3000]

DATA holds cities/CITY/streets.osm.pbf, an OpenStreetMap extract. SciPy gets the plain junction graph of the same
streets, which knows nothing of turns, and building that graph is not timed. Times are wall seconds on all cores,
after compilation. Exits with 1 if a target is missed or a drive is shorter than it could be with no turn rules.
"""

import argparse
import sys
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import TypeVar

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.kernels import cores
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.network import Network
from gisroute.geo.osm.reader import read_osm
from gisroute.geo.places import Kerb
from gisroute.geo.streets import Streets
from gisroute.geo.views import View
from gisroute.model.fleet import usual_size
from gisroute.model.rules import SUITABLE_ROADS

LEAST_SPEED_UP = 3.0
CORRECTION_S = 1.0
ROUNDING_M = 1.0
PATHS = 200
COACH = View(SUITABLE_ROADS, size=usual_size(44))
Result = TypeVar("Result")


def timed(label: str, work: Callable[[], Result]) -> tuple[Result, float]:
    """Run some work, print its wall time, and return its result with the seconds."""
    started = time.perf_counter()
    result = work()
    seconds = time.perf_counter() - started
    print(f"{label:<58}{seconds:8.3f} s", flush=True)
    return result, seconds


def junction_graph(network: Network, starts: IntArray) -> tuple[csr_array, IntArray]:
    """Give the drivable streets from junction to junction, and the numbers there of some nodes that are kept too.

    The map also has nodes where a footpath crosses or a name changes; left in, they would slow the peer unfairly.
    """
    tail, is_open = network.streets.ends.ravel(), network.open_arcs
    roads = np.flatnonzero(np.repeat(is_open.reshape(-1, 2).any(axis=1), 2))
    degree = np.bincount(tail[roads])
    leaving_sum = np.bincount(tail[roads], roads).astype(int)
    kept = (degree > 0) & (degree != 2)
    kept[starts] = True
    first = np.flatnonzero(is_open & np.isin(tail, np.flatnonzero(kept)))
    last, metres = first.copy(), network.streets.metres[first // 2]
    while (unfinished := ~kept[tail[last ^ 1]] & is_open[last]).any():
        back = last[unfinished] ^ 1
        last[unfinished] = leaving_sum[tail[back]] - back
        metres[unfinished] += network.streets.metres[last[unfinished] // 2]
    number, chains = np.cumsum(kept) - 1, np.flatnonzero(is_open[last])
    chains = chains[np.argsort(metres[chains])]
    pairs, shortest = np.unique(number[tail[[first[chains], last[chains] ^ 1]]], axis=1, return_index=True)
    return csr_array((metres[chains[shortest]] + 1e-9, tuple(pairs)), shape=(kept.sum(),) * 2), number[starts]


def compare_matrices(streets: Streets, stops: FloatArray) -> bool:
    """Time a matrix against SciPy's, and tell whether it is fast enough and never too short."""
    network = Network(streets)
    coach = network.seen_as(COACH)
    matrix, ours_s = timed("Turn-aware matrix, building the network included", lambda: network.matrix(stops))
    timed("The same again", lambda: network.matrix(stops))
    timed("With a coach's weights, customising included", lambda: coach.weighted_matrix(stops))
    spots = network.locate(stops)
    graph, starts = junction_graph(network, streets.ends.ravel()[spots.arc])
    plain, peer_s = timed(
        f"SciPy's Dijkstra on {graph.shape[0]:,} junctions, without turns",
        lambda: dijkstra(graph, indices=starts)[:, starts],
    )
    at_least = plain - spots.along_m[:, None] + spots.along_m
    print(f"{peer_s / ours_s:.1f} times faster (target {LEAST_SPEED_UP:g})")
    return peer_s / ours_s >= LEAST_SPEED_UP and bool((matrix.metres >= at_least - ROUNDING_M).all())


def time_corrections(streets: Streets, kerbs: list[Kerb]) -> bool:
    """Time each correction from a new network to the first drive and walk on it, and tell whether all are quick."""
    start, end = kerbs[:2]
    slowest_s = 0.0
    for change in (Change.CLOSE, Change.LINK):
        network = Network(streets, [Correction("1", change, kerbs[2], points=(start.point, end.point))]).seen_as(COACH)

        def use(network: Network = network) -> object:
            return network.path(start, end), network.walk(start.point, start)

        slowest_s = max(slowest_s, timed(f"A correction ({change}) in effect (target {CORRECTION_S:g} s)", use)[1])
        timed("  and ready for matrices", network.prepare)
    return slowest_s <= CORRECTION_S


def main() -> int:
    """Run the benchmark, and return 1 if a target is missed."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--city", default="milan")
    parser.add_argument("--stops", type=int, default=3000)
    args = parser.parse_args()

    streets, _ = timed("Reading the map", lambda: read_osm(args.data / "cities" / args.city / "streets.osm.pbf"))
    network = Network(streets).seen_as(COACH)
    candidates = network.candidate_kerbs()
    stops = np.random.default_rng(1).permutation(candidates)[: args.stops]
    kerbs = [Kerb(*row) for row in stops.tolist()]
    pairs = list(pairwise(kerbs))[:PATHS]
    network.prepare()
    network.paths(pairs[:1])
    network.walk(kerbs[0].point, kerbs[0])
    network.walks_within(stops[:1, :2], kerbs[:1], 500)
    print(f"{args.city}: {len(streets):,} segments, {len(candidates):,} kerbs, {len(stops):,} stops, {cores()} cores")

    fast_enough = compare_matrices(streets.changed(), stops)
    paths, _ = timed(f"{len(pairs)} drives across the city", lambda: [network.path(*pair) for pair in pairs])
    timed("Checking them for faults", lambda: network.faults_of([path for path in paths if path]))
    timed(
        "The candidates within a 500 m walk of each stop", lambda: network.walks_within(stops[:, :2], candidates, 500)
    )
    return 0 if time_corrections(streets, kerbs) and fast_enough else 1


if __name__ == "__main__":
    sys.exit(main())
