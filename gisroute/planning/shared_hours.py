"""Decides who can share a bus although their working hours differ.

A route is timed for one shift. Others may ride it if it brings them in no earlier, or takes them home no later, than
the scenario's margins allow, and runs on all their days. The two directions are judged apart.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from gisroute.base.formatting import DAY_S
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.model.rules import Rules
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction

SHARE_OF_A_CAMPUS_MARGIN = 0.5  # where a bus may call at several workplaces, the rest is left for that


def wait_s(own: Shift, timed: Shift, direction: Direction) -> int:
    """Give the extra seconds that someone of one shift spends at work by riding a route that is timed for another."""
    return (own.start_s - timed.start_s if direction is Direction.INBOUND else timed.end_s - own.end_s) % DAY_S


def allowed_wait_s(rules: Rules, direction: Direction) -> float:
    """Give the seconds of a direction's margin that are left after the time between bus and desk."""
    margin_min = rules.arrival_margin_min if direction is Direction.INBOUND else rules.departure_margin_min
    return 60 * max(0.0, margin_min - rules.lead_min)


def suits(rules: Rules, own: Shift, timed: Shift, direction: Direction, share: float = 1.0) -> bool:
    """Tell whether a route that is timed for one shift serves someone of another, within a share of the margin."""
    if own == timed:
        return True
    wait = wait_s(own, timed, direction)
    if wait > share * allowed_wait_s(rules, direction) or own.present > timed.present:
        return False
    apart_s = own.start_s - wait - timed.start_s if direction is Direction.INBOUND else own.end_s + wait - timed.end_s
    return {(day + apart_s // DAY_S) % 7 for day in own.days} <= set(timed.days)


def line_suits(project: Project, line: Line, own: Shift, direction: Direction) -> bool:
    """Tell whether a line's route in a direction runs at hours that serve someone of a shift."""
    return suits(project.scenario.rules, own, line.shift_of(direction), direction)


def waves(project: Project, people: Mapping[Shift, int], direction: Direction) -> dict[Shift, Shift]:
    """Gather shifts, given with their head counts, into those that travel together, the largest gathering first.

    Gives for each shift the one that its wave is timed for. Shifts of other days or another speed factor stay apart.
    """
    rules, waiting, found = project.scenario.rules, dict(sorted(people.items())), dict[Shift, Shift]()
    share = SHARE_OF_A_CAMPUS_MARGIN if len(project.workplaces) > 1 else 1.0

    def kind(shift: Shift) -> tuple[float, ...]:
        return len(shift.days), shift.present, rules.speed_factor(shift)

    followers = {
        timed: [own for own in waiting if kind(own) == kind(timed) and suits(rules, own, timed, direction, share)]
        for timed in waiting
    }
    while waiting:
        timed = max(waiting, key=lambda one: (sum(waiting.get(own, 0) for own in followers[one]), waiting[one]))
        found |= {own: timed for own in followers[timed] if waiting.pop(own, None) is not None}
    return found


def timed_for(rules: Rules, line: Line, shifts: Mapping[Direction, Collection[Shift]]) -> Line:
    """Time a line for its riders, whose shifts are given by direction: for the earliest start and the latest end.

    A direction whose riders no one shift would suit keeps its time.
    """
    best = {way: _suiting_all(rules, own, way) or line.shift_of(way) for way, own in shifts.items() if own}
    inbound = best.get(Direction.INBOUND) or best.get(Direction.OUTBOUND) or line.shift
    return with_timing(line, inbound, best.get(Direction.OUTBOUND, inbound))


def with_timing(line: Line, inbound: Shift, outbound: Shift) -> Line:
    """Give the line with its two routes timed for these shifts."""
    return replace(line, shift=inbound, outbound_shift=None if outbound == inbound else outbound)


def on_the_road_with(rules: Rules, lines: Iterable[Line], timed: Mapping[Direction, Shift]) -> list[Line]:
    """Pick the lines that have a route within the margin of these times, so that their buses cannot serve them."""
    return [
        line
        for line in lines
        if any(
            suits(rules, timed[way], line.shift_of(way), way) or suits(rules, line.shift_of(way), timed[way], way)
            for way, _ in line.routes()
            if way in timed
        )
    ]


def _suiting_all(rules: Rules, shifts: Collection[Shift], direction: Direction) -> Shift | None:
    counts = Counter(sorted(shifts))
    return next(
        (one for one, _ in counts.most_common() if all(suits(rules, own, one, direction) for own in counts)), None
    )
