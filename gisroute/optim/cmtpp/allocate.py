"""Allocates the arrays that the kernels write to."""

from typing import NamedTuple

import numpy as np

from gisroute.base.arrays import IntArray
from gisroute.optim.cmtpp.state import NONE, CmtppScratch, Draft, PlanState


class Sizes(NamedTuple):
    """Counts what one part holds, which sets the shapes of its arrays."""

    lines: int
    trips: int
    stops: int
    riders: int
    offers: int


def _whole(*shape: int) -> IntArray:
    return np.zeros(shape, np.int64)


def blank_plan(sizes: Sizes, stock: IntArray) -> PlanState:
    """Allocate a plan with no calls and no seated riders."""
    lines, trips, stops, riders, _ = sizes
    positions = stops + 2  # no trip calls twice at a stop
    return PlanState(
        calls=_whole(lines, trips, positions),
        holds=_whole(lines, trips, positions),
        users=_whole(lines, trips, positions),
        length=_whole(lines, trips),
        load=_whole(lines, trips),
        slack_s=np.full((lines, trips), np.inf),
        roster=_whole(lines, riders),
        size=_whole(lines),
        vehicle=np.full(lines, NONE),
        weight=np.zeros(lines),
        excess=np.zeros(lines),
        cost=np.zeros(lines),
        line_of=np.full(riders, NONE),
        offer_of=np.full((riders, 2 * trips), NONE),
        paid=np.zeros(riders),
        owner=np.full(stops, NONE),
        stock=stock.astype(np.int64),
        detour=np.zeros((lines, trips, stops), np.float32),
        joining=np.zeros((lines, riders), np.float32),
        stale_detour=np.ones((lines, trips), bool),
        stale_joining=np.ones(lines, bool),
        total=np.full(1, np.inf),
    )


def blank_draft(sizes: Sizes) -> Draft:
    """Allocate a draft that proposes nothing."""
    lines, trips, stops, riders, _ = sizes
    calls = _whole(lines, trips, stops + 2)
    return Draft(
        calls, _whole(lines, trips), _whole(riders), _whole(riders, trips), np.zeros(lines, bool), np.full(1, np.inf)
    )


def blank_scratch(sizes: Sizes) -> CmtppScratch:
    """Allocate working arrays, with every line marked as changed so that the first iteration measures them all."""
    lines, trips, stops, riders, offers = sizes
    nodes = offers + stops + 2
    return CmtppScratch(
        touched=np.ones(lines, bool),
        reshaped=np.ones((lines, trips), bool),
        waiting=_whole(riders),
        queued=_whole(1),
        in_queue=np.zeros(riders, bool),
        urgency=np.zeros(riders),
        wanted=_whole(trips, stops),
        captive=_whole(stops),
        share=np.ones(riders + 2, np.float32),
        label=np.zeros(lines),
        settled=np.zeros(lines, bool),
        barred=np.zeros(lines, bool),
        came_from=_whole(lines),
        mover=_whole(lines),
        cheapest=np.zeros(riders, np.float32),
        clock=np.zeros(stops + 2),
        bearable_s=np.zeros(stops + 2),
        position=_whole(stops),
        sequence=_whole(2, stops + 2),
        former=_whole(2, stops + 2),
        node_stop=_whole(nodes),
        node_hold=_whole(nodes),
        node_cost=np.zeros(nodes),
        node_back=_whole(nodes),
        node_at=_whole(stops),
        front=_whole(stops + 2),
        seen=np.zeros(riders, bool),
        order=_whole(riders),
        opened=_whole(2 * trips),
    )
