"""Remembers the network's answers, as an edit changes few of a plan's walks and legs."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from gisroute.geo.network import Fault, Network
from gisroute.geo.places import Kerb, LonLat, Path
from gisroute.geo.routing.traces.survey import Survey
from gisroute.geo.streets import Streets

MOST_REMEMBERED = 300_000
Walk = tuple[LonLat, Kerb]
Question = TypeVar("Question", bound=Hashable)
Answer = TypeVar("Answer")
_answers: WeakKeyDictionary[Network | Streets, dict[Hashable, dict[Any, Any]]] = WeakKeyDictionary()


def walks_m(network: Network, walks: Sequence[Walk]) -> list[float]:
    """Measure walks along the streets, in metres; one is infinite where there is no way."""
    return remembered(*network.footways, walks, lambda fresh: network.walk_metres(*zip(*fresh, strict=True)).tolist())


def faults_of(network: Network, legs: Sequence[Path]) -> list[list[Fault]]:
    """List where each leg breaks the rules of one view."""
    return remembered(network, "faults", legs, network.faults_of)


def surveys_of(network: Network, legs: Sequence[Path]) -> list[Survey]:
    """Describe how each leg uses the streets, which is the same in every view."""
    return remembered(network.base, "surveys", legs, network.surveys)


def can_stop_at(network: Network, kerbs: Sequence[Kerb]) -> list[bool]:
    """Tell whether a bus can reach each kerb in one view, and stop there."""
    return remembered(network, "stops", kerbs, lambda fresh: map(bool, network.can_stop_at(fresh)))


def remembered(
    owner: Network | Streets,
    topic: Hashable,
    questions: Sequence[Question],
    ask: Callable[[list[Question]], Iterable[Answer]],
) -> list[Answer]:
    """Answer questions on a topic, putting to `ask`, all at once, only those that are new to their owner."""
    topics = _answers.setdefault(owner, defaultdict(dict))
    if len(topics[topic]) > MOST_REMEMBERED:
        topics[topic] = {}  # not cleared, as another thread may be reading it
    known = topics[topic]
    if fresh := list(dict.fromkeys(question for question in questions if question not in known)):
        known.update(zip(fresh, ask(fresh), strict=True))
    return [known[question] for question in questions]
