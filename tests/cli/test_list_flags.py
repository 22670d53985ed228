import json

import pytest

from gisroute.base.folders import settings_folder
from gisroute.cli.main import main

LIST = (
    "Matrícula;Onde;Turno;Situação;Cidade\n1;Elm St;ADM;Ativo;Canoas\n2;Fir St;B;Cedido;CANOAS\n3;Oak St;B;Demitido;\n"
)
HOURS = ("--shift-hours", "ADM=08:00-17:48", "--shift-hours", "b=19h-7h 12x36")


@pytest.fixture
def preview(tmp_path, capsys):
    (tmp_path / "list.csv").write_text(LIST, encoding="utf-8")

    def run(*flags):
        status = main(["staff", "preview", str(tmp_path / "list.csv"), *flags])
        printed = capsys.readouterr()
        return status, printed.err if status else printed.out

    return run


def test_columns_and_hours_are_given_by_flags_and_what_was_understood_is_printed(preview):
    status, printed = preview("--column", "address=onde", *HOURS)
    expected = ["Address: Onde", "ADM 08:00–17:48: 1", "B 19:00–07:00 Mon–Sun, 50% present: 1", "Demitido: 1 (3)"]
    assert (status, [line for line in [*expected, "Canoas: 2"] if line not in printed]) == (0, [])


def test_corrections_are_remembered_until_they_are_guessed_again(preview):
    assert preview("--column", "address=2", "--column", "city=", "--status", "Cedido=no", *HOURS)[0] == 0
    understood = json.loads(preview("--json", *HOURS)[1])
    assert (understood["columns"]["address"], understood["towns"]) == ("Onde", {})
    assert understood["left_out"] == {"Cedido": 1, "Demitido": 1}
    assert 'needs a column "address"' in preview("--guess-again", *HOURS)[1]


def test_a_damaged_memory_counts_as_none(preview):
    preview("--column", "address=2", *HOURS)
    [file] = (settings_folder() / "lists").iterdir()
    for damage in ("{", "[]", '{"columns": {"address": 99}, "statuses": {}}'):
        file.write_text(damage)
        assert 'needs a column "address"' in preview(*HOURS)[1]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("--column", "adress=Onde"), "FIELD is one of"),
        (("--column", "address=Where"), '2 "Onde"'),
        (("--column", "address=2"), "--shift-hours"),
        (("--column", "address=2", "--shift-hours", "ADM=08:00"), "does not give a shift"),
        (("--status", "Cedido"), "whether a status rides"),
        (("--sheet", "Plan2"), "has no sheet"),
    ],
)
def test_a_bad_flag_names_its_cause_and_nothing_is_remembered(preview, flags, cause):
    status, printed = preview(*flags)
    assert (status, cause in printed, (settings_folder() / "lists").exists()) == (2, True, False)
