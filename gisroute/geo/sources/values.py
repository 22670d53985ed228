"""What the values in centre-lines' fields mean: classes, directions, surfaces and street types."""

import re
from collections.abc import Callable, Iterable
from enum import IntEnum
from functools import lru_cache
from typing import TypeVar

from gisroute.base.folding import words_of
from gisroute.geo.osm.speeds import ROADS
from gisroute.geo.sources.layers import squeezed
from gisroute.geo.sources.options import MapOptions
from gisroute.geo.streets import LandKind

NO_STREET = "none"  # a river, a railway or a boundary
Meaning = TypeVar("Meaning")


class Flow(IntEnum):
    """Which way traffic goes along a line, as it is drawn."""

    BOTH = 0
    FORWARD = 1
    BACKWARD = -1
    CLOSED = 2


def _table(words: dict[Meaning, str]) -> dict[str, Meaning]:
    return {word: meaning for meaning, text in words.items() for word in text.split()}


# By OpenStreetMap's kinds of road: the US Census's MTFCC codes, and the words of road plans.
_CLASSES = {kind.replace("_", ""): kind for kind in ROADS} | _table(
    {
        "motorway": "freeway interstate s1100 autoestrada autopista autovia expressa transitorapido",
        "trunk": "highway expressway rodovia carretera troncal regional",
        "primary": "arterial principal primaria estrutural major s1200",
        "primary_link": "ramp alca s1630",
        "secondary": "secundaria avenida avenue",
        "tertiary": "collector coletora colectora terciaria estrada vicinal s1640",
        "residential": "street minor local residencial rua calle travessa alameda s1400",
        "service": "servico servicio s1780",
        "footway": "footway footpath path pedestrian steps cycleway bridleway track trail alley pedestre pedestres "
        "peatonal calcadao ciclovia escadaria passarela trilha viela beco s1500 s1710 s1720 s1730 s1740 s1750 s1820 "
        "s1830",
        NO_STREET: "rail railway railroad ferrovia ferrea ferrocarril metro river stream rio corrego hidrografia "
        "boundary limite ferry balsa proposed construction projetada planejada",
    }
)
_BY_NUMBER = dict(zip("1234567", ["trunk", "primary", "secondary", "tertiary", *["residential"] * 3], strict=True))
_STREET_TYPES = _table(
    {
        "trunk": "rodovia rod rv highway hwy carretera",
        "secondary": "avenida av avda avenue ave boulevard blvd bulevar marginal",
        "tertiary": "estrada estr est es viaduto vd viad elevado tunel tn ponte pte puente",
        "residential": "rua r travessa tv trav alameda al praca pc pca largo calle via street st road rd",
        "footway": "escadaria passarela calcadao ciclovia",
    }
)
_ALOFT = {"viaduto", "vd", "viad", "viaducto", "elevado", "ponte", "pte", "puente", "tunel", "tn", "passarela"}
_SURFACES = _table(
    {
        "unpaved": "unpaved dirt earth ground gravel compacted sand mud grass terra chao saibro cascalho brita areia "
        "natural primario leito tierra ripio grava no nao sem sin n false",
        "cobblestone": "cobblestone cobbles irregular poliedrico pedra empedrado",
        "paved": "paved asphalt concrete sett paving asfalto asfaltada asfaltado asfaltico cbuq concreto "
        "pavimentada pavimentado paralelepipedo bloquete intertravado hormigon adoquin yes sim si s y true",
    }
)
_ACCESS = _table(
    {
        "private": "private privado privada particular condominio restrito restricted customers",
        "destination": "destination residents moradores residentes",
        "yes": "yes public permissive designated publico publica livre",
    }
)
_LANDFORMS = _table(
    {
        LandKind.RAILWAY: "rail railway railroad ferrovia ferrea ferrocarril r1011",
        LandKind.WATER: "river rio p0002",
        LandKind.STREAM: "h3010 stream corrego hidrografia",
        LandKind.FERRY: "ferry balsa l4165",
    }
)
_FLOWS = _table(
    {
        Flow.BOTH: "0 2 b both no false n nao twoway bidirectional duplo dupla maodupla sentidoduplo doble ambos "
        "doblesentido dossentidos bidirecional tw",
        Flow.FORWARD: "1 f ft y yes true s si sim forward oneway with unico unica maounica sentidounico unsentido "
        "direto crescente",
        Flow.BACKWARD: "-1 t tf reverse reversed backward against inverso contrario invertido decrescente",
        Flow.CLOSED: "closed fechada fechado cerrada",
    }
)


@lru_cache(maxsize=1024)
def class_of(value: str) -> str | None:
    """Return OpenStreetMap's kind of road, or None for an unknown value. Of numbered classes, 1 is the largest."""
    key = squeezed(value)
    if re.fullmatch(r"[chklpr]\d{4}", key):
        return NO_STREET
    return next((_CLASSES[word] for word in (key, *words_of(value)) if word in _CLASSES), _BY_NUMBER.get(key))


def surface_of(value: str) -> str:
    """Return OpenStreetMap's word for a surface such as "Terra" or "Não pavimentada", or nothing if it is unknown."""
    return next((_SURFACES[word] for word in words_of(value) if word in _SURFACES), "")


def access_of(value: str) -> str:
    """Return OpenStreetMap's word for who may use a street, or nothing if it is unknown."""
    return next((_ACCESS[word] for word in words_of(value) if word in _ACCESS), "")


def landform_of(value: str) -> LandKind | None:
    """Return what a line is whose class is no street's, if it is a railway, water or a ferry."""
    return next((_LANDFORMS[word] for word in (squeezed(value), *words_of(value)) if word in _LANDFORMS), None)


def class_by_name(name: str) -> str:
    """Guess a kind of road from the street type in its name: an avenue is likely to be larger than a street."""
    words = words_of(name) or [""]
    return _STREET_TYPES.get(words[0], _STREET_TYPES.get(words[-1], "residential"))


def is_street_type(value: str) -> bool:
    """Say whether a value is a word such as Rua or Avenue."""
    return squeezed(value) in _STREET_TYPES


def is_aloft(name: str) -> bool:
    """Say whether a name is that of a viaduct, a bridge or a tunnel."""
    return squeezed(name.partition(" ")[0]) in _ALOFT


def is_yes(value: str) -> bool:
    """Say whether a value is anything but empty or a word for no."""
    return squeezed(value) not in ("", "0", "n", "no", "nao", "f", "false")


def flow_reader(column: Iterable[str], options: MapOptions) -> Callable[[str], Flow | None]:
    """Return a reader of one direction field, whose letters mean different things in different company."""
    flows = {**_FLOWS, "": Flow.BOTH}
    present = {_flow_key(value) for value in set(column)}
    if present & {"ft", "tf"} or {"f", "b"} <= present:
        flows["n"] = Flow.CLOSED  # "neither", and not "no"
    if options.forward_values or options.backward_values:
        flows = {key: flow for key, flow in flows.items() if flow in (Flow.BOTH, Flow.CLOSED)}
        flows |= {_flow_key(value): Flow.FORWARD for value in options.forward_values}
        flows |= {_flow_key(value): Flow.BACKWARD for value in options.backward_values}
    return lambda value: flows.get(_flow_key(value))


def leading_number(value: str, otherwise: float) -> float:
    """Return the number that a value starts with, or `otherwise`."""
    found = re.match(r"-?\d{1,9}(?:[.,]\d+)?", value)
    return float(found[0].replace(",", ".")) if found else otherwise


def _flow_key(value: str) -> str:
    return value if value == "-1" else squeezed(value)
