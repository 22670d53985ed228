"""Paints a name on the map so that it reads over any layer."""

from gisroute.drawing.canvas import Canvas, text_width
from gisroute.drawing.places import LONGEST_NAME
from gisroute.geo.places import LonLat


def paint_label(
    canvas: Canvas, place: LonLat, below_px: float, text: str, colour: str, size: int = 12, *, force: bool = False
) -> None:
    x, y = canvas.viewport.px_of(place)
    text = text if len(text) <= LONGEST_NAME else text[:LONGEST_NAME] + "…"
    if canvas.claim(x, y + below_px, text_width(text, size, True), size, force=force):
        canvas.text(x, y + below_px, text, colour, size, bold=True)
