"""Flags that say how to read a map, for every command that takes one."""

import argparse
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.geo.sources.options import MapOptions, Role, listed_values

_SIDES = {"right": False, "left": True}
_CROSSINGS = {"junctions": True, "overpasses": False}


def add_map_flags(parser: argparse.ArgumentParser) -> None:
    """Add the flags that `map_options` reads."""
    parser.add_argument(
        "--map-turn-at-dead-ends", action="store_true", help=tr("let buses turn round at every dead end")
    )
    flags = parser.add_argument_group(
        tr("centre-lines"), tr("All is guessed; `gisroute map inspect` shows the guesses.")
    )
    flags.add_argument("--map-layer", metavar="NAME", help=tr("the layer with the streets"))
    flags.add_argument("--map-crs", metavar="CRS", help=tr("its coordinate system, such as EPSG:31983"))
    flags.add_argument(
        "--map-field",
        action="append",
        default=[],
        metavar="ROLE=FIELD",
        help=tr("may be repeated; an empty FIELD means none. Roles: {roles}", roles=", ".join(Role)),
    )
    flags.add_argument("--map-forward", default="", metavar="A,B", help=tr("direction values for one-way as drawn"))
    flags.add_argument("--map-backward", default="", metavar="A,B", help=tr("direction values for one-way against it"))
    flags.add_argument("--map-arrows", type=Path, metavar="FILE", help=tr("points whose bearings give one-way streets"))
    flags.add_argument("--map-arrows-layer", metavar="NAME", help=tr("their layer, in that file or in the map's"))
    flags.add_argument("--map-bearing", metavar="FIELD", help=tr("the arrows' field with the bearing"))
    flags.add_argument(
        "--map-join",
        type=float,
        default=MapOptions.join_m,
        metavar="M",
        help=tr("widest gap to join (default %(default)g)"),
    )
    flags.add_argument("--map-crossings", choices=_CROSSINGS, help=tr("of lines that cross without a shared point"))
    flags.add_argument("--map-credit", default="", metavar="TEXT", help=tr("printed under every map"))


def add_driving_side(parser: argparse.ArgumentParser) -> None:
    """Add the flag that `drives_on_left` reads, for commands that give a project its map."""
    parser.add_argument(
        "--drives-on", choices=_SIDES, help=tr("the side that traffic keeps to (default: as the roundabouts show)")
    )


def drives_on_left(args: argparse.Namespace) -> bool | None:
    """Say whether the flags put traffic on the left; None if they leave that to the map."""
    return _SIDES.get(args.drives_on)


def map_options(args: argparse.Namespace) -> MapOptions:
    """Return how the flags say that the map is to be read."""
    return MapOptions(
        layer=args.map_layer,
        crs=args.map_crs,
        fields=dict(map(_role_and_field, args.map_field)),
        forward_values=listed_values(args.map_forward),
        backward_values=listed_values(args.map_backward),
        arrows=args.map_arrows,
        arrows_layer=args.map_arrows_layer,
        bearing_field=args.map_bearing,
        join_m=args.map_join,
        join_crossings=_CROSSINGS.get(args.map_crossings),
        turn_at_dead_ends=args.map_turn_at_dead_ends,
        credit=args.map_credit,
    )


def _role_and_field(text: str) -> tuple[Role, str]:
    role, equals, field = text.partition("=")
    if not equals or role not in list(Role):
        raise InputError(
            tr('Write --map-field "{text}" as ROLE=FIELD. The roles are: {roles}.', text=text, roles=", ".join(Role))
        )
    return Role(role), field
