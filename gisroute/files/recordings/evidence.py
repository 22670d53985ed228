"""Reads recorded trips from GPX files and trackers' tables, and timetables from GTFS feeds."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import ParseError
from zoneinfo import ZoneInfo

import numpy as np
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from gisroute.base.errors import InputError
from gisroute.base.formatting import number
from gisroute.base.language import tr, tr_later
from gisroute.base.progress import Progress
from gisroute.files.gtfs_feed import is_gtfs, read_feed
from gisroute.files.recordings.moments import LocalClock
from gisroute.files.tables import places
from gisroute.files.tables.fields import ListField
from gisroute.files.tables.forms import ListForm, Source
from gisroute.files.tracks import feed_track
from gisroute.geo.sources.formats import damaged, require_content
from gisroute.geo.streets import Streets
from gisroute.planning.traffic.learning import Evidence
from gisroute.planning.traffic.trips import Recording, Schedule

MAX_FIXES = 500_000  # in one file
SUFFIXES = {".gpx", ".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".zip"}
FIELDS = (
    ListField(
        "datetime",
        tr_later("Date and time"),
        "timestamp, data hora, data e hora, fecha hora, fecha y hora, data hora gps, data hora posicao, "
        "data hora evento, fix time, gps time, device time, recorded at, datetime utc, timestamp utc, utc, dt",
    ),
    ListField("date", tr_later("Date"), "data, fecha, dia, day, data gps, data posicao"),
    ListField("time", tr_later("Time"), "hora, horario, time utc, hora utc, hora gps, local time"),
    ListField(
        "vehicle",
        tr_later("Vehicle"),
        "vehicle id, veiculo, vehiculo, placa, plate, prefixo, onibus, bus, bus id, device, device id, imei, unit, "
        "unidade, rastreador, tracker, ordem, carro",
    ),
    ListField("trip", tr_later("Trip"), "trip id, viagem, viaje, track, track id, line, linha, linea, route, rota"),
    *places.COORDINATE_FIELDS,
)
Fix = tuple[float, float, float]  # seconds, longitude and latitude


def read_evidence(paths: Iterable[Path], streets: Streets, zone: ZoneInfo, progress: Progress) -> Evidence:
    """Read some files, or folders of them. Times in UTC are brought to `zone`, with a note that says so."""
    evidence, clocks = Evidence(), list[LocalClock]()
    for path in _files(paths):
        progress.report(tr("Reading {file}", file=path.name))
        progress.check()
        if is_gtfs(path):
            feed = read_feed(path, progress, with_shapes=True)
            evidence.notes += feed.notes
            evidence.schedules += [
                Schedule(feed_track(feed, one), np.array(list(one.trips), np.float64), list(one.trips.values()))
                for one in feed.patterns
            ]
        elif _is_xml(path):
            clocks.append(LocalClock(zone))
            evidence.recordings += _gpx_recordings(path, clocks[-1], progress)
        else:
            form = ListForm(FIELDS, partial(_listed_recordings, zone=zone, clocks=clocks), MAX_FIXES)
            reading = form.read(path, streets)
            evidence.recordings += reading.records
            evidence.notes += reading.left_out
    if any(clock.converted for clock in clocks):
        evidence.notes.append(tr("Times in UTC were changed to those of the time zone {zone}.", zone=zone.key))
    unique = {(one.times_s.tobytes(), one.points.tobytes()): one for one in evidence.recordings}
    evidence.recordings = list(unique.values())
    return evidence


def _files(paths: Iterable[Path]) -> Iterator[Path]:
    for path in paths:
        if path.is_dir() and not is_gtfs(path):
            yield from sorted(file for file in path.iterdir() if file.suffix.lower() in SUFFIXES)
        else:
            yield path


def _is_xml(path: Path) -> bool:
    require_content(path)
    with path.open("rb") as file:
        head = file.read(1_000).replace(b"\0", b"").lower()
    return path.suffix.lower() in (".gpx", ".kml") or b"<gpx" in head


def _gpx_recordings(path: Path, clock: LocalClock, progress: Progress) -> list[Recording]:
    tracks, count = [list[Fix]()], 0
    try:
        with path.open("rb") as file:
            for _, element in iterparse(file):
                tag = element.tag.rpartition("}")[2]
                if tag == "trk":
                    tracks.append([])
                elif tag == "trkpt":
                    progress.check()
                    if (count := count + 1) > MAX_FIXES:
                        raise InputError(
                            tr("{file} has more than {limit} points. Split it.", file=path, limit=number(MAX_FIXES))
                        )
                    if (seconds := clock.seconds(element.findtext("{*}time") or "")) is not None:
                        tracks[-1].append((seconds, float(element.get("lon", "nan")), float(element.get("lat", "nan"))))
                    element.clear()
    except (ParseError, DefusedXmlException, ValueError, LookupError, OSError) as error:
        raise damaged(path) from error
    if not (recordings := [one for fixes in tracks if (one := _recording(path.name, fixes))]):
        raise InputError(
            tr("{file} has no GPX track with times. Choose a recorded trip, and not a drawn line.", file=path)
        )
    return recordings


def _listed_recordings(source: Source, *, zone: ZoneInfo, clocks: list[LocalClock]) -> list[Recording]:
    keys = ["datetime"] if source.has("datetime") else [key for key in ("date", "time") if source.has(key)]
    if not keys or not places.has_coordinates(source):
        raise source.lacking(tr('It needs columns "time", "lat" and "lon".'))
    texts = [_moment_text([row.text(key) for key in keys]) for row in source]
    clock = LocalClock(zone, texts, all_utc=any(re.search("utc|gmt", source.title(key), re.I) for key in keys))
    clocks.append(clock)
    locator, fixes = places.Locator(source), defaultdict[str, list[Fix]](list)
    for row, text in zip(source, texts, strict=True):
        if (seconds := clock.seconds(text)) is None:
            row.fault(tr('"{text}" is not a date and a time. Write it like 2027-02-01 07:30:15.', text=text[:60]))
        elif place := locator.place_in(row):
            fixes[row.text("vehicle") or row.text("trip")].append((seconds, *place))
    name = source.table.path.name
    found = [one for key, own in fixes.items() if (one := _recording(f"{name} {key}".strip(), own))]
    if not found and not any(problem.serious for problem in source.problems):
        raise source.refusal(tr("It has no two rows of one vehicle with a time and a place."))
    return found


def _moment_text(cells: list[str]) -> str:
    """Join a date and a time of day. A spreadsheet's date may come with a midnight of its own."""
    if len(cells) == 1 or re.match(r"\d+[-/]", cells[1]):
        return cells[-1]
    return f"{re.split('[ T]', cells[0])[0]} {cells[1]}".strip()


def _recording(name: str, fixes: list[Fix]) -> Recording | None:
    usable = [fix for fix in fixes if abs(fix[1]) <= 180 and abs(fix[2]) <= 90 and math.hypot(*fix[1:]) > 0]
    if len(usable) < 2:
        return None
    newest_first = usable[0][0] > usable[-1][0]
    rows = np.array(sorted(usable[:: -1 if newest_first else 1], key=lambda fix: fix[0]))
    times_s = rows[:, 0]
    if not (times_s % 60).any():  # the seconds were lost, so a minute's fixes are spread over it
        _, first, minute, counts = np.unique(times_s, return_index=True, return_inverse=True, return_counts=True)
        times_s = times_s + 60 * (np.arange(len(rows)) - first[minute]) / counts[minute]
    return Recording(name, rows[:, 1:], times_s)
