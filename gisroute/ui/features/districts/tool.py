"""The map tool that draws a district corner by corner."""

from gisroute.base.language import tr
from gisroute.geo.places import LonLat
from gisroute.planning.edits.districts import draw_district
from gisroute.ui.map.tools.corners import CornersTool


class DistrictTool(CornersTool):
    """Draws one district after another."""

    def first_hint(self) -> str:
        return tr("Click the corners of a district. What falls in another district is cut off.")

    def use(self, corners: list[LonLat]) -> bool:
        return bool(self.session.do(draw_district, corners))
