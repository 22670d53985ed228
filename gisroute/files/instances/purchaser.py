"""Reads travelling-purchaser files (TPPLIB, with VEHICLES and CAPACITY for several routes) and school-bus files."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from gisroute.base.arrays import FloatArray, IntArray
from gisroute.base.errors import InfeasibleError
from gisroute.base.language import tr
from gisroute.files.instances.sections import Sections, read_sections
from gisroute.files.instances.text import MAX_NODES, InstanceText, TextRow, read_text, straight_distances
from gisroute.optim.tpp.problem import require_stock

MAX_PRODUCTS = 6_000
MAX_UNITS = 10**9
WALK_TOLERANCE = 1e-6


@dataclass(frozen=True)
class PurchaserInstance:
    """Node 0 is the depot and sells nothing. Each product's stock covers its demand. Integers are int64."""

    travel: FloatArray
    demand: IntArray  # by product; may be 0
    market: IntArray  # this and the next three: by offer, at most one for a market and a product
    product: IntArray
    price: FloatArray
    stock: IntArray  # 1 or more
    vehicles: int | None  # exactly so many routes, none empty; None: any number
    capacity: int  # units bought on one route


def read_purchaser(path: Path) -> PurchaserInstance:
    file = read_sections(path)
    demand = _demand(file)
    market, product, price, stock = _offers(file, len(demand))
    travel = file.distances(np.floor)
    vehicles = file.whole("VEHICLES", 1, MAX_NODES) if "VEHICLES" in file else 1
    capacity = file.whole("CAPACITY", 1, MAX_UNITS) if "CAPACITY" in file else max(1, int(demand.sum()))
    instance = PurchaserInstance(travel, demand, market, product, price, stock, vehicles, capacity)
    _require_supply(instance, vehicles)
    return instance


def read_school_bus(path: Path) -> PurchaserInstance:
    """Students are products, sold for nothing at each stop within their walk."""
    text = read_text(path)
    rows = text.rows()
    header = text.table(rows[:1], tr("The heading"), 1, 5)[0]
    stops = text.whole(header[0], tr("The number of stops"), 1, MAX_NODES - 1, rows[0].line)
    students = text.whole(header[1], tr("The number of students"), 1, MAX_PRODUCTS, rows[0].line)
    seats = text.whole(header[3], tr("The number of seats"), 1, MAX_UNITS, rows[0].line)
    points = text.table(rows[1:], tr("The list of places"), 1 + stops + students, 2, signed=True)
    places, homes = points[: stops + 1], points[stops + 1 :]
    in_reach = straight_distances(places[1:], homes) <= header[4] + WALK_TOLERANCE
    if not in_reach.any(axis=0).all():
        student = int(in_reach.any(axis=0).argmin()) + 1
        raise InfeasibleError(
            tr("Student {student} has no stop within the walk of {walk:g}.", student=student, walk=header[4])
        )
    stop, product = (np.ascontiguousarray(index, np.int64) for index in np.nonzero(in_reach))
    one_each, free = np.ones(students, np.int64), np.zeros(len(stop))
    return PurchaserInstance(
        straight_distances(places), one_each, stop + 1, product, free, np.ones_like(stop), None, seats
    )


def _demand(file: Sections) -> IntArray:
    text, rows = file.text, file.rows("DEMAND_SECTION")
    listed = text.table(rows[:1], "DEMAND_SECTION", 1, 1)[0, 0]
    count = text.whole(listed, tr("The number of products"), 1, MAX_PRODUCTS, rows[0].line)
    text.table(rows[1:], "DEMAND_SECTION", count, 2)
    demand = np.full(count, -1, np.int64)
    for line, (label, units) in rows[1:]:
        product = text.whole(label, tr("A product"), 1, count, line)
        if demand[product - 1] >= 0:
            raise text.error(tr("Product {product} is listed twice.", product=product), line)
        demand[product - 1] = text.whole(units, tr("A demand"), 0, MAX_UNITS, line)
    return demand


def _offers(file: Sections, products: int) -> tuple[IntArray, IntArray, FloatArray, IntArray]:
    text, rows, nodes = file.text, file.rows("OFFER_SECTION"), file.dimension
    text.require_count(rows, "OFFER_SECTION", nodes)
    by_market: dict[int, FloatArray] = {}
    for row in rows:
        market = text.whole(row.values[0], tr("A market"), 1, nodes, row.line)
        if market in by_market:
            raise text.error(tr("Market {market} is listed twice.", market=market), row.line)
        by_market[market] = _market_offers(text, row, products)
        if market == 1 and len(by_market[market]):
            raise text.error(tr("Node 1 is the depot, so it can offer nothing."), row.line)
    tables = [by_market[node + 1] for node in range(nodes)]
    product, price, stock = np.concatenate(tables).T
    markets = np.repeat(np.arange(nodes, dtype=np.int64), [len(table) for table in tables])
    return markets, product.astype(np.int64) - 1, price.copy(), stock.astype(np.int64)


def _market_offers(text: InstanceText, row: TextRow, products: int) -> FloatArray:
    """Rows of product, price and stock, for what is in stock."""
    text.require_not_negative(row)
    if len(row.values) < 2 or len(row.values) != 2 + 3 * row.values[1]:
        cause = tr("Expected a market, its number of offers, then a product, a price and a stock for each.")
        raise text.error(cause, row.line)
    offers = row.values[2:].reshape(-1, 3)
    for value in np.unique(offers[:, 0]):
        text.whole(value, tr("A product"), 1, products, row.line)
    for value in np.unique(offers[:, 2]):
        text.whole(value, tr("A stock"), 0, MAX_UNITS, row.line)
    if len(np.unique(offers[:, 0])) < len(offers):
        raise text.error(tr("This market offers a product twice."), row.line)
    return offers[offers[:, 2] > 0]


def _require_supply(instance: PurchaserInstance, vehicles: int) -> None:
    require_stock(instance.demand, instance.product, instance.stock)
    if (units := int(instance.demand.sum())) > vehicles * instance.capacity:
        raise InfeasibleError(
            tr(
                "The demand is {units} units, but the vehicles hold only {room}.",
                units=units,
                room=vehicles * instance.capacity,
            )
        )
    if vehicles >= len(instance.travel):
        raise InfeasibleError(
            tr(
                "Each vehicle needs a market of its own. Vehicles: {vehicles}; markets: {markets}.",
                vehicles=vehicles,
                markets=len(instance.travel) - 1,
            )
        )
