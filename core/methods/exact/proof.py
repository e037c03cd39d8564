"""The way to the optimum: tighten the relaxation, then branch on routes or on arcs."""

import contextlib
import math

from core.methods.exact.by_routes import ProofByRoutes
from core.methods.exact.cuts import violated_cuts
from core.methods.exact.highs import Highs, Tell, UnsolvedError
from core.methods.exact.listing import TooManyRoutesError
from core.methods.exact.model import Model
from core.methods.exact.process import News, Task

CUT_ROUNDS = 30


def optimise(task: Task, tell: Tell) -> None:
    """Tell of each better solution, each change in the bound, and the end."""
    model = task.model
    highs = Highs(model.programme, task.options)
    with contextlib.suppress(UnsolvedError, TooManyRoutesError):
        _add_cuts(highs, model, tell)
        if task.may_list_routes and highs.gap_to(task.cost) >= 0:
            ProofByRoutes(highs, task, tell).run()
            return
    highs.restrict(model.used, 0, model.problem.fleet.available)
    highs.branch_and_bound(tell, task.start)


def _add_cuts(highs: Highs, model: Model, tell: Tell) -> None:
    for _ in range(CUT_ROUNDS):
        if highs.bound == math.inf:
            return
        tell(News(highs.bound))
        if not (cuts := list(violated_cuts(model, highs.values()))):
            return
        for cut in cuts:
            highs.add_cut(*cut)
        highs.solve_again()
