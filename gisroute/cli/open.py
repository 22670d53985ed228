"""The `open` command shows a project in the window."""

import argparse
from pathlib import Path

from gisroute.base.language import tr
from gisroute.cli.options import add_project


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument(
        "--screenshot", type=Path, metavar="FILE.png", help=tr("save a picture of the window, and quit")
    )


def run(args: argparse.Namespace) -> int:
    return show(args.project, args.screenshot)


def show(project: Path | None, screenshot: Path | None = None) -> int:
    from gisroute.ui import launch

    return launch.run(project, screenshot=screenshot)
