"""Tells what a map file is by its content, and unpacks it.

GDAL also opens formats that name other files and servers, so it is only handed files recognised here.
"""

import bz2
import codecs
import gzip
import re
import shutil
import struct
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path, PurePosixPath
from typing import NamedTuple, Protocol

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.geo.sources.geojson import sound_geojson

MAX_FILE_BYTES = 2 << 30  # also once unpacked
MAX_TEXT_BYTES = 512 << 20  # of the formats that are parsed whole
MAX_ARCHIVE_MEMBERS = 2_000
HEAD_BYTES = 8_192
BLOCK_BYTES = 4 << 20
UNPACKING_ERRORS = (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, NotImplementedError)


class Format(StrEnum):
    """The kinds of file that maps and layers come in."""

    OSM = "OpenStreetMap"
    GRAPHML = "GraphML"
    SHAPEFILE = "Shapefile"
    GEOPACKAGE = "GeoPackage"
    GEOJSON = "GeoJSON"
    MAPINFO = "MapInfo"
    KML = "KML"
    GPX = "GPX"


class Dataset(NamedTuple):
    """One file that can be read, with its format."""

    path: Path  # may be a scratch copy, so messages never name it
    format: Format


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


_XML_ROOTS = {b"osm": Format.OSM, b"graphml": Format.GRAPHML, b"kml": Format.KML, b"gpx": Format.GPX}
_XML_LAYERS = (Format.GRAPHML, Format.KML, Format.GPX)
_UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")
_MAIN_FILE = {".dbf": ".shp", ".shx": ".shp", ".prj": ".shp", ".mid": ".mif", ".dat": ".tab", ".map": ".tab"}


@contextmanager
def opened(path: Path, progress: Progress) -> Iterator[list[Dataset]]:
    """Yield the datasets of a file, an archive or a folder: none if it is of no known format."""
    with tempfile.TemporaryDirectory(prefix="gisroute-", ignore_cleanup_errors=True) as scratch:
        files = _unpacked(path, Path(scratch), progress)
        datasets = [Dataset(file, found) for file in files if (found := _format_of(_head(file), file))]
        for dataset in datasets:
            _require_whole(dataset, path)
        yield [_fit_for_gdal(one, Path(scratch) / f"copy-{at}", path) for at, one in enumerate(datasets)]


def require_content(path: Path) -> None:
    """Refuse a file that is missing, empty or past the size limit."""
    if not path.exists():
        raise InputError(tr("{file} does not exist. Check its name and folder.", file=path))
    if path.stat().st_size == 0:
        raise InputError(tr("{file} is empty. Copy or download it again.", file=path))
    if path.stat().st_size > MAX_FILE_BYTES:
        raise too_large(path, MAX_FILE_BYTES)


def damaged(path: Path) -> InputError:
    """Return the error for a file that cannot be read to its end."""
    return InputError(tr("{file} is cut off or damaged. Copy or download it again.", file=path))


def too_large(path: Path, limit_bytes: int) -> InputError:
    """Return the error for a file that is past a size limit."""
    return InputError(
        tr(
            "{file} holds more than the limit of {limit} MB. Cut it down to the area that you need.",
            file=path,
            limit=number(limit_bytes >> 20),
        )
    )


