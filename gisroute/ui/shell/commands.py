"""Turns declared actions into Qt's, and lays them out in menus and toolbars."""

from collections.abc import Callable, Collection, Iterable
from functools import partial
from itertools import groupby
from typing import Generic

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QToolBar

from gisroute.base.language import tr
from gisroute.ui.errors import showing_errors
from gisroute.ui.map.host import CommandWords
from gisroute.ui.selection import Kind
from gisroute.ui.shell.declarations import STEPS, ActionOf, Host, Item, Menu, Needs, Submenu
from gisroute.ui.text import plain_caption, plain_tip
from gisroute.ui.theme import current, icon

MENU_ORDER = {menu: place for place, menu in enumerate([*Menu, None])}
SHOWS = "shows"  # the Qt property of a panel of records: their `Kind`, or "" for those that are not on the map


class _SelectionAction(QAction):
    """An action on the map's selection, whose key does nothing while a table of other things has the focus."""

    def __init__(self, window: QObject, kinds: Collection[Kind | None]) -> None:
        super().__init__(window)
        self._kinds = kinds

    def event(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Shortcut:
            widget = QApplication.focusWidget()
            while widget and widget.property(SHOWS) is None:
                widget = widget.parentWidget()
            if widget and widget.property(SHOWS) not in self._kinds:
                return True
        return super().event(event)


class Commands(QObject, Generic[Host]):
    """The window's QActions by id, as in `commands["undo"]`, with their menus. A panel may put one on a button."""

    def __init__(self, window: Host, actions: Iterable[ActionOf[Host]]) -> None:
        super().__init__(window)
        self._window = window
        self.declared = sorted(actions, key=lambda action: (MENU_ORDER[action.menu], action.group))
        self._made = {action.id: self._make(action) for action in self.declared}
        if len(self._made) < len(self.declared):
            raise ValueError("Two actions have the same id.")
        self.menus = {
            menu: self._fill(window.menuBar().addMenu(tr(menu.value)), members)
            for menu in Menu
            if (members := [action for action in self.declared if action.menu is menu])
        }

    def __getitem__(self, action_id: str) -> QAction:
        return self._made[action_id]

    def __contains__(self, action_id: str) -> bool:
        return action_id in self._made

    def refresh(self) -> None:
        """Ask every action again whether it is enabled and checked."""
        window = self._window
        for action in self.declared:
            made, usable = self[action.id], self._met(action.needs)
            made.setEnabled(usable and (action.enabled is None or action.enabled(window)))
            if action.tool:
                made.setChecked(window.has_project and window.map.tool_id == action.id)
            elif action.checked:
                made.setChecked((window.has_project or usable) and action.checked(window))
            if action.caption:
                self._name(action, made, action.caption(window) if usable else tr(action.text))

    def refresh_icons(self) -> None:
        """Draw every icon again in the theme's colour."""
        for action in self.declared:
            if action.icon:
                self[action.id].setIcon(icon(action.icon, current().icon))

    def step_of(self, action_id: str) -> int:
        """Give the number, from 1, of the step of the work whose menu holds a command."""
        menu = next(action.menu for action in self.declared if action.id == action_id)
        return next(number for number, step in enumerate(STEPS, 1) if step is menu)

    def described(self) -> list[CommandWords]:
        """List the commands of the menus, in their order, with the words that a search may know them by."""
        listed = []
        for action in self.declared:
            if action.menu:
                made = self[action.id]
                path = " › ".join(tr(one.value).replace("&", "") for one in (action.menu, action.submenu) if one)
                keys = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
                about = " ".join([*(tr(one) for one in (action.submenu, action.text, action.tip) if one), action.text])
                where = f"{path} ({keys})" if keys else path
                listed.append(CommandWords(action.id, made.text().replace("&&", "&"), where, about))
        return listed

    def context_menu(self, kind: Kind | None) -> QMenu:
        """Make the menu for a kind of selection, in a table as on the map. It deletes itself when it closes."""
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        usable = [action for action in self.declared if kind in action.context and self[action.id].isEnabled()]
        if kind is None:
            return self._fill(menu, usable)
        usable.sort(key=lambda action: action.destructive)
        for _, section in groupby(usable, lambda action: (action.menu, action.group, action.destructive)):
            menu.addSeparator()
            menu.addActions([self[action.id] for action in section])
        return menu

    def fill_tool_strip(self, strip: QToolBar) -> None:
        """Put the map tools on a toolbar, with a rule between those of different menus."""
        tools = [action for action in self.declared if action.toolbar and action.tool]
        for number, (_, members) in enumerate(groupby(tools, lambda action: action.menu)):
            if number:
                strip.addSeparator()
            strip.addActions([self[action.id] for action in members])

    def _met(self, needs: Needs) -> bool:
        if needs is Needs.NOTHING or not self._window.has_project:
            return needs is Needs.NOTHING
        session = self._window.session
        if needs is Needs.UNPUBLISHED and session.project.scenario.published_from:
            return False
        return needs is Needs.PROJECT or not session.previewing

    def _make(self, action: ActionOf[Host]) -> QAction:
        kinds = () if action.destructive else action.context  # a table of records has a Delete key of its own
        made = _SelectionAction(self._window, kinds) if any(action.context) else QAction(self._window)
        if action.items:
            menu = QMenu(self._window)
            menu.aboutToShow.connect(partial(self._list_items, menu, action))
            made.setMenu(menu)
        else:
            made.triggered.connect(lambda: self._run(partial(self._perform, action)))
            self._window.addAction(made)
        made.setObjectName(action.id)
        made.setCheckable(bool(action.checked or action.tool))
        made.setShortcuts(QKeySequence.listFromString(action.shortcut) if action.shortcut else [])
        self._name(action, made, tr(action.text))
        return made

    def _name(self, action: ActionOf[Host], made: QAction, text: str) -> None:
        made.setText(plain_caption(text))
        keys = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        heading = f"{text.rstrip('…')} ({keys})" if keys else text.rstrip("…")
        made.setToolTip(plain_tip(f"{heading}\n{tr(action.tip)}" if action.tip else heading))

    def _perform(self, action: ActionOf[Host]) -> None:
        if action.tool:
            self._window.map.use_tool(action.tool(self._window), action.id)
        elif action.run:
            action.run(self._window)

    def _run(self, function: Callable[[], object]) -> None:
        with showing_errors():
            function()
        self.refresh()

    def _list_items(self, menu: QMenu, action: ActionOf[Host]) -> None:
        menu.clear()
        for item in (Item(*fields) for fields in (action.items(self._window) if action.items else ())):
            made = menu.addAction(plain_caption(item.text))
            made.setCheckable(item.checked is not None)
            made.setChecked(bool(item.checked))
            made.triggered.connect(lambda _=False, run=item.run: self._run(run))
        if menu.isEmpty():
            menu.addAction(tr("None")).setEnabled(False)

    def _fill(self, menu: QMenu, actions: Iterable[ActionOf[Host]]) -> QMenu:
        submenus: dict[Submenu, QMenu] = {}
        for _, section in groupby(actions, lambda action: (action.menu, action.group // 10)):
            menu.addSeparator()  # Qt hides those at the ends and those that meet
            for _, members in groupby(section, lambda action: action.group):
                for submenu in submenus.values():
                    submenu.addSeparator()
                for action in members:
                    if action.submenu and action.submenu not in submenus:
                        submenus[action.submenu] = menu.addMenu(plain_caption(tr(action.submenu.value)))
                    (submenus[action.submenu] if action.submenu else menu).addAction(self[action.id])
        return menu
