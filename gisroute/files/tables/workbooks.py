"""Reads Excel and OpenDocument workbooks as their authors see them: 007 stays 007, and a merged cell fills its rows."""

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
from gisroute.files.tables.sheets import Merge, Numeric, Sheet, filled_rows, with_merges

ZIP_MARK = b"PK\x03\x04"
XLS_MARK = b"\xd0\xcf\x11\xe0"
LAST_ROW = 1_048_576
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell ref=["']([A-Z]{1,3})(\d+):[A-Z]+(\d+)""")
# Strict Open XML differs from the usual kind, as far as cells go, only in these names.
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL_NAMES = {
    _STRICT + b"spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    _STRICT + b"officeDocument/relationships": b"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    b' conformance="strict"': b"",
}
_ODS_TIME = re.compile(r"PT(\d+)H(\d+)M")


def read_workbook(path: Path, mark: bytes, max_rows: int) -> list[Sheet]:
    """Read the visible sheets of a file whose first bytes are `mark`."""
    try:
        if mark == XLS_MARK:
            return _read_xls(path, max_rows)
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > sheets.MAX_UNPACKED_MB * 2**20:
                raise sheets.too_big(path)
            if "content.xml" in archive.namelist():
                with archive.open("content.xml") as content:
                    return list(_ods_sheets(path, content, max_rows))
            return _read_xlsx(path, _as_usual_xlsx(path, archive), max_rows)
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


def _as_usual_xlsx(path: Path, archive: zipfile.ZipFile) -> io.BytesIO:
    if "_rels/.rels" not in archive.namelist() or _STRICT not in archive.read("_rels/.rels"):
        return io.BytesIO(path.read_bytes())
    usual = io.BytesIO()
    with zipfile.ZipFile(usual, "w") as copy:
        for name in archive.namelist():
            content = archive.read(name)
            for strict, plain in _USUAL_NAMES.items():
                content = content.replace(strict, plain)
            copy.writestr(name, content)
    return usual


def _read_xlsx(path: Path, file: IO[bytes], max_rows: int) -> list[Sheet]:
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.utils import column_index_from_string

    def merges(part: str) -> Iterator[Merge]:  # openpyxl gives them only after loading every cell into memory
        for letters, first, last in _MERGED.findall(reader.archive.read(part)):
            yield Merge(int(first), int(last), column_index_from_string(letters.decode()) - 1)

    def rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
        sheet.reset_dimensions()  # many programs write them wrong
        for number, cells in enumerate(sheet.iter_rows(), 1):
            if number > LAST_ROW:
                raise sheets.too_big(path)
            yield number, [_shown(cell.value, cell.number_format) for cell in cells]

    with warnings.catch_warnings(action="ignore"):
        reader = ExcelReader(file, read_only=True, data_only=True, keep_links=False)
        reader.read()
        parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        with closing(reader.wb) as book:
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"][: sheets.MAX_SHEETS]
            return [
                Sheet(sheet.title, with_merges(filled_rows(path, rows(sheet), max_rows), merges(parts[sheet.title])))
                for sheet in shown
            ]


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

    def merges(sheet: Any) -> Iterator[Merge]:
        return (Merge(top + 1, end, column) for top, end, column, _ in sheet.merged_cells)

    visible = [sheet for sheet in book.sheets() if not sheet.visibility][: sheets.MAX_SHEETS]
    return [
        Sheet(sheet.name, with_merges(filled_rows(path, rows(sheet), max_rows), merges(sheet))) for sheet in visible
    ]


def _ods_sheets(path: Path, content: IO[bytes], max_rows: int) -> Iterator[Sheet]:
    events = _shallow(path, ElementTree.iterparse(content, ("start", "end")))
    tables = (element for event, element in events if event == "start" and element.tag == f"{_TABLE}table")
    for _, table in zip(range(sheets.MAX_SHEETS), tables, strict=False):
        merges: list[Merge] = []
        rows = filled_rows(path, _ods_rows(path, events, merges), max_rows)
        yield Sheet(table.get(f"{_TABLE}name", ""), with_merges(rows, merges))


def _shallow(path: Path, events: Iterator[tuple[str, Element]]) -> Iterator[tuple[str, Element]]:
    depth = 0
    for event, element in events:
        depth += 1 if event == "start" else -1
        if depth > sheets.MAX_NESTING:
            raise sheets.not_a_table(path)
        yield event, element


def _ods_rows(
    path: Path, events: Iterator[tuple[str, Element]], merges: list[Merge]
) -> Iterator[tuple[int, list[str]]]:
    number = 1
    for event, element in events:
        if event == "end" and element.tag == f"{_TABLE}table":
            return
        if event == "end" and element.tag == f"{_TABLE}table-row":
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if cells := _ods_cells(path, element, number, merges):
                yield from ((number + repeat, cells) for repeat in range(repeats))
            number += repeats
            element.clear()


def _ods_cells(path: Path, row: Element, number: int, merges: list[Merge]) -> list[str]:
    cells: list[str] = []
    width = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if text := _ods_text(cell):
            if width + repeats > sheets.MAX_COLUMNS:
                raise sheets.too_wide(path)
            if spanned := cell.get(f"{_TABLE}number-rows-spanned"):
                merges.append(Merge(number, number + int(spanned) - 1, width))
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
