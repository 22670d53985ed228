"""The `demo` command plans the bundled city and shows it."""

import argparse
import sys
from itertools import count
from pathlib import Path

from gisroute.base.errors import GisrouteError
from gisroute.base.language import tr
from gisroute.cli.options import add_budget, budget_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help=tr("the folder for the results (default gisroute-demo)")
    )
    parser.add_argument("--no-window", action="store_true", help=tr("only write the files"))
    add_budget(parser, 5)


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.outputs import PROJECT_FILE, require_room, write_plan
    from gisroute.cli.summary import summary_text
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.demo import demo_project
    from gisroute.planning.optimise.requests import plan_everything
    from gisroute.ui import launch

    folder, budget = args.out or _unused_folder(), budget_of(args)
    require_room(folder)
    with terminal_progress() as progress:
        project = plan_everything(demo_project(progress), budget, progress=progress).after
        write_plan(project, folder, progress)
    print(summary_text(project))
    print(tr("The streets are real; the employees, house numbers, fleet and companies are invented."))
    print(tr("The files are in {folder}.", folder=folder), flush=True)
    shown = launch.has_display() and not args.no_window
    try:
        launch.require_qt(for_window=shown)
    except GisrouteError as error:
        if shown:
            raise
        print(tr("No reports were written. {cause}", cause=error), file=sys.stderr)
        return 0

    from gisroute.cli.outputs import write_reports
    from gisroute.reports.catalogue import start_qt

    start_qt(on_screen=shown)
    with terminal_progress() as progress:
        write_reports(project, folder, progress)
    if not (shown or args.no_window):
        print(tr("There is no display, so the window stays closed."), file=sys.stderr)
    return launch.run(folder / PROJECT_FILE) if shown else 0


def _unused_folder() -> Path:
    """An earlier demo may hold edits worth keeping."""
    folders = (Path("gisroute-demo" if turn == 1 else f"gisroute-demo-{turn}") for turn in count(1))
    return next(folder for folder in folders if not folder.exists())
