"""Times all seven reports for a planned project, and sizes them.

    python -m benchmarks.reports PROJECT.gpkg

Half of the lines are put under contract and the scenario is copied, so that every report has its full content.
"""

import argparse
import tempfile
import time
from pathlib import Path

from gisroute.files.store.project_file import read_project
from gisroute.model.contracts import Company, Contract
from gisroute.model.project import Project, fresh_id
from gisroute.planning.edits.contracts import save_company, save_contract
from gisroute.planning.edits.scenarios import copy_scenario
from gisroute.reports.catalogue import REPORTS, make_report
from gisroute.reports.request import ReportRequest


def with_contracts(project: Project) -> Project:
    company = fresh_id(project.companies)
    project = save_company(copy_scenario(project, project.current).after, Company(company, "Company")).after
    return save_contract(project, Contract("", "Contract", company), list(project.scenario.lines)[::2]).after


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("project", type=Path)
    parser.add_argument("--slips", action="store_true", help="also time a slip for each rider")
    args = parser.parse_args()
    project = with_contracts(read_project(args.project))
    print(f"{len(project.employees)} employees, {len(project.scenario.lines)} lines\n")
    print("| Report | Pages | Seconds | MB |\n|---|---|---|---|")
    rows = [(kind, *measure(kind, project, ReportRequest())) for kind in REPORTS]
    rows.append(("all seven", *(sum(row[column] for row in rows) for column in (1, 2, 3))))
    if args.slips:
        rows.append(("slips", *measure("passengers", project, ReportRequest(slips=True))))
    for kind, pages, seconds, megabytes in rows:
        print(f"| {kind} | {pages} | {seconds:.1f} | {megabytes:.1f} |")


def measure(kind: str, project: Project, request: ReportRequest) -> tuple[int, float, float]:
    with tempfile.TemporaryDirectory() as folder:
        started, path = time.perf_counter(), Path(folder, "report.pdf")
        document = make_report(kind, project, request)
        document.write_pdf(path)
        return len(document), time.perf_counter() - started, path.stat().st_size / 1e6


if __name__ == "__main__":
    main()
