"""Street maps sketched in metres, and shorthands for looking at drives on them."""

from itertools import count

import numpy as np
from hypothesis import strategies as st

from gisroute.geo.corrections import Correction
from gisroute.geo.places import Kerb
from gisroute.geo.streets import Restriction, RoadClass, Streets, Use
from tests.towns import CORNER, TWO_WAY, at

NORTH, EAST, SOUTH, WEST = 0, 90, 180, 270
ONE_WAY = TWO_WAY & ~(Use.DRIVE_BACKWARD | Use.TRANSIT_BACKWARD)
SHORT_ROAD = 0  # the western half of it, in `two_roads`
_ids = count(1)


def kerb(x, y, heading):
    return Kerb(*at(x, y), heading)


def correction(change, where, **fields):
    return Correction(str(next(_ids)), change, where, **fields)


def corners(path):
    """A path's points in whole metres."""
    return [(round(x), round(y)) for x, y in CORNER.to_xy(path.points)]


def segment(*points, use=TWO_WAY, name="", speed_kmh=36.0):
    return points, use, name, speed_kmh


def ring(*points, **fields):
    return [segment(a, b, **fields) for a, b in zip(points, [*points[1:], points[0]], strict=True)]


def sketch(*segments, nodes=None, **fields):
    """Segments meet where their ends have the same position. `nodes` gives the NodeUse at some positions."""
    lines, uses, names, speeds = zip(*segments, strict=True)
    node_at = {}
    ends = [[node_at.setdefault(line[end], len(node_at)) for end in (0, -1)] for line in lines]
    return Streets(
        points=CORNER.to_lonlat([point for line in lines for point in line]),
        offsets=np.cumsum([0, *map(len, lines)]),
        ends=np.array(ends, np.int32),
        names=list(names),
        road_class=np.array([RoadClass.FOOTPATH if use == Use.WALK else RoadClass.RESIDENTIAL for use in uses]),
        use=np.array(uses, np.uint32),
        speed_kmh=np.array(speeds),
        node_use=np.array([(nodes or {}).get(place, 0) for place in node_at], np.uint8),
        **fields,
    )


def block(x, y):
    return ring((x, y), (x + 200, y), (x + 200, y + 200), (x, y + 200))


def two_roads(use=0, kind=RoadClass.TERTIARY, speed_kmh=36.0, **fields):
    """Two blocks of main roads, joined by a short road through (1000, 0) and by a main road that is 600 m longer."""
    halves = [((0, 0), (1000, 0)), ((1000, 0), (2000, 0))]
    streets = sketch(
        *(segment(*half, use=TWO_WAY | use, name="Short Road", speed_kmh=speed_kmh) for half in halves),
        segment((0, 200), (0, 300), (2000, 300), (2000, 200), name="Long Road"),
        *block(-200, 0),
        *block(2000, 0),
        **fields,
    )
    return streets.changed(road_class=np.array([kind, kind, *[RoadClass.SECONDARY] * (len(streets) - 2)]))


@st.composite
def tangled_towns(draw):
    """A bent grid with gaps, one-ways, footpaths, barriers, turning places and rules over two to four arcs.

    Its blocks are long and its corners blunt, so no turn carries a penalty.
    """
    rng = np.random.default_rng(draw(st.integers(0, 2**32 - 1)))
    size = draw(st.integers(3, 6))
    place = {(x, y): tuple(150 * np.array([x, y]) + rng.uniform(-20, 20, 2)) for x in range(size) for y in range(size)}
    segments = []
    for x, y in place:
        for other in ((x + 1, y), (x, y + 1)):
            if other in place and (not segments or rng.random() < 0.9):
                first, last = (place[x, y], place[other])[:: rng.choice([1, -1])]
                bend = tuple((np.add(first, last) / 2) + rng.uniform(-10, 10, 2))
                use = rng.choice([TWO_WAY, ONE_WAY, Use.WALK], p=[0.7, 0.22, 0.08])
                segments.append(segment(first, bend, last, use=use, speed_kmh=rng.uniform(15, 60)))
    streets = sketch(*segments, nodes={node: rng.choice([0, 1, 2], p=[0.8, 0.15, 0.05]) for node in place.values()})
    tail, head = streets.ends.ravel(), streets.ends[:, ::-1].ravel()
    rules = []
    for _ in range(2 * size):
        arcs = [rng.integers(len(tail))]
        for _ in range(rng.integers(1, 4)):
            arcs.append(rng.choice(np.flatnonzero(tail == head[arcs[-1]])))
        rules.append(Restriction(tuple(map(int, arcs)), only=rng.random() < 0.2))
    return streets.changed(restrictions=tuple(rules))


def kerb_on(streets, arc, share):
    line = streets.lines[arc // 2]
    here, ahead = (line.interpolate(abs(arc % 2 - part), normalized=True) for part in (share, share + 1e-6))
    return Kerb(*streets.frame.point(here.x, here.y), np.degrees(np.arctan2(ahead.x - here.x, ahead.y - here.y)) % 360)
