"""Defines the arrays that the kernels work on.

Every trip is held in the order from home to work, so a homeward trip is held backwards and measured on the transposed
matrix. Stop 0 stands at both ends of each trip: it is the depot of a closed route, and no distance from anywhere for an
open one. Stops 1 to `work_stops` are at workplaces and come last in a trip. Each trip numbers the rest for itself, as
the two seldom use the same kerb. A rider has up to two needs on each trip, a stop near home and a workplace stop:
need `2 * trip + end`.
"""

from typing import NamedTuple

from gisroute.base.arrays import BoolArray, FloatArray, IntArray
from gisroute.optim.randomness import RandomState

HOME, WORK = 0, 1
NONE = -1
# How firmly a call is held: not at all, to its line, to its place in the order, or as a point that is only driven past.
FREE, ON_LINE, IN_ORDER, VIA = 0, 1, 2, 3


class Terms(NamedTuple):
    """Holds the rules and prices that apply to every line."""

    dwell_stop_s: float = 0.0
    dwell_rider_s: float = 0.0
    min_load: int = 0
    stop_cost: float = 0.0
    ride_cost_per_s: float = 0.0
    change_cost: float = 0.0  # for a rider on another line than before, and again for one called at another time
    window_s: float = 0.0  # a smaller shift in time is no change
    waits: bool = False  # buses wait for published times, so only a longer way between a stop and work changes one
    exclusive: bool = False  # no stop is on two lines
    every_bus: bool = False  # each vehicle must call somewhere


class Fleet(NamedTuple):
    """Holds the seats, number and prices of each vehicle type."""

    seats: IntArray
    available: IntArray
    fixed_cost: FloatArray  # for each trip
    cost_per_m: FloatArray  # of weight


class TravelData(NamedTuple):
    """Holds one part's matrices, and the settings that follow from its problem.

    The search minimises weight, which is in metres of good road. `weight[trip]` is one trip's matrix and the same entry
    counted from the end is its transpose, so that columns are read as rows; likewise `seconds`.
    """

    weight: FloatArray  # [trip, from, to]
    seconds: FloatArray
    metres: FloatArray  # [trip, from, to]: true ones, which only a line with bounds on its length reads
    homeward: BoolArray  # by trip
    campus_limit_s: FloatArray  # by trip, between its first and last workplace stop
    work_stops: int
    ends: int  # 1 when all riders share their workplace stops, so that these need no thought when choosing a line
    limited: bool  # whether any line has a limit on its time or length
    stocked: bool
    weighs_rides: bool  # more than to break ties
    pace_s_per_m: float
    breach_cost: float
    chain_reach: float  # the dearest detour made to take over another line's rider


class PartOffers(NamedTuple):
    """Lists one part's offers twice: by rider and need, and by trip and stop."""

    first: IntArray  # by `rider * needs + need`
    stop: IntArray
    price: FloatArray
    pool: IntArray  # the stock that it draws on, or NONE
    first_at: IntArray  # the same offers, by `trip * stops + stop`
    rider_at: IntArray
    price_at: FloatArray


class Riders(NamedTuple):
    """Holds what is known of each rider of a part."""

    trips: IntArray  # a bit for each trip taken
    workplace: IntArray  # equal for riders who have the same workplace stops
    fixed: BoolArray  # never moved
    movable: IntArray  # the numbers of the others
    former_line: IntArray  # or NONE
    former_s: FloatArray  # [rider, trip] from their stop to the trip's end at work; negative if it may change freely
    left_out_cost: FloatArray
    remoteness: FloatArray


class ConstraintTable(NamedTuple):
    """Holds the `LineConstraints` of a part's lines, as one array for each field."""

    ride_limit_s: FloatArray
    least_m: FloatArray
    most_m: FloatArray
    cost_per_m: FloatArray  # negative: the vehicle's
    vehicle: IntArray  # NONE: any


