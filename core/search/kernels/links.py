"""Changing the lists that routes are. The caller measures and prices a route afterwards."""

from core.runtime.subroutines import subroutine
from core.search.kernels.journal import note_node, touch
from core.search.kernels.stock import add_shortfall
from core.search.pricing.legs import distance
from core.search.records.day import Day
from core.search.records.plan import (
    FIRST_RELOAD,
    FIRST_ROUTE,
    FIRST_TERMINAL,
    LEFT_OUT,
    UNUSED,
    WAITING,
)
from core.search.records.search import Search
from core.search.records.structs import widened


@subroutine
def start_of(route: int) -> int:
    return FIRST_TERMINAL + 2 * route


@subroutine
def end_of(route: int) -> int:
    return FIRST_TERMINAL + 2 * route + 1


@subroutine
def next_of(search: Search, node: int) -> int:
    return widened(search.nodes[node].next)


@subroutine
def previous_of(search: Search, node: int) -> int:
    return widened(search.nodes[node].previous)


@subroutine
def is_customer(node: int) -> bool:
    return node < FIRST_RELOAD


@subroutine
def is_reload(node: int) -> bool:
    return FIRST_RELOAD <= node < FIRST_TERMINAL


@subroutine
def link(day: Day, search: Search, first: int, second: int) -> None:
    note_node(search, first)
    note_node(search, second)
    before, after = search.nodes[first], search.nodes[second]
    before.next, after.previous = second, first
    before.leg = distance(day, before.place, after.place)


@subroutine
def set_route(search: Search, node: int, route: int) -> None:
    note_node(search, node)
    search.nodes[node].route = route


@subroutine
def put_after(day: Day, search: Search, node: int, after: int) -> None:
    route, following = search.nodes[after].route, search.nodes[after].next
    touch(search, route)
    set_route(search, node, route)
    link(day, search, after, node)
    link(day, search, node, following)
    if is_customer(node):
        search.routes[route].customer_count += 1
    else:
        search.routes[route].trips += 1


@subroutine
def reload_after(day: Day, search: Search, after: int) -> int:
    reload = FIRST_RELOAD
    while search.nodes[reload].route != UNUSED:
        reload += 1
    note_node(search, reload)
    search.nodes[reload].place = day.vehicles[
        search.routes[search.nodes[after].route].vehicle
    ].depot
    put_after(day, search, reload, after)
    return reload


@subroutine
def take_off(day: Day, search: Search, node: int) -> None:
    """A customer then waits to be put back. A reload is dropped."""
    route = search.nodes[node].route
    touch(search, route)
    link(day, search, search.nodes[node].previous, search.nodes[node].next)
    if is_customer(node):
        search.routes[route].customer_count -= 1
        _wait(search, node)
    else:
        search.routes[route].trips -= 1
        set_route(search, node, UNUSED)


@subroutine
def leave_out(day: Day, search: Search, customer: int) -> None:
    """With its partner."""
    set_route(search, customer, LEFT_OUT)
    _charge_penalty(day, search, customer, 1)
    partner = day.places[customer].partner
    if partner:
        set_route(search, partner, LEFT_OUT)
        _charge_penalty(day, search, partner, 1)


@subroutine
def recall(day: Day, search: Search, customer: int) -> None:
    """Give a customer that was left out another chance, with its partner."""
    _charge_penalty(day, search, customer, -1)
    _wait(search, customer)
    partner = day.places[customer].partner
    if partner:
        _charge_penalty(day, search, partner, -1)
        _wait(search, partner)


@subroutine
def take_off_partners(day: Day, search: Search) -> None:
    """Of the customers that wait."""
    for entry in range(search.waiting_count if day.has_pairs else 0):
        partner = day.places[search.waiting[entry]].partner
        if partner and search.nodes[partner].route >= FIRST_ROUTE:
            take_off(day, search, partner)


@subroutine
def _wait(search: Search, customer: int) -> None:
    set_route(search, customer, WAITING)
    search.waiting[search.waiting_count] = customer
    search.waiting_count += 1


@subroutine
def _charge_penalty(day: Day, search: Search, customer: int, times: int) -> None:
    place = day.places[customer]
    if place.required:
        add_shortfall(day, search, times * (place.weight + search.absences[customer]))
    else:
        search.journal.change += times * place.penalty * (1 + search.tuning.optimism)
        search.totals.cost += times * place.penalty
