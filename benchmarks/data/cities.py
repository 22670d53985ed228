"""Lists the cities' files: where each is published, and how it is built."""

import io
import json
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path, PurePosixPath

import geopandas as gpd
import osmium

from benchmarks.data import addresses
from benchmarks.data.downloads import Downloads, NotAvailable
from benchmarks.data.source import Source, Way, copy_of, on_github

MAKE_EMPLOYEES = Path(__file__).parents[1] / "checks" / "make_employees.py"
EMPLOYEES, SEED = 2_500, 1
R5R = "r-package/inst/extdata/poa"
OTP = "src/test/resources/org/opentripplanner/graph_builder/impl"
OTP_MAP, OTP_FEED = "ede088868f685508fcb824151d82052e723b1cc6", "e3614064aa77fbe6ba31bdaa38360387cbaccb4d"
PRESERV, PRESERV_COMMIT = "digital-guard/preservCutGeo-BR2021", "7432ddcc5bc0551a76ac024013f829712f7d9d06"
# The repository cuts each layer into tiles, which are named by geohash.
TILES = {
    "SP/Campinas/_pk0022.01/via/lns": "6gy 6gyt 6gyt9 6gyw",
    "MG/Contagem/_pk0009.01/via/lns": "7h2",
    "MG/Contagem/_pk0009.01/geoaddress/pts": "7h2 7h2w 7h2wm 7h2ws 7h2wt 7h2wv 7h2wy",
    "SP/SaoPaulo/_pk0033.01/via/lns": "6g 6gy 6gy9 6gyb 6gybc 6gyc 6gyc1 6gyc2 6gyc3 6gyc4 6gyc6 6gyc8 6gyc9 6gycb "
    "6gycc 6gycd 6gyce 6gycf 6gycu 6gycv 6gycw 6gycy 6gyf 6gyf1 6gyf2 6gyf3 6gyf4 6gyf6 6gyf7 6gyf8 6gyf9 6gyfe 6gyfh "
    "6gyfj 6gyfn 6gyfp 6gyfq 6gyfr",
}
CAMPINAS, CONTAGEM, CONTAGEM_POINTS, SAO_PAULO = TILES
OTHER_SAMPLE = "The draw behind the published figures was not recorded, so yours will be another one."
OWN_LIST = (
    f"Save such a list as {addresses.PUBLISHED} beside it, in UTF-8 with the columns address, lat and lon, and run "
    f"this again with --build. {OTHER_SAMPLE}"
)


def features_of(layer: str, downloads: Downloads) -> list[dict]:
    """Read all the tiles of one of a municipality's layers."""
    urls = [on_github(PRESERV, PRESERV_COMMIT, f"data/{layer}_{tile}.geojson") for tile in TILES[layer].split()]
    return [feature for url in urls for feature in json.loads(downloads.get(url))["features"]]


def centre_lines(layer: str) -> Way:
    """Give the way to a GeoPackage of a municipality's streets with their names, zipped if its name says so."""

    def way(file: str, downloads: Downloads) -> bytes:
        streets = gpd.GeoDataFrame.from_features(features_of(layer, downloads), crs=4326)[["via_name", "geometry"]]
        package, zipped = io.BytesIO(), io.BytesIO()
        streets.explode(ignore_index=True).to_file(package, driver="GPKG", layer="streets")
        if not file.endswith(".zip"):
            return package.getvalue()
        with zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(PurePosixPath(file).stem, package.getvalue())
        return zipped.getvalue()

    return way


def lines_as_osm(file: str, downloads: Downloads) -> bytes:
    """Write a city's centre-lines as two-way streets that meet at shared vertices; the named ones are residential."""
    streets = gpd.read_file(downloads.made(f"{PurePosixPath(file).parent}/centre-lines.gpkg"))
    nodes: dict[tuple[float, float], int] = {}
    ways = [[nodes.setdefault(point, len(nodes) + 1) for point in line.coords] for line in streets.geometry]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "streets.osm.pbf")
        with osmium.SimpleWriter(path) as writer:
            for point, node in nodes.items():
                writer.add_node(osmium.osm.mutable.Node(id=node, location=point))
            for way, (refs, name) in enumerate(zip(ways, streets["via_name"].fillna(""), strict=True), 1):
                tags = {"highway": "residential", "name": name} if name else {"highway": "unclassified"}
                writer.add_way(osmium.osm.mutable.Way(id=way, nodes=refs, tags=tags))
        return path.read_bytes()


