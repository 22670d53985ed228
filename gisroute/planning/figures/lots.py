"""Finds the lines that are open for bidding, and groups them into lots."""

import math
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import groupby

import numpy as np

from gisroute.model.lines import Line
from gisroute.model.project import Project

NOTICE = timedelta(days=90)


def open_for_bidding(project: Project, line: Line) -> bool:
    """Tell whether a line has no contract, or one that ends within the notice that a tender needs."""
    contract = project.contracts.get(line.contract or "")
    return contract is None or (contract.ends is not None and contract.ends <= date.today() + NOTICE)


def lots_of(project: Project, lines: Sequence[Line], most: int) -> list[list[Line]]:
    """Group lines, `most` to a lot, by vehicle type and side of the city, so that a small company can bid for one."""
    lots = []
    for _, group in groupby(sorted(lines, key=lambda line: line.vehicle), key=lambda line: line.vehicle):
        around = sorted(group, key=lambda line: _bearing(project, line))
        parts = np.array_split(np.arange(len(around)), math.ceil(len(around) / most))
        lots += [sorted((around[at] for at in part), key=lines.index) for part in parts]
    return lots


def _bearing(project: Project, line: Line) -> float:
    """Give the direction, in radians, from the first workplace to the middle of a line's stops."""
    frame, stops = project.streets.frame, project.scenario.stops
    middle = frame.to_xy([stops[call.stop].kerb for _, route in line.routes() for call in route.calls]).mean(axis=0)
    work = next((workplace.place for workplace in project.workplaces.values()), frame.centre)
    return math.atan2(*(middle - frame.to_xy(work)))
