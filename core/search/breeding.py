"""Several searches from new starts, then shorter ones from crossings of their results."""

import math

from core.search import heat
from core.search.cooling import Cooling
from core.search.packing.packed_day import PackedDay
from core.search.population import Population
from core.search.recombining.recombiner import Recombiner
from core.search.sectors import whole
from core.search.team import Team
from core.search.worker import Worker

FOUNDING = 0.6
"""A share of the time for breeding."""
FOUNDER_EFFORT = 1000
"""Iterations for each customer that a search needs to be worth breeding from."""
CROSSING_FOUNDER_EFFORT = 450
"""The same, where each iteration comes with cross exchanges."""
CHILD_LENGTH = 0.3
"""As a share of a founder's search."""
MOST_MEMBERS = 8
MOST_FOUNDERS = 16
NEWCOMER_RATE = 0.15
RECOMBINING_SHARE = 0.18
"""The share of a worker's time that recombining may take."""
LEAST_INTERVAL = 0.05
"""Of the budget, between one worker's recombinations."""


def founders_for(packed: PackedDay, effort: float) -> int:
    needed = FOUNDER_EFFORT if packed.day.is_plain else CROSSING_FOUNDER_EFFORT
    return min(int(FOUNDING * effort / needed), MOST_FOUNDERS)


class Breeding:
    def __init__(self, team: Team, recombiner: Recombiner, founders: int) -> None:
        self.team, self.recombiner = team, recombiner
        self.population = Population(team.packed, MOST_MEMBERS)
        self.turns = math.ceil(max(founders, 2) / len(team.workers))
        """How many founders each worker provides."""

    def work(self, worker: Worker, span: Cooling) -> None:
        team, length = self.team, FOUNDING * (span.end - span.begin) / self.turns
        turn, due = 0, span.begin + FOUNDING * (span.end - span.begin) * worker.random.random()
        while (now := team.spent(worker)) < span.end:
            if now > due and now + CHILD_LENGTH * length < span.end and len(self.population):
                self._recombine(worker)
                due = now + max((team.spent(worker) - now) / RECOMBINING_SHARE, LEAST_INTERVAL)
                now = team.spent(worker)
            parent, cooling = None, span._replace(begin=now, end=min(now + length, span.end))
            if turn == 0 and worker is team.leader:
                worker.load(team.incumbent.best.plan)
            elif self._wants_newcomer(worker, turn):
                worker.build_on(team.start, int(worker.random.integers(worker.day.type_count)))
            else:
                child, parent = self.population.breed(worker.random)
                worker.load(child)
                worker.complete()
                end = min(now + CHILD_LENGTH * length, span.end)
                cooling = Cooling(now, end, heat.to_mend(span.hot), span.cold)
            team.follow(worker, cooling)
            if worker.best_rank[1] < math.inf:
                self.population.add(worker.best(), parent)
            turn += 1

    def _wants_newcomer(self, worker: Worker, turn: int) -> bool:
        if turn < self.turns or len(self.population) < 2 or self.team.run.insert_only:
            return True
        # With many founders, the budget outlasts the population's variety.
        return self.turns > 2 and worker.random.random() < NEWCOMER_RATE

    def _recombine(self, worker: Worker) -> None:
        incumbent = self.team.incumbent
        self.recombiner.improve(worker, whole(self.team.packed, incumbent.best.plan), until=0.0)
        self.population.add(worker.best())
        incumbent.offer(worker.best())
