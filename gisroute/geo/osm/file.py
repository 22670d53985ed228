"""Tells what kind of OpenStreetMap file a path holds by its content, and refuses what is none."""

import bz2
import gzip
import zlib
from collections.abc import Callable
from io import BufferedIOBase
from pathlib import Path

import osmium

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.base.progress import Progress

OsmFile = osmium.io.File | osmium.io.FileBuffer

MEGABYTE = 1 << 20
MAX_PACKED_MB = 500
MAX_XML_MB = 2_048
MAX_PACKING_RATIO = 100  # real maps pack to about a tenth
PACKINGS: dict[bytes, tuple[str, Callable[[Path], BufferedIOBase]]] = {
    b"\x1f\x8b": ("osm.gz", gzip.GzipFile),
    b"BZ": ("osm.bz2", bz2.BZ2File),
}


def open_osm(path: Path, progress: Progress) -> OsmFile:
    """Check a file's kind and size, and return what osmium can read it from."""
    try:
        with path.open("rb") as file:
            start = file.read(4096)
    except FileNotFoundError:
        raise InputError(tr("{file} does not exist. Check the name and the folder.", file=path)) from None
    except OSError as error:
        raise InputError(tr("{file} cannot be opened: {cause}.", file=path, cause=error.strerror)) from None
    if not start:
        raise InputError(tr("{file} is empty. Download or export the map again.", file=path.name))
    if b"OSMHeader" in start[:32]:
        _require_size(path, path.stat().st_size, MAX_PACKED_MB)
        kind = "pbf"
    elif start[:2] in PACKINGS:
        _require_size(path, path.stat().st_size, MAX_PACKED_MB)
        _check_packed(path, start[:2], progress)
        kind = PACKINGS[start[:2]][0]
    else:
        _require_xml(path, start)
        _require_size(path, path.stat().st_size, MAX_XML_MB)
        kind = "osm"
    whole = str(path.absolute())  # osmium would hand a name that looks like an address to a downloader
    if whole.isascii():
        return osmium.io.File(whole, kind)
    # On Windows osmium cannot open a path with accents. From memory it unpacks only the first part of a packed file.
    if start[:2] in PACKINGS:
        with PACKINGS[start[:2]][1](path) as packed:
            return osmium.io.FileBuffer(_content(packed, progress), "osm")
    with path.open("rb") as file:
        return osmium.io.FileBuffer(_content(file, progress), kind)


def damaged(path: Path, error: Exception) -> InputError:
    """Return the error for a file that osmium could not read to its end."""
    return InputError(
        tr("{file} is cut off or damaged ({cause}). Download or export the map again.", file=path.name, cause=error)
    )


def _content(file: BufferedIOBase, progress: Progress) -> bytearray:
    content = bytearray()
    while block := file.read(MEGABYTE):
        progress.check()
        content += block
    return content


def _check_packed(path: Path, magic: bytes, progress: Progress) -> None:
    limit_mb = min(MAX_XML_MB, max(50, MAX_PACKING_RATIO * path.stat().st_size // MEGABYTE))
    try:
        with PACKINGS[magic][1](path) as file:
            _require_xml(path, file.read(4096))
            while file.read(MEGABYTE):
                progress.check()
                _require_size(path, file.tell(), limit_mb)
    except (OSError, EOFError, zlib.error) as error:
        raise damaged(path, error) from None


def _require_xml(path: Path, start: bytes) -> None:
    if b"<osm" not in start.replace(b"\0", b""):
        raise InputError(
            tr(
                "{file} is not an OpenStreetMap file. Choose one that ends in .osm.pbf, .osm, .osm.gz or .osm.bz2.",
                file=path.name,
            )
        )


def _require_size(path: Path, size: int, limit_mb: int) -> None:
    if size > limit_mb * MEGABYTE:
        raise InputError(
            tr(
                "{file} holds more than {limit} MB. Cut out your city and its surroundings.",
                file=path.name,
                limit=limit_mb,
            )
        )
