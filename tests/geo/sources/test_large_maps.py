"""A large map is read in another process, with the same outcome."""

import numpy as np
import pytest
import shapely

from gisroute.base.errors import CancelledError
from gisroute.base.progress import Progress
from gisroute.geo import streets as street_map
from gisroute.geo.sources import reader
from gisroute.geo.sources.layers import CoordinateSystemError
from gisroute.geo.sources.options import MapOptions
from tests.map_files import long_streets, write_layer
from tests.towns import grid_town


@pytest.fixture
def mapinfo(tmp_path):
    return write_layer(tmp_path / "vias [1].tab", long_streets(2), crs="EPSG:31983", NOME=list("ABCD"))


def count_as_large(monkeypatch, path):
    """The main file is small, and only its side files take the map past the limit."""
    monkeypatch.setattr(reader, "LARGE_BYTES", path.stat().st_size + 1)
    monkeypatch.setattr(reader, "list_layers", lambda *_: pytest.fail("it was read in this process"))


def test_the_map_and_its_survey_are_the_same(mapinfo, monkeypatch):
    here, survey = reader.read_streets(mapinfo), reader.survey_map(mapinfo)
    count_as_large(monkeypatch, mapinfo)
    apart = reader.read_streets(mapinfo)
    assert (apart.names, apart.frame.centre) == (here.names, here.frame.centre)
    assert np.array_equal(apart.use, here.use) and shapely.equals_exact(apart.lines, here.lines).all()
    assert reader.survey_map(mapinfo) == survey


def test_an_error_keeps_its_kind(mapinfo, monkeypatch):
    count_as_large(monkeypatch, mapinfo)
    with pytest.raises(CoordinateSystemError):
        reader.read_streets(mapinfo, MapOptions(crs="nonsense"))


def test_reading_can_be_cancelled(mapinfo, monkeypatch):
    count_as_large(monkeypatch, mapinfo)
    progress = Progress(lambda *_: progress.cancel())
    with pytest.raises(CancelledError):
        reader.read_streets(mapinfo, progress=progress)


def test_lines_made_in_batches_follow_their_segments(monkeypatch):
    monkeypatch.setattr(street_map, "LINES_AT_ONCE", 7)
    town = grid_town()
    assert np.array_equal([line.coords for line in town.lines], town.xy.reshape(-1, 2, 2))
