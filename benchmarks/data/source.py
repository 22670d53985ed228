"""Describes where a part of the benchmarks' data comes from."""

from collections.abc import Callable
from typing import NamedTuple

from benchmarks.data.downloads import Downloads
from benchmarks.data.fingerprints import EXPECTED

Way = Callable[[str, Downloads], bytes]  # gives the content for a path under DATA, or raises NotAvailable


class Source(NamedTuple):
    """Holds a file or a folder under DATA, a sentence on where it is published, and the ways to make it."""

    path: str
    where: str
    ways: tuple[Way, ...]

    @property
    def files(self) -> list[str]:
        """The paths under DATA of its files."""
        return [file for file in EXPECTED if f"{file}/".startswith(f"{self.path}/")]


def on_github(repository: str, commit: str, path: str) -> str:
    """Give the address of a repository's file."""
    return f"https://raw.githubusercontent.com/{repository}/{commit}/{path}"


def copy_of(url: str) -> Way:
    """Give the way to a file that is used just as it is published."""
    return lambda file, downloads: downloads.get(url)