class PlanState(NamedTuple):
    """Holds one plan of a part, with the tables that price changes to it."""

    calls: IntArray  # [line, trip, position]; positions 1 to `length`, with stop 0 on either side
    holds: IntArray
    users: IntArray  # riders who get on or off at each call
    length: IntArray  # [line, trip]
    load: IntArray
    slack_s: FloatArray
    roster: IntArray  # [line, :size]
    size: IntArray
    vehicle: IntArray  # NONE for a line that does not run
    weight: FloatArray
    excess: FloatArray  # how far the line is past its limits
    cost: FloatArray
    line_of: IntArray  # by rider
    offer_of: IntArray  # [rider, need]
    paid: FloatArray  # the prices of a rider's offers and of their change of line
    owner: IntArray  # by stop, where stops are exclusive
    stock: IntArray
    detour: FloatArray  # [line, trip, stop]: the cost of calling there too
    joining: FloatArray  # [line, rider]: the cost of taking them too
    stale_detour: BoolArray  # [line, trip]
    stale_joining: BoolArray
    total: FloatArray  # one number


class Draft(NamedTuple):
    """Holds a plan that the search over paths proposes, in place of the accepted one."""

    calls: IntArray  # as in `PlanState`, with one workplace stop in each trip
    length: IntArray
    line_of: IntArray
    stop_of: IntArray  # [rider, trip]: their stop near home
    redrawn: BoolArray  # by line; the others stay as they are
    change: FloatArray  # one number: how much more it should cost; infinite when nothing is proposed


class CmtppScratch(NamedTuple):
    """Holds the working arrays of one iteration, so that kernels never allocate."""

    touched: BoolArray  # by line, in this iteration
    reshaped: BoolArray  # [line, trip]
    waiting: IntArray  # riders without a seat; `queued[0]` of them
    queued: IntArray
    in_queue: BoolArray  # by rider
    urgency: FloatArray
    wanted: IntArray  # [trip, stop]: waiting riders who could use it
    captive: IntArray  # by stop: waiting riders who can use no other
    share: FloatArray  # the part of a detour that one of so many riders answers for
    label: FloatArray  # by line, in the search for a chain of moves
    settled: BoolArray
    barred: BoolArray
    came_from: IntArray
    mover: IntArray
    cheapest: FloatArray  # by rider
    clock: FloatArray  # by position
    bearable_s: FloatArray  # by position: how much the drive to work may grow before a published time changes
    position: IntArray  # by stop
    sequence: IntArray  # [2, position]: stops, and their holds
    former: IntArray  # the same
    node_stop: IntArray  # the layered graph that chooses stops
    node_hold: IntArray
    node_cost: FloatArray
    node_back: IntArray
    node_at: IntArray  # by stop
    front: IntArray
    seen: BoolArray  # by workplace
    order: IntArray  # of a line's riders
    opened: IntArray  # by need: the stops opened for the rider being seated


class Tuning(NamedTuple):
    """Holds the settings of the moves. A rate is a share of the iterations."""

    longest_string: int  # of calls cut from one trip
    most_lines: int  # ruined together
    tail_rate: float
    reorder_rate: float
    dissolve_rate: float
    retype_rate: float
    eager_rate: float  # a new line's fixed cost is shared among the waiting riders
    chain_rate: float
    hardest_rate: float  # the riders with the longest detours are seated first
    farthest_rate: float
    rechoose_reach: int  # calls on either side of a change
    rechoose_margin: float  # of the chain's reach: a plan so much too dear may yet be saved by better stops


class Search(NamedTuple):
    """Bundles all that the kernels read and write for one part."""

    travel_data: TravelData
    offers: PartOffers
    riders: Riders
    fleet: Fleet
    constraints: ConstraintTable
    terms: Terms
    tuning: Tuning
    plan: PlanState  # being changed
    kept: PlanState  # as last accepted
    best: PlanState
    draft: Draft
    scratch: CmtppScratch
    random: RandomState
