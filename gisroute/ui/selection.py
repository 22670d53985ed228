"""What is selected, on the map and in the tables alike."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

from gisroute.model.project import Project


class Kind(StrEnum):
    """Each value names a field of `Selection`."""

    EMPLOYEES = "employees"
    STOPS = "stops"
    LINES = "lines"
    WORKPLACES = "workplaces"
    CORRECTIONS = "corrections"
    CITY_STOPS = "city_stops"


ANY_KIND = tuple(Kind)


@dataclass(frozen=True)
class Selection:
    """Ids, in the order in which they were picked."""

    employees: tuple[str, ...] = ()
    stops: tuple[str, ...] = ()
    lines: tuple[str, ...] = ()
    workplaces: tuple[str, ...] = ()
    corrections: tuple[str, ...] = ()
    city_stops: tuple[str, ...] = ()

    @classmethod
    def of(cls, kind: Kind, ids: Iterable[str]) -> "Selection":
        return cls().having(kind, ids)

    def __bool__(self) -> bool:
        return any(self.ids(kind) for kind in Kind)

    def ids(self, kind: Kind) -> tuple[str, ...]:
        return getattr(self, kind.value)

    def having(self, kind: Kind, ids: Iterable[str]) -> "Selection":
        return replace(self, **{kind.value: tuple(dict.fromkeys(ids))})

    def toggled(self, kind: Kind, key: str) -> "Selection":
        ids = self.ids(kind)
        return self.having(kind, [other for other in ids if other != key] if key in ids else [*ids, key])

    def within(self, project: Project) -> "Selection":
        """Without what the project no longer has."""
        kept = self
        for kind in Kind:
            table = getattr(project.scenario if kind in (Kind.STOPS, Kind.LINES) else project, kind.value)
            kept = kept.having(kind, (key for key in self.ids(kind) if key in table))
        return kept
