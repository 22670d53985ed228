from itertools import pairwise

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from gisroute.base.progress import Progress
from gisroute.geo.sources.classes import _subtree_sizes, lacks_classes, with_guessed_classes
from gisroute.geo.streets import RoadClass
from tests.geo.sketches import segment, sketch

MARKS = range(0, 1601, 200)


def district(west, avenue):
    for number, at in enumerate(MARKS):
        for start, end in pairwise(MARKS):
            across = avenue if at == 800 else f"Rua {west} A{number}"
            yield segment((west + start, at), (west + end, at), name=across, speed_kmh=22.0)
            yield segment((west + at, start), (west + at, end), name=f"Rua {west} B{number}", speed_kmh=22.0)


def two_districts():
    """One plain street is all that joins them. A highway and a lane lead nowhere."""
    return sketch(
        *district(0, "Avenida Oeste"),
        *district(2000, "Avenida Leste"),
        segment((1600, 800), (2000, 800), name="Rua do Meio", speed_kmh=22.0),
        segment((0, 0), (-300, 0), name="Rodovia Velha", speed_kmh=30.0),
        segment((0, 400), (-300, 400), name="Rua Sem Saída", speed_kmh=22.0),
    )


def test_through_roads_get_the_larger_classes_and_their_speeds_unless_a_limit_is_stated():
    assert lacks_classes(two_districts())
    streets = with_guessed_classes(two_districts(), Progress())
    found = {name: (streets.road_class[at], streets.speed_kmh[at]) for at, name in enumerate(streets.names)}
    assert found["Rua do Meio"] == (RoadClass.SECONDARY, 33)  # below the avenues, which carry as much
    assert found["Avenida Oeste"][0] <= RoadClass.SECONDARY
    assert found["Rodovia Velha"] == (RoadClass.TRUNK, 30)
    assert found["Rua Sem Saída"] == (RoadClass.RESIDENTIAL, 22)
    assert streets.classes_guessed and not lacks_classes(streets)


def test_a_village_of_residential_streets_is_left_as_it_is():
    assert not lacks_classes(sketch(*district(0, "Avenida Oeste")))


@given(st.lists(st.integers(0, 1000), min_size=1, max_size=40))
def test_subtree_sizes_agree_with_counting_each_nodes_ancestors(draws):
    parent = np.array([draw % (node + 1) - 1 for node, draw in enumerate(draws)])
    expected = np.zeros(len(parent))
    for node in range(len(parent)):
        while node >= 0:
            expected[node] += 1
            node = parent[node]
    assert _subtree_sizes(parent).tolist() == expected.tolist()
