"""What a route would cost on a vehicle type, in constant time."""

import math
from typing import NamedTuple

import numpy as np

from core.runtime.subroutines import inlined, subroutine
from core.search.pricing.spans import Span, earliest_finish, joined
from core.search.records.day import Day, Vehicle
from core.search.records.plan import Route
from core.search.records.search import Search

SLACK = 1e-7
"""Less overrun than this is rounding. It is well inside the evaluation's tolerance."""
MINUTES_PER_STOP = 15.0
"""The overrun that a stop too many counts as."""
SAME_PLAN = 1e-9
"""A share of the routes' price. A change this small only renames the routes."""


class Outline(NamedTuple):
    """A route as any type of its family would drive it."""

    distance: float
    toll: float
    busy: float
    service: float
    stops: int
    span: Span


class Quote(NamedTuple):
    cost: float
    overrun: float
    unevenness: float
    """The part of the cost that only serves to even out the work."""
    switches: float
    """The part for customers who do not get their usual driver."""


@inlined
def quick_quote(day: Day, vehicle: Vehicle, outline: Outline, switches: float) -> Quote:
    """Exact, unless the day needs schedules: then it is a lower bound."""
    shift = Span(0.0, 0.0, vehicle.shift.opens, vehicle.shift.closes)
    span = joined(joined(shift, 0.0, outline.span), 0.0, shift)
    duration = max(span.duration, outline.busy + least_rest(vehicle, span, outline.busy))
    overrun = (
        span.warp
        + max(duration - vehicle.max_duration, 0.0)
        + max(outline.distance - vehicle.max_distance, 0.0)
        + max(outline.stops - vehicle.max_stops, 0.0) * MINUTES_PER_STOP
    )
    spent = vehicle.distance_cost * outline.distance + vehicle.toll_factor * outline.toll
    overrun = overrun if overrun > SLACK else 0.0
    return quote_of(day, vehicle, spent, duration, outline.service, overrun, switches)


@inlined
def least_rest(vehicle: Vehicle, span: Span, busy: float) -> float:
    """The minutes of breaks that a route cannot avoid."""
    breaks = 0
    if busy > vehicle.longest_work:
        breaks = math.ceil((busy - SLACK) / vehicle.longest_work) - 1
    elif vehicle.has_break:
        window = vehicle.break_window
        breaks = (
            span.latest + SLACK < window.opens and earliest_finish(span) - SLACK > window.closes
        )
    return breaks * vehicle.break_duration


@subroutine
def quote_of(
    day: Day,
    vehicle: Vehicle,
    spent: float,
    duration: float,
    service: float,
    overrun: float,
    switches: float,
) -> Quote:
    excess = max(duration - day.even_duration, 0.0)
    unevenness = day.unevenness_cost * excess * excess
    wages = wages_for(vehicle, duration) - vehicle.time_cost * day.unpaid_service * service
    cost = vehicle.fixed_cost + spent + wages + unevenness + switches
    return Quote(cost, overrun, unevenness, switches)


@subroutine
def wages_for(vehicle: Vehicle, duration: float) -> float:
    overtime = max(duration - vehicle.overtime_after, 0.0)
    return vehicle.time_cost * duration + vehicle.overtime_cost * overtime


@inlined
def overload_of(day: Day, vehicle: Vehicle, peak: list[float]) -> float:
    overload = 0.0
    for dimension in range(day.dimension_count):
        excess = peak[dimension] - vehicle.capacity[dimension]
        overload += max(excess, 0.0) * day.load_scale[dimension]
    return overload


@subroutine
def penalised(search: Search, cost: float, overload: float, overrun: float) -> float:
    return cost + search.tuning.overload_cost * overload + search.tuning.overrun_cost * overrun


@subroutine
def price(search: Search, route: Route) -> float:
    return penalised(search, route.cost, route.overload, route.overrun)


@subroutine
def quick_price(search: Search, route: Route) -> float:
    return penalised(search, route.quick_cost, route.overload, route.quick_overrun)


@subroutine
def is_barred(barred: list[int], vehicle_type: int) -> bool:
    word = np.uint64(barred[vehicle_type >> 6])
    return bool((word >> np.uint64(vehicle_type & 63)) & np.uint64(1))


@inlined
def can_take_over(day: Day, route: Route, vehicle_type: int) -> bool:
    """Whether the type could drive the route as it stands, load and limits aside."""
    vehicle = day.vehicles[vehicle_type]
    if vehicle.family != day.vehicles[route.vehicle].family:
        return False
    return day.is_plain or (
        vehicle.max_trips >= route.trips and not is_barred(route.barred, vehicle_type)
    )
