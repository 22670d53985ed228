import numpy as np
import pytest
import shapely

from gisroute.base.errors import InputError
from gisroute.cli.main import main
from gisroute.files.store.project_file import write_project
from gisroute.files.tracks import read_tracks
from gisroute.model.shifts import Shift
from gisroute.planning.draft import Draft
from gisroute.planning.figures.comparison import compare
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.finding import FindingKind
from gisroute.planning.seating import drop_stops
from gisroute.planning.todays_lines.distances import recorded_note
from gisroute.planning.todays_lines.importing import import_todays_lines
from gisroute.planning.todays_lines.tracks import Track, TrackStop
from tests.map_files import write_gpx, write_gtfs, write_layer
from tests.towns import CORNER, EARLY, at, employee, town_project, two_line_project

# A detour that no shortest path would take: 2.2 km where 1.4 would do.
INBOUND = [(900, 600), (400, 600), (400, 800), (0, 800), (0, 200), (200, 200), (200, 0), (100, 0)]
OUTBOUND = [(100, 0), (600, 0), (600, 600), (900, 600)]
INBOUND_KM = 2.2
NIGHT = Shift(22 * 60, 6 * 60)


def staffed(**options):
    homes = [(880, 620), (590, 590), (620, 610), (990, 10)]
    return town_project([employee(key, *home) for key, home in enumerate(homes, 1)], max_walk_m=150, **options)


def recorded(track):
    """As a GPS would give it."""
    points = shapely.get_coordinates(shapely.LineString(track).segmentize(40))
    points[1:-1] += np.random.default_rng(1).normal(0, 5, (len(points) - 2, 2))
    return points.tolist()


def imported(project, path, **options):
    result = import_todays_lines(project, read_tracks(path), **options)
    assert [finding.message for finding in findings_of(result.edit.after) if finding.broken] == []
    return result.edit.after.scenario, result.notes


def test_two_recorded_trips_become_one_line_with_stops_made_for_those_near_it(tmp_path):
    path = write_gpx(tmp_path / "a.gpx", {"Norte - ida": recorded(INBOUND), "Norte (volta)": recorded(OUTBOUND)})
    scenario, notes = imported(staffed(), path)
    (line,) = scenario.lines.values()
    assert (scenario.name, line.name, sorted(line.riders), notes) == ("Today's lines", "Norte", ["1", "2", "3"], [])
    assert (line.inbound.km, line.outbound.km) == pytest.approx((INBOUND_KM, 1.4), abs=0.01)
    assert len(line.inbound.calls) == 3


def test_the_files_own_stops_are_kept_even_if_empty_and_others_lines_stops_are_not(tmp_path):
    stops = [("Church", (700, 606)), ("Park", (-6, 500)), ("Elsewhere", (900, 200)), ("Gate", (100, -8))]
    scenario, _ = imported(staffed(), write_gpx(tmp_path / "a.gpx", {"1": INBOUND}, stops))
    (line,) = scenario.lines.values()
    calls = [(scenario.stops[call.stop].name, call.board) for call in line.inbound.calls]
    assert calls == [("Church", ("2", "3")), ("Park", ()), ("Works", ())]
    assert line.inbound.km == pytest.approx(INBOUND_KM - 0.2, abs=0.01)
    assert sorted(line.outbound.riders) == ["2", "3"]


def test_as_many_are_seated_as_the_seats_allow(tmp_path):
    """Number 1 is nearest to the long line, but must take the short one to leave room for number 2."""
    staff = [employee(1, 390, 100), employee(2, 700, 10)]
    lines = [[(800, 0), (100, 0)], [(400, 180), (400, 0), (100, 0)]]
    path = write_layer(tmp_path / "a.geojson", lines, name=["Long", "Short"])
    scenario, _ = imported(town_project(staff, seats=1, max_walk_m=150), path)
    assert {line.name: line.riders for line in scenario.lines.values()} == {"Long": ("2",), "Short": ("1",)}


