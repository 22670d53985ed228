import gzip
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.base.errors import GisrouteError, InfeasibleError, InputError
from gisroute.files.instances import text
from gisroute.files.instances.kinds import solve_instance
from gisroute.files.instances.purchaser import read_purchaser, read_school_bus
from gisroute.optim.control import Budget
from tests.files.instances.samples import CTSP, OPM, SCHOOL_BUS, TPP

SAMPLES = {"tpp": TPP, "ctsp": CTSP, "opm": OPM}
BUDGET = Budget(iterations=50)


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("instances") / "case.txt"

    def write(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.mark.parametrize(("kind", "cost"), [("tpp", 34 + 2 + 5 + 4), ("ctsp", 160), ("opm", 9)])
@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda sample: gzip.compress(sample.encode()),
        lambda sample: sample.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda sample: sample.replace(" ", "\t").encode("utf-16"),
    ],
)
def test_any_way_of_saving_gives_the_same_cost(file, kind, cost, saved):
    assert solve_instance(kind, file(saved(SAMPLES[kind])), BUDGET).cost == cost


@pytest.mark.parametrize(
    ("kind", "old", "new", "message"),
    [
        ("tpp", "2 0 10", "2 0 ten", 'line 6: "ten" is not a number'),
        ("tpp", "2 0 10", "2 0 nan", 'line 6: "nan" is not a number'),
        ("tpp", "2 0 10", "2 0", "line 6: Expected 3 numbers but found 2"),
        ("tpp", ": 4", ": 4000000", "line 2: DIMENSION must be a whole number from 1 to 6,000"),
        ("tpp", "EUC_2D", "GEO", 'line 3: EDGE_WEIGHT_TYPE "GEO" is not supported'),
        ("tpp", "4 1 2 0 1\n", "", "OFFER_SECTION needs 4 rows but has 3"),
        ("tpp", "4 1 2 0 1", "4 1 3 0 1", "line 17: A product must be a whole number from 1 to 2"),
        ("tpp", "4 1 2 0 1", "4 1 2 -1 1", "line 17: -1 is below zero"),
        ("tpp", "1 3\n", "1 30\n", "Product 1 has a demand of 30, but all markets together stock only 11"),
        ("tpp", "NAME : square", "VEHICLES : 2", "Solve it as cmtpp"),
        ("ctsp", "2 1 3 -1", "2 1 2 3 -1", "line 11: Node 2 is in two clusters"),
        ("ctsp", "2 1 3 -1", "2 1 -1", "Node 3 is in no cluster"),
        ("opm", "p=2", "p=4", "4 sites cannot be chosen among 3"),
        ("opm", "4.0}\n}", "4", "line 8: The table needs 6 numbers in braces"),
    ],
)
def test_faults_are_named_with_their_line(file, kind, old, new, message):
    with pytest.raises(GisrouteError, match=rf"case\.txt.*{message}"):
        solve_instance(kind, file(SAMPLES[kind].replace(old, new)), BUDGET)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\x89PNG\0\0", "not a text file"),
        (gzip.compress(TPP.encode())[:40], "cut off"),
        (OPM, "of this kind"),
    ],
    ids=["empty", "picture", "cut", "other kind"],
)
def test_wrong_files_are_refused(file, content, message):
    with pytest.raises(InputError, match=message):
        read_purchaser(file(content))


def test_a_file_that_unpacks_past_the_limit_is_refused(file, monkeypatch):
    monkeypatch.setattr(text, "MAX_BYTES", 1_000_000)
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_purchaser(file(gzip.compress(b"1" * 2_000_000)))


def test_students_are_offered_at_the_stops_within_their_walk(file):
    instance = read_school_bus(file(SCHOOL_BUS))
    assert list(zip(instance.market, instance.product, strict=True)) == [(1, 0), (2, 1), (2, 2)]
    with pytest.raises(InfeasibleError, match="Student 3 has no stop"):
        read_school_bus(file(SCHOOL_BUS.replace("2 12", "50 50")))


@settings(max_examples=150)
@given(st.sampled_from([*SAMPLES, "sbrp"]), st.data())
def test_any_damage_gives_a_result_or_our_own_error(file, kind, data):
    sample = SAMPLES.get(kind, SCHOOL_BUS)
    start = data.draw(st.integers(0, len(sample)))
    junk = data.draw(st.sampled_from(["", "0", "-1", "1e12", "1e-300", ".5", " 7 ", "\n", "x", "²", ":", "=", "inf"]))
    path = file(sample[:start] + junk + sample[start + data.draw(st.sampled_from([0, 1, 3, 12, 999])) :])
    with suppress(GisrouteError):
        if kind == "sbrp":
            assert read_school_bus(path).travel.min() == 0
        else:
            assert solve_instance(kind, path, Budget(iterations=1)).cost >= 0
