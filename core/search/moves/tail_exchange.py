"""Cut a route at a customer and a neighbouring route where it suits best, and join them crosswise.

The routes may trade vehicles too, which is how a type moves to another part of the map.
"""

import math
from typing import NamedTuple

from core.runtime.subroutines import subroutine
from core.search.kernels.booking import update
from core.search.kernels.chance import happens
from core.search.kernels.fleet import assign
from core.search.kernels.links import end_of, is_customer, start_of
from core.search.kernels.splicing import reverse_route, swap_tails
from core.search.kernels.trading import list_partners, overload_charge, seam_warp, splits_pair
from core.search.pricing.legs import distance
from core.search.pricing.quotes import SAME_PLAN
from core.search.records.day import Day, Vehicle
from core.search.records.search import Search


class Part(NamedTuple):
    """A route up to a cut, or from there on."""

    load: float
    distance: float
    loose_end: int


class Crossing(NamedTuple):
    change: float
    cut: int
    is_turned: bool
    trades_vehicles: bool


@subroutine
def exchange_tails(day: Day, search: Search, seed: int, bar: float) -> float:
    """Returns the predicted change. If none is below `bar`, nothing changes and it is infinite."""
    list_partners(day, search, seed)
    if not search.choice.candidate_count:
        return math.inf
    cut = seed if happens(search, 0.5) else search.nodes[seed].previous
    if splits_pair(day, search, cut):
        return math.inf
    node = start_of(search.nodes[seed].route)
    head = Part(0.0, 0.0, search.nodes[node].place)
    while node != cut:
        node, head = search.nodes[node].next, _longer(day, search, head, node)
    for entry in range(search.choice.candidate_count):
        crossing = _best_crossing(day, search, cut, head, search.choice.candidates[entry], bar)
        if crossing.change < bar:
            _cross(day, search, cut, crossing)
            return crossing.change
    return math.inf


@subroutine
def _best_crossing(
    day: Day, search: Search, cut: int, head: Part, partner: int, bar: float
) -> Crossing:
    route, other = search.routes[search.nodes[cut].route], search.routes[partner]
    own, theirs = day.vehicles[route.vehicle], day.vehicles[other.vehicle]
    best, tail = Crossing(bar, 0, False, False), _rest(search, head, cut)
    if own.family != theirs.family:
        return best
    price = _price(day, search, own, route.peak[0], route.distance)
    price += _price(day, search, theirs, other.peak[0], other.distance)
    node, other_head = start_of(partner), Part(0.0, 0.0, theirs.start)
    while node != end_of(partner):
        other_tail = _rest(search, other_head, node)
        ways = 2 if own.start == own.end and not (day.has_windows or day.has_pairs) else 1
        for turns in range(0 if splits_pair(day, search, node) else ways):
            gained, kept = (other_head, other_tail) if turns else (other_tail, other_head)
            for trades in range(1 if route.vehicle == other.vehicle else 2):
                first, second = (theirs, own) if trades else (own, theirs)
                change = _joined_price(day, search, first, head, gained) - price
                change += _joined_price(day, search, second, kept, tail)
                if change < best.change:
                    change += _seam_cost(day, first, head, gained)
                    change += _seam_cost(day, second, kept, tail)
                    is_new = abs(change) > SAME_PLAN * price
                    if day.has_windows and change < best.change:
                        change += _warp_charge(day, search, cut, node)
                    if change < best.change and is_new:
                        best = Crossing(change, node, turns > 0, trades > 0)
        node, other_head = search.nodes[node].next, _longer(day, search, other_head, node)
    return best


@subroutine
def _price(day: Day, search: Search, vehicle: Vehicle, load: float, length: float) -> float:
    """Without the fixed cost, as both vehicles stay in use."""
    return vehicle.distance_cost * length + overload_charge(day, search, vehicle, load)


@subroutine
def _joined_price(day: Day, search: Search, vehicle: Vehicle, head: Part, tail: Part) -> float:
    """All but the leg between the two, which is seldom needed."""
    return _price(day, search, vehicle, head.load + tail.load, head.distance + tail.distance)


@subroutine
def _seam_cost(day: Day, vehicle: Vehicle, head: Part, tail: Part) -> float:
    return vehicle.distance_cost * distance(day, head.loose_end, tail.loose_end)


@subroutine
def _warp_charge(day: Day, search: Search, cut: int, other_cut: int) -> float:
    warp = seam_warp(day, search, cut, search.nodes[other_cut].next)
    warp += seam_warp(day, search, other_cut, search.nodes[cut].next)
    return search.tuning.overrun_cost * warp


@subroutine
def _longer(day: Day, search: Search, head: Part, cut: int) -> Part:
    """The head that ends one stop later."""
    node = search.nodes[cut]
    place = search.nodes[node.next].place
    return Part(head.load + day.points[place].amount, head.distance + node.leg, place)


@subroutine
def _rest(search: Search, head: Part, cut: int) -> Part:
    node = search.nodes[cut]
    route = search.routes[node.route]
    length = route.distance - head.distance - node.leg
    return Part(route.peak[0] - head.load, length, search.nodes[node.next].place)


@subroutine
def _cross(day: Day, search: Search, cut: int, crossing: Crossing) -> None:
    other_cut = crossing.cut
    index, partner = search.nodes[cut].route, search.nodes[other_cut].route
    if crossing.is_turned:
        following = search.nodes[other_cut].next
        other_cut = following if is_customer(following) else start_of(partner)
        reverse_route(day, search, partner)
    swap_tails(day, search, cut, other_cut)
    if crossing.trades_vehicles:
        vehicle_type = search.routes[index].vehicle
        assign(day, search, index, search.routes[partner].vehicle)
        assign(day, search, partner, vehicle_type)
    update(day, search, index)
    update(day, search, partner)
