"""Measuring a route, as far as the day's rules ask for it."""

from core.runtime.subroutines import subroutine
from core.search.kernels.links import end_of, is_customer, start_of
from core.search.measuring.loads import measure_loads
from core.search.measuring.standings import measure_order, measure_punctuality, measure_trips
from core.search.measuring.times import measure_times
from core.search.pricing.quotes import Outline
from core.search.pricing.spans import (
    fetched,
)
from core.search.records.day import Day
from core.search.records.search import Search


@subroutine
def measure(day: Day, search: Search, index: int) -> None:
    if day.is_plain:
        _measure_plain(day, search, index)
        return
    if day.has_ready_times or day.has_turns:
        measure_trips(day, search, index)
    measure_times(day, search, index)
    for dimension in range(day.dimension_count):
        measure_loads(day, search, index, dimension)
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


@subroutine
def _measure_skills(day: Day, search: Search, index: int) -> None:
    for word in range((day.type_count + 63) // 64):
        node = start_of(index)
        barred = day.places[search.nodes[node].place].barred[word]
        while node != end_of(index):
            barred |= day.places[search.nodes[node].place].barred[word]
            node = search.nodes[node].next
        search.routes[index].barred[word] = barred
