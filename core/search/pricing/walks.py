"""The outline of a route with further stops, built up in constant time for each."""

from typing import NamedTuple

from core.runtime.subroutines import subroutine
from core.search.kernels.links import is_reload
from core.search.pricing.legs import distance, leg_time, leg_toll
from core.search.pricing.quotes import Outline
from core.search.pricing.spans import Span, fetched, joined, loading_at, stay_at
from core.search.records.day import Day, Vehicle
from core.search.records.search import Search
from core.search.records.structs import widened


class Walk(NamedTuple):
    """The sums are those of the whole route, less the leg that is being replaced."""

    place: int
    distance: float
    toll: float
    busy: float
    service: float
    stops: int
    span: Span
    """From the route's start to `place`."""


@subroutine
def walk_from(day: Day, search: Search, node: int, ready: float) -> Walk:
    """Leave a route at this node, whose trip now takes goods that are `ready` at that time."""
    here, passage = search.nodes[node], search.passages[node]
    route, span = search.routes[here.route], fetched(passage.head)
    if day.has_ready_times and ready != search.standings[passage.depot].ready:
        loaded = _head_when_ready(day, search, passage.depot, ready)
        span = joined(loaded, 0.0, fetched(search.standings[node].since_depot))
    length, toll = route.distance - here.leg, route.toll - passage.leg_toll
    busy = route.busy - passage.leg_time
    return Walk(widened(here.place), length, toll, busy, route.service, route.customer_count, span)


@subroutine
def _head_when_ready(day: Day, search: Search, depot: int, ready: float) -> Span:
    here = search.nodes[depot]
    if not is_reload(depot):
        return loading_at(day, here.place, 0.0, ready)
    minutes = day.vehicles[search.routes[here.route].vehicle].reload_time
    before = search.passages[here.previous]
    return joined(
        fetched(before.head), before.leg_time, loading_at(day, here.place, minutes, ready)
    )


@subroutine
def trip_ready(day: Day, search: Search, node: int) -> float:
    return search.standings[search.passages[node].depot].ready if day.has_ready_times else 0.0


@subroutine
def set_out(day: Day, vehicle: Vehicle, ready: float) -> Walk:
    """On a new route."""
    return Walk(
        widened(vehicle.start), 0.0, 0.0, 0.0, 0.0, 0, loading_at(day, vehicle.start, 0.0, ready)
    )


@subroutine
def to_customer(day: Day, vehicle: Vehicle, walk: Walk, customer: int) -> Walk:
    service = day.places[customer].service
    _, length, toll, busy, _, _, span = _onward(
        day, vehicle, walk, customer, stay_at(day, customer, service)
    )
    return Walk(
        customer, length, toll, busy + service, walk.service + service, walk.stops + 1, span
    )


@subroutine
def to_reload(day: Day, vehicle: Vehicle, walk: Walk, ready: float) -> Walk:
    stay = loading_at(day, vehicle.depot, vehicle.reload_time, ready)
    place, length, toll, busy, service, stops, span = _onward(
        day, vehicle, walk, vehicle.depot, stay
    )
    return Walk(place, length, toll, busy + vehicle.reload_time, service, stops, span)


@subroutine
def rejoin(day: Day, search: Search, vehicle: Vehicle, walk: Walk, after: int) -> Walk:
    """Back to the route that it left at `after`, and through the customer who comes next."""
    customer = search.nodes[after].next
    stay = stay_at(day, customer, day.places[customer].service)
    return _onward(day, vehicle, walk, customer, stay)


@subroutine
def leave_at(search: Search, walk: Walk, node: int, span: Span) -> Walk:
    """Off the route again at a later node, up to which it has this span."""
    here, passage = search.nodes[node], search.passages[node]
    length, toll = walk.distance - here.leg, walk.toll - passage.leg_toll
    busy = walk.busy - passage.leg_time
    return Walk(widened(here.place), length, toll, busy, walk.service, walk.stops, span)


@subroutine
def finished(day: Day, vehicle: Vehicle, walk: Walk, place: int, rest: Span) -> Outline:
    """With the rest of the route, which begins at this place."""
    _, length, toll, busy, service, stops, span = _onward(day, vehicle, walk, place, rest)
    return Outline(length, toll, busy, service, stops, span)


@subroutine
def _onward(day: Day, vehicle: Vehicle, walk: Walk, place: int, stay: Span) -> Walk:
    leg = distance(day, walk.place, place)
    driving = leg_time(day, vehicle, walk.place, place, leg)
    toll, span = walk.toll + leg_toll(day, walk.place, place), joined(walk.span, driving, stay)
    return Walk(
        place, walk.distance + leg, toll, walk.busy + driving, walk.service, walk.stops, span
    )