def test_a_feed_with_no_shapes_is_routed_through_its_stops_and_serves_the_shift_that_its_times_fit(tmp_path):
    project = town_project([employee(1, 700, 620), employee(2, 700, 620, shift=NIGHT)], max_walk_m=150)
    stops = {"Church": (700, 605), "Bridge": (395, 300), "Gate": (100, -5)}
    scenario, _ = imported(project, write_gtfs(tmp_path / "a.zip", stops, [("N", 3, list(stops), "21:50:00")]))
    (line,) = scenario.lines.values()
    assert (line.name, line.shift, line.riders) == ("N", NIGHT, ("2",))
    assert line.inbound.km == pytest.approx(1.2, abs=0.01)


def test_kml_folders_keep_their_stops_to_their_own_lines(tmp_path):
    def folder(name, track, stop):
        course, place = (" ".join("{},{}".format(*at(*xy)) for xy in shape) for shape in (track, [stop]))
        return (
            f"<Folder><name>{name}</name><Placemark><name>{name}</name><LineString><coordinates>{course}</coordinates>"
            f"</LineString></Placemark><Placemark><name>{name} stop</name><Point><coordinates>{place}</coordinates>"
            "</Point></Placemark></Folder>"
        )

    folders = folder("A", [(800, 0), (100, 0)], (700, 5)) + folder("B", [(600, 0), (100, 0)], (500, 5))
    (path := tmp_path / "a.kml").write_text(
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{folders}</Document></kml>'
    )
    assert [[stop.name for stop in track.stops] for track in read_tracks(path)] == [["A stop"], ["B stop"]]


@pytest.mark.parametrize("kind", ["gpx", "kml", "geojson", "gtfs"])
def test_an_exported_plan_comes_back_as_it_was(tmp_path, kind):
    def described(scenario):
        return sorted(
            (sorted(line.riders), round(line.km, 1), [scenario.stops[call.stop].name for call in line.inbound.calls])
            for line in scenario.lines.values()
        )

    project = two_line_project()
    write_project(tmp_path / "project.gpkg", project)
    path = tmp_path / ("plan.zip" if kind == "gtfs" else f"plan.{kind}")
    assert main(["export", str(tmp_path / "project.gpkg"), kind, str(path)]) == 0
    if kind == "gpx":
        path.write_text(path.read_text("utf-8"), "utf-16")
    assert described(imported(project, path)[0]) == described(project.scenario)


def test_the_plan_is_left_alone_and_can_be_compared(tmp_path):
    project = two_line_project()
    after = import_todays_lines(project, read_tracks(write_gpx(tmp_path / "a.gpx", {"1": INBOUND}))).edit.after
    assert after.scenarios[project.current] is project.scenario
    assert compare(after, after.viewing(project.current)).first.totals.buses == 1


def test_lines_off_the_map_are_named_and_a_file_of_only_those_is_refused(tmp_path):
    far = {"Far": [(50_000, 0), (51_000, 0)]}
    _, (note,) = imported(staffed(), write_gpx(tmp_path / "a.gpx", {"1": INBOUND, **far}))
    assert "Far is left out" in note
    with pytest.raises(InputError, match="None of the lines"):
        imported(staffed(), write_gpx(tmp_path / "b.gpx", far))


def only_line(project, path):
    result = import_todays_lines(project, read_tracks(path))
    (line,) = result.edit.after.scenario.lines.values()
    return line, result


@pytest.mark.parametrize("step", [1, -1])
def test_a_lone_track_is_mirrored_along_its_own_course_whichever_way_it_is_drawn(tmp_path, step):
    line, result = only_line(staffed(), write_gpx(tmp_path / "a.gpx", {"1": recorded(INBOUND[::step])}))
    assert (line.inbound.km, line.outbound.km) == pytest.approx((INBOUND_KM, INBOUND_KM), abs=0.02)
    assert sorted(line.inbound.riders) == sorted(line.outbound.riders) == ["1", "2", "3"]
    assert [row.file_km is None for row in result.distances] == [False, True][::step]
    assert "1 more route" in recorded_note(result.edit.after.scenario)


def test_a_trip_out_and_back_is_the_two_routes_of_one_line(tmp_path):
    line, _ = only_line(staffed(), write_gpx(tmp_path / "a.gpx", {"1": recorded(OUTBOUND + OUTBOUND[-2::-1])}))
    assert (line.inbound.km, line.outbound.km) == pytest.approx((1.4, 1.4), abs=0.04)


