"""The least that a further stop adds to a route's price. Most positions fail by this alone."""

import math
from typing import NamedTuple

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.links import end_of
from core.search.measuring.times import leaving
from core.search.placing.trials import may_switch_to
from core.search.pricing.legs import distance, leg_time, toward
from core.search.pricing.quotes import is_barred, least_rest, overload_of, penalised
from core.search.pricing.spans import fetched
from core.search.pricing.switches import own_switches
from core.search.records.day import Day, Vehicle
from core.search.records.search import Search

LONG_ROUTE = 8


class Terms(NamedTuple):
    """On which a route takes a customer, wherever that goes."""

    surcharge: float
    waiting: float
    """Minutes that are paid for anyway, and below, those that are left of its longest day."""
    spare: float
    overrun: float
    """What it has already, which a detour's warp includes."""


class Detour(NamedTuple):
    distance: float
    delay: float
    """Minutes of driving and serving."""
    start: float
    arrival: float
    """At the node that follows."""
    warp: float


@inlined
def terms_of(day: Day, search: Search, customer: int, index: int) -> Terms:
    route, place = search.routes[index], day.places[customer]
    vehicle, span = day.vehicles[route.vehicle], fetched(search.passages[end_of(index)].head)
    service = place.service + day.places[place.partner].service
    surcharge = _surcharge(day, search, customer, index)
    surcharge -= vehicle.time_cost * day.unpaid_service * service
    spare = vehicle.longest_in_family - route.busy - least_rest(vehicle, span, route.busy)
    if day.has_gaps:
        # The stop may bridge a missing road.
        surcharge -= search.tuning.overrun_cost * route.quick_overrun
    return Terms(surcharge, span.duration - route.busy, spare, route.quick_overrun)


@inlined
def least_change(
    search: Search, vehicle: Vehicle, terms: Terms, length: float, delay: float, warp: float
) -> float:
    paid = delay if delay < 0 else max(delay - terms.waiting, 0.0)
    cost = terms.surcharge + vehicle.distance_cost * length + vehicle.time_cost * paid
    overrun = warp + max(delay - terms.spare, 0.0) - terms.overrun
    return penalised(search, cost, 0.0, max(overrun, min(delay, 0.0) * (terms.overrun > 0)))


@inlined
def least_if_late(day: Day, search: Search, customer: int, after: int, terms: Terms) -> float:
    """By the warp at the customer alone, driving aside. It only grows along the route."""
    return _least_with_warp(search, terms, leaving(search, after) - day.places[customer].closes)


@inlined
def least_if_early(day: Day, search: Search, customer: int, after: int, terms: Terms) -> float:
    """By the warp that the customer causes further on, driving aside."""
    place, rest = day.places[customer], search.passages[search.nodes[after].next].tail
    done = max(leaving(search, after), place.opens) + place.service
    return _least_with_warp(search, terms, done - rest.latest)


@inlined
def _least_with_warp(search: Search, terms: Terms, warp: float) -> float:
    return terms.surcharge + search.tuning.overrun_cost * max(warp - terms.overrun, 0.0)


@inlined
def skipping_rate(day: Day, search: Search, index: int) -> float:
    """The least cost of a detour, for each km that both ends of a leg are away from the customer.

    That rests on the triangle inequality, which a matrix may break, so only long routes use it.
    """
    route = search.routes[index]
    may_skip = route.customer_count > LONG_ROUTE and not day.has_gaps
    return 2 * day.vehicles[route.vehicle].distance_cost * may_skip


@inlined
def legs_via(day: Day, search: Search, customer: int, after: int) -> tuple[float, float]:
    here = search.nodes[after]
    origin, target = toward(day, here.place, customer)
    return distance(day, origin, target), distance(day, customer, search.nodes[here.next].place)


@inlined
def detour_via(
    day: Day, search: Search, customer: int, after: int, legs: tuple[float, float]
) -> Detour:
    here, place, (inward, outward) = search.nodes[after], day.places[customer], legs
    vehicle = day.vehicles[search.routes[here.route].vehicle]
    time_in = leg_time(day, vehicle, here.place, customer, inward)
    time_out = leg_time(day, vehicle, customer, search.nodes[here.next].place, outward)
    start = max(leaving(search, after) + time_in, place.opens)
    arrival = start + place.service + time_out
    delay = time_in + place.service + time_out - search.passages[after].leg_time
    warp = max(start - place.closes, arrival - search.passages[here.next].tail.latest, 0.0)
    return Detour(inward + outward - here.leg, delay, start, arrival, warp)


@subroutine
def _surcharge(day: Day, search: Search, customer: int, index: int) -> float:
    """What the customer's load, skills and usual driver add, on the best type for the route.

    The penalty for its overload is taken off, as another type may end that.
    """
    route, place = search.routes[index], day.places[customer]
    current, peak = day.vehicles[route.vehicle], search.choice.trial_peak
    for dimension in range(day.dimension_count):
        peak[dimension] = max(
            route.peak[dimension], route.lightest[dimension] + place.demand[dimension]
        )
    overload = max(overload_of(day, current, peak), route.overload)
    least = math.inf if is_barred(place.barred, route.vehicle) else 0.0
    least += search.tuning.overload_cost * overload
    relief = search.tuning.overload_cost * route.overload
    if least == 0:
        return own_switches(day, customer, route.vehicle) - relief
    duration = search.passages[end_of(index)].head.duration - day.unpaid_service * route.service
    for vehicle_type in range(day.type_count):
        vehicle = day.vehicles[vehicle_type]
        if vehicle.family != current.family or vehicle_type == route.vehicle:
            continue
        extra = (
            (vehicle.fixed_cost - current.fixed_cost)
            + (vehicle.distance_cost - current.distance_cost) * route.distance
            + (vehicle.time_cost - current.time_cost) * duration
            - route.switches
        )
        if extra < min(least, search.choice.bar + relief) and may_switch_to(
            day, search, route, customer, vehicle_type
        ):
            least = min(least, penalised(search, extra, overload_of(day, vehicle, peak), 0.0))
    return least - relief
