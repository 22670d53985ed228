"""What has changed for riders, drivers and companies: since publishing, or on the days of a closure."""

from functools import partial
from itertools import groupby

from PySide6.QtCore import QRectF

from gisroute.base.errors import InputError
from gisroute.base.formatting import day, distance, number, signed, weekdays
from gisroute.base.language import tr, tr_count
from gisroute.geo.places import Kerb
from gisroute.model.lines import Stop
from gisroute.model.project import Project
from gisroute.model.service import Closure
from gisroute.model.shifts import WEEKDAYS
from gisroute.model.staff import Direction
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.labels import line_label, natural_order, route_label, side_label
from gisroute.planning.service.changes import RiderChange, RouteChange, Told, same_stop
from gisroute.planning.service.closures import closed_with, street_names
from gisroute.planning.service.notices import Notice, closure_notice, coming_closures, notice_of
from gisroute.planning.streets.legs import metres_between
from gisroute.planning.times.trips import trips_of
from gisroute.reports.maps import paint_closure_map
from gisroute.reports.parts import NOTHING, company_name, joined
from gisroute.reports.passengers import print_slip
from gisroute.reports.request import ReportRequest
from gisroute.reports.routes import route_sheets
from gisroute.reports.typesetting.flow import Cell, Flow, PrintedColumn
from gisroute.reports.typesetting.text import BODY, INK, MUTED, SMALL, SMALL_STRONG, STRONG

CLOSURE_MAP_PX = 300


def changes_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    """List each affected rider's old and new trips and each company's changed routes, or print those riders' slips."""
    notice = notice_of(project, request.scope, last_published=request.last_published)
    if request.slips:
        _slips(flow, notice, request.standing)
        return
    if notice.before.scenario.lines:
        flow.paragraph(tr("Against: {name}", name=notice.before.scenario.name), MUTED)
    _tables(flow, notice)


def diversions_report(flow: Flow, project: Project, request: ReportRequest) -> None:
    """For each closure, list what changes on its days with the diverted routes' sheets, or print the riders' slips."""
    closures = [project.closures[request.closure]] if request.closure else coming_closures(project)
    if not closures:
        raise InputError(tr("No street is to be closed. Add a closure in the table of closures."))
    for closure in closures:
        notice = closure_notice(project, closure, request.scope)
        days = _closure_heading(closure)
        if request.slips:
            _slips(flow, notice, days)
            continue
        flow.subheading(days)
        closed = closed_with(project, closure)
        _closed_streets(flow, notice, closed)
        known = {finding.message for finding in findings_of(notice.before)}
        for finding in findings_of(notice.after):
            if finding.broken and finding.message not in known:
                flow.paragraph(tr("Check: {finding}", finding=finding.message), STRONG)
        _tables(flow, notice)
        for change in notice.changes.routes:
            if change.after:
                route_sheets(flow, notice.after, change.after, [change.direction], days, closed)


def _closed_streets(flow: Flow, notice: Notice, closed: list[Kerb]) -> None:
    if names := street_names(notice.before, closed):
        flow.paragraph(tr("Closed: {streets}", streets="; ".join(names)), STRONG)
    if closed:
        changed = ((one.direction, one.after.route(one.direction)) for one in notice.changes.routes if one.after)
        routes = [(way, route) for way, route in changed if route]
        box = QRectF(0, 0, flow.width, CLOSURE_MAP_PX)
        flow.space(4)
        flow.figure(
            box.height(), partial(paint_closure_map, box=box, project=notice.before, closed=closed, routes=routes)
        )
        flow.space(4)


def _closure_heading(closure: Closure) -> str:
    if closure.starts == closure.ends:
        return tr("{name}: only on {day}", name=closure.name, day=day(closure.starts))
    return tr(
        "{name}: only from {first} to {last}", name=closure.name, first=day(closure.starts), last=day(closure.ends)
    )


def _slips(flow: Flow, notice: Notice, heading: str) -> None:
    trips = trips_of(notice.after)
    affected = [change for change in notice.changes.riders if change.employee.active]
    for change in affected:
        employee = change.employee
        own = [trips[employee.id, way] for way in Direction if (employee.id, way) in trips]
        print_slip(
            flow, notice.after, employee, own, heading, {way: _news(notice, change, way) for way in change.directions}
        )
    if not affected:
        flow.paragraph(tr("No rider's line, stop or time has changed."))


def _news(notice: Notice, change: RiderChange, way: Direction) -> str:
    """Say what differs in one of a rider's trips, which is hard to spot between two names that look alike."""
    old, new = change.before.get(way), change.after.get(way)
    if old is None or new is None:
        return ""
    parts = [tr("Was {line}", line=line_label(old.line))] if old.line.name != new.line.name else []
    if not same_stop(notice.after, old.stop, new.stop):
        parts.append(_moved(notice, old.stop, new.stop) if old.stop.name == new.stop.name else tr("Another stop"))
    if old.time != new.time:
        parts.append(tr("Was at {time}", time=old.time))
    if old.work_time != new.work_time:
        parts.append(tr("At work, was at {time}", time=old.work_time))
    return joined(*parts)


