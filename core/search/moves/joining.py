"""Make two close customers consecutive, by exchanging tails or reversing what lies between."""

from core.search.kernels.booking import update
from core.search.kernels.chance import happens, uniform
from core.search.kernels.day import Day
from core.search.kernels.journal import touch
from core.search.kernels.links import end_of, is_customer, link, set_route, start_of
from core.search.kernels.quotes import is_barred
from core.search.kernels.state import FIRST_ROUTE, Search
from core.subroutines import subroutine

NEAREST = 12


@subroutine
def join_neighbours(day: Day, search: Search, customer: int) -> bool:
    """False if that cannot be done. The iteration must then be undone."""
    if day.neighbour_count == 0:
        return False
    rank = int(uniform(search) ** 2 * min(day.neighbour_count, NEAREST))
    other = day.places[customer].neighbours[rank]
    if happens(search, 0.5):
        customer, other = other, customer
    index, partner = search.nodes[customer].route, search.nodes[other].route
    if (
        min(index, partner) < FIRST_ROUTE
        or search.routes[index].held
        or search.routes[partner].held
    ):
        return False
    if search.nodes[customer].next == other or search.nodes[other].next == customer:
        return False
    if index == partner:
        if day.has_windows:
            return False
        _reverse_between(day, search, customer, other)
        update(day, search, index)
        return True
    turned = partner if happens(search, 0.5) else index
    if not day.has_windows and happens(search, 0.5):
        _reverse(
            day, search, search.nodes[start_of(turned)].next, search.nodes[end_of(turned)].previous
        )
    _exchange_tails(day, search, customer, search.nodes[other].previous)
    return _is_drivable(day, search, index) and _is_drivable(day, search, partner)


@subroutine
def _reverse_between(day: Day, search: Search, customer: int, other: int) -> None:
    node, end = customer, end_of(search.nodes[customer].route)
    while node != other and node != end:
        node = search.nodes[node].next
    first, last = (customer, other) if node == other else (other, customer)
    if happens(search, 0.5):
        _reverse(day, search, search.nodes[first].next, last)
    else:
        _reverse(day, search, first, search.nodes[last].previous)


@subroutine
def _reverse(day: Day, search: Search, first: int, last: int) -> None:
    touch(search, search.nodes[first].route)
    before, after, node = search.nodes[first].previous, search.nodes[last].next, last
    while before != first:
        earlier = search.nodes[node].previous
        link(day, search, before, node)
        before, node = node, earlier
    link(day, search, first, after)


@subroutine
def _exchange_tails(day: Day, search: Search, cut: int, other_cut: int) -> None:
    """Each route keeps its nodes up to its cut, and gets the other's from there on."""
    index, partner = search.nodes[cut].route, search.nodes[other_cut].route
    touch(search, index)
    touch(search, partner)
    tail, other_tail = search.nodes[cut].next, search.nodes[other_cut].next
    _graft(day, search, other_tail, partner, cut)
    _graft(day, search, tail, index, other_cut)


@subroutine
def _graft(day: Day, search: Search, tail: int, source: int, cut: int) -> None:
    target, last, node = search.nodes[cut].route, cut, tail
    giver, taker = search.routes[source], search.routes[target]
    while node != end_of(source):
        set_route(search, node, target)
        if is_customer(node):
            giver.customer_count -= 1
            taker.customer_count += 1
        else:
            giver.trips -= 1
            taker.trips += 1
            search.nodes[node].place = search.nodes[start_of(target)].place
            link(day, search, last, node)
            link(day, search, node, search.nodes[node].next)
        last, node = node, search.nodes[node].next
    if last != cut:
        link(day, search, cut, tail)
    link(day, search, last, end_of(target))


@subroutine
def _is_drivable(day: Day, search: Search, index: int) -> bool:
    update(day, search, index)
    route = search.routes[index]
    return route.trips <= day.vehicles[route.vehicle].max_trips and not is_barred(
        route.barred, route.vehicle
    )
