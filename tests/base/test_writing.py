import pytest

from gisroute.base.writing import portable_name


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Itinerários.pdf", "Itinerários.pdf"),
        ("Linha 1: 06:00–14:00.pdf", "Linha 1 - 06-00–14-00.pdf"),
        ('Quem avisar em 05/01/2027? "Rua A\\B".xlsx', "Quem avisar em 05-01-2027 Rua A-B.xlsx"),
    ],
)
def test_a_title_becomes_a_name_that_windows_allows(title, name):
    assert portable_name(title) == name
