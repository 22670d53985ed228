"""TSPLIB-like files: `KEY : value` lines, and rows of numbers under each `SOMETHING_SECTION`."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from gisroute.base.arrays import FloatArray
from gisroute.base.language import tr
from gisroute.files.instances.text import MAX_NODES, InstanceText, TextRow, read_text, straight_distances

Rounding = Callable[[FloatArray], FloatArray]
PLANE_METRICS = ("EUC_2D", "EXACT_2D", "FLOOR_2D")


def nearest_integer(distances: FloatArray) -> FloatArray:
    return np.floor(distances + 0.5)


@dataclass(frozen=True)
class Sections:
    text: InstanceText
    keys: dict[str, tuple[int, str]]  # line and value
    sections: dict[str, list[TextRow]]

    def __contains__(self, name: str) -> bool:
        return name in self.keys or name in self.sections

    @property
    def dimension(self) -> int:
        return self.whole("DIMENSION", 1, MAX_NODES)

    def word(self, key: str, default: str) -> str:
        return self.keys[key][1].upper() if key in self.keys else default

    def number(self, key: str) -> float:
        """Read a key's value, which must be zero or more."""
        self._require(key)
        line, value = self.keys[key]
        row = self.text.row(line, [value])
        self.text.require_not_negative(row)
        return float(row.values[0])

    def whole(self, key: str, least: int, most: int) -> int:
        return self.text.whole(self.number(key), key, least, most, self.keys[key][0])

    def rows(self, section: str) -> list[TextRow]:
        self._require(section)
        return self.sections[section]

    def table(self, section: str, count: int, columns: int, *, signed: bool = False) -> FloatArray:
        """Read the `columns` numbers that follow the id on each of `count` rows, in file order."""
        table = self.text.table(self.rows(section), section, count, columns + 1, signed=signed)
        return np.ascontiguousarray(table[:, 1:])

    def column(self, section: str, count: int) -> FloatArray:
        return self.table(section, count, 1).ravel()

    def distances(self, rounding: Rounding | None = None) -> FloatArray:
        """Read the file's full matrix as it stands, or else work out straight distances with `rounding`."""
        if "EDGE_WEIGHT_SECTION" in self or self.word("EDGE_WEIGHT_TYPE", "") == "EXPLICIT":
            return self._explicit_distances()
        self._require_among("EDGE_WEIGHT_TYPE", PLANE_METRICS)
        exact = straight_distances(self.table("NODE_COORD_SECTION", self.dimension, 2, signed=True))
        return rounding(exact) if rounding else exact

    def _explicit_distances(self) -> FloatArray:
        self._require_among("EDGE_WEIGHT_FORMAT", ("FULL_MATRIX",))
        rows, size = self.rows("EDGE_WEIGHT_SECTION"), self.dimension
        for row in rows:
            self.text.require_not_negative(row)
        found = sum(len(row.values) for row in rows)
        if found != size * size:
            cause = tr(
                "EDGE_WEIGHT_SECTION needs {count} numbers but has {found}. Check that the file is whole.",
                count=size * size,
                found=found,
            )
            raise self.text.error(cause, rows[-1].line if rows else None)
        matrix = np.concatenate([row.values for row in rows]).reshape(size, size)
        np.fill_diagonal(matrix, 0)  # some files mark it with a huge number
        return matrix

    def _require(self, name: str) -> None:
        if name not in self:
            raise self.text.error(tr("{name} is missing. Check that the file is whole and of this kind.", name=name))

    def _require_among(self, key: str, known: tuple[str, ...]) -> None:
        if (value := self.word(key, known[0])) not in known:
            cause = tr('{key} "{value}" is not supported. Use {known}.', key=key, value=value[:30], known=known[0])
            raise self.text.error(cause, self.keys[key][0])


def read_sections(path: Path) -> Sections:
    text = read_text(path)
    file = Sections(text, {}, {})
    rows: list[TextRow] | None = None
    for at, line in text.filled_lines():
        if line[0].isalpha():
            key, _, value = (part.strip() for part in line.partition(":"))
            key = key.upper()
            if key == "EOF":
                break
            if key in file.sections:
                raise text.error(tr("{name} appears twice.", name=key[:40]), at)
            if key.endswith("_SECTION"):
                rows = file.sections[key] = []
            else:
                file.keys[key] = at, value
        elif rows is None:
            raise text.error(tr("This line is outside any section. Check that the file is of this kind."), at)
        else:
            rows.append(text.row(at, line.split()))
    return file
