"""Builds the ring-star instances of Baldacci, Dell'Amico and Salazar from TSPLIB, as files for `solve cmtpp`.

The rule was inferred from their published sizes and values, so the files may differ slightly from the authors' own.
"""

import math
import re

import numpy as np
from scipy.spatial.distance import cdist

from benchmarks.data.downloads import Downloads
from benchmarks.data.source import on_github

SHARES = {26: (0.5, 0.75, 1.0), 51: (0.25, 0.5, 0.75, 1.0), 76: (0.25, 0.5, 0.75, 1.0), 101: (0.25, 0.5, 0.75, 1.0)}
# In the order of their numbers: the nodes, the customers, who are the first after the depot, and the rings.
SIZES = [(nodes, int(share * (nodes - 1)), rings) for nodes in SHARES for share in SHARES[nodes] for rings in (3, 4, 5)]
PRICES = {"A": (1, 1), "B": (7, 3)}  # of a unit of distance on a ring, and from a customer to its ring
FULL = 0.9  # of the rings' capacity
OTHER_CAPACITIES = {37: 18}  # by number, where the published table departs from the rule
REACH = 6  # the longest distance from a customer to its ring


def ring_star(name: str, downloads: Downloads) -> bytes:
    """Write the instance with a name such as A01-n026-m03.tpp."""
    number, (on_ring, off_ring) = int(name[1:3]), PRICES[name[0]]
    nodes, customers, rings = SIZES[number - 1]
    base = f"eil{max(nodes, 51)}.tsp"
    text = downloads.named(base, on_github("mastqe/tsplib", "master", base)).decode()
    places = np.array(re.findall(r"^\s*\d+\s+([\d.]+)\s+([\d.]+)\s*$", text, re.MULTILINE)[:nodes], float)
    distances = np.floor(cdist(places, places) + 0.5).astype(int)
    capacity = OTHER_CAPACITIES.get(number, math.ceil(customers / (FULL * rings)))
    lines = [f"NAME : {name.removesuffix('.tpp')}", "TYPE : CMTPP", f"DIMENSION : {nodes}", f"VEHICLES : {rings}"]
    lines += [f"CAPACITY : {capacity}", "EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX"]
    lines += ["DEMAND_SECTION :", str(customers), *(f"{customer} 1" for customer in range(1, customers + 1))]
    lines += ["OFFER_SECTION :", "1 0"]
    for node in range(1, nodes):
        near = [customer for customer in range(1, customers + 1) if distances[node, customer] <= REACH]
        offers = "".join(f" {customer} {off_ring * distances[node, customer]} 1" for customer in near)
        lines.append(f"{node + 1} {len(near)}{offers}")
    lines += ["EDGE_WEIGHT_SECTION :", *(" ".join(map(str, on_ring * row)) for row in distances), "EOF", ""]
    return "\n".join(lines).encode()
