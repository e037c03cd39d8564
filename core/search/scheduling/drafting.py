"""Writing a route out as the search's draft."""

from core.runtime.subroutines import subroutine
from core.search.kernels.links import end_of, start_of
from core.search.measuring.standings import must_fetch
from core.search.records.choice import RELOAD_AFTER, RELOAD_BEFORE, Placement
from core.search.records.day import Day, Vehicle
from core.search.records.draft import Draft
from core.search.records.search import Search


@subroutine
def draft_route(search: Search, index: int) -> None:
    search.draft.visit_count = 0
    _add_stops(search, start_of(index), search.nodes[end_of(index)].previous)


@subroutine
def draft_placement(day: Day, search: Search, customer: int, placement: Placement) -> None:
    """The route as it would be with the customer."""
    draft, depot = search.draft, day.vehicles[placement.vehicle].depot
    draft.visit_count = 0
    _add_stops(search, start_of(placement.route), placement.after)
    if placement.reload == RELOAD_BEFORE:
        _add(draft, depot)
    _add(draft, customer)
    _add_stops(search, placement.after, placement.partner_after)
    if day.places[customer].partner:
        _add(draft, day.places[customer].partner)
    if placement.reload == RELOAD_AFTER:
        _add(draft, depot)
    _add_stops(search, placement.partner_after, search.nodes[end_of(placement.route)].previous)


@subroutine
def draft_alone(day: Day, draft: Draft, vehicle: Vehicle, customer: int) -> None:
    draft.visit_count = 0
    if must_fetch(day, vehicle, customer):
        _add(draft, vehicle.depot)
    _add(draft, customer)
    if day.places[customer].partner:
        _add(draft, day.places[customer].partner)


@subroutine
def goods_ready(day: Day, draft: Draft, first: int) -> float:
    """For the trip that begins with this visit."""
    ready = 0.0
    for visit in range(first, draft.visit_count if day.has_ready_times else 0):
        if draft.visits[visit] < day.depot_count:
            break
        ready = max(ready, day.places[draft.visits[visit]].ready)
    return ready


@subroutine
def _add_stops(search: Search, after: int, last: int) -> None:
    while after != last:
        after = search.nodes[after].next
        _add(search.draft, search.nodes[after].place)


@subroutine
def _add(draft: Draft, place: int) -> None:
    draft.visits[draft.visit_count] = place
    draft.visit_count += 1
