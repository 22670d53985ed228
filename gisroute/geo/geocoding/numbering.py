"""Finds a house number among a street's known houses and ranges, and how well the number fits the street."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np
import shapely

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.geo.geocoding.street import HouseRange, Street

SETBACK_M = 12.0  # from the centre-line to a house's door
SLACK_M = 120.0  # how far a known house may be from where its neighbours' numbers put it
NEXT_DOOR_M = 100.0  # beyond the last known house by more than this, a place is only approximate
KNOWN_M = 60.0  # the uncertainty of a known house
BETWEEN_SHARE = 0.3  # of the stretch between two known numbers, which one between them may be out by
NEIGHBOURS = 8
LEAST_SUPPORT = 0.6  # if fewer of the neighbours agree with a place, it is only approximate


class Precision(StrEnum):
    """Says what a place rests on: a known house, known numbers around it, a corner or only its street."""

    POINT = "point"
    INTERPOLATED = "interpolated"
    CROSSING = "crossing"
    STREET = "street"


class Spot(NamedTuple):
    """A place in the frame's metres comes with the radius that holds the true one nine times in ten."""

    xy: FloatArray
    precision: Precision
    radius_m: float


def locate(street: Street, number: int | None) -> Spot | None:
    """Place a number at a known house, in a range, or between or beyond known houses; None if nothing is known."""
    if not number:
        return None
    same = street.houses[street.numbers == number]
    if len(same):
        off_m = np.hypot(*(same - np.median(same, axis=0)).T)
        xy, precision = same[off_m.argmin()], Precision.POINT if np.median(off_m) <= SLACK_M else Precision.STREET
        return Spot(xy, precision, KNOWN_M + float(np.quantile(np.hypot(*(same - xy).T), 0.9)))
    if held := _range_holding(street, number):
        return Spot(_within_range(held, number), Precision.INTERPOLATED, KNOWN_M + BETWEEN_SHARE * held.line.length)
    numbers, houses, support = _known_around(street, number)
    if not len(numbers):
        return None
    spot = (_between if numbers[0] < number < numbers[-1] else _beyond)(street, number, numbers, houses)
    if support >= LEAST_SUPPORT:
        return spot
    return Spot(spot.xy, Precision.STREET, max(spot.radius_m, _reach_m(street, spot.xy)))


def fit(street: Street, number: int | None) -> float:
    """Give roughly the chance that the street has a house of that number; it tells apart streets of one name."""
    if not number:
        return min(1.0, street.metres / 2_000) + 0.02
    if number in street.numbers or _range_holding(street, number):
        return 8.0
    if street.ranges:
        return 0.02
    # Where numbers count metres, a short street seldom has a high one. Where they count houses, all streets fit.
    long_enough = min(1.0, (street.metres + 60) / number) ** 2
    if not len(street.numbers):
        return 0.002 + 0.04 * long_enough
    apart = np.abs(street.numbers - number)
    across = apart % 2 == 1
    crowd = (np.exp(-apart / 40) * np.where(across, 0.5, 1.0)).sum() / 3
    plot_taken = (apart[~across] <= 4).any() and street.metres < 4 * street.numbers[-1]
    unlisted = 0.08 * long_enough / (1 + len(apart) / 3)
    if street.numbers[0] < number < street.numbers[-1] and len(apart) < street.metres / 50:
        unlisted += 0.25  # with few houses known, lying between two of them says more than having none near
    return float(0.002 + unlisted + min(3.0, crowd) * (0.5 if plot_taken else 1.0))


def in_a_range(street: Street, number: int | None) -> bool:
    """Tell whether one of the ranges of numbers that the map gives the street holds a number."""
    return bool(number and _range_holding(street, number))


def _reach_m(street: Street, xy: FloatArray) -> float:
    """Give the distance from a place that takes in nine tenths of a street."""
    corners = shapely.get_coordinates(shapely.segmentize(street.shape, 50))
    return KNOWN_M + float(np.quantile(np.hypot(*(corners - xy).T), 0.9))


def _range_holding(street: Street, number: int) -> HouseRange | None:
    for held in street.ranges:
        both_sides = (held.first - held.last) % 2
        if min(held[:2]) <= number <= max(held[:2]) and (both_sides or (number - held.first) % 2 == 0):
            return held
    return None


def _within_range(held: HouseRange, number: int) -> FloatArray:
    # Half a plot at each end keeps the first and last houses out of the junctions.
    share = (abs(number - held.first) + 1) / (abs(held.last - held.first) + 2)
    return _beside(held.line, share * held.line.length, held.side * SETBACK_M)


def _known_around(street: Street, number: int) -> tuple[IntArray, FloatArray, float]:
    """Give the houses nearest in number, less misplaced ones and a second run of numbers, and the share kept."""
    numbers, houses = street.numbers, street.houses
    if street.ranges:
        ends = [(end, _within_range(held, end)) for held in street.ranges for end in held[:2]]
        numbers = np.append(numbers, [end for end, _ in ends])
        order = np.argsort(numbers)
        numbers, houses = numbers[order], np.vstack([houses, [xy for _, xy in ends]])[order]
    at = int(np.searchsorted(numbers, number))
    window = slice(max(0, at - NEIGHBOURS), at + NEIGHBOURS)
    numbers, houses = numbers[window], houses[window]
    if len(numbers) < 3:
        return numbers, houses, 1.0
    steps, metres = _pairwise(numbers, houses)
    agree = metres <= 1.5 * _metres_a_number(numbers, houses) * steps + SLACK_M
    say = np.where((numbers - number) % 2, 0.7, 1.0) / (np.abs(numbers - number) + 25)
    sound = agree[(agree @ say + 0.5 * say).argmax()]
    return numbers[sound], houses[sound], float(say[sound].sum() / say.sum())


