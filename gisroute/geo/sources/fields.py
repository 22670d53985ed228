"""Guesses which field of a layer of centre-lines says what, from its name and its values."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.geo.sources.layers import SourceLayer, squeezed
from gisroute.geo.sources.options import MapOptions, Role
from gisroute.geo.sources.values import access_of, class_of, flow_reader, is_street_type, leading_number, surface_of

SAMPLE_ROWS = 2_000

# Folded names, the likeliest first.
_SPELLINGS = {
    Role.NAME: "fullname name streetname stname roadname nomelogradouro nomelogr nomelog nmlogradouro nmlogr nmlog "
    "nologradouro nomlogr lgnome logradouro nome vianame nomevia nomerua nombre nomvia nomvial nombrevia nomcalle "
    "street rua calle via denominacao descricao label",
    Role.STREET_TYPE: "tipologradouro tipologr tipolog tplogradouro tplogr tplog nmtiplog lgtipo tipovia tipovial "
    "pretype sttype tipo type",
    Role.TITLE: "titulo lgtitulo titlog nmtitlog titulolog",
    Role.OTHER_NAME: "altname oldname nomeantigo nomepopular apelido alias ref",
    Role.DIRECTION: "oneway onewaydir dirtravel trafdir sentido mao maounica maodirecao sentidovia direction direcao "
    "direccion fluxo flow dir",
    Role.CLASS: "highway mtfcc fclass roadclass funcclass functionalclass hierarquia classe classevia classificacao "
    "classifica class clase jerarquia categoria category roadtype linktype tipovia tipo type",
    Role.SPEED: "maxspeed speedlimit speedkph speedkmh velocidade velmax velocidad speed kph kmh speedmph mph",
    Role.SURFACE: "surface surftype surfacetype pavement paved pavimento tipopavimento tipopav pavimentacao "
    "pavimentada pavimentado revestimento revestimen superficie",
    Role.WIDTH: "width roadwidth largurapista larguravia largura ancho",
    Role.MAX_HEIGHT: "maxheight heightlimit clearance alturamax alturamaxima gabarito",
    Role.MAX_WEIGHT: "maxweight weightlimit pesomax pesomaximo",
    Role.ACCESS: "access acesso acceso",
    Role.LEVEL: "layer level nivel zlevel zlev",
    Role.START_LEVEL: "fzlev fzlevel felev fromlevel startlevel fromzlev nivelini",
    Role.END_LEVEL: "tzlev tzlevel telev tolevel endlevel tozlev nivelfim",
    Role.BRIDGE: "bridge ponte puente viaduto",
    Role.TUNNEL: "tunnel tunel",
    Role.LEFT_FROM: "lfromadd lfromhn lfadd leftfrom fromleft fromaddrl fraddl lfrom laddfrom iniesq inicioesq "
    "numiniesq esqini iniizq lginiimp iniimpar numiniimp imparini",
    Role.LEFT_TO: "ltoadd ltohn ltadd leftto toleft toaddrl toaddl lto laddto fimesq finalesq numfimesq esqfim finizq "
    "lgfimimp fimimpar numfimimp imparfim",
    Role.RIGHT_FROM: "rfromadd rfromhn rfadd rightfrom fromright fromaddrr fraddr rfrom raddfrom inidir iniciodir "
    "numinidir dirini inider lginipar inipar numinipar parini",
    Role.RIGHT_TO: "rtoadd rtohn rtadd rightto toright toaddrr toaddr rto raddto fimdir finaldir numfimdir dirfim "
    "finder lgfimpar fimpar numfimpar parfim",
    Role.DISTRICT: "bairro nomebairro nmbairro bairroesq district distrito barrio colonia neighbourhood neighborhood "
    "suburb",
    Role.POSTCODE: "cep cepesq cepe postcode postalcode zipcode zip zipl zipleft codigopostal codpostal cp",
}
_NAME_PARTS = ("logr", "street", "name", "nome", "nombre", "calle")


def choose_fields(layer: SourceLayer, options: MapOptions, path: Path) -> dict[Role, str]:
    """Return the field for each role that has one: as the user said, or else guessed."""
    chosen = {role: require_field(layer, field, path) for role, field in options.fields.items() if field}
    for role in Role:
        if role not in options.fields and (field := _guess(layer, role, options, taken=list(chosen.values()))):
            chosen[role] = field
    return {role: chosen[role] for role in Role if role in chosen}


def require_field(layer: SourceLayer, field: str, path: Path) -> str:
    """Return the layer's own spelling of a field that the user named."""
    for name in (field, *layer.columns):
        if name in layer.columns and name.casefold() == field.casefold():
            return name
    raise InputError(
        tr(
            '{file} has no field "{field}". Its fields are: {fields}.',
            file=path,
            field=field,
            fields=", ".join(layer.columns),
        )
    )


def commonest(column: Sequence[str], count: int) -> list[str]:
    """Return up to `count` values of a column, the most frequent first."""
    return [value for value, _ in Counter(filter(None, column)).most_common(count)]


def _guess(layer: SourceLayer, role: Role, options: MapOptions, taken: list[str]) -> str | None:
    folded = {squeezed(name): name for name in layer.columns}
    names = [folded[spelling] for spelling in _SPELLINGS[role].split() if spelling in folded]
    if role is Role.NAME:
        names += [name for part in _NAME_PARTS for key, name in folded.items() if part in key]
    if role in (Role.NAME, Role.STREET_TYPE):
        names += sorted(layer.columns, key=lambda name: -len(set(layer.columns[name][:SAMPLE_ROWS])))
    for name in names:
        filled = [value for value in layer.columns[name] if value]
        sample = filled[:: 1 + len(filled) // SAMPLE_ROWS]
        if sample and (name not in taken or role is Role.CLASS) and _fits(role, name, sample, options):
            return name
    return None


def _fits(role: Role, name: str, sample: list[str], options: MapOptions) -> bool:
    def mostly(test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(value)) for value in sample) > len(sample)

    match role:
        case Role.NAME if squeezed(name) in _SPELLINGS[role].split():
            return mostly(lambda value: not value.isdecimal())
        case Role.NAME:
            return mostly(lambda value: " " in value and value[0].isalpha())
        case Role.STREET_TYPE:
            return mostly(is_street_type) and not mostly(str.islower)  # lower case: a class, such as "road"
        case Role.DIRECTION:
            flow_of = flow_reader(sample, options)
            return mostly(lambda value: flow_of(value) is not None)
        case Role.CLASS:
            return mostly(lambda value: class_of(value) is not None)
        case Role.SURFACE:
            return mostly(surface_of)
        case Role.ACCESS:
            return mostly(access_of)
        case Role.WIDTH | Role.MAX_HEIGHT | Role.MAX_WEIGHT:
            return mostly(lambda value: 0 <= leading_number(value, -1) <= 100)
        case Role.SPEED | Role.LEVEL | Role.START_LEVEL | Role.END_LEVEL:
            return mostly(lambda value: abs(leading_number(value, 999)) <= (200 if role is Role.SPEED else 9))
    return True
