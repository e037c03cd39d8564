"""Two routes exchange pieces in place: strings, whole tails, or a string for nothing.

These are Taillard's CROSS exchanges. One that pays has a new leg that is shorter than the leg it
replaces (Lin and Kernighan 1973), so only exchanges with such a leg at the customer are weighed.
"""

import math
from typing import NamedTuple

from core.runtime.subroutines import inlined, subroutine
from core.search.kernels.booking import update
from core.search.kernels.chance import happens
from core.search.kernels.links import end_of, is_customer, next_of, previous_of
from core.search.kernels.splicing import Piece, swap_strings, swap_tails
from core.search.pricing.grafts import exchange_change
from core.search.pricing.legs import distance, toward
from core.search.pricing.quotes import is_barred, penalised
from core.search.pricing.seams import (
    BOTH_STAY,
    HEAD_STAYS,
    TAIL_STAYS,
    km_cost,
    seam_cost,
    warp_cost,
)
from core.search.records.day import Day
from core.search.records.search import Search

NEIGHBOURS = 48
LONGEST = 3
BAR_SHARE = 0.35
"""An exchange may raise the cost up to the bar, and its first new leg by this share of that."""
NO_CUT = 0


class Exchange(NamedTuple):
    change: float
    given: Piece
    taken: Piece


@subroutine
def exchange_pieces(day: Day, search: Search, seed: int, bar: float) -> float:
    """Returns the estimated change. If none is below `bar`, nothing changes and it is infinite."""
    index, leads = search.nodes[seed].route, happens(search, 0.5)
    if not _may_exchange(search, index):
        return math.inf
    best, rate = Exchange(bar, Piece(0, 0), Piece(0, 0)), km_cost(day, search, seed)
    cut = seed if leads else previous_of(search, seed)
    room = rate * search.nodes[cut].leg + BAR_SHARE * bar + _penalties(search, seed)
    for rank in range(min(day.neighbour_count, NEIGHBOURS)):
        other = day.places[seed].neighbours[rank]
        origin, target = toward(day, other, seed)
        length = distance(day, seed, other) if leads else distance(day, origin, target)
        partner = search.nodes[other].route
        if rate * length < room and partner != index and _may_exchange(search, partner):
            first, second = (seed, other) if leads else (other, seed)
            best = _best_with_leg(day, search, best, first, second, length, room - rate * length)
    if best.change >= bar:
        return math.inf
    _exchange(day, search, best.given, best.taken)
    return best.change


@subroutine
def _best_with_leg(
    day: Day, search: Search, best: Exchange, first: int, second: int, length: float, room: float
) -> Exchange:
    """Among the exchanges after which `second` follows `first`. Its warp must fit in `room`."""
    cuts = first, previous_of(search, second)
    if _may_join(day, search, second, first) and (
        warp_cost(day, search, first, second, length, HEAD_STAYS) < room
    ):
        best = _best_of_tails(day, search, best, cuts)
        best = _best_shift(day, search, best, cuts, True)
        best = _best_of_strings(day, search, best, cuts, True)
    if _may_join(day, search, first, second) and (
        warp_cost(day, search, first, second, length, TAIL_STAYS) < room
    ):
        best = _best_shift(day, search, best, cuts, False)
        best = _best_of_strings(day, search, best, cuts, False)
    return best


@inlined
def _best_of_tails(day: Day, search: Search, best: Exchange, cuts: tuple[int, int]) -> Exchange:
    (cut, other_cut), room = cuts, best.change + _relief(search, cuts)
    if seam_cost(day, search, cut, other_cut, BOTH_STAY, room) < room:
        return _better(day, search, best, _tail(search, cut), _tail(search, other_cut))
    return best


