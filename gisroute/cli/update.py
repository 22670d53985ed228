"""`gisroute update`"""

import argparse
from dataclasses import asdict
from pathlib import Path

from gisroute.base.language import tr
from gisroute.cli.options import add_budget, add_json, add_project, budget_of, print_json
from gisroute.cli.problems import print_problems

MOST_NAMED = 30


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("employees", type=Path, metavar="EMPLOYEES", help=tr("the new, complete staff list"))
    add_budget(parser, seconds=5)
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.summary import summary_json, summary_text
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.staff import read_staff
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.planning.figures.comparison import Outcome, compare
    from gisroute.planning.optimise.requests import repair_plan
    from gisroute.planning.staff.importing import import_staff

    budget = budget_of(args)
    with ProjectFile(args.project) as file:
        before = file.project
        if file.read_only:
            file.save(before, before)  # refuses now, and not after the search
        staff = read_staff(args.employees, before.streets)
        print_problems(staff)
        with terminal_progress() as progress:
            imported, changes = import_staff(before, staff.records, progress)
            after = repair_plan(imported.after, budget, progress).after if changes.affect_plan else imported.after
        file.save(before, after)
        disturbed = [
            effect.employee.id
            for effect in compare(imported.after, after).effects
            if effect.line_changed or effect.stop_changed or effect.outcome is Outcome.LOSES_ROUTE
        ]
    if args.json:
        print_json(summary_json(after) | asdict(changes) | {"others_changed": disturbed})
        return 0
    for heading, ids in changes.headings():
        names = [after.employees[key].label for key in ids[:MOST_NAMED]] + ["…"] * (len(ids) > MOST_NAMED)
        print(f"{heading}: {', '.join(names)}")
    if changes.affect_plan:
        print(tr("Others whose line or stop changed: {count}", count=len(disturbed)))
    else:
        print(tr("Nobody joined, left or moved, so the plan stays as it is."))
    print(summary_text(after))
    return 0