def test_a_ring_is_driven_the_same_way_round_in_both_directions(tmp_path):
    ring = [(100, 0), (600, 0), (600, 600), (0, 600), (0, 0), (100, 0)]
    line, result = only_line(staffed(), write_gpx(tmp_path / "a.gpx", {"1": recorded(ring)}))
    assert (line.inbound.km, line.outbound.km) == pytest.approx((2.4, 2.4), abs=0.12)
    assert (sorted(line.riders), "ring" in result.notes[0]) == (["2", "3"], True)


def test_routes_pair_by_their_ends_or_their_words_when_names_or_senses_differ(tmp_path):
    by_ends = {"L7 manhã": recorded(INBOUND), "L7 tarde": recorded(OUTBOUND)}
    by_words = {"L7 ida": recorded(INBOUND), "L7 volta": recorded(OUTBOUND[::-1])}
    for tracks in (by_ends, by_words):
        line, _ = only_line(staffed(), write_gpx(tmp_path / "a.gpx", tracks))
        assert (line.inbound.km, line.outbound.km) == pytest.approx((INBOUND_KM, 1.4), abs=0.02)


def test_a_track_in_separate_features_is_joined(tmp_path):
    pieces = [INBOUND[3:], INBOUND[:2], INBOUND[1:4][::-1]]
    line, _ = only_line(staffed(), write_layer(tmp_path / "a.geojson", pieces, name=["1"] * 3))
    assert line.inbound.km == pytest.approx(INBOUND_KM, abs=0.02)


def test_a_stop_on_a_corner_stays_on_the_track_and_the_run_from_the_yard_is_not_paid(tmp_path):
    line, result = only_line(staffed(), write_gpx(tmp_path / "a.gpx", {"1": INBOUND}, [("Corner", (601, 625))]))
    assert result.edit.after.scenario.stops[line.inbound.calls[0].stop].name == "Corner"
    assert (result.distances[0].matched_km, line.inbound.km) == pytest.approx((INBOUND_KM, 1.9), abs=0.02)


def test_a_stretch_off_the_map_keeps_its_km_with_a_finding_and_survives_edits(tmp_path):
    track = recorded([(900, 0), (800, 0), (800, -400), (400, -400), (400, 0), (100, 0)])
    stops = [("Start", (890, 5)), ("Farm", (805, -200)), ("Mill", (300, 5))]
    line, result = only_line(staffed(), write_gpx(tmp_path / "a.gpx", {"1": track}, stops))
    assert (line.inbound.km, line.outbound.km) == pytest.approx((1.6, 1.6), abs=0.06)
    assert FindingKind.TRACK in {finding.kind for finding in findings_of(result.edit.after)}
    draft = Draft(result.edit.after)
    drop_stops(draft, [line.inbound.calls[1].stop])
    edited = draft.lines[line.id]
    assert (len(edited.inbound.calls), edited.inbound.km) == (3, pytest.approx(line.inbound.km, abs=0.001))


def test_a_feeds_route_gives_a_line_for_each_shift_that_it_has_a_trip_for(tmp_path):
    shifts = (EARLY, Shift(14 * 60, 22 * 60), NIGHT)
    project = town_project([employee(key, 700, 620, shift=one) for key, one in enumerate(shifts)], max_walk_m=150)
    stops = {"Church": (700, 605), "Bridge": (395, 300), "Gate": (100, -5)}
    trips = [("N", 3, list(stops), f"{hour}:50:00") for hour in (5, 9, 13, 21)]
    scenario, (note,) = imported(project, write_gtfs(tmp_path / "a.zip", stops, trips))
    assert [(line.shift, line.riders) for line in scenario.lines.values()] == list(zip(shifts, zip("012"), strict=True))
    assert note.startswith("1 trip of line N is left out")


def test_all_of_a_feeds_shape_counts_and_its_own_stops_may_lie_well_aside():
    stops = (TrackStop("Terminal", at(300, 910)), TrackStop("Park", at(-6, 500)), TrackStop("Gate", at(100, -8)))
    track = Track("1", CORNER.to_lonlat(INBOUND), stops, ordered=True)
    scenario = import_todays_lines(staffed(), [track]).edit.after.scenario
    inbound = scenario.lines["1"].inbound
    assert [scenario.stops[call.stop].name for call in inbound.calls[1:]] == ["Terminal", "Park", "Works"]
    assert inbound.km == pytest.approx(INBOUND_KM, abs=0.02)