def _moved(notice: Notice, old: Stop, new: Stop) -> str:
    metres = distance(metres_between(notice.after.streets.frame, old.kerb.point, new.kerb.point))
    return tr("The stop moves {metres}, {side}", metres=metres, side=side_label(new.kerb))


def _tables(flow: Flow, notice: Notice) -> None:
    changes = notice.changes
    turnover = [
        (tr("New riders"), number(sum(not change.before for change in changes.riders))),
        (tr("Have left"), number(sum(bool(one.before) and not one.employee.active for one in changes.riders))),
    ]
    flow.space(6)
    flow.facts(
        [
            (tr("Riders changed"), number(len(changes.disturbed))),
            *([] if notice.ends else turnover),  # nobody joins or leaves for a closure
            (tr("Routes changed"), number(len(changes.routes))),
            (tr("Km a day"), signed(sum(change.km[1] - change.km[0] for change in changes.routes), 1)),
        ]
    )
    flow.subheading(tr("For riders"))
    if changes.riders:
        columns = [(tr("Employee"), 21), (tr("Trip"), 13), (tr("Until now"), 33), (tr("New"), 33)]
        leavers_last = sorted(changes.riders, key=lambda change: not change.employee.active)
        rows = [row for change in leavers_last for row in _rider_rows(notice, change)]
        if not any(change.before for change in changes.riders):
            columns = [(tr("Employee"), 21), (tr("Trip"), 16), (tr("New"), 63)]
            rows = [[who, trip, new] for who, trip, _, new in rows]
        flow.table([PrintedColumn(*one) for one in columns], rows)
    else:
        flow.paragraph(tr("No rider's line, stop or time has changed."))

    def company(change: RouteChange) -> str:
        return company_name(notice.after if change.after else notice.before, change.line)

    for name, routes in groupby(sorted(changes.routes, key=lambda one: natural_order(company(one))), company):
        flow.subheading(tr("For {company} and its drivers", company=name) if name else tr("For drivers"))
        flow.table(
            [
                PrintedColumn(tr("Route"), 18),
                PrintedColumn(tr("What changes"), 60),
                PrintedColumn(tr("Km before"), 11, True),
                PrintedColumn(tr("Km now"), 11, True),
            ],
            [_route_row(notice, change) for change in routes],
        )


def _rider_rows(notice: Notice, change: RiderChange) -> list[list[Cell]]:
    employee = change.employee
    lacking = tr("No route.") if employee.active else tr("Has left")
    return [
        [
            "" if at else [(employee.label, STRONG), (employee.id if employee.name else "", SMALL)],
            tr("To work") if way is Direction.INBOUND else tr("Back home"),
            _told(change.before.get(way)) or NOTHING,
            _told(change.after.get(way), _news(notice, change, way)) or lacking,
        ]
        for at, way in enumerate(change.directions)
    ]


def _told(told: Told | None, news: str = "") -> Cell:
    if told is None:
        return ""
    template = tr("Reaches {stop} at {time}") if told.direction is Direction.INBOUND else tr("Leaves {stop} at {time}")
    days = "" if told.days == WEEKDAYS else weekdays(told.days)
    return [
        (joined(line_label(told.line), told.time, days), STRONG),
        (told.stop.name, BODY),
        (template.format(stop=told.work_stop.name, time=told.work_time), SMALL),
        (news, SMALL_STRONG._replace(colour=INK)),
    ]


def _route_row(notice: Notice, change: RouteChange) -> list[Cell]:
    before, after, words = change.before, change.after, []
    if before and after:
        dropped, added = ({stop.name: stop for stop in stops} for stops in (change.dropped, change.added))
        for stop in change.added:
            old = dropped.get(stop.name)
            words.append(
                joined(stop.name, _moved(notice, old, stop)) if old else tr("New stop: {stop}", stop=stop.name)
            )
        words += [tr("No longer: {stop}", stop=stop.name) for stop in change.dropped if stop.name not in added]
        if change.retimed:
            words.append(tr_count(change.retimed, "{count} stop has a new time", "{count} stops have new times"))
        if before.vehicle != after.vehicle:
            words.append(tr("Vehicle: {name}", name=notice.after.fleet[after.vehicle].name))
        if before.contract != after.contract:
            words.append(tr("Another contract"))
        if (days := after.shift_of(change.direction).days) != before.shift_of(change.direction).days:
            words.append(weekdays(days))
        if not words and change.other_streets:
            words = [tr("Other streets between the same stops")]
    else:
        words = [tr("New route") if after else tr("No longer runs")]
    relisted = "; ".join(stop.name for stop in change.relisted)
    lists = [(tr("New boarding list: {stop}", stop=relisted), SMALL)] if relisted else []
    return [
        [(route_label(change.line, change.direction), STRONG), (change.line.driver, SMALL)],
        [*((one, BODY) for one in words), *lists],
        *(number(km, 1) if km else NOTHING for km in change.km),
    ]
