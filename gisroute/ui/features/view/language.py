"""The choice of language. It holds from the next start, as every menu and panel is made with its words."""

from collections.abc import Iterator
from functools import partial

from gisroute.base.language import LANGUAGES, in_every_language, tr, tr_later
from gisroute.base.locales import AS_THE_SYSTEM, choose_language, chosen_language
from gisroute.ui.shell.feature import Action, Feature, Item, Menu, Needs
from gisroute.ui.shell.window import MainWindow
from gisroute.ui.text import show_message

RESTART_NOTE = tr_later("Close gisroute and open it again to change the language. Your work is saved.")


def _languages(window: MainWindow) -> Iterator[Item]:
    for language, name in {AS_THE_SYSTEM: tr("As the system"), **LANGUAGES}.items():
        yield Item(name, partial(_choose, window, language), language == chosen_language())


def _choose(window: MainWindow, language: str) -> None:
    if language != chosen_language():
        choose_language(language)
        show_message(window, "\n\n".join(in_every_language(RESTART_NOTE)))


FEATURE = Feature(
    actions=(
        Action(
            "language",
            tr_later("Language"),
            menu=Menu.VIEW,
            group=41,
            icon="translate",
            items=_languages,
            needs=Needs.NOTHING,
        ),
    )
)
