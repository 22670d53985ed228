import re
from pathlib import Path

import geopandas as gpd
import numpy as np
import pytest

import gisroute
from tests.towns import TOWN, at

MANUAL = (Path(__file__).parents[2] / "docs" / "python.md").read_text("utf-8")
WORK = at(100, -10)[::-1]


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
    exec(compile("\n".join(examples), "python.md", "exec"), {})
    assert {path.name for path in tmp_path.iterdir()} == {"lines.gpx", "project.gpkg"}


@pytest.mark.parametrize("name", gisroute.__all__)
def test_each_public_name_exists_and_is_in_the_manual(name):
    assert getattr(gisroute, name).__name__ == name
    assert f"`{name}" in MANUAL


def test_homes_may_come_in_any_coordinate_system_and_a_bad_row_is_warned_of():
    homes = gpd.GeoSeries.from_xy(*np.transpose([at(900, 10), at(500, 610)]), crs=4326).to_crs(31983)
    staff = gpd.GeoDataFrame({"id": ["007", "008"], "start": ["7h30", "25:61"], "end": "17:00"}, geometry=homes)
    with pytest.warns(UserWarning, match="25:61"):
        people = gisroute.plan(TOWN, staff, workplace=WORK, iterations=50).employees()
    assert list(people["id"]) == ["007", "008"]
    assert list(people["line"].isna()) == list(people["reason"].notna()) == [False, True]
    assert (people.geometry[0].x, people.geometry[0].y) == pytest.approx(at(900, 10))


@pytest.mark.parametrize(
    "call",
    [
        lambda: gisroute.solve_tpp([[0, 1], [1]], [[np.inf], [1]]),
        lambda: gisroute.solve_tpp([[0, 1], [1, 0]], [[1]]),
        lambda: gisroute.solve_tpp([[0, 1], [1, 0]], [[np.inf], [1]], demands=[1.5]),
        lambda: gisroute.solve_cmtpp([[0, 1], [1, 0]], [[np.inf], [1]], capacity=0),
        lambda: gisroute.solve_cmtpp([[0, 1], [1, 0]], [[np.inf], [1]], capacity=1, vehicles=-1),
        lambda: gisroute.solve_vrp([[0, 1], [1, 0]], demands=[0]),
        lambda: gisroute.solve_vrp([[0, 1], [1, 0]], demands=[0, 5], capacity=1),
        lambda: gisroute.plan(TOWN, "staff.csv", workplace=WORK, direction="sideways"),
        lambda: gisroute.load_streets("missing.osm"),
    ],
)
def test_bad_arguments_raise_our_own_error(call):
    with pytest.raises(gisroute.GisrouteError):
        call()
