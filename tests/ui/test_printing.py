import pypdf
import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest

from gisroute.ui.app import settle
from gisroute.ui.features.printing.export_dialog import ExportDialog
from gisroute.ui.features.printing.report_dialog import ReportDialog
from gisroute.ui.selection import Selection
from gisroute.ui.shell import projects
from tests.towns import two_line_project


def click(widget):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)
    settle()


@pytest.fixture
def app(open_in_window):
    return open_in_window(two_line_project())


def test_the_selected_lines_sheets_are_saved_as_a_pdf(app, tmp_path, monkeypatch):
    monkeypatch.setattr(projects, "ask_file_to_save", lambda *_: tmp_path / "sheets.pdf")
    app.session.select(Selection(lines=("2",)))
    app.keys("Ctrl+P")
    dialog = app.window.findChild(ReportDialog)
    QTest.keyClick(dialog.scope, Qt.Key.Key_Down)
    settle()
    click(dialog.save_button)
    printed = "".join("".join(page.extract_text().split()) for page in pypdf.PdfReader(tmp_path / "sheets.pdf").pages)
    assert ("Employee5" in printed, "Employee1" in printed) == (True, False)
    assert dialog.status.text() == "Saved as sheets.pdf."


def test_printing_sends_the_chosen_pages(app, tmp_path, monkeypatch):
    def choose_two_pages(chooser):
        chooser.printer().setOutputFileName(str(tmp_path / "printer.pdf"))
        chooser.printer().setFromTo(2, 3)
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", choose_two_pages)
    app.trigger("report_routes")
    click(app.window.findChild(ReportDialog).print_button)
    assert len(pypdf.PdfReader(tmp_path / "printer.pdf").pages) == 2


def test_a_report_that_cannot_be_made_offers_nothing_to_print(app):
    app.trigger("report_comparison")
    dialog = app.window.findChild(ReportDialog)
    assert (dialog.preview.document, dialog.save_button.isEnabled(), dialog.print_button.isEnabled()) == (
        None,
        False,
        False,
    )


def test_an_export_to_a_missing_folder_says_so(app, tmp_path, monkeypatch):
    for folder, expected in ((tmp_path / "missing", "cannot be written"), (tmp_path, "Wrote")):
        monkeypatch.setattr(projects, "ask_file_to_save", lambda *_, folder=folder: folder / "plan.xlsx")
        app.trigger("export")
        click(app.window.findChildren(ExportDialog)[-1].export_button)
        assert expected in app.messages()[0]
    assert (tmp_path / "plan.xlsx").exists()
