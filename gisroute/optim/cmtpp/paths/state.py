"""Defines the arrays of the search over paths, which works on a window: a few neighbouring lines of a part.

A route is one trip of one line, numbered `line * trips + trip`. Its waypoints have stop 0 at both ends: the first is no
distance from anywhere, and the last stands for the handiest workplace stop. Leg `at` ends at waypoint `at`. Riders are
numbered from the farthest to the nearest.
"""

from typing import NamedTuple

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.optim.cmtpp.paths.rider_sets import SetTable
from gisroute.optim.randomness import RandomState


class Catchments(NamedTuple):
    """Holds the drives between a part's stops, and which of a window's riders can use each."""

    weight: FloatArray  # as in `TravelData`
    seconds: FloatArray
    work_stop: IntArray  # [trip, stop]: the handiest from there
    first_home_stop: int
    first: IntArray  # as in `PartOffers`
    stop: IntArray
    rider_in_part: IntArray
    reach: SetTable  # by `trip * stops + stop`
    useful: IntArray  # [trip, stride]: a bit for each stop that anyone can use
    only: SetTable  # by rider: the set of that one alone
    onwards: SetTable  # by rider: the set of that one and all later numbers


class LineTerms(NamedTuple):
    """Holds the seats, prices and time of each line, whose vehicle type this search does not change."""

    line_in_part: IntArray
    seats: IntArray
    fixed_cost: FloatArray  # of all its trips
    cost_per_m: FloatArray
    most_s: FloatArray  # by route: of driving
    min_load: int


class Paths(NamedTuple):
    """Holds one plan."""

    points: IntArray  # [route, position]
    length: IntArray  # by route: how many waypoints
    weight: FloatArray
    seconds: FloatArray
    passes: SetTable  # by route: the riders who have a stop on it
    serves: SetTable  # by line: those whom all its routes pass
    aboard: SetTable
    room: IntArray  # free seats
    running: BoolArray


class PathScratch(NamedTuple):
    """Holds the working arrays of one iteration, and the legs that were met lately."""

    leg_key: IntArray  # by a hash of the key
    leg_passes: SetTable
    listed: IntArray  # stops
    line_in_window: IntArray  # by line of the part
    driven: IntArray  # the stops of a whole route
    ahead: SetTable  # for each of those, the riders who have a later one
    scores: FloatArray  # of the best stop for each of a route's legs
    choices: IntArray  # those stops
    places: IntArray  # those legs
    changed: BoolArray  # by route
    onward: IntArray  # by line: the next on its way to a free seat; itself if it has one, and NONE if there is no way
    queue: IntArray  # of lines
    crowded: BoolArray  # by line: it is full, and could give one of its seats to a waiting rider


class PathTuning(NamedTuple):
    """Holds the settings of the moves. A rate is a share of the iterations, and a price a share of `scale`."""

    scale: float
    longest_string: int
    most_lines: int
    most_detours: int  # in one iteration
    judged_legs: int
    tail_rate: float
    dissolve_rate: float
    pin_rate: float  # a cut ends partway along a leg
    slacken_rate: float  # the ruined lines are tightened around the riders whom they keep
    farthest_rate: float
    shares: FloatArray  # [draw, riders]: the part of a detour's cost that counts, when it gains so many riders
    loss_price: float  # at most, for each rider whom a detour no longer passes
    full_price: float  # usually, for using a line that has no way to a free seat
    margin: float  # a plan so much too dear may yet be saved by tightening


class PathSearch(NamedTuple):
    """Bundles all that the kernels read and write."""

    trips: int
    catchments: Catchments
    lines: LineTerms
    tuning: PathTuning
    plan: Paths
    kept: Paths
    scratch: PathScratch
    random: RandomState
