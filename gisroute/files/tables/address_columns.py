"""Knows the columns of an address, and tells the home's from the workplace's where a list has both."""

import re
from itertools import pairwise

from gisroute.base.folding import fold, words_of
from gisroute.base.language import tr_later
from gisroute.files.tables.fields import HINTED, Candidates, ListField
from gisroute.geo.geocoding.vocabulary import LEADING_KINDS, TRAILING_KINDS

NOT_THE_HOME = (
    r"trab\w*|empresa|emp|filial|comercial|unidade|obra|posto|lotacao|estab\w*|cliente|tomador|work\w*|office|site"
    r"|business|company|employer|location|laboral|oficina|planta|sede|sucursal|e ?mail|eletronico|electronico|ip"
    r"|nasc\w*|natural\w*|birth|nacimiento|emergenc\w*|anterior|previous|dest|destino|destination"
)
_HOME = r"resid\w*|res|home|particular|moradia|casa|domicilio|habitual|primary"
_PARTS = ("street", "street_type", "number", "district", "city", "postcode")
_BARE_NUMBER = re.compile(r"n|no|nr|nro|num|numero|number")
_ENDS_IN_NUMBER = re.compile(r"[^\W\d]{3,}\.?,? (?:n\W*o?\W*)?\d+\b(?! de )")


def _has_street_and_number(text: str) -> bool:
    words = words_of(text)
    if len(words) < 3 or "@" in text or not any(word.isdecimal() for word in words):
        return False
    return words[0] in LEADING_KINDS or (words[0].isdecimal() and any(word in TRAILING_KINDS for word in words[2:]))


def _may_be_address(text: str) -> bool:
    words = words_of(text)
    named = len(words) > 1 and (words[0] in LEADING_KINDS or words[-1] in TRAILING_KINDS)
    return "@" not in text and (named or bool(re.search(r"[^\W\d]{5,},? \d|^\d+ [^\W\d]{3,}", text)))


def _is_no_name(text: str) -> bool:
    """It is a code, a time, a date or an email address."""
    return re.fullmatch(r"[\d:/.-]+|\S+@\S+\.\w+", text) is not None


def _is_no_house_number(text: str) -> bool:
    """It is a telephone, a document or a person's height."""
    return len(re.sub(r"\D", "", text).lstrip("0")) > 7 or re.fullmatch(r"[12][.,]\d\d?", text) is not None


def _is_postcode(text: str) -> bool:
    return re.fullmatch(r"\d\d\.?\d{3}-\d{3}", text) is not None


def _settle(found: Candidates) -> None:
    for key in ("address", *_PARTS):
        for column in found.of(key):
            found.of(key)[column] -= 5_000 * (found.says(column, _HOME) and found.of(key)[column] <= HINTED)
    if found.of("street") or found.of("lat"):  # then a column that is not called an address is somebody else's
        found.ranks["address"] = {column: rank for column, rank in found.of("address").items() if rank <= HINTED}
    if found.best("address") is not None and found.best("address") == found.best("street"):
        found.of("address").pop(found.best("street") or 0)
    _drop_the_shared(found)
    home = _home_column(found)
    if home is not None:
        _keep_the_homes_parts(found, home)
        for column in [column for column in found.of("number") if _counts_rows(found, column, home)]:
            del found.of("number")[column]


def _home_column(found: Candidates) -> int | None:
    options = [(found.of(key)[at], at) for key in ("address", "street") if (at := found.best(key)) is not None]
    return min(options)[1] if options else None


def _drop_the_shared(found: Candidates) -> None:
    """Of two addresses, one that most people share is where they work."""
    columns = [(key, column) for key in ("address", "street") for column in found.of(key)]
    variety = {column: len(set(found.values(column))) for _, column in columns}
    for key, column in columns:
        shared = len(found.values(column)) >= max(3, 3 * variety[column])
        if shared and 3 * variety[column] <= max(variety.values()) and found.of(key)[column] >= 0:
            del found.of(key)[column]


def _keep_the_homes_parts(found: Candidates, home: int) -> None:
    """A number, a district or a town belongs to the address on its left."""
    others = [column for column in range(len(found.headers)) if _is_other_address(found, column, home)]
    for key in _PARTS:
        ranks = found.of(key)
        for column in [column for column in ranks if column != home and ranks[column] >= 0]:
            owner = max((at for at in (home, *others) if at <= column + (key == "street_type")), default=None)
            if owner in others and (column < home or len(ranks) > 1 or _follows(found, column, owner)):
                del ranks[column]
        after = [column for column in sorted(ranks) if column > home]
        if key != "street" and after and len(set(ranks.values())) < len(ranks):
            ranks[after[0]] -= 1


