"""Writes tables to an xlsx workbook, with text kept as text."""

import io
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

import xlsxwriter

from gisroute.base.language import tr
from gisroute.base.writing import whole_file

WIDEST_COLUMN = 48
Value = str | float | date | None


class ExportSheet(NamedTuple):
    """A sheet is a table with its name and its columns' headings."""

    name: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Value]]


def write_sheets(path: Path, sheets: Sequence[ExportSheet]) -> None:
    """Write a workbook whose sheets have frozen, filtered headings."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#e8ebf0", "bottom": 1})
        # The text format keeps "=1+1" and "007" as they are even when someone edits the cell.
        text, day = book.add_format({"num_format": "@"}), book.add_format({"num_format": 14})
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            for column, title in enumerate(sheet.columns):
                page.write_string(0, column, title, heading)
                longest = max((len(str(row[column] or "")) for row in sheet.rows), default=0)
                page.set_column(column, column, min(max(longest + 2, len(title) + 4), WIDEST_COLUMN))
            for at, row in enumerate(sheet.rows, 1):
                for column, value in enumerate(row):
                    if isinstance(value, bool):
                        page.write_string(at, column, tr("yes") if value else tr("no"))
                    elif isinstance(value, str) and value.startswith("<r>"):
                        page.write_rich_string(at, column, value[0], text, value[1:], text)  # else read as markup
                    elif isinstance(value, str) and value:
                        page.write_string(at, column, value, text)
                    elif isinstance(value, date):
                        page.write_datetime(at, column, value, day)
                    elif isinstance(value, int | float):
                        page.write_number(at, column, value)
            page.freeze_panes(1, 0)
            page.autofilter(0, 0, len(sheet.rows), len(sheet.columns) - 1)
    with whole_file(path) as scratch:
        scratch.write_bytes(content.getvalue())
