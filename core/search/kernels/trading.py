"""What the moves share in which two routes trade customers.

They weigh many trades by distance, the first capacity and windows. On a plain day with symmetric
distances that is the whole truth. Elsewhere it is an estimate, and the routes' prices decide.
"""

from core.runtime.subroutines import subroutine
from core.search.kernels.links import is_customer
from core.search.measuring.times import leaving
from core.search.pricing.legs import distance, leg_time
from core.search.records.day import Day, Vehicle
from core.search.records.plan import Route
from core.search.records.search import Search

MOST_PARTNERS = 4


@subroutine
def list_partners(day: Day, search: Search, customer: int) -> None:
    """Make the nearest routes that could trade with the customer's the search's candidates."""
    own = search.routes[search.nodes[customer].route]
    search.choice.candidate_count = 0
    if not _may_trade(own):
        return
    search.listing += 1
    own.listed_at = search.listing
    for rank in range(day.neighbour_count):
        index = search.nodes[day.places[customer].neighbours[rank]].route
        route = search.routes[index]
        if route.listed_at != search.listing and _may_trade(route):
            route.listed_at = search.listing
            search.choice.candidates[search.choice.candidate_count] = index
            search.choice.candidate_count += 1
            if search.choice.candidate_count == MOST_PARTNERS:
                return


@subroutine
def _may_trade(route: Route) -> bool:
    return route.in_use and route.trips == 1 and not route.held


@subroutine
def seam_warp(day: Day, search: Search, cut: int, rest: int) -> float:
    """By how much a route up to the cut is too late for another from node `rest` on."""
    here, there = search.nodes[cut], search.nodes[rest].place
    vehicle = day.vehicles[search.routes[here.route].vehicle]
    driving = leg_time(day, vehicle, here.place, there, distance(day, here.place, there))
    arrival = leaving(search, cut) + driving
    return max(arrival - search.passages[rest].tail.latest, 0.0)


@subroutine
def splits_pair(day: Day, search: Search, cut: int) -> bool:
    return day.has_pairs and is_customer(cut) and search.standings[cut].riding > 0


@subroutine
def overload_charge(day: Day, search: Search, vehicle: Vehicle, load: float) -> float:
    return search.tuning.overload_cost * day.load_scale[0] * max(load - vehicle.capacity[0], 0.0)
