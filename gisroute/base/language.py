"""Marks the text that users read, so that layers without Qt can be translated too."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    """Send all later text through `translate`, which maps an English template to the user's language."""
    global _translate
    _translate = translate


def tr(template: str, /, **values: object) -> str:
    """Translate a literal template and fill in its {fields}. The values are never read as templates."""
    text = _translate(template)
    return text.format(**values) if values else text


def tr_count(count: int, one: str, many: str, /, **values: object) -> str:
    """Like `tr`, choosing the singular or the plural template; both may use {count}."""
    return tr(one if count == 1 else many, count=count, **values)


def tr_later(template: str, /) -> str:
    """Mark a template that is declared as data and goes through `tr` when it is shown."""
    return template
