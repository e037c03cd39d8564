"""The two moves that weigh many trades before they make one."""

import math
import random

import numba
import numpy as np
import pytest

from core.search.kernels.journal import begin
from core.search.moves.string_exchange import exchange_strings
from core.search.moves.tail_exchange import exchange_tails
from core.search.solutions import decoded
from core.solving.problem import Tour
from tests.builders import customer, vehicle
from tests.core.search.workers import empty_worker, penalised_cost, worker_with

STRINGS, TAILS = True, False


@numba.njit
def exchange(day, search, of_strings, seed, bar):
    begin(search)
    if of_strings:
        return exchange_strings(day, search, seed, bar)
    return exchange_tails(day, search, seed, bar)


def outcomes(worker, move, seed):
    """Of trying the move on the same plan again and again, with no overload allowed."""
    plan, worker.tuning.overload_cost = worker.current(), worker.tuning.greatest_penalty
    for _ in range(20):
        worker.load(plan)
        exchange(worker.day, worker.search, move, seed, 0.0)
        yield {(tour.vehicle_type, frozenset(tour.visits)) for tour in decoded(worker.current())}


@pytest.mark.parametrize("move", [STRINGS, TAILS])
@pytest.mark.parametrize("open_ended", [False, True])
def test_a_trade_changes_the_cost_by_what_it_predicts(move, open_ended):
    rng = random.Random(1)
    stops = [
        customer(f"c{k}", rng.uniform(-50, 50), rng.uniform(-50, 50), rng.randint(1, 9))
        for k in range(30)
    ]
    fleet = [
        vehicle("van", 22, fixed_cost=10, open_ended=open_ended),
        vehicle("truck", 40, fixed_cost=30, distance_cost=1.7, open_ended=open_ended),
    ]
    tours = [Tour(k % 2, tuple(range(1 + 6 * k, 7 + 6 * k))) for k in range(5)]
    worker = worker_with(stops, fleet, tours)
    fresh, made = empty_worker(worker.packed), 0
    for seed in list(range(1, 31)) * 10:
        before = worker.current()
        predicted = exchange(worker.day, worker.search, move, seed, 40.0)
        if predicted == math.inf:
            assert np.array_equal(before, worker.current())
            continue
        made += 1
        assert predicted < 40
        change = penalised_cost(fresh, worker.current()) - penalised_cost(fresh, before)
        assert predicted == pytest.approx(change, abs=1e-6)
    assert made > 50


def test_full_routes_trade_one_large_order_for_two_small_ones():
    """The large order lies in the east and the small ones in the west, each on the wrong route."""
    west = [customer("west", -50, 0, 6), customer("large", 50, 1, 4)]
    east = [customer("east", 50, 0, 6), customer("a", -50, 1, 2), customer("b", -50, 2, 2)]
    fleet = [vehicle(capacity=10)]
    worker = worker_with(west + east, fleet, [Tour(0, (1, 2)), Tour(0, (3, 4, 5))])
    assert {(0, frozenset({1, 4, 5})), (0, frozenset({2, 3}))} in outcomes(worker, STRINGS, 2)


def test_the_truck_goes_to_the_route_that_a_trade_of_tails_makes_the_heavier():
    west = [customer("west", -50, 0, 1), customer("heavy", 50, 1, 5)]
    east = [customer("east", 50, 0, 5), customer("light", -50, 1, 1)]
    fleet = [vehicle("van", 6, count=1), vehicle("truck", 10, count=1)]
    worker = worker_with(west + east, fleet, [Tour(1, (1, 2)), Tour(0, (3, 4))])
    assert {(0, frozenset({1, 4})), (1, frozenset({2, 3}))} in outcomes(worker, TAILS, 1)
