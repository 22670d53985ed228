"""Lists the published suites: where their instances and best known values are, and how to get them.

The studies that are named by their authors are in the bibliography of docs/methods/README.md.
"""

import csv
import gzip
import re
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import NamedTuple

from benchmarks.data.downloads import Downloads
from benchmarks.data.ring_star import ring_star
from benchmarks.data.source import Source, Way, on_github

Value = Callable[[str, Downloads], tuple[str, bool] | None]  # gives an instance's value, and whether it is proven

TPPLIB = "https://jriera.webs.ull.es/TPP.htm"
TPP_MIRROR = "lyandut/MyTravelingPurchaser"
TPP_TIME_LIMIT_S = 18_000  # a run that took this long proved nothing
SCHOOL_BUS = "Hyzokaaa/SBRPGenetic"
PYVRP = "PyVRP/Instances"
BY_HAND = "Put the archives in DATA/downloads, and run this again with --build."
TYPE_IN = "Type them into best_known.csv."


class PublishedSuite(NamedTuple):
    """Holds a suite's source, the kinds that `solve` takes its files as, and the source of its values."""

    source: Source
    kinds: tuple[str, ...]
    values_at: str  # empty if none are published
    value: Value | None = None

    @property
    def name(self) -> str:
        """Its folder under DATA/instances, and its name in best_known.csv."""
        return PurePosixPath(self.source.path).name


def _name(file: str) -> str:
    return PurePosixPath(file).name.removesuffix(".gz")


def _published(url: str = "", rename: Callable[[str], str] = str) -> Way:
    """Find an instance by its published name. `url` is an archive that holds it, or has {name} in it."""

    def way(file: str, downloads: Downloads) -> bytes:
        name = rename(_name(file))
        return _packed(file, downloads.named(name, url.format(name=name)))

    return way


def _packed(file: str, content: bytes) -> bytes:
    return gzip.compress(content, mtime=0) if file.endswith(".gz") else content


def _asymmetric(file: str, downloads: Downloads) -> bytes:
    folder = "InstanceOfTPP/Clase9" if _name(file).startswith("Cap") else "InstanceOfTPP/Clase6"
    url = on_github(TPP_MIRROR, "e982fcf223b4fbdd1dd9f4bc599b921afd716e0a", f"{folder}/{{name}}")
    return _published(url)(file, downloads)


def _row_of(file: str, downloads: Downloads, url: str, column: str) -> dict[str, str] | None:
    rows = csv.DictReader(downloads.get(url).decode("utf-8-sig").splitlines())
    return next((row for row in rows if row[column] == PurePosixPath(_name(file)).stem), None)


def _tpp_optimum(url: str) -> Value:
    def value(file: str, downloads: Downloads) -> tuple[str, bool] | None:
        row = _row_of(file, downloads, url, "Instance")
        return (row["OPT"], True) if row and float(row["Sec"]) < TPP_TIME_LIMIT_S else None

    return value


def _school_bus_value(file: str, downloads: Downloads) -> tuple[str, bool] | None:
    url = on_github(SCHOOL_BUS, "00a82ad87d0e7eb764b1a806f0cfa81daeccf2c9", "data/instances/best_known.csv")
    row = _row_of(file, downloads, url, "instance")
    return (row["best_known"], row["optimal"] == "True") if row else None


def _solution_cost(folder: str) -> Value:
    def value(file: str, downloads: Downloads) -> tuple[str, bool] | None:
        solution = downloads.get(on_github(PYVRP, "HEAD", f"{folder}/{PurePosixPath(file).stem}.sol"))
        cost = re.search(r"^Cost:?\s+([\d.]+)", solution.decode(), re.MULTILINE)
        return (cost[1], False) if cost else None

    return value


def _suite(
    name: str, kinds: str, where: str, way: Way, values_at: str = "", value: Value | None = None
) -> PublishedSuite:
    return PublishedSuite(Source(f"instances/{name}", where, (way,)), tuple(kinds.split()), values_at, value)


