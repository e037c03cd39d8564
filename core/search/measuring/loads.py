"""What is on board on each leg of a route, and the highest loads before and after it."""

import math
from typing import NamedTuple

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.links import end_of, is_customer, next_of, start_of
from core.search.records.day import Day
from core.search.records.search import Search


class Trip(NamedTuple):
    """In one dimension."""

    depot: int
    next_depot: int
    delivered: float
    collected: float


@subroutine
def measure_loads(day: Day, search: Search, index: int, dimension: int) -> None:
    route, depot = search.routes[index], start_of(index)
    route.peak[dimension], route.lightest[dimension] = 0.0, math.inf
    carried = day.vehicles[route.vehicle].carried[dimension]
    while depot != end_of(index):
        trip = _drive_out(day, search, depot, carried, dimension)
        _walk_back(day, search, trip, dimension)
        peak = search.passages[depot].peak_after[dimension]
        route.peak[dimension] = max(route.peak[dimension], peak)
        route.lightest[dimension] = min(route.lightest[dimension], trip.delivered)
        depot, carried = trip.next_depot, 0.0


@inlined
def _drive_out(day: Day, search: Search, depot: int, carried: float, dimension: int) -> Trip:
    """Notes the peaks so far without the trip's deliveries, which only its end reveals."""
    node, delivered, collected, peak = next_of(search, depot), 0.0, carried, carried
    search.passages[depot].peak_before[dimension] = peak
    while is_customer(node):
        delivered += day.places[node].demand[dimension]
        collected += day.places[node].pickup[dimension]
        peak = max(peak, collected - delivered)
        search.passages[node].peak_before[dimension] = peak
        node = next_of(search, node)
    return Trip(depot, node, delivered, collected)


@inlined
def _walk_back(day: Day, search: Search, trip: Trip, dimension: int) -> None:
    node, load, peak = trip.next_depot, trip.collected, trip.collected
    while node != trip.depot:
        node = search.nodes[node].previous
        passage, place = search.passages[node], day.places[search.nodes[node].place]
        peak, passage.depot = max(peak, load), trip.depot
        passage.peak_before[dimension] += trip.delivered
        passage.peak_after[dimension], passage.load[dimension] = peak, load
        load += place.demand[dimension] - place.pickup[dimension]
