import pytest

from gisroute.base.errors import CancelledError, InputError
from gisroute.base.formatting import clock, distance, signed
from gisroute.base.language import tr, tr_count
from gisroute.base.progress import Progress
from gisroute.base.writing import whole_file


def test_clock_wraps_round_midnight_both_ways():
    assert [clock(seconds) for seconds in (-60, 0, 7.5 * 3600 + 59, 25 * 3600)] == ["23:59", "00:00", "07:30", "01:00"]


def test_distances_change_unit_where_rounding_would_reach_a_kilometre():
    assert [distance(metres) for metres in (999.4, 999.6, 12_340)] == ["999 m", "1.0 km", "12.3 km"]


def test_a_change_too_small_to_show_is_not_negative():
    assert [signed(value, 1) for value in (-0.04, -0.06, 2)] == ["+0.0", "−0.1", "+2.0"]


def test_a_users_braces_stay_text():
    assert tr("Line {name}", name="{0} {count}") == "Line {0} {count}"
    assert [tr_count(count, "{count} bus", "{count} buses") for count in (1, 2)] == ["1 bus", "2 buses"]


def test_a_cancelled_job_leaves_at_its_next_check():
    progress = Progress()
    progress.check()
    progress.cancel()
    with pytest.raises(CancelledError):
        progress.check()


def test_a_failed_write_leaves_the_old_file_and_no_scratch(tmp_path):
    target = tmp_path / "plan.txt"
    target.write_text("old")
    with pytest.raises(InputError, match="No space left"), whole_file(target) as scratch:
        scratch.write_text("half")
        raise OSError(28, "No space left on device")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("plan.txt", "old")]
