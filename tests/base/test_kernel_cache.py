"""The cache of compiled kernels is never stale, is made again when damaged, and can be shipped."""

import shutil

import numba
import pytest

from gisroute.base import kernel_cache, kernels


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    monkeypatch.setenv("GISROUTE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(kernel_cache, "bundled", tmp_path.joinpath)
    monkeypatch.setattr(kernels, "DECLARED", [])
    kernel_cache.use_only(None)
    yield
    kernel_cache.use_only(None)


def doubling_kernel():
    def double(number):
        return 2 * number

    double.__module__ = "gisroute.made_up.search"
    return kernels.kernel(double)


def is_loaded_from_cache():
    double = doubling_kernel()
    assert double(3) == 6
    return bool(double.stats.cache_hits)


@pytest.mark.parametrize("kept_bytes", [0, 40])
def test_a_cache_file_that_was_cut_short_is_replaced(tmp_path, kept_bytes):
    doubling_kernel()(1)
    (path,) = tmp_path.rglob("*.kernel")
    path.write_bytes(path.read_bytes()[:kept_bytes])
    assert [is_loaded_from_cache(), is_loaded_from_cache()] == [False, True]


def test_each_signature_has_its_own_code():
    doubling_kernel()(1)
    assert doubling_kernel()(1.25) == 2.5


def test_a_cache_folder_that_cannot_be_made_gives_way_to_a_temporary_one(tmp_path):
    (tmp_path / "cache").write_text("a file is in the way")
    assert [is_loaded_from_cache(), is_loaded_from_cache()] == [False, True]


@pytest.mark.parametrize("shipped_for", kernel_cache.PROCESSORS)
def test_shipped_code_is_used_on_any_processor_that_can_run_it(tmp_path, monkeypatch, shipped_for):
    doubling_kernel()(1)
    shutil.copytree(kernel_cache.writable_folder(), tmp_path / "kernels" / shipped_for, copy_function=shutil.copyfile)
    shutil.rmtree(tmp_path / "cache")
    monkeypatch.setattr(numba.config, "CPU_NAME", "an old one")
    monkeypatch.setattr(numba.config, "CPU_FEATURES", "+sse2,+avx,-avx2")
    kernel_cache.use_only(None)
    assert is_loaded_from_cache() == (shipped_for == list(kernel_cache.PROCESSORS)[-1])


def test_an_inner_kernel_called_from_python_raises_rather_than_crashes():
    with pytest.raises(TypeError):
        kernels.inner_kernel(lambda number: number)(1)


def test_compiled_code_goes_stale_when_a_module_that_it_imports_changes(monkeypatch):
    sources = {
        "gisroute.invented.search": "from gisroute.invented.moves import swap\n",
        "gisroute.invented.moves": "from gisroute.invented import (\n    costs,\n)\n",
        "gisroute.invented.costs": "A = 1\n",
        "gisroute.invented.unrelated": "B = 1\n",
    }
    monkeypatch.setattr(kernel_cache, "source_of", lambda module: sources.get(module, ""))

    def digest():
        return kernel_cache.source_digest.__wrapped__("gisroute.invented.search")

    first = digest()
    sources["gisroute.invented.unrelated"] = "B = 2\n"
    assert digest() == first
    sources["gisroute.invented.costs"] = "A = 2\n"
    assert (second := digest()) != first
    sources["gisroute.base.vectors"] = "C = 1\n"
    assert digest() != second
