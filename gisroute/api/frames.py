"""Between data frames and the rest of gisroute."""

import os
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import geopandas as gpd
import pandas as pd
import shapely

from gisroute.geo.places import LonLat

FilePath = str | os.PathLike[str]


@contextmanager
def as_file(table: FilePath | pd.DataFrame, name: str) -> Iterator[Path]:
    """Give a path for a table. A data frame is written to a file, so that it follows the same rules as one."""
    if isinstance(table, str | os.PathLike):
        yield Path(table)
        return
    if isinstance(table, gpd.GeoDataFrame):
        points = table.geometry.to_crs(4326) if table.crs else table.geometry
        table = pd.DataFrame(table.drop(columns=points.name)).assign(lat=points.y, lon=points.x)
    with tempfile.TemporaryDirectory() as folder:
        table.to_csv(Path(folder, name), index=False, encoding="utf-8-sig")
        yield Path(folder, name)


def warn_of_problems(messages: Sequence[str]) -> None:
    """Give one warning with all that was wrong in a table, if anything was."""
    if messages:
        warnings.warn("\n".join(messages), stacklevel=3)


def geo_frame(rows: Sequence[Sequence[Any]], columns: Sequence[str]) -> gpd.GeoDataFrame:
    """Make a frame in WGS84 from rows that each end with their geometry: a shape, a place or None."""
    shapes = [shapely.Point(row[-1]) if isinstance(row[-1], LonLat) else row[-1] for row in rows]
    return gpd.GeoDataFrame(pd.DataFrame([row[:-1] for row in rows], columns=list(columns)), geometry=shapes, crs=4326)
