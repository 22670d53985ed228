"""Marks and translates the text that users read.

Translations are Qt Linguist files, read here without Qt so that every layer and the commands can use them.
"""

from functools import cache
from pathlib import Path
from xml.etree import ElementTree

from gisroute.base.folders import bundled
from gisroute.base.formatting import is_for_programs, number

ENGLISH = "en"
LANGUAGES = {ENGLISH: "English", "pt_BR": "Português (Brasil)"}

_language = ENGLISH


def use_language(language: str) -> None:
    """Give all later text in one of LANGUAGES."""
    global _language
    _language = language


def current_language() -> str:
    return ENGLISH if is_for_programs() else _language


def tr(template: str, /, **values: object) -> str:
    """Translate a literal template and fill in its {fields}. The values are never read as templates."""
    text = _translations(current_language()).get(template, template)
    return text.format(**values) if values else text


def tr_count(count: int, one: str, many: str, /, **values: object) -> str:
    """Like `tr`, choosing the singular or the plural template; both may use {count}."""
    template = one if count == 1 else many
    return tr(template, count=number(count), **values)


def tr_later(template: str, /) -> str:
    """Mark a template that is declared as data and goes through `tr` when it is shown."""
    return template


def in_every_language(template: str) -> list[str]:
    """For recognising a word in a file that gisroute may have written in another language."""
    return [_translations(language).get(template, template) for language in LANGUAGES]


def read_translations(file: Path) -> dict[str, str]:
    """By English template; those that are still empty are left out."""
    messages = ElementTree.parse(file).iter("message")
    return {message.findtext("source", ""): text for message in messages if (text := message.findtext("translation"))}


@cache
def _translations(language: str) -> dict[str, str]:
    return {} if language == ENGLISH else read_translations(bundled("resources", "translations", f"{language}.ts"))
