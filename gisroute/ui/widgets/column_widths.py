"""Shares a table's width among its columns, so that text wraps only where it must and nothing is cut."""

from collections.abc import Sequence
from typing import NamedTuple

ROOMY_PX, MOST_SPARE_PX = 480, 120  # wider, a name would stand too far from its figures


class ColumnNeed(NamedTuple):
    """The widths in pixels that suit one column."""

    least: int  # narrower would cut its heading, a figure or a word
    whole: int  # holds each cell on one line
    roomy: int  # what it takes where there is room to spare; 0 to share what the others leave


def column_widths(needs: Sequence[ColumnNeed], room: int) -> list[int]:
    """Give each column's width. They overflow `room` only at their least."""
    widths = [need.least for need in needs]
    for wanted in ([need.whole for need in needs], [need.roomy for need in needs]):
        _grow(widths, wanted, room)
    sharing = [at for at, need in enumerate(needs) if not need.roomy]
    spare = max(room - sum(widths), 0)
    for at in sharing:
        widths[at] = min(widths[at] + spare // len(sharing), max(widths[at] + MOST_SPARE_PX, ROOMY_PX))
    return widths


def _grow(widths: list[int], wanted: list[int], room: int) -> None:
    """Widen the columns towards what they want in equal shares. What one does not need goes to the others."""
    short = sorted(
        (want - width, at) for at, (width, want) in enumerate(zip(widths, wanted, strict=True)) if want > width
    )
    for done, (lack, at) in enumerate(short):
        widths[at] += min(lack, max(room - sum(widths), 0) // (len(short) - done))
