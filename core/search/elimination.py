"""Doing with fewer vehicles where they are dear and time, not load, fills them.

A route is given up, and a search that breaks no rule looks for room for its customers. The longer
one has been left out the more it weighs, so the hard ones get a place and easy ones make way
(the absence counters of Christiaens and Vanden Berghe 2020).
"""

import math

import numpy as np

from core.search import heat
from core.search.cooling import Cooling
from core.search.records.plan import LEFT_OUT
from core.search.records.structs import columns
from core.search.solutions import Solution, decoded, encoded
from core.search.team import Team
from core.search.worker import Worker
from core.solving.problem import Tour

DEAR = 0.5
"""The share of a plan's cost that is for its vehicles."""
PATIENCE = 0.6
"""The share of the budget to go on for with one customer or pair missing. With more, it is less."""
MENDING = 0.12
"""The share for shortening the smallest plan, before it is held against the best."""
ITERATIONS_PER_COUNT = 12


def has_dear_vehicles(team: Team) -> bool:
    packed, run, best = team.packed, team.run, team.incumbent.best
    if best.shortfall or run.insert_only or run.use_all_drivers or len(packed.types_by_size) > 1:
        return False
    fixed = len(list(decoded(best.plan))) * packed.problem.fleet.fixed_cost[0]
    return bool(packed.day.has_windows and fixed > DEAR * best.cost)


class Elimination:
    """All workers try to shrink the same plan, and go on from the first that succeeds."""

    def __init__(self, team: Team) -> None:
        self.team = team
        self.first = self.smallest = team.incumbent.best

    def work(self, worker: Worker, until: float) -> None:
        team, tried = self.team, None
        with worker.strictly():
            while tried is not self.smallest and _has_room(team, self.smallest):
                tried = self.smallest
                self._shrink(worker, tried, min(until, 1.0))
        if self.smallest is not self.first and (now := team.spent(worker)) < 1:
            _load_with_own_vehicles(worker, list(decoded(self.smallest.plan)))
            team.follow(worker, Cooling(now, min(now + MENDING, 1.0), *heat.MENDING))

    def _shrink(self, worker: Worker, solution: Solution, until: float) -> None:
        """Give up the shortest route, and look for places for its customers."""
        tours = sorted(decoded(solution.plan), key=lambda tour: len(tour.visits))
        _load_with_own_vehicles(worker, tours[1:])
        places = slice(worker.day.open_end)
        absences = columns(worker.search.absences)[places]
        routes = columns(worker.search.nodes)["route"][places]
        is_required = columns(worker.day.places)["required"][places].copy()
        is_order = ~columns(worker.day.places)["is_target"][places]
        fewest, end = math.inf, until
        while worker.best_rank[0] and solution is self.smallest:
            if (now := self.team.spent(worker)) >= end:
                break
            worker.anneal(ITERATIONS_PER_COUNT, heat.ELIMINATING)
            is_absent = is_required & (routes == LEFT_OUT)
            absences += is_absent
            worker.totals.shortfall += is_absent.sum()
            if 0 < (missing := (is_absent & is_order).sum()) < fewest:
                fewest, end = missing, min(now + PATIENCE / missing, until)
        absences[:] = 0
        if not worker.best_rank[0] and solution is self.smallest:
            self.smallest = worker.best()


def _has_room(team: Team, solution: Solution) -> bool:
    """For the deliveries, on one route fewer."""
    fleet, places = team.packed.problem.fleet, team.packed.problem.places
    trips = (len(list(decoded(solution.plan))) - 1) * fleet.max_trips[0]
    demand = places.demand[np.isinf(places.penalty)].sum(axis=0)
    return bool(trips > 0 and (demand <= trips * fleet.capacity[0]).all())


def _load_with_own_vehicles(worker: Worker, tours: list[Tour]) -> None:
    stock = worker.packed.problem.fleet.taken_by(tour.vehicle_type for tour in tours)
    worker.load(encoded(tours), fleet=stock)
