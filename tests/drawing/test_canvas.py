import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader
from PySide6.QtGui import QPainter, QPdfWriter

from gisroute.drawing.canvas import Canvas
from gisroute.drawing.margins import round_length_m
from gisroute.drawing.names import draw_street_names
from gisroute.drawing.polylines import Polylines
from gisroute.drawing.raster import Brush, stroke_into
from gisroute.drawing.routes import BADGE_ASIDE_PX, badge_px
from gisroute.drawing.streets import draw_streets
from gisroute.drawing.style import PAPER
from gisroute.drawing.viewport import Viewport
from gisroute.geo.places import Kerb
from tests.towns import TOWN

SIZE = 24
corners = st.tuples(st.integers(-40, 60), st.integers(-40, 60))


@given(st.lists(corners, min_size=1, max_size=4), st.floats(0.5, 6))
def test_the_kernel_covers_each_pixel_by_its_distance_from_the_line(vertices, radius):
    points = 2.0 * np.array(vertices) + 0.3
    pixels, covered = np.zeros((SIZE, SIZE), np.uint32), np.zeros((SIZE, SIZE), np.uint8)
    stroke_into(pixels, covered, points, np.array([0, len(points)]), Brush(radius, 1.0, 0xFFFFFFFF))
    centres = shapely.points(*np.meshgrid(np.arange(SIZE) + 0.5, np.arange(SIZE) + 0.5))
    gaps = shapely.distance(centres, shapely.LineString([*points, points[-1]]))
    assert (pixels & 0xFF) == pytest.approx(255 * np.clip(radius + 0.5 - gaps, 0, 1), abs=4)


def test_a_fitted_view_holds_every_place_inside_its_margin():
    viewport = Viewport.fitting(TOWN.frame, TOWN.points, 400, 300, margin=20)
    pixels = viewport.to_px(TOWN.xy)
    assert (pixels[:, 1].min(), pixels[:, 1].max()) == pytest.approx((20, 280))
    assert viewport.place_at(*pixels[7]) == pytest.approx(tuple(TOWN.points[7]))


def test_arrows_are_spread_along_each_polyline_and_skip_short_ones():
    lines = Polylines.of([np.array([(0, 0), (1, 0)]), np.array([(5, 0), (15, 0), (15, 10)])])
    places, directions, owner = lines.spaced(10, 2)
    assert (places.tolist(), directions.tolist(), owner.tolist()) == ([[10, 0], [15, 5]], [[1, 0], [0, 1]], [1, 1])


@pytest.mark.parametrize(("longest", "length"), [(99, 50), (100, 100), (480, 200), (7, 5)])
def test_the_scale_bar_has_a_round_length(longest, length):
    assert round_length_m(longest) == length


def test_a_map_on_paper_is_vectors_with_its_street_names_as_text(qapp, tmp_path):
    writer = QPdfWriter(str(tmp_path / "map.pdf"))
    writer.setResolution(96)
    with QPainter(writer) as painter:
        canvas = Canvas(painter, Viewport.fitting(TOWN.frame, TOWN.points, 700, 700), PAPER)
        draw_streets(canvas, TOWN)
        draw_street_names(canvas, TOWN)
    page = PdfReader(tmp_path / "map.pdf").pages[0]
    assert not page.images
    assert {"Dogwood", "Coral"} <= set(page.extract_text().split())


def test_a_lane_keeps_its_distance_round_a_corner():
    lane = Polylines.of([np.array([(0.0, 0), (10, 0), (10, 10)])]).shifted_right(1)
    assert lane.points.tolist() == [[0, -1], [11, -1], [11, 10]]


@pytest.mark.parametrize(("keeps_left", "side"), [(False, 1), (True, -1)])
def test_a_stop_is_numbered_on_the_side_where_its_bus_halts(keeps_left, side):
    viewport, northbound = Viewport(TOWN.frame, 0, 0, 1, 100, 100, keeps_left), Kerb(*TOWN.frame.centre, 0)
    assert badge_px(viewport, northbound) == pytest.approx((50 + side * BADGE_ASIDE_PX, 50))
