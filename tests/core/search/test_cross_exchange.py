"""Exchanging pieces of two routes in place."""

import math
import random

import numba
import numpy as np
import pytest

from core.search.kernels.journal import begin
from core.search.moves.cross_exchange import exchange_pieces
from core.search.solutions import decoded, encoded
from core.solving.problem import Tour
from tests.builders import customer, vehicle
from tests.core.search.workers import empty_worker, penalised_cost, worker_with


@numba.njit
def exchange(day, search, seed, bar):
    begin(search)
    return exchange_pieces(day, search, seed, bar)


def outcomes(worker, seed):
    """Of trying the move on the same plan again and again."""
    plan = worker.current()
    for _ in range(20):
        worker.load(plan)
        exchange(worker.day, worker.search, seed, 0.0)
        yield {tour.visits for tour in decoded(worker.current())}


def timetable(*sides):
    """For each route, stops west (-1) or east (1) of a road, due twenty minutes apart."""
    return [
        customer(f"{road} {k}", 5 * x, 10 + k, windows=[(20 * k, 20 * k + 19)], service=1)
        for road, xs in enumerate(sides)
        for k, x in enumerate(xs)
    ]


@pytest.mark.parametrize("open_ended", [False, True])
def test_the_estimate_is_exact_for_deliveries_with_windows_wages_and_limits(open_ended):
    rng = random.Random(1)
    stops = [
        customer(
            f"c{k}",
            rng.uniform(-30, 30),
            rng.uniform(-30, 30),
            rng.randint(1, 9),
            [(opens := rng.uniform(0, 300), opens + 120)],
            service=5,
        )
        for k in range(40)
    ]
    shared = {"open_ended": open_ended, "time_cost": 0.3, "max_duration": 300}
    fleet = [
        vehicle("van", 30, count=4, fixed_cost=10, **shared),
        vehicle("truck", 50, fixed_cost=30, distance_cost=1.7, **shared),
    ]
    worker = worker_with(stops, fleet, [Tour(k % 2, range(1 + 5 * k, 6 + 5 * k)) for k in range(8)])
    fresh, made = empty_worker(worker.packed), 0
    for seed in list(range(1, 41)) * 10:
        before = worker.current()
        predicted = exchange(worker.day, worker.search, seed, 40.0)
        if predicted == math.inf:
            assert np.array_equal(before, worker.current())
            continue
        made += 1
        after = [tour for tour in decoded(worker.current()) if tour.visits]
        change = penalised_cost(fresh, encoded(after)) - penalised_cost(fresh, before)
        assert predicted == pytest.approx(change, abs=1e-6)
        worker.load(encoded(after))
    assert made > 50


def test_routes_that_cross_twice_exchange_what_lies_between():
    stops = timetable([-1, -1, 1, 1, -1, -1], [1, 1, -1, -1, 1, 1])
    tours = [Tour(0, range(1, 7)), Tour(0, range(7, 13))]
    worker = worker_with(stops, [vehicle(capacity=6)], tours)
    assert {(1, 2, 9, 10, 5, 6), (7, 8, 3, 4, 11, 12)} in outcomes(worker, 2)


def test_routes_that_cross_once_exchange_their_tails():
    stops = timetable([-1, -1, 1, 1, 1, 1, 1], [1, 1, -1, -1, -1, -1, -1])
    tours = [Tour(0, range(1, 8)), Tour(0, range(8, 15))]
    worker = worker_with(stops, [vehicle(capacity=7)], tours)
    assert {(1, 2, 10, 11, 12, 13, 14), (8, 9, 3, 4, 5, 6, 7)} in outcomes(worker, 2)


def test_a_string_moves_to_the_route_that_passes_it():
    stops = timetable([-1, -1, 1, 1, -1, -1], [1, 1, 1, 1, 1, 1])
    tours = [Tour(0, range(1, 7)), Tour(0, (7, 8, 11, 12))]
    worker = worker_with(stops, [vehicle(capacity=6)], tours)
    assert {(1, 2, 5, 6), (7, 8, 3, 4, 11, 12)} in outcomes(worker, 3)
