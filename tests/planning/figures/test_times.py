"""The times that reports and findings rest on, each at the edge where a slip would show."""

from dataclasses import replace

from gisroute.base.formatting import clock
from gisroute.model.project import put
from gisroute.model.staff import Direction, Workplace
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.times.timetable import timetable, window_s
from tests.planning.figures.plans import one_line_each, with_rules
from tests.towns import at, employee, seated, town_project


def test_a_stops_window_opens_before_its_time_and_closes_after():
    scenario = one_line_each(stop_window_min=4).scenario
    at_work = timetable(scenario, scenario.lines["1"], Direction.INBOUND)[-1]
    assert [clock(time_s) for time_s in window_s(scenario, at_work)] == ["07:51", "07:59"]


def test_each_margin_is_checked_in_its_own_direction():
    def late(**rules):
        return [one.direction for one in findings_of(with_rules(project, **rules)) if one.kind == "margin"]

    project = town_project([employee(1, 900, 10), employee(2, 900, 10, workplace="2")])
    project = seated(replace(project, workplaces=put(project.workplaces, Workplace("2", "Depot", at(100, 1000)))), "12")
    assert (late(), late(arrival_margin_min=6), late(departure_margin_min=6)) == ([], ["inbound"], ["outbound"])


def test_a_margin_shorter_than_the_time_to_the_desk_wins():
    scenario = one_line_each(lead_min=10, arrival_margin_min=3, departure_margin_min=2).scenario
    there, back = (timetable(scenario, scenario.lines["1"], way) for way in Direction)
    assert (clock(there[-1].arrival_s), clock(back[0].arrival_s)) == ("07:57", "17:02")
