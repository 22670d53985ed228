"""Reads the manual's pages, which are the Markdown files of docs/manual. It needs no Qt.

English is in that folder, and each other language in a folder of its own inside it. All languages have the same file
names and the same headings in the same order, so a section's number finds it in any of them.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from gisroute.base.folders import bundled
from gisroute.base.language import ENGLISH

CONTENTS = "README.md"  # its sections are the chapters, and their links the pages in order
MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


class Address(NamedTuple):
    """A place in the manual: a page's file name, and the number of a section on it. Section 0 is the top."""

    page: str
    section: int = 0


@dataclass(frozen=True)
class Section:
    """A heading, whose level is 1 for the page's title, and all that follows it up to the next."""

    title: str
    level: int
    tokens: tuple[Token, ...]

    @property
    def anchor(self) -> str:
        """The name that links give it, which is the one that GitHub makes."""
        return re.sub(r"[^\w\- ]", "", self.title.lower()).replace(" ", "-")

    @property
    def text(self) -> str:
        """The words under the heading, without their markup, and with a dot between paragraphs or cells."""
        blocks = (_words(token) for token in self.tokens[3:] if token.type == "inline")
        return " · ".join(filter(None, blocks))

    @property
    def links(self) -> list[str]:
        """The targets of its links."""
        return [unquote(str(token.attrs["href"])) for token in self._inline("link_open")]

    @property
    def pictures(self) -> list[str]:
        """The files of its pictures, from the page's folder."""
        return [str(token.attrs["src"]) for token in self._inline("image")]

    def _inline(self, kind: str) -> Iterator[Token]:
        return (child for token in self.tokens for child in token.children or () if child.type == kind)


class Manual:
    """All pages in one language, each as its sections, by file name."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.pages = {file.name: _sections(file.read_text("utf-8")) for file in sorted(folder.glob("*.md"))}

    def __getitem__(self, address: Address) -> Section:
        return self.pages[address.page][address.section]

    @property
    def chapters(self) -> dict[Address, list[str]]:
        """The names of the pages in reading order, by the section of the contents that lists them."""
        listed = {Address(CONTENTS, at): section.links for at, section in enumerate(self.pages[CONTENTS]) if at}
        return {chapter: [link for link in links if link in self.pages] for chapter, links in listed.items()}

    @property
    def reading_order(self) -> list[str]:
        """The names of the pages, from the contents to the last."""
        return [CONTENTS, *(page for pages in self.chapters.values() for page in pages)]

    def follow(self, link: str, on_page: str = CONTENTS) -> Address | None:
        """Find where a link such as "maps.md#download" leads, or None if that is not in the manual."""
        page, _, anchor = link.partition("#")
        page = page or on_page
        sections = enumerate(self.pages.get(page, ()))
        return next((Address(page, at) for at, section in sections if anchor in ("", section.anchor)), None)


@cache
def manual_in(language: str) -> Manual:
    """Read the manual in one of the window's languages."""
    english = bundled("docs", "manual")
    return Manual(english if language == ENGLISH else english / language)


def _sections(source: str) -> tuple[Section, ...]:
    tokens = MARKDOWN.parse(source)
    starts = [at for at, token in enumerate(tokens) if token.type == "heading_open"]
    return tuple(
        Section(_words(tokens[start + 1]), int(tokens[start].tag[1]), tuple(tokens[start:end]))
        for start, end in pairwise([*starts, len(tokens)])
    )


def _words(inline: Token) -> str:
    children = [child for child in inline.children or () if child.type != "image"]
    return "".join(" " if child.type == "softbreak" else child.content for child in children)
