"""Places a list of addresses on a map, for `gisroute geocode`."""

import argparse
from collections import Counter
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.formatting import distance
from gisroute.base.language import tr
from gisroute.cli.address_flags import (
    add_address_flags,
    numbering_of_flags,
    points_of_flags,
    print_town,
    towns_of_flags,
)
from gisroute.cli.list_flags import add_list_flags, read_list
from gisroute.cli.map_flags import add_map_flags, map_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("streets", type=Path, metavar="STREETS", help=tr("a street map"))
    parser.add_argument("addresses", type=Path, metavar="ADDRESSES", help=tr("a table with a column of addresses"))
    parser.add_argument(
        "--out", type=Path, required=True, metavar="FILE.csv", help=tr("the same table, with the places")
    )
    add_address_flags(parser)
    add_list_flags(parser, staff=False)
    add_map_flags(parser)


def run(args: argparse.Namespace) -> int:
    """Place a list's addresses, write them out, and say how many are unsure and which towns were left out."""
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.addresses import ADDRESSES, write_geocoded
    from gisroute.geo.geocoding.geocoder import Geocoder, Status
    from gisroute.geo.geocoding.towns import Coverage, last_area
    from gisroute.geo.sources.reader import read_streets
    from gisroute.model.rules import Rules

    if args.out.resolve() in [path.resolve() for path in (args.streets, args.addresses, *args.address_points)]:
        raise InputError(tr("{file} is one of the files to be read. Choose another name for --out.", file=args.out))
    addresses = read_list(ADDRESSES, args.addresses, args)
    with terminal_progress() as progress:
        streets = read_streets(args.streets, map_options(args), progress)
        points = points_of_flags(args, streets, progress)
        towns, numbering = towns_of_flags(args), numbering_of_flags(args)
        geocoder = Geocoder(streets, points, progress, towns=towns, numbers_are_metres=numbering)
        results = geocoder.geocode_all(addresses.records, progress=progress)
    write_geocoded(args.out, addresses.table, results)
    pairs = zip(addresses.records, results, strict=True)
    held = Counter((last_area(one)[0], result.town) for one, result in pairs if result.town is not Coverage.ON_MAP)
    for (town, coverage), count in held.most_common():
        print_town(town, count, coverage is Coverage.IN_DOUBT)
    statuses, walk_m = Counter(result.status for result in results), Rules().max_walk_m
    print(
        tr(
            "Placed: {placed}, of which unsure by more than {walk}: {unsure}. To review: {review}. Not found: {lost}.",
            placed=statuses[Status.PLACED],
            walk=distance(walk_m),
            unsure=sum(result.place.uncertainty_m > walk_m for result in results if result.place),
            review=statuses[Status.REVIEW],
            lost=statuses[Status.NOT_FOUND],
        )
    )
    return 0
