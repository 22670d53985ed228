"""Weighs the evidence that a town's house numbers are metres from the start of the street, as is usual in Brazil."""

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from gisroute.geo.geocoding.street import Street
from gisroute.geo.streets import Streets

# These are logarithms of odds.
NEEDED = 1.5
IN_BRAZIL, ELSEWHERE = 1.0, -8.0  # before any number is seen; neither is enough alone
KNOWN_HOUSES = 2.0  # for or against, from each street whose known houses show how many metres a number is
FITTED = 3.0  # against a scheme that is made to fit the list, such as rural ones that count every few metres

FEWEST_TO_FIT = 20
HIGHEST_FITTED = 0.25  # a scheme with a higher median could not be told from metres
MOST_STREETS = 300
SHORTEST_M = 150.0  # on a shorter street, or between nearer houses, any scheme fits
# A number divided by its street's metres is about log-normal under the other schemes: the median, and the spread.
COUNTING_HOUSES, COUNTING_BLOCKS = (0.06, 0.9), (2.0, 1.2)
CUT_SHORT = 0.1  # the share of streets that are numbered past the end that the map gives them
ODD_SHARE = 0.1  # of the numbers that fit no scheme


def numbers_are_metres(streets: Streets, typed: Mapping[Street, Sequence[int]], numbered: Iterable[Street]) -> bool:
    """Tell whether a list's numbers and the known houses show that numbers are metres.

    Such numbers spread evenly from 0 to their street's length. Numbers that count houses stay far below it, and those
    that count blocks from a town's axis often pass it.
    """
    some = [street for street in list(typed)[:: 1 + len(typed) // MOST_STREETS] if len(street.lines)]
    shares = [typed[street][0] / street.axis.length for street in some if street.axis.length >= SHORTEST_M]
    by_metres = sum(_log_density(_by_metres(share), share) for share in shares)
    schemes = {COUNTING_HOUSES: 0.0, COUNTING_BLOCKS: 0.0}
    if len(shares) >= FEWEST_TO_FIT:
        low, middle, high = np.quantile(np.log(shares), [0.16, 0.5, 0.84])
        schemes[min(math.exp(middle), HIGHEST_FITTED), max(0.7, (high - low) / 2)] = -FITTED
    otherwise = max(
        prior + sum(_log_density(_log_normal(share, *scheme), share) for share in shares)
        for scheme, prior in schemes.items()
    )
    prior = IN_BRAZIL if _in_brazil(streets) else ELSEWHERE
    return prior + by_metres - otherwise + KNOWN_HOUSES * sum(map(_vote, numbered)) >= NEEDED


def _by_metres(share: float) -> float:
    return (1 - CUT_SHORT) * (share < 1) + CUT_SHORT * _log_normal(share, 1.1, 0.4)


def _log_density(usual: float, share: float) -> float:
    return math.log((1 - ODD_SHARE) * usual + ODD_SHARE * _log_normal(share, 0.5, 2.5))


def _log_normal(value: float, median: float, spread: float) -> float:
    return math.exp(-0.5 * (math.log(value / median) / spread) ** 2) / (value * spread * math.sqrt(2 * math.pi))


def _vote(street: Street) -> int:
    """Give 1 if a street's known houses lie about a metre apart for each number, -1 if not and 0 if they don't say."""
    half = len(street.numbers) // 2
    if not half:
        return 0
    steps = street.numbers[-half:] - street.numbers[:half]
    metres = np.hypot(*(street.houses[-half:] - street.houses[:half]).T)
    telling = (steps > 0) & (np.maximum(steps, metres) >= SHORTEST_M)
    if not telling.any():
        return 0
    return 1 if 0.6 <= np.median(metres[telling] / steps[telling]) <= 1.5 else -1


def _in_brazil(streets: Streets) -> bool:
    lon, lat = streets.frame.centre
    names = [name.lower() for name in streets.names[:: 1 + len(streets) // 2_000] if name]
    in_portuguese = sum(name.startswith(("rua ", "r ", "r. ")) for name in names) > len(names) / 4
    return -74 < lon < -34 and -34 < lat < 6 and in_portuguese
