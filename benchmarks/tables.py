"""Times the table of employees, with real mouse and key events.

    python -m benchmarks.tables PROJECT

PROJECT is what `gisroute plan` wrote; it is only read. For each step this gives the time until all is shown, and the
longest that the UI thread computed without turning to the user. It needs no display.
"""

import argparse
import os
import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gisroute.files.store.project_file import read_project
from gisroute.planning.edits.staff import set_active
from gisroute.ui.app import make_window, settle
from gisroute.ui.features.records.panel import show_records
from gisroute.ui.selection import Selection
from gisroute.ui.shell.session import Session


def timed(act):
    started, beats = time.perf_counter(), [time.thread_time()]
    heart = QTimer(interval=5)
    heart.timeout.connect(lambda: beats.append(time.thread_time()))
    heart.start()
    act()
    settle()
    heart.stop()
    return 1000 * (time.perf_counter() - started), 1000 * np.diff(beats).max()


def steps(window):
    session, ids = window.session, tuple(window.session.project.employees)
    yield "Open the table", lambda: show_records(window, "employees")
    page = show_records(window, "employees")
    table, header = page.table, page.table.horizontalHeader()
    address = QPoint(header.sectionViewportPosition(2) + 20, 10)
    yield "Sort by address", lambda: QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=address)
    yield "Search", lambda: QTest.keyClicks(page.search, "12")
    yield "Clear the search", page.search.clear
    yield "Select a fifth on the map", lambda: session.select(Selection(employees=ids[::5]))
    yield "Scroll a page", lambda: table.verticalScrollBar().setValue(table.verticalScrollBar().value() + 10)
    yield "Select all", lambda: QTest.keySequence(table, QKeySequence.StandardKey.SelectAll)
    yield "Click one row", lambda: QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(20, 10))
    yield "Deactivate one employee", lambda: session.do(set_active, ids[:1], False)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("project", type=Path)
    project = read_project(parser.parse_args().project)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["GISROUTE_SETTINGS"] = folder
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        QApplication(["gisroute"])
        window = make_window()
        window.showNormal()
        window.resize(1920, 1080)
        window.show_session(Session(project))
        settle()
        print(f"{len(project.employees)} employees\n{'':28}{'shown, ms':>12}{'blocked, ms':>14}")
        for name, act in steps(window):
            shown_ms, blocked_ms = timed(act)
            print(f"{name:28}{shown_ms:12.0f}{blocked_ms:14.0f}", flush=True)
        window.close()
        settle()


if __name__ == "__main__":
    main()
