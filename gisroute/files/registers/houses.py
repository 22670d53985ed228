"""Keeps, of a register's rows, one point for each house on the map, and fewer where there are too many to store."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.files.registers.batches import readable
from gisroute.geo.geocoding.addresses import Address, house_at, house_number
from gisroute.geo.places import LonLat
from gisroute.geo.streets import AddressPoint, Streets

MAX_HOUSES = 400_000
MOST_HELD = 3_000_000
MARGIN_DEGREES = 0.01  # about a kilometre round the map
SAME_HOUSE_DEGREES = 0.005  # rows with one street and number in a square of this side are flats of one house
FIRST_SPACING_DEGREES = 0.0003
NO_HOUSE = 99_999  # the BAN's number for a place that has none
TEXTS = ("street", "district", "postcode", "town")


class HouseGatherer:
    """Takes batches of rows, and holds the houses among them as numbers, so that millions fit in memory."""

    def __init__(self, streets: Streets) -> None:
        self._low = streets.points.min(axis=0) - MARGIN_DEGREES
        self._high = streets.points.max(axis=0) + MARGIN_DEGREES
        self._codes: dict[str, int] = {"": 0}
        self._held: list[pd.DataFrame] = []
        self.rows = self.on_map = self.placeless = 0
        self.thinned = False

    def add(self, batch: pd.DataFrame) -> None:
        """Take rows whose columns are named after the parts of an address."""
        self.rows += len(batch)
        places = np.column_stack([_degrees(batch["lon"]), _degrees(batch["lat"])])
        inside = ((self._low <= places) & (places <= self._high)).all(axis=1)
        self.placeless += int((~np.isfinite(places)).any(axis=1).sum())
        self.on_map += int(inside.sum())
        if "level" in batch:
            inside &= ~batch["level"].isin(("5", "6")).to_numpy()
        if "modifier" in batch:
            inside &= ~batch["modifier"].isin(("KM", "SN")).to_numpy()
        batch = _with_street_and_number(batch[inside].fillna(""))
        houses = pd.DataFrame({part: self._coded(batch[part]) if part in batch else 0 for part in TEXTS})
        houses["number"] = _mapped(batch["number"], lambda text: house_number(readable(text)) or 0)
        houses[["lon", "lat"]] = places[inside]
        self._held.append(_one_each(houses[(houses["street"] > 0) & houses["number"].between(1, NO_HOUSE - 1)]))
        if sum(map(len, self._held)) > MOST_HELD:
            self._held = [self._within(MOST_HELD // 2)]

    def points(self) -> list[AddressPoint]:
        """Give the houses gathered so far, at most `MAX_HOUSES` of them."""
        if not self._held:
            return []
        houses, texts = self._within(MAX_HOUSES), np.array(list(self._codes), object)
        street, district, postcode, town = (texts[houses[part]] for part in TEXTS)
        numbers = np.array([str(number) for number in range(NO_HOUSE)], object)[houses["number"]]
        lon, lat = (houses[part].round(6).tolist() for part in ("lon", "lat"))
        return list(map(AddressPoint, street, numbers, lon, lat, district, postcode, town))

    def _coded(self, texts: "pd.Series[Any]") -> IntArray:
        return _mapped(texts, lambda text: self._codes.setdefault(" ".join(readable(text).split()), len(self._codes)))

    def _within(self, most: int) -> pd.DataFrame:
        """Keep houses so far apart on each side of each street as to leave at most `most`, with each street's last."""
        houses = _one_each(pd.concat(self._held)).sort_values("number", kind="stable")
        spacing = FIRST_SPACING_DEGREES
        while len(houses) > most and spacing < SAME_HOUSE_DEGREES:
            sides = _squares(houses, spacing).assign(side=houses["number"] % 2)
            houses = houses[~sides.duplicated().to_numpy() | ~_squares(houses, 0.05).duplicated(keep="last").to_numpy()]
            spacing *= 1.4
            self.thinned = True
        return houses.iloc[:: 1 + (len(houses) - 1) // most] if len(houses) else houses


def _with_street_and_number(batch: pd.DataFrame) -> pd.DataFrame:
    if "street" in batch and "number" in batch:
        parts = [batch[part].tolist() for part in ("kind", "title", "street") if part in batch]
        names = [" ".join(words) if words[-1] else "" for words in zip(*parts, strict=True)]
        return batch.assign(street=pd.Series(names, batch.index, object))
    found = [house_at(Address(readable(text)), LonLat(0, 0)) or ("", "") for text in batch["address"]]
    return batch.assign(street=[house[0] for house in found], number=[house[1] for house in found])


def _mapped(texts: "pd.Series[Any]", value_of: Callable[[str], int]) -> IntArray:
    positions, distinct = pd.factorize(texts)
    values: IntArray = np.array([value_of(text) for text in distinct], np.int32)[positions]
    return values


def _degrees(cells: "pd.Series[Any]") -> FloatArray:
    try:
        return np.asarray(cells.to_numpy(), np.float64)
    except ValueError:
        return np.asarray(pd.to_numeric(cells.str.replace(",", "."), errors="coerce"), np.float64)


def _squares(houses: pd.DataFrame, degrees: float) -> pd.DataFrame:
    return (houses[["lon", "lat"]] // degrees).astype(np.int32).assign(street=houses["street"].to_numpy())


def _one_each(houses: pd.DataFrame) -> pd.DataFrame:
    flats = _squares(houses, SAME_HOUSE_DEGREES).assign(number=houses["number"].to_numpy())
    return houses[~flats.duplicated().to_numpy()].reset_index(drop=True)
