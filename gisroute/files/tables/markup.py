"""Reads the tables of web pages and XML, which many payroll systems export under the name of an Excel file."""

import email
import re
from collections import Counter
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import ElementTree

from gisroute.files.tables import sheets
from gisroute.files.tables.encodings import decode
from gisroute.files.tables.sheets import Merge, Numeric, Sheet, filled_rows, with_merges

_EXCEL = "{urn:schemas-microsoft-com:office:spreadsheet}"
_MARKUP = re.compile(r"\s*(?:<[a-z!?]|MIME-Version:)", re.IGNORECASE)
_BLOCKS = frozenset(("p", "div", "br", "caption", "h1", "h2", "h3", "h4", "h5", "h6"))
_UNSEEN = frozenset(("script", "style", "title", "xml"))


def is_markup(start: str) -> bool:
    """Tell whether a file that starts so is a web page, a web archive or XML."""
    return _MARKUP.match(start) is not None


def read_markup(path: Path, text: str, max_rows: int) -> list[Sheet]:
    """Read a page's tables as one sheet, Excel's XML sheet by sheet, or other XML as a list of records."""
    if not text.lstrip().startswith("<"):
        pages = (part for part in email.message_from_string(text).walk() if part.get_content_type() == "text/html")
        text = "".join(decode(data)[0] for page in pages if isinstance(data := page.get_payload(decode=True), bytes))
    if not re.search(r"<(?:\w+:)?Workbook\b", text[:5_000]) and re.search(r"<t[dh][\s>]", text, re.IGNORECASE):
        if not re.search(r"</table", text[text.lower().rfind("<tr") :], re.IGNORECASE):
            raise sheets.not_a_table(path)  # a list that lost its end must not pass for a shorter one
        page = _Page(path, max_rows)
        page.feed(text)
        page.close()
        return [Sheet("", filled_rows(path, enumerate(page.rows, 1), max_rows))]
    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml.*?\?>", "", text))
        if root.tag != f"{_EXCEL}Workbook":
            return [Sheet("", filled_rows(path, enumerate(_records(path, root), 1), max_rows))]
        return [_worksheet(path, one, max_rows) for one in root.findall(f"{_EXCEL}Worksheet")[: sheets.MAX_SHEETS]]
    except (ParseError, ValueError) as error:
        raise sheets.not_a_table(path) from error


class _Page(HTMLParser):
    """Gathers the rows of all tables, since a report has one for each page. Text between them is a row of one cell."""

    def __init__(self, path: Path, max_rows: int) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._path, self._max_rows = path, max_rows
        self._row: list[str] = []
        self._text: list[str] = []
        self._spans: tuple[int, int] | None = None  # the rows and columns of the open cell
        self._from_above: dict[int, tuple[int, str]] = {}  # by column: the last row that a cell fills, and its text
        self._unseen = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._unseen = self._unseen or tag in _UNSEEN
        if tag in ("td", "th"):
            self._end_cell()
            down, across = (dict(attrs).get(name) or "" for name in ("rowspan", "colspan"))
            self._spans = _count(down), min(_count(across), sheets.MAX_COLUMNS)
        else:
            self._break_at(tag)

    def handle_endtag(self, tag: str) -> None:
        self._unseen = self._unseen and tag not in _UNSEEN
        if tag in ("td", "th"):
            self._end_cell()
        else:
            self._break_at(tag)

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(data)

    def _break_at(self, tag: str) -> None:
        if tag in ("tr", "table") or (tag in _BLOCKS and self._spans is None and not self._row):
            self._end_row()
        elif tag in _BLOCKS:
            self._text.append(" ")
        if tag == "table":
            self._from_above.clear()

    def _end_cell(self) -> None:
        text, spans = " ".join("".join(self._text).split()), self._spans
        self._text, self._spans = [], None
        if spans is None and not text:
            return
        down, across = spans or (1, 1)
        self._fill_from_above()
        if down > 1:
            for step in range(across):
                self._from_above[len(self._row) + step] = len(self.rows) + down - 1, "" if step else text
        self._row += [text, *[""] * (across - 1)]
        if len(self._row) > 2 * sheets.MAX_COLUMNS:
            raise sheets.too_wide(self._path)

    def _fill_from_above(self) -> None:
        while (above := self._from_above.get(len(self._row))) and above[0] >= len(self.rows):
            self._row.append(above[1])

    def _end_row(self) -> None:
        self._end_cell()
        if self._row:
            self._fill_from_above()
            self.rows.append(self._row)
            self._row = []
        if len(self.rows) > 3 * self._max_rows:
            raise sheets.too_long(self._path, self._max_rows)


def _count(text: str) -> int:
    return max(1, int(text)) if text.isdecimal() and len(text) < 8 else 1


def _worksheet(path: Path, sheet: Element, max_rows: int) -> Sheet:
    merges: list[Merge] = []

    def rows() -> Iterator[tuple[int, list[str]]]:
        number = 0
        for row in sheet.iter(f"{_EXCEL}Row"):
            number = int(row.get(f"{_EXCEL}Index", number + 1))
            cells: list[str] = []
            for cell in row.findall(f"{_EXCEL}Cell"):
                column = int(cell.get(f"{_EXCEL}Index", len(cells) + 1)) - 1
                across = int(cell.get(f"{_EXCEL}MergeAcross", 0))
                if column + across > 40 * sheets.MAX_COLUMNS:
                    raise sheets.too_wide(path)
                if down := int(cell.get(f"{_EXCEL}MergeDown", 0)):
                    merges.append(Merge(number, number + down, column))
                cells += [*[""] * (column - len(cells)), _shown(cell.find(f"{_EXCEL}Data")), *[""] * across]
            yield number, cells

    hidden = any(element.tag.endswith("}Visible") and "Hidden" in (element.text or "") for element in sheet.iter())
    filled = [] if hidden else filled_rows(path, rows(), max_rows)
    return Sheet(sheet.get(f"{_EXCEL}Name", ""), with_merges(filled, merges))


def _shown(data: Element | None) -> str:
    if data is None:
        return ""
    text, kind = "".join(data.itertext()).strip(), data.get(f"{_EXCEL}Type")
    if kind == "DateTime":
        return text[11:16] if text < "1905" else text[:19].removesuffix("T00:00:00")
    return Numeric(text) if kind == "Number" and re.fullmatch(r"-?\d+(?:\.\d+)?", text) else text


def _records(path: Path, root: Element) -> Iterator[list[str]]:
    """The commonest element that holds only values is the record, and their names are the headers."""
    flat = [element for element in root.iter() if len(element) > 1 and not any(map(len, element))]
    flat = [element for element in flat if any(child.text and child.text.strip() for child in element)]
    if not flat:
        raise sheets.not_a_table(path)
    tag = Counter(element.tag for element in flat).most_common(1)[0][0]
    records = [{child.tag.rpartition("}")[2]: child.text or "" for child in one} for one in flat if one.tag == tag]
    headers = list(dict.fromkeys(name for record in records for name in record))
    yield headers
    yield from ([record.get(name, "") for name in headers] for record in records)
