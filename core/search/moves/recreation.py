"""Put all waiting customers back, one by one, in an order chosen at random."""

import math

from core.runtime.subroutines import subroutine
from core.search.kernels.chance import below, happens, uniform
from core.search.moves.insertion import insert
from core.search.records.day import Day
from core.search.records.plan import LEFT_OUT
from core.search.records.search import Search

SHUFFLED, LARGEST_FIRST, FARTHEST_FIRST, NEAREST_FIRST, SMALLEST_FIRST, TIGHTEST_FIRST = range(6)
WEIGHTIEST_FIRST = 6
ORDERS = (*[SHUFFLED] * 4, *[LARGEST_FIRST] * 4, *[FARTHEST_FIRST] * 2, NEAREST_FIRST)
TIGHTEST_FIRST_RATE = 0.15
SMALLEST_FIRST_RATE = 0.3
"""Where not all fit, this order serves the most."""
FEW_ROUTES = 12
GENEROSITY_RATE = 0.2
"""How often optional customers are served at a loss, as several together may pay their way."""


@subroutine
def recreate(day: Day, search: Search, allowance: float, is_founding: bool) -> bool:
    """Gives up, and says so, once the iteration's change is bound to pass `allowance`.

    `is_founding`: the first is served whatever it is worth, so that others can follow.
    """
    _sort_waiting(day, search, _choose_order(day, search))
    generosity = 1 / uniform(search) if happens(search, GENEROSITY_RATE) else 1.0
    generosity *= 1 + search.tuning.optimism
    everywhere, before = search.route_count <= FEW_ROUTES, search.journal.totals
    for entry in range(search.waiting_count):
        customer = search.waiting[entry]
        if day.places[customer].is_target:
            continue
        # A route that was forced on a missing customer may get cheaper by a further stop.
        is_forced = before.shortfall > 0 and search.totals.overdue > before.overdue
        room = math.inf if is_forced else allowance - search.journal.change
        worth = day.missing_cost if is_founding else worth_of(day, customer, generosity)
        is_founding = False
        insert(day, search, customer, min(worth, room), everywhere)
        if (
            search.nodes[customer].route == LEFT_OUT
            and room < math.inf
            and search.journal.change > allowance
        ):
            return False
    return True


@subroutine
def worth_of(day: Day, customer: int, generosity: float) -> float:
    """The most to pay for serving it and its partner."""
    place = day.places[customer]
    return min((place.penalty + day.places[place.partner].penalty) * generosity, day.missing_cost)


@subroutine
def _choose_order(day: Day, search: Search) -> int:
    if day.has_priorities and search.journal.totals.shortfall and happens(search, 0.5):
        return WEIGHTIEST_FIRST
    if search.journal.totals.shortfall and happens(search, SMALLEST_FIRST_RATE):
        return SMALLEST_FIRST
    if day.has_windows and happens(search, TIGHTEST_FIRST_RATE):
        return TIGHTEST_FIRST
    return ORDERS[below(search, len(ORDERS))]


@subroutine
def _sort_key(day: Day, search: Search, customer: int, order: int) -> float:
    place = day.places[customer]
    if order == SHUFFLED:
        return uniform(search)
    if order == WEIGHTIEST_FIRST:
        return -(place.weight + day.places[place.partner].weight) * (2 + uniform(search))
    if order == TIGHTEST_FIRST:
        return place.closes - place.opens
    if order == LARGEST_FIRST:
        return -place.bulk
    if order == SMALLEST_FIRST:
        return place.bulk
    return -place.remoteness if order == FARTHEST_FIRST else place.remoteness


@subroutine
def _sort_waiting(day: Day, search: Search, order: int) -> None:
    waiting, keys = search.waiting, search.sort_keys
    for entry in range(search.waiting_count):
        customer, slot = waiting[entry], entry
        key = _sort_key(day, search, customer, order)
        while slot > 0 and keys[slot - 1] > key:
            waiting[slot], keys[slot] = waiting[slot - 1], keys[slot - 1]
            slot -= 1
        waiting[slot], keys[slot] = customer, key
