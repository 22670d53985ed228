"""Estimates where along its street a home is, and how surely, when no house near its number is known.

Each place along the street's axis gets a chance. Where numbers are metres, that is high at the number's distance from
either end, by the odds on that end. Known houses, the other numbers that the list has on the street and the districts
of them all then favour one end and one offset. Elsewhere only the home's own district and postcode count.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial.distance import cdist
from scipy.special import expit

from gisroute.base.arrays import FloatArray
from gisroute.geo.geocoding.areas import Areas
from gisroute.geo.geocoding.numbering import Precision, Spot
from gisroute.geo.geocoding.street import Street

STEP_M = 20.0
MOST_STEPS = 250
MOST_WITNESSES = 16
# How far a house is from its number's metres: for each share of houses, a fixed part in metres and a part per number.
OFFSETS = ((0.8, 35.0, 0.04), (0.13, 150.0, 0.12), (0.07, 1_000.0, 0.5))
ANYWHERE = 0.02  # the share of numbers that say nothing, as slips and a "1" for no number
OFF_THE_END = 0.1  # how likely another number of the list is if it falls beyond the street, against one within it
IN_A_GAP = 0.2  # the same for a house where the map has no street
AREA_M = 600.0  # how far from an area's samples the chance of being in it starts to fall
OUT_OF_AREA = 0.02
NEAR_M = 180.0  # a place is chosen for the chance that the home is this near,
FAR_WEIGHT = 0.2  # less this much for each kilometre that it is expected to be out
SIDEWAYS_M = 90.0  # what the axis cannot tell: the depth of a plot, and the map's own error
CONFIDENCE = 0.9


class TypedHouse(NamedTuple):
    """A list tells this much of a home on some street: its number, if any, and the keys of its areas."""

    number: int | None
    areas: tuple[str, ...]


class StreetEstimator:
    """Estimates the places of a list's homes on one street, which has lines."""

    def __init__(self, street: Street, typed: Sequence[TypedHouse], areas: Areas) -> None:
        self._street, self._areas = street, areas
        length = street.axis.length
        self._along = np.linspace(0, length, int(min(MOST_STEPS, 2 + length // STEP_M)))
        points = shapely.line_interpolate_point(street.axis, self._along)
        self._xy = shapely.get_coordinates(points)
        self._apart = cdist(self._xy, self._xy)
        self._worth = expit((NEAR_M - self._apart) / 30) - FAR_WEIGHT * self._apart / 1_000
        self._built = np.where(shapely.dwithin(street.shape, points, 40), 1.0, IN_A_GAP)
        self._fits: dict[tuple[str, ...], FloatArray] = {}
        numbered = sorted({house.number: house for house in typed if house.number}.values())
        self._witnesses = numbered[:: 1 + len(numbered) // MOST_WITNESSES]

    def spot(self, house: TypedHouse, start_log_odds: float | None) -> Spot:
        """Place a home. `start_log_odds` favours the axis's first end; it is None where numbers are not metres."""
        chances = self._built * self._area_fit(house.areas)
        chances /= chances.sum()
        if house.number and start_log_odds is not None:
            counted = chances * sum(
                expit(sense * start_log_odds) * self._by_number(house.number, sense) for sense in (1, -1)
            )
            chances = ANYWHERE * chances + (1 - ANYWHERE) * counted / counted.sum()
        best = int((self._worth @ chances).argmax())
        xy = self._street.nearest(self._xy[best])
        apart = np.hypot(*(self._xy - xy).T)
        order = apart.argsort()
        reach_m = apart[order[np.searchsorted(chances[order].cumsum(), CONFIDENCE)]]
        return Spot(xy, Precision.STREET, float(np.hypot(reach_m, SIDEWAYS_M)))

    def _by_number(self, number: int, sense: int) -> FloatArray:
        """Give the likelihood of each place for a number, if numbers rise along the axis (1) or against it (-1)."""
        from_start = self._along if sense > 0 else self._along[-1] - self._along
        likelihood = _offset_density(from_start - number, number)
        others = [other for other in self._witnesses if other.number != number]
        for other in others:
            assert other.number
            at = self._along + sense * (other.number - number)
            beyond_m = np.maximum(-at, at - self._along[-1]).clip(0)
            inside = np.exp(-beyond_m / (50 + 0.05 * abs(other.number - number)))
            fit = np.interp(at, self._along, self._area_fit(other.areas))
            # Neighbours share a district, and whatever is wrong about it, so their word counts for less.
            likelihood = likelihood * (OFF_THE_END + inside) * fit ** (1 / np.sqrt(1 + len(others)))
        return likelihood * self._by_known_houses(number, sense)

    def _by_known_houses(self, number: int, sense: int) -> FloatArray | float:
        nearest = np.abs(self._street.numbers - number).argsort(kind="stable")[:4]
        if not len(nearest):
            return 1.0
        steps = (number - self._street.numbers[nearest])[:, None]
        known_at = shapely.line_locate_point(self._street.axis, shapely.points(self._street.houses[nearest]))
        densities = _offset_density(self._along - known_at[:, None] - sense * steps, np.abs(steps))
        product: FloatArray = densities.prod(axis=0) ** (1 / np.sqrt(len(nearest)))
        return product

    def _area_fit(self, keys: tuple[str, ...]) -> FloatArray:
        """Give the likelihood of each place for a home in some areas; it is 1 on average."""
        if keys not in self._fits:
            fit = np.ones(len(self._xy))
            known = [samples for key in keys if len(samples := self._areas.apart_from(self._street, key))]
            for samples in known:
                nearness = ((1 + (cdist(self._xy, samples) / AREA_M) ** 2) ** -1.5).mean(axis=1)
                fit *= (OUT_OF_AREA + nearness) ** (1 / np.sqrt(len(known)))
            self._fits[keys] = fit / fit.mean()
        return self._fits[keys]


def _offset_density(offset_m: FloatArray, numbers: FloatArray | int) -> FloatArray:
    density = np.full(offset_m.shape, 1e-9)
    for share, fixed_m, per_number in OFFSETS:
        scale = fixed_m + per_number * numbers
        density += share / (2 * scale) * np.exp(-np.abs(offset_m) / scale)
    return density
