"""Temperatures, in costs of a short leg."""

import math
from itertools import pairwise

import numpy as np

from core.runtime.arrays import Ints
from core.search.packing.packed_day import PackedDay
from core.search.solutions import Solution, decoded

HOT = 0.7
COLD = 0.11
POLISHING = 0.15, 0.025
ELIMINATING = 0.7
MENDING = 1.5, 2 * COLD
STRETCHED = 8.0
"""To begin with, where windows make the legs `FULL_STRETCH` times the short ones or more."""
FULL_STRETCH = 1.2
MOST_STRETCH = 2.5
SAMPLED_LEGS = 200
AMPLE_EFFORT = 1000
"""Iterations for each customer. With fewer, what heat stirs up has no time to settle."""


def to_scout(packed: PackedDay) -> tuple[float, float]:
    hot = 1.5 * min(1, math.sqrt(300 / len(packed.problem.customers)))
    return hot, hot / 3


def to_search(packed: PackedDay, best: Solution, effort: float) -> tuple[float, float]:
    """Where a customer costs many short legs, routes are far or dear and need more heat to move.

    Windows force long legs, and moves among those need yet more, even in a short search.
    """
    legs_each = best.cost / len(packed.problem.customers) / packed.unit_cost
    hot = HOT * math.sqrt(min(max(legs_each, 1), 30)) * _affordable(effort, AMPLE_EFFORT)
    stretch = _stretch_of(packed, best.plan)
    stretched = STRETCHED * min((stretch - 1) / (FULL_STRETCH - 1), 1)
    stretched *= _affordable(effort, AMPLE_EFFORT / 8)
    return float(max(hot, stretched, 2 * COLD)), stretch * COLD


def _stretch_of(packed: PackedDay, plan: Ints) -> float:
    """How much longer than the short ones the windows make a plan's legs."""
    if not packed.day.has_windows:
        return 1.0
    depots = packed.problem.depot_count
    legs = [leg for tour in decoded(plan) for leg in pairwise(tour.visits) if min(leg) >= depots]
    sample = legs[:: 1 + len(legs) // SAMPLED_LEGS]
    lengths = [packed.geography.distances_from(origin)[target] for origin, target in sample]
    ratio = float(np.mean(lengths or [0.0])) / packed.short_leg if packed.short_leg else 1.0
    return min(max(ratio, 1.0), MOST_STRETCH)


def _affordable(effort: float, ample: float) -> float:
    return float(min(max(effort, 1) / ample, 1) ** 0.5)


def to_mend(hot: float) -> float:
    """For a child: enough to heal the seam between its parents, too little to forget them."""
    return max(0.25 * hot, 2 * COLD)
