"""Two routes trade short strings, and each string goes to its best place (after Vidal's SWAP*).

Full routes can only trade loads that match, which a random ruin seldom hits upon.
"""

import math

from core.runtime.subroutines import subroutine
from core.search.kernels.booking import update
from core.search.kernels.chance import below, happens
from core.search.kernels.links import is_customer, previous_of, start_of
from core.search.kernels.splicing import Piece, lay, lift
from core.search.kernels.trading import list_partners, overload_charge
from core.search.pricing.legs import distance
from core.search.pricing.spots import String, best_spot
from core.search.records.day import Day
from core.search.records.plan import Route
from core.search.records.search import Search

LONGEST = 4
DETOUR_LEFT = 0.7
"""The share of a string's least detour that is expected to remain when another makes way."""


@subroutine
def exchange_strings(day: Day, search: Search, seed: int, bar: float) -> float:
    """Returns the predicted change. If none is below `bar`, nothing changes and it is infinite."""
    list_partners(day, search, seed)
    if not search.choice.candidate_count or day.places[seed].partner:
        return math.inf
    given, forward = _alone(day, seed), happens(search, 0.5)
    for _ in range(below(search, LONGEST)):
        node = search.nodes[given.last].next if forward else search.nodes[given.first].previous
        given = _with(day, search, given, node)
    saving = _saving(day, search, given)
    for entry in range(search.choice.candidate_count):
        taken, change = _best_match(
            day, search, given, search.choice.candidates[entry], bar + saving
        )
        if change < math.inf:
            _trade(day, search, given, taken)
            return change - saving
    return math.inf


@subroutine
def _best_match(
    day: Day, search: Search, given: String, partner: int, bar: float
) -> tuple[String, float]:
    """The partner's string to take, and the change without what giving saves."""
    route, other = search.routes[search.nodes[given.first].route], search.routes[partner]
    chosen, least = _alone(day, start_of(partner)), math.inf
    detour = DETOUR_LEFT * best_spot(day, search, given, chosen).cost
    rate = day.vehicles[route.vehicle].distance_cost
    # By the triangle inequality, one best spot bounds those of longer and of later strings.
    node, floor_from_here = search.nodes[start_of(partner)].next, 0.0
    while is_customer(node) and detour < math.inf:
        taken, floor = _alone(day, node), floor_from_here
        for _ in range(LONGEST):
            gain = taken.load - given.load
            change = _surcharge(day, search, route, gain) + _surcharge(day, search, other, -gain)
            if change + detour < bar:
                change -= _saving(day, search, taken)
                if change + floor + detour < bar:
                    floor = best_spot(day, search, taken, given).cost
                    if not day.has_windows:
                        floor_from_here = floor - 2 * rate * taken.distance
                if change + floor + detour < bar:
                    change += floor + best_spot(day, search, given, taken).cost
                    if change < bar:
                        chosen, least, bar = taken, change, change
            elif gain > 0:
                break
            if not is_customer(search.nodes[taken.last].next):
                break
            taken = _with(day, search, taken, search.nodes[taken.last].next)
        floor_from_here = max(floor_from_here - 2 * rate * search.nodes[node].leg, 0.0)
        node = search.nodes[node].next
    return chosen, least


@subroutine
def _alone(day: Day, node: int) -> String:
    return String(node, node, day.points[node].amount if is_customer(node) else 0.0, 0.0)


@subroutine
def _with(day: Day, search: Search, string: String, node: int) -> String:
    """Longer by a node at either end, if that is a customer."""
    if not is_customer(node):
        return string
    load = string.load + day.points[node].amount
    if node == search.nodes[string.last].next:
        return String(string.first, node, load, string.distance + search.nodes[string.last].leg)
    return String(node, string.last, load, string.distance + search.nodes[node].leg)


@subroutine
def _surcharge(day: Day, search: Search, route: Route, gain: float) -> float:
    vehicle, load = day.vehicles[route.vehicle], route.peak[0]
    paid = overload_charge(day, search, vehicle, load)
    return overload_charge(day, search, vehicle, load + gain) - paid


@subroutine
def _saving(day: Day, search: Search, string: String) -> float:
    before, last = search.nodes[search.nodes[string.first].previous], search.nodes[string.last]
    shortcut = distance(day, before.place, search.nodes[last.next].place)
    rate = day.vehicles[search.routes[last.route].vehicle].distance_cost
    return rate * (before.leg + string.distance + last.leg - shortcut)


@subroutine
def _trade(day: Day, search: Search, given: String, taken: String) -> None:
    for_given = best_spot(day, search, given, taken)
    for_taken = best_spot(day, search, taken, given)
    index, partner = search.nodes[given.first].route, search.nodes[taken.first].route
    lift(day, search, Piece(previous_of(search, given.first), given.last))
    given_count = search.waiting_count
    lift(day, search, Piece(previous_of(search, taken.first), taken.last))
    lay(day, search, for_taken.after, given_count, for_taken.is_turned)
    lay(day, search, for_given.after, 0, for_given.is_turned)
    update(day, search, index)
    update(day, search, partner)
