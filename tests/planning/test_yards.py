from itertools import combinations

import pytest

from gisroute.base.errors import GisrouteError, InputError
from gisroute.files.yard_sites import read_yard_sites
from gisroute.optim.control import Budget
from gisroute.planning.edits.scenarios import copy_scenario
from gisroute.planning.edits.yards import add_yard_sites, delete_yard_sites, set_yards
from gisroute.planning.figures.blocks import bus_week
from gisroute.planning.figures.totals import totals_of
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.findings.finding import FindingKind
from gisroute.planning.optimise.yards import YardAim, choose_yards
from gisroute.planning.streets.networks import network_of
from gisroute.planning.yards import empty_path, nearest_yards, running_lines, there_and_back_km
from tests.land import box, write_districts, write_layer
from tests.towns import TOWN, at, employee, seated, town_project, two_shift_project

BUDGET = Budget(iterations=100)
SITES = [("North", at(-10, 500)), ("East", at(730, -10)), ("Far", at(1_010, 900))]


@pytest.fixture(scope="module")
def project():
    """One line from the north and one from the east."""
    staff = [employee(1, -10, 900), employee(2, -10, 700), employee(3, 900, -10), employee(4, 700, -10)]
    return add_yard_sites(seated(town_project(staff, max_walk_m=60), "12", "34"), SITES).after


def names(project):
    return [project.yard_sites[key].name for key in project.scenario.yards]


def test_the_farthest_site_wins_unless_its_empty_running_is_too_long(project):
    assert names(choose_yards(project, 1, None, BUDGET).after) == ["Far"]
    far_km = max(run.km for run in nearest_yards(set_yards(project, ["3"], None).after))
    limited = choose_yards(project, 1, far_km - 0.1, BUDGET).after
    assert "Far" not in names(limited)
    assert max(run.km for run in nearest_yards(limited)) <= far_km - 0.1


def test_empty_km_are_those_of_the_drives_on_the_map(project):
    chosen = set_yards(project, ["1", "2"], None).after
    assert [run.yard.name for run in nearest_yards(chosen)] == ["North", "East"]
    drives = [drive for block in bus_week(chosen).days[0] for drive in block.drives]
    paths = [empty_path(network_of(chosen), drive.origin, drive.destination) for drive in drives]
    assert [path.metres for path in paths] == pytest.approx([drive.metres for drive in drives], abs=1)
    assert sorted(drive.yard.name for drive in drives if drive.yard) == ["East", "East", "North", "North"]
    assert totals_of(chosen).empty_km == pytest.approx(sum(path.metres for path in paths) / 1000, abs=0.01)


@pytest.mark.parametrize(("seed", "count"), [(1, 1), (2, 2), (3, 2), (4, 3)])
def test_no_other_choice_of_yards_has_fewer_empty_km(seed, count):
    corners = [("", at(x, y)) for x in (-10, 410, 1_010) for y in (100, 900)]
    project = add_yard_sites(two_shift_project(seed=seed), corners).after
    chosen = choose_yards(project, count, None, BUDGET, aim=YardAim.FEWEST_EMPTY_KM).after
    others = [totals_of(set_yards(project, some, None).after).empty_km for some in combinations("123456", count)]
    assert totals_of(chosen).empty_km == pytest.approx(min(others), abs=0.01)
    assert max(others) > min(others) + 0.5


def test_a_line_past_the_limit_is_a_finding(project):
    findings = findings_of(set_yards(project, ["3"], 2.0).after)
    assert [finding.line for finding in findings if finding.kind is FindingKind.EMPTY_RUNNING] == ["1", "2"]


def test_impossible_requests_say_why(project):
    least_km = there_and_back_km(project, list(project.yard_sites.values()), running_lines(project)).min(axis=0).max()
    for count, limit_km, message in [
        (4, None, "Yards wanted: 4. Sites to choose from: 3"),
        (1, 0.5, "even from its best site"),
        (1, least_km, "It takes 2 yards"),
    ]:
        with pytest.raises(GisrouteError, match=message):
            choose_yards(project, count, limit_km, BUDGET)
    with pytest.raises(InputError, match=r"Sea is more than 1\.5 km"):
        add_yard_sites(project, [("Sea", at(9_000, 0))])


def test_a_deleted_site_leaves_every_scenario(project):
    two = copy_scenario(set_yards(project, ["1", "2"], None).after, "1").after
    assert [one.yards for one in delete_yard_sites(two, ["1"]).after.scenarios.values()] == [("2",), ("2",)]


def test_sites_come_from_a_list_from_points_or_from_plots(tmp_path):
    place = at(500, 500)
    (tmp_path / "a.csv").write_text(f"Garagem;Latitude;Longitude\nLote 1;{place.lat};{place.lon}\n")
    points = write_layer(tmp_path / "b.geojson", "Point", {"Lote 1": place})
    plots = write_districts(tmp_path / "c.geojson", {"Lote 1": box(490, 490, 510, 510)})
    for path in (tmp_path / "a.csv", points, plots):
        [(name, found)] = read_yard_sites(path, TOWN)
        assert (name, found) == ("Lote 1", pytest.approx(place, abs=1e-6))
