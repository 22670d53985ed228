"""Every change, by hand or by the optimiser, is one edit: stored, undoable and announced."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from gisroute.base.errors import GisrouteError
from gisroute.base.language import tr
from gisroute.model.frozen import with_published_kept
from gisroute.model.project import Project

UNDO_DEPTH = 500
_ABSENT = object()
Observer = Callable[[Project, Project], None]


@dataclass(frozen=True)
class Edit:
    """One change, as the project before and after it."""

    label: str  # as the Undo menu shows it: "Move stop"
    before: Project
    after: Project


class Editor:
    """Holds the project being worked on. It belongs to one thread; jobs take `project` and return an edit."""

    def __init__(self, project: Project, save: Observer | None = None) -> None:
        """`save(before, after)` stores a change, and refuses it by raising."""
        self.project = project
        self._save = save
        self._listeners: list[Observer] = []
        self._done: list[Edit] = []
        self._undone: list[Edit] = []

    def listen(self, listener: Observer) -> None:
        """Call `listener(before, after)` after each change. Parts that did not change are the same objects."""
        self._listeners.append(listener)

    def apply(self, edit: Edit) -> None:
        """Store and announce an edit. One made on an earlier project is merged, unless both changed the same record."""
        after = edit.after if edit.before is self.project else _merged(edit, self.project)
        after = with_published_kept(self.project, after)
        if after == self.project:
            return
        done = [*self._done[1 - UNDO_DEPTH :], Edit(edit.label, self.project, after)]
        self._become(after, done, [])

    @property
    def undo_label(self) -> str | None:
        return self._done[-1].label if self._done else None

    @property
    def redo_label(self) -> str | None:
        return self._undone[-1].label if self._undone else None

    def undo(self) -> None:
        if self._done:
            self._become(self._done[-1].before, self._done[:-1], [*self._undone, self._done[-1]])

    def redo(self) -> None:
        if self._undone:
            self._become(self._undone[-1].after, [*self._done, self._undone[-1]], self._undone[:-1])

    def _become(self, after: Project, done: list[Edit], undone: list[Edit]) -> None:
        before = self.project
        if self._save:
            self._save(before, after)
        self.project, self._done, self._undone = after, done, undone
        for listener in self._listeners:
            listener(before, after)


def _merged(edit: Edit, now: Project) -> Project:
    # A plan refers to employees, workplaces, vehicles and streets, so it cannot be laid over changes to those.
    if edit.after.scenarios is not edit.before.scenarios and not _same_ground(edit.before, now):
        raise _stale(edit)
    changes = {
        name: _merged_value(edit, getattr(edit.before, name), getattr(edit.after, name), getattr(now, name))
        for name in (field.name for field in fields(Project))
    }
    return replace(now, **changes)


def _same_ground(before: Project, now: Project) -> bool:
    tables = ("employees", "workplaces", "fleet", "contracts", "city_stops", "yard_sites")
    return (
        before.streets is now.streets
        and before.kept_shifts == now.kept_shifts
        and all(getattr(before, table).keys() <= getattr(now, table).keys() for table in tables)
    )


def _merged_value(edit: Edit, before: Any, after: Any, now: Any) -> Any:
    if after is before or after == before:
        return now
    if now is before or now == before:
        return after
    if not all(isinstance(value, Mapping) for value in (before, after, now)):
        raise _stale(edit)
    merged = {
        key: _merged_value(edit, before.get(key, _ABSENT), after.get(key, _ABSENT), now.get(key, _ABSENT))
        for key in {**now, **after}
    }
    return {key: value for key, value in merged.items() if value is not _ABSENT}


def _stale(edit: Edit) -> GisrouteError:
    return GisrouteError(tr('The project changed while "{job}" was being worked out. Run it again.', job=edit.label))
