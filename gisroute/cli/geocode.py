"""`gisroute geocode`"""

import argparse
from collections import Counter
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.cli.map_flags import add_map_flags, map_options
from gisroute.cli.problems import print_problems


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("streets", type=Path, metavar="STREETS", help=tr("a street map"))
    parser.add_argument("addresses", type=Path, metavar="ADDRESSES", help=tr("a table with a column of addresses"))
    parser.add_argument(
        "--out", type=Path, required=True, metavar="FILE.csv", help=tr("the same table, with the places")
    )
    parser.add_argument("--address-points", type=Path, metavar="FILE", help=tr("houses whose places are known"))
    add_map_flags(parser)


def run(args: argparse.Namespace) -> int:
    from gisroute.cli.terminal import terminal_progress
    from gisroute.files.address_points import read_address_points
    from gisroute.files.addresses import read_addresses, write_geocoded
    from gisroute.geo.geocoding.geocoder import Geocoder, Status
    from gisroute.geo.geocoding.numbering import Precision
    from gisroute.geo.sources.reader import read_streets

    if args.out.resolve() in [path.resolve() for path in (args.streets, args.addresses, args.address_points) if path]:
        raise InputError(tr("{file} is one of the files to be read. Choose another name for --out.", file=args.out))
    addresses = read_addresses(args.addresses)
    with terminal_progress() as progress:
        streets = read_streets(args.streets, map_options(args), progress)
        points = read_address_points(args.address_points, streets) if args.address_points else None
        geocoder = Geocoder(streets, points.records if points else (), progress)
        results = geocoder.geocode_all(addresses.records, progress=progress)
    write_geocoded(args.out, addresses.table, results)
    print_problems(addresses)
    if points:
        print_problems(points)
    statuses = Counter(result.status for result in results)
    print(
        tr(
            "Placed: {placed}, of which approximate: {approximate}. To review: {review}. Not found: {lost}.",
            placed=statuses[Status.PLACED],
            approximate=sum(result.place.precision is Precision.STREET for result in results if result.place),
            review=statuses[Status.REVIEW],
            lost=statuses[Status.NOT_FOUND],
        )
    )
    return 0
