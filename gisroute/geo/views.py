"""How one bus, on one trip, sees the streets."""

from typing import NamedTuple

from gisroute.geo.hours import Minutes
from gisroute.geo.streets import Size


class View(NamedTuple):
    """Everything about a bus and its trip that decides which streets are open, and which drive is best."""

    road_preference: float = 0.0  # 0: the shortest drive; 1: streets that suit a coach; 2: main roads
    quickest: bool = False  # the quickest drive, whatever the preference
    size: Size = Size()
    minutes: Minutes | None = None  # when the bus may be on the road; None: at no particular hour
