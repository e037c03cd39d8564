"""What it costs that customers do not get their usual driver."""

from core.runtime.subroutines import subroutine
from core.search.kernels.links import end_of, start_of
from core.search.records.day import Day
from core.search.records.search import Search


@subroutine
def route_switches(day: Day, search: Search, index: int, vehicle_type: int) -> float:
    if not day.has_usual_drivers:
        return 0.0
    cost, node = 0.0, search.nodes[start_of(index)].next
    while node != end_of(index):
        cost += switch_cost(day, search.nodes[node].place, vehicle_type)
        node = search.nodes[node].next
    return cost


@subroutine
def own_switches(day: Day, customer: int, vehicle_type: int) -> float:
    """For the customer and its partner."""
    if not day.has_usual_drivers:
        return 0.0
    partner = day.places[customer].partner
    return switch_cost(day, customer, vehicle_type) + switch_cost(day, partner, vehicle_type)


@subroutine
def switch_cost(day: Day, place: int, vehicle_type: int) -> float:
    return day.places[place].switch_cost * (day.places[place].usual_vehicle != vehicle_type)
