"""Scores the geocoder against true positions, beside plain rapidfuzz.

    python benchmarks/geocoding.py DATA [--cities contagem ...]

DATA/cities/<city>/ holds a street map, addresses.csv (address, true_lat, true_lon) and perhaps address-points.csv.
Sources: OpenStreetMap and DataPoa for Porto Alegre; the municipalities' open data, by way of digital-guard, for
São Paulo and Contagem.

Each whole list is geocoded, as its rows help each other, but only half is scored: the rows whose address has an odd
CRC-32. The geocoder's estimates were tuned on the other half, which --half tuning scores.
"""

import argparse
import time
import zlib
from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd
from checks.score_geocoding import named_streets, score
from rapidfuzz import fuzz, process

from gisroute.base.folding import plain
from gisroute.files.address_points import read_address_points
from gisroute.geo.geocoding.addresses import Address, readings_of
from gisroute.geo.geocoding.geocoder import Geocoder
from gisroute.geo.sources.reader import read_streets

MAPS = {"porto-alegre": "streets.osm.pbf", "sao-paulo": "centre-lines.gpkg.zip", "contagem": "centre-lines.gpkg"}
TIMED_ADDRESSES = 2_500
PEER_CUTOFF = 80


def by_gisroute(streets, points, texts):
    return Geocoder(streets, points).geocode_all([Address(text) for text in texts])


def by_rapidfuzz(streets, texts):
    """Yield the middle segment of the name with the best token_sort_ratio to each address's street."""
    segments = defaultdict(list)
    for segment, name in enumerate(streets.names):
        segments[plain(name)].append(segment)
    names = [name for name in segments if name]
    for text in texts:
        street = next((reading.street for reading in readings_of(text)), "")
        found = process.extractOne(plain(street), names, scorer=fuzz.token_sort_ratio, score_cutoff=PEER_CUTOFF)
        own = segments[found[0]] if found else []
        yield streets.points[streets.offsets[own[len(own) // 2]]] if own else None


def scored(judge, rows, places, uncertainties=None):
    lon, lat = np.array([(np.nan, np.nan) if place is None else place for place in places]).T
    rows = rows.assign(lon=lon, lat=lat, status=np.where(np.isnan(lon), "review", "placed"))
    if uncertainties is not None:
        rows = rows.assign(uncertainty_m=np.array(uncertainties, float))
    return score(judge, rows[rows["scored"]])


def figures_of(folder, streets, rows):
    judge, texts = named_streets(folder / MAPS[folder.name]), rows["address"].tolist()
    runs = {"gisroute": ()}
    if (folder / "address-points.csv").exists():
        runs["with address points"] = read_address_points(folder / "address-points.csv", streets).records
    for label, points in runs.items():
        results = by_gisroute(streets, points, texts)
        placed = [result.place and result.place.point for result in results]
        first = [result.places[0].point if result.places else None for result in results]
        yield label, scored(judge, rows, placed, [result.place and result.place.uncertainty_m for result in results])
        yield f"{label}, every first suggestion accepted", scored(judge, rows, first)
    yield "rapidfuzz", scored(judge, rows, by_rapidfuzz(streets, texts))


def seconds_for_a_long_list(streets, texts):
    """Time a list that is filled up with other streets of the map, so that no address comes twice."""
    names = sorted(set(streets.names) - {""})
    others = np.random.default_rng(1).choice(len(names), max(0, TIMED_ADDRESSES - len(texts)))
    texts = [*texts, *(f"{names[name]}, {number}" for number, name in enumerate(others, 1))]
    start = time.perf_counter()
    by_gisroute(streets, (), texts)
    return time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--cities", nargs="+", choices=MAPS, default=list(MAPS))
    parser.add_argument("--half", choices=("tuning", "unseen"), default="unseen")
    args = parser.parse_args()
    for city in args.cities:
        folder = args.data / "cities" / city
        streets, rows = read_streets(folder / MAPS[city]), pd.read_csv(folder / "addresses.csv")
        rows["scored"] = [zlib.crc32(text.encode()) % 2 == (args.half == "unseen") for text in rows["address"]]
        seconds = seconds_for_a_long_list(streets, rows["address"].tolist())
        print(f"\n{city}: {TIMED_ADDRESSES} addresses in {seconds:.1f} s, indexing included")
        print(pd.DataFrame.from_dict(dict(figures_of(folder, streets, rows)), orient="index").to_string())


if __name__ == "__main__":
    main()
