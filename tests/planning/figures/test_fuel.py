from dataclasses import replace

import numpy as np
import pytest

from gisroute.base.errors import InputError
from gisroute.model.fleet import VehicleType
from gisroute.model.staff import Direction
from gisroute.planning.edits.fleet import save_vehicle_type
from gisroute.planning.figures.fuel import fuel_model, route_consumption, usual_build
from gisroute.planning.figures.speed_advice import advised_speeds
from gisroute.planning.figures.totals import totals_of
from tests.towns import TOWN, employee, seated, town_project, two_line_project


def on_fast_streets(**rules):
    streets = replace(TOWN, speed_kmh=np.full(len(TOWN.speed_kmh), 130.0))
    return seated(town_project([employee(1, 900, 10)], streets=streets, **rules), "1")


def advice(project):
    return advised_speeds(project, project.scenario.lines["1"], Direction.INBOUND)


@pytest.mark.parametrize(("seats", "least", "most"), [(15, 8, 14), (44, 22, 35)])
def test_usual_buses_burn_plausible_litres_in_100_km_of_town(seats, least, most):
    assert least < fuel_model(VehicleType("1", "", seats)).litres(100_000, 12_000, 60 * seats) < most


def test_a_route_burns_fuel_for_its_load_and_while_it_stands():
    project = seated(town_project([employee(1, 900, 10), employee(2, 900, 10)]), "12")
    line, model = project.scenario.lines["1"], fuel_model(project.fleet["1"])
    (leg,) = line.inbound.legs
    used = route_consumption(project, line, Direction.INBOUND)
    assert used.litres == pytest.approx(model.litres(leg.metres, leg.seconds, 150) + 52 * model.litres_per_second)
    assert used.driver_s == pytest.approx(leg.seconds + 52)


def test_a_heavier_vehicle_raises_the_totals_and_an_absurd_one_is_refused():
    project = two_line_project()
    heavy = replace(project.fleet["1"], build=replace(usual_build(44), kerb_weight_kg=20_000))
    before, after = totals_of(project), totals_of(save_vehicle_type(project, heavy).after)
    assert after.litres > before.litres and after.co2_kg == pytest.approx(2.68 * after.litres)
    with pytest.raises(InputError, match="Empty weight"):
        save_vehicle_type(project, replace(heavy, build=replace(heavy.build, kerb_weight_kg=12)))


def test_the_advice_in_town_is_the_limit():
    legs = advice(two_line_project())
    assert legs and [leg.advised_kmh for leg in legs] == pytest.approx([leg.limit_kmh for leg in legs])


def test_the_advice_on_a_fast_road_is_slower_as_far_as_the_windows_allow():
    (free,), (cheap_driver,) = advice(on_fast_streets()), advice(on_fast_streets(driver_cost_per_hour=0))
    assert cheap_driver.advised_kmh < free.advised_kmh < free.limit_kmh
    for tight in ({"stop_window_min": 0}, {"lead_min": 0}, {"max_ride_min": 0.1}):
        assert advice(on_fast_streets(**tight))[0].advised_kmh == pytest.approx(free.limit_kmh)
