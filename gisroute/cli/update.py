"""`gisroute update` reads a new staff list into a project, and repairs the open scenario."""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING

from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.cli.address_flags import add_address_flags, print_towns, with_address_flags
from gisroute.cli.list_flags import add_list_flags, read_list, understood_json
from gisroute.cli.options import add_budget, add_json, add_project, budget_of, print_json

if TYPE_CHECKING:
    from gisroute.files.tables.forms import Reading
    from gisroute.model.editing import Edit
    from gisroute.model.project import Project
    from gisroute.planning.staff.changes import StaffChanges
    from gisroute.planning.staff.entries import StaffEntry

MOST_NAMED = 30


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments and flags."""
    add_project(parser)
    parser.add_argument("employees", type=Path, metavar="EMPLOYEES", help=tr("the new, complete staff list"))
    parser.add_argument("--dry-run", action="store_true", help=tr("show the changes, and write nothing"))
    add_list_flags(parser)
    add_address_flags(parser)
    add_budget(parser, seconds=5)
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    """Import the list, repair the plan, store both in one transaction, and print what changed."""
    from gisroute.cli.summary import summary_json, summary_text
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.staff import STAFF
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.planning.optimise.requests import repair_plan
    from gisroute.planning.staff.changes import keeping_a_copy

    budget = budget_of(args)
    with ProjectFile(args.project, read_only=args.dry_run) as file:
        before = file.project
        if not args.dry_run:
            file.require_writable()  # now, and not after the search
        staff = read_list(STAFF, args.employees, args, before.streets, before.shifts, remember=not args.dry_run)
        with terminal_progress() as progress:
            edit, changes = _imported(before, staff.records, args, progress)
            imported = edit.after
            if changes.affect_plan and not imported.scenario.published_from:
                edit = replace(edit, after=repair_plan(imported, budget, progress).after)
        disturbed = _disturbed(imported, edit.after, changes)
        edit, changes = keeping_a_copy(edit, changes, disturbed)
        if not args.dry_run and edit.after is not before:
            file.require_backup()  # a command has no Undo
            file.save(before, edit.after)
    print_towns(edit.after)
    waiting = list(_shifts_without_hours(staff))
    if args.json:
        sys.stderr.writelines(f"{note}\n" for note in waiting)
        moves = [{"from": old.label, "to": new.label} for old, new in changes.shifts_moved]
        facts = {"shifts_moved": moves, "others_changed": disturbed, "dry_run": args.dry_run}
        print_json(summary_json(edit.after) | asdict(changes) | facts | {"list": understood_json(staff)})
        return 0
    _print_changes(edit.after, changes, len(disturbed))
    print(summary_text(edit.after), *waiting, sep="\n")
    if args.dry_run:
        print(tr("This was a dry run: nothing was written."))
    return 0


def _shifts_without_hours(staff: "Reading[StaffEntry]") -> Iterator[str]:
    """One new name must not hold up the week's joiners and leavers, but its people may be on the wrong bus."""
    from gisroute.files.tables.understanding import Topic, by_topic

    for tally in by_topic(staff.tallies).get(Topic.WITHOUT_HOURS, ())[:MOST_NAMED]:
        yield tr_count(
            len(tally.people),
            'The shift "{name}", of {count} person, has no hours. Anyone who had a shift keeps it, and a newcomer has '
            'no route. Run this again with --shift-hours "{name}=07:30-16:30", giving its own hours.',
            'The shift "{name}", of {count} people, has no hours. Those who had a shift keep it, and newcomers have '
            'no route. Run this again with --shift-hours "{name}=07:30-16:30", giving its own hours.',
            name=tally.label,
        )


def _imported(
    project: "Project", entries: list["StaffEntry"], args: argparse.Namespace, progress: Progress
) -> tuple["Edit", "StaffChanges"]:
    """Apply the address flags and then the list, as one edit from the plan that a copy would keep."""
    from gisroute.planning.staff.changes import changes_between
    from gisroute.planning.staff.importing import import_staff
    from gisroute.planning.staff.listed_shifts import with_shifts_moved

    edit, changes = import_staff(with_address_flags(project, args, progress), entries, progress)
    retimed = with_shifts_moved(project, changes.shifts_moved)
    return replace(edit, before=retimed), replace(changes, moved=changes_between(project, edit.after).moved)


def _disturbed(imported: "Project", repaired: "Project", changes: "StaffChanges") -> list[str]:
    """List those whose own records stayed the same, but whom the repair gave another line or stop, or none."""
    from gisroute.planning.figures.comparison import Outcome, compare

    expected = {*changes.moved, *changes.rescheduled}
    return [
        effect.employee.id
        for effect in compare(imported, repaired).effects
        if effect.employee.id not in expected
        and (effect.line_changed or effect.stop_changed or effect.outcome is Outcome.LOSES_ROUTE)
    ]


def _print_changes(project: "Project", changes: "StaffChanges", disturbed: int) -> None:
    for heading, ids in changes.headings():
        names = [project.employees[key].label for key in ids[:MOST_NAMED]] + ["…"] * (len(ids) > MOST_NAMED)
        print(f"{heading}: {', '.join(names)}")
    for note in changes.notes():
        print(note)
    if changes.affect_plan:
        print(tr("Others whose line or stop changed: {count}", count=disturbed))
    elif not changes.shifts_moved:
        print(tr("Nobody joined, left or moved, so the plan stays as it is."))
