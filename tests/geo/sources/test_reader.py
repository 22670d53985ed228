import gzip
import shutil
import zipfile

import numpy as np
import pytest
import shapely

from gisroute.base.errors import CancelledError, InputError
from gisroute.base.progress import Progress
from gisroute.geo.sources import formats
from gisroute.geo.sources.layers import Shape, read_layer
from gisroute.geo.sources.options import MapOptions, Role
from gisroute.geo.sources.reader import read_streets, survey_map
from gisroute.geo.streets import LandKind, NodeUse, RoadClass, Size, Use
from tests.geo.osm.test_reader import NODES, document, street
from tests.map_files import long_streets, write_layer
from tests.overpass_mock import MAP
from tests.towns import CORNER, at

UTM = "EPSG:31983"
NAMES = ["Rua São João", "Avenida Brasil", "Rua Três", "Rua Ipê"]
APART = [[(0, y), (200, y)] for y in (0, 100, 200, 300)]


def square(path, **options):
    return write_layer(path, long_streets(2), NOME_LOGR=NAMES, **options)


def ways(streets):
    signs = {0: "x", Use.DRIVE_FORWARD: ">", Use.DRIVE_BACKWARD: "<"}
    return "".join(signs.get(use & (Use.DRIVE_FORWARD | Use.DRIVE_BACKWARD), "=") for use in streets.use.tolist())


@pytest.mark.parametrize("suffix", [".shp", ".gpkg", ".geojson", ".tab", ".mif"])
def test_every_format_gives_the_same_map_from_a_projected_system(tmp_path, suffix):
    encoding = "cp1252" if suffix in (".tab", ".mif") else None
    (folder := tmp_path / "plain").mkdir()
    square(folder / f"vias{suffix}", crs=UTM, encoding=encoding)
    streets = read_streets(folder.rename(tmp_path / "São Paulo #1!") / f"vias{suffix}")
    assert streets.names == NAMES
    assert len(streets.node_use) == 4
    assert CORNER.to_xy(streets.points[:2]) == pytest.approx(np.array([(0, 0), (200, 0)]), abs=0.1)
    assert streets.road_class[:2].tolist() == [RoadClass.RESIDENTIAL, RoadClass.SECONDARY]


def test_the_streets_are_found_among_other_layers_in_a_folder_of_a_zip_file(tmp_path):
    (folder := tmp_path / "data" / "city").mkdir(parents=True)
    square(folder / "logradouros.shp")
    write_layer(folder / "contours.shp", long_streets(5), HEIGHT=list(range(10)))
    path = shutil.make_archive(tmp_path / "city", "zip", tmp_path / "data")
    assert read_streets(path).names == NAMES
    assert len(read_streets(path, MapOptions(layer="contours"))) == 40


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_shapefile_that_names_no_encoding_keeps_its_accents(tmp_path, encoding):
    path = square(tmp_path / "vias.shp", encoding=encoding)
    path.with_suffix(".cpg").unlink(missing_ok=True)
    assert read_streets(path).names == NAMES


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_geojson_may_be_in_any_usual_encoding(tmp_path, encoding):
    path = square(tmp_path / "vias.geojson")
    path.write_text(path.read_text("utf-8"), encoding)
    assert read_streets(path).names == NAMES


def test_openstreetmap_files_are_recognised_by_content(tmp_path):
    (path := tmp_path / "export.gz").write_bytes(gzip.compress(MAP.encode()))
    assert set(read_streets(path).names) == {"Rua São João"}


def test_a_missing_coordinate_system_is_asked_for(tmp_path):
    path = square(tmp_path / "vias.shp", crs=UTM)
    path.with_suffix(".prj").unlink()
    with pytest.raises(InputError, match="coordinate system"):
        read_streets(path)
    assert read_streets(path, MapOptions(crs=UTM)).points[0] == pytest.approx(at(0, 0))


