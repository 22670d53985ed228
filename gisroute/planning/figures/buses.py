"""Counts the buses of each shift on its own, which is what the fleet's counts limit in a search."""

from collections import Counter
from collections.abc import Iterable

from gisroute.model.lines import Line
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction


def buses_needed(lines: Iterable[Line]) -> Counter[tuple[Shift, str]]:
    """Count the buses by shift and vehicle type: one a line, but a shift-change run takes one with no trip home."""
    ordinary, homeward = Counter[tuple[Shift, str]](), Counter[tuple[Shift, str]]()
    for line in lines:
        ordinary[line.shift, line.vehicle] += any(line.routes()) and not line.handover
        homeward[line.shift, line.vehicle] += line.route(Direction.OUTBOUND) is not None
    return ordinary | homeward
