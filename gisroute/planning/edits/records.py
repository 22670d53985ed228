"""Stores the records that have a name: vehicle types, companies, contracts, districts and yard sites."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from gisroute.base.errors import InputError
from gisroute.base.language import tr
from gisroute.model.contracts import Company, Contract
from gisroute.model.districts import District
from gisroute.model.fleet import VehicleType
from gisroute.model.project import fresh_id, put
from gisroute.model.yards import YardSite

Named = TypeVar("Named", VehicleType, Company, Contract, District, YardSite)


def saved(table: Mapping[str, Named], record: Named) -> dict[str, Named]:
    """Give a table with a record stored in it: added if its id is empty, and refused if it has no name."""
    if not record.name.strip():
        raise InputError(tr("A name is needed."))
    return put(table, replace(record, id=record.id or fresh_id(table)))
