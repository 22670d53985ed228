"""The commands, in the order of the help.

Each is a module of this package with `add_arguments(parser)` and `run(args) -> int`. Only the one
that is asked for is imported, and it imports the rest of gisroute inside `run`, so help comes at once.
"""

from typing import NamedTuple


class Command(NamedTuple):
    name: str
    module: str
    summary: str


COMMANDS = (
    Command("demo", "demo", "plan the bundled city and show it"),
    Command("open", "open", "show a project in the window"),
    Command("plan", "plan", "plan lines from a street map and a staff list"),
    Command("update", "update", "read a new staff list into a project and repair its plan"),
    Command("geocode", "geocode", "place a list of addresses on a street map"),
    Command("check", "check", "list a project's broken rules and warnings"),
    Command("compare", "compare", "set two scenarios side by side"),
    Command("sweep", "sweep", "plan for several walk or ride limits, to see what comfort costs"),
    Command("shift-change", "shift_change", "take one shift home and collect the next in round trips"),
    Command("fuel", "fuel", "list each route's fuel and CO2, or optimise for them"),
    Command("map", "map", "inspect, check, mend, convert, download or replace a street map"),
    Command("city-stops", "city_stops", "load the public buses' stops into a project"),
    Command("import-lines", "import_lines", "bring in today's lines as a scenario"),
    Command("report", "report", "print a document as a PDF"),
    Command("export", "export", "write the plan for other programs"),
    Command("solve", "solve", "run a search on a published benchmark instance"),
)
