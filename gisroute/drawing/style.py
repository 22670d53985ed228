"""The colours of maps, on light and dark screens and on paper."""

from dataclasses import dataclass, replace

from gisroute.model.staff import Direction

# Neighbours in this list differ in hue and in lightness; each is legible on both grounds and under white text.
LINE_COLOURS = (
    "#0d9488", "#ea580c", "#7c5cf0", "#5a9e14", "#db2777", "#0891d1", "#b7860b", "#b43fd1",
    "#16a34a", "#e0524d", "#4f6bed", "#a5652e", "#12a5b8", "#c2497f", "#85902a", "#64789b",
)  # fmt: skip


def line_colour(index: int) -> str:
    """Return the colour that a line's `colour` number stands for."""
    return LINE_COLOURS[index % len(LINE_COLOURS)]


@dataclass(frozen=True)
class MapStyle:
    """The colours of one kind of map."""

    ground: str
    water: str
    park: str
    railway: str  # and fences
    fills: tuple[str, ...]  # by road class
    casings: tuple[str, ...]  # the edges of a street that is wide enough to have them
    hairlines: tuple[str, ...]  # the whole of one that is not
    street_name: str
    faint: str  # one-way arrows, districts
    ink: str
    halo: str
    inbound: str
    outbound: str
    home: str
    warning: str
    selection: str
    correction: str

    def direction_colour(self, direction: Direction) -> str:
        """Return the colour of inbound or of outbound routes."""
        return self.inbound if direction is Direction.INBOUND else self.outbound


LIGHT = MapStyle(
    ground="#eef0f2",
    water="#c3dcee",
    park="#dcead9",
    railway="#b9bec8",
    fills=("#fbdcaa", "#fbe3ba", "#fdf0cf", "#fffaea", "#ffffff", "#ffffff", "#fafbfc", "#d3d6dc"),
    casings=("#e2b775", "#e2c08a", "#ddcca0", "#d6d1bf", "#cdd1d8", "#d6d9df", "#dcdfe4", "#d3d6dc"),
    hairlines=("#e8c590", "#e8cda2", "#dbcfb0", "#c8cbd0", "#cbcfd6", "#d6d9df", "#dde0e5", "#dcdfe4"),
    street_name="#535c6b",
    faint="#8f98a7",
    ink="#1b2330",
    halo="#ffffff",
    inbound="#1d63ed",
    outbound="#e02d2d",
    home="#5d6b80",
    warning="#d9480f",
    selection="#ffb400",
    correction="#9333ea",
)
DARK = MapStyle(
    ground="#171b22",
    water="#172c40",
    park="#19261f",
    railway="#454c59",
    fills=("#5e5541", "#575040", "#494a4b", "#3e4552", "#383f4c", "#2f3642", "#272d38", "#2d333e"),
    casings=("#12151b",) * 7 + ("#2d333e",),
    hairlines=("#5e5541", "#575040", "#494a4b", "#3e4552", "#363d49", "#2b323d", "#242a34", "#242a34"),
    street_name="#aab3c2",
    faint="#778295",
    ink="#e9edf3",
    halo="#14181f",
    inbound="#4c8dff",
    outbound="#f65a5a",
    home="#9aa7ba",
    warning="#ff8a4c",
    selection="#ffc533",
    correction="#b678fa",
)
PAPER = replace(
    LIGHT,
    ground="#ffffff",
    water="#d3e6f4",
    park="#ebf4e7",
    railway="#b4b4b4",
    fills=("#e6e6e6",) * 3 + ("#f3f3f3", "#ffffff", "#ffffff", "#ffffff", "#d4d4d4"),
    casings=("#a6a6a6",) * 3 + ("#b0b0b0", "#b8b8b8", "#c4c4c4", "#d0d0d0", "#d4d4d4"),
    hairlines=("#b0b0b0",) * 3 + ("#bababa", "#c4c4c4", "#d4d4d4", "#e0e0e0", "#e0e0e0"),
    street_name="#333333",
    faint="#8a8a8a",
    inbound="#1650c4",
    outbound="#c01f1f",
)
