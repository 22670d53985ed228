"""The commands, in the order of the help.

Each is a module of this package with `add_arguments(parser)` and `run(args) -> int`. Only the one
that is asked for is imported, and it imports the rest of gisroute inside `run`, so help comes at once.
"""

from typing import NamedTuple

from gisroute.base.language import tr_later


class Command(NamedTuple):
    name: str
    module: str
    summary: str
    kernels: tuple[str, ...] = ()  # names of the `KernelGroup`s that it is sure to call, in that order


STREETS = ("STREETS",)
PLANNING = (*STREETS, "LINES", "PATHS")
COMMANDS = (
    Command("demo", "demo", tr_later("plan the bundled city and show it"), (*PLANNING, "FUEL")),
    Command("open", "open", tr_later("show a project in the window")),
    Command("plan", "plan", tr_later("plan lines from a street map and a staff list"), (*PLANNING, "FUEL")),
    Command("update", "update", tr_later("read a new staff list into a project and repair its plan"), PLANNING),
    Command("staff", "staff", tr_later("write a template, preview a staff list or review addresses")),
    Command("geocode", "geocode", tr_later("place a list of addresses on a street map")),
    Command("check", "check", tr_later("list a project's broken rules and warnings"), STREETS),
    Command("publish", "publish", tr_later("freeze a scenario as the plan that riders are told of")),
    Command("close", "close", tr_later("close streets for some days, and work out the diversions"), STREETS),
    Command("compare", "compare", tr_later("set two scenarios side by side")),
    Command(
        "sweep", "sweep", tr_later("plan for several limits or road preferences, to see what comfort costs"), PLANNING
    ),
    Command(
        "shift-change",
        "shift_change",
        tr_later("take one shift home and collect the next in round trips"),
        (*STREETS, "FIXED_STOPS"),
    ),
    Command("buses", "buses", tr_later("list the fewest buses that can make the trips, and each one's work"), STREETS),
    Command("fuel", "fuel", tr_later("list each route's fuel and CO2, or optimise for them"), (*STREETS, "FUEL")),
    Command("map", "map", tr_later("inspect, check, mend, convert, download or replace a street map")),
    Command("city-stops", "city_stops", tr_later("load the public buses' stops into a project")),
    Command("import-lines", "import_lines", tr_later("bring in today's lines as a scenario"), STREETS),
    Command("traffic", "traffic", tr_later("learn speeds from recorded trips or a GTFS timetable"), STREETS),
    Command("report", "report", tr_later("print a document as a PDF")),
    Command("export", "export", tr_later("write the plan for other programs")),
    Command("solve", "solve", tr_later("run a search on a published benchmark instance")),
)
