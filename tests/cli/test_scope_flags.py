from dataclasses import replace

import pytest

from gisroute.base.errors import InputError
from gisroute.cli.scope_flags import shift_named
from gisroute.model.shifts import Shift
from tests.towns import town_project

OFFICE, EARLY, WEEKEND = Shift(480, 1020, "ADM"), Shift(360, 840), Shift(360, 840, days=(5, 6))
PROJECT = replace(town_project(), kept_shifts=(OFFICE, EARLY, WEEKEND))


@pytest.mark.parametrize(
    ("text", "shift"),
    [
        ("adm", OFFICE),
        ("8:00", OFFICE),
        ("08:00-17:00", OFFICE),
        ("06:00-14:00", EARLY),
        ("06:00-14:00 Sat, Sun", WEEKEND),
    ],
)
def test_a_shift_is_found_by_its_name_its_hours_or_its_start(text, shift):
    assert shift_named(PROJECT, text) == shift


@pytest.mark.parametrize(("text", "complaint"), [("06:00", "Several shifts"), ("09:00", "There is no shift")])
def test_a_shift_is_never_guessed(text, complaint):
    with pytest.raises(InputError, match=complaint):
        shift_named(PROJECT, text)
