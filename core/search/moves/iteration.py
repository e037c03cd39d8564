"""One iteration: ruin a part of the plan, perhaps change its vehicles, and recreate it."""

import math

from core.runtime.subroutines import subroutine
from core.search.kernels.booking import is_drivable
from core.search.kernels.chance import below, happens
from core.search.kernels.leeway import leeway
from core.search.kernels.links import recall
from core.search.moves.clusters import take_cluster
from core.search.moves.cross_exchange import exchange_pieces
from core.search.moves.joining import join_neighbours
from core.search.moves.recreation import recreate
from core.search.moves.refleeting import refleet
from core.search.moves.regrouping import regroup
from core.search.moves.retyping import greatest_refund, settle_routes, swap_vehicles
from core.search.moves.string_exchange import exchange_strings
from core.search.moves.string_removal import remove_strings
from core.search.moves.sunk_vehicle import (
    add_vehicle,
    add_vehicle_for,
    change_vehicle,
    dissolve_route,
)
from core.search.moves.tail_exchange import exchange_tails
from core.search.records.day import Day
from core.search.records.plan import LEFT_OUT
from core.search.records.search import Search

UNREPAIRED_SHARE = 0.1
"""The share of a reshaping's penalties that is expected to remain after a ruin around it."""
FORCING_RATE = 0.4
"""How often a missing customer gets a route that breaks a rule, which further stops may mend."""
RESCUE_RATE = 0.7
"""How often a missing customer is recalled, and below, how often the ruin is then around it."""
AT_MISSING_RATE = 0.6
NOBODY = 0


@subroutine
def change_plan(day: Day, search: Search, threshold: float) -> bool:
    """False if it gave up half-way, seeing that the change would pass the threshold."""
    seed, missing = _next_seed(search), NOBODY
    regroups = happens(search, search.tuning.regroup_rate)
    if search.totals.shortfall and happens(search, RESCUE_RATE):
        missing = _recall_missing(day, search)
        seed = missing if missing != NOBODY and happens(search, AT_MISSING_RATE) else seed
    elif happens(search, search.tuning.trade_rate):
        return _trade(day, search, seed, threshold)
    elif regroups or happens(search, search.tuning.join_rate):
        is_done = regroup(day, search, seed) if regroups else join_neighbours(day, search, seed)
        if not (is_done and is_drivable(day, search)):
            return False
        _choose_vehicles(day, search, 0)
        if search.journal.change < threshold:
            return True
        if not _is_worth_repairing(search, threshold):
            return False
    elif happens(search, search.tuning.refleet_rate):
        refleet(day, search, seed)
    is_founding = take_cluster(day, search, seed)
    remove_strings(day, search, seed)
    if happens(search, 0.5):
        settle_routes(day, search)
    if missing != NOBODY and happens(search, FORCING_RATE):
        add_vehicle_for(day, search, below(search, day.type_count), missing)
    _sink_vehicles(day, search)
    allowance = threshold + greatest_refund(day, search) + max(leeway(day, search), 0.0)
    if not recreate(day, search, allowance, is_founding):
        return False
    _choose_vehicles(day, search, 1)
    return day.is_plain or is_drivable(day, search)


@subroutine
def cross_routes(day: Day, search: Search, threshold: float) -> bool:
    """False if no exchange was found that could be accepted."""
    return _settled(day, search, exchange_pieces(day, search, _next_seed(search), threshold))


@subroutine
def _next_seed(search: Search) -> int:
    """In turn, not at random: the next one's surroundings are still in the processor's cache."""
    return int(search.scope[search.iteration % search.scope_count])


@subroutine
def _trade(day: Day, search: Search, seed: int, threshold: float) -> bool:
    if happens(search, search.tuning.tail_share):
        return _settled(day, search, exchange_tails(day, search, seed, threshold))
    return _settled(day, search, exchange_strings(day, search, seed, threshold))


@subroutine
def _settled(day: Day, search: Search, change: float) -> bool:
    """After a move between two routes, which predicted this change."""
    if change == math.inf or not is_drivable(day, search):
        return False
    _choose_vehicles(day, search, 0)
    return True


@subroutine
def _choose_vehicles(day: Day, search: Search, strangers: int) -> None:
    settle_routes(day, search)
    if day.type_count > 1:
        swap_vehicles(day, search, strangers)


@subroutine
def _is_worth_repairing(search: Search, threshold: float) -> bool:
    extra_cost = search.totals.cost - search.journal.totals.cost
    penalties = search.journal.change - extra_cost
    return extra_cost + UNREPAIRED_SHARE * penalties < threshold


@subroutine
def _sink_vehicles(day: Day, search: Search) -> None:
    tuning, adds = search.tuning, happens(search, search.tuning.add_rate)
    if search.journal.route_count and happens(search, tuning.dissolve_rate):
        dissolve_route(day, search, _touched_route(search))
        adds = happens(search, 0.5)
    if search.journal.route_count and happens(search, tuning.change_rate):
        change_vehicle(day, search, _touched_route(search))
    if adds:
        add_vehicle(day, search, below(search, day.type_count))


@subroutine
def _touched_route(search: Search) -> int:
    return search.journal.routes[below(search, search.journal.route_count)].index


@subroutine
def _recall_missing(day: Day, search: Search) -> int:
    """One of the customers that are left out although they must be served."""
    first = below(search, search.scope_count)
    for step in range(search.scope_count):
        customer = search.scope[(first + step) % search.scope_count]
        if search.nodes[customer].route == LEFT_OUT and day.places[customer].required:
            recall(day, search, customer)
            return customer
    return NOBODY
