import pytest

from gisroute.model.scenario import Cause
from gisroute.model.staff import Employee, Placement
from gisroute.planning.unserved import WORDING, why_unserved
from tests.towns import town_project


def test_every_cause_has_a_name_a_reason_and_a_remedy():
    assert set(WORDING) == set(Cause)


@pytest.mark.parametrize(
    ("placement", "cause", "reason"),
    [
        (Placement.OTHER_TOWN, Cause.OFF_MAP, "They live in Canoas, which is not on the map."),
        (Placement.TOWN_IN_DOUBT, Cause.ADDRESS_IN_DOUBT, "It is in doubt whether the map covers Canoas."),
    ],
)
def test_the_reason_names_a_town_that_the_map_may_lack(placement, cause, reason):
    employee = Employee("1", address="Rua Um, 2", town="Canoas", placement=placement)
    found = why_unserved(town_project([employee]), employee)
    assert (found.cause, found.reason) == (cause, reason)
