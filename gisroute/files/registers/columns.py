"""Finds the columns of a register: Brazil's CNEFE, France's BAN, OpenAddresses, or a town's own layer."""

import re
from collections.abc import Iterable, Mapping, Sequence

from gisroute.geo.geocoding.names import parse_name
from gisroute.geo.sources.layers import squeezed

# For each part of an address, the headers that hold it, without their punctuation and the most telling first.
HEADERS = {
    "lon": "lon longitude long lng longitud x",
    "lat": "lat latitude latitud y",
    "kind": "nomtiposeglogr tipologradouro tipologr tplogradouro tplogr tplog tipovia streettype",
    "title": "nomtituloseglogr titulologradouro titulo",
    "street": """nomseglogr nomvoie voienom street addrstreet streetname logradouro nomelogradouro nmlogradouro nomelogr
        nmlogr nmlog nomelog rua nomerua calle nombrecalle vianame via strasse fullstreet stname road""",
    "number": """numendereco numero number addrhousenumber housenumber hnum houseno housenum streetnumber addnumber
        addnum addrnum numeroporta numporta numimovel nrimovel nuimovel numpredial civico hausnummer num nro nr""",
    "address": "address fulladdress fulladdr siteaddress endereco direccion indirizzo adresse",
    "district": "dsclocalidade bairro nomebairro nmbairro barrio addrsuburb suburb neighbourhood neighborhood district",
    "postcode": "cep codepostal postcode addrpostcode postalcode zip zipcode codigopostal cap plz",
    "town": "nomcommune communenom city addrcity town cidade municipio nomemunicipio ciudad comune",
    "modifier": "dscmodificador",  # in the CNEFE, "KM" or "SN" where the number is not a house's
    "level": "nvgeocoord",  # in the CNEFE, 5 and 6 are the middle of a locality or of a census tract
}
NATIONAL = ({"nomseglogr", "numendereco"}, {"nomvoie", "codeinsee"}, {"voienom", "communeinsee"}, {"street", "hash"})
SAMPLE_VALUES = 200
_NUMBER_HEADER = re.compile(r"^(?:num|nr|nu|no|n)_|num|porta|house", re.IGNORECASE)


def is_national(headers: Iterable[str]) -> bool:
    """Tell whether headers are those of one of the national registers."""
    found = set(map(squeezed, headers))
    return any(marks <= found for marks in NATIONAL)


def columns_of(headers: Iterable[str]) -> dict[str, str]:
    """Give the header that holds each part of an address, where one does."""
    by_spelling = {squeezed(header): header for header in headers}
    if "hash" in by_spelling:  # the "district" of OpenAddresses is a county
        by_spelling.pop("district", None)
    found = {part: [one for one in spellings.split() if one in by_spelling] for part, spellings in HEADERS.items()}
    return {part: by_spelling[some[0]] for part, some in found.items() if some}


def columns_by_values(fields: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """Find a layer's columns by their names, and failing that, the one that reads like streets or addresses."""
    columns = columns_of(name for name, values in fields.items() if any(values))
    samples = {name: values[:: 1 + len(values) // SAMPLE_VALUES] for name, values in fields.items()}
    if not {"street", "address"} & columns.keys():
        for name, values in samples.items():
            if 2 * sum(bool(parse_name(value.partition(",")[0]).kinds) for value in values) > len(values):
                columns["street"] = name
                break
    numbers = [name for name in fields if _NUMBER_HEADER.search(name) and name not in columns.values()]
    if "number" not in columns and len(numbers) == 1:
        columns["number"] = numbers[0]
    if "street" in columns and not {"number", "address"} & columns.keys():
        columns["address"] = columns.pop("street")
    return columns


def has_addresses(columns: Mapping[str, str]) -> bool:
    """Tell whether columns are enough to give a street and a number."""
    return "address" in columns or {"street", "number"} <= columns.keys()
