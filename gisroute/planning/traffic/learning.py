"""Learns a scenario's speeds and time at stops from recorded trips and timetables."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.model.shifts import WEEKDAYS
from gisroute.model.traffic import FASTEST, SLOWEST, TrafficPeriod
from gisroute.planning.edits.scenarios import set_rules
from gisroute.planning.streets.networks import network_of
from gisroute.planning.times.hours import trip_hours
from gisroute.planning.traffic.driven import (
    PlannedAndDriven,
    RouteDriven,
    planned_and_driven,
    planned_routes,
    routes_driven,
)
from gisroute.planning.traffic.fit import HOUR_S, HOURS, Fit, fit_speeds
from gisroute.planning.traffic.periods import allowance_text, set_traffic, with_periods
from gisroute.planning.traffic.stretches import Stretches, recorded_stretches, timetabled_stretches
from gisroute.planning.traffic.trips import Recording, Schedule, driven_trips


@dataclass
class Evidence:
    """What some files hold of how buses move, with what the engineer should know of their reading."""

    recordings: list[Recording] = field(default_factory=list)
    schedules: list[Schedule] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class LearntTraffic(NamedTuple):
    """The edit that gives a scenario the learnt speeds, and what they rest on."""

    edit: Edit
    fit: Fit
    recorded_trips: int
    timetabled_trips: int
    routes: list[PlannedAndDriven]
    notes: list[str]

    @property
    def periods(self) -> tuple[TrafficPeriod, ...]:
        """The scenario's speeds once the edit is made."""
        return self.edit.after.scenario.rules.traffic.periods

    @property
    def summary(self) -> str:
        """A few sentences on what was learnt, from how much."""
        rules = self.edit.after.scenario.rules
        sentences = [
            tr_count(
                self.recorded_trips + self.timetabled_trips,
                "Speeds for {hours} of the day's 24 hours were learnt from {count} trip.",
                "Speeds for {hours} of the day's 24 hours were learnt from {count} trips.",
                hours=len(self.fit.factors),
            )
        ]
        if self.fit.dwell_stop_s is not None:
            sentences.append(tr("A stop takes {seconds} s.", seconds=number(rules.dwell_stop_s)))
        if self.fit.variation:
            sentences.append(allowance_text(rules.traffic))
        return " ".join(sentences)


def learn_traffic(
    project: Project,
    evidence: Evidence,
    *,
    punctual_share: float | None = None,
    all_scenarios: bool = False,
    progress: Progress | None = None,
) -> LearntTraffic:
    """Fit speeds to the evidence, for the current scenario or for all but the published ones.

    Hours in which no trip was seen keep the speeds that they have. The punctual share defaults to the current
    scenario's.
    """
    share = punctual_share or project.scenario.rules.traffic.punctual_share
    progress, notes = progress or Progress(), list(evidence.notes)
    recorded, drives = _recorded(project, evidence.recordings, notes, progress)
    timetabled = _timetabled(project, evidence.schedules, progress)
    if not (recorded or timetabled) or not (fit := fit_speeds(project.scenario.rules, recorded, timetabled)).factors:
        raise InputError(
            tr("No trip drives on this map for long enough, at a bus's speed. Check that these are the right files.")
        )
    others = [one.id for one in project.scenarios.values() if one.id != project.current and not one.published_from]
    after = _with_fit(project, fit, share)
    for key in others if all_scenarios else ():
        after = _with_fit(after.viewing(key), fit, share).viewing(project.current)
    if timetabled:
        notes.append(tr("A timetable gives planned times, not observed ones. Recorded trips are better evidence."))
    elif not fit.variation:
        notes.append(tr("There are too few trips to tell how they vary. Record five or more at the same hour."))
    if others and not all_scenarios:
        notes.append(tr("The other scenarios keep their speeds, so their times cannot be compared with this one's."))
    notes += _cautions(after, fit)
    edit = Edit(tr("Learn speeds"), project, after)
    routes = planned_and_driven(project, after, drives)
    return LearntTraffic(edit, fit, len(recorded), sum(map(len, timetabled)), routes, notes)


