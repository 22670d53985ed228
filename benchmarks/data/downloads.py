"""Downloads each address once, and finds files by name among all that was downloaded, by script or by hand."""

import gzip
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from urllib.parse import urlsplit

import requests

TIMEOUT_S = 60
DAMAGED = (OSError, EOFError, zlib.error, zipfile.BadZipFile, tarfile.TarError)


class NotAvailable(Exception):
    """A file could not be downloaded, found or built."""


class Downloads:
    """The folder DATA/downloads, where the answer from HOST/PATH is kept under that path."""

    def __init__(self, data: Path, *, online: bool = False, mirror: str | None = None) -> None:
        self.data, self.folder, self._online, self._mirror = data, data / "downloads", online, mirror
        self._failed: dict[str, str] = {}  # by address, or by host where that does not answer
        self._listed: dict[Path, dict[str, Callable[[], bytes]]] = {}

    def get(self, url: str) -> bytes:
        """Give what is at an address, from the folder if it is there already."""
        host, path = urlsplit(url)[1:3]
        kept = self.folder / host / path.lstrip("/")
        if kept.is_file():
            return kept.read_bytes()
        if not self._online:
            raise NotAvailable(f"--fetch would download {url}")
        if cause := self._failed.get(url) or self._failed.get(host):
            raise NotAvailable(cause)
        try:
            answer = requests.get(
                f"{self._mirror.rstrip('/')}/{host}{path}" if self._mirror else url, timeout=TIMEOUT_S
            )
        except requests.RequestException as error:
            self._failed[host] = f"{host} did not answer in full ({type(error).__name__})"
            raise NotAvailable(self._failed[host]) from error
        if not answer.ok or answer.headers.get("Content-Type", "").startswith("text/html"):
            self._failed[url] = f"{url} answered with {'a web page' if answer.ok else answer.status_code}"
            raise NotAvailable(self._failed[url])
        self.write(kept, answer.content)
        return answer.content

    def named(self, name: str, url: str = "") -> bytes:
        """Give the file of that name in any letter case, gunzipped; download `url`, which holds it, if need be."""
        if (found := self._find(name)) is None and url:
            self.get(url)
            found = self._find(name)
        if found is None:
            raise NotAvailable(f"no {name} is in {self.folder}, loose or in an archive")
        return gzip.decompress(found) if found.startswith(b"\x1f\x8b") else found

    def made(self, file: str) -> Path:
        """Give the path of a file under DATA from which another is built."""
        if not (self.data / file).is_file():
            raise NotAvailable(f"it is built from {file}, which is missing")
        return self.data / file

    @staticmethod
    def write(path: Path, content: bytes) -> None:
        """Write a file so that an interruption leaves no half of it under its name."""
        path.parent.mkdir(parents=True, exist_ok=True)
        partial_file = path.with_name(f"{path.name}.part")
        partial_file.write_bytes(content)
        partial_file.replace(path)

    def _find(self, name: str) -> bytes | None:
        for path in sorted(path for path in self.folder.rglob("*") if path.is_file()):
            try:
                if path not in self._listed:
                    self._listed[path] = {key.lower().removesuffix(".gz"): read for key, read in _members(path)}
                if read := self._listed[path].get(name.lower()):
                    return read()
            except DAMAGED as error:
                print(f"{path} is left out, as it cannot be read ({error}). Delete it to download it again.")
                self._listed[path] = {}
        return None


def _members(path: Path) -> Iterator[tuple[str, Callable[[], bytes]]]:
    """List the name of each file in an archive, or of the file itself, with a function that reads it."""
    if path.suffix.lower() == ".zip":
        with zipfile.ZipFile(path) as archive:
            yield from ((PurePosixPath(name).name, partial(_from_zip, path, name)) for name in archive.namelist())
    elif path.name.lower().endswith((".tgz", ".tar.gz", ".tar")):
        with tarfile.open(path) as archive:
            names = [member.name for member in archive if member.isfile()]
        yield from ((PurePosixPath(name).name, partial(_from_tar, path, name)) for name in names)
    else:
        yield path.name, path.read_bytes


def _from_zip(path: Path, name: str) -> bytes:
    with zipfile.ZipFile(path) as archive:
        return archive.read(name)


def _from_tar(path: Path, name: str) -> bytes:
    with tarfile.open(path) as archive:
        return archive.extractfile(name).read()