def _is_other_address(found: Candidates, column: int, home: int) -> bool:
    """It holds addresses, and not just the street of the home's or the rest of it."""
    if found.says(column, r"compl\w*|2|bairro|cidade|numero|ref\w*") or column == home:
        return False
    named = found.says(column, r"end|ender\w*|logradouro|rua|address|street|direccion|calle")
    if not found.mostly(column, _may_be_address if named else _has_street_and_number):
        return False
    pairs = [sorted((fold(row.cell(column)), fold(row.cell(home))), key=len) for row in found.rows]
    return 2 * sum(short in long for short, long in pairs) <= len(pairs)


def _follows(found: Candidates, column: int, owner: int | None) -> bool:
    """Its values change only when the other column's do, and so say nothing of the homes."""
    pairs = {(row.cell(owner), row.cell(column)) for row in found.rows}
    return len(pairs) == len({first for first, _ in pairs}) < len(found.rows) or column == owner


def _counts_rows(found: Candidates, column: int, home: int) -> bool:
    """A bare "Nº" is the row's own number if it counts up, or if the person's name parts it from the street."""
    if not _BARE_NUMBER.fullmatch(" ".join(words_of(found.headers[column]))):
        return False
    if any(column < at < home for key in ("id", "name") for at in found.of(key)):
        return True
    numbers = [int(text) for text in found.values(column)[:100] if text.isdecimal() and len(text) < 9]
    counts = len(numbers) > 1 and sum(b == a + 1 for a, b in pairwise(numbers)) >= 0.7 * (len(numbers) - 1)
    numbered = found.mostly(home, lambda text: _ENDS_IN_NUMBER.search(fold(text)))
    return (numbered and (counts or column < home)) or (counts and abs(column - home) > 2)


ADDRESS_FIELDS = (
    ListField(
        "address",
        tr_later("Address"),
        "endereco, direccion, domicilio, morada, indirizzo, adresse, anschrift, street address, address 1, "
        "address line 1, addr, ender, enderec, residencia, moradia, rua e numero, calle y numero, stras",
        hints=r"end|ender\w*|addr\w*|direcc\w*|dir|domic\w*|resid\w*|morada|logr\w*",
        fits=_may_be_address,
        tells=_has_street_and_number,
        misfits=_is_no_name,
        against=NOT_THE_HOME,
        settle=_settle,
        noticed=_has_street_and_number,
    ),
    ListField(
        "street",
        tr_later("Street"),
        "logradouro, rua, calle, street name, nome rua, nome logradouro, nombre calle, rua av, rua avenida, "
        "addr street, via, strasse, road, nombre via, endrua, logrdsc, dsclograd, lograd, logr",
        misfits=_is_no_name,
        against=NOT_THE_HOME,
        noticed=_has_street_and_number,
    ),
    ListField(
        "street_type",
        tr_later("Kind of street"),
        "tipo logradouro, tipo via, tipo rua, tipo calle, tp logradouro, tipo logr, tp logr, tiplgr, logrtp, tplograd",
        against=NOT_THE_HOME,
    ),
    ListField(
        "number",
        tr_later("House number"),
        "house number, street number, addr housenumber, numero casa, numero endereco, numero exterior, "
        "numero logradouro, no endereco, num endereco, nr endereco, nro endereco, num end, no ext, num ext, house no, "
        "numende, endnum, logrnum, nrlograd, hsnmr, civico, hausnummer, numero, num, nro, no, nr, n, altura",
        misfits=_is_no_house_number,
        against=NOT_THE_HOME,
    ),
    ListField(
        "district",
        tr_later("District"),
        "bairro, barrio, colonia, neighbourhood, neighborhood, suburb, distrito, quartiere, nombai, ort02, sector, "
        "comuna",
        hints=r"bairr?o?|barrio|colonia",
        fits=str.strip,
        misfits=str.isdecimal,
        against=NOT_THE_HOME,
    ),
    ListField(
        "city",
        tr_later("Town"),
        "cidade, ciudad, municipio, town, localidad, localidade, poblacion, municip, nomcid, ort01, comune, citta, ort",
        hints=r"cidade|ciudad|munic\w*|city|town",
        fits=str.strip,
        misfits=str.isdecimal,
        against=NOT_THE_HOME,
    ),
    ListField(
        "postcode",
        tr_later("Postcode"),
        "cep, zip, zip code, postal code, zip postal code, codigo postal, cod postal, endcep, pstlz, cp, cap, plz",
        hints=r"cep|zip|postal|postcode",
        fits=re.compile(r"\d").search,
        tells=_is_postcode,
        against=NOT_THE_HOME,
    ),
)
