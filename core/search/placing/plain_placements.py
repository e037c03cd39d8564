"""Where a customer could go in a route, on a day with only capacity and distance."""

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.links import end_of, start_of
from core.search.placing.shortlist import propose
from core.search.pricing.legs import distance
from core.search.records.day import Day
from core.search.records.plan import Route
from core.search.records.search import Search


@inlined
def propose_plain(day: Day, search: Search, customer: int) -> None:
    amount = day.points[customer].amount
    for entry in range(search.choice.candidate_count):
        index = search.choice.candidates[entry]
        vehicle_type, surcharge = _carrier(day, search, search.routes[index], amount)
        if surcharge < search.choice.bar:
            _scan(day, search, customer, index, vehicle_type, surcharge)


@inlined
def _carrier(day: Day, search: Search, route: Route, amount: float) -> tuple[int, float]:
    """The cheapest type for the route with this much more on board, and what that adds."""
    load, current = route.peak[0] + amount, day.vehicles[route.vehicle]
    chosen = int(route.vehicle)
    if load <= current.capacity[0]:
        return chosen, 0.0
    per_unit = search.tuning.overload_cost * day.load_scale[0]
    least = route.cost + per_unit * (load - current.capacity[0])
    price = route.cost + search.tuning.overload_cost * route.overload
    least_larger = current.larger_fixed_cost + current.larger_distance_cost * route.distance
    if route.held or least_larger >= min(least, price + search.choice.bar):
        return chosen, least - price
    for vehicle_type in range(day.type_count):
        vehicle = day.vehicles[vehicle_type]
        cost = vehicle.fixed_cost + vehicle.distance_cost * route.distance
        cost += per_unit * max(load - vehicle.capacity[0], 0.0)
        if (cost < least) & (search.idle[vehicle_type] > 0) & (vehicle.family == current.family):
            chosen, least = vehicle_type, cost
    return chosen, least - price


@subroutine
def _scan(
    day: Day, search: Search, customer: int, index: int, vehicle_type: int, surcharge: float
) -> None:
    rate = day.vehicles[vehicle_type].distance_cost
    node, end = start_of(index), end_of(index)
    inward = distance(day, search.nodes[node].place, customer)
    while node != end:
        here = search.nodes[node]
        there = search.nodes[here.next].place
        outward = distance(day, customer, there)
        change = surcharge + rate * (inward + outward - here.leg)
        if change < search.choice.bar:
            trial = search.choice.trial
            trial.change, trial.route, trial.after, trial.vehicle = (
                change,
                index,
                node,
                vehicle_type,
            )
            propose(day, search)
        inward = outward if day.is_symmetric else distance(day, there, customer)
        node = here.next
