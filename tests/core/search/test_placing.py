"""The bounds that spare most positions their price must never hide the best one."""

import itertools
import random

import pytest

from core.model import Shipment
from core.search.packing.packed_day import PackedDay
from core.search.solutions import decoded, encoded
from core.solving.problem import Problem, Tour
from core.solving.run import Run
from tests.builders import customer, day, vehicle
from tests.core.search.workers import empty_worker


def searched_day(seed):
    """Long routes with windows, wages and a limit, and six pairs among their stops."""
    rng = random.Random(seed)
    stops = [
        customer(
            f"c{k}",
            rng.uniform(-30, 30),
            rng.uniform(-30, 30),
            demand=0 if k < 12 else 1,
            windows=[(opens := rng.uniform(0, 250), opens + 200)] if k % 2 else (),
            service=4,
        )
        for k in range(36)
    ]
    pairs = tuple(
        Shipment(source=f"c{k}", target=f"c{k + 1}", amount=(3,)) for k in range(0, 12, 2)
    )
    fleet = [vehicle(capacity=16, fixed_cost=500, time_cost=0.5, max_duration=350)]
    worker = empty_worker(PackedDay(Problem(day(stops, fleet, shipments=pairs)), Run()))
    worker.complete()
    worker.anneal(100, temperature=1)
    return worker, list(decoded(worker.best().plan))


def with_stops(visits, stops):
    for gaps in itertools.combinations_with_replacement(range(len(visits) + 1), len(stops)):
        longer = list(visits)
        for gap, stop in reversed(list(zip(gaps, stops, strict=True))):
            longer.insert(gap, stop)
        yield tuple(longer)


@pytest.mark.parametrize("seed", range(4))
def test_a_customer_or_pair_goes_where_trying_every_position_would_put_it(seed):
    worker, tours = searched_day(seed)
    for stops in [(1, 2), (3, 4), (5, 6), (13,), (14,), (20,), (27,)]:
        rest = [Tour(0, tuple(v for v in tour.visits if v not in stops)) for tour in tours]
        rest, costs = [tour for tour in rest if tour.visits], []
        for number, tour in enumerate([*rest, Tour(0, ())]):
            for visits in with_stops(tour.visits, stops):
                worker.load(encoded([*rest[:number], Tour(0, visits), *rest[number + 1 :]]))
                costs.append(worker.best().cost)
        worker.load(encoded(rest))
        worker.complete()
        assert worker.best_rank == (0, pytest.approx(min(costs)))


def neighbours_of_first(stops, fleet=None):
    return list(PackedDay(Problem(day(stops, fleet)), Run()).day.places[1].neighbours[:2])


def test_a_neighbour_in_time_comes_before_one_that_is_only_near():
    morning, evening = [(0, 60)], [(600, 660)]
    stops = [customer("a", 10, windows=morning), customer("b", 11, windows=evening)]
    assert neighbours_of_first([*stops, customer("c", 20, windows=morning)]) == [3, 2]


def test_customers_that_no_vehicle_serves_together_are_the_last_neighbours():
    cold, bulky = frozenset({"cold"}), frozenset({"bulky"})
    stops = [customer("a", 10, skills=cold), customer("b", 11, skills=bulky), customer("c", 20)]
    fleet = [vehicle("fridge", skills=cold), vehicle("flatbed", skills=bulky)]
    assert neighbours_of_first(stops, fleet) == [3, 2]
