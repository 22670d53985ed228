import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gisroute.geo.geocoding.addresses import readings_of
from gisroute.geo.geocoding.names import parse_name


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Av. Dr. Nilo Peçanha", "AVENIDA DOUTOR NILO PECANHA"),
        ("R Cel. Luiz de Mattos", "Rua Coronel Luís Matos"),
        ("Rua Ademir Ruano Doutor", "Rua Dr Ademir Ruano"),
        ("Rua Vinte e Cinco de Março", "R. 25 de Marco"),
        ("Rua Cento e Vinte e Um", "Rua 121"),
        ("Praça XV de Novembro", "Pça Quinze de Novembro"),
        ("Rua 1º de Maio", "Rua Primeiro de Maio"),
        ("Av. N. Sra. da Paz", "Avenida Nossa Senhora da Paz"),
        ("Calle Dos de Mayo", "Calle 2 de Mayo"),
        ("Pje. Los Aromos", "Pasaje Los Aromos"),
        ("V.le Ventiquattro Maggio", "Viale XXIV Maggio"),
        ("Landstraße", "Land Str."),
        ("N Fifth St", "North 5th Street"),
        ("SE 82nd Ave", "Southeast 82nd Avenue"),
        ("N.E. Broadway", "Northeast Broadway"),
        ("Main St NW", "North West Main Street"),
        ("Av. Foch", "Avenue Foch"),
    ],
)
def test_spellings_of_one_name_are_read_alike(one, other):
    assert parse_name(one) == parse_name(other)


@pytest.mark.parametrize(
    ("one", "other"), [("Rua A", "Rua E"), ("Rua dos Andradas", "Rua 2 Andradas"), ("Rua Pedro I", "Rua Pedro II")]
)
def test_different_names_stay_apart(one, other):
    assert parse_name(one).words != parse_name(other).words


@pytest.mark.parametrize(
    ("text", "street", "number"),
    [
        ("Rua 5, 750", "rua 5", 750),
        ("Rua 5 750", "rua 5", 750),
        ("Rua 5", "rua 5", None),
        ("546 R Bom Jesus", "r bom jesus", 546),
        ("12, Rue Haute", "rue haute", 12),
        ("Av. Brasil, nº 1.234, apto 12 bloco B", "av. brasil", 1234),
        ("Av. Brasil apto 12", "av. brasil", None),
        ("Rua Casa Verde, s/n", "rua casa verde", None),
        ("Rua Ipê, Qd 4 Lt 12", "rua ipe", None),
        ("Rua Ipê 20 lado par", "rua ipe", 20),
        ("Los Carrera #123, depto. 4", "los carrera", 123),
        ("Av. Brasil, 1,201", "av. brasil", 1201),
        ("1,201 Main St", "main st", 1201),
        ("Rua 5,750", "rua 5", 750),
        ("Av. Brasil, 00001201", "av. brasil", 1201),
        ("Av. Brasil - de 4001 a 6000 - lado par, 5000", "av. brasil", 5000),
        ("12 bis rue Haute 75001 Paris", "rue haute", 12),
        ("Via Roma 12/A, 20121 Milano", "via roma", 12),
        ("Landstrasse 12a, 9490 Vaduz", "landstrasse", 12),
        ("Apt 4, 100 Main St, Hertford, NC 27944", "main st", 100),
    ],
)
def test_the_house_number_is_found_and_the_rest_set_aside(text, street, number):
    assert readings_of(text)[0][:2] == (street, number)


def test_district_and_postcode_are_kept():
    reading = readings_of("Rua Tupi, 238 - Santa Cecília, CEP 01233-000")[0]
    assert (reading.areas, reading.postcode) == (("santa cecilia",), "01233-000")


@pytest.mark.parametrize("word", ["&", "esq.", "esquina com", "esq. c/", "x", "/", "con", "angolo"])
def test_crossings_are_recognised(word):
    assert ("rua um", "rua tupi") in [(one.street, one.crossing) for one in readings_of(f"Rua Um {word} Rua Tupi")]


PIECES = ["rua", "r.", "5", "750", "dos", "e", ",", "-", "&", "s/n", "nº", "apto", "(", "º", "²", "٣", "/", "x", "dr"]


@settings(max_examples=300)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map(" ".join) | st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_text_gives_readings_whose_names_can_be_parsed(text):
    for reading in readings_of(text):
        assert reading.number is None or 0 <= reading.number < 10**6
        assert all(parse_name(reading.street).words)
