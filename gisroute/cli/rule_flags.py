"""Declares the flags that set a scenario's rules, and reads them."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from gisroute.base.language import tr, tr_later

if TYPE_CHECKING:
    from gisroute.model.rules import Rules

# The flag, the field of Rules that it sets, its type, what stands for its value, and its help.
NUMBERS = (
    ("--max-walk", "max_walk_m", float, "M", tr_later("the longest walk to a stop (default 500)")),
    ("--max-ride", "max_ride_min", float, "MIN", tr_later("the longest time aboard; 0 lifts the limit (default 90)")),
    (
        "--workplace-walk",
        "workplace_walk_m",
        float,
        "M",
        tr_later("lets one stop serve the workplaces this near (default 0)"),
    ),
    (
        "--arrival-margin",
        "arrival_margin_min",
        float,
        "MIN",
        tr_later("the earliest arrival before a shift (default 30)"),
    ),
    (
        "--departure-margin",
        "departure_margin_min",
        float,
        "MIN",
        tr_later("the latest departure after a shift (default 30)"),
    ),
    ("--spare-seats", "spare_seats", int, "N", tr_later("kept free on each bus (default 0)")),
    ("--min-load", "min_load", int, "N", tr_later("the fewest riders worth a bus (default 0)")),
    ("--walk-cost", "walk_cost_per_km", float, "PRICE", tr_later("of each km that a rider walks (default 0)")),
    ("--ride-cost", "ride_cost_per_hour", float, "PRICE", tr_later("of each hour that a rider is aboard (default 0)")),
    ("--voucher-price", "voucher_price", float, "PRICE", tr_later("of one ride on a city bus (default: no vouchers)")),
)


def add_rule_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(tr("rules"))
    group.add_argument(
        "--direction", choices=("both", "inbound", "outbound"), default="both", help=tr("the trips to plan")
    )
    for flag, field, kind, value, meaning in NUMBERS:
        group.add_argument(flag, dest=field, type=kind, metavar=value, help=tr(meaning))
    group.add_argument(
        "--roads",
        choices=("suitable", "shortest", "main"),
        default="suitable",
        help=tr("streets that suit a coach (the default), the shortest lawful drive, or main roads above all"),
    )
    group.add_argument("--traffic", type=Path, metavar="FILE", help=tr("speeds by the hour: from, to, factor"))
    group.add_argument(
        "--use-city-stops",
        choices=("ignore", "prefer", "only"),
        default="ignore",
        help=tr("as places for the lines' stops"),
    )


def rules_of(args: argparse.Namespace) -> "Rules":
    from gisroute.files.traffic import read_traffic
    from gisroute.model.rules import ROADS, CityStopUse, Rules
    from gisroute.model.staff import BOTH_WAYS, Direction

    given = {field: getattr(args, field) for _, field, *_ in NUMBERS if getattr(args, field) is not None}
    directions = BOTH_WAYS if args.direction == "both" else (Direction(args.direction),)
    given["road_preference"] = ROADS[args.roads]
    if args.traffic:
        given["traffic"] = read_traffic(args.traffic)
    return Rules(directions=directions, city_stops=CityStopUse(args.use_city_stops), **given)
