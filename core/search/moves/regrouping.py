"""Change which trips a vehicle makes, in what order, and where it goes back to reload.

Insertion only begins trips of one customer, which seldom pay, and never moves a trip as a whole.
"""

from core.runtime.subroutines import subroutine
from core.search.kernels.booking import update
from core.search.kernels.chance import below, happens
from core.search.kernels.fleet import drop_empty_trips, open_route
from core.search.kernels.links import (
    is_customer,
    is_reload,
    next_of,
    previous_of,
    reload_after,
    start_of,
    take_off,
)
from core.search.kernels.splicing import Piece, swap_strings
from core.search.kernels.stock import is_idle
from core.search.records.day import Day
from core.search.records.plan import FIRST_ROUTE
from core.search.records.search import Search

RELOAD_SHARE = 0.3
NEW_ROUTE_SHARE = 0.1


@subroutine
def regroup(day: Day, search: Search, seed: int) -> bool:
    """False if that cannot be done."""
    route = search.routes[search.nodes[seed].route]
    if not route.in_use or route.held:
        return False
    depot = seed
    while is_customer(depot):
        depot = previous_of(search, depot)
    trip = _trip_from(search, depot)
    if happens(search, RELOAD_SHARE):
        is_done = _move_reload(day, search, seed, trip)
    else:
        is_done = _move_trip(day, search, trip)
    for entry in range(search.journal.route_count if is_done else 0):
        drop_empty_trips(day, search, search.journal.routes[entry].index)
        update(day, search, search.journal.routes[entry].index)
    return is_done


@subroutine
def _move_reload(day: Day, search: Search, seed: int, trip: Piece) -> bool:
    """Reload after the seed, or not at one end of its trip, or both."""
    route = search.routes[search.nodes[seed].route]
    old = trip.cut if happens(search, 0.5) else next_of(search, trip.last)
    drops = is_reload(old) and happens(search, 0.7)
    if drops:
        take_off(day, search, old)
    has_spare = route.trips < day.vehicles[route.vehicle].max_trips
    adds = has_spare and (not drops or happens(search, 0.5))
    if adds:
        reload_after(day, search, seed)
    return drops or adds


@subroutine
def _move_trip(day: Day, search: Search, trip: Piece) -> bool:
    """To an idle vehicle, or in place of another trip, or before or after that."""
    index = search.nodes[trip.cut].route
    if happens(search, NEW_ROUTE_SHARE):
        vehicle_type = below(search, day.type_count)
        if search.routes[index].trips == 1 or not is_idle(day, search, vehicle_type):
            return False
        start = start_of(open_route(day, search, vehicle_type))
        swap_strings(day, search, trip, Piece(start, start))
        return True
    partner = FIRST_ROUTE + below(search, search.route_limit - FIRST_ROUTE)
    route = search.routes[partner]
    if not route.in_use or route.held or day.vehicles[route.vehicle].max_trips == 1:
        return False
    other = _random_trip(search, partner)
    if other.cut == trip.cut:
        return False
    has_spare = partner == index or route.trips < day.vehicles[route.vehicle].max_trips
    if has_spare and happens(search, 0.5):
        is_before = happens(search, 0.5)
        reload = reload_after(day, search, other.cut if is_before else other.last)
        other = Piece(other.cut, other.cut) if is_before else Piece(reload, reload)
    swap_strings(day, search, trip, other)
    return True


@subroutine
def _random_trip(search: Search, index: int) -> Piece:
    trip = _trip_from(search, start_of(index))
    for _ in range(below(search, search.routes[index].trips)):
        trip = _trip_from(search, next_of(search, trip.last))
    return trip


@subroutine
def _trip_from(search: Search, depot: int) -> Piece:
    last = depot
    while is_customer(next_of(search, last)):
        last = next_of(search, last)
    return Piece(depot, last)
