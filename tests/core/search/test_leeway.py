"""An optimistic search tries vehicles that do not pay yet."""

import pytest

from core.search.solutions import decoded
from core.solving.problem import Tour
from tests.builders import customer, vehicle
from tests.core.search.workers import worker_with

VAN, TRUCK = range(2)


def van_or_truck(truck_capacity, optimism):
    """Two orders fill the van. The truck costs 10 more and is slower, so they do not just swap."""
    stops = [customer("a", 1, windows=[(0, 900)]), customer("b", 2, windows=[(0, 900)])]
    fleet = [
        vehicle("van", 2, fixed_cost=20),
        vehicle("truck", truck_capacity, fixed_cost=30, speed_factor=0.9),
    ]
    worker = worker_with(stops, fleet, [Tour(VAN, (1, 2))])
    worker.tuning.optimism = optimism
    return worker


def share_on_the_truck(worker, temperature):
    iterations, on_truck = 2000, 0
    for _ in range(iterations):
        worker.anneal(1, temperature / worker.packed.unit_cost)
        on_truck += [tour.vehicle_type for tour in decoded(worker.current())] == [TRUCK]
    return on_truck / iterations


@pytest.mark.parametrize(
    ("truck_capacity", "optimism", "share"), [(20, 0.5, 1), (20, 0.0, 0), (2, 0.5, 0)]
)
def test_a_dearer_vehicle_is_taken_for_its_spare_room(truck_capacity, optimism, share):
    worker = van_or_truck(truck_capacity, optimism)
    assert share_on_the_truck(worker, temperature=0) == pytest.approx(share, abs=0.05)


def test_the_best_plan_keeps_its_true_cost():
    worker = van_or_truck(20, optimism=0.5)
    worker.anneal(200, temperature=0)
    assert worker.current_cost == pytest.approx(34)
    assert worker.best().cost == pytest.approx(24)


def test_a_change_of_vehicle_passes_more_easily_than_its_cost_allows():
    """At this temperature a rise of 10 passes once in 28 times, and with the leeway always."""
    without = share_on_the_truck(van_or_truck(2, optimism=0.0), temperature=3)
    assert share_on_the_truck(van_or_truck(2, optimism=0.5), temperature=3) > 5 * without > 0
