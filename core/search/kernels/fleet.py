"""Giving routes their vehicles and taking them back. The caller prices the route afterwards."""

from core.runtime.subroutines import subroutine
from core.search.kernels.booking import book
from core.search.kernels.journal import note_node, touch
from core.search.kernels.links import (
    end_of,
    is_customer,
    is_reload,
    link,
    put_after,
    reload_after,
    start_of,
    take_off,
)
from core.search.kernels.stock import release
from core.search.measuring.standings import must_fetch
from core.search.pricing.quotes import Quote
from core.search.records.day import Day
from core.search.records.plan import FIRST_ROUTE
from core.search.records.search import Search


@subroutine
def open_route(day: Day, search: Search, vehicle_type: int) -> int:
    index = FIRST_ROUTE
    while search.routes[index].in_use:
        index += 1
    search.route_limit = max(search.route_limit, index + 1)
    touch(search, index)
    route, vehicle = search.routes[index], day.vehicles[vehicle_type]
    route.in_use, route.held, route.vehicle = True, False, vehicle_type
    route.customer_count, route.trips = 0, 1
    release(day, search, vehicle_type, -1)
    _count_routes(search, 1)
    for node, place in ((start_of(index), vehicle.start), (end_of(index), vehicle.end)):
        note_node(search, node)
        search.nodes[node].route, search.nodes[node].place = index, place
    link(day, search, start_of(index), end_of(index))
    return index


@subroutine
def open_route_for(day: Day, search: Search, vehicle_type: int, customer: int) -> int:
    index = open_route(day, search, vehicle_type)
    after = start_of(index)
    if must_fetch(day, day.vehicles[vehicle_type], customer):
        after = reload_after(day, search, after)
    put_after(day, search, customer, after)
    partner = day.places[customer].partner
    if partner:
        put_after(day, search, partner, customer)
    return index


@subroutine
def close_route(day: Day, search: Search, index: int) -> None:
    """For a touched route with no stops."""
    route = search.routes[index]
    book(search, index, Quote(0.0, 0.0, 0.0, 0.0), 0.0)
    route.in_use = False
    release(day, search, route.vehicle, 1)
    _count_routes(search, -1)


@subroutine
def _count_routes(search: Search, more: int) -> None:
    search.route_count += more
    search.journal.change += more * search.tuning.optimism * search.tuning.route_cost


@subroutine
def assign(day: Day, search: Search, index: int, vehicle_type: int) -> None:
    """For a type of the route's own family."""
    touch(search, index)
    route = search.routes[index]
    release(day, search, route.vehicle, 1)
    release(day, search, vehicle_type, -1)
    route.vehicle = vehicle_type


@subroutine
def drop_empty_trips(day: Day, search: Search, index: int) -> bool:
    """Whether there were any. A vehicle that is under way may go straight to its depot."""
    trips = search.routes[index].trips
    is_under_way = day.vehicles[search.routes[index].vehicle].is_under_way
    node = search.nodes[start_of(index)].next if trips > 1 else end_of(index)
    while node != end_of(index):
        previous, following = search.nodes[node].previous, search.nodes[node].next
        ends_trip = is_customer(previous) or (is_under_way and previous == start_of(index))
        if is_reload(node) and not (ends_trip and is_customer(following)):
            take_off(day, search, node)
        node = following
    return search.routes[index].trips < trips
