"""The shortest detour for a string of customers, in a route that gives up another."""

import math
from typing import NamedTuple

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.links import end_of, start_of
from core.search.measuring.times import leaving
from core.search.pricing.legs import distance
from core.search.records.day import Day
from core.search.records.search import Search


class String(NamedTuple):
    first: int
    last: int
    load: float
    distance: float


class Spot(NamedTuple):
    cost: float
    after: int
    is_turned: bool


@subroutine
def best_spot(day: Day, search: Search, coming: String, going: String) -> Spot:
    """In the route of the string that is going, once that has gone."""
    index = search.nodes[going.first].route
    if day.is_symmetric and not day.has_windows:
        return _best_spot_either_way(day, search, coming, going)
    node, least, after, is_turned = start_of(index), math.inf, 0, False
    ways = 1 if coming.first == coming.last or day.has_windows else 2
    while node != end_of(index):
        following, leg = _next_without(day, search, node, going)
        here, there = search.nodes[node].place, search.nodes[following].place
        is_timely = not day.has_windows or _is_timely(day, search, coming, node, following)
        for turns in range(ways if is_timely else 0):
            first, last = (coming.last, coming.first) if turns else (coming.first, coming.last)
            detour = distance(day, here, first) + distance(day, last, there) - leg
            if detour < least:
                least, after, is_turned = detour, node, turns > 0
        node = following
    rate = day.vehicles[search.routes[index].vehicle].distance_cost
    return Spot(rate * (least + coming.distance) if after else math.inf, after, is_turned)


@inlined
def _best_spot_either_way(day: Day, search: Search, coming: String, going: String) -> Spot:
    """Each distance then serves two spots."""
    index = search.nodes[going.first].route
    node, least, after, is_turned = start_of(index), math.inf, 0, False
    to_first, to_last = _from_ends(day, coming, search.nodes[node].place)
    while node != end_of(index):
        following, leg = _next_without(day, search, node, going)
        from_first, from_last = _from_ends(day, coming, search.nodes[following].place)
        ahead, turned = to_first + from_last - leg, to_last + from_first - leg
        if min(ahead, turned) < least:
            least, after, is_turned = min(ahead, turned), node, turned < ahead
        node, to_first, to_last = following, from_first, from_last
    rate = day.vehicles[search.routes[index].vehicle].distance_cost
    return Spot(rate * (least + coming.distance), after, is_turned)


@inlined
def _next_without(day: Day, search: Search, node: int, going: String) -> tuple[int, float]:
    """The next node and the leg to it, once the string has gone."""
    here = search.nodes[node]
    following, leg = here.next, here.leg
    if following == going.first:
        following = search.nodes[going.last].next
        leg = distance(day, here.place, search.nodes[following].place)
    return following, leg


@inlined
def _from_ends(day: Day, string: String, place: int) -> tuple[float, float]:
    first = distance(day, string.first, place)
    return first, first if string.first == string.last else distance(day, string.last, place)


@inlined
def _is_timely(day: Day, search: Search, coming: String, after: int, following: int) -> bool:
    """Driving is left out, which makes up for the time that the string that is going will free."""
    first, last = day.places[coming.first], day.places[coming.last]
    ready, deadline = leaving(search, after), search.passages[following].tail.latest
    return ready <= first.closes and last.opens + last.service <= deadline
