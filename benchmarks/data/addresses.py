"""Draws the lists that the geocoder is scored on, from addresses that come with their publisher's points."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

import pandas as pd

from benchmarks.checks.score_geocoding import NEAR_TRUTH, named_streets, names_near, points
from benchmarks.data.downloads import Downloads, NotAvailable
from benchmarks.data.source import Way

PUBLISHED = "published-addresses.csv"
COLUMNS = ["address", "lat", "lon"]
SAMPLE, SEED = 1_500, 1
KINDS_OF_STREET = {"rua", "avenida", "alameda", "travessa", "estrada", "praca", "das", "dos"}


def _words(text: str) -> set[str]:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return set(re.findall(r"[a-z]{3,}", plain)) - KINDS_OF_STREET


def sample(rows: pd.DataFrame, streets_file: Path) -> pd.DataFrame:
    """Draw rows whose point can be trusted, as a street within 100 m of it shares a word with the address."""
    streets, rows = named_streets(streets_file), rows.dropna().drop_duplicates("address")
    near = names_near(points(rows, "", streets), streets, NEAR_TRUTH)
    trusted = [bool(_words(text) & _words(" ".join(names))) for text, names in zip(rows["address"], near, strict=True)]
    if not any(trusted):
        raise NotAvailable(f"no address is near a street of its name in {streets_file}")
    return rows[trusted].sample(min(SAMPLE, sum(trusted)), random_state=SEED)


def _as_list(rows: pd.DataFrame) -> bytes:
    return _as_csv(rows.rename(columns={"lat": "true_lat", "lon": "true_lon"}))


def _as_csv(rows: pd.DataFrame) -> bytes:
    return rows.to_csv(index=False, lineterminator="\n").encode()


def from_published(streets: str) -> Way:
    """Give the way to a city's list from the one that the user has saved beside it; `streets` names its map."""

    def way(file: str, downloads: Downloads) -> bytes:
        city = PurePosixPath(file).parent
        path = downloads.made(f"{city}/{PUBLISHED}")
        try:
            rows = pd.read_csv(path, usecols=COLUMNS, dtype={"address": str, "lat": float, "lon": float})
        except ValueError as error:
            raise NotAvailable(f"{path} cannot be read: {error}") from error
        return _as_list(sample(rows[COLUMNS], downloads.made(f"{city}/{streets}")))

    return way


def from_register(file: str, houses: Sequence[tuple[str, float, float]], streets: Path) -> bytes:
    """Split a register's numbered houses into addresses.csv and address-points.csv, and give the one that is named."""
    rows = pd.DataFrame(houses, columns=COLUMNS).drop_duplicates("address")
    rows = rows[rows["address"].str.contains(r", [1-9]\d*$")]
    drawn = sample(rows, streets)
    return _as_list(drawn) if file.endswith("addresses.csv") else _as_csv(rows.drop(drawn.index))
