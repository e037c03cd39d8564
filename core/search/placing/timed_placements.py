"""Where a customer could go in a route, under every rule.

Most positions fail a cheap lower bound. The others get the quick quote.
"""

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.links import end_of, is_customer, start_of
from core.search.measuring.standings import has_turn
from core.search.placing.bounds import (
    Detour,
    Terms,
    detour_via,
    least_change,
    least_if_early,
    least_if_late,
    legs_via,
    skipping_rate,
    terms_of,
)
from core.search.placing.pair_placements import scan_for_pair
from core.search.placing.trials import try_after
from core.search.pricing.legs import distance, leg_time
from core.search.records.choice import NO_RELOAD, RELOAD_AFTER, RELOAD_BEFORE
from core.search.records.day import Day
from core.search.records.search import Search


@subroutine
def propose_timed(day: Day, search: Search, customer: int) -> None:
    for entry in range(search.choice.candidate_count):
        index = search.choice.candidates[entry]
        route, terms = search.routes[index], terms_of(day, search, customer, index)
        if terms.surcharge < search.choice.bar:
            if day.places[customer].partner:
                scan_for_pair(day, search, customer, index, terms)
            else:
                _scan(day, search, customer, index, terms)
        vehicle = day.vehicles[route.vehicle]
        if route.trips < vehicle.max_trips and (route.customer_count or vehicle.is_under_way):
            _scan_new_trips(day, search, customer, index, terms)


@subroutine
def _scan(day: Day, search: Search, customer: int, index: int, terms: Terms) -> None:
    """A position is bounded by the windows, then by the distance, then by the times."""
    vehicle, choice = day.vehicles[search.routes[index].vehicle], search.choice
    node, away, skipping = start_of(index), 0.0, skipping_rate(day, search, index)
    while node != end_of(index):
        room, here = choice.bar - terms.surcharge, search.nodes[node]
        away -= here.leg
        if skipping * away < room:
            if least_if_late(day, search, customer, node, terms) >= choice.bar:
                return
            if least_if_early(day, search, customer, node, terms) < choice.bar:
                inward, away = legs_via(day, search, customer, node)
                spared = vehicle.time_cost * search.passages[node].leg_time
                if vehicle.distance_cost * (inward + away - here.leg) - spared < room:
                    _weigh(day, search, customer, node, terms, (inward, away))
        node = here.next


@inlined
def _weigh(
    day: Day, search: Search, customer: int, after: int, terms: Terms, legs: tuple[float, float]
) -> None:
    vehicle = day.vehicles[search.routes[search.nodes[after].route].vehicle]
    detour = detour_via(day, search, customer, after, legs)
    lateness = _lateness(day, search, customer, after, detour) if day.has_lateness else 0.0
    least = least_change(search, vehicle, terms, detour.distance, detour.delay, detour.warp)
    if least + lateness < search.choice.bar and has_turn(day, search, customer, after, NO_RELOAD):
        try_after(day, search, customer, after, NO_RELOAD, lateness)


@subroutine
def _lateness(day: Day, search: Search, customer: int, after: int, detour: Detour) -> float:
    """The cost of its own, and of what it causes at the most pressing stop after it."""
    place, standing = day.places[customer], search.standings[search.nodes[after].next]
    own = place.late_cost * max(detour.start - place.closes + place.max_late, 0.0)
    return own + standing.late_cost * max(detour.arrival - standing.punctual_until, 0.0)


@subroutine
def _scan_new_trips(day: Day, search: Search, customer: int, index: int, terms: Terms) -> None:
    route, node, end = search.routes[index], start_of(index), end_of(index)
    vehicle = day.vehicles[route.vehicle]
    out, back = distance(day, vehicle.depot, customer), distance(day, customer, vehicle.depot)
    delay = leg_time(day, vehicle, vehicle.depot, customer, out) + vehicle.reload_time
    delay += leg_time(day, vehicle, customer, vehicle.depot, back)
    trip_terms = Terms(0.0, terms.waiting, terms.spare, terms.overrun)
    least = least_change(search, vehicle, trip_terms, out + back, delay, 0.0)
    while least < search.choice.bar and node != end:
        if not is_customer(node):
            _try_trip(day, search, customer, node, RELOAD_AFTER)
        node = search.nodes[node].next
    if least < search.choice.bar or vehicle.end != vehicle.depot:
        _try_trip(day, search, customer, search.nodes[end].previous, RELOAD_BEFORE)


@subroutine
def _try_trip(day: Day, search: Search, customer: int, after: int, reload: int) -> None:
    partner = day.places[customer].partner
    if has_turn(day, search, customer, after, reload) and (
        not partner or has_turn(day, search, partner, after, reload)
    ):
        try_after(day, search, customer, after, reload, 0.0)
