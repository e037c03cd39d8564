"""What measuring adds for ready times, lateness, pairs, and stops that have their turn."""

import math

from core.runtime.subroutines import subroutine
from core.search.kernels.links import end_of, is_customer, start_of
from core.search.pricing.legs import leg_time
from core.search.pricing.spans import ANY_TIME, earliest_finish, fetched, joined, stay_at, store
from core.search.records.choice import RELOAD_AFTER, RELOAD_BEFORE
from core.search.records.day import AT_DEPOT, FIRST_RANK, LAST_RANK, ON_BOARD, Day, Vehicle
from core.search.records.search import Search


@subroutine
def measure_trips(day: Day, search: Search, index: int) -> None:
    vehicle, node = day.vehicles[search.routes[index].vehicle], start_of(index)
    depot, span = node, ANY_TIME
    while node != end_of(index):
        here, standing = search.nodes[node], search.standings[node]
        if is_customer(node):
            before = search.nodes[here.previous]
            driving = leg_time(day, vehicle, before.place, node, before.leg)
            span = joined(span, driving, stay_at(day, node, day.places[node].service))
            loading = search.standings[depot]
            loading.ready = max(loading.ready, day.places[node].ready)
        else:
            depot, span, standing.ready = node, ANY_TIME, 0.0
        store(standing.since_depot, span)
        node = here.next


@subroutine
def measure_punctuality(day: Day, search: Search, index: int) -> None:
    node, until, late_cost = search.nodes[end_of(index)].previous, math.inf, 0.0
    search.standings[end_of(index)].punctual_until = until
    while node != start_of(index):
        place, passage = day.places[search.nodes[node].place], search.passages[node]
        until -= passage.leg_time + place.service
        start = earliest_finish(fetched(passage.head)) - place.service
        own = max(place.closes - place.max_late, start)
        if place.max_late > 0 and own < until:
            until, late_cost = own, place.late_cost
        search.standings[node].punctual_until, search.standings[node].late_cost = until, late_cost
        node = search.nodes[node].previous


@subroutine
def measure_order(day: Day, search: Search, index: int) -> bool:
    """Whether every stop has its turn, and each pair is on one trip in the right order."""
    vehicle, node = day.vehicles[search.routes[index].vehicle], start_of(index)
    depot, rank, is_orderly = node, FIRST_RANK, True
    while node != end_of(index):
        if is_customer(node):
            is_orderly &= day.places[node].rank >= rank
            is_orderly &= _suits_trip(day, vehicle, node, depot == start_of(index))
            rank = day.places[node].rank
        else:
            depot = node
        search.standings[node].rank_before = rank
        node = search.nodes[node].next
    rank = LAST_RANK
    while node != start_of(index):
        node = search.nodes[node].previous
        search.standings[node].rank_after = rank
        if is_customer(node):
            rank = day.places[node].rank
    return is_orderly and (not day.has_pairs or _keeps_pairs(day, search, index))


@subroutine
def _keeps_pairs(day: Day, search: Search, index: int) -> bool:
    search.listing += 1
    node, riding = search.nodes[start_of(index)].next, 0
    while node != end_of(index):
        if not is_customer(node):
            if riding:
                return False
        elif day.places[node].is_target:
            if search.standings[day.places[node].partner].listed_at != search.listing:
                return False
            riding -= 1
        elif day.places[node].partner:
            search.standings[node].listed_at = search.listing
            riding += 1
        search.standings[node].riding = riding
        node = search.nodes[node].next
    return not riding


@subroutine
def has_turn(day: Day, search: Search, customer: int, after: int, reload: int) -> bool:
    """Whether the customer may follow this node."""
    if not day.has_turns:
        return True
    index, standing = search.nodes[after].route, search.standings[after]
    vehicle = day.vehicles[search.routes[index].vehicle]
    is_first_trip = search.passages[after].depot == start_of(index) and reload != RELOAD_BEFORE
    return (
        standing.rank_before <= day.places[customer].rank <= standing.rank_after
        and _suits_trip(day, vehicle, customer, is_first_trip)
        and not (vehicle.is_under_way and is_first_trip and reload == RELOAD_AFTER)
    )


@subroutine
def _suits_trip(day: Day, vehicle: Vehicle, customer: int, is_first_trip: bool) -> bool:
    if is_first_trip:
        lacks_goods = vehicle.is_under_way and day.places[customer].goods == AT_DEPOT
        return not (lacks_goods or vehicle.must_reload)
    return day.places[customer].goods != ON_BOARD


@subroutine
def must_fetch(day: Day, vehicle: Vehicle, customer: int) -> bool:
    """Whether the vehicle has to reload before it can serve the customer."""
    return not _suits_trip(day, vehicle, customer, True)
