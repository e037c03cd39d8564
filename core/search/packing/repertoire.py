"""How often a search makes each move, and how much it ruins, on this kind of day."""

from core.search.packing.packed_day import PackedDay
from core.search.records.search import Tuning


def choose_moves(tuning: Tuning, packed: PackedDay) -> None:
    day, problem = packed.day, packed.problem
    # A pair that leaves makes room in two places, so it takes many to make room for another.
    paired = 2 * len(problem.pairs) / len(problem.customers)
    tuning.mean_removed = (8.5 if day.is_plain else 6.5) + 9 * paired
    tuning.longest_string = 15 - 8 * paired
    tuning.blink_rate = 0.01
    tuning.add_rate = tuning.cluster_rate = 0.02
    if day.is_plain:
        tuning.join_rate, tuning.dissolve_rate = 0.3, 0.03
    else:
        tuning.join_rate, tuning.dissolve_rate, tuning.cross_rate = 0.15, 0.01, 0.7
        tuning.route_cost = max(problem.fleet.fixed_cost.mean(), 0.0)
    tuning.trade_rate, tuning.tail_share = (0.3, 0.5) if day.has_windows else (0.6, 0.3)
    if day.type_count > 1:
        tuning.refleet_rate, tuning.change_rate = 0.06, 0.08
    # Not `type_count`, in which each driver is a type.
    is_mixed = len({each.id for each in problem.fleet.types}) > 1
    if is_mixed and not day.is_plain and tuning.route_cost > 0:
        tuning.loosens_fleet, tuning.change_rate = True, 0.4
    if problem.fleet.max_trips.max() > 1:
        tuning.regroup_rate = 0.3
