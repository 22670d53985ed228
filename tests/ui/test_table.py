import pytest
from PySide6.QtCore import Qt

from gisroute.base.formatting import number
from gisroute.ui.app import settle
from gisroute.ui.widgets.rows import Column, Row
from gisroute.ui.widgets.table import ROWS_ARRANGED_AT_ONCE, TableView
from tests.ui.hands import click_heading, click_row, texts

ROWS = [Row("a", ("Employee 10", 5)), Row("b", ("Employee 9", None)), Row("c", ("Água", 1200)), Row("d", ("<b>Z", 40))]


@pytest.fixture
def table(qtbot):
    table = TableView([Column("Name"), Column("Walk", 80, number, numeric=True)])
    qtbot.addWidget(table)
    table.show()
    table.show_rows(ROWS)
    return table


def test_names_sort_as_people_expect(table):
    click_heading(table, 0)
    assert texts(table) == ["<b>Z", "Água", "Employee 9", "Employee 10"]


def test_numbers_sort_by_value_with_empty_cells_last_both_ways(table):
    click_heading(table, 1)
    assert texts(table, 1) == ["5", "40", "1,200", ""]
    click_heading(table, 1)
    assert texts(table, 1) == ["1,200", "40", "5", ""]


def test_a_search_ignores_case_accents_and_the_order_of_words(table):
    table.search("200 AGUA")
    assert texts(table) == ["Água"]


def test_the_selection_follows_its_rows_through_sorting_and_searching(table):
    click_row(table, "a")
    click_row(table, "c", Qt.KeyboardModifier.ControlModifier)
    click_heading(table, 0)
    assert table.selected_ids == ["c", "a"]
    table.search("employee")
    assert table.selected_ids == ["a"]
    table.search("")
    assert table.selected_ids == ["c", "a"]


def test_a_selection_from_elsewhere_is_not_echoed(table, qtbot):
    with qtbot.assertNotEmitted(table.picked):
        table.select_ids(["b", "d"])
    assert table.selected_ids == ["b", "d"]


def test_a_tooltip_shows_markup_as_text(table):
    assert "&lt;b&gt;Z" in table.model().index(3, 0).data(Qt.ItemDataRole.ToolTipRole)


def test_the_last_of_quick_searches_wins_in_a_long_table(table):
    table.show_rows([Row(str(at), (f"Employee {at}", 0)) for at in range(2 * ROWS_ARRANGED_AT_ONCE)])
    for typed in ("1", "19", "199", "1999"):
        table.search(typed)
    settle()
    assert texts(table) == ["Employee 1999"]
