"""About what new legs between two routes cost, by their length and the warp that they cause."""

from core.runtime.subroutines import inlined
from core.search.measuring.times import leaving
from core.search.pricing.legs import distance
from core.search.records.day import Day
from core.search.records.search import Search

# The side of a new leg that keeps its times. Of the other, only the window is known.
HEAD_STAYS, TAIL_STAYS, BOTH_STAY = 0b01, 0b10, 0b11


@inlined
def seam_cost(day: Day, search: Search, cut: int, other_cut: int, side: int, bar: float) -> float:
    """For each cut leading to what follows the other. From `bar` on, the warp is left out."""
    own, theirs = search.nodes[cut], search.nodes[other_cut]
    there = distance(day, own.place, search.nodes[theirs.next].place)
    back = distance(day, theirs.place, search.nodes[own.next].place)
    cost = km_cost(day, search, cut) * (there + back - own.leg - theirs.leg)
    if cost < bar:
        cost += warp_cost(day, search, cut, theirs.next, there, side)
        cost += warp_cost(day, search, other_cut, own.next, back, side)
    return cost


@inlined
def warp_cost(
    day: Day, search: Search, node: int, following: int, length: float, side: int
) -> float:
    here, there = day.places[search.nodes[node].place], day.places[search.nodes[following].place]
    leaves = leaving(search, node) if side & HEAD_STAYS else here.opens + here.service
    deadline = search.passages[following].tail.latest if side & TAIL_STAYS else there.closes
    return search.tuning.overrun_cost * max(leaves + length * day.quickest_km - deadline, 0.0)


@inlined
def km_cost(day: Day, search: Search, node: int) -> float:
    vehicle = day.vehicles[search.routes[search.nodes[node].route].vehicle]
    return vehicle.distance_cost + vehicle.time_cost * day.minutes_per_km
