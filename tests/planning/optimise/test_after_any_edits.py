"""Whatever the engineer has done by hand, each request gives a whole plan that honours every lock."""

from contextlib import suppress
from dataclasses import replace
from random import Random

import pytest

from gisroute.base.errors import InputError
from gisroute.model.integrity import dangling
from gisroute.model.lines import Call, Via
from gisroute.optim.control import Budget
from gisroute.planning.draft import Draft
from gisroute.planning.optimise.requests import plan_everything, plan_unserved, repair_plan
from tests.planning.optimise.plans import with_line
from tests.planning.test_any_edits import NothingToPickError, some_edit
from tests.towns import two_line_project


def edited(random):
    project = two_line_project()
    for _ in range(8):
        with suppress(InputError, NothingToPickError):
            project = some_edit(project, random).after

    def locked_at_times(call):
        if random.random() > 0.15 or project.scenario.stops[call.stop].workplace:
            return call
        return replace(call, locked=True) if random.random() < 0.5 else replace(call, pinned=call.riders)

    draft = Draft(project)
    routes = [(line.id, way) for line in project.scenario.lines.values() for way, _ in line.routes()]
    for key, way in routes:
        draft.change_calls(key, way, locked_at_times)
    project = draft.finished()
    for key, way in routes:
        route = replace(project.scenario.lines[key].route(way), order_locked=random.random() < 0.2)
        project = with_line(project, key, **{way.value: route})
    return project


def locks(project):
    found = set()
    for line in project.scenario.lines.values():
        found |= {line} if line.locked else set()
        for way, route in line.routes():
            for point in route.waypoints:
                if isinstance(point, Via) or point.locked:
                    found.add((line.id, way, point.stop if isinstance(point, Call) else point))
            found |= {(line.id, way, call.stop, rider) for call in route.calls for rider in call.pinned}
    return found


@pytest.mark.parametrize("seed", [*range(8), 21, 84, 93])
def test_every_lock_survives_and_nobody_has_two_seats(seed):
    before = edited(Random(seed))
    for request in (plan_everything, plan_unserved, repair_plan):
        after = request(before, Budget(iterations=100)).after
        assert list(dangling(after)) == []
        assert locks(before) <= locks(after)
        lines = after.scenario.lines.values()
        assert sum(len(route.riders) for line in lines for _, route in line.routes()) == len(after.scenario.seats)
        for line in before.scenario.lines.values():
            for way, route in line.routes():
                now = after.scenario.lines[line.id].route(way) if line.id in after.scenario.lines else None
                if route.order_locked and now:
                    was, stops = ([call.stop for call in one.calls] for one in (route, now))
                    assert [stop for stop in stops if stop in was] == [stop for stop in was if stop in stops]
