"""Chooses the sites on all cores: greedy starts from random seeds, then ruin, recreate and annealing."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.base.errors import InfeasibleError, InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.optim.control import Budget, Clock, in_parallel
from gisroute.optim.exact import exactly_summable
from gisroute.optim.opm.swaps import Clients, anneal, new_choice
from gisroute.optim.randomness import random_state
from gisroute.optim.record import BestRecord

MOST_SEEDS = 5  # random sites that a greedy start grows from
PATIENCE = 40  # coolings without a gain, after which the search starts afresh
CLEARED_SHARE = 0.7  # of the open sites, at most
TEMPERATURES = np.geomspace(0.025, 0.003, 5)  # in mean losses from opening one more site
SWEEPS = 4  # at each temperature


class Siting(NamedTuple):
    """A siting is the chosen sites, counted from 0, and what they are worth."""

    sites: list[int]
    value: float  # the sum of each client's distance to the nearest of them


def solve(
    distance: FloatArray,
    count: int,
    budget: Budget,
    progress: Progress | None = None,
    *,
    near: bool = False,
    serves: BoolArray | None = None,
    start: Sequence[int] = (),
    improved: Callable[[Siting], None] | None = None,
) -> Siting:
    """Choose the `count` rows of `distance[site, client]` that are farthest from the clients, or nearest if `near`.

    With `serves[site, need]`, each need must be served by a chosen site. `start` may be partial.
    `improved` is called on the search's threads, one call at a time. A cancel gives the best so far.
    """
    clock = Clock(budget, progress)
    _check(distance, count, serves, start)
    serves = np.ones((len(distance), 0), np.bool_) if serves is None else serves
    start = list(start)
    if not serves[start].any(axis=0).all():
        start = _covering_start(serves, count)
    if count == len(distance):
        return _siting(distance, np.arange(count))
    clients = _clients(distance, serves, near)
    record = BestRecord[IntArray](lambda sites: improved and improved(_siting(distance, sites)))
    workers = [_Worker(clients, count, clock, stream, record) for stream in range(budget.workers)]
    in_parallel(lambda worker: worker.search(start), workers)
    return _siting(distance, max(workers, key=lambda worker: worker.value).sites)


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
    """Find the fewest rows of `serves[site, need]` that serve every need. Each need must have a site."""
    from scipy.optimize import LinearConstraint, milp  # slow to import, and seldom needed

    ones = np.ones(len(serves))
    cover = LinearConstraint(np.unique(serves.T, axis=0).astype(float), lb=1)
    return np.flatnonzero(milp(ones, constraints=cover, integrality=ones).x > 0.5).tolist()


def _covering_start(serves: BoolArray, count: int) -> list[int]:
    if not serves.any(axis=0).all() or len(sites := fewest_serving(serves)) > count:
        raise InfeasibleError(tr("No {count} of the sites serve every need.", count=count))
    return sites


def _clients(distance: FloatArray, serves: BoolArray, near: bool) -> Clients:
    """A need is a client that wants a site near: 0 from those that serve it, and too far to bear from the rest."""
    unbearable = 1 + float(distance.max(axis=0).sum())
    table = np.hstack([distance, ~serves * unbearable]).T
    table = exactly_summable(table, unbearable * (1 + serves.shape[1]))
    weights = np.repeat([-1.0 if near else 1.0, -1.0], [distance.shape[1], serves.shape[1]])
    return Clients(table, weights, table.max(axis=1))


def _siting(distance: FloatArray, sites: IntArray) -> Siting:
    return Siting(sorted(sites.tolist()), float(distance[sites].min(axis=0).sum()))


class _Worker:
    def __init__(self, clients: Clients, count: int, clock: Clock, stream: int, record: BestRecord[IntArray]) -> None:
        self._clients, self._count, self._clock, self._record = clients, count, clock, record
        self._state = random_state(clock.budget.seed, stream)
        self._random = np.random.default_rng(self._state.copy())
        self._sweeps = 0
        self.sites: IntArray = np.arange(0)
        self.value = -math.inf

    def search(self, start: Sequence[int]) -> None:
        self._climb(start or self._seeds())
        while not self._is_spent():
            self._climb(self._seeds())

    def _is_spent(self) -> bool:
        return self._clock.spent(self._sweeps) >= 1

    def _climb(self, seeds: Sequence[int]) -> None:
        """Ruin, recreate and anneal, until that has long gained nothing."""
        sites, value = self._cooled(_least_nuisance_first(self._clients, np.array(seeds), np.arange(0)))
        failures = 0
        while failures < PATIENCE and not self._is_spent():
            new_sites, new_value = self._cooled(self._cleared_near_a_client(sites))
            failures = 0 if new_value > value else failures + 1
            if new_value >= value:
                sites, value = new_sites, new_value

    def _seeds(self) -> list[int]:
        count = min(self._count, int(self._random.integers(MOST_SEEDS)) + 1)
        return self._random.permutation(self._clients.distance.shape[1])[:count].tolist()

    def _cleared_near_a_client(self, sites: IntArray) -> IntArray:
        """Closing one site seldom gains, as the next is nearly as near; so close all those nearest to someone."""
        closing = min(1 + int(self._random.random() * CLEARED_SHARE * self._count), len(sites) - self._count)
        row = self._clients.distance[self._random.integers(len(self._clients.distance))]
        by_distance = sites[np.argsort(row[sites[: self._count]], kind="stable")]
        return _least_nuisance_first(self._clients, by_distance[closing:], by_distance[:closing])

    def _cooled(self, sites: IntArray) -> tuple[IntArray, float]:
        self._clock.progress.report(tr("Searching for the best sites"), self._clock.spent(self._sweeps))
        choice = new_choice(self._clients, sites, self._count, self._state)
        anneal(self._clients, choice, 0.0, 0)
        mean_loss = float(np.maximum(-self._clients.weight[0] * choice.opening[sites[self._count :]], 0).mean())
        for temperature in TEMPERATURES:
            if self._is_spent():
                break
            anneal(self._clients, choice, mean_loss * temperature, SWEEPS)
            self._sweeps += SWEEPS
        if choice.best_value[0] > self.value:
            self.sites, self.value = choice.best_sites[: self._count], float(choice.best_value[0])
            self._record.offer(self.sites, -self.value)
        return choice.best_sites, float(choice.best_value[0])


def _least_nuisance_first(clients: Clients, kept: IntArray, banned: IntArray) -> IntArray:
    """Order the sites: those kept, the others by how little each would add to their nuisance, and those banned."""
    nearest = clients.distance[:, kept].min(axis=1, keepdims=True, initial=np.inf)
    value = np.einsum("c,cs->s", clients.weight, np.minimum(clients.distance, nearest))
    value[kept], value[banned] = np.inf, -np.inf
    return np.argsort(-value, kind="stable")
