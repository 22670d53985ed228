"""Matches the hours in a staff list to the project's shifts, and notices when HR has moved a whole shift."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from gisroute.base.folding import plain
from gisroute.model.project import Project
from gisroute.model.shifts import Shift
from gisroute.model.staff import Direction
from gisroute.planning.edits.shifts import with_shift_changed
from gisroute.planning.staff.changes import ShiftMove
from gisroute.planning.staff.entries import StaffEntry
from gisroute.planning.staff.seats import retimed, suited_trips

LEAST_SHARE_MOVING = 0.25  # of all a shift's people, so that a list of a few of them cannot move it


def with_known_shifts(project: Project, entries: Sequence[StaffEntry]) -> list[StaffEntry]:
    """Complete each listed shift with the name, days and rota that the project knows and the list leaves out."""
    people = Counter(one.shift for one in project.employees.values() if one.active)
    by_hours, names = defaultdict(list), {plain(shift.name) for shift in project.shifts}
    for shift in sorted(project.shifts, key=lambda one: -people[one]):
        by_hours[shift.hours].append(shift)

    def completed(entry: StaffEntry) -> StaffEntry:
        listed, known = entry.employee.shift, project.employees.get(entry.employee.id)
        if known and "shift" not in entry.stated:
            return entry
        if known and not entry.has_hours:
            listed = known.shift._replace(days=listed.days, present=listed.present)
        elif known and not entry.has_days:
            listed = listed._replace(days=known.shift.days, present=known.shift.present)
        options = [*([known.shift] if known else []), *by_hours[listed.hours]]
        shift = next((one for one in options if _fits(one, listed, entry.has_days, names)), listed)
        return entry._replace(employee=replace(entry.employee, shift=shift), has_hours=True)

    return list(map(completed, entries))


def moved_shifts(project: Project, entries: Sequence[StaffEntry]) -> tuple[ShiftMove, ...]:
    """Find the shifts most of whose people the list gives the same new hours or days.

    Two shifts are never merged, as no later list could part their lines again. Nor does a shift move whose lines
    mostly carry people of other hours.
    """
    listed = {
        one.id: one.shift if "shift" in entry.stated else known.shift
        for entry in with_known_shifts(project, entries)
        if (known := project.employees.get((one := entry.employee).id)) and known.active
    }
    moves = [move for move in _majorities(project, listed) if _serves_riders(project, move, listed)]
    while True:
        taken, possible = {*project.shifts} - {move.old for move in moves}, []
        for move in moves:
            if move.new not in taken:
                taken.add(move.new)
                possible.append(move)
        if possible == moves:
            return tuple(moves)
        moves = possible


def with_shifts_moved(project: Project, moves: Sequence[ShiftMove]) -> Project:
    """Move several shifts at once. Each goes by a passing name, so that two may exchange their hours."""
    passing = [move.new._replace(name=f"\0{at}") for at, move in enumerate(moves)]
    for move, between in zip(moves, passing, strict=True):
        project = with_shift_changed(project, move.old, between)
    for move, between in zip(moves, passing, strict=True):
        project = with_shift_changed(project, between, move.new)
    return project


def _fits(known: Shift, listed: Shift, has_days: bool, names: set[str]) -> bool:
    """Tell whether a listed shift is a known one. HR may have another name for it than the engineer has."""
    name = plain(listed.name)
    return (
        known.hours == listed.hours
        and (name in ("", plain(known.name)) or (bool(known.name) and name not in names))
        and (not has_days or (known.days, known.present) == (listed.days, listed.present))
    )


def _majorities(project: Project, listed: Mapping[str, Shift]) -> Iterator[ShiftMove]:
    """Yield the move that most of each shift's listed people make, from the largest shift down."""
    people, known = Counter(one.shift for one in project.employees.values() if one.active), set(project.shifts)
    going: dict[Shift, Counter[Shift]] = defaultdict(Counter)
    for key, shift in listed.items():
        going[project.employees[key].shift][shift] += 1
    for old, everyone in people.most_common():
        for new, count in going[old].most_common(1):
            transfer = old.name and new.name and plain(old.name) != plain(new.name) and old.hours != new.hours
            most = 2 * count > going[old].total() and count >= LEAST_SHARE_MOVING * everyone
            if new != old and most and not transfer:
                yield ShiftMove(old, new if new.name or new in known else new._replace(name=old.name))


def _serves_riders(project: Project, move: ShiftMove, listed: Mapping[str, Shift]) -> bool:
    rules = project.scenario.rules
    lines = [line for line in project.scenario.lines.values() if move.old in map(line.shift_of, Direction)]
    moved = (retimed(project, line, *move) for line in lines)
    return sum(suited_trips(rules, line, listed) for line in moved) >= sum(
        suited_trips(rules, line, listed) for line in lines
    )
