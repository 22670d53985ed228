"""The main window. It holds at most one session, and is otherwise made of features."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtGui import QCloseEvent, QGuiApplication
from PySide6.QtWidgets import QStackedWidget, QWidget

from gisroute.base.language import tr
from gisroute.base.progress import Progress
from gisroute.model.editing import Edit
from gisroute.model.project import Project
from gisroute.ui.map.view import MapView
from gisroute.ui.preferences import preferences
from gisroute.ui.shell.commands import Commands
from gisroute.ui.shell.declarations import FeatureOf, ProjectWindow
from gisroute.ui.shell.docks import Docks
from gisroute.ui.shell.jobs import Job, Jobs
from gisroute.ui.shell.leaving import nothing_to_lose
from gisroute.ui.shell.map_area import MapArea
from gisroute.ui.shell.session import Session
from gisroute.ui.shell.status import StatusBar
from gisroute.ui.shell.toolbar import StepsToolbar
from gisroute.ui.theme import apply_theme


class MainWindow(ProjectWindow):
    """The window of gisroute, whose menus, panels and map layers come from the features that it is given."""

    theme_changed = Signal()

    def __init__(self, features: Sequence[FeatureOf["MainWindow"]]) -> None:
        apply_theme()
        super().__init__()
        self._features = features
        self._centre = QStackedWidget()
        self.setCentralWidget(self._centre)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.jobs = Jobs(self)
        self.status = StatusBar(self.jobs)
        self.setStatusBar(self.status)
        self.commands = Commands(self, [action for feature in features for action in feature.actions])
        self.docks = Docks(self, [dock for feature in features for dock in feature.docks])
        self.toolbar = StepsToolbar(self.commands, self.docks)
        self.addToolBar(self.toolbar)
        self.jobs.changed.connect(self.commands.refresh)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self.refresh_theme)
        self._restore_size()
        self.refresh_theme()
        self._show_start_screen()
        for feature in features:
            if feature.started:
                feature.started(self)

    @property
    def page(self) -> QWidget:
        """The start screen, or the map with its controls."""
        return self._centre.currentWidget() or self._centre

    def start_edit(self, title: str, make: Callable[[Project, Progress], Edit]) -> Job:
        """Work out a slow edit as a job, and apply it."""
        session, project = self.session, self.session.project
        return self.jobs.start(title, lambda progress: make(project, progress), session.apply)

    def edit(self, make: Callable[[Project], Edit], then: Callable[[Edit], object] | None = None) -> Job:
        """Make and apply a hand edit. Most take a blink, but any may have to wait for the streets to be prepared."""
        session, project = self.session, self.session.project

        def done(edit: Edit) -> None:
            if session.apply(edit) and then:
                then(edit)

        return self.jobs.start(
            tr("Making the change…"), lambda progress: _unless_cancelled(make(project), progress), done
        )

    def show_session(self, session: Session) -> None:
        """Show a project in place of the start screen or of the one that is open."""
        self._end_session()
        view = MapView(self, session, [layer for feature in self._features for layer in feature.layers])
        self._open = session, view
        view.use_default_tool()
        self._show_page(MapArea(self))
        for signal in (session.changed, session.selection_changed, view.tool_changed):
            signal.connect(self._refresh)
        if session.saver:
            session.saver.changed.connect(self._refresh)
        session.announced.connect(self.status.announce)
        self.docks.open()
        self.toolbar.show()
        self.status.show_totals(next((feature.totals(self) for feature in self._features if feature.totals), None))
        for feature in self._features:
            if feature.opened:
                feature.opened(self)
        view.painted.connect(session.start_deriving)
        view.setFocus()
        self._refresh()

    def before_leaving(self, leave: Callable[[], object], stay: Callable[[], object] | None = None) -> bool:
        """Tell whether the open project can be left with nothing lost. If not, ask, and call `leave` or `stay`."""
        return not self.has_project or nothing_to_lose(self, self.session, leave, stay)

    def close_project(self) -> None:
        """Go back to the start screen without asking; see `before_leaving`."""
        self._end_session()
        self._show_start_screen()

    def refresh_theme(self) -> None:
        """Apply the theme that the user or the system now asks for."""
        apply_theme()
        self.commands.refresh_icons()
        self.toolbar.refresh()
        self.theme_changed.emit()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.before_leaving(self._quit):
            event.ignore()
            return
        preferences().setValue("geometry", self.saveGeometry())
        self.jobs.abandon_all()
        self._end_session()
        super().closeEvent(event)

    def _quit(self) -> None:
        self._end_session()
        self.close()

    def _end_session(self) -> None:
        if self._open:
            self.jobs.abandon_all()
            self.map.close_down()
            self.docks.close()
            self.status.show_totals(None)
            self._show_page(QWidget())
            self.session.close()
            self._open = None

    def _show_start_screen(self) -> None:
        makers = [feature.start_screen for feature in self._features if feature.start_screen]
        self.toolbar.hide()
        self._show_page(makers[0](self) if makers else QWidget())
        self._refresh()

    def _show_page(self, page: QWidget) -> None:
        if old := self._centre.currentWidget():
            old.hide()
            self._centre.removeWidget(old)
            old.deleteLater()
        self._centre.addWidget(page)

    def _refresh(self) -> None:
        project = self.session.project if self.has_project else None
        parts = [project.name, project.scenario.name] if project else []
        if project and self.session.showing_draft:
            parts.append(tr("Draft"))
        if project and self.session.unsaved:
            parts.append(tr("Not saved"))
        title = " – ".join(filter(None, [" · ".join(parts), "gisroute"]))
        self.setWindowTitle(title.replace("[*]", "[*][*]"))
        self.commands.refresh()

    def _restore_size(self) -> None:
        saved = preferences().value("geometry")
        if not (isinstance(saved, QByteArray) and self.restoreGeometry(saved)):
            self.resize(self.screen().availableSize())
            self.setWindowState(Qt.WindowState.WindowMaximized)


def _unless_cancelled(edit: Edit, progress: Progress) -> Edit:
    progress.check()
    return edit
