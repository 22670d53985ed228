"""Writes a staff list for the user to fill in."""

import io
from pathlib import Path

import xlsxwriter

from gisroute.base.formatting import weekdays
from gisroute.base.language import tr
from gisroute.base.writing import whole_file
from gisroute.model.shifts import WEEKDAYS


def write_staff_template(path: Path) -> None:
    """Write an Excel workbook with two example rows. Its cells are text, so ids keep their leading zeros."""
    headers = (
        *(tr("Id"), tr("Name"), tr("Address"), tr("District"), tr("Postcode"), tr("Latitude"), tr("Longitude")),
        *(tr("Shift starts"), tr("Shift ends"), tr("Days or rota"), tr("Workplace"), tr("Longest walk (m)")),
        *(tr("Door stop"), tr("Trips")),
    )
    first, second = (tr("Employee {number}", number=number) for number in (1, 2))
    examples = (
        ("0001", first, tr("12 Example Street"), "", "", "", "", "08:00", "17:00", weekdays(WEEKDAYS)),
        (
            "0002",
            second,
            "",
            "",
            "",
            "-30.0504",
            "-51.2025",
            "19:00",
            "07:00",
            "12x36",
            "",
            "200",
            tr("no"),
            tr("inbound"),
        ),
    )
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, text = book.add_worksheet(), book.add_format({"num_format": "@"})
        sheet.set_column(0, len(headers) - 1, 17, text)
        sheet.set_column(1, 2, 34, text)
        sheet.freeze_panes(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A:N"})
        sheet.write_row(0, 0, headers, book.add_format({"bold": True, "bottom": 1, "bg_color": "#DDE8FD"}))
        for row, cells in enumerate(examples, 1):
            sheet.write_row(row, 0, cells, text)
    with whole_file(path) as scratch:
        scratch.write_bytes(content.getvalue())
