"""Adds sites for yards by clicking the map."""

from gisroute.base.language import tr
from gisroute.planning.edits.yards import add_yard_sites
from gisroute.ui.map.tools.tool import Pointer, Tool


class YardSiteTool(Tool):
    """The tool adds a site with each click."""

    def hint(self) -> str:
        return tr("Click each place where a bus yard could be. Esc finishes.")

    def click(self, pointer: Pointer) -> None:
        self.window.edit(lambda project: add_yard_sites(project, [("", pointer.place)]))
