"""What each move says it changed, against a recomputation from nothing."""

import numpy as np
import pytest

from core.evaluation import Evaluator
from core.model import Plan
from core.search.packing.day_record import DRIVEN_RULES
from core.search.packing.packed_day import PackedDay
from core.search.solutions import decoded, encoded
from core.solving.problem import Problem, Tour
from core.solving.remainder import remainder_of
from core.solving.rules import Rule
from core.solving.run import Run
from tests.builders import customer, day, vehicle
from tests.core.search.workers import MOVES, empty_worker, only, penalised_cost, worker_with
from tests.random_days import random_day

PLAIN = {Rule.LIMITED_FLEET, Rule.DEPOTS, Rule.OPEN_ROUTES, Rule.OPTIONAL}
EXACT = set(Rule) - DRIVEN_RULES
"""Under these the engine finds the very times that the evaluation does."""
DAYS = list(enumerate([PLAIN] * 3 + [EXACT] * 3 + [set(Rule)] * 3 + [None] * 8))


def packed_day(seed, rules):
    scenario = remainder_of(Evaluator(random_day(seed, 20, rules, further=seed % 2)), Plan())
    return PackedDay(Problem(scenario), Run())


def evaluated(worker):
    problem = worker.packed.problem
    tours = decoded(worker.current())
    if not worker.totals.overdue:
        tours = map(worker.scheduled, tours)
    return Evaluator(problem.scenario).evaluate(map(problem.route_of, tours))


@pytest.mark.parametrize(("seed", "rules"), DAYS)
def test_insertions_add_what_they_predict(seed, rules):
    worker = empty_worker(packed_day(seed, rules))
    predicted = worker.complete()
    plan = evaluated(worker)
    assert not plan.breaks_rules
    assert predicted == pytest.approx(worker.totals.cost - plan.costs.penalties)
    assert_the_evaluation_agrees(worker)


@pytest.mark.parametrize("move", ["strings alone", *MOVES])
def test_a_move_changes_the_cost_by_what_it_says(move):
    accepted = 0
    for seed, rules in DAYS:
        packed = packed_day(seed, rules)
        worker, fresh = empty_worker(packed), empty_worker(packed)
        worker.complete()
        only(worker, move)
        # Few of the days have reloads.
        for _ in range(200 if move == "regroup_rate" else 30):
            before, fresh.tuning.overload_cost = worker.current(), worker.tuning.overload_cost
            worker.anneal(1, temperature=10)
            after = worker.current()
            if not np.array_equal(before, after):
                accepted += 1
                change = penalised_cost(fresh, after) - penalised_cost(fresh, before)
                rise = np.sign(worker.totals.shortfall - fresh.totals.shortfall)
                change += rise * packed.day.missing_cost
                assert worker.search.journal.change == pytest.approx(change, abs=1e-5)
                assert_the_evaluation_agrees(worker)
    assert accepted > 50


@pytest.mark.parametrize(("seed", "rules"), DAYS)
def test_all_moves_together_keep_the_totals_true(seed, rules):
    worker = empty_worker(packed_day(seed, rules))
    worker.complete()
    for _ in range(10):
        worker.anneal(40, temperature=10)
        assert_the_evaluation_agrees(worker)


@pytest.mark.parametrize(("optimism", "served"), [(0.0, False), (0.5, True)])
def test_optimism_serves_a_customer_who_does_not_pay_yet(optimism, served):
    worker = worker_with([customer("a", 5), customer("b", 15, penalty=16)], None, [Tour(0, (1,))])
    worker.tuning.optimism = optimism
    worker.anneal(50, temperature=0)
    assert (2 in next(decoded(worker.current())).visits) == served
    assert worker.best().cost == 26


@pytest.mark.parametrize(("optimism", "routes"), [(0.0, 2), (0.5, 1)])
def test_optimism_does_without_a_vehicle_that_barely_pays(optimism, routes):
    """One van would wait 25 minutes between the two."""
    stops = [customer("a", 1, windows=[(0, 1)]), customer("b", -1, windows=[(28, 99)])]
    fleet = [vehicle(fixed_cost=20, time_cost=1)]
    worker = worker_with(stops, fleet, [Tour(0, (1,)), Tour(0, (2,))])
    worker.tuning.optimism = optimism
    worker.anneal(50, temperature=0)
    assert len(list(decoded(worker.current()))) == routes


def test_two_long_full_routes_trade_customers():
    """Each holds one of the other's, and has no room for its own until that one has left."""
    stops = [customer(f"{x} {y}", x, 100 + y) for x in (-1.5, 1.5) for y in range(0, 80, 4)]
    packed = PackedDay(Problem(day(stops, [vehicle(capacity=20, count=2)])), Run())
    west, east = list(range(1, 21)), list(range(21, 41))
    west[10], east[10] = east[10], west[10]
    worker = empty_worker(packed)
    worker.load(encoded([Tour(0, tuple(west)), Tour(0, tuple(east))]))
    only(worker, "strings alone")
    worker.tuning.overload_cost = worker.tuning.greatest_penalty
    worker.anneal(500, temperature=0)
    assert all(set(tour.visits) != set(west) for tour in decoded(worker.best().plan))


def assert_the_evaluation_agrees(worker):
    plan, totals = evaluated(worker), worker.totals
    assert bool(plan.unserved) == bool(totals.shortfall)
    if worker.day.needs_drives:
        assert worker.breaks_rules or not plan.breaks_rules
        assert totals.overdue or plan.cost <= totals.cost + 1e-6
    else:
        assert plan.breaks_rules == worker.breaks_rules
        assert totals.overdue or plan.cost == pytest.approx(totals.cost)
