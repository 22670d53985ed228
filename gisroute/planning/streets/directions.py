"""Writes street-by-street directions for a driver."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gisroute.base.language import tr
from gisroute.geo.network import Network
from gisroute.geo.places import Path
from gisroute.model.lines import Call, Route

STRAIGHT_WITHIN_DEGREES = 25
BEARING_WITHIN_DEGREES = 55
TURN_WITHIN_DEGREES = 150


class Instruction(NamedTuple):
    """One step of the directions: what to do, and how far to drive on that street."""

    instruction: str
    street: str
    metres: float


def drives_between_calls(route: Route) -> Iterator[Path]:
    """Give a route's legs, joined across its via points."""
    legs: list[Path] = []
    for leg, end in zip(route.legs, route.waypoints[1:], strict=True):
        legs.append(leg)
        if isinstance(end, Call):
            points = np.concatenate([legs[0].points, *(one.points[1:] for one in legs[1:])])
            yield Path(
                points,
                sum(one.metres for one in legs),
                sum(one.seconds for one in legs),
                sum(one.minor_s for one in legs),
            )
            legs = []


def steps_of(network: Network, drive: Path) -> list[Instruction]:
    """Turn a drive into instructions, one for each street."""
    steps: list[Instruction] = []
    circling = False
    for stretch in network.stretches(drive):
        street = stretch.name or tr("unnamed street")
        if not steps:
            instruction = tr("Go on along")
        elif stretch.roundabout or circling:
            instruction = tr("Enter the roundabout") if stretch.roundabout else tr("Leave the roundabout by")
        else:
            instruction = _turn(stretch.turn_degrees)
        steps.append(Instruction(instruction, stretch.name if stretch.roundabout else street, stretch.metres))
        circling = stretch.roundabout
    return steps


def _turn(degrees: float) -> str:
    """Clockwise is positive."""
    right = degrees > 0
    if abs(degrees) <= STRAIGHT_WITHIN_DEGREES:
        return tr("Go straight onto")
    if abs(degrees) <= BEARING_WITHIN_DEGREES:
        return tr("Bear right onto") if right else tr("Bear left onto")
    if abs(degrees) <= TURN_WITHIN_DEGREES:
        return tr("Turn right onto") if right else tr("Turn left onto")
    return tr("Turn back along")
