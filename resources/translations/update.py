"""Brings the catalogues beside it up to date with the text that the source marks.

    python resources/translations/update.py [LANGUAGE]

New text is added with an empty translation, and text that has gone is dropped. Naming a language starts its file.
"""

import sys
from contextlib import redirect_stderr
from io import StringIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from gisroute.base.folders import PACKAGE

FOLDER = Path(__file__).resolve().parent
KEYWORDS = {"tr": (1,), "tr_later": (1,), "tr_in": ((1, "c"), 2), "tr_count": (2, 3)}
HEADERS = [
    ("Project-Id-Version", "gisroute 1"),
    ("Report-Msgid-Bugs-To", " "),
    ("Last-Translator", " "),
    ("Language-Team", " "),
    ("Plural-Forms", "nplurals=2; plural=(n != 1);"),  # as `tr_count` chooses
]


def marked_texts() -> Catalog:
    """Collect every literal template in the source."""
    template = Catalog()
    with redirect_stderr(StringIO()):  # Babel warns of every f-string among a template's values
        for _, _, text, _, context in extract_from_dir(PACKAGE, keywords=KEYWORDS):
            template.add(text, context=context).flags.clear()
    return template


def read_catalogue(file: Path) -> Catalog:
    """Read a language's file, or start an empty catalogue for it."""
    if not file.exists():
        catalogue = Catalog(file.stem, header_comment="", fuzzy=False)
        catalogue.mime_headers = HEADERS
        return catalogue
    with file.open("rb") as opened:
        return read_po(opened)


def write_catalogue(file: Path, catalogue: Catalog) -> None:
    """Write it sorted and without line numbers, so that the file changes only when a text does."""
    with file.open("wb") as opened:
        write_po(opened, catalogue, width=0, no_location=True, sort_output=True, ignore_obsolete=True)


def main(new_languages: list[str]) -> None:
    template = marked_texts()
    for file in sorted({*FOLDER.glob("*.po"), *(FOLDER / f"{language}.po" for language in new_languages)}):
        catalogue = read_catalogue(file)
        catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
        write_catalogue(file, catalogue)
        waiting = sum(not (all(one.string) if one.pluralizable else one.string) for one in catalogue)
        print(f"{file.name}: {waiting} of {len(catalogue)} texts are still to be translated")


if __name__ == "__main__":
    main(sys.argv[1:])
