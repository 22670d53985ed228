"""Offers the reports and the exports in the menus."""

from functools import partial

from gisroute.base.language import tr_later
from gisroute.reports.catalogue import REPORTS
from gisroute.ui.features.printing.export_dialog import ExportDialog
from gisroute.ui.features.printing.report_dialog import ReportDialog
from gisroute.ui.shell.feature import Action, Feature, Menu, Needs, Submenu
from gisroute.ui.shell.window import MainWindow


def _open_report(kind: str, window: MainWindow) -> None:
    ReportDialog(window, kind).open()


FEATURE = Feature(
    actions=(
        Action(
            "print",
            tr_later("Print…"),
            partial(_open_report, "routes"),
            Menu.PUBLISH,
            10,
            icon="printer-outline",
            shortcut="Ctrl+P",
            tip=tr_later("Preview, print or save a report"),
            toolbar="text",
            needs=Needs.PROJECT,
        ),
        *(
            Action(
                f"report_{kind}",
                report.title,
                partial(_open_report, kind),
                Menu.PUBLISH,
                11,
                Submenu.REPORTS,
                tip=report.readers,
                needs=Needs.PROJECT,
            )
            for kind, report in REPORTS.items()
        ),
        Action(
            "export",
            tr_later("Export the plan…"),
            lambda window: ExportDialog(window).open(),
            Menu.PUBLISH,
            12,
            icon="export-variant",
            needs=Needs.PROJECT,
            toolbar="text",
        ),
    )
)
