"""Tells a file by its content, whatever its line ends, its compression or the program that wrote it.

fingerprints.csv lists every file behind the published figures, and each suite's best known values.
"""

import csv
import gzip
import hashlib
import io
import re
import warnings
import zipfile
from pathlib import Path

import osmium
import pyogrio.raw

NUMBER = re.compile(rb"(?<![\w.])-?\d+(?:\.\d+)?")
REMARK = re.compile(rb"^\s*(?:NAME|COMMENT)\b.*$", re.MULTILINE | re.IGNORECASE)

with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as listed:
    EXPECTED = {row["file"]: row["fingerprint"] for row in csv.DictReader(listed)}


def digest(content: object) -> str:
    """Give the start of the SHA-256 of some bytes, or of any other value as it prints."""
    return hashlib.sha256(content if isinstance(content, bytes) else repr(content).encode()).hexdigest()[:12]


def fingerprint(file: str, content: bytes) -> str:
    """Give the fingerprint of what a path under DATA holds; a damaged file gets one that matches nothing."""
    try:
        return digest(_essence(file, content))
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile):
        return "damaged"


def _essence(file: str, content: bytes) -> object:
    if file.startswith("instances/"):
        text = gzip.decompress(content) if file.endswith(".gz") else content
        return [float(number) for number in NUMBER.findall(REMARK.sub(b"", text))]
    if file.endswith(".zip"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return [fingerprint(name, archive.read(name)) for name in sorted(archive.namelist())]
    if file.endswith(".gpkg"):
        with warnings.catch_warnings(action="ignore"):  # GDAL wants an extension, even in memory
            _, _, lines, (names, *_) = pyogrio.raw.read(content)
        return b"".join(sorted(line + (name or "").encode() for line, name in zip(lines, names, strict=True)))
    if file.endswith(".pbf"):
        ways = osmium.FileProcessor(osmium.io.FileBuffer(content, "pbf")).with_locations()
        ways.with_filter(osmium.filter.EntityFilter(osmium.osm.WAY))
        return sorted(digest((sorted(map(tuple, way.tags)), [(node.x, node.y) for node in way.nodes])) for way in ways)
    return content.replace(b"\r\n", b"\n")
