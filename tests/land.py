"""Districts and yard sites in the made-up town."""

import json

from gisroute.planning.edits.districts import draw_district
from tests.towns import at, employee, seated, town_project


def box(left, bottom, right, top):
    return [at(left, bottom), at(right, bottom), at(right, top), at(left, top)]


# The shortest way to work runs down Amber Avenue, and so through the middle district between the two arms of the other.
MIDDLE = box(-100, 410, 150, 590)
AROUND = box(-100, 210, 300, 1_000)


def along_the_avenue(**rules):
    staff = [employee(key, -10, y) for key, y in enumerate((900, 700, 500, 300), 1)]
    return seated(town_project(staff, **{"max_walk_m": 60, **rules}), "1234")


def with_districts(project):
    return draw_district(draw_district(project, MIDDLE).after, AROUND).after


def write_layer(path, kind, shapes):
    features = [
        {"type": "Feature", "properties": {"nome": name}, "geometry": {"type": kind, "coordinates": coordinates}}
        for name, coordinates in shapes.items()
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def write_districts(path, outlines):
    return write_layer(path, "Polygon", {name: [[*corners, corners[0]]] for name, corners in outlines.items()})
