from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.base.errors import GisrouteError
from gisroute.files.instances.kinds import solve_instance
from gisroute.optim.control import Budget

PLACES = "DIMENSION : 3\nCAPACITY : 10\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\n"
CVRP = PLACES + "DEMAND_SECTION\n1 0\n2 4\n3 6\nEOF\n"
FLEET = """VEHICLES : 3
CAPACITY_SECTION
1 4
2 6
3 4
VEHICLES_FIXED_COST_SECTION
1 100
2 200
3 100
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 50
2 100
3 50
"""
SAMPLES = {
    "cvrp": CVRP,
    "fcvrp": CVRP,
    "emvrp": CVRP,
    "hfvrp": CVRP.replace("EOF\n", FLEET),
    "vrpspd": PLACES + "PICKUP_AND_DELIVERY_SECTION\n1 0 0 99 0 0 0\n2 0 0 99 0 9 1\n3 0 0 99 0 1 9\n",
    "vrptw": "R0\nNUMBER CAPACITY\n2 10\nCUSTOMER\n0 0 0 0 0 99 0\n1 3 4 1 0 5 1\n2 6 8 1 0 10 1\n",
    "prp": "1\n6350 3650\n20 90\n0 9000\n9000 0\n0 Depot 0 0 9999 0\n1 Market Town 500 0 400 60\n",
}


@pytest.fixture(scope="module")
def solve(tmp_path_factory):
    path = tmp_path_factory.mktemp("instances") / "case.txt"

    def solved(kind, text, iterations=300):
        path.write_text(text, "utf-8")
        return solve_instance(kind, path, Budget(iterations=iterations))

    return solved


@pytest.mark.parametrize(
    ("kind", "cost", "routes"),
    [
        ("fcvrp", 5 * 2 + 5 * 1.6 + 10, [[1, 2]]),
        ("emvrp", 5 * 11.5 + 5 * 7.5 + 10 * 1.5, [[1, 2]]),
        ("vrpspd", 20, [[2, 1]]),
        ("vrptw", 30, [[1], [2]]),
    ],
)
def test_each_kind_keeps_its_own_rules(solve, kind, cost, routes):
    found = solve(kind, SAMPLES[kind])
    assert (found.cost, sorted(found.routes)) == (pytest.approx(cost), routes)


@pytest.mark.parametrize(
    ("kind", "free", "capped"),
    [
        ("emvrp", 2 * 5 * (5.5 + 1.5), 5 * 9.5 + 10 * 5.5 + 5 * 1.5),
        ("fcvrp", 2 * 5 * (1.4 + 1), 5 * 1.8 + 10 * 1.4 + 5),
    ],
)
def test_costs_by_load_keep_to_the_fleet_that_the_file_states(solve, kind, free, capped):
    apart = "DIMENSION : 3\nCAPACITY : 10\nNODE_COORD_SECTION\n1 0 0\n2 5 0\n3 -5 0\nDEMAND_SECTION\n1 0\n2 4\n3 4\n"
    assert solve(kind, apart).cost == pytest.approx(free)
    assert solve(kind, "VEHICLES : 1\n" + apart).cost == pytest.approx(capped)


def test_a_mixed_fleet_names_the_vehicle_of_each_route(solve):
    found = solve("hfvrp", SAMPLES["hfvrp"])
    assert found.cost == (1 + 5) + (2 + 20)
    assert sorted(zip(found.routes, found.vehicles, strict=True)) == [([1], 0), ([2], 1)]


def test_pollution_routing_hurries_only_to_meet_a_window(solve):
    assert solve("prp", SAMPLES["prp"]).speeds == [pytest.approx([9000 / 400, 20.97], abs=0.01)]


@pytest.mark.parametrize(
    ("kind", "old", "new", "message"),
    [
        ("cvrp", "3 6\n", "3 16\n", "Stop 2 has a load of 16, but the largest vehicle holds 10"),
        ("cvrp", "3 6\n", "", "DEMAND_SECTION needs 3 rows but has 2"),
        ("hfvrp", "VEHICLES : 3", "VEHICLES : 4", "CAPACITY_SECTION needs 4 rows"),
        ("vrptw", "1 0 5 1", "1 0 -5 1", "line 6: -5 is below zero"),
        ("prp", "0 400 60", "0 300 60", "Even at the highest speed, no vehicle reaches stop 1"),
        ("prp", "20 90", "90 20", "line 3: The lowest speed"),
    ],
)
def test_faults_are_named(solve, kind, old, new, message):
    with pytest.raises(GisrouteError, match=rf"case\.txt.*{message}"):
        solve(kind, SAMPLES[kind].replace(old, new))


@settings(max_examples=200)
@given(st.sampled_from(list(SAMPLES)), st.data())
def test_any_damage_gives_a_result_or_our_own_error(solve, kind, data):
    sample = SAMPLES[kind]
    start = data.draw(st.integers(0, len(sample)))
    junk = data.draw(st.sampled_from(["", "0", "-1", "1e12", "e-320", ".5", " 7 ", "\n", "x", ":", "inf"]))
    with suppress(GisrouteError):
        damaged = sample[:start] + junk + sample[start + data.draw(st.sampled_from([0, 1, 3, 12, 999])) :]
        assert solve(kind, damaged, iterations=1).cost >= 0
