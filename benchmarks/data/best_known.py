"""Keeps best_known.csv, which lists the instances for benchmarks.solvers with their best published values."""

import csv
import io
from pathlib import Path

from benchmarks.data.downloads import Downloads, NotAvailable
from benchmarks.data.fingerprints import EXPECTED, digest
from benchmarks.data.suites import PublishedSuite

FILE = "instances/best_known.csv"
COLUMNS = ("suite", "kind", "file", "best_known", "proven")
Rows = dict[tuple[str, str], dict[str, str]]  # by kind and file


def read(data: Path) -> Rows:
    """Read the list, which is empty if there is none yet."""
    if not (data / FILE).is_file():
        return {}
    with (data / FILE).open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file)
        if set(reader.fieldnames or ()) != set(COLUMNS):
            raise SystemExit(f"{data / FILE} must have the columns {','.join(COLUMNS)}, with commas between them.")
        return {(row["kind"], row["file"]): row for row in reader}


def keys_of(suite: PublishedSuite) -> list[tuple[str, str]]:
    """List the kind and the file of each of a suite's rows."""
    return [(kind, file.removeprefix("instances/")) for file in suite.source.files for kind in suite.kinds]


def fill(suite: PublishedSuite, downloads: Downloads) -> str:
    """Add the suite's rows and the values that can be had, keeping all that is there. Give a cause of any failure."""
    before, cause = read(downloads.data), ""
    rows = {key: dict(row) for key, row in before.items()}
    for key in keys_of(suite):
        row = rows.setdefault(key, dict(zip(COLUMNS, (suite.name, *key, "", "0"), strict=True)))
        try:
            if not row["best_known"] and suite.value and (found := suite.value(key[1], downloads)):
                row.update(best_known=found[0], proven=str(int(found[1])))
        except NotAvailable as error:
            cause = cause or f"Not filled: {error}"
    if rows != before:
        text = io.StringIO()
        writer = csv.DictWriter(text, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows.values())
        downloads.write(downloads.data / FILE, text.getvalue().encode())
    return cause


def values_of(suite: PublishedSuite, data: Path) -> list[float | None]:
    """List the suite's values, with None for each that is not given."""
    rows = read(data)
    try:
        return [float(text) if (text := rows.get(key, {}).get("best_known")) else None for key in keys_of(suite)]
    except ValueError as error:
        raise SystemExit(f"{data / FILE}, {suite.name}: {error}. Write values like 1234.56.") from None


def states(suite: PublishedSuite, data: Path) -> list[str]:
    """Tell whether the values are those behind the published figures. That is known only of a whole suite."""
    values = values_of(suite, data)
    if None in values:
        return ["missing" if value is None else "given" for value in values]
    return ["same" if digest(values) == EXPECTED[f"{FILE}: {suite.name}"] else "different"]
