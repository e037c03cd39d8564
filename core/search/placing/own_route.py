"""What a customer would cost on a route of its own."""

import math

from core.runtime.subroutines import subroutine
from core.search.kernels.chance import below
from core.search.kernels.stock import is_idle
from core.search.measuring.standings import must_fetch
from core.search.placing.trials import peak_alone
from core.search.pricing.legs import distance
from core.search.pricing.quotes import Outline, is_barred, overload_of, penalised, quick_quote
from core.search.pricing.spans import stay_at
from core.search.pricing.switches import own_switches
from core.search.pricing.walks import finished, set_out, to_customer, to_reload
from core.search.records.day import Day, Vehicle
from core.search.records.search import Search
from core.search.scheduling.drafting import draft_alone
from core.search.scheduling.exact_quotes import exact_quote

NO_VEHICLE = -1


@subroutine
def cheapest_own_route(day: Day, search: Search, customer: int, bar: float) -> tuple[int, float]:
    """An idle type that serves the customer alone for less than `bar`, and its price."""
    chosen = NO_VEHICLE
    if day.places[customer].least_alone >= bar:
        return chosen, bar
    # Types that cost the same may differ in shift, so none is always first.
    vehicle_type = below(search, day.type_count) if day.limits_differ else 0
    for _ in range(day.type_count):
        if day.vehicles[vehicle_type].fixed_cost < bar and is_idle(day, search, vehicle_type):
            price = _price_alone(day, search, customer, vehicle_type, bar)
            if price < bar:
                chosen, bar = vehicle_type, price
        vehicle_type = vehicle_type + 1 if vehicle_type + 1 < day.type_count else 0
    return chosen, bar


@subroutine
def _price_alone(day: Day, search: Search, customer: int, vehicle_type: int, bar: float) -> float:
    vehicle, place = day.vehicles[vehicle_type], day.places[customer]
    last = place.partner if place.partner else customer
    inward, outward = distance(day, vehicle.start, customer), distance(day, last, vehicle.end)
    cost = vehicle.fixed_cost + vehicle.distance_cost * (inward + outward)
    if cost >= bar or is_barred(place.barred, vehicle_type):
        return math.inf
    fetches = must_fetch(day, vehicle, customer)
    if fetches and vehicle.max_trips == 1:
        return math.inf
    for dimension in range(day.dimension_count):
        own, carried = peak_alone(day, customer, dimension), vehicle.carried[dimension]
        search.choice.trial_peak[dimension] = max(own, carried) if fetches else own + carried
    overload = overload_of(day, vehicle, search.choice.trial_peak)
    if day.is_plain:
        return penalised(search, cost, overload, 0.0)
    outline = _outline_alone(day, vehicle, customer, fetches)
    quote = quick_quote(day, vehicle, outline, own_switches(day, customer, vehicle_type))
    if day.needs_schedules and penalised(search, quote.cost, overload, quote.overrun) < bar:
        draft_alone(day, search.draft, vehicle, customer)
        quote = exact_quote(day, search.draft, vehicle_type, quote)
    return penalised(search, quote.cost, overload, quote.overrun)


@subroutine
def _outline_alone(day: Day, vehicle: Vehicle, customer: int, fetches: bool) -> Outline:
    place = day.places[customer]
    walk = set_out(day, vehicle, 0.0 if fetches else place.ready)
    if fetches:
        walk = to_reload(day, vehicle, walk, place.ready)
    walk = to_customer(day, vehicle, walk, customer)
    if place.partner:
        walk = to_customer(day, vehicle, walk, place.partner)
    return finished(day, vehicle, walk, vehicle.end, stay_at(day, vehicle.end, 0.0))
