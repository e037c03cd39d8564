"""Plans that a dispatcher and a driver would trust."""

import itertools
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from core import Settings, plan_day
from core.model import Driver
from core.search import team
from core.search.elimination import Elimination
from core.search.packing.packed_day import PackedDay
from core.search.solutions import decoded
from core.solving.problem import Problem, Tour
from core.solving.run import Outcome, Run
from core.solving.settling import until_settled
from tests.builders import customer, day, vehicle
from tests.core.test_planning import planned, ring

NAMES = "Ana", "Ben", "Cem", "Di"


@pytest.mark.parametrize("seed", range(3))
def test_a_dead_end_road_is_served_on_the_way_out_with_one_call_at_each_address(seed):
    scenario = day([customer(f"c{k}", 1 + k % 7) for k in range(21)])
    (route,) = planned(scenario, seed=seed).routes
    places = (scenario.customer(each).position.x for each in route.customers)
    assert [x for x, _ in itertools.groupby(places)] == list(range(1, 8))


def test_a_window_may_still_ask_for_the_way_back():
    stops = [customer("near", 1, windows=[(19, 30)]), customer("far", 10, windows=[(0, 10)])]
    assert planned(day(stops)).routes[0].customers == ("far", "near")


@pytest.mark.parametrize("seed", range(3))
def test_two_vehicles_that_pass_an_address_do_not_both_call(seed):
    ends = [customer("mill", 20, demand=60), customer("farm", 30, demand=60)]
    shop = [customer(f"shop {k}", 10) for k in range(6)]
    plan = planned(day(ends + shop), seed=seed)
    assert len({plan.route_of[each.id].number for each in shop}) == 1


def test_the_village_that_pays_as_a_whole_is_served_and_the_one_that_does_not_is_dropped():
    rich = [customer(f"rich {k}", 150 + k / 10, penalty=12) for k in range(35)]
    poor = [customer(f"poor {k}", -150 - k / 10, penalty=6) for k in range(35)]
    plan = planned(day([customer("town", 5), *rich, *poor]), iterations=6000)
    assert {entry.id for entry in plan.left_out} == {each.id for each in poor}


def test_using_all_drivers_gives_each_who_works_a_fair_share():
    drivers = [Driver(id=name, vehicle_type="van", works_today=name != "Di") for name in NAMES]
    scenario = day(ring(12, service=10), [vehicle(fixed_cost=500)], drivers=tuple(drivers))
    assert len(planned(scenario).routes) == 1
    plan = planned(scenario, use_all_drivers=True, iterations=8000)
    assert {route.driver: len(route.customers) for route in plan.routes} == dict.fromkeys(
        NAMES[:3], 4
    )


def test_a_stop_cuts_a_long_first_plan_short(monkeypatch):
    monkeypatch.setattr(team, "GRACE_SECONDS", -1.0)
    stop = threading.Event()
    stop.set()
    plan = plan_day(day(ring(40, windows=[(0, 900)])), Settings(workers=1), stop).plan
    assert len(plan.unserved) == 40


def test_settling_goes_on_from_the_best_plan_until_a_round_gains_little():
    ranks, starts = iter([(1, 50.0), (0, 100.0), (0, 90.0), (0, 89.99), (0, 10.0)]), []

    def search(run):
        starts.append(run.start)
        return Outcome([len(starts)], rank=next(ranks))

    assert until_settled(search, Run(), customers=10).rank == (0, 89.99)
    assert starts == [(), [1], [2], [3]]


def test_a_small_day_settles_on_its_optimum():
    settings = Settings(until_settled=True, workers=1)
    assert plan_day(day([customer("a", 3), customer("b", 5)]), settings).plan.cost == 10


def test_a_dear_vehicle_is_eliminated_where_the_others_have_time_for_its_customers():
    stops = ring(12, service=10, windows=[(0, 200)])
    packed = PackedDay(Problem(day(stops, [vehicle(fixed_cost=1000)])), Run())
    run = Run(iterations=4000, start=[Tour(0, (k,)) for k in range(1, 13)])
    with ThreadPoolExecutor(1) as threads:
        searchers = team.Team(packed, run, threads)
        Elimination(searchers).work(searchers.leader, until=0.6)
    assert len(list(decoded(searchers.incumbent.best.plan))) == 2


def test_even_the_first_plan_keeps_room_for_a_fixed_drivers_customer():
    stops = [customer("own", 1, driver="Ana"), customer("far", 50)]
    fleet = [vehicle(capacity=1), vehicle("hired", 1, fixed_cost=99)]
    scenario = day(stops, fleet, drivers=(Driver(id="Ana", vehicle_type="van"),))
    assert not planned(scenario, iterations=0).unserved
