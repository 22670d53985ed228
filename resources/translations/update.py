"""Brings the translation files beside it up to date with the text that the source marks.

    python resources/translations/update.py [LANGUAGE]

New text is added as unfinished, and text that has gone is dropped. Naming a language starts its file.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from gisroute.base.folders import PACKAGE
from gisroute.base.language import read_translations

FOLDER = Path(__file__).resolve().parent
TEMPLATE_ARGUMENTS = {"tr": slice(0, 1), "tr_later": slice(0, 1), "tr_count": slice(1, 3)}


def template_arguments() -> Iterator[tuple[Path, ast.expr]]:
    """All that the source passes as a template, literal or not, in reading order."""
    for file in sorted(PACKAGE.rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if isinstance(call.func, ast.Name) and call.func.id in TEMPLATE_ARGUMENTS:
                yield from ((file, argument) for argument in call.args[TEMPLATE_ARGUMENTS[call.func.id]])


def marked_texts() -> set[str]:
    return {str(argument.value) for _, argument in template_arguments() if isinstance(argument, ast.Constant)}


def write_translations(file: Path, translations: dict[str, str]) -> None:
    """Sorted and without line numbers, so that the file changes only when a text does."""
    root = ElementTree.Element("TS", version="2.1", language=file.stem, sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "gisroute"
    for source, text in sorted(translations.items()):
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        ElementTree.SubElement(message, "translation", {} if text else {"type": "unfinished"}).text = text
    ElementTree.indent(root)
    body = ElementTree.tostring(root, encoding="unicode")
    file.write_bytes(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n'.encode())


def main(new_languages: list[str]) -> None:
    texts = marked_texts()
    for file in sorted({*FOLDER.glob("*.ts"), *(FOLDER / f"{language}.ts" for language in new_languages)}):
        known = read_translations(file) if file.exists() else {}
        write_translations(file, {text: known.get(text, "") for text in texts})
        print(f"{file.name}: {len(texts - known.keys())} of {len(texts)} texts are still to be translated")


if __name__ == "__main__":
    main(sys.argv[1:])
