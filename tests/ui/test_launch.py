"""What differs from one desktop to another when the window starts and makes its first project."""

import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QIcon

from gisroute.base.errors import GisrouteError
from gisroute.ui import launch
from gisroute.ui.features.start.saving import SavingStep
from gisroute.ui.icon_font import icon_font
from gisroute.ui.log import log_path
from gisroute.ui.theme import icon
from tests.towns import town_project


@pytest.mark.parametrize(
    ("system", "advice"),
    [("linux", "apt-get install libegl1"), ("win32", "Install gisroute again"), ("darwin", "Install gisroute again")],
)
def test_the_advice_when_qt_cannot_start_suits_the_system(monkeypatch, system, advice):
    monkeypatch.setitem(sys.modules, "PySide6.QtWidgets", None)
    with monkeypatch.context() as patch, pytest.raises(GisrouteError, match=advice) as raised:
        patch.setattr(sys, "platform", system)
        launch.require_qt()
    assert ("apt-get" in str(raised.value)) == (system == "linux")


def test_with_no_console_output_is_harmless_and_a_crash_is_logged_and_shown(monkeypatch):
    shown = []
    monkeypatch.setattr(launch, "_show_without_qt", shown.append)
    monkeypatch.setattr(sys, "stderr", None)
    with pytest.raises(ImportError), launch.without_console():
        sys.stderr.write("a library's remark")
        sys.stderr.close()
        raise ImportError("DLL load failed")
    assert "DLL load failed" in shown[0] and str(log_path()) in shown[0]
    assert "ImportError: DLL load failed" in log_path().read_text("utf-8")


def test_icons_come_from_one_font_that_is_not_installed_for_the_user(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    font = icon_font.__wrapped__()
    assert list(font.fontname) == ["mdi6"]
    assert not font.icon("mdi6.bus").pixmap(16, 16).isNull()
    assert list(tmp_path.iterdir()) == []


def test_a_lines_dot_keeps_its_colour_in_a_selected_row(qapp):
    dot = icon("circle", "#e15759").pixmap(16, 16, QIcon.Mode.Selected).toImage()
    assert dot.pixelColor(dot.rect().center()).name() == "#e15759"


def test_a_new_project_goes_in_a_folder_of_its_own_and_a_cloud_folder_is_warned_of(qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    (tmp_path / "Documents").mkdir()
    step = SavingStep()
    qtbot.addWidget(step)
    step.enter(town_project())
    step.title.box.setText("Fábrica")
    step.work()
    assert step.path == tmp_path / "gisroute projects" / "Fábrica.gpkg"
    assert step.path.parent.is_dir()
    assert step.warning.text() == ""
    step.file.box.setText(str(tmp_path / "OneDrive" / "Documentos" / "Fábrica.gpkg"))
    assert "OneDrive copies this folder" in step.warning.text()
