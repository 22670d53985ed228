from dataclasses import replace

import pytest

from gisroute.cli.main import main
from gisroute.files.store.project_file import read_project, write_project
from gisroute.model.staff import Employee, Placement, Suggestion
from tests.towns import at, town_project


def test_the_template_previews_cleanly_and_is_never_overwritten(tmp_path, capsys):
    path = str(tmp_path / "staff.xlsx")
    assert [main(["staff", task, path]) for task in ("template", "preview", "template")] == [0, 0, 2]
    printed = capsys.readouterr().out
    assert ("Address: Address" in printed, printed.endswith("Employees: 2\n"), ", row " in printed) == (
        True,
        True,
        False,
    )


def test_an_address_is_settled_by_a_candidate_or_a_place_and_bad_choices_change_nothing(tmp_path, capsys):
    doubtful = Employee(
        "01", address="Elm", placement=Placement.REVIEW, suggestions=(Suggestion("Elm Street", *at(300, 800)),)
    )
    path = tmp_path / "project.gpkg"
    write_project(path, town_project([doubtful, replace(doubtful, id="02", address="Fir")]))
    review, (lon, lat) = ["staff", "review", str(path)], at(500, 990)
    for bad in (["--id=1", "--accept=1"], ["--id=01", "--accept=0"], ["--id=01"], ["--id=01", f"--at={lon},{lat}"]):
        assert main([*review, *bad]) == 2
    assert main(review) == 0
    assert "01: Elm\n  1. Elm Street" in capsys.readouterr().out
    assert [main([*review, *flags]) for flags in (["--id=01", "--accept=1"], ["--id=02", f"--at={lat},{lon}"])] == [
        0,
        0,
    ]
    assert capsys.readouterr().out.endswith("Addresses to review: 0.\n")
    assert [one.home for one in read_project(path).employees.values()] == [pytest.approx(at(300, 800)), (lon, lat)]
