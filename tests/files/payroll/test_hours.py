from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.base.formatting import clock
from gisroute.files.payroll.days import parse_days
from gisroute.files.payroll.hours import parse_hours, parse_shift
from gisroute.files.tables.values import parse_dates, parse_time

HOURS = {
    "08:00-17:00": [
        *("08:00 às 17:00", "8h às 17h", "das 8 às 17", "8-17", "8 - 17", "08.00-17.00", "0800-1700", "08:00/17:00"),
        *("08h00min às 17h00min", "8hs a 17hs", "de 8 a 17 hrs", "8am to 5pm", "8a-5p", "8:00 a.m. - 5:00 p.m.", "8-5"),
        *("8 - 5 PM", "8 AM - 5", "08:00:00 - 17:00:00", "08:00 12:00 13:00 17:00", "0800 1200 1300 1700"),
        *("0012 - 0800 1200 1300 1700", "08:00-12:00/13:00-17:00", "8 às 12h e 13 às 17h", "08:00-17:00 (12:00-13:00)"),
        *("08:00 às 17:00 c/ 1h de intervalo", "08:00 AS 17:00 INT 12:00 AS 13:00", "44h semanais - 08:00 às 17:00"),
        *(
            "220H 08:00-17:00",
            "08:00 às 17:00 (8h)",
            "08:48 - 08:00 às 17:00",
            "2ª a 6ª 08:00 às 17:00",
            "08:00AS17:00",
        ),
        *("001-08:00-17:00", "12 - 08:00 - 17:00", "desde 01/02/2024 08:00 às 17:00", "5x2 8h-17h", "M-F 8:00-17:00"),
        *(
            "Seg-Qui 08:00-17:00 Sex 08:00-16:00",
            "08:00 12:00 13:00 17:00 SAB 08:00 12:00",
            "Entrada 08:00 Saída 17:00",
        ),
        *("08:00-12:00-13:00-17:00", "08:00 X 17:00", "08:00–17:00", "08:00 - 17:00 (01:00)", "40:00 08:00-17:00"),
    ],
    "14:00-22:00": [
        "Turno 2 - 14:00 às 22:00",
        "Turno 2 - 14h às 22h",
        "2º turno 14-22",
        "T2 14h-22h",
        "2 - 14h a 22h",
    ],
    "22:00-06:00": ["22:00 AS 06:00", "Night (22:00-06:00)", "10pm-6am", "22:00 02:00 03:00 06:00", "3º T 22h/6h"],
    "19:00-07:00": ["12x36 19:00 às 07:00", "19h às 7h (12X36)", "7 PM - 7 AM", "12/36 - 19:00-07:00"],
    "06:00-14:20": ["6x1 - 06:00 às 14:20", "6X1 06H00 14H20", "Turno 1-06:00-14:20"],
    "13:00-21:30": ["1:00 - 9:30 PM"],
    "00:00-08:00": ["12 am - 8 am", "12:00 AM to 8:00 AM", "24:00-08:00", "12 - 8 AM"],
    "16:00-00:00": ["4 pm - 12 am", "16h às 24h", "4 - 12 AM"],
    "12:00-20:00": ["12 pm - 8 pm", "12 - 8 PM"],
}


@pytest.mark.parametrize("hours", HOURS)
def test_hours_are_found_among_other_numbers(hours):
    read = {text: "-".join(clock(60 * minutes) for minutes in parse_hours(text) or ()) for text in HOURS[hours]}
    assert {text: found for text, found in read.items() if found != hours} == {}


@pytest.mark.parametrize(
    "text",
    [
        *("ADM", "1º turno", "Turno 1-2", "Turno 2 - 14h", "6x1", "12x36", "44h", "220", "08:00", "001", "01-02"),
        *("2ª a 6ª", "2 a 6", "06:00-14:00 / 14:00-22:00", "07:00-19:00/19:00-07:00", "25:00-17:00", "00:00-00:00"),
        *("03/02/2025", "2025-02-03 08:00", "Turno 1 a 3", "90440-001", "2024-2025"),
    ],
)
def test_doubtful_hours_are_not_guessed(text):
    assert parse_hours(text) is None


