"""Marks and translates the text that users read.

Translations are gettext catalogues (.po). Babel reads them as they are, so there is nothing to compile.
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from gisroute.base.folders import bundled
from gisroute.base.formatting import is_for_programs, number

ENGLISH = "en"
LANGUAGES = {ENGLISH: "English", "pt_BR": "Português (Brasil)"}
CONTEXT_MARK = "\x04"  # between a context and its template, as in gettext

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


def tr_in(context: str, template: str, /, **values: object) -> str:
    """Translate a template that needs other words in this context than elsewhere."""
    text = _translations(current_language()).get(f"{context}{CONTEXT_MARK}{template}", template)
    return text.format(**values) if values else text


def tr_count(count: int, one: str, many: str, /, **values: object) -> str:
    """Translate the singular or the plural template, as the count asks; both may use {count}."""
    template = one if count == 1 else many
    return tr(template, count=number(count), **values)


def tr_later(template: str, /) -> str:
    """Mark a template that is declared as data and goes through `tr` when it is shown."""
    return template


def in_every_language(template: str) -> list[str]:
    """Give all translations of a word, to recognise it in a file that was written in another language."""
    return [_translations(language).get(template, template) for language in LANGUAGES]


def read_translations(file: Path) -> dict[str, str]:
    """Read a catalogue's texts by their English templates, leaving out those that are empty or marked as fuzzy."""
    from babel.messages.pofile import read_po  # English never needs it

    with file.open("rb") as opened:
        messages = [message for message in read_po(opened) if message.id and not message.fuzzy]
    return {
        f"{message.context}{CONTEXT_MARK}{template}" if message.context else template: text
        for message in messages
        for template, text in zip(_forms(message.id), _forms(message.string), strict=False)
        if text
    }


def _forms(text: str | Sequence[str] | None) -> Sequence[str]:
    """The singular alone, or the singular and the plural."""
    return [text or ""] if text is None or isinstance(text, str) else text


@cache
def _translations(language: str) -> dict[str, str]:
    return {} if language == ENGLISH else read_translations(bundled("resources", "translations", f"{language}.po"))
