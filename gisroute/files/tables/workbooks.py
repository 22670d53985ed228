"""Excel and OpenDocument workbooks, with each cell as its author sees it: 007 stays 007, and a time is a time."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import IO, Any
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from gisroute.base.errors import GisrouteError
from gisroute.base.formatting import DAY_S, clock
from gisroute.files.tables import sheets
from gisroute.files.tables.sheets import Numeric, Sheet, filled_rows

ZIP_MARK = b"PK\x03\x04"
XLS_MARK = b"\xd0\xcf\x11\xe0"
LAST_ROW = 1_048_576
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_ODS_TIME = re.compile(r"PT(\d+)H(\d+)M")


def read_workbook(path: Path, mark: bytes, max_rows: int) -> list[Sheet]:
    try:
        if mark == XLS_MARK:
            return _read_xls(path, max_rows)
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > sheets.MAX_UNPACKED_MB * 2**20:
                raise sheets.too_big(path)
            if "content.xml" in archive.namelist():
                with archive.open("content.xml") as content:
                    return list(_ods_sheets(path, content, max_rows))
        return _read_xlsx(path, max_rows)
    except GisrouteError:
        raise
    except Exception as error:  # on a damaged file these libraries raise errors of every kind
        raise sheets.not_a_table(path) from error


def _shown(value: Any, number_format: str | None) -> str:
    match value:
        case None:
            return ""
        case bool() | str():
            return str(value)
        case int() | float() if float(value).is_integer():
            return Numeric(str(int(value)).zfill(_padding(number_format or "")))
        case float():
            return Numeric(f"{value:.15g}")
        case datetime.timedelta():
            return clock(round(value.total_seconds()))
        case datetime.time() | datetime.datetime() if getattr(value, "year", 0) <= 1904:
            return clock(round(value.hour * 3600 + value.minute * 60 + value.second + value.microsecond / 1e6))
    return str(value).removesuffix(" 00:00:00")


def _padding(number_format: str) -> int:
    return number_format.count("0") if re.fullmatch(r"0[0\\-]*", number_format) else 0


def _read_xlsx(path: Path, max_rows: int) -> list[Sheet]:
    import openpyxl

    def rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
        sheet.reset_dimensions()  # many programs write them wrong
        for number, cells in enumerate(sheet.iter_rows(), 1):
            if number > LAST_ROW:
                raise sheets.too_big(path)
            yield number, [_shown(cell.value, cell.number_format) for cell in cells]

    with warnings.catch_warnings(action="ignore"), path.open("rb") as file:
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"][: sheets.MAX_SHEETS]
            return [Sheet(sheet.title, filled_rows(path, rows(sheet), max_rows)) for sheet in shown]


def _read_xls(path: Path, max_rows: int) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=path.read_bytes(), formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def shown(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return clock(round(cell.value * DAY_S)) if cell.value < 2 else _shown(moment, None)
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _shown(cell.value, style and style.format_str)

    def rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
        return ((row + 1, list(map(shown, sheet.row(row)))) for row in range(sheet.nrows))

    visible = [sheet for sheet in book.sheets() if not sheet.visibility][: sheets.MAX_SHEETS]
    return [Sheet(sheet.name, filled_rows(path, rows(sheet), max_rows)) for sheet in visible]


def _ods_sheets(path: Path, content: IO[bytes], max_rows: int) -> Iterator[Sheet]:
    events = _shallow(path, ElementTree.iterparse(content, ("start", "end")))
    tables = (element for event, element in events if event == "start" and element.tag == f"{_TABLE}table")
    for _, table in zip(range(sheets.MAX_SHEETS), tables, strict=False):
        yield Sheet(table.get(f"{_TABLE}name", ""), filled_rows(path, _ods_rows(path, events), max_rows))


def _shallow(path: Path, events: Iterator[tuple[str, Element]]) -> Iterator[tuple[str, Element]]:
    depth = 0
    for event, element in events:
        depth += 1 if event == "start" else -1
        if depth > sheets.MAX_NESTING:
            raise sheets.not_a_table(path)
        yield event, element


def _ods_rows(path: Path, events: Iterator[tuple[str, Element]]) -> Iterator[tuple[int, list[str]]]:
    number = 1
    for event, element in events:
        if event == "end" and element.tag == f"{_TABLE}table":
            return
        if event == "end" and element.tag == f"{_TABLE}table-row":
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if cells := _ods_cells(path, element):
                yield from ((number + repeat, cells) for repeat in range(repeats))
            number += repeats
            element.clear()


def _ods_cells(path: Path, row: Element) -> list[str]:
    cells: list[str] = []
    width = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if text := _ods_text(cell):
            if width + repeats > sheets.MAX_COLUMNS:
                raise sheets.too_wide(path)
            cells += [""] * (width - len(cells)) + [text] * repeats
        width += repeats
    return cells


def _ods_text(cell: Element) -> str:
    for space in cell.iter(f"{_TEXT}s"):
        space.text = " "
    text = " ".join("".join(paragraph.itertext()) for paragraph in cell.findall(f"{_TEXT}p"))
    if time := _ODS_TIME.match(cell.get(f"{_OFFICE}time-value", "")):
        return clock(int(time[1]) * 3600 + int(time[2]) * 60)
    if value := cell.get(f"{_OFFICE}value"):
        return _shown(float(value), "0" * len(text) if text.isdecimal() else None)
    return text or cell.get(f"{_OFFICE}string-value", "")