@subroutine
def _best_shift(
    day: Day, search: Search, best: Exchange, cuts: tuple[int, int], is_ahead: bool
) -> Exchange:
    """A string after the second cut goes to the first, or one before the first to the second."""
    gap, end = cuts if is_ahead else (cuts[1], cuts[0])
    rate, relief, far = km_cost(day, search, gap), _relief(search, cuts), end
    for _ in range(LONGEST):
        far = _step(search, far, is_ahead)
        if far == NO_CUT:
            break
        string = Piece(end, far) if is_ahead else Piece(far, end)
        before, last, here = search.nodes[string.cut], search.nodes[string.last], search.nodes[gap]
        inward = distance(day, here.place, before.next)
        outward = distance(day, string.last, search.nodes[here.next].place)
        longer_by = distance(day, before.place, search.nodes[last.next].place)
        longer_by += inward + outward - before.leg - last.leg - here.leg
        least = rate * longer_by - relief
        if least < best.change:
            least += warp_cost(day, search, gap, before.next, inward, HEAD_STAYS)
            least += warp_cost(day, search, string.last, here.next, outward, TAIL_STAYS)
        if least < best.change:
            best = _better(day, search, best, string, Piece(gap, gap))
    return best


@subroutine
def _best_of_strings(
    day: Day, search: Search, best: Exchange, cuts: tuple[int, int], is_ahead: bool
) -> Exchange:
    """The routes cross at the cuts, and cross back a few stops after or before."""
    (cut, other_cut), own = cuts, cuts[0]
    near, far = (HEAD_STAYS, TAIL_STAYS) if is_ahead else (TAIL_STAYS, HEAD_STAYS)
    relief = _relief(search, cuts)
    half = max(best.change + relief, 0.0) / 2
    cost = seam_cost(day, search, cut, other_cut, near, half)
    for _ in range(LONGEST if cost < half else 0):
        own, theirs = _step(search, own, is_ahead), other_cut
        if own == NO_CUT:
            break
        for _ in range(LONGEST):
            theirs, room = _step(search, theirs, is_ahead), best.change + relief - cost
            if theirs == NO_CUT:
                break
            if seam_cost(day, search, own, theirs, far, room) < room:
                given = Piece(cut, own) if is_ahead else Piece(own, cut)
                taken = Piece(other_cut, theirs) if is_ahead else Piece(theirs, other_cut)
                best = _better(day, search, best, given, taken)
    return best


@subroutine
def _step(search: Search, cut: int, is_ahead: bool) -> int:
    """The cut on the other side of the next customer that way."""
    if is_ahead:
        return next_of(search, cut) if is_customer(next_of(search, cut)) else NO_CUT
    return previous_of(search, cut) if is_customer(cut) else NO_CUT


@subroutine
def _tail(search: Search, cut: int) -> Piece:
    return Piece(cut, previous_of(search, end_of(search.nodes[cut].route)))


@inlined
def _better(day: Day, search: Search, best: Exchange, given: Piece, taken: Piece) -> Exchange:
    change = exchange_change(day, search, given, taken, best.change)
    return Exchange(change, given, taken) if change < best.change else best


@subroutine
def _exchange(day: Day, search: Search, given: Piece, taken: Piece) -> None:
    index, partner = search.nodes[given.cut].route, search.nodes[taken.cut].route
    if given == _tail(search, given.cut) and taken == _tail(search, taken.cut):
        swap_tails(day, search, given.cut, taken.cut)
    else:
        swap_strings(day, search, given, taken)
    update(day, search, index)
    update(day, search, partner)


@subroutine
def _may_exchange(search: Search, index: int) -> bool:
    return search.routes[index].in_use and not search.routes[index].held


@subroutine
def _may_join(day: Day, search: Search, customer: int, host: int) -> bool:
    vehicle_type = search.routes[search.nodes[host].route].vehicle
    return not (day.has_skills and is_barred(day.places[customer].barred, vehicle_type))


@subroutine
def _relief(search: Search, cuts: tuple[int, int]) -> float:
    """The most that an exchange can save in penalties."""
    return _penalties(search, cuts[0]) + _penalties(search, cuts[1])


@subroutine
def _penalties(search: Search, node: int) -> float:
    route = search.routes[search.nodes[node].route]
    return penalised(search, 0.0, route.overload, route.quick_overrun)
