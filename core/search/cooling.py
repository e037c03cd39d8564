"""Spending a part of the budget on one fall in temperature."""

import math
import time
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.search.recombining.pool import Pool
from core.search.records.harvest import HARVEST_SIZE
from core.search.worker import Worker
from core.solving.run import Run

CHUNK_SECONDS = 0.01
CHUNKS_PER_COOLING = 50
FIRST_CHUNK = 8
COUNTED_CHUNK = 64
"""With a budget of iterations, chunks must not depend on the clock."""

HARVEST_FROM = 0.2
"""A share of the cooling. Until then the routes are too poor for the pool."""
OPTIMISTIC_UNTIL = 0.5
ADAPTATION = 25.0
"""How far the logarithm of a penalty can move in one cooling."""
IMPATIENCE = 100.0
"""Penalties move twice as fast once rules stay broken, or kept, for a hundredth of the cooling."""
FASTEST_ADAPTATION = 0.02


class Cooling(NamedTuple):
    """Between two shares of the budget, from one temperature to another."""

    begin: float
    end: float
    hot: float
    cold: float
    sound_shares: tuple[float, float] = (0.3, 0.6)
    """How much of the time each rule is to be kept, at first and at last."""
    optimism: tuple[float, float] = (0.0, 0.0)
    """At first, and from half-way."""

    def done(self, spent: float) -> float:
        return min(max((spent - self.begin) / (self.end - self.begin), 0.0), 1.0)


def spent(run: Run, worker: Worker) -> float:
    """The share of the worker's budget that is gone."""
    if run.is_over(worker.iterations):
        return 1.0
    if run.iterations is None:
        return run.progress()
    return worker.iterations / run.iterations


def cool(
    run: Run, worker: Worker, cooling: Cooling, pool: Pool, pause: float = math.inf
) -> Iterator[None]:
    """Anneal until the cooling's end or the `pause`, yielding every few milliseconds."""
    tuning, was_broken, streak = worker.tuning, False, 0.0
    chunk = FIRST_CHUNK if run.iterations is None else COUNTED_CHUNK
    length, (first_share, last_share) = cooling.end - cooling.begin, cooling.sound_shares
    while (before := spent(run, worker)) < min(cooling.end, pause):
        done, began = cooling.done(before), time.perf_counter()
        tuning.sound_share = first_share + (last_share - first_share) * done
        tuning.optimism = float(np.interp(done, (0, OPTIMISTIC_UNTIL), cooling.optimism))
        worker.harvest.is_on = pool.is_wanted and done > HARVEST_FROM
        worker.anneal(chunk, cooling.hot * (cooling.cold / cooling.hot) ** done)
        step = (spent(run, worker) - before) / length
        streak = streak + step if worker.breaks_rules == was_broken else 0.0
        was_broken = worker.breaks_rules
        rate = ADAPTATION * (1 + IMPATIENCE * streak) * step / chunk
        tuning.adaptation_rate = min(rate, FASTEST_ADAPTATION)
        if run.iterations is None:
            wanted = min(CHUNK_SECONDS, length * run.seconds / CHUNKS_PER_COOLING)
            fitting = chunk * wanted / max(time.perf_counter() - began, 1e-6)
            chunk = max(1, min(2 * chunk, int(fitting)))
        if worker.harvest.count > HARVEST_SIZE / 2:
            pool.add(worker.take_harvest())
        yield
    pool.add(worker.take_harvest())
