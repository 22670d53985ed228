import json

import numpy as np
import pytest

from gisroute.base.errors import InputError
from gisroute.cli.main import main
from gisroute.files.store.project_file import read_project, write_project
from gisroute.model.shifts import OFFICE_HOURS
from gisroute.model.staff import Direction
from gisroute.model.traffic import Traffic, TrafficPeriod
from gisroute.planning.times.timetable import timetable
from gisroute.planning.todays_lines.tracks import Track, TrackStop
from gisroute.planning.traffic.learning import Evidence, learn_traffic
from gisroute.planning.traffic.periods import with_periods
from gisroute.planning.traffic.trips import Recording, Schedule
from tests.recordings import ROUTE, driven, long_line, write_recordings
from tests.towns import CORNER, at

HOUR_S = 3600


def planned_min(project):
    calls = timetable(project.scenario, project.scenario.lines["1"], Direction.INBOUND)
    return (calls[-1].arrival_s - calls[0].departure_s) / 60


def test_known_factors_and_the_time_at_stops_are_recovered_through_noise_and_gaps():
    truth = {7: (0.5, 0.8), 17: (0.7, 0.6)}
    trips = [
        driven(hour * HOUR_S + 60 * day, *factors, dwell_s=40, noise_m=8, gap=day % 3 == 0, seed=day)
        for hour, factors in truth.items()
        for day in range(10)
    ]
    learnt = learn_traffic(long_line(), Evidence(trips))
    assert learnt.fit.factors == {hour: pytest.approx(both, rel=0.03) for hour, both in truth.items()}
    assert learnt.edit.after.scenario.rules.dwell_stop_s == pytest.approx(40, abs=4)


def test_planned_and_driven_stand_side_by_side_and_the_new_plan_takes_as_long_as_the_bus():
    learnt = learn_traffic(project := long_line(), Evidence([driven(7.5 * HOUR_S, 0.5, 0.5)] * 5))
    (route,) = learnt.routes
    assert (route.line, route.direction, route.trips) == ("01", Direction.INBOUND, 5)
    assert route.planned_min == pytest.approx(planned_min(project))
    assert route.driven_min == pytest.approx(2 * 4000 / 10 / 60 + 2 * 20 / 60, rel=0.01)
    assert route.replanned_min == planned_min(learnt.edit.after) == pytest.approx(route.driven_min, rel=0.01)
    assert (route.planned_km, route.driven_km) == pytest.approx((4, 4), abs=0.03)


def test_a_detour_shows_in_the_km_driven():
    detour = [*ROUTE[:1], (2000, 1800), (2200, 1800), (2200, 1600), (2000, 1600), *ROUTE[1:]]
    (route,) = learn_traffic(long_line(), Evidence([driven(7.5 * HOUR_S, 1, 1, corners=detour)])).routes
    assert route.driven_km - route.planned_km == pytest.approx(0.4, abs=0.04)


@pytest.mark.parametrize(("share", "rank"), [(0.9, 8), (0.5, 4)])
def test_trips_that_vary_are_timed_to_be_punctual_on_the_chosen_share_of_days(share, rank):
    paces = [1.5, 1.5, 1.6, 1.6, 1.7, 1.7, 1.8, 2.0, 2.3, 3.5]
    trips = [driven(7.4 * HOUR_S, 1 / pace, 1 / pace) for pace in paces]
    learnt = learn_traffic(long_line(), Evidence(trips), punctual_share=share)
    assert planned_min(learnt.edit.after) == pytest.approx((400 * paces[rank] + 40) / 60, rel=0.02)


def test_a_shifts_own_factor_stays_and_does_not_count_twice():
    trips = Evidence([driven(7.5 * HOUR_S, 0.5, 0.5)])
    plain, slowed = (learn_traffic(long_line(speed_factors=one), trips).edit.after for one in ({}, {OFFICE_HOURS: 0.8}))
    assert slowed.scenario.rules.speed_factors == {OFFICE_HOURS: 0.8}
    assert planned_min(slowed) == pytest.approx(planned_min(plain), rel=0.005)


def test_a_days_recording_is_cut_at_its_layovers_and_unseen_hours_keep_their_speeds():
    there, later = driven(7.5 * HOUR_S, 0.5, 0.5), driven(12 * HOUR_S, 0.8, 0.8, corners=ROUTE[::-1])
    day = Recording("Bus", np.vstack([there.points, later.points]), np.append(there.times_s, later.times_s))
    evening = TrafficPeriod(17 * 60, 19 * 60, 0.6, 0.6)
    learnt = learn_traffic(long_line(traffic=Traffic((evening,))), Evidence([day]))
    assert (learnt.recorded_trips, list(learnt.fit.factors), learnt.periods[-1]) == (2, [7, 12], evening)


def test_a_timetable_gives_the_hours_speeds_from_its_weekday_trips():
    places = [(x, 0) for x in (1900, 1700, 1100, 900, 100)]
    track = Track("9", CORNER.to_lonlat(places), tuple(TrackStop("", at(x, 5)) for x, _ in places), ordered=True)
    mapped_s, calls = np.array([0, 20, 80, 100, 180]), np.array([0, 0, 1, 2, 3])
    factors = {(6, 0): 0.8, (8, 0): 0.4, (8.5, 6): 1.0}
    times_s = np.array([hour * HOUR_S + mapped_s / factor + 20 * calls for (hour, _), factor in factors.items()])
    schedule = Schedule(track, times_s, [frozenset([day]) for _, day in factors])
    learnt = learn_traffic(long_line(), Evidence(schedules=[schedule]))
    assert {hour: both[0] for hour, both in learnt.fit.factors.items()} == pytest.approx({6: 0.8, 8: 0.4}, rel=0.03)
    assert any("not observed" in note for note in learnt.notes)


def test_a_walk_or_a_trip_elsewhere_teaches_nothing():
    elsewhere = driven(7 * HOUR_S, 1, 1)
    for recording in (driven(7 * HOUR_S, 0.05, 0.05), elsewhere._replace(points=elsewhere.points + 1)):
        with pytest.raises(InputError, match="No trip drives on this map"):
            learn_traffic(long_line(), Evidence([recording]))


def test_a_new_period_cuts_those_under_it():
    night, dawn = TrafficPeriod(22 * 60, 6 * 60, 1.2, 1.1), TrafficPeriod(300, 420, 0.9, 0.9)
    assert with_periods(Traffic((night,)), [dawn]).periods == (dawn, night._replace(to_min=300))


def test_the_command_saves_the_speeds_unless_it_is_a_dry_run(tmp_path, capsys):
    write_project(path := tmp_path / "project.gpkg", long_line())
    tracks = write_recordings(tmp_path / "week.gpx", [driven(7.5 * HOUR_S, 0.5, 0.5)])
    assert main(["traffic", str(path), str(tracks), "--dry-run"]) == 0
    assert "Driven km" in capsys.readouterr().out
    assert read_project(path).scenario.rules.traffic == Traffic()
    assert main(["traffic", str(path), str(tracks), "--json", "--punctual", "80"]) == 0
    (period,) = json.loads(capsys.readouterr().out)["periods"]
    assert (period["from"], period["main"]) == ("07:00", pytest.approx(0.5, rel=0.03))
    saved = read_project(path).scenario.rules.traffic
    assert (saved.periods[0].main, saved.punctual_share) == (period["main"], 0.8)
