"""M_ParallelRegret_TW (Figure 2) and Target_RR_TW (Figure 3)."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from core.methods.common.attempts import Attempt, Score, best_of_attempts
from core.methods.common.day import DEPOT, is_less
from core.methods.common.network import Network, rehearsal
from core.methods.ruin_recreate import RuinRecreateParameters
from core.methods.ruin_recreate.instance import instance_of
from core.methods.ruin_recreate.partial import price
from core.methods.ruin_recreate.pool import pool_of
from core.methods.ruin_recreate.records import WEIGHTS, Instance, Records, workspace_for
from core.methods.ruin_recreate.regret import best_completion
from core.methods.ruin_recreate.ruin import Route, joined, load_excess, ruins
from core.methods.ruin_recreate.seeds import seed_sets
from core.solving.problem import Problem, Tour
from core.solving.run import Outcome, Run

RANDOM_WEIGHT_LIMIT = 2.0


def _weights(minor: tuple[float, ...]) -> Records:
    major = (0.0, 0.5, 1.0, 1.5)
    vectors = itertools.product(minor, major, major, minor)
    return np.array([(alpha, beta, *gammas) for beta, alpha, *gammas in vectors], WEIGHTS)


CONSTRUCTION_WEIGHTS = _weights((0.0, 0.2))
RECREATE_WEIGHTS = _weights((0.1,))


def solve(problem: Problem, parameters: RuinRecreateParameters, run: Run) -> Outcome:
    network = Network(problem)
    whole, kinds = instance_of(network), np.zeros(1, dtype=np.int64)
    network = network.narrowed(lambda node: price(whole, joined([(node,)]), kinds) < np.inf)
    if not network.customer_count:
        return Outcome(())
    instance = instance_of(network)
    return best_of_attempts(
        lambda attempt: RuinAndRecreate(network, instance, parameters, attempt).iterations(),
        run,
        parameters.restart,
    )


def warm_up() -> None:
    solve(rehearsal(), RuinRecreateParameters(), Run(iterations=1))


class RuinAndRecreate:
    """An iteration is one set of seeds, completed with each set of weights."""

    def __init__(
        self,
        network: Network,
        instance: Instance,
        parameters: RuinRecreateParameters,
        attempt: Attempt,
    ) -> None:
        self.network, self.instance = network, instance
        self.parameters, self.attempt = parameters, attempt
        self.best: list[Route] = []
        self.best_cost = math.inf
        self._results = np.zeros((3, 2 * len(instance.places)), dtype=np.int64)

    def iterations(self) -> Iterator[float]:
        yield from self._construct()
        tabu: set[Route] = set()
        while not self.parameters.construction_only and (
            targets := [route for route in self.best if route not in tabu]
        ):
            target = min(targets, key=lambda route: load_excess(self.instance, route))
            tabu.add(target)
            for kept, unrouted, k in ruins(
                self.instance, self.best, target, self.parameters.most_ruined
            ):
                seeds = range(min(2 * k, len(unrouted)) + 1)
                yield from self._multistart(kept, unrouted, seeds, RECREATE_WEIGHTS)

    def _construct(self) -> Iterator[float]:
        customers = self.network.customer_count
        vehicles = self.network.day.demand.sum() / self.instance.sizes["capacity"][-1]
        fewest = min(max(math.ceil(1.5 * vehicles), 1), customers)
        seeds = range(fewest, min(2 * fewest, customers) + 1)
        return self._multistart([], list(range(1, customers + 1)), seeds, CONSTRUCTION_WEIGHTS)

    def _multistart(
        self, kept: list[Route], unrouted: list[int], seed_counts: range, weights: Records
    ) -> Iterator[float]:
        start, customers = joined(kept), np.array(unrouted, dtype=np.int64)
        pool = pool_of(self.instance, customers)
        work = workspace_for(len(self.instance.places), len(pool.customers))
        for count in seed_counts:
            for order in seed_sets(self.instance.places, customers, count):
                seeded = np.concatenate([start, np.full(2 * count, DEPOT)])
                seeded[len(start) :: 2] = order[:count]
                cost = best_completion(
                    self.instance,
                    pool,
                    seeded,
                    self._own(weights),
                    work,
                    self._results,
                    self.attempt.halt,
                )
                if is_less(cost, self.best_cost):
                    self._keep(cost)
                yield cost if cost < math.inf else self.best_cost

    def _own(self, weights: Records) -> Records:
        """The paper's weights, or as many random ones, as in its sensitivity analysis (§6.1)."""
        if self.attempt.number or self.parameters.random_weights:
            count = weights.view(np.float64).size
            return self.attempt.random.uniform(0, RANDOM_WEIGHT_LIMIT, count).view(WEIGHTS)
        return weights

    def _keep(self, cost: float) -> None:
        groups = itertools.groupby(self._results[0].tolist(), lambda node: node != DEPOT)
        self.best = [tuple(nodes) for are_customers, nodes in groups if are_customers]
        self.best_cost = cost
        self.attempt.podium.offer(Score(0, cost), self._tours)

    def _tours(self) -> list[Tour]:
        kinds = np.zeros(len(self.best), dtype=np.int64)
        price(self.instance, joined(self.best), kinds)
        return [
            self.network.tour(kinds[row], np.array(route)) for row, route in enumerate(self.best)
        ]
