"""A problem made ready for the search: the kernels' record, and the scales found in it."""

import numpy as np

from core.search.packing.day_record import pack_keys, pack_rules, pack_traffic
from core.search.packing.geography import geography_of
from core.search.packing.neighbours import neighbours_of
from core.search.packing.place_records import pack_places
from core.search.packing.vehicle_records import pack_vehicles
from core.search.packing.weights import pack_weights
from core.search.records.day import MAX_NEIGHBOURS, Day
from core.search.records.structs import allocate, columns
from core.solving.problem import Problem
from core.solving.run import Run

SHORT_LEGS = 5
SAME_ADDRESS = 1e-7
"""Of the day's extent."""


class PackedDay:
    """Owns the memory that `day` points to."""

    def __init__(self, problem: Problem, run: Run) -> None:
        self.problem = problem
        self.geography = geography_of(problem)
        self.day = day = allocate(Day)
        horizon = self._horizon()
        day.missing_cost = self._missing_cost(horizon)
        pack_rules(day, problem, run)
        self.geography.write_to(day, horizon)
        pack_traffic(day, problem)
        pack_vehicles(day, problem, horizon)
        pack_places(day, problem, self.geography, horizon)
        pack_weights(day, problem, run.use_all_drivers)
        pack_keys(day)

        customers = np.array(problem.customers, dtype=np.int64)
        places = columns(day.places)
        day.neighbour_count = count = min(MAX_NEIGHBOURS, len(customers) - 1)
        places["neighbours"][customers, :count], self.neighbour_distances = neighbours_of(
            day, self.geography
        )
        own = places[day.depot_count : day.open_end]
        weights = (
            own["weight"] + places["weight"][own["partner"]]
            if day.has_priorities
            else 0 * customers
        )
        has_choice = problem.skilled[customers].sum(axis=1) > 1
        self.farthest_first = customers[np.lexsort((-own["remoteness"], has_choice, -weights))]
        """Within each priority, after those that only one driver or type can serve."""
        by_size = np.argsort(-problem.fleet.capacity[:, 0], kind="stable")
        ids = [problem.fleet.types[row].id for row in by_size]
        self.types_by_size = by_size[np.sort(np.unique(ids, return_index=True)[1])]
        """One row of the fleet for each vehicle type."""
        self.short_leg = self._short_leg()
        self.unit_cost = self._short_leg_cost()
        """The scale of temperatures and penalties."""

    def _horizon(self) -> float:
        """A time by which any route can be over. It stands in for "never closes"."""
        scenario, fleet = self.problem.scenario, self.problem.fleet
        types = fleet.types
        breaks = [each.driver_break for each in types if each.driver_break]
        openings = [windows[-1].opens for windows in self.problem.windows]
        openings += [each.shift.opens for each in types if each.shift]
        openings += [each.window.opens for each in breaks if each.window]
        openings += [each.ready for each in scenario.customers]
        openings += [pace.since for pace in scenario.traffic]
        slowest = fleet.speed_factor.min() * min([1.0, *(pace.factor for pace in scenario.traffic)])
        leg = self.geography.longest_time / slowest + scenario.parking + 1
        trip = 2 * leg + max(each.reload_time for each in types)
        stays = self.problem.places.service.sum() + sum(each.duration for each in breaks)
        work = stays + trip * len(scenario.places)
        resting = max(
            (each.duration * (1 + work / each.after) for each in breaks if each.after), default=0.0
        )
        return float(max(openings) + work + 2 * resting)

    def _missing_cost(self, horizon: float) -> float:
        """More than serving one more customer can cost, even if every route has to change."""
        fleet, penalties = self.problem.fleet, self.problem.places.penalty
        dearest_visit = (
            np.abs(fleet.fixed_cost)
            + 2 * self.geography.longest_distance * fleet.distance_cost
            + 2 * self.geography.highest_toll * fleet.toll_factor
        ).max()
        scenario = self.problem.scenario
        overtime = max(each.overtime.cost if each.overtime else 0.0 for each in fleet.types)
        lateness = map(scenario.lateness_of, scenario.customers)
        dearest_plan = (
            len(penalties) * (dearest_visit + scenario.switch_cost)
            + horizon * (fleet.time_cost.max() + overtime)
            + sum(min(most, horizon) * cost for most, cost in lateness)
        )
        return float(1 + 2 * (dearest_plan + penalties.sum(where=np.isfinite(penalties))))

    def _short_leg(self) -> float:
        """The drive to one of the nearest customers, other orders at the same address aside."""
        lengths = self.neighbour_distances
        is_leg = lengths > SAME_ADDRESS * self.geography.longest_distance
        short = lengths[is_leg & (is_leg.cumsum(axis=1) <= SHORT_LEGS)]
        return float(short.mean() if short.size else self.geography.longest_distance / 100)

    def _short_leg_cost(self) -> float:
        fleet = self.problem.fleet
        minutes_per_km = self.geography.minutes_per_km / fleet.speed_factor
        driving = self.short_leg * (fleet.distance_cost + fleet.time_cost * minutes_per_km).mean()
        # Where driving is free, the vehicles set the scale.
        return float(max(driving, 1e-3 * fleet.fixed_cost.mean(), 1e-9))
