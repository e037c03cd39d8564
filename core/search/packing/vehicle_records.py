"""Writing the crews into the record that the kernels read."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from core.evaluation.hops import TOLERANCE
from core.model import ALWAYS, DriverBreak, Overtime, VehicleType
from core.runtime.arrays import Ints
from core.search.records.day import Day
from core.search.records.structs import columns
from core.solving.fleet import OPEN_END
from core.solving.problem import Problem
from core.travel import roads_of


def pack_vehicles(day: Day, problem: Problem, horizon: float) -> None:
    fleet = problem.fleet
    vehicles = columns(day.vehicles)[: day.type_count]
    for name in ("fixed_cost", "distance_cost", "time_cost", "toll_factor", "start", "depot"):
        vehicles[name] = getattr(fleet, name)
    for name in ("max_duration", "max_distance", "max_stops", "max_trips", "reload_time"):
        vehicles[name] = getattr(fleet, name)
    vehicles["capacity"][:, : day.dimension_count] = fleet.capacity + 0.99 * TOLERANCE
    vehicles["pace"] = 1 / fleet.speed_factor
    vehicles["best_pace"] = vehicles["pace"] / columns(day.paces)["factor"].max()
    day.quickest_km = day.minutes_per_km * vehicles["best_pace"].min()
    vehicles["end"] = np.where(fleet.end == OPEN_END, day.open_end, fleet.end)
    is_larger, rates = fleet.capacity[:, 0] > fleet.capacity[:, :1], fleet.distance_cost
    vehicles["larger_fixed_cost"] = np.where(is_larger, fleet.fixed_cost, math.inf).min(axis=1)
    vehicles["larger_distance_cost"] = np.where(is_larger, rates, rates.max()).min(axis=1)
    vehicles["pool"] = np.arange(day.type_count)
    for slot, pool in enumerate(fleet.pools, day.type_count):
        vehicles["pool"][list(pool.crews)] = slot
    for vehicle, kind in zip(vehicles, fleet.types, strict=True):
        _pack_hours(vehicle, kind, horizon)
        roads = roads_of(problem.scenario.travel, kind.id)
        vehicle["road_count"], vehicle["roads"][: len(roads)] = len(roads), roads
        if under_way := problem.under_way.get(kind.id):
            vehicle["is_under_way"], vehicle["worked"] = True, under_way.worked
            vehicle["must_reload"] = under_way.must_reload
            vehicle["carried"][: len(under_way.carried)] = under_way.carried
    vehicles["family"] = _first_alike(
        (start, end, kind.speed_factor, kind.reload_time, kind.id in problem.under_way and kind.id)
        for kind, start, end in zip(fleet.types, fleet.start, fleet.end, strict=True)
    )
    is_kin = vehicles["family"] == vehicles["family"][:, None]
    vehicles["longest_in_family"] = np.where(is_kin, fleet.max_duration, 0.0).max(axis=1)
    vehicles["twin"] = _first_alike(replace(kind, skills=frozenset()) for kind in fleet.types)


def _pack_hours(vehicle: np.void, kind: VehicleType, horizon: float) -> None:
    opens, closes = kind.shift or ALWAYS
    vehicle["shift"] = opens, min(closes, horizon)
    vehicle["overtime_after"], vehicle["overtime_cost"] = kind.overtime or Overtime(0.0, 0.0)
    window, vehicle["break_duration"], after = kind.driver_break or DriverBreak()
    vehicle["has_break"], vehicle["break_window"] = window is not None, window or ALWAYS
    vehicle["longest_work"] = math.inf if after is None else after


def _first_alike(traits: Iterable[object]) -> Ints:
    firsts: dict[object, int] = {}
    return np.array([firsts.setdefault(each, index) for index, each in enumerate(traits)])
