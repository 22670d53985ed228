import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, minimize

from gisroute.optim.vrp.fuel import FuelModel
from gisroute.optim.vrp.problem import Vehicle
from gisroute.optim.vrp.schedule import cheapest_times

LORRY = FuelModel().priced(Vehicle(), per_litre=1.4, per_second=8 / 3600)


def test_fuel_model_gives_the_published_coefficients():
    published = 1000 * (1.01763908e-3 / 20 + 5.33605218e-5 + 8.40323178e-9 * 500 + 1.41223439e-7 * 20**2)
    assert FuelModel().litres(1000, 50, 500) == pytest.approx(published)


@pytest.mark.parametrize(("window", "km_h"), [((0, 9000), 75.5), ((9000, 9000), 55.2), ((0, 450), 80), ((0, 1), 90)])
def test_speed_is_the_cheapest_that_the_window_and_the_limit_allow(window, km_h):
    (seconds,) = cheapest_times(LORRY, [10_000], [400], [window], [0])
    assert 36_000 / seconds == pytest.approx(km_h, abs=0.1)


@pytest.mark.parametrize("seed", range(25))
def test_times_cost_no_more_than_a_general_optimiser_finds(seed):
    random, legs = np.random.default_rng(seed), 6
    metres, services = random.uniform(2000, 9000, legs), random.uniform(0, 100, legs)
    least = metres / random.uniform(12, 30, legs)
    served_before = np.cumsum(services) - services
    feasible = np.cumsum(least * random.uniform(1, 1.6, legs)) + served_before
    ready, due = np.maximum(0, feasible - random.uniform(0, 200, legs)), feasible + random.uniform(0, 60, legs)

    def cost(seconds, end):
        return (LORRY.per_driving_time * seconds + LORRY.drag * metres**3 / seconds**2).sum() + LORRY.per_time * end

    chosen, clock = cheapest_times(LORRY, metres, least, np.column_stack([ready, due]), services), 0.0
    for leg in range(legs):
        assert chosen[leg] >= least[leg] and clock + chosen[leg] <= due[leg] + 1e-6
        clock = max(clock + chosen[leg], ready[leg]) + services[leg]
    # Its variables are the driving times, then the waits.
    sums = np.tile(np.tril(np.ones((legs, legs))), 2)
    general = minimize(
        lambda x: 1000 * cost(x[:legs], x.sum() + services.sum()),
        np.concatenate([least, np.zeros(legs)]),
        method="SLSQP",
        bounds=Bounds(np.concatenate([least, np.zeros(legs)])),
        constraints=LinearConstraint(sums, ready - served_before, due - served_before),
    )
    assert cost(chosen, clock) <= general.fun / 1000 + 1e-6
