"""What users call the things of a plan."""

from gisroute.base.language import tr
from gisroute.model.lines import Line
from gisroute.model.staff import Direction


def direction_label(direction: Direction) -> str:
    return tr("Inbound") if direction is Direction.INBOUND else tr("Outbound")


def line_label(line: Line) -> str:
    return tr("Line {name}", name=line.name)


def route_label(line: Line, direction: Direction) -> str:
    if direction is Direction.INBOUND:
        return tr("Line {name}, inbound", name=line.name)
    return tr("Line {name}, outbound", name=line.name)
