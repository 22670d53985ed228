import json

from gisroute.cli.main import main
from gisroute.files.store.project_file import write_project
from gisroute.model.shifts import OFFICE_HOURS
from tests.planning.figures.plans import one_line_each
from tests.towns import EARLY


def test_buses_lists_each_buses_trips_and_check_gives_the_same_number(tmp_path, capsys):
    path = tmp_path / "town.gpkg"
    write_project(path, one_line_each(EARLY, OFFICE_HOURS))
    assert main(["buses", str(path), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert [trip["line"] for trip in result["buses"][0]["trips"]] == ["01", "02", "01", "02"]
    main(["check", str(path), "--json"])
    assert json.loads(capsys.readouterr().out)["vehicles_needed"] == result["vehicles_needed"] == 1
    main(["buses", str(path)])
    assert "07:53–07:55 Line 02, inbound" in capsys.readouterr().out
