"""Keeping a mixed fleet open to change while the search is optimistic.

Routes grow to fit their vehicles, so another vehicle looks worse until its route has grown too.
Without leeway, a search keeps the mix that it began with.
"""

from core.runtime.subroutines import subroutine
from core.search.pricing.quotes import SLACK
from core.search.records.day import Day
from core.search.records.plan import Route
from core.search.records.search import Search

NEW_MIX_HEAT = 3.5
"""In temperatures: the leeway for using other vehicles, or another number of trips."""
FIXED_COST_REFUND = 2.0
"""Times the optimism. At its height, a route pays only for the share of a vehicle it uses."""


@subroutine
def leeway(day: Day, search: Search) -> float:
    """By how much the iteration may pass its threshold. Negative if it leaves less room spare."""
    tuning = search.tuning
    if not (tuning.loosens_fleet and tuning.optimism):
        return 0.0
    refund, mix_change = 0.0, 0
    for entry in range(search.journal.route_count):
        saved = search.journal.routes[entry]
        before, after = saved.route, search.routes[saved.index]
        refund += _refund(day, search, after) - _refund(day, search, before)
        mix_change += _mix_key(day, after) - _mix_key(day, before)
    return refund + (NEW_MIX_HEAT * tuning.temperature if mix_change else 0.0)


@subroutine
def _refund(day: Day, search: Search, route: Route) -> float:
    if not route.in_use:
        return 0.0
    fixed_cost = max(day.vehicles[route.vehicle].fixed_cost, 0.0)
    whole = search.tuning.optimism * (FIXED_COST_REFUND * fixed_cost + search.tuning.route_cost)
    return whole * _spare_share(day, route)


@subroutine
def _spare_share(day: Day, route: Route) -> float:
    """Of the vehicle's hours or of its room on all trips, whichever runs out first."""
    vehicle = day.vehicles[route.vehicle]
    hours = min(vehicle.max_duration, vehicle.shift.closes - vehicle.shift.opens)
    used = route.busy / max(hours, SLACK)
    for dimension in range(day.dimension_count):
        room = vehicle.capacity[dimension] * vehicle.max_trips
        used = max(used, route.peak[dimension] * route.trips / room)
    return max(1 - used, 0.0)


@subroutine
def _mix_key(day: Day, route: Route) -> int:
    """Summed over routes, it stays the same when they only trade vehicles or trips."""
    return day.vehicles[route.vehicle].key + route.trips if route.in_use else 0
