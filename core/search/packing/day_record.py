"""Writing what holds for a whole day into the record that the kernels read."""

import numpy as np

from core.model import Pace
from core.search.records.day import Day
from core.search.records.structs import columns
from core.solving.problem import Problem
from core.solving.rules import Rule, rules_in
from core.solving.run import Run

PLAIN_RULES = {
    Rule.LIMITED_FLEET,
    Rule.DEPOTS,
    Rule.OPEN_ROUTES,
    Rule.OPTIONAL,
    Rule.DRIVERS,
    Rule.PRIORITIES,
}
LABELLED_RULES = {Rule.BREAKS, Rule.SEVERAL_WINDOWS, Rule.PARALLEL_ROADS}
DRIVEN_RULES = {Rule.TRAFFIC, Rule.RESTS, Rule.LATENESS, Rule.MAX_RIDE}
KEY_LIMIT = 2**48
"""The keys of all places still sum to a 64-bit integer."""
UNEVENNESS_WEIGHT = 5.0
"""A route that is a tenth too long is charged this many hundredths of an average route's cost."""


def pack_rules(day: Day, problem: Problem, run: Run) -> None:
    scenario, types = problem.scenario, problem.fleet.types
    rules = rules_in(scenario)
    day.depot_count, day.open_end = problem.depot_count, len(scenario.places)
    day.type_count, day.dimension_count = len(types), len(scenario.dimensions)
    day.needs_drives = bool(rules & DRIVEN_RULES or problem.under_way)
    day.needs_schedules = day.needs_drives or bool(rules & LABELLED_RULES)
    day.has_windows = any(each.windows for each in scenario.customers)
    day.has_skills = not problem.skilled.all()
    day.has_pairs, day.has_ready_times = Rule.SHIPMENTS in rules, Rule.READY_TIMES in rules
    day.has_turns = Rule.ORDER in rules or bool(problem.under_way)
    day.has_lateness, day.has_priorities = Rule.LATENESS in rules, Rule.PRIORITIES in rules
    day.has_usual_drivers = Rule.USUAL_DRIVERS in rules
    day.is_plain = rules <= PLAIN_RULES and not (
        day.needs_schedules
        or day.has_skills
        or problem.fleet.pools
        or run.even_share
        or run.use_all_drivers
    )
    day.limits_differ = (
        len({(each.shift, each.max_duration, each.max_distance, each.max_stops) for each in types})
        > 1
    )
    day.parking, day.unpaid_service = scenario.parking, float(not scenario.paid_service)
    if run.even_share:
        day.even_duration, cost = run.even_share
        day.unevenness_cost = UNEVENNESS_WEIGHT * max(cost, 1.0) / day.even_duration**2
    for tour in run.start if run.insert_only else ():
        columns(day.places)["pinned"][list(tour.visits)] = True


def pack_traffic(day: Day, problem: Problem) -> None:
    paces = [Pace(0.0, 1.0), *(problem.scenario.traffic if day.needs_drives else ())]
    day.pace_count = len(paces)
    records = columns(day.paces)[: len(paces)]
    records["since"], records["factor"] = zip(*paces, strict=True)
    records["until"], records["slowness"] = [*records["since"][1:], np.inf], 1 / records["factor"]
    records["driven"][1:] = np.cumsum(np.diff(records["since"]) * records["factor"][:-1])


def pack_keys(day: Day) -> None:
    random = np.random.default_rng(0)
    places = columns(day.places)[day.depot_count : day.open_end]
    for records in (places, columns(day.vehicles)[: day.type_count]):
        records["key"] = random.integers(KEY_LIMIT, size=len(records))
