import ast
import json
import re
from dataclasses import replace
from datetime import date
from string import Formatter

import pytest

from gisroute.base.folders import PACKAGE
from gisroute.base.formatting import day, money, number, use_region
from gisroute.base.language import (
    CONTEXT_MARK,
    ENGLISH,
    LANGUAGES,
    current_language,
    read_translations,
    tr,
    tr_count,
    use_language,
)
from gisroute.base.locales import choose_language, follow_user
from gisroute.cli.commands import COMMANDS
from gisroute.cli.main import main
from gisroute.files.exports.geojson import plan_features
from gisroute.files.staff import read_staff
from gisroute.files.staff_template import write_staff_template
from gisroute.planning.scope import Scope
from resources.translations.update import FOLDER, marked_texts
from tests.awkward import awkward_project


@pytest.fixture(params=sorted(LANGUAGES.keys() - {ENGLISH}))
def translations(request):
    return read_translations(FOLDER / f"{request.param}.po")


def template_arguments():
    """All that the source passes as a template, literal or not, found without Babel."""
    places = {"tr": slice(0, 1), "tr_later": slice(0, 1), "tr_in": slice(1, 2), "tr_count": slice(1, 3)}
    for file in sorted(PACKAGE.rglob("*.py")):
        for call in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(call, ast.Call) and isinstance(call.func, ast.Name) and call.func.id in places:
                yield from ((file, argument) for argument in call.args[places[call.func.id]])


def marked_templates():
    return {
        f"{message.context}{CONTEXT_MARK}{form}" if message.context else form
        for message in marked_texts()
        for form in (message.id if message.pluralizable else [message.id])
        if form
    }


def fixed_parts(template):
    """Its {fields}, argparse's %(fields) and a file dialog's patterns."""
    fields = {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name}
    return fields, re.findall(r"%\(\w+\)\w|\(\*[^)]*\)|;;", template), template.endswith("…")


def test_every_marked_text_is_translated_and_no_other(translations):
    texts, way_out = marked_templates(), "Run resources/translations/update.py, and translate what it adds."
    assert sorted(texts - translations.keys()) == [], way_out
    assert sorted(translations.keys() - texts) == [], way_out
    literals = {one.value for _, one in template_arguments() if isinstance(one, ast.Constant)}
    assert literals == {text.rpartition(CONTEXT_MARK)[2] for text in texts}, "Babel cannot see into f-strings."


def test_translations_keep_the_fields_of_their_templates(translations):
    assert [source for source, text in translations.items() if fixed_parts(source) != fixed_parts(text)] == []


def test_each_menu_has_a_key_of_its_own(translations):
    keys = [re.search(r"&(\w)", text)[1].lower() for source, text in translations.items() if re.search(r"&\w", source)]
    assert len(set(keys)) == len(keys) > 5


def test_no_template_is_put_together_where_it_is_translated():
    """It is a literal, or else is looked up among those marked with `tr_later`."""
    plain = ast.Constant | ast.Name | ast.Attribute | ast.Subscript | ast.Starred
    assert [f"{file}:{one.lineno}" for file, one in template_arguments() if not isinstance(one, plain)] == []


@pytest.mark.parametrize(
    ("environment", "chosen", "language", "price"),
    [
        ({}, "", "en", "1,234.50"),
        ({"LANG": "C.UTF-8"}, "", "en", "1,234.50"),
        ({"LANG": "pt_BR.UTF-8"}, "", "pt_BR", "R$\xa01.234,50"),
        ({"LANG": "pt_PT.UTF-8"}, "", "pt_BR", "1\xa0234,50\xa0€"),
        ({"LANG": "de_DE@euro"}, "", "en", "1.234,50\xa0€"),
        ({"LANG": "no such place"}, "", "en", "1,234.50"),
        ({"LANG": "pt_BR.UTF-8", "LC_ALL": "C"}, "", "en", "1,234.50"),
        ({"LANG": "pt_BR.UTF-8"}, "en", "en", "R$\xa01.234,50"),
        ({"LANG": "en_US.UTF-8"}, "pt_BR", "pt_BR", "R$\xa01.234,50"),
        ({"LANG": "en_GB.UTF-8", "GISROUTE_LANGUAGE": "en"}, "pt_BR", "en", "£1,234.50"),
        ({"GISROUTE_LANGUAGE": "pt-br"}, "", "pt_BR", "R$\xa01.234,50"),
    ],
)
def test_the_variable_outranks_the_choice_which_outranks_the_system(monkeypatch, environment, chosen, language, price):
    monkeypatch.setattr("gisroute.base.locales._desktop_locales", lambda: ("", ""))
    for name in ("GISROUTE_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LC_NUMERIC", "LANG"):
        monkeypatch.setenv(name, environment.get(name, ""))
    choose_language(chosen)
    follow_user()
    assert (current_language(), money(1234.5)) == (language, price)


@pytest.mark.parametrize(
    ("region", "written"), [("C", "2031-03-09"), ("pt_BR", "09/03/2031"), ("en_US", "03/09/2031"), ("de", "09.03.2031")]
)
def test_days_are_written_as_the_region_writes_them(region, written):
    use_region(region)
    assert day(date(2031, 3, 9)) == written


@pytest.mark.usefixtures("portuguese")
class TestInPortuguese:
    def test_messages_have_brazilian_words_and_figures(self):
        assert tr_count(2500, "{count} employee", "{count} employees") == "2.500 funcionários"
        assert tr("{km} km empty", km=number(12.34, 1)) == "12,3 km ociosos"

    @pytest.mark.parametrize("command", [command.name for command in COMMANDS])
    def test_every_command_gives_its_help(self, command, capsys):
        with pytest.raises(SystemExit, match="0"):
            main([command, "--help"])
        assert " the " not in capsys.readouterr().out

    def test_commands_complain_in_it(self, tmp_path, capsys):
        assert main(["check", str(tmp_path / "plano.gpkg")]) == 2
        assert "plano.gpkg não existe." in capsys.readouterr().err

    def test_geojson_is_the_same_as_in_english(self):
        project = awkward_project()
        exported = json.dumps(plan_features(project, Scope()))
        use_language(ENGLISH)
        assert '"reason"' in exported
        assert exported == json.dumps(plan_features(project, Scope()))

    def test_its_staff_template_is_read_in_english_too(self, tmp_path):
        write_staff_template(tmp_path / "modelo.xlsx")
        use_language(ENGLISH)
        write_staff_template(tmp_path / "template.xlsx")
        theirs, ours = (read_staff(tmp_path / name).records[1].employee for name in ("modelo.xlsx", "template.xlsx"))
        assert theirs.name == "Funcionário 2"
        assert theirs == replace(ours, name=theirs.name)
