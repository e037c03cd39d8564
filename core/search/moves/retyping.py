"""Give each changed route the cheapest vehicle that it can get."""

import math

from core.runtime.subroutines import subroutine
from core.search.kernels.booking import price_on, reprice, update
from core.search.kernels.chance import below
from core.search.kernels.fleet import assign, close_route, drop_empty_trips
from core.search.kernels.links import end_of, is_customer, start_of
from core.search.kernels.stock import may_replace
from core.search.pricing.quotes import can_take_over, price
from core.search.records.day import Day
from core.search.records.plan import FIRST_ROUTE
from core.search.records.search import Search


@subroutine
def settle_routes(day: Day, search: Search) -> None:
    """Drop empty trips and routes, and move the other changed routes to the cheapest idle type."""
    for entry in range(search.journal.route_count):
        index = search.journal.routes[entry].index
        route = search.routes[index]
        if not route.in_use:
            continue
        if drop_empty_trips(day, search, index):
            update(day, search, index)
        if route.customer_count == 0:
            close_route(day, search, index)
        elif not route.held:
            vehicle_type, _ = _cheapest_type(day, search, index, False)
            if vehicle_type != route.vehicle:
                assign(day, search, index, vehicle_type)
                reprice(day, search, index)


@subroutine
def greatest_refund(day: Day, search: Search) -> float:
    """About the most that choosing the changed routes' vehicles anew can save."""
    refund = 0.0
    for entry in range(search.journal.route_count):
        index = search.journal.routes[entry].index
        route = search.routes[index]
        if route.in_use and (route.customer_count == 0 or _has_empty_trip(search, index)):
            refund += price(search, route) + search.tuning.optimism * search.tuning.route_cost
        elif route.in_use:
            refund += price(search, route) - _cheapest_type(day, search, index, True)[1]
    return refund


@subroutine
def _has_empty_trip(search: Search, index: int) -> bool:
    depot = end_of(index)
    while depot != start_of(index) and search.routes[index].trips > 1:
        last = search.nodes[depot].previous
        if not is_customer(last):
            return True
        depot = search.passages[last].depot
    return False


@subroutine
def _cheapest_type(day: Day, search: Search, index: int, even_if_busy: bool) -> tuple[int, float]:
    route = search.routes[index]
    chosen, least = int(route.vehicle), price(search, route)
    for vehicle_type in range(day.type_count):
        is_free = even_if_busy or may_replace(day, search, route.vehicle, vehicle_type)
        if vehicle_type != route.vehicle and is_free and can_take_over(day, route, vehicle_type):
            bar = -math.inf if even_if_busy and day.needs_drives else least
            cost = price_on(day, search, index, vehicle_type, bar)
            if cost < least:
                chosen, least = vehicle_type, cost
    return chosen, least


@subroutine
def swap_vehicles(day: Day, search: Search, strangers: int) -> None:
    """Changed routes trade vehicles with each other, and with a few other routes, if that pays."""
    touched = search.journal.route_count
    for entry in range(touched):
        index = search.journal.routes[entry].index
        for other in range(entry + 1, touched + strangers):
            if other < touched:
                partner = search.journal.routes[other].index
            else:
                partner = FIRST_ROUTE + below(search, search.route_limit - FIRST_ROUTE)
            _swap_if_cheaper(day, search, index, partner)


@subroutine
def _swap_if_cheaper(day: Day, search: Search, index: int, partner: int) -> None:
    first, second = search.routes[index], search.routes[partner]
    mine, theirs = first.vehicle, second.vehicle
    if mine == theirs or not (first.in_use and second.in_use) or first.held or second.held:
        return
    if may_replace(day, search, mine, theirs) and may_replace(day, search, theirs, mine):
        return
    if not (can_take_over(day, first, theirs) and can_take_over(day, second, mine)):
        return
    bar = price(search, first) + price(search, second)
    bar -= price_on(day, search, index, theirs, bar)
    if price_on(day, search, partner, mine, bar) < bar - 1e-9:
        assign(day, search, index, theirs)
        assign(day, search, partner, mine)
        reprice(day, search, index)
        reprice(day, search, partner)
