"""Questions to the network whose answers are remembered, as an edit changes few of a plan's walks and legs."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from gisroute.geo.network import Fault, Network
from gisroute.geo.places import Kerb, LonLat, Path

MOST_REMEMBERED = 300_000
Walk = tuple[LonLat, Kerb]
Question = TypeVar("Question", bound=Hashable)
Answer = TypeVar("Answer")
_answers: WeakKeyDictionary[Network, dict[str, dict[Any, Any]]] = WeakKeyDictionary()


def walks_m(network: Network, walks: Sequence[Walk]) -> list[float]:
    """Along the streets; infinite where there is no way."""
    return _remembered(network, "walks", walks, lambda fresh: network.walk_metres(*zip(*fresh, strict=True)).tolist())


def faults_of(network: Network, legs: Sequence[Path]) -> list[list[Fault]]:
    return _remembered(network, "faults", legs, network.faults_of)


def can_stop_at(network: Network, kerbs: Sequence[Kerb]) -> list[bool]:
    return _remembered(network, "stops", kerbs, lambda fresh: map(bool, network.can_stop_at(fresh)))


def _remembered(
    network: Network, topic: str, questions: Sequence[Question], ask: Callable[[list[Question]], Iterable[Answer]]
) -> list[Answer]:
    topics = _answers.setdefault(network, defaultdict(dict))
    if len(topics[topic]) > MOST_REMEMBERED:
        topics[topic] = {}  # not cleared, as another thread may be reading it
    known = topics[topic]
    if fresh := list(dict.fromkeys(question for question in questions if question not in known)):
        known.update(zip(fresh, ask(fresh), strict=True))
    return [known[question] for question in questions]
