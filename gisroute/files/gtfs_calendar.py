"""Works out from a GTFS feed's calendars which of its services still run, and on which days of the week."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple

LAST_WEEKS = timedelta(days=31)  # of a feed that has run out, in which a service must still have run
COMING_WEEKS = timedelta(days=92)  # a service that starts within these counts already


class Service(NamedTuple):
    """The first and the last date on which some trips run, and their days of the week, where Monday is 0."""

    first: date
    last: date
    days: frozenset[int]

    def also_on(self, day: date) -> "Service":
        """Give the service with one more date."""
        return Service(min(self.first, day), max(self.last, day), self.days | {day.weekday()})


def running_services(services: Mapping[str, Service], today: date) -> set[str]:
    """Pick the services that run around today. A feed that has run out, or not begun, is read at its nearer end."""
    if not services:
        return set()
    last = max(service.last for service in services.values())
    day = today if last >= today else last - min(LAST_WEEKS, last - date.min)
    left = {key: service for key, service in services.items() if service.last >= day}
    day = max(day, min(service.first for service in left.values()))
    return {key for key, service in left.items() if service.first - day <= COMING_WEEKS}
