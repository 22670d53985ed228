from gisroute.base.folders import bundled
from gisroute.files.demo import demo_project
from gisroute.planning.staff.homes import review_queue


def test_the_demo_is_small_and_placed_but_for_a_few_to_review():
    project = demo_project()
    assert sum(path.stat().st_size for path in bundled("data").iterdir()) < 2_000_000
    assert (len(project.employees), len(project.shifts), len(project.companies)) == (600, 2, 2)
    assert 2 <= len(review_queue(project)) <= 15
    assert "OpenStreetMap" in project.streets.credit


def test_its_invented_names_are_in_the_users_language(portuguese):
    project = demo_project()
    assert project.employees["00007"].name == "Funcionário 7"
    assert [one.name for one in project.fleet.values()] == ["Ônibus", "Micro-ônibus"]
    assert [one.name for one in project.workplaces.values()] == ["Fábrica modelo"]
