"""Places the workplace in the guide, by a click, by its address or by pasted coordinates."""

from dataclasses import replace
from functools import partial

from gisroute.base.errors import InputError
from gisroute.base.language import tr, tr_later
from gisroute.geo.geocoding.addresses import Address
from gisroute.geo.geocoding.geocoder import Result
from gisroute.geo.geocoding.numbering import Precision
from gisroute.geo.geocoding.towns import last_area
from gisroute.geo.places import LonLat
from gisroute.model.project import Project
from gisroute.model.staff import Workplace
from gisroute.planning.edits.staff import save_workplace
from gisroute.planning.staff.homes import geocoder_for
from gisroute.ui.features.start.step import GuideStep, Work
from gisroute.ui.map.layers import LAYERS
from gisroute.ui.map.marks import Mark, draw_marks
from gisroute.ui.map.scene import Scene
from gisroute.ui.map.surface import MapSurface
from gisroute.ui.shell.searching import pasted_place
from gisroute.ui.threads import Latest
from gisroute.ui.widgets.fields import Choice, Text
from gisroute.ui.widgets.parts import button, column, empty_out, paragraph, row


class WorkplaceStep(GuideStep):
    """Shows the map, with a pin where the workplace is."""

    name = tr_later("Workplace")
    question = tr_later("Where do people work?")
    advice = tr_later("Click its gate on the map, or give its address or coordinates. More can be added later.")

    def __init__(self) -> None:
        super().__init__()
        self.place: LonLat | None = None
        self.map: MapSurface | None = None
        self._town = ""  # as the address that was found gives it
        self.title, self.address = (
            Text(hint=tr("Its name")),
            Text(hint=tr("Its street and number, coordinates or a map link")),
        )
        self.address.box.returnPressed.connect(self._find)
        self.candidates, self.note = Choice(None, []), paragraph(role="warning")
        self.candidates.box.activated.connect(lambda: self.go_to(self.candidates.value()))
        self._finding: Latest[Result] = Latest(self._found)
        self.destroyed.connect(self._finding.drop)
        self._holder = column()
        top = row(self.title, self.address, button(tr("Find"), self._find), grow=self.address)
        self.setLayout(column(top, row(self.note, self.candidates), self._holder, grow=self._holder))
        self.setFocusProxy(self.address.box)
        self._say("")

    def enter(self, project: Project) -> None:
        """Show the project's map, keeping the pin unless the map is another."""
        if self.map is None or project.streets is not self.project.streets:
            empty_out(self._holder)
            self.place, self.map = None, MapSurface(Scene.of(project), LAYERS)
            self.map.clicked.connect(lambda pointer: self._put(pointer.place))
            self._holder.addWidget(self.map)
            self._say("")
        super().enter(project)

    def is_ready(self) -> bool:
        """Wait for a pin."""
        return self.place is not None

    def work(self) -> Work:
        """Give the job that adds the workplace, and notes that its town is on the map."""
        assert self.place
        towns = {self._town: True} if self._town else {}
        project = replace(self.project, name=self.title.value() or self.project.name, towns=towns)
        workplace = Workplace("", self.title.value() or tr("Workplace"), self.place)
        return lambda _: save_workplace(project, workplace).after

    def _find(self) -> None:
        text, self._town = self.address.value(), ""
        try:
            place = pasted_place(text, self.project.streets)
        except InputError as error:
            self._say(str(error))
            return
        if place:
            self._finding.drop()
            self.go_to(place)
            self._say(tr("Check the pin, and click to move it."))
        elif text:
            # The workplace is on the map, and so is its town.
            town, sure = last_area(Address(text))
            self._town = town if sure else ""
            project = replace(self.project, towns={town: True} if sure else {})
            self._say(tr("Looking…"))
            self._finding.request(lambda: geocoder_for(project).geocode(text))

    def _found(self, result: Result) -> None:
        if not result.places:
            self._town = ""
            self._say(tr("That address is not on this map. Try another spelling, or click the place."))
            return
        self.go_to(result.places[0].point)
        if result.place is None:
            self._say(tr("Is it one of these?"))
        elif result.place.precision is Precision.STREET:
            self._say(tr("Only the street was found. Click the exact place."))
        else:
            self._say(tr("Check the pin, and click to move it."))
        self.candidates.offer(None, [(place.point, place.label) for place in result.places])
        self.candidates.show()

    def _say(self, text: str) -> None:
        self.note.setText(text)
        self.note.setVisible(bool(text))
        self.candidates.hide()

    def go_to(self, place: LonLat) -> None:
        """Put the pin at a place, and bring it into view."""
        self._put(place)
        if self.map:
            self.map.zoom_to([place], 1_200)

    def _put(self, place: LonLat) -> None:
        self.place = place
        if self.map:
            self.map.set_overlay("workplace", partial(draw_marks, marks=[Mark(place)]))
        self.changed.emit()
