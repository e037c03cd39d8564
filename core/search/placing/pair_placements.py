"""Where the two ends of a pair could go in a route.

A walk back along the route notes what the target would add at each position on its own. The source
is only tried where it passes the bound together with the best of those that lie ahead.
"""

import math

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.links import end_of, is_customer, start_of
from core.search.measuring.standings import has_turn
from core.search.placing.bounds import (
    Terms,
    detour_via,
    least_change,
    least_if_early,
    least_if_late,
    legs_via,
)
from core.search.placing.trials import price_trial
from core.search.pricing.legs import distance
from core.search.pricing.spans import earliest_finish, joined, stay_at
from core.search.pricing.walks import Walk, leave_at, rejoin, to_customer, trip_ready, walk_from
from core.search.records.choice import NO_RELOAD
from core.search.records.day import Day, Vehicle
from core.search.records.search import Search

NOWHERE = 0


@subroutine
def scan_for_pair(day: Day, search: Search, source: int, index: int, terms: Terms) -> None:
    first = _first_opening(day, search, source, index, terms)
    vehicle, target = day.vehicles[search.routes[index].vehicle], day.places[source].partner
    node, ahead = end_of(index), math.inf
    while first != NOWHERE and node != first:
        ahead = ahead if is_customer(node) else math.inf
        node = search.nodes[node].previous
        standing = search.standings[node]
        standing.target_ahead, standing.target_here = ahead, math.inf
        if _is_in_time(day, search, source, node, terms):
            _weigh_source(day, search, source, node, terms)
        if _is_in_time(day, search, target, node, terms):
            detour = detour_via(day, search, target, node, legs_via(day, search, target, node))
            least = least_change(search, vehicle, terms, detour.distance, detour.delay, detour.warp)
            if least < search.choice.bar:
                standing.target_here = detour.distance
                ahead = min(ahead, detour.distance)


@subroutine
def _first_opening(day: Day, search: Search, source: int, index: int, terms: Terms) -> int:
    """The first node after which the source alone passes the bound."""
    vehicle, node = day.vehicles[search.routes[index].vehicle], start_of(index)
    while node != end_of(index):
        if least_if_late(day, search, source, node, terms) >= search.choice.bar:
            break
        if least_if_early(day, search, source, node, terms) < search.choice.bar:
            detour = detour_via(day, search, source, node, legs_via(day, search, source, node))
            least = least_change(search, vehicle, terms, detour.distance, detour.delay, detour.warp)
            if least < search.choice.bar:
                return node
        node = search.nodes[node].next
    return NOWHERE


@inlined
def _is_in_time(day: Day, search: Search, customer: int, after: int, terms: Terms) -> bool:
    late = least_if_late(day, search, customer, after, terms)
    return max(late, least_if_early(day, search, customer, after, terms)) < search.choice.bar


@subroutine
def _weigh_source(day: Day, search: Search, source: int, after: int, terms: Terms) -> None:
    here, place = search.nodes[after], day.places[source]
    vehicle = day.vehicles[search.routes[here.route].vehicle]
    inward, outward = legs_via(day, search, source, after)
    detour = detour_via(day, search, source, after, (inward, outward))
    delay = detour.delay + day.places[place.partner].service
    least = least_change(search, vehicle, terms, detour.distance, delay, detour.warp)
    if least >= search.choice.bar or not has_turn(day, search, source, after, NO_RELOAD):
        return
    at_once = distance(day, source, place.partner) - outward
    at_once += distance(day, place.partner, search.nodes[here.next].place)
    ahead = search.standings[after].target_ahead
    if not _may_pay(search, vehicle, least, min(at_once, ahead)):
        return
    ready = max(trip_ready(day, search, after), place.ready)
    walk = to_customer(day, vehicle, walk_from(day, search, after, ready), source)
    for dimension in range(day.dimension_count):
        search.choice.load_between[dimension] = search.passages[after].load[dimension]
    if _may_pay(search, vehicle, least, at_once):
        _try_target(day, search, source, after, after, walk)
    if _may_pay(search, vehicle, least, ahead):
        _scan_targets(day, search, source, after, rejoin(day, search, vehicle, walk, after), least)


@subroutine
def _scan_targets(
    day: Day, search: Search, source: int, after: int, walk: Walk, least: float
) -> None:
    """The walk has served the source and the next customer. `least` is what the source adds."""
    target, route = day.places[day.places[source].partner], search.routes[search.nodes[after].route]
    vehicle, between = day.vehicles[route.vehicle], search.choice.load_between
    node, span = search.nodes[after].next, walk.span
    riding = day.places[node].service
    while riding <= target.max_ride:
        standing, passage = search.standings[node], search.passages[node]
        warp = span.warp + max(earliest_finish(span) - target.closes, 0.0)
        if search.tuning.overrun_cost * (warp - route.quick_overrun) >= search.choice.bar:
            return
        for dimension in range(day.dimension_count):
            between[dimension] = max(between[dimension], passage.load[dimension])
        if _may_pay(search, vehicle, least, standing.target_here):
            _try_target(day, search, source, after, node, leave_at(search, walk, node, span))
        if not _may_pay(search, vehicle, least, standing.target_ahead):
            return
        node = search.nodes[node].next
        span = joined(span, passage.leg_time, stay_at(day, node, day.places[node].service))
        riding += passage.leg_time + day.places[node].service


@inlined
def _may_pay(search: Search, vehicle: Vehicle, least: float, detour: float) -> bool:
    """With this detour for the target, which is infinite where that cannot go."""
    return detour < math.inf and least + vehicle.distance_cost * detour < search.choice.bar


@subroutine
def _try_target(
    day: Day, search: Search, source: int, after: int, partner_after: int, walk: Walk
) -> None:
    target, choice = day.places[source].partner, search.choice
    if not has_turn(day, search, target, partner_after, NO_RELOAD):
        return
    first, second = day.places[source], day.places[target]
    before, beyond = search.passages[after].peak_before, search.passages[partner_after].peak_after
    for dimension in range(day.dimension_count):
        choice.trial_peak[dimension] = max(
            before[dimension] + first.demand[dimension] + second.demand[dimension],
            choice.load_between[dimension] + first.pickup[dimension] + second.demand[dimension],
            beyond[dimension] + first.pickup[dimension] + second.pickup[dimension],
        )
    choice.trial.after, choice.trial.partner_after = after, partner_after
    choice.trial.reload = NO_RELOAD
    vehicle = day.vehicles[search.routes[search.nodes[after].route].vehicle]
    price_trial(day, search, source, to_customer(day, vehicle, walk, target), 0.0)
