from dataclasses import replace

import pytest

from gisroute.geo.health import Flaw, check_health
from gisroute.geo.network import Network
from gisroute.geo.sources.reader import read_streets
from tests.geo.sketches import block, segment, sketch
from tests.map_files import long_streets, write_layer
from tests.towns import TOWN, at


def town_with(tmp_path, *lines, oneway="no"):
    oneways = ["no"] * 6 + [oneway] * len(lines)
    return read_streets(write_layer(tmp_path / "town.gpkg", [*long_streets(3), *lines], oneway=oneways))


def after_fixing(streets, problem):
    fix = [replace(correction, id=str(key)) for key, correction in enumerate(problem.fix)]
    return check_health(Network(streets, fix))


def test_a_sound_map_has_no_problems():
    health = check_health(TOWN)
    assert (health.problems, health.connected) == ((), pytest.approx(1))


def test_an_island_is_linked_where_it_is_nearest(tmp_path):
    streets = town_with(tmp_path, [(460, 100), (700, 100)], [(700, 100), (700, 300)])
    (island,) = check_health(streets).problems
    assert (island.flaw, round(island.metres), round(island.gap_m)) == (Flaw.ISLAND, 440, 60)
    assert check_health(streets).routine(Flaw.ISLAND) == []
    assert after_fixing(streets, island).problems == ()


@pytest.mark.parametrize("step", [1, -1])
def test_a_village_with_no_turning_place_is_not_called_reachable(step):
    streets = sketch(*block(0, 0), segment((200, 0), (400, 0)), *block(400, 0), segment(*[(0, 0), (0, -1800)][::step]))
    health = check_health(streets)
    (village,) = health.problems
    assert (village.flaw, round(village.metres), round(health.connected, 2)) == (Flaw.DEAD_END, 1800, 0.5)
    assert after_fixing(streets, village).connected == pytest.approx(1)


@pytest.mark.parametrize("oneway", ["yes", "-1"])
def test_a_one_way_dead_end_is_made_two_way(tmp_path, oneway):
    streets = town_with(tmp_path, [(400, 200), (600, 200)], [(600, 200), (600, 300)], oneway=oneway)
    (trap,) = check_health(streets).problems
    assert (trap.flaw, round(trap.metres)) == (Flaw.TRAP, 300)
    assert after_fixing(streets, trap).problems == ()


def test_a_near_miss_is_linked_to_the_street_ahead(tmp_path):
    streets = town_with(tmp_path, [(100, 0), (100, 193)])
    (miss,) = check_health(streets).problems
    assert (miss.flaw, round(miss.gap_m)) == (Flaw.NEAR_MISS, 7)
    assert miss.place == pytest.approx(at(100, 193), abs=1e-6)
    assert after_fixing(streets, miss).problems == ()


def test_two_ends_that_face_each_other_are_one_problem_and_a_short_stub_is_none(tmp_path):
    streets = town_with(tmp_path, [(100, 0), (100, 97)], [(100, 200), (100, 103)], [(300, 0), (300, 8)])
    assert [problem.flaw for problem in check_health(streets).problems] == [Flaw.NEAR_MISS]