def _recorded(
    project: Project, recordings: Sequence[Recording], notes: list[str], progress: Progress
) -> tuple[list[Stretches], list[RouteDriven]]:
    network, routes = network_of(project), planned_routes(project) if recordings else []
    trips, drives, unused, strangers = list[Stretches](), list[RouteDriven](), list[str](), 0
    for at, recording in enumerate(recordings):
        progress.report(tr("Matching trips to the streets"), at / len(recordings))
        count = len(trips)
        for trip in driven_trips(network, recording, progress):
            driven = routes_driven(trip, routes)
            if (stretches := recorded_stretches(trip, driven)).plausible:
                trips.append(stretches)
                drives += driven
                strangers += not driven
        unused += [recording.name] * (len(trips) == count)
    notes += [
        tr("{name} is left out: it has no trip on this map at a bus's speed.", name=name)
        for name in dict.fromkeys(unused)
    ]
    if strangers:
        notes.append(
            tr_count(
                strangers,
                "{count} trip follows no line of the project, so its stops count as driving. "
                "Import today's lines first to tell the two apart.",
                "{count} trips follow no line of the project, so their stops count as driving. "
                "Import today's lines first to tell the two apart.",
            )
        )
    return trips, drives


def _timetabled(project: Project, schedules: Sequence[Schedule], progress: Progress) -> list[list[Stretches]]:
    """Weekdays have the heaviest traffic, so other days count only in a timetable that has nothing else."""
    on_weekdays = any(days.intersection(WEEKDAYS) for schedule in schedules for days in schedule.days)
    patterns, days = [], WEEKDAYS if on_weekdays else (5, 6)
    for at, schedule in enumerate(schedules):
        progress.report(tr("Matching trips to the streets"), at / len(schedules))
        patterns.append(timetabled_stretches(network_of(project), schedule, days, progress))
    return [trips for trips in patterns if trips]


def _with_fit(project: Project, fit: Fit, punctual_share: float) -> Project:
    rules, shifts = project.scenario.rules, _shift_factors(project)
    periods = [
        TrafficPeriod(
            60 * hour,
            60 * hour + 60,
            *(min(max(round(one / shifts.get(hour, 1), 3), SLOWEST), FASTEST) for one in both),
        )
        for hour, both in fit.factors.items()
    ]
    variation = fit.variation or rules.traffic.variation
    traffic = replace(with_periods(rules.traffic, periods), variation=variation, punctual_share=punctual_share)
    if fit.dwell_stop_s is not None:
        project = set_rules(project, replace(rules, dwell_stop_s=fit.dwell_stop_s)).after
    return set_traffic(project, traffic).after


def _shift_factors(project: Project) -> dict[int, float]:
    """Give for each hour the greatest own factor of the shifts that travel in it.

    That factor still multiplies the hour's, so it is taken out of what was measured, or it would count twice.
    """
    rules, found = project.scenario.rules, dict[int, float]()
    for shift in project.shifts:
        for direction in rules.directions:
            for hour in _hours(*trip_hours(rules, shift, direction)):
                found[hour] = max(found.get(hour, 0.0), rules.speed_factor(shift))
    return found


def _hours(from_s: float, to_s: float) -> Collection[int]:
    return {hour % HOURS for hour in range(int(from_s // HOUR_S), int((to_s - 1) // HOUR_S) + 1)}


def _cautions(project: Project, fit: Fit) -> Iterator[str]:
    if any(factor != 1 for hour, factor in _shift_factors(project).items() if hour in fit.factors):
        yield tr("The shifts' own speed factors still apply, and the learnt ones allow for them.")
    routes = [route.calls for route in planned_routes(project) if route.scenario == project.current]
    unseen = [set(_hours(calls[0].arrival_s, calls[-1].arrival_s)) - fit.factors.keys() for calls in routes]
    if count := sum(map(bool, unseen)):
        yield tr_count(
            count,
            "{count} route runs in hours with no trip to learn from, which keep their speeds: {hours}.",
            "{count} routes run in hours with no trip to learn from, which keep their speeds: {hours}.",
            hours=", ".join(f"{hour:02}:00–{hour + 1:02}:00" for hour in sorted(set().union(*unseen))),
        )
