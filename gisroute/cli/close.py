"""The `close` command notes a temporary closure of streets."""

import argparse
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.cli.options import add_project, date_of, place_of
from gisroute.cli.scope_flags import require_other_file

REACH_M = 50


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("name", metavar="NAME", help=tr("of the closure; one of that name is replaced"))
    parser.add_argument("--from", dest="starts", required=True, metavar="YYYY-MM-DD")
    parser.add_argument("--to", dest="ends", required=True, metavar="YYYY-MM-DD")
    parser.add_argument(
        "--at", action="append", required=True, metavar="LAT,LON", help=tr("a point of a closed block; may be repeated")
    )
    parser.add_argument("--messages", type=Path, metavar="FILE", help=tr("write the riders' messages to this .xlsx"))


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.exports.messages import write_notice
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.model.project import fresh_id
    from gisroute.model.service import Closure
    from gisroute.planning.scope import Scope
    from gisroute.planning.service.closures import save_closure
    from gisroute.planning.service.notices import closure_notice
    from gisroute.planning.streets.networks import network_of
    from gisroute.planning.streets.picking import arc_at, middle_of

    days = date_of(args.starts, "--from"), date_of(args.ends, "--to")
    if args.messages:
        require_other_file(args.messages, args.project)
    with ProjectFile(args.project) as file, terminal_progress():
        project, kerbs = file.project, []
        for text in args.at:
            if (arc := arc_at(network_of(project), place_of(text, "--at"), REACH_M)) is None:
                raise InputError(tr("There is no street at {place}.", place=text))
            kerbs.append(middle_of(network_of(project), arc - arc % 2))
        key = next((one.id for one in project.closures.values() if one.name == args.name), "")
        closure = Closure(key or fresh_id(project.closures), args.name, *days, tuple(dict.fromkeys(kerbs)))
        file.save(project, save_closure(project, closure).after)
        notice = closure_notice(file.project, closure, Scope())
    if args.messages:
        write_notice(notice, args.messages)
    changes = notice.changes
    print(
        tr(
            "Routes diverted: {routes}. Riders to tell: {riders}.",
            routes=len(changes.routes),
            riders=len(changes.riders),
        )
    )
    return 0
