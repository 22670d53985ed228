"""Works the window as a user does, with real mouse and key events."""

from itertools import groupby

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from gisroute.planning.streets.networks import network_of
from gisroute.ui.app import settle

LEFT = Qt.MouseButton.LeftButton
NO_KEYS = Qt.KeyboardModifier.NoModifier


def street_names(project, route):
    """In driving order, each once for as long as the bus stays on it."""
    names = [stretch.name for leg in route.legs for stretch in network_of(project).stretches(leg)]
    return [name for name, _ in groupby(names)]


class Driver:
    """Places are longitude and latitude, such as `towns.at(x, y)`. Each step waits for background work."""

    def __init__(self, window):
        self.window = window

    @property
    def session(self):
        return self.window.session

    @property
    def project(self):
        return self.window.session.project

    @property
    def map(self):
        return self.window.map

    def pixel(self, place):
        x, y = self.map.viewport.px_of(place)
        return QPoint(round(x), round(y))

    def look_at(self, *places):
        """And keep that view when panels open or close."""
        self.map.zoom_to(places)
        self.map.look(self.map.viewport)
        settle()

    def press(self, button):
        QTest.mouseClick(button, LEFT, NO_KEYS, QPoint(8, button.height() // 2))
        settle()

    def type(self, text):
        QTest.keyClicks(QApplication.focusWidget(), text)
        settle()

    def hover(self, place):
        QTest.mouseMove(self.map, self.pixel(place))
        settle()

    def click(self, place, keys=NO_KEYS):
        QTest.mouseMove(self.map, self.pixel(place))
        QTest.mouseClick(self.map, LEFT, keys, self.pixel(place))
        settle()

    def double_click(self, place):
        QTest.mouseClick(self.map, LEFT, NO_KEYS, self.pixel(place))
        QTest.mouseDClick(self.map, LEFT, NO_KEYS, self.pixel(place))
        settle()

    def hold(self, start, *places, keys=NO_KEYS):
        """A drag that is not let go yet."""
        QTest.mousePress(self.map, LEFT, keys, self.pixel(start))
        for pixel in [self.pixel(place) for place in places]:
            QTest.mouseMove(self.map, pixel)
        settle()

    def release(self, place, keys=NO_KEYS):
        QTest.mouseRelease(self.map, LEFT, keys, self.pixel(place))
        settle()

    def drag(self, start, *places, keys=NO_KEYS):
        self.hold(start, *places, keys=keys)
        self.release(places[-1], keys)

    def keys(self, sequence):
        """Such as "Ctrl+Z", to the widget that has the focus."""
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(sequence))
        settle()

    def trigger(self, action_id):
        action = self.window.commands[action_id]
        assert action.isEnabled(), f"{action_id} is disabled"
        action.trigger()
        settle()

    def context_menu(self, place):
        pixel = self.pixel(place)
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, pixel, self.map.mapToGlobal(pixel))
        QApplication.sendEvent(self.map, event)
        return QApplication.activePopupWidget()

    def choose(self, menu, text):
        """Click the item of an open menu, and give the submenu if it has one."""
        action = next(action for action in menu.actions() if action.text() == text)
        QTest.mouseClick(menu, LEFT, NO_KEYS, menu.actionGeometry(action).center())
        if not (QApplication.activePopupWidget() or QApplication.activeModalWidget()):
            self.window.activateWindow()  # offscreen, no window manager does this
        settle()
        return QApplication.activePopupWidget()

    def messages(self):
        """The texts of the open message boxes, which are then closed."""
        boxes = [box for box in QApplication.topLevelWidgets() if isinstance(box, QMessageBox) and box.isVisible()]
        texts = [box.text() for box in boxes]
        for box in boxes:
            box.reject()
        self.window.activateWindow()
        settle()
        return texts
