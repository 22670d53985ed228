"""Gathers the corrections that were made block by block along one street, so that they are listed as one."""

from collections.abc import Hashable
from itertools import groupby

from gisroute.geo.corrections import Correction
from gisroute.model.project import Project
from gisroute.planning.streets.networks import network_of


def corrected_stretches(project: Project) -> list[tuple[str, list[Correction]]]:
    """Give each run of like corrections that follow one another on one street, after that street's name."""
    corrections = list(project.corrections.values())
    if not corrections:
        return []
    arcs = network_of(project).locate([one.kerb for one in corrections]).arc.tolist()
    names = {
        one.id: project.streets.names[arc // 2] if arc >= 0 else "" for one, arc in zip(corrections, arcs, strict=True)
    }

    def likeness(one: Correction) -> Hashable:
        alone = one.onto or one.points or not names[one.id]
        return one.id if alone else (names[one.id], one.change, one.speed_kmh, one.note)

    runs = (list(run) for _, run in groupby(corrections, likeness))
    return [(names[run[0].id], run) for run in runs]
