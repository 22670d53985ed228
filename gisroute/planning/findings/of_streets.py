"""Checks that routes keep to the streets and their rules."""

from collections.abc import Iterator

from gisroute.base.language import tr
from gisroute.geo.network import FaultKind, Network
from gisroute.model.lines import Route
from gisroute.planning.findings.finding import Finding, FindingKind
from gisroute.planning.streets.lookups import faults_of


def broken_legs(network: Network, route: Route) -> list[int]:
    """The legs that a bus may not drive on today's streets."""
    return [at for at, faults in enumerate(faults_of(network, route.legs)) if faults]


def driving_findings(network: Network, route: Route, name: str) -> Iterator[Finding]:
    for kind, place in (faults[0] for faults in faults_of(network, route.legs) if faults):
        message = {
            FaultKind.WRONG_WAY: tr("{route} drives against a one-way street.", route=name),
            FaultKind.CLOSED: tr("{route} uses a closed street.", route=name),
            FaultKind.BANNED_TURN: tr("{route} makes a banned turn.", route=name),
            FaultKind.U_TURN: tr("{route} turns round where it may not.", route=name),
        }.get(kind, tr("{route} leaves the streets.", route=name))
        yield Finding(FindingKind.UNLAWFUL, message, tr("Repair the route, or correct the street."), place=place)
