from dataclasses import replace

import numpy as np
import pytest
import shapely

from gisroute.geo.corrections import Change, Correction
from gisroute.planning.edits.streets import add_corrections
from gisroute.planning.streets.catchment import catchment_of
from gisroute.planning.streets.networks import network_of
from tests.towns import CORNER, at, employee, scattered, town_project


def kerb_at(project, x, y):
    return network_of(project).kerbs_near(at(x, y), for_stop=True)[0]


def street_metres(catchment):
    return sum(shapely.LineString(CORNER.to_xy(points)).length for points in catchment.streets)


def test_the_streets_reach_as_far_as_the_walk_along_them_and_not_as_the_crow_flies():
    project = town_project(max_walk_m=250)
    catchment = catchment_of(project, kerb_at(project, 500, 400))
    # 250 m each way along the street, and 150 m each way from both of its crossings.
    assert street_metres(catchment) == pytest.approx(2 * 250 + 4 * 150, rel=0.03)
    xy = CORNER.to_xy(np.vstack(catchment.streets))
    assert np.abs(xy - (500, 400)).sum(axis=1).max() <= 255


def test_the_homes_inside_are_those_whose_own_walk_is_short_enough():
    project = town_project(scattered(150), max_walk_m=350)
    kerb, network = kerb_at(project, 500, 400), network_of(project)
    slowly = [key for key, one in project.employees.items() if network.walk(one.home, kerb).metres <= 350]
    assert catchment_of(project, kerb).employees == slowly and len(slowly) > 10


def test_a_street_barred_to_walkers_shrinks_it_and_leavers_do_not_count():
    staff = [employee(1, 605, 560), employee(2, 395, 500), replace(employee(3, 500, 410), active=False)]
    project = town_project(staff, max_walk_m=300)
    kerb = kerb_at(project, 500, 400)
    barred = add_corrections(project, [Correction("", Change.NO_WALKING, kerb_at(project, 600, 500))]).after
    assert catchment_of(project, kerb).employees == ["1", "2"]
    assert catchment_of(barred, kerb).employees == ["2"]
    assert street_metres(catchment_of(barred, kerb)) < street_metres(catchment_of(project, kerb)) - 150
