"""What a reader made of a list, in counts that the window and the commands both show before anything is imported."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.model.shifts import Shift

MOST_NAMED = 8


class Topic(StrEnum):
    """A part of what was understood. They are shown in this order."""

    WITHOUT_HOURS = "without_hours"
    UNUSED = "unused_columns"
    SHIFTS = "shifts"
    LEFT_OUT = "left_out"
    STATUSES = "statuses"
    TOWNS = "towns"
    SHEETS = "sheets"


HEADINGS = {
    Topic.WITHOUT_HOURS: tr_later("Shifts that need their hours"),
    Topic.UNUSED: tr_later("Columns that are not used"),
    Topic.SHIFTS: tr_later("Shifts"),
    Topic.LEFT_OUT: tr_later("Left out"),
    Topic.STATUSES: tr_later("Statuses"),
    Topic.TOWNS: tr_later("Towns"),
    Topic.SHEETS: tr_later("Sheets"),
}


@dataclass
class Tally:
    """One line of what was understood, such as a shift or a reason to be left out, with its people."""

    topic: Topic
    label: str
    people: list[str] = field(default_factory=list)  # their names, or else their ids
    shift: Shift | None = None  # for a shift known only by name: what was answered, or a start for the answer
    rides: bool | None = None  # for a status: whether its people keep their seats

    @property
    def names(self) -> str:
        """The first few of its people."""
        return ", ".join([*self.people[:MOST_NAMED], *["…"] * (len(self.people) > MOST_NAMED)])

    @property
    def text(self) -> str:
        """The line as the commands print it."""
        text = f"{self.label}: {number(len(self.people))}" if self.people else self.label
        if self.rides is not None:
            outcome = tr("given a seat") if self.rides else tr("left out")
            return f"{text} ({outcome})"
        return f"{text} ({self.names})" if self.topic is Topic.LEFT_OUT else text


def by_topic(tallies: Iterable[Tally]) -> dict[Topic, list[Tally]]:
    """Group lines under the topics that have any, in order, with the most people first."""
    ordered = sorted(tallies, key=lambda tally: -len(tally.people))
    return {topic: lines for topic in Topic if (lines := [tally for tally in ordered if tally.topic is topic])}
