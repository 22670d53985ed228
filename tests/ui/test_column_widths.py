from hypothesis import given
from hypothesis import strategies as st

from gisroute.ui.widgets.column_widths import ColumnNeed, column_widths

PIXELS = st.integers(0, 300)
NEEDS = st.builds(lambda least, more, roomy: ColumnNeed(least, least + more, roomy), PIXELS, PIXELS, PIXELS)


def test_short_text_gets_its_whole_width_and_long_texts_share_the_rest():
    needs = [ColumnNeed(50, 50, 90), ColumnNeed(100, 120, 0), ColumnNeed(100, 400, 0), ColumnNeed(100, 500, 0)]
    assert column_widths(needs, 570) == [50, 120, 200, 200]


@given(st.lists(NEEDS, min_size=1, max_size=8), st.integers(0, 2_000))
def test_columns_overflow_only_at_their_least_and_wrap_only_without_room(needs, room):
    widths = column_widths(needs, room)
    assert all(width >= need.least for width, need in zip(widths, needs, strict=True))
    assert sum(widths) <= max(room, sum(need.least for need in needs))
    if sum(need.whole for need in needs) <= room:
        assert all(width >= need.whole for width, need in zip(widths, needs, strict=True))
