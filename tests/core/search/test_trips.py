"""Routes that reload."""

import numba
import pytest

from core.search.kernels.journal import begin
from core.search.moves.regrouping import regroup
from core.search.solutions import decoded, encoded
from core.solving.problem import Tour
from tests.builders import customer, vehicle
from tests.core.search.workers import only, worker_with

DEPOT = 0
WEST, EAST = tuple(range(1, 41)), tuple(range(41, 81))


@numba.njit
def regroup_once(day, search, seed):
    begin(search)
    return regroup(day, search, seed)


def two_villages(east_hours=()):
    west = [customer(f"west {k}", -50, k / 10) for k in range(40)]
    return west + [customer(f"east {k}", 50, k / 10, windows=east_hours) for k in range(40)]


def regrouped(worker):
    only(worker, "regroup_rate")
    worker.anneal(300, temperature=0)
    return [tour.visits for tour in decoded(worker.best().plan)]


def test_a_whole_trip_moves_to_a_vehicle_that_has_time_for_it():
    fleet = [vehicle(capacity=40, fixed_cost=100, max_trips=2)]
    worker = worker_with(two_villages(), fleet, [Tour(0, WEST), Tour(0, EAST)])
    (visits,) = regrouped(worker)
    assert visits.index(DEPOT) == 40


def test_trips_change_their_order_to_keep_a_window():
    fleet = [vehicle(capacity=40, count=1, max_trips=2)]
    worker = worker_with(two_villages([(0, 60)]), fleet, [Tour(0, (*WEST, DEPOT, *EAST))])
    (visits,) = regrouped(worker)
    assert set(visits[:40]) == set(EAST)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ((1, 2, 3, 4), (1, 2, DEPOT, 3, 4)),
        ((1, 2, DEPOT, 3, 4), (1, 2, 3, 4)),
        ((1, 2, 3, DEPOT, 4), (1, 2, DEPOT, 3, 4)),
    ],
)
def test_a_reload_is_added_dropped_or_moved(before, after):
    stops = [customer(f"c{k}", k) for k in range(1, 5)]
    worker, outcomes = worker_with(stops, [vehicle(count=1, max_trips=2)], ()), set()
    for _ in range(200):
        worker.load(encoded([Tour(0, before)]))
        regroup_once(worker.day, worker.search, 2)
        outcomes.add(next(decoded(worker.current())).visits)
    assert after in outcomes


def test_each_overloaded_trip_is_charged():
    fleet = [vehicle(capacity=37, max_trips=2)]
    worker = worker_with(two_villages(), fleet, [Tour(0, (*WEST, DEPOT, *EAST[:38]))])
    assert worker.search.routes["overload"].sum() == pytest.approx(3 + 1, abs=1e-4)
