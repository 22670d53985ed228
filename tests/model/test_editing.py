from dataclasses import replace

import pytest

from gisroute.base.errors import GisrouteError, InputError
from gisroute.model.editing import Edit, Editor
from gisroute.model.project import put, without
from gisroute.model.rules import Rules
from gisroute.model.shifts import Shift
from tests.towns import employee, town_project


@pytest.fixture
def project():
    return town_project([employee(1, 0, 0), employee(2, 200, 0)])


def renaming(project, key, name):
    return Edit(
        "Rename",
        project,
        replace(project, employees=put(project.employees, replace(project.employees[key], name=name))),
    )


def test_a_new_edit_ends_what_could_be_redone(project):
    editor = Editor(project)
    editor.apply(renaming(project, "1", "A"))
    editor.undo()
    assert (editor.project, editor.undo_label, editor.redo_label) == (project, None, "Rename")
    editor.apply(renaming(project, "1", "B"))
    assert editor.redo_label is None


def test_an_edit_that_changes_nothing_is_not_recorded(project):
    editor = Editor(project)
    editor.apply(renaming(project, "1", "Employee 1"))
    assert editor.undo_label is None


def test_an_edit_that_cannot_be_saved_does_not_happen(project):
    def full_disk(before, after):
        raise GisrouteError("full")

    editor, heard = Editor(project, full_disk), []
    editor.listen(lambda *change: heard.append(change))
    with pytest.raises(GisrouteError):
        editor.apply(renaming(project, "1", "A"))
    assert (editor.project, editor.undo_label, heard) == (project, None, [])


def test_a_jobs_edit_keeps_what_was_changed_elsewhere_meanwhile(project):
    editor, late = Editor(project), renaming(project, "1", "A")
    editor.apply(renaming(project, "2", "B"))
    editor.apply(late)
    assert [one.name for one in editor.project.employees.values()] == ["A", "B"]


def test_a_jobs_edit_is_refused_when_its_record_changed_meanwhile(project):
    editor, late = Editor(project), renaming(project, "1", "A")
    editor.apply(renaming(project, "1", "B"))
    with pytest.raises(GisrouteError, match="Run it again"):
        editor.apply(late)


def test_a_plan_is_refused_when_someone_was_deleted_meanwhile(project):
    editor = Editor(project)
    plan = Edit("Optimise", project, project.with_scenario(replace(project.scenario, description="planned")))
    editor.apply(Edit("Delete", project, replace(project, employees=without(project.employees, "2"))))
    with pytest.raises(GisrouteError, match="Optimise"):
        editor.apply(plan)


def test_a_night_shift_ends_on_the_next_day():
    assert (Shift(19 * 60, 7 * 60).end_s, Shift(19 * 60, 7 * 60).label) == (31 * 3600, "19:00–07:00")


@pytest.mark.parametrize("walk", [-5, 0, float("nan"), 1e9])
def test_rules_name_a_value_out_of_range(walk):
    with pytest.raises(InputError, match="Longest walk"):
        Rules(max_walk_m=walk)
