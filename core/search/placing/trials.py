"""The quick price of one placement, on the route's own type or on one that suits it better."""

import math

from core.runtime.subroutines import subroutine
from core.search.kernels.stock import may_replace
from core.search.placing.shortlist import propose
from core.search.pricing.loads import trial_overload
from core.search.pricing.quotes import (
    Outline,
    can_take_over,
    is_barred,
    penalised,
    quick_price,
    quick_quote,
)
from core.search.pricing.spans import fetched
from core.search.pricing.switches import own_switches, route_switches
from core.search.pricing.walks import Walk, finished, to_customer, to_reload, trip_ready, walk_from
from core.search.records.choice import NO_RELOAD, RELOAD_AFTER, RELOAD_BEFORE
from core.search.records.day import Day
from core.search.records.plan import Route
from core.search.records.search import Search


@subroutine
def try_after(
    day: Day, search: Search, customer: int, after: int, reload: int, lateness: float
) -> None:
    """With its partner, if it has one, straight behind it."""
    place, passage = day.places[customer], search.passages[after]
    vehicle = day.vehicles[search.routes[search.nodes[after].route].vehicle]
    ready = trip_ready(day, search, after)
    if reload == NO_RELOAD:
        walk = walk_from(day, search, after, max(ready, place.ready))
    elif reload == RELOAD_BEFORE:
        walk = to_reload(day, vehicle, walk_from(day, search, after, ready), place.ready)
    else:
        walk = walk_from(day, search, after, place.ready)
    walk = to_customer(day, vehicle, walk, customer)
    if place.partner:
        walk = to_customer(day, vehicle, walk, place.partner)
    if reload == RELOAD_AFTER:
        walk = to_reload(day, vehicle, walk, ready)
    for dimension in range(day.dimension_count):
        if reload == NO_RELOAD:
            own = max(
                place.demand[dimension] + passage.peak_before[dimension],
                place.pickup[dimension] + passage.peak_after[dimension],
            )
        else:
            own = peak_alone(day, customer, dimension)
        search.choice.trial_peak[dimension] = own
    trial = search.choice.trial
    trial.after, trial.partner_after, trial.reload = after, after, reload
    price_trial(day, search, customer, walk, lateness)


@subroutine
def peak_alone(day: Day, customer: int, dimension: int) -> float:
    """On a trip with no one but its partner."""
    place = day.places[customer]
    demand, pickup = place.demand[dimension], place.pickup[dimension]
    if not place.partner:
        return max(demand, pickup)
    partner = day.places[place.partner]
    return max(max(demand, pickup) + partner.demand[dimension], pickup + partner.pickup[dimension])


@subroutine
def price_trial(day: Day, search: Search, customer: int, walk: Walk, lateness: float) -> None:
    """Propose the trial, whose place and peak are set, if it is below the bar.

    The walk ends with its last new stop. `lateness` is the least that it adds in such costs.
    """
    trial = search.choice.trial
    last = search.nodes[trial.partner_after]
    route = search.routes[last.route]
    rest = fetched(search.passages[last.next].tail)
    outline = finished(day, day.vehicles[route.vehicle], walk, search.nodes[last.next].place, rest)
    trial.route, trial.change, needs_other = last.route, math.inf, True
    if not is_barred(day.places[customer].barred, route.vehicle):
        _price_on(day, search, customer, outline, route.vehicle)
        needs_other = trial.overload > 0 or (trial.overrun > 0 and day.limits_differ)
    for vehicle_type in range(day.type_count if needs_other and trial.reload == NO_RELOAD else 0):
        if may_switch_to(day, search, route, customer, vehicle_type):
            _price_on(day, search, customer, outline, vehicle_type)
    trial.change += lateness - quick_price(search, route)
    if trial.change < search.choice.bar:
        propose(day, search)


@subroutine
def _price_on(day: Day, search: Search, customer: int, outline: Outline, vehicle_type: int) -> None:
    """The trial takes this type if that lowers its price, which its `change` holds meanwhile."""
    trial, vehicle = search.choice.trial, day.vehicles[vehicle_type]
    route = search.routes[trial.route]
    switches = route.switches
    if vehicle_type != route.vehicle:
        switches = route_switches(day, search, trial.route, vehicle_type)
    quote = quick_quote(day, vehicle, outline, switches + own_switches(day, customer, vehicle_type))
    overload = trial_overload(day, search, vehicle)
    price = penalised(search, quote.cost, overload, quote.overrun)
    if price < trial.change:
        trial.change, trial.vehicle, trial.overload = price, vehicle_type, overload
        trial.cost, trial.overrun, trial.unevenness, trial.switches = quote


@subroutine
def may_switch_to(day: Day, search: Search, route: Route, customer: int, to: int) -> bool:
    return (
        may_replace(day, search, route.vehicle, to)
        and not route.held
        and can_take_over(day, route, to)
        and not is_barred(day.places[customer].barred, to)
    )
