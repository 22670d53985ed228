"""What is kept across a street correction equals what a fresh look would find."""

from dataclasses import replace

import pytest

from gisroute.base.language import use_language
from gisroute.geo.corrections import Change, Correction
from gisroute.model.project import put
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.times.trips import trips_of
from gisroute.planning.unserved import unserved_of
from tests.towns import two_line_project


def outcomes(project):
    return findings_of(project), {key: trip.walk_m for key, trip in trips_of(project).items()}, unserved_of(project)


def afresh(project):
    return outcomes(replace(project, scenarios=dict(project.scenarios)))


def corrected_at_every_stop(project, change):
    stops = project.scenario.stops.values()
    return replace(project, corrections={stop.id: Correction(stop.id, change, stop.kerb) for stop in stops})


@pytest.mark.parametrize("change", [Change.CLOSE, Change.NO_STOPS, Change.NO_WALKING])
def test_a_correction_changes_the_findings_as_a_fresh_look_would(change):
    project = two_line_project()
    project = replace(project, employees=put(project.employees, replace(project.employees["1"], door_stop=True)))
    before, after = outcomes(project), corrected_at_every_stop(project, change)
    assert outcomes(after) == afresh(after) != before


def test_closing_a_street_does_not_work_out_the_trips_again():
    project = two_line_project()
    assert trips_of(project) is trips_of(corrected_at_every_stop(project, Change.CLOSE))


def test_findings_follow_a_change_of_language():
    project = two_line_project(min_load=9)
    english = findings_of(project)
    use_language("pt_BR")
    assert not {one.message for one in english} & {one.message for one in findings_of(project)}
