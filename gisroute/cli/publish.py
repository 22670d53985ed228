"""The `publish` command freezes a scenario as the plan that riders are told of."""

import argparse

from gisroute.base.language import tr
from gisroute.cli.options import add_json, add_project, add_scenario, date_of, print_json, with_scenario_named


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("--from", dest="starts", required=True, metavar="YYYY-MM-DD", help=tr("the plan's first day"))
    parser.add_argument(
        "--slack",
        type=float,
        default=0,
        metavar="MIN",
        help=tr("waiting left in each trip for later stops (default 0)"),
    )
    add_scenario(parser)
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.store.project_file import ProjectFile
    from gisroute.planning.findings.checking import findings_of
    from gisroute.planning.scope import Scope
    from gisroute.planning.service.notices import notice_of
    from gisroute.planning.service.publishing import publish

    starts = date_of(args.starts, "--from")
    with ProjectFile(args.project) as file, terminal_progress():
        after = publish(with_scenario_named(file.project, args.scenario), starts, args.slack).after
        file.save(file.project, after)
        broken = sum(finding.broken for finding in findings_of(after))
    affected = [
        one.employee.id for one in notice_of(after, Scope(), last_published=True).changes.riders if one.employee.active
    ]
    if args.json:
        print_json(
            {"scenario": after.published[-1].name, "from": starts.isoformat(), "affected": affected, "broken": broken}
        )
        return 0
    print(tr("{name}. Riders to tell: {count}.", name=after.published[-1].name, count=len(affected)))
    if broken:
        print(tr("Broken rules in this plan: {count}. See them with gisroute check.", count=broken))
    return 0
