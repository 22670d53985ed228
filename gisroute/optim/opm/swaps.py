"""Anneals over swaps of an open site for a closed one, with the gain of every swap kept up to date.

Opening `new` and closing `old` gains `opening[new] + closing[old, new]`. A swap changes the nearest two sites of
few clients, and only their shares of those tables are taken out and put back.
"""

from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.kernels import inner_kernel, kernel
from gisroute.optim.randomness import RandomState, below, tolerated_worsening

NO_SITE = -1


class Clients(NamedTuple):
    """The clients hold their distances to every site, and whether each wants the sites far or near."""

    distance: FloatArray  # [client, site]
    weight: FloatArray  # 1, or -1 for a client that wants a site near
    farthest: FloatArray  # stands in for the second nearest site when only one is open


class OpenSites(NamedTuple):
    """The open sites are the state of one search, with the tables that give each swap's gain."""

    sites: IntArray  # the open ones first
    open_count: int
    first: IntArray  # by client: the place in `sites` of the nearest open one
    second: IntArray
    first_distance: FloatArray
    second_distance: FloatArray
    opening: FloatArray  # by site
    closing: FloatArray  # [place in `sites`, site]
    best_sites: IntArray
    best_value: FloatArray  # one number
    random: RandomState


def new_choice(clients: Clients, sites: IntArray, count: int, random: RandomState) -> OpenSites:
    """Make a state with the first `count` of `sites` open. The first call of `anneal` fills its tables."""
    people, size = clients.distance.shape
    return OpenSites(
        sites=sites.astype(np.int64),
        open_count=count,
        first=np.full(people, NO_SITE, np.int64),
        second=np.full(people, NO_SITE, np.int64),
        first_distance=np.zeros(people),
        second_distance=np.zeros(people),
        opening=np.zeros(size),
        closing=np.zeros((count, size)),
        best_sites=sites.astype(np.int64),
        best_value=np.full(1, -np.inf),
        random=random,
    )


@inner_kernel
def _count_client(clients: Clients, choice: OpenSites, client: int, weight: float) -> None:
    row, opening, closing = clients.distance[client], choice.opening, choice.closing[choice.first[client]]
    first, gap = choice.first_distance[client], choice.second_distance[client] - choice.first_distance[client]
    for site in range(len(row)):
        farther = row[site] - first
        nearer = farther if farther < 0 else 0.0
        opening[site] += weight * nearer
        closing[site] += weight * ((farther if farther < gap else gap) - nearer)


@inner_kernel
def _assign(clients: Clients, choice: OpenSites, client: int) -> None:
    first, second, least, next_least = NO_SITE, NO_SITE, np.inf, np.inf
    for place in range(choice.open_count):
        distance = clients.distance[client, choice.sites[place]]
        if distance < least:
            first, second, least, next_least = place, first, distance, least
        elif distance < next_least:
            second, next_least = place, distance
    choice.first[client], choice.second[client] = first, second
    choice.first_distance[client], choice.second_distance[client] = least, min(next_least, clients.farthest[client])
    _count_client(clients, choice, client, clients.weight[client])


@inner_kernel
def _swap(clients: Clients, choice: OpenSites, old: int, new: int) -> None:
    """Close one site and open another, both given as places in `choice.sites`."""
    opened = choice.sites[new]
    choice.sites[old], choice.sites[new] = opened, choice.sites[old]
    for client in range(len(clients.weight)):
        lost = choice.first[client] == old or choice.second[client] == old
        if lost or clients.distance[client, opened] < choice.second_distance[client]:
            _count_client(clients, choice, client, -clients.weight[client])
            _assign(clients, choice, client)


@inner_kernel
def _keep(choice: OpenSites, value: float) -> None:
    choice.best_value[0] = value
    for place in range(len(choice.sites)):
        choice.best_sites[place] = choice.sites[place]


@kernel
def anneal(clients: Clients, choice: OpenSites, temperature: float, sweeps: int) -> None:
    """Make sweeps in which each open site tries the closed ones until a swap is accepted. Some site must be closed."""
    value = 0.0
    for client in range(len(clients.weight)):
        if choice.first[client] == NO_SITE:
            _assign(clients, choice, client)
        value += clients.weight[client] * choice.first_distance[client]
    if value > choice.best_value[0]:
        _keep(choice, value)
    closed = len(choice.sites) - choice.open_count
    for _ in range(sweeps):
        for old in range(choice.open_count):
            least, new = (
                -tolerated_worsening(choice.random, temperature),
                choice.open_count + below(choice.random, closed),
            )
            for _ in range(closed):
                new = new + 1 if new + 1 < len(choice.sites) else choice.open_count
                gain = choice.opening[choice.sites[new]] + choice.closing[old, choice.sites[new]]
                if gain >= least:
                    _swap(clients, choice, old, new)
                    value += gain
                    if value > choice.best_value[0]:
                        _keep(choice, value)
                    break
