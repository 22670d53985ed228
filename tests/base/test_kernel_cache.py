"""A damaged cache of compiled kernels is made again."""

import pytest

from gisroute.base import kernels


def doubling_kernel():
    def double(number):
        return 2 * number

    double.__module__ = "gisroute.made_up.search"
    return kernels.kernel(double)


@pytest.mark.parametrize(("files", "kept_bytes"), [("*.nbi", 0), ("*.nbi", 40), ("*.nbc", 0), ("*.nbc", 40)])
def test_a_cache_file_that_was_cut_short_is_replaced(tmp_path, monkeypatch, files, kept_bytes):
    monkeypatch.setattr(kernels, "_kernel_folder", lambda: tmp_path)
    doubling_kernel()(1)
    (path,) = tmp_path.rglob(files)
    path.write_bytes(path.read_bytes()[:kept_bytes])
    assert doubling_kernel()(2) == 4
    cached = doubling_kernel()
    assert (cached(3), sum(cached.stats.cache_hits.values())) == (6, 1)
