import json
import sys
from ctypes.util import find_library

import pytest

from gisroute.cli.main import main
from gisroute.ui import launch


def test_with_no_display_the_demo_plans_and_spares_an_earlier_one(tmp_path, monkeypatch, capsys, qapp):
    (tmp_path / "gisroute-demo").mkdir()
    monkeypatch.chdir(tmp_path)
    assert main(["demo", "--iterations=50"]) == 0
    features = json.loads((tmp_path / "gisroute-demo-2/plan.geojson").read_text("utf-8"))["features"]
    assert sum(feature["properties"].get("status") == "riding" for feature in features) > 570
    assert (tmp_path / "gisroute-demo-2/reports/routes.pdf").exists()
    assert "no display" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux" or not find_library("xcb"), reason="only X11 has a DISPLAY")
def test_a_display_that_is_named_but_not_there_is_none(monkeypatch):
    monkeypatch.delenv("QT_QPA_PLATFORM", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    monkeypatch.setenv("DISPLAY", "not a display")
    assert not launch.has_display()
