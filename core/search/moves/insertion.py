"""Put one waiting customer where it adds least: into a route, onto a new one, or nowhere."""

from core.runtime.subroutines import subroutine
from core.search.kernels.booking import reprice
from core.search.kernels.fleet import assign, open_route_for
from core.search.kernels.links import leave_out, put_after, reload_after
from core.search.measuring.routes import measure
from core.search.placing.own_route import NO_VEHICLE, cheapest_own_route
from core.search.placing.plain_placements import propose_plain
from core.search.placing.timed_placements import propose_timed
from core.search.pricing.quotes import Quote, is_barred, penalised, price
from core.search.records.choice import NO_RELOAD, RELOAD_AFTER, Placement
from core.search.records.day import Day
from core.search.records.plan import FIRST_ROUTE
from core.search.records.search import Search
from core.search.scheduling.drafting import draft_placement
from core.search.scheduling.exact_quotes import exact_quote

NO_PLACEMENT = -1
NEARBY = 14
"""Among many routes, only those of this many neighbours on a suitable vehicle are tried."""


@subroutine
def insert(day: Day, search: Search, customer: int, bar: float, everywhere: bool) -> float:
    """Returns what the placement was predicted to add. At `bar` or more, there is none.

    The first of a pair takes the second with it.
    """
    _shortlist(day, search, customer, bar, everywhere)
    # With customers missing, a far route is better than one more of them.
    if search.journal.totals.shortfall and not (everywhere or search.choice.shortlist_count):
        _shortlist(day, search, customer, bar, True)
    chosen = NO_PLACEMENT
    for slot in range(search.choice.shortlist_count):
        change = search.choice.shortlist[slot].change
        if day.needs_schedules and change < bar:
            change = _exact_change(day, search, customer, search.choice.shortlist[slot])
        if change < bar:
            chosen, bar = slot, change
    vehicle_type, bar = cheapest_own_route(day, search, customer, bar)
    if vehicle_type != NO_VEHICLE:
        index = open_route_for(day, search, vehicle_type, customer)
    elif chosen != NO_PLACEMENT:
        index = search.choice.shortlist[chosen].route
        _place(day, search, customer, search.choice.shortlist[chosen])
    else:
        leave_out(day, search, customer)
        return 0.0
    measure(day, search, index)
    reprice(day, search, index)
    return bar


@subroutine
def _shortlist(day: Day, search: Search, customer: int, bar: float, everywhere: bool) -> None:
    _list_candidates(day, search, customer, everywhere)
    search.choice.bar, search.choice.shortlist_count = bar, 0
    if day.is_plain:
        propose_plain(day, search, customer)
    else:
        propose_timed(day, search, customer)


@subroutine
def _list_candidates(day: Day, search: Search, customer: int, everywhere: bool) -> None:
    """The routes changed in this iteration, which have room, then those that pass nearby."""
    search.listing += 1
    search.choice.candidate_count = 0
    for entry in range(search.journal.route_count):
        _list(search, search.journal.routes[entry].index)
    if everywhere:
        for index in range(FIRST_ROUTE, search.route_limit):
            _list(search, index)
        return
    place, wanted = day.places[customer], NEARBY
    for rank in range(day.neighbour_count):
        index = search.nodes[place.neighbours[rank]].route
        _list(search, index)
        if place.partner:
            _list(search, search.nodes[day.places[place.partner].neighbours[rank]].route)
        wanted -= not (day.has_skills and is_barred(place.barred, search.routes[index].vehicle))
        if not wanted:
            return


@subroutine
def _list(search: Search, index: int) -> None:
    route = search.routes[index]
    search.choice.candidates[search.choice.candidate_count] = index
    search.choice.candidate_count += route.in_use & (route.listed_at != search.listing)
    route.listed_at = search.listing


@subroutine
def _exact_change(day: Day, search: Search, customer: int, placement: Placement) -> float:
    draft_placement(day, search, customer, placement)
    quick = Quote(placement.cost, placement.overrun, placement.unevenness, placement.switches)
    quote = exact_quote(day, search.draft, placement.vehicle, quick)
    before = price(search, search.routes[placement.route])
    return penalised(search, quote.cost, placement.overload, quote.overrun) - before


@subroutine
def _place(day: Day, search: Search, customer: int, placement: Placement) -> None:
    assign(day, search, placement.route, placement.vehicle)
    put_after(day, search, customer, placement.after)
    last = customer
    if day.places[customer].partner:
        last, is_next = day.places[customer].partner, placement.partner_after == placement.after
        put_after(day, search, last, customer if is_next else placement.partner_after)
    if placement.reload != NO_RELOAD:
        reload_after(day, search, last if placement.reload == RELOAD_AFTER else placement.after)
