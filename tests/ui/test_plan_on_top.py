import numpy as np
import pytest
from PySide6.QtGui import QImage

from gisroute.ui import theme
from gisroute.ui.app import settle
from gisroute.ui.map.picture import paint_picture
from gisroute.ui.selection import Kind
from tests.towns import at, two_line_project
from tests.ui.tour import furnished

OTHER_LAYERS = {"corrections", "districts", "district_colours", "empty_runs", "yards", "closures"}


def pixels(view, ids):
    layers = [layer for layer in view.shown_layers() if layer.id in ids]
    image = paint_picture(view.scene, layers, view.viewport, theme.current().map, 1.0).image
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(-1, 4).astype(int)


@pytest.mark.parametrize("span_m", [600, 6_000])
@pytest.mark.parametrize("plan", [{"lines"}, {"chosen_line", "chosen_stops"}], ids=["all", "chosen"])
def test_no_other_layer_covers_the_plan(open_in_window, span_m, plan):
    user = open_in_window(furnished(two_line_project()))
    user.window.docks.show("districts")
    if "chosen_line" in plan:
        user.session.select_one(Kind.LINES, "1")
    user.look_at(at(500 - span_m, 500 - span_m), at(500 + span_m, 500 + span_m))
    settle()
    alone, together = pixels(user.map, plan), pixels(user.map, plan | OTHER_LAYERS)
    colours, counts = np.unique(alone[np.ptp(alone[:, :3], axis=1) > 100], axis=0, return_counts=True)
    solid = (alone == colours[counts.argmax()]).all(axis=1)  # where a line's colour is pure
    assert solid.sum() > 50 and (alone != together).any(axis=1).sum() > 1_000
    assert np.abs(alone[solid] - together[solid]).max() <= 30  # a line lets a little through
