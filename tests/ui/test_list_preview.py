import pytest
from PySide6.QtCore import Qt, QTime
from PySide6.QtWidgets import QPushButton

from gisroute.files.staff import STAFF
from gisroute.model.shifts import Shift
from gisroute.ui.app import settle
from gisroute.ui.features.staff.list_preview import ImportPreview
from gisroute.ui.widgets.form import FormDialog


@pytest.fixture
def previewed(qtbot, tmp_path):
    def shown(text, shifts=()):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        preview = ImportPreview(STAFF)
        qtbot.addWidget(preview)
        preview.shifts = shifts
        preview.show()
        preview.load(tmp_path / "list.csv")
        settle()
        return preview

    return shown


def staff(preview):
    return [entry.employee for entry in preview.reading.records]


def line(preview, text):
    return preview.understanding.findItems(text, Qt.MatchFlag.MatchRecursive | Qt.MatchFlag.MatchStartsWith)[-1]


def test_a_named_shift_is_given_its_hours_in_the_preview(previewed):
    preview = previewed("id;address;Turno\n1;Elm St;ADM\n2;Fir St;Noite\n", [Shift(480, 1068, "ADM")])
    assert "1 person cannot be planned" in preview.refusal.text()
    ask = preview.understanding.itemWidget(line(preview, "Noite"), 2)
    assert isinstance(ask, QPushButton)
    ask.click()
    dialog = preview.findChild(FormDialog)
    hours = dialog.form.inputs["shift"].hours
    hours.start.setTime(QTime(22, 0))
    hours.end.setTime(QTime(6, 0))
    dialog.accept()
    settle()
    assert [one.shift for one in staff(preview)] == [Shift(480, 1068, "ADM"), Shift(1320, 360, "Noite")]
    assert (preview.refusal.isVisible(), line(preview, "Noite 22:00").text(1)) == (False, "1")


def test_a_far_column_and_a_status_are_corrected_and_remembered_until_guessed_again(previewed):
    fillers = ";".join(f"c{n}" for n in range(100))
    text = f"id;address;Situação;{fillers};Onde\n1;Elm St;Cedido;{';' * 100}Fir St\n"
    preview = previewed(text)
    box = preview.chooser.boxes[-1]
    box.setCurrentIndex(box.findData("address"))
    settle()
    line(preview, "Cedido").setCheckState(0, Qt.CheckState.Unchecked)
    settle()
    later = previewed(text)
    assert [(one.address, one.active) for one in staff(later)] == [("Fir St", False)]
    assert "earlier list" in later.summary.text()
    later.guess_again.click()
    settle()
    assert [(one.address, one.active) for one in staff(later)] == [("Elm St", True)]
