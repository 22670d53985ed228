"""The script that gets the benchmarks' data, against a server on this machine."""

import csv
import gzip
import io
import json
import tarfile
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pandas as pd
import pytest

from benchmarks.data.__main__ import SOURCES, main
from benchmarks.data.fingerprints import EXPECTED, fingerprint
from gisroute.geo.osm.reader import read_osm

INSTANCE = b"NAME : one\nCAPACITY : 10\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"


class Mirror(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        content = next((content for end, content in self.server.files.items() if self.path.endswith(end)), None)
        self.send_response(404 if content is None else 200)
        self.send_header("Content-Type", "text/html" if content == b"<html>" else "application/octet-stream")
        self.end_headers()
        self.wfile.write(content or b"")

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.files, server.asked = {}, []
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def run(mirror, tmp_path, capsys):
    def ran(*arguments):
        status = main([str(tmp_path), *arguments, "--mirror", f"http://127.0.0.1:{mirror.server_port}"])
        return status, " ".join(capsys.readouterr().out.split())

    return ran


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def tile(kind, features):
    rows = [{"type": "Feature", "geometry": {"type": kind, "coordinates": at}, "properties": of} for at, of in features]
    return json.dumps({"type": "FeatureCollection", "features": rows}).encode()


def values(data):
    with (data / "instances/best_known.csv").open(encoding="utf-8") as file:
        return {row["file"]: (row["best_known"], row["proven"]) for row in csv.DictReader(file)}


def test_every_listed_file_has_one_source():
    files = [file for source in SOURCES for file in source.files]
    assert sorted(files) == sorted(file for file in EXPECTED if "best_known.csv" not in file)


def test_a_check_says_where_things_are_and_touches_nothing(run, mirror, tmp_path):
    status, said = run()
    assert (status, mirror.asked, list(tmp_path.iterdir())) == (1, [], [])
    assert "instances/pollution 18 missing UK10, UK100 and UK200 of PRPLIB, http" in said


def test_building_asks_no_server(run, mirror):
    assert "--fetch would download https://" in run("--build")[1]
    assert mirror.asked == []


def test_a_suite_comes_with_its_values_and_is_downloaded_once(run, mirror, tmp_path):
    mirror.files = {".vrp": INSTANCE, ".sol": b"Route #1: 1\nCost 10\n"}
    status, said = run("cvrp", "--fetch")
    assert (status, len(mirror.asked)) == (0, 22)
    assert "instances/cvrp 11 different" in said
    assert values(tmp_path)["cvrp/X-n101-k25.vrp"] == ("10", "0")
    (tmp_path / "instances/cvrp/X-n101-k25.vrp").unlink()
    assert (run("cvrp", "--fetch")[0], len(mirror.asked)) == (0, 22)


def test_only_proven_optima_are_taken_and_typed_values_stay(run, mirror, tmp_path):
    mirror.files = {
        "Salazar.zip": zipped({"Class3/EEuclideo.50.50.1.tpp": INSTANCE}),
        "EEuclideo.csv": b"Instance,OPT,Sec\nEEuclideo.50.50.1,7,3\nEEuclideo.50.50.2,8,18057\nEEuclideo.50.100.1,9,3",
    }
    typed = "tpp-uncapacitated,tpp,tpp-uncapacitated/EEuclideo.50.100.1.tpp.gz,5,0\n"
    (tmp_path / "instances").mkdir()
    (tmp_path / "instances/best_known.csv").write_text("suite,kind,file,best_known,proven\n" + typed, "utf-8")
    run("tpp-uncapacitated", "--fetch")
    names = [f"tpp-uncapacitated/EEuclideo.50.{size}.tpp.gz" for size in ("50.1", "50.2", "100.1")]
    assert [values(tmp_path)[name] for name in names] == [("7", "1"), ("", "0"), ("5", "0")]
    assert gzip.decompress((tmp_path / "instances" / names[0]).read_bytes()) == INSTANCE


def test_an_archive_from_elsewhere_is_searched_by_name_beside_a_damaged_one(run, mirror, tmp_path):
    (tmp_path / "downloads").mkdir()
    (tmp_path / "downloads/cut.zip").write_bytes(zipped({"C101.txt": INSTANCE})[:40])
    with tarfile.open(tmp_path / "downloads/mine.tgz", "w:gz") as archive:
        member = tarfile.TarInfo("In/c101.txt")
        member.size = len(INSTANCE)
        archive.addfile(member, io.BytesIO(INSTANCE))
    assert "cut.zip is left out" in run("vrptw", "--build")[1]
    assert (tmp_path / "instances/vrptw/C101.txt").read_bytes() == INSTANCE


@pytest.mark.parametrize(("files", "cause"), [({}, "404"), ({".zip": b"<html>"}, "a web page")])
def test_a_failed_download_is_named_and_leaves_nothing(run, mirror, tmp_path, files, cause):
    mirror.files = files
    status, said = run("perquimans", "--fetch")
    assert (status, list(tmp_path.iterdir())) == (1, [])
    assert f"tl_2020_37143_edges.zip answered with {cause}" in said


def test_of_two_copies_the_one_behind_the_figures_is_kept(run, mirror, tmp_path, monkeypatch):
    feed = "cities/porto-alegre/city-buses.gtfs.zip"
    mirror.files = {"poa.zip": zipped({"stops.txt": "old"}), "poa_eptc.zip": zipped({"stops.txt": "right"})}
    monkeypatch.setitem(EXPECTED, feed, fingerprint(feed, mirror.files["poa_eptc.zip"]))
    assert run(feed, "--fetch") == (0, f"{feed} same")


def test_a_fingerprint_sees_numbers_and_not_their_layout():
    retyped = INSTANCE.replace(b"one", b"2").replace(b"3 4", b"3.000\t4").replace(b"\n", b"\r\n")
    assert fingerprint("instances/a.gz", gzip.compress(retyped)) == fingerprint("instances/a", INSTANCE)
    assert fingerprint("instances/a", INSTANCE.replace(b"10", b"11")) != fingerprint("instances/a", INSTANCE)


def test_tiles_become_a_map_whose_streets_meet(run, mirror, tmp_path):
    first = ([[-47.0, -22.0], [-47.001, -22.0]], {"via_name": "RUA UM"})
    second = ([[-47.001, -22.0], [-47.001, -22.001]], {})
    mirror.files = {
        "_6gy.geojson": tile("LineString", [first]),
        "_6gyw.geojson": tile("LineString", [second]),
        ".geojson": tile("LineString", []),
    }
    assert run("campinas/centre-lines.gpkg", "campinas/streets.osm.pbf", "--fetch")[0] == 0
    streets = read_osm(tmp_path / "cities/campinas/streets.osm.pbf")
    assert (list(streets.names), len(set(streets.ends.ravel()))) == (["RUA UM", ""], 3)


def test_a_register_is_split_into_trusted_addresses_and_other_points(run, mirror, tmp_path):
    street = ([[-44.0, -19.0], [-44.01, -19.0]], {"via_name": "Rua SÃO JOSÉ"})
    houses = [([-44.001, -19.0], {"address": text}) for text in ("Rua SAO JOSE, 5", "Rua SAO JOSE, 0", "Rua OUTRA, 7")]
    mirror.files = {"lns_7h2.geojson": tile("LineString", [street]), ".geojson": tile("Point", houses)}
    assert run("contagem", "--fetch")[0] == 0
    listed, points = (pd.read_csv(tmp_path / f"cities/contagem/{name}.csv") for name in ("addresses", "address-points"))
    assert listed.to_dict("records") == [{"address": "Rua SAO JOSE, 5", "true_lat": -19.0, "true_lon": -44.001}]
    assert list(points["address"]) == ["Rua OUTRA, 7"]
