"""Simulated annealing, with penalties that adapt to how often the plan breaks rules."""

import math

from core.runtime.kernels import inner_kernel
from core.runtime.subroutines import subroutine
from core.search.kernels.best import keep_if_best
from core.search.kernels.booking import undo
from core.search.kernels.chance import happens, uniform
from core.search.kernels.harvest import harvest_changed_routes
from core.search.kernels.journal import begin
from core.search.kernels.leeway import leeway
from core.search.moves.iteration import change_plan, cross_routes
from core.search.records.day import Day
from core.search.records.search import Search, Tuning


@inner_kernel
def anneal(day: Day, search: Search, iterations: int) -> None:
    tuning, totals = search.tuning, search.totals
    for _ in range(iterations):
        while happens(search, tuning.cross_rate):
            threshold = _begun(search)
            _judge(day, search, cross_routes(day, search, threshold), threshold)
        threshold = _begun(search)
        _judge(day, search, change_plan(day, search, threshold), threshold)
        overload_cost = _adapted(tuning, tuning.overload_cost, totals.overloaded > 0)
        tuning.overload_cost = max(overload_cost, tuning.overload_floor * totals.cost)
        tuning.overrun_cost = _adapted(tuning, tuning.overrun_cost, totals.overdue > 0)


@subroutine
def _begun(search: Search) -> float:
    """The threshold is drawn first, so that a move can give up once it is bound to be rejected."""
    begin(search)
    return -search.tuning.temperature * math.log(1 - uniform(search))


@subroutine
def _judge(day: Day, search: Search, is_complete: bool, threshold: float) -> None:
    excess = search.journal.change - threshold - leeway(day, search) if is_complete else math.inf
    if search.harvest.is_on and excess < search.harvest.margin:
        harvest_changed_routes(day, search)
    if excess < 0:
        keep_if_best(search)
    else:
        undo(day, search)


@subroutine
def _adapted(tuning: Tuning, penalty: float, is_broken: bool) -> float:
    """It comes to rest where the rule is kept in `sound_share` of the iterations."""
    step = tuning.sound_share if is_broken else tuning.sound_share - 1
    penalty *= 1 + tuning.adaptation_rate * step
    return min(max(penalty, tuning.least_penalty), tuning.greatest_penalty)
