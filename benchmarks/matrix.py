"""Times the street network on one city, with OSRM's table service and SciPy's Dijkstra as the matrix's peers.

    python -m benchmarks.matrix DATA [--city milan] [--stops 3000] [--osrm PYTHON | --no-osrm]

DATA holds cities/CITY/streets.osm.pbf, an OpenStreetMap extract. Times are wall seconds on all cores, after
compilation. Exits with 1 if a target is missed or a drive is shorter than it could be with no turn rules.

OSRM and gisroute each start a new process, read that file, prepare it, and give seconds and metres between the same
directed stops. Both know turn rules; OSRM drives a car and gisroute a coach. OSRM runs both of its algorithms, and the
quicker counts. It needs `pip install osrm-bindings` on Python 3.12 or later, which --osrm may name.

SciPy gets the plain junction graph of the same streets, which knows nothing of turns. Neither building that graph nor
reading the file is timed there.
"""

import argparse
import json
import multiprocessing
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, TypeVar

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
OSRM_PEER = Path(__file__).parent / "peers" / "osrm_peer.py"
OSRM_ALGORITHMS = ("CH", "MLD")
COMPARED_ROWS = 10
MOST_UNLIKE = 0.15  # in the median drive's length; more means that the two did not answer the same question
Result = TypeVar("Result")


class Table(NamedTuple):
    """Holds the wall seconds from a map's file to a matrix, and the metres of that matrix's first rows."""

    preparation_s: float
    query_s: float
    metres: FloatArray

    @property
    def total_s(self) -> float:
        """The seconds of both steps."""
        return self.preparation_s + self.query_s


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


def _from_the_file(path: Path, stops: FloatArray) -> tuple[float, FloatArray]:
    coach = Network(read_osm(path)).seen_as(COACH)
    coach.weighted_matrix(stops[:COMPARED_ROWS])  # builds the hierarchy
    started = time.perf_counter()
    metres = coach.weighted_matrix(stops).metres
    return time.perf_counter() - started, metres[:COMPARED_ROWS]


def our_table(path: Path, stops: FloatArray) -> Table:
    """Time a coach's matrix in a new process, so that importing and loading the kernels count as preparation."""
    started = time.perf_counter()
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        query_s, metres = pool.submit(_from_the_file, path, stops).result()
        return Table(time.perf_counter() - started - query_s, query_s, metres)


def osrm_table(python: str, path: Path, stops: FloatArray, algorithm: str) -> tuple[str, Table]:
    """Time OSRM with one of its algorithms, and give its name with the figures."""
    with tempfile.TemporaryDirectory() as folder:
        listed = Path(folder, "stops.json")
        listed.write_text(json.dumps(stops.tolist()), "utf-8")
        command = [python, OSRM_PEER, path, listed, algorithm, f"--cores={cores()}"]
        found = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    table = Table(found["preparation_s"], found["query_s"], np.array(found["metres"], float)[:COMPARED_ROWS])
    return f"OSRM {found['version']}, {algorithm}", table


def compare_with_osrm(python: str, path: Path, stops: FloatArray) -> bool:
    """Print the times in Markdown, and tell whether ours is quicker in all than OSRM's best, for like drives."""
    ours = our_table(path, stops)
    peers = dict(osrm_table(python, path, stops, algorithm) for algorithm in OSRM_ALGORITHMS)
    print("\n| | Preparation | Query | In all |\n|---|---|---|---|")
    for name, table in ({"gisroute": ours} | peers).items():
        print(f"| {name} | {table.preparation_s:.1f} s | {table.query_s:.2f} s | {table.total_s:.1f} s |")
    name, best = min(peers.items(), key=lambda peer: peer[1].total_s)
    both = np.isfinite(ours.metres) & (best.metres > 0)
    length = float(np.median(ours.metres[both] / best.metres[both]))
    print(f"\n{best.total_s / ours.total_s:.1f} times as fast in all as {name} (target: over 1)")
    print(f"Both find {both.mean():.1%} of the drives compared, and our median one is {length:.2f} of OSRM's length\n")
    return ours.total_s < best.total_s and abs(length - 1) <= MOST_UNLIKE


def has_osrm(python: str) -> bool:
    """Tell whether a Python can import OSRM's bindings."""
    try:
        return subprocess.run([python, "-c", "import osrm"], capture_output=True, check=False).returncode == 0
    except OSError:
        return False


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
    parser.add_argument("--osrm", default=sys.executable, metavar="PYTHON", help="a Python that has osrm-bindings")
    parser.add_argument("--no-osrm", action="store_true", help="leave out that peer, and its target")
    args = parser.parse_args()
    if not (args.no_osrm or has_osrm(args.osrm)):
        parser.error(f"{args.osrm} has no osrm-bindings: name a Python that has with --osrm, or give --no-osrm")

    path = args.data / "cities" / args.city / "streets.osm.pbf"
    streets, _ = timed("Reading the map", lambda: read_osm(path))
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
    fast_enough &= args.no_osrm or compare_with_osrm(args.osrm, path, stops)
    paths, _ = timed(f"{len(pairs)} drives across the city", lambda: [network.path(*pair) for pair in pairs])
    timed("Checking them for faults", lambda: network.faults_of([path for path in paths if path]))
    timed(
        "The candidates within a 500 m walk of each stop", lambda: network.walks_within(stops[:, :2], candidates, 500)
    )
    return 0 if time_corrections(streets, kerbs) and fast_enough else 1


if __name__ == "__main__":
    sys.exit(main())
