"""Says what a deletion would cost, where that is enough to ask the engineer first."""

from collections.abc import Iterator

from gisroute.base.language import tr, tr_count, tr_later
from gisroute.model.editing import Edit
from gisroute.model.lines import Line
from gisroute.model.project import Project
from gisroute.planning.labels import line_label

NUMEROUS = 5  # records of one kind
_RECORDS = {
    "employees": tr_later("{count} employees will be deleted, from every scenario."),
    "workplaces": tr_later("{count} workplaces will be deleted."),
    "corrections": tr_later("{count} street corrections will be removed."),
    "closed_areas": tr_later("{count} closed areas will be opened."),
    "districts": tr_later("{count} districts will be deleted."),
    "yard_sites": tr_later("{count} yard sites will be deleted."),
}


def losses(edit: Edit) -> list[str]:
    """List in sentences what an edit deletes that is locked, contracted or numerous."""
    before, after = edit.before, edit.after
    gone = {table: len(getattr(before, table).keys() - getattr(after, table).keys()) for table in _RECORDS}
    found = [tr(text, count=gone[table]) for table, text in _RECORDS.items() if gone[table] >= NUMEROUS]
    found += [*_of_scenarios(before, after), *_of_contracts(before, after)]
    if before.current in after.scenarios:
        found += _of_lines(before, after.viewing(before.current), stops_were_chosen=not any(gone.values()))
    return found


def _of_scenarios(before: Project, after: Project) -> Iterator[str]:
    for scenario in before.scenarios.values():
        if scenario.id not in after.scenarios and scenario.lines:
            yield tr_count(
                len(scenario.lines),
                'The scenario "{name}" will be deleted, with its {count} line.',
                'The scenario "{name}" will be deleted, with its {count} lines.',
                name=scenario.name,
            )


def _of_contracts(before: Project, after: Project) -> Iterator[str]:
    used = {line.contract for scenario in before.scenarios.values() for line in scenario.lines.values()}
    for contract in before.contracts.values():
        if contract.id not in after.contracts and contract.id in used:
            yield tr('Lines will lose the contract "{name}", in every scenario.', name=contract.name)


def _of_lines(before: Project, after: Project, *, stops_were_chosen: bool) -> Iterator[str]:
    old, new = before.scenario, after.scenario
    gone = [line for line in old.lines.values() if line.id not in new.lines]
    stops = len(old.stops.keys() - new.stops.keys())
    if len(gone) >= NUMEROUS:
        yield tr("{count} lines will be deleted.", count=len(gone))
    elif stops >= NUMEROUS and stops_were_chosen and not gone:
        yield tr("{count} stops will be deleted.", count=stops)
    for line in old.lines.values():
        left = new.lines.get(line.id)
        if left is None and line.contract:
            contract = before.contracts[line.contract].name
            yield tr('{line} runs under the contract "{name}".', line=line_label(line), name=contract)
        if line.locked and (left is None or _stops(line) - _stops(left) or set(line.riders) - set(left.riders)):
            yield tr("{line} is locked.", line=line_label(line))
        elif left is not line and _locks(line) - (_locks(left) if left else set()):
            yield tr("{line} will lose stops or riders that are locked.", line=line_label(line))


def _stops(line: Line) -> set[tuple[str, str]]:
    return {(way, stop) for way, route in line.routes() for stop in route.stops}


def _locks(line: Line) -> set[tuple[str, ...]]:
    calls = [(way, call) for way, route in line.routes() for call in route.calls]
    return {
        *((way,) for way, route in line.routes() if route.order_locked),
        *((way, call.stop) for way, call in calls if call.locked),
        *((way, call.stop, rider) for way, call in calls for rider in call.pinned),
    }
