"""Routes that reload."""

import pytest

from core.search.solutions import decoded
from core.solving.problem import Tour
from tests.builders import customer, vehicle
from tests.core.search.workers import only, worker_with

DEPOT = 0
WEST, EAST = tuple(range(1, 41)), tuple(range(41, 81))


def two_villages(east_hours=()):
    west = [customer(f"west {k}", -50, k / 10) for k in range(40)]
    return west + [customer(f"east {k}", 50, k / 10, windows=east_hours) for k in range(40)]


def regrouped(worker):
    only(worker, "regroup_rate")
    worker.anneal(8000, temperature=0)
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


def test_an_overloaded_trip_is_split_where_the_route_passes_the_depot():
    fleet = [vehicle(capacity=40, count=1, max_trips=2)]
    (visits,) = regrouped(worker_with(two_villages(), fleet, [Tour(0, WEST + EAST)]))
    assert set(visits[:40]) in (set(WEST), set(EAST))


def test_each_overloaded_trip_is_charged():
    fleet = [vehicle(capacity=37, max_trips=2)]
    worker = worker_with(two_villages(), fleet, [Tour(0, (*WEST, DEPOT, *EAST[:38]))])
    assert worker.search.routes["overload"].sum() == pytest.approx(3 + 1, abs=1e-4)