SUITES = [
    _suite(
        "tpp-uncapacitated",
        "tpp",
        f"Class 3 of Riera-Ledesma's TPPLIB, {TPPLIB}.",
        _published("https://jriera.webs.ull.es/TPPLIB/SymmetricEuclideanLaporteRieraSalazar.zip"),
        "TPPLIB's proven optima, as Baseline_EEuclideo.csv in github.com/JiaenSuen/PANCAKE. The unproven values are in "
        f"Table 3.4 of the UNICAMP dissertation. {TYPE_IN}",
        _tpp_optimum(
            on_github(
                "JiaenSuen/PANCAKE",
                "7b7e3e42e2c155ac18a86a9270d40286c1d74eca",
                "Research/01_TPP_Benchmark/official_data/EEuclideo/Baseline_EEuclideo.csv",
            )
        ),
    ),
    _suite(
        "tpp-capacitated",
        "tpp",
        f"The CapEuclideo files of TPPLIB, {TPPLIB}. {BY_HAND}",
        _published(),
        f"TPPLIB's proven optima, as Deploy/Instance/Baseline_CapEuclideo.csv in github.com/{TPP_MIRROR}.",
        _tpp_optimum(
            on_github(
                TPP_MIRROR, "b3c2e02a24d3dabb44d19163ffc9260a3daf81e0", "Deploy/Instance/Baseline_CapEuclideo.csv"
            )
        ),
    ),
    _suite("tpp-asymmetric", "tpp", f"TPPLIB's AsimSingh files, by way of github.com/{TPP_MIRROR}.", _asymmetric),
    _suite(
        "ring-star",
        "cmtpp",
        "Built from TSPLIB's eil51, eil76 and eil101, by the rule in benchmarks/data/ring_star.py.",
        lambda file, downloads: _packed(file, ring_star(_name(file), downloads)),
        f"The least of each row in Tables 4.1 and 4.2 of the UNICAMP dissertation. {TYPE_IN}",
    ),
    _suite(
        "school-bus",
        "sbrp",
        f"The instances of Schittekat et al., by way of data/instances/real in github.com/{SCHOOL_BUS}.",
        _published(on_github(SCHOOL_BUS, "39862096dbd63a9bf3ce2c61d83db865879feecd", "data/instances/real/{name}")),
        f"data/instances/best_known.csv in github.com/{SCHOOL_BUS}.",
        _school_bus_value,
    ),
    _suite(
        "cvrp",
        "cvrp",
        f"CVRPLIB's X instances, by Uchoa et al., by way of the folder CVRP of github.com/{PYVRP}.",
        _published(on_github(PYVRP, "1d282cafd2556908d75feebe1b72b89abd86a537", "CVRP/{name}")),
        f"The .sol files in the folder CVRP of github.com/{PYVRP}, which may have improved since.",
        _solution_cost("CVRP"),
    ),
    _suite(
        "vrptw",
        "vrptw",
        "Solomon's instances of 100 customers, https://www.sintef.no/projectweb/top/vrptw/100-customers/.",
        _published("https://www.sintef.no/globalassets/project/top/vrptw/solomon/solomon-100.zip"),
        f"Kramer's Tables 5.4 to 5.6, for least distance. SINTEF's are for fewest vehicles, and do not fit. {TYPE_IN}",
    ),
    _suite(
        "mixed-fleet",
        "hfvrp",
        f"The instances of Pessoa et al., as converted in the folder HFVRP of github.com/{PYVRP}.",
        _published(on_github(PYVRP, "d0d14fe3fc266e08b6014a4792a3af14e12db19c", "HFVRP/{name}")),
        f"The .sol files in the folder HFVRP of github.com/{PYVRP}, which may have improved since.",
        _solution_cost("HFVRP"),
    ),
    _suite(
        "vrpspd",
        "vrpspd",
        "The instances of Dethloff, Salhi and Nagy, and Montané and Galvão, in VRPSPD.tgz of LKH-3's benchmarks.",
        _published("http://webhotel4.ruc.dk/~keld/research/LKH-3/BENCHMARKS/VRPSPD.tgz"),
        "Silva's Tables 5.13 to 5.15, with Dethloff's values times 10,000. Some of the values behind the published "
        f"figures differ from hers, and their source was not recorded. {TYPE_IN}",
    ),
    _suite(
        "pollution",
        "prp",
        f"UK10, UK100 and UK200 of PRPLIB, http://www.apollo.management.soton.ac.uk/prplib.htm. {BY_HAND}",
        _published(),
        f"The least of each row in Kramer's Table 5.1. {TYPE_IN}",
    ),
    _suite(
        "load-dependent",
        "fcvrp emvrp",
        "The instances of Christofides et al., as CMT1.vrp and so on in github.com/Chaplin962/cvrp.",
        _published(
            on_github("Chaplin962/cvrp", "5f114d26f6d4959d81daf44ace166b498201852d", "Instances/CVRP/{name}"),
            lambda name: f"CMT{name[1:]}",
        ),
        f"The best solutions in Kramer's Tables 5.7 (fcvrp) and 5.8 (emvrp). {TYPE_IN}",
    ),
    _suite(
        "clustered",
        "ctsp",
        "The instances of Mestria, Ochi and Martins (http://labic.ic.uff.br/Instance/index.php), in the edition for "
        "clustered trees: .clt files headed TYPE: CLUSTERED_TREE. Where that edition is published was not recorded. "
        + BY_HAND,
        _published(),
        "Table 1 of Mestria, Ochi and Martins has the optima. For the rest, divide the lower bound in Table 2 by one "
        "less the best gap in Table 3, and take off their penalty: ten times the longest distance, for each cluster. "
        + TYPE_IN,
    ),
    _suite(
        "obnoxious",
        "opm",
        "The instances of Belotti et al., in OpM_LIB_2016.zip at https://grafo.etsii.urjc.es/optsicom/opm.html.",
        _published(
            "http://grafo-services.etsii.urjc.es/optsicom/opm/opm-files/OpM_LIB_2016.zip",
            lambda name: name.replace("-", ".txt.table."),
        ),
        f"The greatest of each instance in Lancuna's Tables 5.2 to 5.8. {TYPE_IN}",
    ),
]