def _head(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(HEAD_BYTES)
    except OSError as error:
        raise InputError(tr("{file} cannot be read: {cause}.", file=path, cause=error.strerror or error)) from error


def _format_of(head: bytes, path: Path) -> Format | None:
    suffix = path.suffix.lower()
    if head.startswith(_UTF16_MARKS):
        head = head.decode("utf-16", "ignore").encode()
    text = head.removeprefix(codecs.BOM_UTF8).lstrip().lower()
    if b"OSMHeader" in head[:32]:
        return Format.OSM
    if head.startswith(b"SQLite format 3"):
        return Format.GEOPACKAGE if head[68:70] == b"GP" else None
    if head.startswith(b"\0\0\x27\x0a") and suffix == ".shp":
        return Format.SHAPEFILE
    if root := re.search(rb"<(?:\w+:)?(\w+)", re.sub(rb"(?s)<!--.*?-->", b"", text) if text[:1] == b"<" else b""):
        return _XML_ROOTS.get(root[1])
    if text.startswith(b"{") and re.search(rb'"(features?|featurecollection|coordinates)"', text):
        return Format.GEOJSON
    if (suffix == ".tab" and text.startswith(b"!table")) or (suffix == ".mif" and text.startswith(b"version")):
        return Format.MAPINFO
    return None


def _unpacked(path: Path, scratch: Path, progress: Progress) -> list[Path]:
    if path.is_dir():
        return sorted(file for file in path.iterdir() if file.is_file())[:MAX_ARCHIVE_MEMBERS]
    require_content(path)
    head = _head(path)
    try:
        if head.startswith(b"PK"):
            return _unzipped(path, scratch, progress)
        if head.startswith((b"\x1f\x8b", b"BZh")):
            with (bz2.open if head.startswith(b"BZh") else gzip.open)(path, "rb") as stream:
                _copy(stream, scratch / path.stem, path, progress)
            # The OSM reader names the file in its messages, and GDAL goes by the suffix.
            is_osm = _format_of(_head(scratch / path.stem), path) is Format.OSM
            return [(scratch / path.stem).rename(scratch / (path.name if is_osm else path.stem))]
    except UNPACKING_ERRORS as error:
        raise damaged(path) from error
    return [_sibling(path, _MAIN_FILE.get(path.suffix.lower(), path.suffix)) or path]


def _unzipped(path: Path, scratch: Path, progress: Progress) -> list[Path]:
    """Members keep only their own names, each folder's in a numbered folder, so none can land elsewhere."""
    folders: dict[PurePosixPath, Path] = {}
    files = []
    with zipfile.ZipFile(path) as archive:
        members = [member for member in archive.infolist() if not member.is_dir()]
        if len(members) > MAX_ARCHIVE_MEMBERS or sum(member.file_size for member in members) > MAX_FILE_BYTES:
            raise too_large(path, MAX_FILE_BYTES)
        for member in members:
            name = PurePosixPath(member.filename.replace("\\", "/"))
            if not name.name.startswith("."):
                folder = folders.setdefault(name.parent, scratch / str(len(folders)))
                folder.mkdir(exist_ok=True)
                files.append(folder / _plain_name(name.name))
                with archive.open(member) as stream:
                    _copy(stream, files[-1], path, progress)
    return sorted(files)


def _copy(stream: Readable, target: Path, source: Path, progress: Progress) -> None:
    progress.report(tr("Unpacking {file}", file=source.name))
    with target.open("wb") as copy:
        while block := stream.read(BLOCK_BYTES):
            progress.check()
            copy.write(block)
            if copy.tell() > MAX_FILE_BYTES:
                raise too_large(source, MAX_FILE_BYTES)


def _sibling(path: Path, suffix: str) -> Path | None:
    spellings = (path.with_suffix(spelling) for spelling in (suffix, suffix.upper()))
    return next((file for file in spellings if file.is_file()), None)


def _require_whole(dataset: Dataset, source: Path) -> None:
    """GDAL reads what is left of a cut-off file without complaint, so compare sizes with what the headers promise."""
    head, size = _head(dataset.path).ljust(100, b"\xff"), dataset.path.stat().st_size
    if dataset.format is Format.GEOPACKAGE:
        page_bytes, pages = struct.unpack_from(">H10xI", head, 16)
        if size < page_bytes * pages:
            raise damaged(source)
    elif dataset.format is Format.SHAPEFILE:
        table = _companion(dataset.path, ".dbf", source)
        rows, header_bytes, row_bytes = struct.unpack_from("<IHH", _head(table).ljust(12, b"\xff"), 4)
        _companion(dataset.path, ".shx", source)
        if size < 2 * struct.unpack_from(">I", head, 24)[0] or table.stat().st_size < header_bytes + rows * row_bytes:
            raise damaged(source)
    elif dataset.format is Format.MAPINFO:
        for suffix in (".mid",) if dataset.path.suffix.lower() == ".mif" else (".map", ".id"):
            _companion(dataset.path, suffix, source)
    elif dataset.format is not Format.OSM and size > MAX_TEXT_BYTES:
        raise too_large(source, MAX_TEXT_BYTES)


def _companion(path: Path, suffix: str, source: Path) -> Path:
    if found := _sibling(path, suffix):
        return found
    raise InputError(
        tr(
            "{file} needs {companion} beside it. Copy all the files of that name together.",
            file=source,
            companion=path.with_suffix(suffix).name,
        )
    )


def _plain_name(name: str) -> str:
    return re.sub(r"[^\w .-]", "_", name)


def _fit_for_gdal(dataset: Dataset, folder: Path, source: Path) -> Dataset:
    """Text is copied to recode it, and other files if their path has a sign that pyogrio takes for syntax."""
    path = dataset.path.absolute()
    if dataset.format is Format.GEOJSON or (dataset.format in _XML_LAYERS and not _is_utf8_xml(path.read_bytes())):
        folder.mkdir()
        copy = folder / f"{_plain_name(path.stem)}.{dataset.format.lower()}"
        text = _plain_text(path.read_bytes())
        copy.write_bytes((sound_geojson(text, source) if dataset.format is Format.GEOJSON else text).encode())
        return Dataset(copy, dataset.format)
    if dataset.format in (Format.OSM, Format.GRAPHML) or not re.search("[!;?]", str(path)):
        return Dataset(path, dataset.format)
    folder.mkdir()
    for file in path.parent.iterdir():
        if file.stem == path.stem and file.is_file():
            shutil.copyfile(file, folder / _plain_name(file.name))
    return Dataset(folder / _plain_name(path.name), dataset.format)


def _is_utf8_xml(content: bytes) -> bool:
    """Tell whether it is in UTF-8 and says nothing else, which is all that GDAL reads for sure."""
    declared = _DECLARED_ENCODING.match(content)
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return not declared or declared[1].lower() == b"utf-8"


def _plain_text(content: bytes) -> str:
    """Decode it, with no link left to a coordinate system that GDAL would go and fetch."""
    text = re.sub(r"^<\?xml[^>]*>", "", _decoded(content).strip())  # it names the old encoding
    return re.sub(r'(?i)("crs"\s*:\s*\{[^\[]{0,999}?"type"\s*:\s*")(?:link|url)', r"\1none", text.strip())


def _decoded(content: bytes) -> str:
    """UTF-8 goes before what the file declares, as editors recode a file and leave its declaration."""
    declared = _DECLARED_ENCODING.match(content)
    marked = "utf-16" if content.startswith(_UTF16_MARKS) else "utf-8-sig"
    for encoding in (marked, *([declared[1].decode()] if declared else [])):
        with suppress(UnicodeError, LookupError):
            if "<" in (text := content.decode(encoding)) or not declared:
                return text
    return with_windows_letters(content.decode("utf-8-sig", "surrogateescape"))


def with_windows_letters(text: str) -> str:
    """Read the bytes that were no UTF-8, and were kept by "surrogateescape", as Windows' Western letters."""
    return re.sub("[\udc80-\udcff]", lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), text)


def promised_features(dataset: Dataset) -> int:
    """Count the features of a .mif file by the rows of its .mid file; other formats give 0."""
    table = _sibling(dataset.path, ".mid") if dataset.path.suffix.lower() == ".mif" else None
    return len(table.read_bytes().rstrip().splitlines()) if table else 0
