"""The manual is whole in every language, and uses the window's own words.

Bold type is kept for what the window says and for keys, and ">" parts the steps of a way through the menus.
"""

import re
from collections import Counter
from itertools import pairwise
from pathlib import Path

import pytest
from PySide6.QtGui import QAction, QImage, QKeySequence, QShortcut

from gisroute.base.language import CONTEXT_MARK, ENGLISH, LANGUAGES, read_translations, use_language
from gisroute.ui.features.help.manual import CONTENTS, Address, Manual, manual_in
from gisroute.ui.features.help.search import matches, search
from resources.translations.update import FOLDER

OTHERS = [language for language in LANGUAGES if language != ENGLISH]
KEY = re.compile(r"((Ctrl|Alt|Shift)\+)*([A-Z0-9+−↑↓←→]|F\d+)|Ctrl|Shift|Enter|Esc|Del|Backspace")
MOST_PICTURE_BYTES = 120_000
every_language = pytest.mark.parametrize("language", LANGUAGES)


def sections_of(manual):
    return {Address(page, at): one for page, sections in manual.pages.items() for at, one in enumerate(sections)}


def bold_in(section):
    pairs = (pair for token in section.tokens for pair in pairwise(token.children or ()))
    return [text.content for mark, text in pairs if mark.type == "strong_open"]


def bare(text):
    """As the manual writes a label: with no shortcut mark, ellipsis or unit."""
    return re.sub(r" \([^)]*\)$", "", text.replace("&", "").rstrip("…"))


def outline(manual, address):
    """All of a section that no translation changes."""
    section = manual[address]
    blocks = Counter(token.type for token in section.tokens if token.type in ("tr_open", "td_open", "list_item_open"))
    targets = {manual.follow(link, address.page) or link for link in section.links}
    return section.level, blocks, section.pictures, targets


def menu_paths(menu, above=()):
    for action in menu.actions():
        yield (path := (*above, bare(action.text())))
        if below := action.menu():
            below.aboutToShow.emit()
            yield from menu_paths(below, path)


@pytest.mark.parametrize("language", OTHERS)
def test_every_language_has_the_same_pages_sections_rows_links_and_pictures(language):
    english, other = manual_in(ENGLISH), manual_in(language)
    assert {page: len(sections) for page, sections in other.pages.items()} == {
        page: len(sections) for page, sections in english.pages.items()
    }
    for address, section in sections_of(english).items():
        assert outline(other, address) == outline(english, address), (address.page, section.title)
        assert not section.text or other[address].text != section.text, "It is not translated."


@pytest.mark.parametrize("language", OTHERS)
def test_a_translation_gives_the_same_figures(language):
    def figures(section):
        return set(re.findall(r"\d+", re.sub(r"(?<=\d)[.,](?=\d)", "", section.text)))

    other = manual_in(language)
    for address, section in sections_of(manual_in(ENGLISH)).items():
        assert figures(other[address]) == figures(section), (address.page, section.title)


@every_language
def test_the_contents_list_every_page_once(language):
    assert sorted(manual_in(language).reading_order) == sorted(manual_in(language).pages)


@every_language
def test_every_link_leads_to_a_section_of_the_manual_or_to_the_web(language):
    manual = manual_in(language)
    links = [(address.page, link) for address, section in sections_of(manual).items() for link in section.links]
    assert len(links) > 50
    assert not [
        (page, link) for page, link in links if not link.startswith("https://") and not manual.follow(link, page)
    ]


def test_the_other_docs_link_to_sections_that_exist():
    root = Path(__file__).parents[2]
    files = [*root.glob("*.md"), *root.glob("docs/**/*.md")]
    links = [
        (file, link) for file in files for link in re.findall(r"\]\(([./\w]*manual/[^)]*)\)", file.read_text("utf-8"))
    ]
    assert links
    for file, link in links:
        path, _, anchor = link.partition("#")
        target = file.parent / path
        assert target.exists(), (file.name, link)
        assert not anchor or Manual(target.parent).follow(f"{target.name}#{anchor}"), (file.name, link)


@every_language
def test_each_language_has_its_own_small_pictures_and_uses_them_all(language):
    manual = manual_in(language)
    shown = {manual.folder / name for section in sections_of(manual).values() for name in section.pictures}
    assert shown == set(manual.folder.glob("images/*"))
    for file in shown:
        assert not QImage(str(file)).isNull()
        assert file.stat().st_size < MOST_PICTURE_BYTES, file.name
        english = manual_in(ENGLISH).folder / "images" / file.name
        assert language == ENGLISH or file.read_bytes() != english.read_bytes()


@every_language
def test_every_menu_command_and_key_that_is_named_is_in_the_window(language, request):
    use_language(language)
    window = request.getfixturevalue("user").window
    named = {text for section in sections_of(manual_in(language)).values() for text in bold_in(section)}
    paths = {tuple(text.split(" > ")) for text in named if " > " in text}
    assert len(paths) > 30
    assert not paths - set(menu_paths(window.menuBar()))
    keys = {key.toString() for action in window.findChildren(QAction) for key in action.shortcuts()}
    keys |= {shortcut.key().toString() for shortcut in window.findChildren(QShortcut)}
    shortcuts = {text for text in named if re.fullmatch(r"(Ctrl\+)?[A-Z0-9]|F\d+", text)}
    assert not {QKeySequence(text).toString() for text in shortcuts} - keys


@every_language
def test_all_else_in_bold_is_a_text_of_the_window(language):
    catalogue = read_translations(FOLDER / f"{OTHERS[0] if language == ENGLISH else language}.po")
    texts = {bare(text.split(CONTEXT_MARK)[-1]) for text in (catalogue if language == ENGLISH else catalogue.values())}
    named = {text for section in sections_of(manual_in(language)).values() for text in bold_in(section)}
    assert not {text for text in named if " > " not in text and not KEY.fullmatch(text)} - texts


@pytest.mark.parametrize(
    ("language", "question", "topic"),
    [
        (ENGLISH, "backup", "saving.md#backups"),
        (ENGLISH, "empty KM", "costs.md#empty-km"),
        (ENGLISH, "lock", "editing.md#locks"),
        ("pt_BR", "interdicao", "service.md#temporary-closures"),
        ("pt_BR", "como restaurar um backup", "saving.md#backups"),
        ("pt_BR", "CNEFE", "addresses.md#address-points"),
        ("pt_BR", "solicitação", "service.md#requests"),
    ],
)
def test_search_puts_the_section_about_the_words_first(language, question, topic):
    assert search(manual_in(language), question)[0].address == manual_in(ENGLISH).follow(topic)


@pytest.mark.parametrize("question", ["", "  ", "xyzzy", "(*[\\"])
def test_search_finds_nothing_for_what_is_not_there(question):
    assert search(manual_in(ENGLISH), question) == []


def test_matches_are_found_at_their_own_places_after_letters_that_fold_to_several():
    text = "Straße… CO₂ e Conversões"
    assert [text[start:end] for start, end in matches(text, "conversao co2")] == ["CO₂", "Conversões"]


def test_a_link_without_a_page_stays_on_its_own_and_a_dead_one_leads_nowhere(tmp_path):
    (tmp_path / CONTENTS).write_text("# Sumário\n\n## Mão única, e CO₂\n", "utf-8")
    manual = Manual(tmp_path)
    assert manual.follow("#mão-única-e-co₂") == Address(CONTENTS, 1)
    assert manual.follow("#other") is manual.follow("other.md") is None
