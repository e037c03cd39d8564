"""Pricing a measured route, and keeping the plan's totals in step."""

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.journal import roll_back
from core.search.measuring.routes import measure, outline_of
from core.search.pricing.loads import route_overload
from core.search.pricing.quotes import Quote, is_barred, penalised, price, quick_quote
from core.search.pricing.switches import route_switches
from core.search.records.day import Day
from core.search.records.search import Search
from core.search.scheduling.drafting import draft_route
from core.search.scheduling.exact_quotes import exact_quote, failed


@subroutine
def update(day: Day, search: Search, index: int) -> None:
    measure(day, search, index)
    reprice(day, search, index)


@subroutine
def undo(day: Day, search: Search) -> None:
    """The whole iteration."""
    roll_back(day, search)
    for entry in range(0 if day.is_plain else search.journal.route_count):
        index = search.journal.routes[entry].index
        if search.routes[index].in_use:
            measure(day, search, index)


@subroutine
def is_drivable(day: Day, search: Search) -> bool:
    """Whether the changed routes keep the rules that have no penalty."""
    for entry in range(search.journal.route_count):
        route = search.routes[search.journal.routes[entry].index]
        has_too_many_trips = route.trips > day.vehicles[route.vehicle].max_trips
        is_unfit = has_too_many_trips or is_barred(route.barred, route.vehicle)
        if route.in_use and (is_unfit or route.is_disordered):
            return False
    return True


@subroutine
def reprice(day: Day, search: Search, index: int) -> None:
    route = search.routes[index]
    quote = quick_quote_on(day, search, index, route.vehicle)
    if not day.is_plain:
        route.quick_cost, route.quick_overrun = quote.cost, quote.overrun
        route.switches = quote.switches
        if route.is_disordered:
            quote = failed(quote)
        else:
            quote = _confirmed(day, search, index, route.vehicle, quote)
    book(search, index, quote, route_overload(day, search, index, day.vehicles[route.vehicle]))


@inlined
def book(search: Search, index: int, quote: Quote, overload: float) -> None:
    route, totals = search.routes[index], search.totals
    search.journal.change += penalised(search, quote.cost, overload, quote.overrun) - price(
        search, route
    )
    totals.cost += quote.cost - route.cost
    totals.unevenness += quote.unevenness - route.unevenness
    totals.overloaded += (overload > 0) - (route.overload > 0)
    totals.overdue += (quote.overrun > 0) - (route.overrun > 0)
    route.cost, route.overload = quote.cost, overload
    route.overrun, route.unevenness = quote.overrun, quote.unevenness


@inlined
def quick_quote_on(day: Day, search: Search, index: int, vehicle_type: int) -> Quote:
    vehicle = day.vehicles[vehicle_type]
    if day.is_plain:
        length = search.routes[index].distance
        return Quote(vehicle.fixed_cost + vehicle.distance_cost * length, 0.0, 0.0, 0.0)
    switches = route_switches(day, search, index, vehicle_type)
    return quick_quote(day, vehicle, outline_of(search, index), switches)


@inlined
def price_on(day: Day, search: Search, index: int, vehicle_type: int, bar: float) -> float:
    """The route's price on another type of its family. Exact if it is below `bar`."""
    route = search.routes[index]
    overload = route_overload(day, search, index, day.vehicles[vehicle_type])
    quote = quick_quote_on(day, search, index, vehicle_type)
    if day.needs_schedules:
        # Traffic and lateness will cost another type about what they cost this one.
        hidden = route.cost - route.quick_cost if day.needs_drives else 0.0
        estimate = penalised(search, quote.cost + hidden, overload, quote.overrun)
        if estimate >= bar:
            return estimate
        quote = _confirmed(day, search, index, vehicle_type, quote)
    return penalised(search, quote.cost, overload, quote.overrun)


@subroutine
def _confirmed(day: Day, search: Search, index: int, vehicle_type: int, quick: Quote) -> Quote:
    if not day.needs_schedules:
        return quick
    draft_route(search, index)
    return exact_quote(day, search.draft, vehicle_type, quick)