def invented_employees(file: str, downloads: Downloads) -> bytes:
    """Invent a city's staff on its map."""
    streets = downloads.made(f"{PurePosixPath(file).parent}/streets.osm.pbf")
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "employees.csv")
        command = [sys.executable, MAKE_EMPLOYEES, streets, out, f"--count={EMPLOYEES}", f"--seed={SEED}"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode:
            raise NotAvailable(f"{MAKE_EMPLOYEES.name} failed on {streets}: {done.stderr.strip()[-200:]}")
        return out.read_bytes()


def _contagem(file: str, downloads: Downloads) -> bytes:
    points = [
        (feature["properties"].get("address", ""), *feature["geometry"]["coordinates"][1::-1])
        for feature in features_of(CONTAGEM_POINTS, downloads)
    ]
    return addresses.from_register(file, points, downloads.made("cities/contagem/centre-lines.gpkg"))


def _staff(city: str) -> Source:
    where = f"Invented on the city's map by checks/make_employees.py: {EMPLOYEES:,} people, seed {SEED}."
    return Source(f"cities/{city}/employees.csv", where, (invented_employees,))


def _lines(path: str, layer: str, remark: str = "") -> Source:
    where = f"The municipality's (CC0), joined from the tiles data/{layer}_*.geojson of github.com/{PRESERV}. {remark}"
    return Source(path, where.strip(), (centre_lines(layer),))


CITY_SOURCES = [
    Source(
        "cities/porto-alegre/streets.osm.pbf",
        f"OpenStreetMap (ODbL), as {R5R}/poa_osm.pbf in github.com/ipeaGIT/r5r, or in its fork bstabler/r5r.",
        (
            copy_of(on_github("bstabler/r5r", "04be2930862942bae46743e1e592cde895a98c7c", f"{R5R}/poa_osm.pbf")),
            copy_of(on_github("ipeaGIT/r5r", "HEAD", f"{R5R}/poa_osm.pbf")),
        ),
    ),
    _staff("porto-alegre"),
    Source(
        "cities/porto-alegre/city-buses.gtfs.zip",
        f"EPTC's feed, as {R5R}/poa.zip, later poa_eptc.zip, in github.com/ipeaGIT/r5r.",
        (
            copy_of(on_github("ipeaGIT/r5r", "f559d55fa991f5829be639b81dce665a45d42fa1", f"{R5R}/poa.zip")),
            copy_of(on_github("ipeaGIT/r5r", "HEAD", f"{R5R}/poa_eptc.zip")),
        ),
    ),
    Source(
        "cities/porto-alegre/addresses.csv",
        "Typed addresses with their publisher's points, from the city's open data (DataPoa, now dadosabertos.poa.br), "
        f"such as its traffic accidents. {OWN_LIST}",
        (addresses.from_published("streets.osm.pbf"),),
    ),
    Source(
        "cities/porto-alegre/address-points.csv",
        "Houses with known points, from the city's open data (DataPoa): 4,733 rows of street, number, lat and lon. "
        "Which data set was not recorded. Only one row of the geocoding benchmark needs it.",
        (),
    ),
    Source(
        "cities/milan/streets.osm.pbf",
        f"OpenStreetMap (ODbL), as {OTP}/milan_italy_small.osm.pbf in the history of "
        "github.com/opentripplanner/OpenTripPlanner.",
        tuple(
            copy_of(on_github("opentripplanner/OpenTripPlanner", commit, f"{OTP}/milan_italy_small.osm.pbf"))
            for commit in (OTP_MAP, OTP_FEED)
        ),
    ),
    _staff("milan"),
    Source(
        "cities/milan/city-buses.gtfs.zip",
        f"AMAT's feed, as {OTP}/milano_small_gtfs.zip in the history of github.com/opentripplanner/OpenTripPlanner.",
        (copy_of(on_github("opentripplanner/OpenTripPlanner", OTP_FEED, f"{OTP}/milano_small_gtfs.zip")),),
    ),
    _lines("cities/campinas/centre-lines.gpkg", CAMPINAS, "Four tiles are used, which leave out the centre."),
    Source("cities/campinas/streets.osm.pbf", "Built from centre-lines.gpkg, with no one-ways.", (lines_as_osm,)),
    _staff("campinas"),
    _lines("cities/contagem/centre-lines.gpkg", CONTAGEM),
    *(
        Source(
            f"cities/contagem/{name}",
            f"The municipality's houses (CC0), from data/{CONTAGEM_POINTS}_*.geojson of github.com/{PRESERV}: "
            f"{addresses.SAMPLE:,} are addresses to place, and the rest address points. {OTHER_SAMPLE}",
            (_contagem,),
        )
        for name in ("addresses.csv", "address-points.csv")
    ),
    _lines("cities/sao-paulo/centre-lines.gpkg.zip", SAO_PAULO),
    Source(
        "cities/sao-paulo/addresses.csv",
        "Typed addresses with their publisher's points, from the city's open data. Which data set was not recorded. "
        + OWN_LIST,
        (addresses.from_published("centre-lines.gpkg.zip"),),
    ),
    Source(
        "cities/perquimans/tiger-edges.zip",
        "The US Census's TIGER/Line edges of 2020 for county 37143 (public domain).",
        (copy_of("https://www2.census.gov/geo/tiger/TIGER2020/EDGES/tl_2020_37143_edges.zip"),),
    ),
]
