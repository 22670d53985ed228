"""The toolbar: the four steps of the work, the commands of the step in hand, and those that every step needs."""

from functools import partial
from typing import Generic

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QToolBar, QToolButton, QWidget

from gisroute.base.language import tr
from gisroute.ui import theme
from gisroute.ui.shell.commands import Commands
from gisroute.ui.shell.declarations import STEPS, ActionOf, Host, Menu
from gisroute.ui.shell.docks import Docks
from gisroute.ui.text import plain_tip
from gisroute.ui.widgets.parts import action_button, holding, row, tool_button


class StepsToolbar(QToolBar, Generic[Host]):
    """Shows the steps in order, and beside them only the commands of the chosen one."""

    def __init__(self, commands: Commands[Host], docks: Docks[Host]) -> None:
        super().__init__(movable=False)
        self.setObjectName("main")
        self._commands, self._docks = commands, docks
        pages = {dock.step: dock.id for dock in docks.declared.values()}
        declared = [action for action in commands.declared if action.toolbar and not action.tool]
        self.steps: dict[str, QToolButton] = {}
        self._of_step: dict[str, QWidget] = {}
        for number, step in enumerate(STEPS, 1):
            page = pages[step]
            self.steps[page] = self._step_button(number, step, page)
            self._of_step[page] = self._buttons([action for action in declared if action.menu is step])
        always = self._buttons([action for action in declared if action.menu not in STEPS])
        self.addWidget(holding(row(*self.steps.values(), spacing=2)))
        self.addSeparator()
        self.addWidget(holding(row(*self._of_step.values(), None, always, spacing=0)))
        docks.step_changed.connect(self.refresh)

    def refresh(self) -> None:
        """Mark the step in hand in the theme's colours, and show its commands."""
        for number, (page, button) in enumerate(self.steps.items(), 1):
            chosen = page == self._docks.step
            button.setChecked(chosen)
            if chosen:
                button.setIcon(theme.icon(f"numeric-{number}-circle", theme.current().accent))
            else:
                button.setIcon(theme.icon(f"numeric-{number}-circle-outline", theme.current().muted))
            self._of_step[page].setVisible(chosen)

    def _step_button(self, number: int, step: Menu, page: str) -> QToolButton:
        title, show = tr(step.value).replace("&", ""), partial(self._docks.show, page)
        button = tool_button("circle", title, show, labelled=True)
        button.setProperty("role", "step")
        button.setCheckable(True)
        button.setAutoExclusive(True)
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        key = QKeySequence(f"Ctrl+{number}")
        QShortcut(key, button).activated.connect(button.click)
        button.setToolTip(plain_tip(f"{title} ({key.toString(QKeySequence.SequenceFormat.NativeText)})"))
        return button

    def _buttons(self, actions: list[ActionOf[Host]]) -> QWidget:
        buttons = [action_button(self._commands[one.id], labelled=one.toolbar == "text") for one in actions]
        for button in buttons:
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return holding(row(*buttons, spacing=4))
