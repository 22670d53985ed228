"""Times the window on a planned project, with real mouse events.

    python -m benchmarks.window PROJECT [--size 1920x1080] [--job-seconds 10]

PROJECT is what `gisroute plan` wrote; a copy of it is used. The published figures are for Milan (OpenStreetMap, by
way of OpenTripPlanner) with 2,500 and with 25,000 invented employees. Run it twice if kernels may need compiling.
It needs no display. Exits with 1 if a target is missed.
"""

import argparse
import math
import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gisroute.optim.control import Budget
from gisroute.planning.findings.checking import findings_of
from gisroute.planning.optimise.requests import plan_everything
from gisroute.ui.app import make_window, settle
from gisroute.ui.selection import Kind
from gisroute.ui.shell.projects import open_project
from gisroute.ui.threads import on_ui_thread

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
FRAME_MS = 16
LONGEST_WAIT_S = 600


def pause(milliseconds):
    """Unlike `QTest.qWait`, this lets other threads have the interpreter."""
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def ms_until(act, ready):
    started = time.perf_counter()
    act()
    while not ready():
        if time.perf_counter() - started > LONGEST_WAIT_S:
            raise TimeoutError
        pause(1)
    return 1000 * (time.perf_counter() - started)


def frame_ms(view, gesture):
    started = time.perf_counter()
    gesture()
    view.repaint()
    spent = 1000 * (time.perf_counter() - started)
    pause(max(FRAME_MS - round(spent), 1))
    return spent


def turn_wheel(view, notches):
    where, idle = QPointF(view.rect().center()), Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(
        where, where, QPoint(), QPoint(0, round(120 * notches)), Qt.MouseButton.NoButton, NO_KEYS, idle, False
    )
    QApplication.sendEvent(view, wheel)


def pixel(view, place):
    return QPointF(*view.viewport.px_of(place)).toPoint()


def time_open(window, path):
    return ms_until(lambda: open_project(window, path), lambda: window.has_project and window.map.is_painted)


def time_frames(view):
    """From the whole plan down to single streets and back, panning in a circle at each of four scales."""
    centre, frames, sharp = view.rect().center(), [], []
    for _ in range(4):
        QTest.mousePress(view, Qt.MouseButton.MiddleButton, NO_KEYS, centre)
        for step in range(40):
            to = centre + QPoint(
                round(250 * math.sin(step * math.tau / 40)), round(200 * (1 - math.cos(step * math.tau / 40)))
            )
            frames.append(frame_ms(view, lambda to=to: QTest.mouseMove(view, to)))
        QTest.mouseRelease(view, Qt.MouseButton.MiddleButton, NO_KEYS, centre)
        frames += [frame_ms(view, lambda: turn_wheel(view, 0.25)) for _ in range(12)]
        settle()
        sharp.append(ms_until(view.redraw, lambda: view.is_painted))
    frames += [frame_ms(view, lambda: turn_wheel(view, -0.25)) for _ in range(48)]
    return frames, sharp


def grab_points(window):
    """Zooms to the longest leg of each of a few lines in turn, and gives its middle."""
    for line in list(window.session.project.scenario.lines.values())[:4]:
        direction, route = next(line.routes())
        leg = max(route.legs, key=lambda leg: leg.metres)
        middle = leg.points[len(leg.points) // 2 - 1 :][:2].mean(axis=0)
        window.session.select_one(Kind.LINES, line.id, direction)
        window.map.zoom_to([middle], least_m=2_000)
        settle()
        yield pixel(window.map, middle)


def time_drags(window):
    """Time each move of the mouse until its path and km have been painted, in milliseconds."""
    view, preview, previews, painted = window.map, window.map.tool.preview, [], [None]
    view.set_overlay("witness", lambda _: painted.append(preview.outcome))
    for start in grab_points(window):
        QTest.mousePress(view, LEFT, NO_KEYS, start)
        QTest.mouseMove(view, start + QPoint(8, 8))
        settle()
        for step in range(2, 22) if preview.outcome else ():
            shown, to = painted[-1], start + QPoint(9 * step, 6 * step)
            previews.append(
                ms_until(lambda to=to: QTest.mouseMove(view, to), lambda shown=shown: painted[-1] is not shown)
            )
        QTest.keyClick(view, Qt.Key.Key_Escape)
        QTest.mouseRelease(view, LEFT, NO_KEYS, start)
    view.set_overlay("witness", None)
    return previews


def time_corrections(window):
    """Time each click until the map shows the closed street and the findings flag its routes, in milliseconds."""
    session, view, times = window.session, window.map, []
    findings = session.derived(findings_of)
    for place in grab_points(window):
        window.commands["correct_close"].trigger()
        before = session.project
        times.append(
            ms_until(
                lambda place=place: QTest.mouseClick(view, LEFT, NO_KEYS, place),
                lambda before=before: findings.project is session.project is not before and view.is_painted,
            )
        )
        settle()
        view.use_default_tool()
    return times


def time_longest_block(window, seconds):
    """Time the longest silence of a fast timer while everything is optimised, shown live, stored and drawn."""
    beats, view = [time.perf_counter()], window.map
    heart = QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)
    heart.timeout.connect(lambda: beats.append(time.perf_counter()))
    heart.start()

    def watch(improvement):
        on_ui_thread(view.show_sketch, improvement.sketch)

    job = window.start_edit(
        "Optimise", lambda project, progress: plan_everything(project, Budget(seconds), progress, watch)
    )
    job.ended.connect(lambda: view.show_sketch(None))
    view.zoom_to_plan()
    settle()
    heart.stop()
    return 1000 * np.diff(beats).max()


def measure(path, size, job_seconds):
    window = make_window()
    window.showNormal()
    window.resize(*size)
    settle()
    yield "Open, until the map is drawn", time_open(window, path), 3_000
    yield "Then until all figures are there", ms_until(settle, lambda: True), None
    frames, sharp = time_frames(window.map)
    yield "Pan or zoom frame, 95th percentile", np.percentile(frames, 95), 33
    yield "Sharp again after a move, worst", max(sharp), None
    yield "Drag preview, 95th percentile", np.percentile(time_drags(window), 95), 50
    yield "Street correction in effect, worst", max(time_corrections(window)), 1_000
    if job_seconds:
        yield "Longest block during a job", time_longest_block(window, job_seconds), 100
    window.close()
    settle()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("project", type=Path)
    parser.add_argument("--size", default="1920x1080")
    parser.add_argument("--job-seconds", type=float, default=10)
    args = parser.parse_args()
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        os.environ["GISROUTE_SETTINGS"] = folder
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        os.environ.setdefault("QT_LOGGING_RULES", "default.warning=false")
        QApplication(["gisroute"])
        path = Path(shutil.copy(args.project, folder))
        for name, spent_ms, target_ms in measure(path, tuple(map(int, args.size.split("x"))), args.job_seconds):
            verdict = "" if target_ms is None else f"target {target_ms}: {'met' if spent_ms <= target_ms else 'MISSED'}"
            print(f"{name:40}{spent_ms:8.0f} ms   {verdict}", flush=True)
            missed |= target_ms is not None and spent_ms > target_ms
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