def test_twelve_am_is_midnight_and_twelve_pm_is_noon():
    assert [parse_time(text) for text in ("12 am", "12:30 AM", "12 pm", "12:30 p.m.")] == [0, 30, 720, 750]


def test_the_name_is_what_is_left():
    names = {
        "Turno 2 - 14:00 às 22:00": "Turno 2",
        "Turno A - 06:00 às 14:00": "Turno A",
        "1º Turno (06h às 14h)": "1º Turno",
        "6x1 - 06:00 às 14:20": "",
        "das 8 às 17 de seg a sex": "",
        "Escala 12x36 das 07:00 às 19:00": "",
        "22:00-06:00 Produção": "Produção",
        "12x36 Noturno": "12x36 Noturno",
        "Seg a Sex": "",
    }
    assert {text: parse_shift(text).name for text in names} == names


DAYS = {
    "01234": [
        *("Seg a Sex", "SEG-SEX", "Seg/Sex", "segunda-feira a sexta-feira", "2ª a 6ª", "2ª à 6ª feira", "Mon–Fri"),
        *(
            "Monday to Friday",
            "lunes a viernes",
            "L-V",
            "dias úteis",
            "5x2",
            "1111100",
            "1-5",
            "seg, ter, qua, qui e sex",
        ),
        "folga sáb e dom",
    ],
    "012345": ["6x1", "Seg a Sáb", "2ª a sábado", "todos os dias exceto domingo", "Mon-Sat, Sun off"],
    "56": ["Sáb e Dom", "Sat/Sun", "fim de semana", "sábados e domingos"],
    "024": ["Seg/Qua/Sex", "Mon-Wed-Fri", "2ª, 4ª e 6ª", "1,3,5"],
    "01236": ["Dom a Qui"],
    "123456": ["6x1 Ter a Dom", "6x1 folga segunda"],
    "0123456": ["todos os dias", "Dom a Dom", "daily", "Seg a Dom"],
    "2": ["qua"],
}


@pytest.mark.parametrize("days", DAYS)
def test_days_are_read_in_three_languages(days):
    assert [text for text in DAYS[days] if parse_days(text) != (tuple(map(int, days)), 1)] == []


def test_a_rota_that_drifts_runs_every_day_with_a_share_present():
    shares = {"12x36": 0.5, "12 X 36": 0.5, "24x72": 0.25, "6x2": 0.75, "4x4": 0.5, "5x1": 0.833, "14x14": 0.5}
    assert {text: parse_days(text) for text in shares} == {
        text: (tuple(range(7)), share) for text, share in shares.items()
    }


def test_a_short_friday_keeps_its_bus_but_a_saturday_morning_is_another_shift():
    for text in ("Seg-Qui 07:00-17:00 Sex 07:00-16:00", "07:00-17:00 SAB 07:00-11:00"):
        assert parse_shift(text)[1:] == ((420, 1020), ((0, 1, 2, 3, 4), 1), True)
    assert parse_shift("2ª turma 14:00-22:00").days is None


@pytest.mark.parametrize(
    "text", ["13/02/2025", "2/13/25", "2025-02-13 00:00:00", "20250213", "13022025", "13.02.2025", "13-fev-25", "45701"]
)
def test_dates_are_read_as_systems_write_them(text):
    assert parse_dates(text) == [date(2025, 2, 13)]


@settings(max_examples=200)
@given(st.integers(0, 1439), st.integers(240, 720), st.sampled_from(["{} às {}", "T3 - {}-{}", "12x36 ({} / {}) 180h"]))
def test_any_hours_read_back(start, length, form):
    end = (start + length) % 1440
    assert parse_hours(form.format(clock(60 * start), clock(60 * end))) == (start, end)


@settings(max_examples=300)
@given(
    st.text(max_size=20) | st.lists(st.sampled_from([*"0123678:h-x/ ª", "am", "pm", "seg", "sab", " a "])).map("".join)
)
def test_any_text_gives_a_shift_or_none(text):
    assert all(0 <= minutes < 1440 for minutes in parse_hours(text) or ())
    assert (days := parse_days(text)) is None or (days.days and 0 < days.present <= 1)
    assert len(parse_dates(text)) <= 2
