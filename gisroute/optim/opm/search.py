"""Chooses the sites on all cores: tabu searches from noisy greedy starts, and from shaken copies of the best."""

import math
import threading
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.optim.control import Budget, Clock, in_parallel
from gisroute.optim.exact import exactly_summable
from gisroute.optim.opm.swaps import Clients, new_choice, take_steps
from gisroute.optim.randomness import random_state

PATIENCE = 1_000  # steps without a gain, after which a tabu search starts again
SHAKEN_SHARE = 0.3
BATCH_WORK = 40_000_000  # in cells of the table: a few hundredths of a second between looks at the clock


class Siting(NamedTuple):
    sites: list[int]
    value: float  # the sum of each client's distance to the nearest of them


def solve(
    distance: FloatArray,
    count: int,
    budget: Budget,
    progress: Progress | None = None,
    *,
    serves: BoolArray | None = None,
    start: Sequence[int] = (),
    improved: Callable[[Siting], None] | None = None,
) -> Siting:
    """The best `count` rows of `distance[site, client]`. A cancel gives the best so far.

    With `serves[site, need]`, each need must be served by a chosen site. `start` may be partial.
    `improved` is called on the search's threads, one call at a time.
    """
    clock = Clock(budget, progress)
    _check(distance, count, serves, start)
    serves = np.ones((len(distance), 0), np.bool_) if serves is None else serves
    if not serves[list(start)].any(axis=0).all():
        start = _covering_start(serves, count)
    if count == len(distance):
        return _siting(distance, np.arange(count))
    clients, lock, record = _clients(distance, serves), threading.Lock(), -math.inf

    def announce(sites: IntArray, value: float) -> None:
        nonlocal record
        with lock:
            if improved and value > record:
                record = value
                improved(_siting(distance, sites[:count]))

    found = in_parallel(lambda stream: _search(clients, count, start, clock, stream, announce), range(budget.workers))
    return _siting(distance, max(found, key=lambda result: result[1])[0][:count])


def _check(distance: FloatArray, count: int, serves: BoolArray | None, start: Sequence[int]) -> None:
    if distance.ndim != 2 or not distance.size or not (np.isfinite(distance) & (distance >= 0)).all():
        raise InputError(tr("Distances must be a table of numbers, none below zero."))
    if not 1 <= count <= len(distance):
        raise InfeasibleError(
            tr("{count} sites cannot be chosen among {sites}. Ask for 1 to {sites}.", count=count, sites=len(distance))
        )
    if serves is not None and (serves.ndim != 2 or len(serves) != len(distance)):
        raise InputError(tr("The table of needs must have one row for each site."))
    if not len(set(start)) == len(start) <= count or not all(0 <= site < len(distance) for site in start):
        raise InputError(tr("A start lists at most {count} different sites, numbered from 0.", count=count))


def fewest_serving(serves: BoolArray) -> list[int]:
    """The fewest rows of `serves[site, need]` that serve every need. Each need must have a site."""
    from scipy.optimize import LinearConstraint, milp  # slow to import, and seldom needed

    ones = np.ones(len(serves))
    cover = LinearConstraint(np.unique(serves.T, axis=0).astype(float), lb=1)
    return np.flatnonzero(milp(ones, constraints=cover, integrality=ones).x > 0.5).tolist()


def _covering_start(serves: BoolArray, count: int) -> list[int]:
    if not serves.any(axis=0).all() or len(sites := fewest_serving(serves)) > count:
        raise InfeasibleError(tr("No {count} of the sites serve every need.", count=count))
    return sites


def _clients(distance: FloatArray, serves: BoolArray) -> Clients:
    """A need is a client that wants a site near: 0 from those that serve it, and too far to bear from the rest."""
    unbearable = 1 + float(distance.max(axis=0).sum())
    table = np.hstack([distance, ~serves * unbearable]).T
    table = exactly_summable(table, unbearable * (1 + serves.shape[1]))
    return Clients(table, np.repeat([1.0, -1.0], [distance.shape[1], serves.shape[1]]), table.max(axis=1))


def _siting(distance: FloatArray, sites: IntArray) -> Siting:
    return Siting(sorted(sites.tolist()), float(distance[sites].min(axis=0).sum()))


def _search(
    clients: Clients,
    count: int,
    start: Sequence[int],
    clock: Clock,
    stream: int,
    announce: Callable[[IntArray, float], None],
) -> tuple[IntArray, float]:
    state = random_state(clock.budget.seed, stream)
    random = np.random.default_rng(state.copy())
    batch = min(250, 1 + BATCH_WORK // clients.distance.size)
    best_sites, best_value, steps = np.arange(0), -math.inf, 0
    sites = _greedy_start(clients, start, random)
    while True:
        choice, step, last_gain = new_choice(clients, sites, count, state), 0, 0
        while step - last_gain < PATIENCE:
            before = choice.best_value[0]
            take_steps(clients, choice, step, batch)
            step, steps = step + batch, steps + batch
            if choice.best_value[0] > before:
                last_gain = step
            if choice.best_value[0] > best_value:
                best_sites, best_value = choice.best_sites.copy(), float(choice.best_value[0])
                announce(best_sites, best_value)
            if clock.spent(steps) >= 1:
                return best_sites, best_value
        sites = _shaken(best_sites, count, random) if random.random() < 0.5 else _greedy_start(clients, (), random)


def _greedy_start(clients: Clients, start: Sequence[int], random: np.random.Generator) -> IntArray:
    """All sites, in the order of how little they would add to the nuisance of `start` or of a few random sites."""
    sites = clients.distance.shape[1]
    seeds = list(start) or random.choice(sites, min(sites, int(random.integers(1, 6))), replace=False).tolist()
    nearest = clients.distance[:, seeds].min(axis=1, keepdims=True)
    value = (np.minimum(clients.distance, nearest) * clients.weight[:, None]).sum(axis=0)
    value[seeds] = np.inf
    return np.argsort(-value, kind="stable")


def _shaken(sites: IntArray, count: int, random: np.random.Generator) -> IntArray:
    swaps = min(1 + int(random.random() * SHAKEN_SHARE * count), len(sites) - count)
    old, new = random.permutation(count)[:swaps], count + random.permutation(len(sites) - count)[:swaps]
    shaken = sites.copy()
    shaken[old], shaken[new] = sites[new], sites[old]
    return shaken
