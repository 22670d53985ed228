"""An input for a place: pasted as coordinates, a link or a Plus Code, or clicked on the map."""

from PySide6.QtWidgets import QLineEdit

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.files.tables.pasted import middle_of, parse_place
from gisroute.geo.places import LonLat
from gisroute.ui.map.host import MapHost
from gisroute.ui.widgets.fields import Input
from gisroute.ui.widgets.parts import button


class PlaceInput(Input):
    """A place or None, with a button that hides the form until the map is clicked."""

    def __init__(self, window: MapHost, value: LonLat | None, hint: str, prompt: str) -> None:
        """`hint` says what an empty one means, and `prompt` what to click."""
        self.box = QLineEdit(placeholderText=hint)
        self.pick = button(tr("Pick on the map"), self._pick)
        super().__init__(self.box, self.pick)
        self._map, self._prompt = window.map, prompt
        self._near = middle_of(window.session.project.streets)
        self._take(value)

    def value(self) -> LonLat | None:
        text = self.box.text().strip()
        if text == _written(self._place):
            return self._place
        place = parse_place(text, self._near)
        if text and not place:
            raise InputError(
                tr('"{text}" is not a place. Write its latitude and longitude, like -22.81, -47.06.', text=text)
            )
        return place

    def _take(self, place: LonLat | None) -> None:
        self._place = place
        self.box.setText(_written(place))

    def _pick(self) -> None:
        """The form steps aside until the click, or Escape, puts the tool away."""
        self.window().hide()
        self._map.pick_point(self._prompt, self._take)
        self._map.tool_changed.connect(self._come_back)

    def _come_back(self) -> None:
        self._map.tool_changed.disconnect(self._come_back)
        self.window().show()


def _written(place: LonLat | None) -> str:
    return f"{place.lat:.6f}, {place.lon:.6f}" if place else ""
