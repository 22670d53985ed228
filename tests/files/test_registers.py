import gzip
import json
import zipfile

import geopandas as gpd
import pytest

from gisroute.base.errors import CancelledError, InputError
from gisroute.base.progress import Progress
from gisroute.files.address_points import load_address_points
from gisroute.files.registers import houses
from gisroute.geo.geocoding.geocoder import Geocoder
from gisroute.geo.streets import AddressPoint
from tests.towns import CORNER, TOWN, at

LON, LAT = (round(degrees, 6) for degrees in at(300, 815))
CNEFE = (
    "COD_MUNICIPIO;CEP;DSC_LOCALIDADE;NOM_TIPO_SEGLOGR;NOM_TITULO_SEGLOGR;NOM_SEGLOGR;NUM_ENDERECO;DSC_MODIFICADOR;"
    "LATITUDE;LONGITUDE;NV_GEO_COORD;DSC_ESTABELECIMENTO\n"
)


def cnefe_row(number, modifier="", level=1, lon=LON, shop=""):
    return f"3552403;13170001;CENTRO;RUA;DOUTOR;JOÃO;{number};{modifier};{LAT};{lon};{level};{shop}\n"


def zipped(path, **members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(f"{name}.csv", content)
    return path


def loaded(path, progress=None):
    return load_address_points([path], TOWN, progress).records


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
def test_the_cnefe_gives_one_point_for_each_house_on_the_map(tmp_path, encoding):
    unusable = [
        cnefe_row(0, "SN"),
        cnefe_row(7, "KM"),
        cnefe_row(9, level=6),
        cnefe_row(11, lon=-40),
        cnefe_row(3, lon=""),
    ]
    text = "".join([CNEFE, cnefe_row(12, shop='"BAR DO ZE'), cnefe_row(12), *unusable, cnefe_row(14)])
    points = loaded(zipped(tmp_path / "town.zip", **{"3552403_NOVA_ODESSA": text.encode(encoding)}))
    assert points == [
        AddressPoint("RUA DOUTOR JOÃO", n, LON, LAT, "CENTRO", "13170001", "Nova Odessa") for n in ("12", "14")
    ]


def test_a_number_with_a_no_break_space_and_a_name_with_one_windows_letter_are_read(tmp_path):
    text = (CNEFE + cnefe_row("1\xa0763")).encode().replace(b"DOUTOR", b"JOS\xc9")
    assert loaded(zipped(tmp_path / "town.zip", town=text))[0][:2] == ("RUA JOSÉ JOÃO", "1763")


def test_the_ban_is_read_by_its_degrees_and_not_its_lambert_metres(tmp_path):
    rows = "".join(f"a;{n};bis;Rue de l'Été;01400;01001;Évian;848468.4;6562311.2;{LON};{LAT}\n" for n in (12, 99999))
    text = f"id;numero;rep;nom_voie;code_postal;code_insee;nom_commune;x;y;lon;lat\n{rows}"
    (tmp_path / "adresses-01.csv.gz").write_bytes(gzip.compress(text.encode()))
    assert loaded(tmp_path / "adresses-01.csv.gz") == [
        AddressPoint("Rue de l'Été", "12", LON, LAT, "", "01400", "Évian")
    ]


def test_openaddresses_is_read_as_csv_and_as_a_feature_a_line(tmp_path):
    fields = {"number": "12A", "street": "Élm St", "city": "Vale", "district": "County", "postcode": "9", "hash": "f"}
    feature = {"type": "Feature", "properties": fields, "geometry": {"type": "Point", "coordinates": [LON, LAT]}}
    lines = "\n".join(map(json.dumps, (feature, feature | {"geometry": None})))
    (tmp_path / "source.geojson.gz").write_bytes(gzip.compress(lines.encode()))
    (tmp_path / "city.csv").write_text(
        f"LON,LAT,{','.join(fields).upper()}\n{LON},{LAT},{','.join(fields.values())}", "utf-8"
    )
    for name in ("source.geojson.gz", "city.csv"):
        assert loaded(tmp_path / name) == [AddressPoint("Élm St", "12", LON, LAT, "", "9", "Vale")]


@pytest.mark.parametrize(
    "fields", [{"NM_LOGR": "Rua Elm", "NUMERO": 12.0}, {"dsc": "Rua Elm", "nu_pred": 12}, {"onde": "Rua Elm, 12"}]
)
@pytest.mark.parametrize("suffix", ["gpkg", "geojson"])
def test_a_projected_layer_is_read_by_its_fields_names_or_values(tmp_path, fields, suffix):
    layer = gpd.GeoDataFrame([fields], geometry=gpd.points_from_xy([LON], [LAT]), crs=4326).to_crs(31983)
    layer.to_file(tmp_path / f"lots.{suffix}")
    [point] = loaded(tmp_path / f"lots.{suffix}")
    assert (point[:2], point[2:4]) == (("Rua Elm", "12"), pytest.approx((LON, LAT), abs=2e-6))


@pytest.mark.parametrize("number", ["1201", "1 201", "1.201", "1,201", "00001201", "1201.0"])
def test_a_house_number_is_read_however_it_is_grouped(tmp_path, number):
    assert [point.number for point in loaded(zipped(tmp_path / "town.zip", a=CNEFE + cnefe_row(number)))] == ["1201"]


def test_a_thinned_register_still_places_every_number(tmp_path, monkeypatch):
    monkeypatch.setattr(houses, "MAX_HOUSES", 40)
    rows = "".join("{},{},Elm Street,{}\n".format(*at(number, 810), number) for number in range(2, 1000, 2))
    points = loaded(zipped(tmp_path / "town.zip", town=f"lon,lat,street,number\n{rows}"))
    assert 10 < len(points) <= 40
    for number in (2, 444, 998):
        place = Geocoder(TOWN, points).geocode(f"{number} Elm Street").place
        assert CORNER.to_xy(place.point)[0] == pytest.approx(number, abs=5)


def test_files_that_cannot_serve_are_refused_with_the_cause(tmp_path):
    whole = gzip.compress((CNEFE + "".join(map(cnefe_row, range(1, 9000)))).encode())
    (tmp_path / "cut.csv.gz").write_bytes(whole[: len(whole) // 2])
    for path, cause in (
        (tmp_path / "cut.csv.gz", "cut off"),
        (tmp_path / "missing.zip", "does not exist"),
        (zipped(tmp_path / "far.zip", a=CNEFE + cnefe_row(1, lon=-40)), "lies on the map"),
        (zipped(tmp_path / "odd.zip", a=CNEFE + cnefe_row(1, lon="47W?")), "coordinates in degrees"),
        (zipped(tmp_path / "bare.zip", a="LATITUDE;LONGITUDE\n1;2\n"), "no columns"),
        (zipped(tmp_path / "endless.zip", a=CNEFE + "0" * 5_000_000), "damaged"),
    ):
        with pytest.raises(InputError, match=cause):
            loaded(path)


def test_reading_reports_progress_and_stops_on_a_cancel(tmp_path):
    progress = Progress(lambda *_: progress.cancel())
    with pytest.raises(CancelledError):
        loaded(zipped(tmp_path / "town.zip", a=CNEFE + cnefe_row(1) * 30_000), progress)