def _pairwise(numbers: IntArray, houses: FloatArray) -> tuple[IntArray, FloatArray]:
    return np.abs(numbers[:, None] - numbers), np.linalg.norm(houses[:, None] - houses, axis=2)


def _metres_a_number(numbers: IntArray, houses: FloatArray) -> float:
    steps, metres = _pairwise(numbers, houses)
    apart = steps > 1
    return float(np.clip(np.quantile(metres[apart] / steps[apart], 0.35), 0.5, 30)) if apart.any() else 1.0


def _between(street: Street, number: int, numbers: IntArray, houses: FloatArray) -> Spot:
    def bracket(among: IntArray) -> tuple[int, int] | None:
        below, above = among[numbers[among] < number], among[numbers[among] > number]
        return (below[-1], above[0]) if len(below) and len(above) else None

    own_side = np.flatnonzero((numbers - number) % 2 == 0)
    at = int(np.searchsorted(numbers, number))
    low, high = at - 1, at
    pair = bracket(own_side)
    if pair and numbers[pair[1]] - numbers[pair[0]] <= 4 * (numbers[high] - numbers[low]) + 100:
        low, high = pair
    share = (number - numbers[low]) / (numbers[high] - numbers[low])
    xy = _along(street, houses[low], houses[high], share)
    radius_m = KNOWN_M + 2 * BETWEEN_SHARE * float(np.hypot(*(houses[[low, high]] - xy).T).min())
    return Spot(_on_own_side(street, xy, number, numbers, houses), Precision.INTERPOLATED, radius_m)


def _beyond(street: Street, number: int, numbers: IntArray, houses: FloatArray) -> Spot:
    last, first = (0, -1) if number < numbers[0] else (-1, 0)
    metres = abs(number - numbers[last]) * _metres_a_number(numbers, houses)
    span_m = float(np.hypot(*(houses[last] - houses[first])))
    xy = houses[last]
    if span_m > 40:
        xy = _along(street, houses[first], houses[last], 1 + metres / span_m)
    elif metres > NEXT_DOOR_M and len(street.lines):
        xy = _at_distance(street, xy, metres, towards_start=number < numbers[last], start_m=float(numbers[last]))
    near = metres <= NEXT_DOOR_M and len(numbers) > 1
    radius_m = 2 * KNOWN_M + metres if near or span_m > 40 else _reach_m(street, xy)
    xy = _on_own_side(street, xy, number, numbers, houses)
    return Spot(xy, Precision.INTERPOLATED if near else Precision.STREET, min(radius_m, 2 * _reach_m(street, xy)))


def _at_distance(street: Street, house: FloatArray, metres: float, towards_start: bool, start_m: float) -> FloatArray:
    """With one house known, the street is taken to start at the end whose distance is most like that house's number."""
    corners = shapely.get_coordinates(street.shape)
    one = corners[np.hypot(*(corners - house).T).argmax()]
    other = corners[np.hypot(*(corners - one).T).argmax()]
    start, end = sorted((one, other), key=lambda xy: abs(np.hypot(*(xy - house)) - start_m))
    target = start if towards_start else end
    return _along(street, house, target, min(1.0, metres / max(1.0, np.hypot(*(target - house)))))


def _along(street: Street, start: FloatArray, end: FloatArray, share: float) -> FloatArray:
    """Go a share of the way from `start` to `end`: round the bends if one line passes both, else straight."""
    straight = start + share * (end - start)
    if not len(street.lines):
        return straight if share <= 1 else end
    ends = shapely.points([start, end])
    parts = shapely.get_parts(street.shape)
    off_m = shapely.distance(parts[:, None], ends).max(axis=1)
    line = parts[off_m.argmin()]
    first_m, last_m = shapely.line_locate_point(line, ends)
    along_m = first_m + share * (last_m - first_m)
    if off_m.min() < 60 and 0 < along_m < line.length and abs(last_m - first_m) < 3 * np.hypot(*(end - start)):
        return _beside(line, along_m, 0.0)
    off_the_map = share <= 1 and shapely.distance(street.shape, ends).max() > SLACK_M
    return straight if off_the_map else street.nearest(straight)


def _on_own_side(street: Street, xy: FloatArray, number: int, numbers: IntArray, houses: FloatArray) -> FloatArray:
    """Move a point of the centre-line to the side where the numbers of its parity are."""
    if not len(street.lines):
        return xy
    parts = shapely.get_parts(street.shape)
    off_m = shapely.distance(parts, shapely.points(xy))
    if off_m.min() > 1:
        return xy
    line = parts[off_m.argmin()]
    feet, lefts = _feet_and_lefts(line, shapely.line_locate_point(line, shapely.points(houses)))
    sides = np.sign(((houses - feet) * lefts).sum(axis=1).round()) * np.where((numbers - number) % 2, -1, 1)
    return _beside(line, line.project(shapely.points(xy)), np.sign(sides.sum()) * SETBACK_M)


def _beside(line: shapely.LineString, along_m: float, left_m: float) -> FloatArray:
    feet, lefts = _feet_and_lefts(line, np.array([along_m]))
    return feet[0] + left_m * lefts[0]


def _feet_and_lefts(line: shapely.LineString, along_m: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Give the line's points at those distances, and the unit vectors to its left there."""
    around = (along_m[:, None] + (-1.0, 0.0, 1.0)).clip(0)
    points = shapely.get_coordinates(shapely.line_interpolate_point(line, around)).reshape(-1, 3, 2)
    ahead = points[:, 2] - points[:, 0]
    lefts = ahead[:, ::-1] * (-1, 1) / np.maximum(np.hypot(*ahead.T), 1e-9)[:, None]
    return points[:, 1], lefts
