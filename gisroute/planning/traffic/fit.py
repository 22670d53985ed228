"""Fits a speed factor for each hour, on main and on minor roads, and the time at a stop.

A stretch's time is its map seconds times the pace of its hour and kind of road, plus the time at its stops. That is
linear in the paces, so weighted least squares gives them. Weak priors, that an hour is like the next and minor roads
like main ones, decide whatever the trips leave open.

Public routes differ for reasons that are no traffic, such as slack and crowds. So each of a timetable's patterns has a
multiplier of its own, a random effect with heavy tails: the hours are told apart within patterns, and an odd route
hardly moves the level.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import lsq_linear
from scipy.sparse import coo_array, csr_array, diags_array, eye_array, hstack

from gisroute.base.arrays import FloatArray
from gisroute.model.rules import Rules
from gisroute.model.traffic import FASTEST, SLOWEST
from gisroute.planning.traffic.stretches import Stretches

HOURS, HOUR_S = 24, 3600
ROUNDS = 8
LEAST_SEEN_S = 180.0  # of driving in an hour, for its speed to be known
LEAST_CALLS = 10
LEAST_TRIPS, LEAST_TRIPS_AN_HOUR, SHORTEST_TRIP_S = 5, 3, 180.0  # for telling how trips vary
QUANTILES = 100
LONGEST_DWELL_S = 600.0
# How far the priors expect paces to differ, and the time at a stop to be from the scenario's.
NEXT_HOUR_SD, MINOR_SD, MINOR_OVERALL_SD, DWELL_SD_S = 0.3, 0.15, 0.4, 30.0
PATTERN_SD, PATTERN_FREEDOM = 0.15, 3  # of the Student's t that the multipliers follow
LEAST_VARIANCE = 0.25  # of a stretch's time, for each second of it


class Fit(NamedTuple):
    """What some trips say of the roads."""

    factors: dict[int, tuple[float, float]]  # on main and on minor roads, for each hour that was seen
    dwell_stop_s: float | None  # None if too few stops were seen
    variation: tuple[float, ...]  # as in `Traffic`; empty if too few trips were recorded


def fit_speeds(rules: Rules, recorded: Sequence[Stretches], patterns: Sequence[Sequence[Stretches]] = ()) -> Fit:
    """Fit the speeds of a middling day to recorded trips, and to the trips of a timetable's patterns."""
    trips = [*recorded, *(trip for pattern in patterns for trip in pattern)]
    every = Stretches._make(map(np.concatenate, zip(*trips, strict=True)))
    fits_dwell = every.calls.sum() >= LEAST_CALLS
    known_s = rules.dwell_rider_s * every.riders + (0 if fits_dwell else rules.dwell_stop_s * every.calls)
    taken_s = every.end_s - every.start_s - known_s
    calls = every.calls * fits_dwell
    # Delays add up along a stretch, so its variance grows with its length.
    weight = every.weight / (every.main_s + every.minor_s + rules.dwell_stop_s * every.calls + 1)
    seen_s = _seconds_by_hour(every)
    sizes = [sum(len(trip.start_s) for trip in group) for group in (recorded, *patterns)]
    member = csr_array(eye_array(len(sizes)))[np.repeat(np.arange(len(sizes)), sizes)][:, 1:]
    paces: FloatArray = np.ones(2 * HOURS)
    effects: FloatArray = np.zeros(len(patterns))
    dwell_s, variance = rules.dwell_stop_s, 10.0
    for _ in range(ROUNDS):
        driving = _map_seconds_by_hour(every, seen_s, paces)
        # The model is linear again around the last round's multipliers (Gauss and Newton).
        design = csr_array(diags_array(1 + member @ effects) @ hstack([driving, calls[:, None]]))
        own = csr_array(diags_array(driving @ paces + dwell_s * calls) @ member)
        own_variance = (PATTERN_FREEDOM * PATTERN_SD**2 + effects**2) / (PATTERN_FREEDOM + 1)
        found, effects = _solved(design, own, own_variance, taken_s + own @ effects, weight / variance, rules)
        # The priors favour small paces, and would otherwise push the common level into the multipliers.
        level = 1 + float(np.average(effects, weights=1 / own_variance)) if len(effects) else 1.0
        paces, dwell_s, effects = level * found[:-1], level * float(found[-1]), (1 + effects) / level - 1
        misses = weight * ((1 + member @ effects) * (driving @ paces + dwell_s * calls) - taken_s) ** 2
        variance = max(LEAST_VARIANCE, misses.sum() / every.weight.sum())

    trip_of = np.repeat(np.arange(len(trips)), [len(trip.start_s) for trip in trips])
    driven_s = np.bincount(trip_of, taken_s - dwell_s * calls).astype(np.float64)
    fitted_s = np.bincount(trip_of, driving @ paces).astype(np.float64)
    ratios = _ratios(recorded, driven_s, fitted_s)
    middling = float(np.median(ratios)) if len(ratios) else 1.0
    main, minor = np.clip(1 / (paces * middling), SLOWEST, FASTEST).round(3).reshape(2, HOURS).tolist()
    return Fit(
        {hour: (main[hour], minor[hour]) for hour in np.flatnonzero(seen_s.sum(axis=0) >= LEAST_SEEN_S).tolist()},
        round(dwell_s, 1) if fits_dwell else None,
        tuple((ratios / middling).round(3).tolist()),
    )


