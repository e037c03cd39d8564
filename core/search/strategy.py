"""How the budget is spent: scouting, the main search, recombining and polishing."""

import math
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from core.runtime.arrays import Ints
from core.search import heat
from core.search.breeding import Breeding, founders_for
from core.search.cooling import Cooling, cool
from core.search.elimination import Elimination, has_dear_vehicles
from core.search.recombining.recombiner import Recombiner
from core.search.sectors import Sector, divide
from core.search.solutions import Solution, decoded, united
from core.search.team import Team
from core.search.worker import Worker

# Shares of the budget.
SCOUTING = 0.1
RESCUING = 0.2
RESCUE_ROUND = 0.02
ELIMINATING = 0.55
RECOMBINING = 0.08
POLISHING = 0.04
SECTOR_ROUND = 1 / 60

LEAST_RECOMBINED_EFFORT = 400
"""Iterations for each customer. With fewer, annealing gains more from the time."""
POLISHING_SOUND_SHARES = 0.9, 0.9
"""A plan this cold could not mend a rule that it had broken."""
OPTIMISM = 0.5
"""While routes are poor, too few customers seem to pay and too many vehicles seem needed. Both
mistakes are hard to undo later."""
MOST_SCOUTS = 9
SERVING_ALL = 1e12
"""A generosity. Dropping optional customers is easier than finding those that pay together."""
ROUTES_PER_SECTOR = 4


class Strategy:
    def __init__(self, team: Team) -> None:
        self.team, self.incumbent = team, team.incumbent
        self._customers = len(team.packed.problem.customers)

    def search(self) -> Solution:
        leader = self.team.leader
        if leader.search.scope_count and self.team.spent() < 1:
            self._improve()
        # So that no customer stays left out while an idle vehicle could take it.
        leader.load(self.incumbent.best.plan)
        leader.complete()
        self.incumbent.offer(leader.best())
        return self.incumbent.best

    def _improve(self) -> None:
        team, began = self.team, self.team.spent()
        self._scout(began + SCOUTING * (1 - began))
        team.together(self._rescue, [team.spent() + RESCUING * (1 - began)] * len(team.workers))
        if has_dear_vehicles(team):
            until = team.spent() + ELIMINATING * (1 - began)
            team.together(Elimination(team).work, [until] * len(team.workers))
        now, end = team.spent(), 1 - POLISHING
        if began < now < end:
            iterations = team.leader.iterations * (end - now) / (now - began)
            effort = iterations * len(team.workers) / self._customers
            hot, cold = heat.to_search(team.packed, self.incumbent.best, effort)
            recombiner = Recombiner(team, iterations)
            team.pool.is_wanted = effort >= LEAST_RECOMBINED_EFFORT
            pause = end - RECOMBINING if team.pool.is_wanted else end
            cooling = Cooling(now, pause, hot, cold, optimism=(OPTIMISM, 0.0))
            self._explore(cooling, founders_for(team.packed, effort), recombiner)
            if team.spent() < end:
                self._recombine(recombiner, end)
        polishing = Cooling(team.spent(), 1.0, *heat.POLISHING, POLISHING_SOUND_SHARES)
        team.together(team.continue_best, [polishing] * len(team.workers))

    def _scout(self, until: float) -> None:
        """Search briefly from a plan built on each vehicle type, and one with every customer."""
        team, by_size = self.team, self.team.packed.types_by_size
        types = by_size[np.linspace(0, len(by_size) - 1, min(len(by_size), MOST_SCOUTS), dtype=int)]
        starts = [(int(each), 1.0) for each in types]
        if np.isfinite(team.packed.problem.places.penalty[team.packed.farthest_first]).any():
            starts.insert(1, (int(types[0]), SERVING_ALL))
        turns = math.ceil(len(starts) / len(team.workers))
        temperatures, optimism = heat.to_scout(team.packed), (OPTIMISM, OPTIMISM)

        def scout(worker: Worker, numbers: Iterable[int]) -> None:
            for turn, number in enumerate(numbers):
                vehicle_type, generosity = starts[number]
                # The leader still holds the first plan, which was built on the largest type.
                if turn or worker is not team.leader:
                    deadline = 1.0 if generosity == SERVING_ALL else until
                    if team.spent(worker) + team.building >= deadline:
                        return
                    worker.build_on(team.start, vehicle_type, generosity)
                now = team.spent(worker)
                end = min(now + max(until - now, SCOUTING / 4) / (turns - turn), 1.0)
                team.follow(worker, Cooling(now, end, *temperatures, optimism=optimism))

        team.together(scout, np.resize(np.arange(len(starts)), (turns, len(team.workers))).T)

    def _rescue(self, worker: Worker, until: float) -> None:
        """While customers are missing, search among sound plans only.

        A search that may break rules tends to gather all that is hard on one broken route.
        """
        team = self.team
        while self.incumbent.best.shortfall and (now := team.spent(worker)) < min(until, 1.0):
            with worker.strictly():
                team.continue_best(
                    worker, Cooling(now, min(now + RESCUE_ROUND, 1.0), *heat.to_scout(team.packed))
                )

    def _explore(self, cooling: Cooling, founders: int, recombiner: Recombiner) -> None:
        team, workers, sectors = self.team, len(self.team.workers), self._sector_count()
        if founders >= max(2, workers / 2) or (workers > 1 and sectors < 2):
            team.together(Breeding(team, recombiner, founders).work, [cooling] * workers)
        elif sectors > 1:
            self._anneal_in_sectors(sectors, cooling)
        else:
            team.continue_best(team.leader, cooling)

    def _anneal_in_sectors(self, count: int, cooling: Cooling) -> None:
        """After every round the plan is cut up anew."""

        def anneal(pause: float, worker: Worker, sector: Sector) -> None:
            worker.load(*sector)
            for _ in cool(self.team.run, worker, cooling, self.team.pool, pause):
                pass

        plan = self.incumbent.best.plan
        while (now := self.team.spent()) < cooling.end:
            plan = self._in_sectors(plan, count, partial(anneal, now + SECTOR_ROUND))

    def _recombine(self, recombiner: Recombiner, until: float) -> None:
        count = min(self._sector_count(), recombiner.separate_regions)
        self._in_sectors(self.incumbent.best.plan, count, partial(recombiner.improve, until=until))

    def _in_sectors(self, plan: Ints, count: int, job: Callable[[Worker, Sector], None]) -> Ints:
        """Each worker does the job on a part of the plan. Returns the plan that they end with."""
        team = self.team
        sectors = divide(team.packed, plan, max(count, 1), team.leader.random)
        team.together(job, sectors)
        busy = team.workers[: len(sectors)]
        self.incumbent.offer(united(worker.best() for worker in busy))
        self.incumbent.report(sum(each.current_cost for each in busy), team.leader.iterations)
        return np.concatenate([worker.current() for worker in busy])

    def _sector_count(self) -> int:
        routes = len(list(decoded(self.incumbent.best.plan)))
        return min(len(self.team.workers), routes // ROUTES_PER_SECTOR)
