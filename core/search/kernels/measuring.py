"""Bringing a route's sums, loads and spans up to date with its list of nodes."""

import math

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.links import end_of, is_customer, is_reload, start_of
from core.search.kernels.standings import measure_order, measure_punctuality, measure_trips
from core.search.pricing.legs import leg_time, leg_toll
from core.search.pricing.quotes import Outline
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
def measure(day: Day, search: Search, index: int) -> None:
    if day.is_plain:
        _measure_plain(day, search, index)
        return
    if day.has_ready_times or day.has_turns:
        measure_trips(day, search, index)
    _measure_times(day, search, index)
    for dimension in range(day.dimension_count):
        _measure_loads(day, search, index, dimension)
    if day.has_skills:
        _measure_skills(day, search, index)
    if day.has_lateness:
        measure_punctuality(day, search, index)
    if day.has_pairs or day.has_turns:
        search.routes[index].is_disordered = not measure_order(day, search, index)


@subroutine
def outline_of(search: Search, index: int) -> Outline:
    route = search.routes[index]
    span = fetched(search.passages[end_of(index)].head)
    return Outline(
        route.distance, route.toll, route.busy, route.service, route.customer_count, span
    )


@inlined
def leaving(search: Search, node: int) -> float:
    return earliest_finish(fetched(search.passages[node].head))


@subroutine
def _measure_plain(day: Day, search: Search, index: int) -> None:
    start = search.nodes[start_of(index)]
    length, load, node = start.leg, 0.0, start.next
    while is_customer(node):
        length += search.nodes[node].leg
        load += day.points[node].amount
        node = search.nodes[node].next
    route = search.routes[index]
    route.distance, route.peak[0] = length, load


@inlined
def _stay(day: Day, search: Search, vehicle: Vehicle, node: int) -> Span:
    if is_customer(node):
        return stay_at(day, node, day.places[node].service)
    minutes = vehicle.reload_time if is_reload(node) else 0.0
    return loading_at(day, search.nodes[node].place, minutes, search.standings[node].ready)


@subroutine
def _measure_times(day: Day, search: Search, index: int) -> None:
    """Forwards for the sums and each node's head, then backwards for its tail."""
    route, node, end = search.routes[index], start_of(index), end_of(index)
    vehicle = day.vehicles[route.vehicle]
    length = toll = busy = service = 0.0
    span = _stay(day, search, vehicle, node)
    store(search.passages[node].head, span)
    while node != end:
        here, passage = search.nodes[node], search.passages[node]
        node = here.next
        there = search.nodes[node].place
        key = ((vehicle.family + 1) * MAX_PLACES + here.place) * MAX_PLACES + there
        if passage.leg_key != key:
            passage.leg_time = leg_time(day, vehicle, here.place, there, here.leg)
            passage.leg_toll, passage.leg_key = leg_toll(day, here.place, there), key
        stay = _stay(day, search, vehicle, node)
        span = joined(span, passage.leg_time, stay)
        store(search.passages[node].head, span)
        length += here.leg
        search.passages[node].distance = length
        toll += passage.leg_toll
        busy += passage.leg_time + stay.duration
        service += day.places[there].service
    route.distance, route.toll, route.busy, route.service = length, toll, busy, service
    span = _stay(day, search, vehicle, end)
    store(search.passages[end].tail, span)
    while node != start_of(index):
        node = search.nodes[node].previous
        span = joined(_stay(day, search, vehicle, node), search.passages[node].leg_time, span)
        store(search.passages[node].tail, span)


@subroutine
def _measure_loads(day: Day, search: Search, index: int, dimension: int) -> None:
    route, depot = search.routes[index], start_of(index)
    route.peak[dimension], route.lightest[dimension] = 0.0, math.inf
    carried = day.vehicles[route.vehicle].carried[dimension]
    while depot != end_of(index):
        node, delivered, collected, peak = search.nodes[depot].next, 0.0, carried, carried
        # Loads are first counted without the trip's deliveries, which only its end reveals.
        search.passages[depot].peak_before[dimension] = carried
        while is_customer(node):
            delivered += day.places[node].demand[dimension]
            collected += day.places[node].pickup[dimension]
            peak = max(peak, collected - delivered)
            search.passages[node].peak_before[dimension] = peak
            node = search.nodes[node].next
        route.peak[dimension] = max(route.peak[dimension], delivered + peak)
        route.lightest[dimension] = min(route.lightest[dimension], delivered)
        next_depot, load, peak = node, collected, collected
        while node != depot:
            node = search.nodes[node].previous
            passage, place = search.passages[node], day.places[search.nodes[node].place]
            peak, passage.depot = max(peak, load), depot
            passage.peak_before[dimension] += delivered
            passage.peak_after[dimension], passage.load[dimension] = peak, load
            load += place.demand[dimension] - place.pickup[dimension]
        depot, carried = next_depot, 0.0


@subroutine
def _measure_skills(day: Day, search: Search, index: int) -> None:
    for word in range((day.type_count + 63) // 64):
        node = start_of(index)
        barred = day.places[search.nodes[node].place].barred[word]
        while node != end_of(index):
            barred |= day.places[search.nodes[node].place].barred[word]
            node = search.nodes[node].next
        search.routes[index].barred[word] = barred