def _seconds_by_hour(every: Stretches) -> csr_array:
    """Give the seconds that each stretch spent in each hour of the day."""
    end_s = np.maximum(every.end_s, every.start_s + 1e-3)
    first = (every.start_s // HOUR_S).astype(np.int64)
    counts = (end_s // HOUR_S).astype(np.int64) - first + 1
    row = np.repeat(np.arange(len(first)), counts)
    hour = first[row] + np.arange(len(row)) - np.repeat(np.cumsum(counts) - counts, counts)
    seconds = np.minimum(end_s[row], (hour + 1) * HOUR_S) - np.maximum(every.start_s[row], hour * HOUR_S)
    return csr_array(coo_array((seconds, (row, hour % HOURS)), shape=(len(first), HOURS)))


def _map_seconds_by_hour(every: Stretches, seen_s: csr_array, paces: FloatArray) -> csr_array:
    """Share out each stretch's map seconds among its hours: more of them fall in a fast hour than in a slow one."""
    covered = seen_s @ diags_array(1 / paces[:HOURS])
    shares = diags_array(1 / covered.sum(axis=1)) @ covered
    return csr_array(hstack([diags_array(every.main_s) @ shares, diags_array(every.minor_s) @ shares]))


def _solved(
    design: csr_array, own: csr_array, own_variance: FloatArray, taken_s: FloatArray, weight: FloatArray, rules: Rules
) -> tuple[FloatArray, FloatArray]:
    """Give the paces on main and on minor roads with the time at a stop, and then the patterns' effects.

    No stretch is in two patterns, so their columns, `own`, are eliminated one by one.
    """
    eye, none, hours = np.eye(HOURS), np.zeros((HOURS, HOURS)), np.ones((1, HOURS)) / HOURS
    priors = np.vstack(
        [
            np.hstack([eye - np.roll(eye, 1, axis=1), none]) / NEXT_HOUR_SD,
            np.hstack([hours - eye, eye - hours]) / MINOR_SD,
            np.hstack([-hours, hours]) / MINOR_OVERALL_SD,
        ]
    )
    weighted = design.T @ diags_array(weight)
    crossed, own_right = (weighted @ own).toarray(), own.T @ (weight * taken_s)
    own_normal = own.power(2).T @ weight + 1 / own_variance
    normal = (weighted @ design).toarray() - crossed / own_normal @ crossed.T
    right = weighted @ taken_s - crossed @ (own_right / own_normal)
    normal[:-1, :-1] += priors.T @ priors
    normal[-1, -1] += DWELL_SD_S**-2
    right[-1] += rules.dwell_stop_s * DWELL_SD_S**-2
    root = np.linalg.cholesky(normal + 1e-9 * np.eye(len(normal)))
    bounds = [1 / FASTEST] * 2 * HOURS + [0], [1 / SLOWEST] * 2 * HOURS + [LONGEST_DWELL_S]
    found = lsq_linear(root.T, np.linalg.solve(root, right), bounds, method="bvls").x
    return found, np.maximum((own_right - found @ crossed) / own_normal, -0.9)


def _ratios(recorded: Sequence[Stretches], driven_s: FloatArray, fitted_s: FloatArray) -> FloatArray:
    """Give recorded trips' driving times over their fitted ones, in rising order.

    A trip that is nearly alone in its hour is left out, as the fit simply follows it.
    """
    hours = np.array([np.median(trip.start_s) // HOUR_S % HOURS for trip in recorded], np.int64)
    driven_s, fitted_s = driven_s[: len(hours)], fitted_s[: len(hours)]
    telling = (np.bincount(hours)[hours] >= LEAST_TRIPS_AN_HOUR) & (fitted_s >= SHORTEST_TRIP_S) & (driven_s > 0)
    ratios = np.sort(driven_s[telling] / fitted_s[telling])
    if len(ratios) > QUANTILES:
        return np.quantile(ratios, np.arange(1, QUANTILES + 1) / QUANTILES, method="inverted_cdf")
    return ratios if len(ratios) >= LEAST_TRIPS else np.empty(0)
