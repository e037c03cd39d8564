"""A route's sums, and each node's spans from the start and to the end."""

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.links import end_of, is_customer, is_reload, start_of
from core.search.pricing.legs import leg_time, leg_toll
from core.search.pricing.spans import (
    Span,
    earliest_finish,
    fetched,
    joined,
    loading_at,
    stay_at,
    store,
)
from core.search.records.day import MAX_PLACES, Day, Vehicle
from core.search.records.search import Search


@subroutine
def measure_times(day: Day, search: Search, index: int) -> None:
    _measure_heads(day, search, index)
    _measure_tails(day, search, index)


@inlined
def leaving(search: Search, node: int) -> float:
    """The earliest time at which the vehicle can go on from this node."""
    return earliest_finish(fetched(search.passages[node].head))


@inlined
def _measure_heads(day: Day, search: Search, index: int) -> None:
    route, node = search.routes[index], start_of(index)
    vehicle = day.vehicles[route.vehicle]
    length = toll = busy = service = 0.0
    span = _stay(day, search, vehicle, node)
    store(search.passages[node].head, span)
    while node != end_of(index):
        _look_up_leg(day, search, vehicle, node)
        here, left = search.nodes[node], search.passages[node]
        node = here.next
        stay, reached = _stay(day, search, vehicle, node), search.passages[node]
        span = joined(span, left.leg_time, stay)
        store(reached.head, span)
        reached.distance = length = length + here.leg
        toll += left.leg_toll
        busy += left.leg_time + stay.duration
        service += day.places[search.nodes[node].place].service
    route.distance, route.toll, route.busy, route.service = length, toll, busy, service


@inlined
def _measure_tails(day: Day, search: Search, index: int) -> None:
    vehicle, node = day.vehicles[search.routes[index].vehicle], end_of(index)
    span = _stay(day, search, vehicle, node)
    store(search.passages[node].tail, span)
    while node != start_of(index):
        node = search.nodes[node].previous
        span = joined(_stay(day, search, vehicle, node), search.passages[node].leg_time, span)
        store(search.passages[node].tail, span)


@inlined
def _look_up_leg(day: Day, search: Search, vehicle: Vehicle, node: int) -> None:
    """Most legs are as they were, which spares a read from the large tables."""
    here, passage = search.nodes[node], search.passages[node]
    there = search.nodes[here.next].place
    key = ((vehicle.family + 1) * MAX_PLACES + here.place) * MAX_PLACES + there
    if passage.leg_key != key:
        passage.leg_time = leg_time(day, vehicle, here.place, there, here.leg)
        passage.leg_toll, passage.leg_key = leg_toll(day, here.place, there), key


@inlined
def _stay(day: Day, search: Search, vehicle: Vehicle, node: int) -> Span:
    if is_customer(node):
        return stay_at(day, node, day.places[node].service)
    minutes = vehicle.reload_time if is_reload(node) else 0.0
    return loading_at(day, search.nodes[node].place, minutes, search.standings[node].ready)
