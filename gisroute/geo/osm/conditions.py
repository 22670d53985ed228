"""Reads OpenStreetMap's conditional values, such as "no @ (Mo-Fr 07:00-09:00 AND weight>7.5)"."""

import re
from typing import NamedTuple

from gisroute.geo.hours import standard_hours
from gisroute.geo.osm.measures import METRES, TONNES, Tags, listed, measure
from gisroute.geo.streets import Condition, Size

NEXT_CLAUSE = re.compile(r";(?=[^;@()]*@)(?![^(]*\))")  # a semicolon outside brackets, with a value and @ after it
COMPARISON = re.compile(r"(?:max)?(height|width|length|weight)(?:rating)?\s*([<>])(=?)(.+)")
MEASURES = {"height": "height_m", "width": "width_m", "length": "length_m", "weight": "weight_t"}
SMALLEST_STEP = 0.001  # makes "at least" of "more than"
VISITORS = {"destination", "residents"}
OTHER_PEOPLE = {
    "delivery", "customers", "customer", "agricultural", "forestry", "disabled", "emergency", "doctor", "permit",
    "permit_holder", "private", "hazmat", "trailer", "caravan", "taxi", "hgv", "goods", "bicycle", "motorcycle",
}  # fmt: skip


class Clause(NamedTuple):
    """One value of a tag, with the condition on which it holds."""

    value: str
    when: Condition = Condition()
    text: str = ""  # the whole tag
    for_visitors: bool = False  # it holds only for those whose trip starts or ends there


def read_clauses(key: str, text: str) -> list[Clause]:
    """Return the clauses of a conditional tag in order, without those that are meant for other kinds of traffic."""
    clauses = []
    for part in NEXT_CLAUSE.split(text):
        value, _, words = part.partition("@")
        words = words.strip(" @;").removeprefix("(").removesuffix(")")
        terms = [term.strip(" ()") for term in re.split(r"\s+and\s+", words, flags=re.IGNORECASE)]
        if value.strip() and not any(listed(term) <= OTHER_PEOPLE for term in terms):
            others = [term for term in terms if not listed(term) & VISITORS]
            when = _condition(others) or Condition(unread=words or text)
            clauses.append(Clause(value.strip(), when, f"{key}={text}", for_visitors=others != terms))
    return clauses


def clauses_of(tags: Tags, keys: tuple[str, ...], default: str) -> list[Clause]:
    """Return what holds by default and then its exceptions, of which the last to apply wins.

    The keys run from the general to the specific, and a specific one sets aside all that came before it.
    """
    clauses = [Clause(default)]
    for key in keys:
        if key in tags:
            clauses = [Clause(tags[key], text=f"{key}={tags[key]}")]
        if (conditional := f"{key}:conditional") in tags:
            clauses += read_clauses(conditional, tags[conditional])
    return clauses


def _condition(terms: list[str]) -> Condition | None:
    hours, bounds = "", {"<": Size(), ">": Size()}
    for term in terms:
        if found := COMPARISON.fullmatch(term.lower()):
            name, sign, or_equal, amount = found.groups()
            if (bound := measure(amount, TONNES if name == "weight" else METRES)) is None:
                return None
            bound += SMALLEST_STEP * bool(or_equal) * (1 if sign == "<" else -1)
            bounds[sign] = bounds[sign]._replace(**{MEASURES[name]: bound})
        elif both := standard_hours(f"{hours} {term}") or (hours and standard_hours(f"{term} {hours}")):
            hours = both  # as in "Mo-Fr AND 07:00-09:00"
        else:
            return None
    return Condition(hours, over=bounds[">"], under=bounds["<"])