def test_fields_are_guessed_and_can_be_corrected(tmp_path):
    fields = {"TIPO": ["RUA"] * 4, "NOME": ["A", "B", "C", "SEM NOME"], "OLD": list("wxyz"), "CEP": ["01000"] * 4}
    path = write_layer(tmp_path / "vias.gpkg", APART, SENTIDO=["FT", "TF", "B", "N"], **fields)
    assert survey_map(path).fields[Role.DIRECTION] == "SENTIDO"
    streets = read_streets(path)
    assert (streets.names, ways(streets), streets.postcodes[0]) == (["RUA A", "RUA B", "RUA C", ""], "><=x", "01000")
    streets = read_streets(path, MapOptions(fields={Role.NAME: "old", Role.STREET_TYPE: "", Role.DIRECTION: ""}))
    assert (streets.names, ways(streets)) == (list("wxyz"), "====")
    with pytest.raises(InputError, match="Its fields are: SENTIDO, TIPO"):
        read_streets(path, MapOptions(fields={Role.NAME: "street"}))


@pytest.mark.parametrize(
    ("values", "expected"),
    [(["S", "N", "", "Não"], ">==="), ([1, 0, -1, 0], ">=<="), (["Mão única", "dupla"] * 2, ">=>=")],
)
def test_usual_direction_values_are_understood(tmp_path, values, expected):
    assert ways(read_streets(write_layer(tmp_path / "vias.gpkg", APART, oneway=values))) == expected


def test_unknown_direction_values_are_named_and_can_be_explained(tmp_path):
    path = write_layer(tmp_path / "vias.gpkg", APART, flow=["up", "down", "", "up"])
    with pytest.raises(InputError, match="up, down"):
        read_streets(path, MapOptions(fields={Role.DIRECTION: "flow"}))
    assert ways(read_streets(path, MapOptions(forward_values=("up",), backward_values=("down",)))) == "><=>"


@pytest.mark.parametrize(("east", "west"), [(90, 270), (0, 180)], ids=["compass", "cad"])
def test_arrows_make_streets_one_way(tmp_path, east, west):
    path = write_layer(tmp_path / "vias.gpkg", APART, name=NAMES)
    points = [(50, 2), (50, 98), (50, 201), (150, 199)]
    arrows = write_layer(tmp_path / "setas.shp", points, crs=UTM, ANGULO=[east, west + 8, east, west])
    assert ways(read_streets(path, MapOptions(arrows=arrows))) == "><=="


def test_rivers_and_rails_are_not_streets_and_paths_are_not_for_buses(tmp_path):
    path = write_layer(tmp_path / "edges.shp", APART, MTFCC=["S1400", "H3010", "R1011", "S1710"])
    assert ways(read_streets(path)) == "=x"


def test_nobody_boards_on_a_bridge_and_it_does_not_join_the_road_below(tmp_path):
    lines = [[(0, 0), (200, 0)], [(100, -100), (100, 100)]]
    streets = read_streets(write_layer(tmp_path / "vias.gpkg", lines, nivel=[0, 1]))
    assert (streets.use & Use.STOP > 0).tolist() == [True, False]


def test_house_ranges_are_shared_among_the_pieces_of_a_street(tmp_path):
    lines = [[(0, 0), (400, 0)], [(100, 0), (100, 100)]]
    ranges = {"LFROMADD": [1, 0], "LTOADD": [401, 0], "RFROMADD": [402, 0], "RTOADD": [2, 0]}
    streets = read_streets(write_layer(tmp_path / "edges.shp", lines, **ranges))
    assert streets.house_ranges == {0: (1, 101, 402, 302), 1: (101, 401, 302, 2)}


@pytest.mark.parametrize("suffix", [".shp", ".gpkg", ".geojson", ".zip", ".tab", ".mif"])
def test_a_cut_off_file_is_refused_by_name(tmp_path, suffix):
    if suffix == ".zip":
        with zipfile.ZipFile(path := tmp_path / "vias.zip", "w") as archive:
            archive.write(square(tmp_path / "inner.geojson"))
    else:
        path = write_layer(tmp_path / f"vias{suffix}", long_streets(9), code=list(range(18)))
    cut = path.with_suffix(".dat") if suffix == ".tab" else path
    cut.write_bytes(cut.read_bytes()[: cut.stat().st_size * 6 // 10])
    with pytest.raises(InputError, match=rf"vias\{suffix} is cut off"):
        read_streets(path)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "does not exist"),
        (b"", "is empty"),
        (b"id,name\n1,Employee 1\n", "is not a street map"),
        (b"<OGRVRTDataSource></OGRVRTDataSource>", "is not a street map"),
        (b'{"type": "FeatureCollection", "features": []}', "holds no lines"),
    ],
)
def test_what_is_no_map_is_refused(tmp_path, content, message):
    if content is not None:
        (tmp_path / "map.geojson").write_bytes(content)
    with pytest.raises(InputError, match=f"map.geojson {message}"):
        read_streets(tmp_path / "map.geojson")


