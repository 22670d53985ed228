"""Makes the demo's files from the Coquimbo model that ships with AequilibraE.

pip download --no-deps aequilibrae
python data/make_demo.py aequilibrae-*.whl
"""

import argparse
import csv
import io
import random
import tempfile
import zipfile
from pathlib import Path

import geopandas as gpd
import numpy as np
import shapely

from gisroute.base.folding import fold
from gisroute.geo.geocoding.names import parse_name

FOLDER = Path(__file__).parent
MODEL = "aequilibrae/reference_files/coquimbo.zip"
METRIC_CRS = "EPSG:32719"
EMPLOYEES = 600
SHIFTS = {("08:00", "17:30"): 0.62, ("14:00", "22:00"): 0.38}
RANGE_FIELDS = ["left_from", "left_to", "right_from", "right_to"]
GAP_M = 250
VAGUE_EVERY = 40  # so many people in, one gives neither number nor town


def read_model(wheel):
    """Read the tables of the Coquimbo model out of AequilibraE's wheel."""
    with tempfile.TemporaryDirectory() as scratch:
        model = zipfile.ZipFile(io.BytesIO(zipfile.ZipFile(wheel).read(MODEL)))
        database = model.extract("project_database.sqlite", scratch)
        links, zones = (gpd.read_file(database, layer=layer) for layer in ("links", "zones"))
    return links[links.link_type != "centroid_connector"].reset_index(drop=True), zones


def streets_of(links):
    """Make the demo's streets from the model's links."""
    middles = shapely.get_coordinates(shapely.centroid(links.geometry.values))
    # A straight line stands for the border between the two towns.
    northern = middles[:, 1] > -29.94 - 0.7 * (middles[:, 0] + 71.275)
    streets = gpd.GeoDataFrame(
        {
            "name": links["name"].fillna(""),
            "highway": links.link_type,
            "oneway": np.where(links.direction == 1, "yes", "no"),
            "maxspeed": links.speed_ab.astype("Int64"),
            "district": np.where(northern, "La Serena", "Coquimbo"),
        },
        geometry=links.geometry,
    )
    streets[RANGE_FIELDS] = 0
    named = streets[(streets["name"] != "") & ~streets.highway.isin(["motorway", "trunk"])].to_crs(METRIC_CRS)
    for _, namesakes in named.groupby(named["name"].map(lambda name: parse_name(name).words)):
        first = 100
        for _, spelt_alike in namesakes.groupby("name"):
            for stretch in shapely.get_parts(spelt_alike.buffer(GAP_M / 2, quad_segs=2).union_all()):
                street = spelt_alike[spelt_alike.intersects(stretch)]
                streets.loc[street.index, RANGE_FIELDS] = ranges = house_ranges(street.geometry.values, first)
                first = max(first, np.max(ranges) // 100 * 100 + 100)
    return streets


def house_ranges(lines, first):
    """Invent house numbers that count metres along a street's main axis, with the odd ones on the left."""
    ends = np.stack([shapely.get_coordinates(shapely.get_point(lines, end)) for end in (0, -1)], axis=1)
    centred = ends - ends.mean(axis=(0, 1))
    axis = np.linalg.svd(centred.reshape(-1, 2), full_matrices=False)[2][0]
    along = centred @ (axis * np.sign(axis.sum()))
    ranges = []
    for start, end in (first + 2 * ((along - along.min()) // 2)).astype(int):
        low, high = min(start, end), max(start, end) - 2
        rising, falling = (low + 1, high + 1, low, high), (high, low, high + 1, low + 1)
        ranges.append((0, 0, 0, 0) if high < low else rising if start < end else falling)
    return ranges


def staff_of(streets, zones, chance):
    """Invent employees who live on residential streets, as densely as the model's zones are populated."""
    homes = streets[streets.highway.isin(["residential", "tertiary"]) & (streets.left_from > 0)].to_crs(METRIC_CRS)
    homes = homes.sjoin(zones[["population", "geometry"]].to_crs(METRIC_CRS), predicate="within")
    homes = homes[homes.groupby("index_right")["name"].transform("size") >= 60]
    weights = homes.population * homes.length / homes.length.groupby(homes.index_right).transform("sum")
    for position, home in enumerate(chance.choices(list(homes.itertuples()), weights, k=EMPLOYEES), 1):
        number = chance.randint(min(home.right_from, home.right_to), max(home.right_from, home.right_to))
        shift = chance.choices(list(SHIFTS), list(SHIFTS.values()))[0]
        vague = position % VAGUE_EVERY == 0
        address = (f"{home.name} s/n", "") if vague else (as_typed(home.name, number, chance), home.district)
        yield f"{position:05}", f"Employee {position}", *address, *shift


def as_typed(name, number, chance):
    """Write an address as a person might type it."""
    if chance.random() < 0.7:
        name = name.replace("Avenida ", "Av. ").replace("Pasaje ", "Pje. ")
    if chance.random() < 0.05:
        at = chance.randrange(len(name) // 2, len(name))
        name = chance.choice([name[:at] + name[at + 1 :], name[: at - 1] + name[at] + name[at - 1] + name[at + 1 :]])
    if chance.random() < 0.2:
        name = fold(name).upper()
    forms = {"{} {}": 70, "{} N° {}": 12, "{} #{}": 10, "{} {}, depto. 21": 7}
    return chance.choices(list(forms), list(forms.values()))[0].format(name, number)


def write_streets(streets):
    """Write the streets as zipped GeoJSON."""
    with tempfile.TemporaryDirectory() as scratch:
        layer = Path(scratch, "streets.geojson")
        streets.to_file(layer, COORDINATE_PRECISION=6)
        with zipfile.ZipFile(FOLDER / "streets.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=9) as archive:
            archive.write(layer, layer.name)


def main():
    """Make the files from the wheel that the command line names."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("wheel", type=Path)
    links, zones = read_model(parser.parse_args().wheel)
    streets = streets_of(links)
    write_streets(streets)
    with (FOLDER / "staff.csv").open("w", encoding="utf-8", newline="") as file:
        header = ("id", "name", "address", "district", "start", "end")
        csv.writer(file, lineterminator="\n").writerows([header, *staff_of(streets, zones, random.Random(1))])


if __name__ == "__main__":
    main()
