"""One search, as Python sees it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from core.runtime.arrays import Ints
from core.search.kernels import transfer
from core.search.kernels.annealing import anneal
from core.search.moves.tidying import tidy
from core.search.packing.packed_day import PackedDay
from core.search.packing.repertoire import choose_moves
from core.search.records.search import Search
from core.search.records.structs import Table, allocate, columns
from core.search.savings import savings_tours
from core.search.solutions import Solution, decoded, encoded
from core.solving.problem import Tour

BATCH = 16
TIDYING_PASSES = 2
HARVEST_MARGIN = 3.0
"""In costs of a short leg. An iteration that fails by less may still hold a useful route."""

# Penalties, in costs of a short leg.
FIRST_OVERLOAD_COST = 6.0
FIRST_OVERRUN_COST = 1.5
LEAST_PENALTY = 0.01
MINUTES_FOR_A_VEHICLE = 10.0
"""At first, so much overrun costs no less than a vehicle, lest it replace one for good."""
OVERLOAD_FLOOR = 3.0
"""In costs of an average customer. Much cheaper, and overloading many routes would pay for a
vehicle, which the search would give up and could only restore at a loss."""
STRICT = 1e9
"""Times the cost of a missing customer: a penalty that even a rounding error cannot afford."""
FIRM = 10.0
"""The same, but low enough that costs are not lost in rounding beside it."""


class Worker:
    def __init__(
        self,
        packed: PackedDay,
        seed: np.random.SeedSequence,
        must_end: Callable[[], bool] = lambda: False,
    ) -> None:
        self._must_end = must_end
        self.packed, self.day = packed, packed.day
        self.search = allocate(Search)
        self.random = np.random.default_rng(seed)
        self.search.random_state = int(self.random.integers(2**63))
        self.iterations = 0
        self.tuning, self.totals = self.search.tuning, self.search.totals
        self.harvest, self._best = self.search.harvest, self.search.best
        self.harvest.margin = HARVEST_MARGIN * packed.unit_cost
        self._buffer = np.empty(4 * len(packed.farthest_first), dtype=np.int64)
        self._tune()

    def _tune(self) -> None:
        tuning = self.tuning
        choose_moves(tuning, self.packed)
        tuning.least_penalty = LEAST_PENALTY * self.packed.unit_cost
        tuning.greatest_penalty = STRICT * self.day.missing_cost
        self._reset_penalties()

    def _reset_penalties(self) -> None:
        self.tuning.overload_cost = FIRST_OVERLOAD_COST * self.packed.unit_cost
        vehicle_cost = self.packed.problem.fleet.fixed_cost.mean()
        self.tuning.overrun_cost = max(
            FIRST_OVERRUN_COST * self.packed.unit_cost, vehicle_cost / MINUTES_FOR_A_VEHICLE
        )

    def load(self, plan: Ints, customers: Ints | None = None, fleet: Ints | None = None) -> None:
        """Start from this plan, with only these customers and vehicles if they are given."""
        fleet = self.packed.problem.fleet.stock if fleet is None else fleet
        customers = self.packed.farthest_first if customers is None else customers
        columns(self.search.idle)[: len(fleet)] = fleet
        self.tuning.overload_floor = OVERLOAD_FLOOR / max(len(customers), 1)
        transfer.load_plan(self.day, self.search, plan, customers)

    def complete(self, generosity: float = 1.0) -> float:
        """Insert the customers that are left out, wherever that pays and breaks no rule.

        Returns what that was predicted to add to the cost of the routes.
        """
        tuning = self.tuning
        usual = tuning.overload_cost, tuning.overrun_cost, tuning.blink_rate
        tuning.overload_cost = tuning.overrun_cost = tuning.greatest_penalty
        tuning.blink_rate = 0.0
        predicted = sum(
            transfer.insert_left_out(self.day, self.search, batch, generosity)
            for batch in self._batches(self.packed.farthest_first)
        )
        tuning.overload_cost, tuning.overrun_cost, tuning.blink_rate = usual
        return predicted

    def build_on(self, plan: Ints, vehicle_type: int, generosity: float = 1.0) -> None:
        """Complete the plan with this type as far as it goes, then with any."""
        fleet = self.packed.problem.fleet
        if self.day.is_plain and not (plan.size or self.day.has_priorities):
            plan = encoded(savings_tours(self.packed, vehicle_type))
        stock = fleet.stock.copy()
        stock[: len(fleet.types)] *= [
            each.id == fleet.types[vehicle_type].id for each in fleet.types
        ]
        # Customers of a low priority must not use up this type before the others have a place.
        if not self.day.has_priorities:
            self.load(plan, fleet=stock)
            self.complete(generosity)
            plan = self.current()
        self.load(plan)
        self.complete(generosity)
        self._reset_penalties()

    @contextmanager
    def strictly(self) -> Iterator[None]:
        """Meanwhile, it leaves a customer out sooner than break a rule."""
        tuning, least = self.tuning, self.tuning.least_penalty
        tuning.least_penalty = FIRM * self.day.missing_cost
        tuning.overload_cost = tuning.overrun_cost = tuning.least_penalty
        yield
        tuning.least_penalty = least
        self._reset_penalties()

    def tidied(self, plan: Ints) -> Ints:
        """A plan that keeps every rule, as a driver would rather have it at the same cost."""
        self.load(plan)
        for _ in range(TIDYING_PASSES):
            in_order = [place for tour in decoded(self.current()) for place in tour.visits]
            customers = np.array(in_order, dtype=np.int64)
            for batch in self._batches(customers[customers >= self.day.depot_count]):
                tidy(self.day, self.search, batch)
        return self.current()

    def _batches(self, customers: Ints) -> Iterator[Ints]:
        """Few at a time, so that a Stop is heard."""
        for first in range(0, len(customers), BATCH):
            if self._must_end():
                return
            yield customers[first : first + BATCH]

    def anneal(self, iterations: int, temperature: float) -> None:
        """The temperature is in costs of a short leg."""
        self.tuning.temperature = temperature * self.packed.unit_cost
        if self.search.scope_count:
            anneal(self.day, self.search, iterations)
        self.iterations += iterations

    @property
    def best_rank(self) -> tuple[int, float]:
        return int(self._best.shortfall), float(self._best.cost)

    @property
    def breaks_rules(self) -> bool:
        return bool(self.totals.overloaded or self.totals.overdue)

    @property
    def current_cost(self) -> float:
        return float(self.totals.cost - self.totals.unevenness)

    def best(self) -> Solution:
        """Since the last `load`. Its cost is infinite if no plan has kept every rule."""
        return Solution(*self.best_rank, float(self._best.unevenness), self._plan(best=True))

    def current(self) -> Ints:
        """It may break rules."""
        return self._plan(best=False)

    def take_harvest(self) -> Table:
        """The sound routes that were loaded or met since the last time."""
        harvest = self.harvest
        routes = columns(harvest.routes)[: harvest.count].copy()
        harvest.count = columns(harvest.slots)[:] = 0
        return routes

    def scheduled(self, tour: Tour) -> Tour:
        """With the roads and the departure that its cost rests on."""
        returns = self.day.vehicles[tour.vehicle_type].end != self.day.open_end
        roads = np.zeros(len(tour.visits) + returns, dtype=np.int64)
        visits = np.array(tour.visits, dtype=np.int64)
        transfer.write_roads(self.day, self.search.draft, tour.vehicle_type, visits, roads)
        departure = float(self.search.draft.timing.departure) if self.day.needs_drives else None
        return tour._replace(roads=tuple(roads.tolist()), departure=departure)

    def _plan(self, best: bool) -> Ints:
        length = transfer.write_plan(self.day, self.search, best, self._buffer)
        return self._buffer[:length].copy()
