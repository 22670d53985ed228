from dataclasses import replace

import pytest

from gisroute.base.errors import InputError
from gisroute.geo.corrections import Change, Correction
from gisroute.geo.places import Kerb
from gisroute.geo.sources.reader import read_streets
from gisroute.geo.streets import Size
from gisroute.model.city import CityStop
from gisroute.planning.edits.city_stops import set_city_stops
from gisroute.planning.edits.maps import replace_map
from gisroute.planning.edits.streets import add_corrections, repair_routes
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.finding import FindingKind
from gisroute.planning.streets.networks import network_of
from tests.map_files import long_streets, write_layer
from tests.towns import CORNER, at, grid_town, two_line_project


def drawn(tmp_path, lines):
    return read_streets(write_layer(tmp_path / "new.gpkg", lines, code=list(range(len(lines)))))


def broken(project):
    return {finding.kind for finding in findings_of(project) if finding.broken}


def test_the_same_map_again_changes_no_line():
    project = two_line_project()
    edit, misfits = replace_map(project, grid_town())
    assert (edit.after.scenario.lines, edit.after.scenario.stops) == (project.scenario.lines, project.scenario.stops)
    assert misfits == []


def test_everything_moves_onto_a_map_drawn_a_few_metres_off(tmp_path):
    closed = Kerb(*at(900, 1000), 90)
    project = add_corrections(two_line_project(), [Correction("", Change.CLOSE, closed)]).after
    project = set_city_stops(project, [CityStop("1", "Square", at(300, 390))]).after
    edit, misfits = replace_map(project, drawn(tmp_path, long_streets(shift=(6, -5))))
    assert (misfits, broken(edit.after)) == ([], set())
    assert edit.after.employees is project.employees
    assert [line.km for line in edit.after.scenario.lines.values()] == pytest.approx(
        [line.km for line in project.scenario.lines.values()], abs=0.05
    )
    assert CORNER.to_xy(edit.after.city_stops["1"].kerb)[1] == pytest.approx(395, abs=0.1)
    assert network_of(edit.after).kerbs_near(at(900, 995), for_stop=False, within_m=20) == []


def test_what_was_on_a_lost_street_is_kept_flagged_and_repairable(tmp_path):
    project = add_corrections(two_line_project(), [Correction("", Change.NO_STOPS, Kerb(*at(500, 1000), 90))]).after
    streets = long_streets()
    del streets[5]
    edit, misfits = replace_map(project, drawn(tmp_path, streets))
    text = " ".join(misfit.message for misfit in misfits)
    assert "can no longer stop" in text and "Line 01, inbound no longer fits" in text and "correction" in text
    assert "Line 02" not in text
    assert edit.after.scenario.seats.keys() == project.scenario.seats.keys()
    assert edit.after.corrections == project.corrections
    assert {FindingKind.STOP, FindingKind.UNLAWFUL} <= broken(edit.after)
    assert not {FindingKind.STOP, FindingKind.UNLAWFUL} & broken(repair_routes(edit.after).after)


def test_the_preview_counts_what_moves(tmp_path):
    project = two_line_project()
    stops = len(project.scenario.stops)
    assert f"0 of {stops} stops move, and 0 of" in replace_map(project, grid_town()).counts[1]
    assert (
        f"{stops} of {stops} stops move" in replace_map(project, drawn(tmp_path, long_streets(shift=(6, -5)))).counts[1]
    )


def test_a_limit_that_only_the_new_map_knows_is_listed_for_the_route_that_breaks_it():
    project = two_line_project()
    leg = next(iter(project.scenario.lines.values())).inbound.legs[-1]
    network = network_of(project)
    segment = network.segment_of(network.street_at(tuple(leg.points[1:3].mean(axis=0)), 5))
    replacement = replace_map(project, replace(grid_town(), limits={segment: Size(height_m=2.0)}))
    assert any("Line 01, inbound no longer fits" in misfit.message for misfit in replacement.misfits)
    assert replacement.counts[-1].endswith("will need repair:")


def test_a_map_of_another_city_is_refused(tmp_path):
    with pytest.raises(InputError, match="off the map"):
        replace_map(two_line_project(), drawn(tmp_path, long_streets(shift=(50_000, 0))))
