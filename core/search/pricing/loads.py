"""Overload is summed over a route's trips, so that one full trip is no licence for the others."""

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.links import end_of, start_of
from core.search.pricing.quotes import overload_of
from core.search.records.choice import NO_RELOAD
from core.search.records.day import Day, Vehicle
from core.search.records.search import Search


@inlined
def route_overload(day: Day, search: Search, index: int, vehicle: Vehicle) -> float:
    route = search.routes[index]
    highest = overload_of(day, vehicle, route.peak)
    if route.trips == 1 or highest == 0:
        return highest
    return _overload_but_for(day, search, index, vehicle, end_of(index))


@inlined
def trial_overload(day: Day, search: Search, vehicle: Vehicle) -> float:
    """Of the trial's route, where `trial_peak` is that of the trip with the new stops."""
    trial = search.choice.trial
    route, own = search.routes[trial.route], overload_of(day, vehicle, search.choice.trial_peak)
    if trial.reload != NO_RELOAD:
        return own + route.overload
    if route.trips == 1 or overload_of(day, vehicle, route.peak) == 0:
        return own
    depot = search.passages[trial.after].depot
    return own + _overload_but_for(day, search, trial.route, vehicle, depot)


@subroutine
def _overload_but_for(
    day: Day, search: Search, index: int, vehicle: Vehicle, skipped: int
) -> float:
    """Of all trips but the one that begins at the node `skipped`."""
    depot, overload = end_of(index), 0.0
    while depot != start_of(index):
        depot = search.passages[search.nodes[depot].previous].depot
        if depot != skipped:
            overload += overload_of(day, vehicle, search.passages[depot].peak_after)
    return overload
