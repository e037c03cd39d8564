"""About what a route would cost if a piece of another took the place of one of its own.

It is exact for deliveries on single trips from one depot. Elsewhere the routes' prices decide.
"""

import math

from core.runtime.subroutines import subroutine
from core.search.kernels.links import end_of, is_customer, start_of
from core.search.kernels.splicing import Piece
from core.search.pricing.legs import distance, leg_time
from core.search.pricing.quotes import SAME_PLAN, Outline, is_barred, penalised, quick_quote
from core.search.pricing.spans import Span, fetched, joined, stay_at
from core.search.pricing.switches import switch_cost
from core.search.pricing.walks import trip_ready, walk_from
from core.search.records.day import Day
from core.search.records.search import Search


@subroutine
def exchange_change(day: Day, search: Search, given: Piece, taken: Piece, bar: float) -> float:
    """For both routes. Infinite once it is sure to reach `bar`, or if the plan stays the same."""
    if day.has_pairs and (_splits_pair(search, given) or _splits_pair(search, taken)):
        return math.inf
    change = _load_change(day, search, given, taken) + _load_change(day, search, taken, given)
    change += _driving_change(day, search, given, taken)
    change += _driving_change(day, search, taken, given)
    cost = search.routes[search.nodes[given.cut].route].cost
    if change >= bar or abs(change) <= SAME_PLAN * abs(cost):
        return math.inf
    return (
        change + _crew_change(day, search, given, taken) + _crew_change(day, search, taken, given)
    )


@subroutine
def _splits_pair(search: Search, piece: Piece) -> bool:
    """A quick test. A piece that ends one pair and begins another fails in `_crew_change`."""
    return search.standings[piece.cut].riding != search.standings[piece.last].riding


@subroutine
def _load_change(day: Day, search: Search, going: Piece, coming: Piece) -> float:
    """In the penalty for the overload of the trip."""
    at, at_last = search.passages[going.cut], search.passages[going.last]
    source, source_last = search.passages[coming.cut], search.passages[coming.last]
    vehicle = day.vehicles[search.routes[search.nodes[going.cut].route].vehicle]
    change = 0.0
    for dimension in range(day.dimension_count):
        excess = max(at.peak_before[dimension], at.peak_after[dimension])
        excess -= vehicle.capacity[dimension]
        gain = source.load[dimension] - source_last.load[dimension]
        gain -= at.load[dimension] - at_last.load[dimension]
        change += (max(excess + gain, 0.0) - max(excess, 0.0)) * day.load_scale[dimension]
    return search.tuning.overload_cost * change


@subroutine
def _driving_change(day: Day, search: Search, going: Piece, coming: Piece) -> float:
    """In all that hangs on the route's distance and times."""
    index = search.nodes[going.cut].route
    route, rest = search.routes[index], search.nodes[going.last].next
    before = penalised(search, route.quick_cost, 0.0, route.quick_overrun)
    if coming.cut == coming.last and going.cut == start_of(index) and rest == end_of(index):
        return -before
    length, span = _grafted(day, search, going, coming)
    length += route.distance - _driven(search, going.cut, rest)
    busy = route.busy + span.duration - search.passages[end_of(index)].head.duration
    outline = Outline(length, route.toll, busy, route.service, route.customer_count, span)
    quote = quick_quote(day, day.vehicles[route.vehicle], outline, route.switches)
    return penalised(search, quote.cost, 0.0, quote.overrun) - before


@subroutine
def _crew_change(day: Day, search: Search, going: Piece, coming: Piece) -> float:
    """In the cost of switching drivers. Infinite if the vehicle may not take the piece."""
    route = search.routes[search.nodes[going.cut].route]
    giver = search.routes[search.nodes[coming.cut].route]
    node, change, riding = coming.cut, 0.0, 0
    trips = route.trips + _reloads(search, coming) - _reloads(search, going)
    while node != coming.last:
        node = search.nodes[node].next
        at = search.nodes[node].place
        place = day.places[at]
        riding += -1 if place.is_target else place.partner > 0
        if riding < 0 or is_barred(place.barred, route.vehicle):
            return math.inf
        change += switch_cost(day, at, route.vehicle) - switch_cost(day, at, giver.vehicle)
    return math.inf if riding or trips > day.vehicles[route.vehicle].max_trips else change


@subroutine
def _reloads(search: Search, piece: Piece) -> int:
    node, count = piece.cut, 0
    while node != piece.last and search.routes[search.nodes[node].route].trips > 1:
        node = search.nodes[node].next
        count += not is_customer(node)
    return count


@subroutine
def _driven(search: Search, first: int, last: int) -> float:
    return search.passages[last].distance - search.passages[first].distance


@subroutine
def _grafted(day: Day, search: Search, going: Piece, coming: Piece) -> tuple[float, Span]:
    """The distance from the cut to the rest of the route, and the whole route's span."""
    here, rest = search.nodes[going.cut], search.nodes[going.last].next
    vehicle, there = day.vehicles[search.routes[here.route].vehicle], search.nodes[rest].place
    span, length, place = _head_for(day, search, going.cut, coming), 0.0, here.place
    if coming.cut != coming.last:
        node, last = search.nodes[coming.cut].next, search.nodes[coming.last]
        inward = distance(day, place, search.nodes[node].place)
        driving = leg_time(day, vehicle, place, search.nodes[node].place, inward)
        length, place = inward + _driven(search, node, coming.last), last.place
        if rest == end_of(here.route) and last.next == end_of(last.route):
            # The whole tail is known already, but for its way to another depot.
            outward = distance(day, place, there)
            further = leg_time(day, vehicle, place, there, outward)
            further -= search.passages[coming.last].leg_time
            span = joined(span, driving, fetched(search.passages[node].tail))
            return length + outward, joined(span, further, stay_at(day, there, 0.0))
        while node != last.next:
            at = search.nodes[node].place
            span = joined(span, driving, stay_at(day, at, day.places[at].service))
            node, driving = search.nodes[node].next, search.passages[node].leg_time
    outward = distance(day, place, there)
    driving = leg_time(day, vehicle, place, there, outward)
    return length + outward, joined(span, driving, fetched(search.passages[rest].tail))


@subroutine
def _head_for(day: Day, search: Search, cut: int, coming: Piece) -> Span:
    """Up to the cut, on a trip that waits for the goods of the piece."""
    if not day.has_ready_times:
        return fetched(search.passages[cut].head)
    node, ready = coming.cut, trip_ready(day, search, cut)
    while node != coming.last and is_customer(search.nodes[node].next):
        node = search.nodes[node].next
        ready = max(ready, day.places[node].ready)
    return walk_from(day, search, cut, ready).span
