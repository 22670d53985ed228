import csv
import json

from gisroute.cli.main import main
from tests.towns import TOWN


def geocoded(folder, text, *flags):
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "LineString", "coordinates": ends}}
        for name, ends in zip(TOWN.names, TOWN.points.reshape(-1, 2, 2).tolist(), strict=True)
    ]
    streets, addresses, out = (folder / name for name in ("town.geojson", "list.csv", "out.csv"))
    streets.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    addresses.write_text(text, "utf-8")
    assert main(["geocode", str(streets), str(addresses), "--out", str(out), *flags]) == 0
    assert out.read_bytes().startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(out.read_text("utf-8-sig").splitlines()))


def test_the_output_has_uncertainties_and_no_formulas(tmp_path):
    rows = geocoded(tmp_path, "address,remark,depth\n10 Elm Street,=1+1,-22.5\nNowhere Road 1,@me,-2+3\n")
    assert [(row["remark"], row["depth"]) for row in rows] == [("'=1+1", "-22.5"), ("'@me", "'-2+3")]
    assert (400 < float(rows[0]["uncertainty_m"]) <= 500, rows[1]["uncertainty_m"]) == (True, "")


def test_a_town_in_doubt_is_named_and_a_flag_settles_it(tmp_path, capsys):
    text = "address,town\n1 Elm Street,Campinas\n1 Fir Street,Campinas\n1 Birch Street,Sumaré\n"
    flags = ([], ["--town-on-map", "sumare"], ["--town-off-map", "Sumaré"])
    assert [geocoded(tmp_path, text, *some)[2]["status"] for some in flags] == ["review", "placed", "not_found"]
    assert capsys.readouterr().err.count("Is Sumaré on the map?") == 1
