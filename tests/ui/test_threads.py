"""Background work keeps out of the way of repaints, and takes turns."""

import threading

from PySide6.QtWidgets import QWidget

from gisroute.ui import threads
from gisroute.ui.app import settle
from gisroute.ui.threads import Latest, repaint_first


def test_work_that_follows_an_edit_starts_after_the_repaint(qtbot):
    order = []

    class View(QWidget):
        def paintEvent(self, event):
            order.append("painted")

    qtbot.addWidget(view := View())
    view.show()
    settle()
    order.clear()
    with repaint_first():
        Latest(lambda _: None).request(lambda: order.append("worked"))
        view.update()
    settle()
    assert order == ["painted", "worked"]


def test_each_turn_is_delivered_before_the_next_begins_and_only_the_newest_request_runs(qapp):
    order = []
    first, dropped, last = (Latest(order.append, in_turn=True) for _ in range(3))
    first.request(lambda: "overtaken")
    dropped.request(lambda: "dropped")
    last.request(lambda: f"after {len(order)}")
    first.request(lambda: "first")
    dropped.drop()
    settle()
    assert order == ["first", "after 1"]
    assert not (first.busy or dropped.busy or last.busy)


def test_slow_work_does_not_keep_its_turn(qapp):
    patience, released, order = threads._starter()._patience, threading.Event(), []
    patience.setInterval(10)
    Latest(order.append, in_turn=True).request(lambda: released.wait(60))
    Latest(lambda _: None, in_turn=True).request(released.set)
    settle()
    patience.setInterval(threads.LONGEST_TURN_MS)
    assert order == [True]