def test_a_street_whose_geometry_is_unreadable_is_not_dropped_in_silence(tmp_path):
    path = square(tmp_path / "vias.geojson")
    path.write_text(path.read_text("utf-8").replace("LineString", "LineStrng", 1), "utf-8")
    with pytest.raises(InputError, match="feature 1"):
        read_streets(path)


def test_a_shapefile_names_the_companion_that_it_lacks(tmp_path):
    square(tmp_path / "vias.shp").with_suffix(".dbf").unlink()
    with pytest.raises(InputError, match=r"needs vias\.dbf"):
        read_streets(tmp_path / "vias.shp")


def test_an_archive_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(formats, "MAX_FILE_BYTES", 10_000)
    (path := tmp_path / "vias.geojson.gz").write_bytes(gzip.compress(bytes(100_000)))
    with pytest.raises(InputError, match="limit"):
        read_streets(path)


def test_reading_can_be_cancelled(tmp_path):
    (progress := Progress()).cancel()
    with pytest.raises(CancelledError):
        read_streets(square(tmp_path / "vias.gpkg"), progress=progress)


def test_polygons_come_with_their_names_and_a_place_inside(tmp_path):
    path = write_layer(tmp_path / "bairros.shp", [shapely.box(0, 0, 200, 200)], crs=UTM, NM_BAIRRO=["Centro"])
    layer = read_layer(path, Shape.POLYGONS)
    assert layer.names == ["Centro"]
    assert layer.places[0] == pytest.approx(at(100, 100), abs=1e-5)
    with pytest.raises(InputError, match="holds no points"):
        read_layer(path, Shape.POINTS)


def test_surface_width_limits_and_access_are_taken_from_the_fields(tmp_path):
    path = write_layer(
        tmp_path / "streets.gpkg",
        APART,
        PAVIMENTO=["Asfalto", "Terra", "Não pavimentada", "Pedra irregular"],
        LARGURA=["7,5", "0", "", "4"],
        ALTURA_MAX=["", "3,2", "", ""],
        ACESSO=["Público", "Público", "Público", "Particular"],
    )
    streets = read_streets(path)
    assert (streets.use & (Use.UNPAVED | Use.ROUGH)).tolist() == [0, Use.UNPAVED, Use.UNPAVED, Use.ROUGH]
    assert (streets.width_m, streets.limits) == ({0: 7.5, 3: 4}, {1: Size(3.2)})
    assert (streets.use & (Use.DRIVE_FORWARD | Use.PRIVATE_FORWARD)).tolist() == [1, 1, 1, Use.PRIVATE_FORWARD]


def test_rivers_and_railways_among_the_lines_become_landforms(tmp_path):
    streets = read_streets(write_layer(tmp_path / "lines.gpkg", APART, CLASSE=["Local", "Rio", "Ferrovia", "Limite"]))
    assert len(streets) == 1 and [each.kind for each in streets.landforms] == [LandKind.WATER, LandKind.RAILWAY]


def test_buses_may_be_let_turn_where_an_openstreetmap_road_ends_though_a_path_goes_on(tmp_path):
    (tmp_path / "town.osm").write_bytes(
        document(*NODES, street(1, 1, 2), street(2, 2, 3), street(3, 3, 6, highway="path"))
    )
    assert not read_streets(tmp_path / "town.osm").node_use.any()
    turning = read_streets(tmp_path / "town.osm", MapOptions(turn_at_dead_ends=True)).node_use
    assert turning.tolist() == [NodeUse.TURNING_PLACE, 0, NodeUse.TURNING_PLACE, 0]
