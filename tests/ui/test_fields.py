import pytest
from PySide6.QtCore import QLocale, QTime
from PySide6.QtTest import QTest

from gisroute.base.errors import InputError
from gisroute.model.shifts import EVERY_DAY, Shift
from gisroute.ui.widgets.fields import Hours, Number, ShiftInput, Weekdays

ROTA = Shift(420, 1140, "Day", EVERY_DAY, 1 / 3)


def typed(qtbot, region, text, decimals=2, most=1e6, prefix=""):
    field = Number(1, 0, most, decimals)
    qtbot.addWidget(field)
    field.box.setLocale(QLocale(region))
    field.box.setPrefix(prefix)
    field.box.selectAll()
    QTest.keyClicks(field.box, text)
    return field.value()


@pytest.mark.parametrize("region", ["en_US", "pt_BR", "fr_FR", "C"])
@pytest.mark.parametrize("prefix", ["", "R$\xa0"])
def test_either_decimal_mark_is_a_decimal_mark(qtbot, region, prefix):
    texts = {"6,50": 6.5, "6.20": 6.2, ",5": 0.5, "1.234,56": 1234.56, "1,234.56": 1234.56, "650": 650, "7,": 7}
    assert {text: typed(qtbot, region, text, prefix=prefix) for text in texts} == texts


def test_three_digits_after_a_mark_are_thousands_only_where_that_makes_sense(qtbot):
    assert [typed(qtbot, region, "1.500") for region in ("pt_BR", "en_US")] == [1500, 1.5]
    assert typed(qtbot, "pt_BR", "1.500", most=20) == 1.5
    assert typed(qtbot, "pt_BR", "0.012", decimals=3) == 0.012
    assert [typed(qtbot, "en_US", text, decimals=0) for text in ("1.500", "400,00")] == [1500, 400]


def test_a_number_past_the_limit_becomes_the_limit(qtbot):
    assert typed(qtbot, "pt_BR", "25.5", most=20) == 20


def test_hours_keep_the_rest_of_their_shift(qtbot):
    field = Hours(ROTA)
    field.start.setTime(QTime(6, 45))
    assert field.value() == ROTA._replace(start_min=405)


def test_a_shift_comes_back_as_given_until_it_is_changed(qtbot):
    field = ShiftInput(ROTA)
    assert field.value() == ROTA
    field.days.boxes[6].setChecked(False)
    field.present.box.setValue(50)
    assert field.value() == ROTA._replace(days=EVERY_DAY[:6], present=0.5)


def test_no_days_at_all_are_refused(qtbot):
    with pytest.raises(InputError, match="at least one day"):
        Weekdays(()).value()
