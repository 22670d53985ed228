"""The `check` command lists a project's broken rules and warnings."""

import argparse

from gisroute.base.language import tr
from gisroute.cli.options import add_json, add_project, add_scenario, print_json, with_scenario_named


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    add_scenario(parser)
    add_json(parser)


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.summary import summary_json, summary_text
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.store.project_file import read_project
    from gisroute.planning.findings.checking import findings_of

    project = with_scenario_named(read_project(args.project), args.scenario)
    with terminal_progress():
        findings = findings_of(project)
    broken = sum(finding.broken for finding in findings)
    if args.json:
        listed = [
            {
                "kind": finding.kind,
                "broken": finding.broken,
                "message": finding.message,
                "remedy": finding.remedy,
                "line": project.scenario.lines[finding.line].name if finding.line else None,
                "direction": finding.direction,
                "employee": finding.employee,
                "lat": finding.place.lat if finding.place else None,
                "lon": finding.place.lon if finding.place else None,
            }
            for finding in findings
        ]
        print_json(summary_json(project) | {"broken": broken, "warnings": len(findings) - broken, "findings": listed})
    else:
        for finding in findings:
            gravity = tr("Broken") if finding.broken else tr("Warning")
            print(f"{gravity}: {finding.message} {finding.remedy}")
        print(summary_text(project))
        print(tr("Broken rules: {broken}. Warnings: {warnings}.", broken=broken, warnings=len(findings) - broken))
    return 1 if broken else 0
