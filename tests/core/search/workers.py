"""Single searches, set up by hand."""

import numpy as np

from core.search.packing.packed_day import PackedDay
from core.search.solutions import encoded
from core.search.worker import Worker
from core.solving.problem import Problem
from core.solving.run import Run
from tests.builders import day

MOVES = (
    "trade_rate",
    "join_rate",
    "refleet_rate",
    "dissolve_rate",
    "change_rate",
    "add_rate",
    "regroup_rate",
)


def empty_worker(packed):
    worker = Worker(packed, np.random.SeedSequence(1))
    worker.load(encoded(()))
    return worker


def worker_with(stops, fleet, tours):
    worker = empty_worker(PackedDay(Problem(day(stops, fleet)), Run()))
    worker.load(encoded(tours))
    return worker


def only(worker, move):
    """Every iteration is then this move, or just a ruin if it is none of `MOVES`."""
    worker.tuning.cross_rate = 0.0
    for rate in MOVES:
        setattr(worker.tuning, rate, float(rate == move))


def penalised_cost(fresh, plan):
    fresh.load(plan)
    routes = fresh.search.routes[: fresh.search.route_limit]
    return (
        fresh.totals.cost
        + fresh.tuning.overload_cost * routes["overload"].sum()
        + fresh.tuning.overrun_cost * routes["overrun"].sum()
    )
