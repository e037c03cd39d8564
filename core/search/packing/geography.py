"""A day's travel in the form that the kernels read, and who is near whom."""

import math

import numpy as np
from scipy.spatial import KDTree

from core.model import GlobeTravel, MatrixTravel, PlaneTravel
from core.runtime.arrays import Floats, Ints
from core.search.pricing.legs import DISTANCE, TIME, TOLL
from core.search.records.day import GLOBE, MATRIX, PLANE, ROUNDED_PLANE, Day
from core.search.records.structs import columns
from core.solving.problem import Problem
from core.travel.straight import EARTH_RADIUS_KM, chords, coordinates, on_unit_sphere

CACHE_LINE = 8
"""In entries of a table."""


class StraightLines:
    def __init__(self, problem: Problem, travel: PlaneTravel | GlobeTravel) -> None:
        self.depot_count = problem.depot_count
        self.points = coordinates([place.position for place in problem.scenario.places])
        if isinstance(travel, GlobeTravel):
            self.points = on_unit_sphere(self.points)
            self.kind, self.scale = GLOBE, EARTH_RADIUS_KM * travel.detour
            self.minutes_per_km = 60 / travel.speed
        else:
            self.kind, self.scale = ROUNDED_PLANE if travel.rounded else PLANE, 1.0
            self.minutes_per_km = 1.0
        # Twice the diagonal is longer than any arc or rounded leg.
        self.longest_distance = 2 * self.scale * float(np.linalg.norm(np.ptp(self.points, axis=0)))
        self.longest_time = self.longest_distance * self.minutes_per_km
        self.highest_toll = 0.0

    def write_to(self, day: Day, horizon: float) -> None:
        day.geometry, day.is_symmetric, day.road_count = self.kind, True, 1
        day.km_per_radian, day.minutes_per_km = self.scale, self.minutes_per_km
        for axis, values in zip("xyz", self.points.T, strict=False):
            columns(day.points)[axis][: len(values)] = values

    def nearest(self, count: int) -> tuple[Ints, Floats]:
        """[customer, rank]: the nearest other customers, and how far they are."""
        points = self.points[self.depot_count :]
        # Shaken a little, so that orders at one address do not all have the same neighbours.
        shake = np.random.default_rng(0).normal(
            0, 1e-9 * np.ptp(points, axis=0).max() + 1e-12, points.shape
        )
        points = points + shake
        lengths, customers = KDTree(points).query(points, range(1, count + 2))
        return customers[:, 1:] + self.depot_count, lengths[:, 1:] * self.scale

    def distances_from(self, place: int) -> Floats:
        """Never more than the legs themselves."""
        lengths = chords(self.points[[place]], self.points)[0] * self.scale
        return np.asarray(np.floor(lengths) if self.kind == ROUNDED_PLANE else lengths)

    def distances_to(self, place: int) -> Floats:
        return self.distances_from(place)


class MeasuredRoads:
    def __init__(self, problem: Problem) -> None:
        self.depot_count = problem.depot_count
        roads, fleet = problem.roads, problem.fleet
        self.road_count, size, _ = roads.distance.shape
        layers = 1 if self.road_count == 1 else 1 + self.road_count
        self.tables = np.zeros((layers, len(roads), size + 1, size + 1))
        for measure, table in enumerate(roads if layers > 1 else ()):
            self.tables[1:, measure, :size, :size] = table
        self.best = self.tables[0, :, :size, :size]
        self.best[DISTANCE] = roads.distance.min(axis=0)
        self.best[TIME] = roads.time.min(axis=0)
        self.best[TOLL] = roads.toll[0] if layers == 1 else self._least_toll(problem)
        exists = np.isfinite(roads.distance)
        self.longest_distance, self.longest_time, self.highest_toll = (
            float(table.max(initial=0, where=exists)) for table in roads
        )
        self.gaps = np.isinf(self.best[DISTANCE])
        # An empty route or trip is a passing state, in which a depot leads to itself.
        self.best[:, range(size), range(size)] = 0
        np.fill_diagonal(self.gaps, False)
        self.best[:, self.gaps] = [[self.longest_distance], [0], [0]]
        total = self.best[DISTANCE].sum()
        self.minutes_per_km = float(self.best[TIME].sum() / total) if total else 1.0
        self._sort_rows(size)
        self.fastest = float(fleet.speed_factor.max()) * max(
            [1.0, *(pace.factor for pace in problem.scenario.traffic)]
        )

    def _sort_rows(self, size: int) -> None:
        """Near places get near rows. On a large day that spares most waits for memory."""
        self.place_in_row = order = _clustered(self.best[DISTANCE], np.arange(size))
        self.rows = order.argsort()
        for table in (*self.tables.reshape(-1, size + 1, size + 1)[:, :size, :size], self.gaps):
            if table.any():
                table[:] = table.take(order, axis=0).take(order, axis=1)

    def _least_toll(self, problem: Problem) -> Floats:
        """What the cheapest road costs on top of the shortest distance and time, as a toll."""
        roads, fleet = problem.roads, problem.fleet
        pays = fleet.toll_factor > 0
        per_km, per_minute = (
            (rate[pays] / fleet.toll_factor[pays]).min() if pays.any() else 0.0
            for rate in (fleet.distance_cost, fleet.time_cost / fleet.speed_factor)
        )
        least = np.full(self.best.shape[1:], math.inf)
        for distance, time, toll in zip(*roads, strict=True):
            with np.errstate(invalid="ignore"):
                longer, slower = distance - self.best[DISTANCE], time - self.best[TIME]
                least = np.fmin(least, toll + per_km * longer + per_minute * slower)
        return least

    def write_to(self, day: Day, horizon: float) -> None:
        """A missing road gets a time that no shift allows."""
        self.best[TIME, self.gaps] = 2 * horizon * self.fastest
        day.geometry, day.road_count = MATRIX, self.road_count
        day.minutes_per_km = self.minutes_per_km
        day.is_symmetric = all(
            np.array_equal(table, table.T) for table in self.best[: 1 if day.is_plain else TOLL]
        )
        day.has_tolls, day.has_gaps = bool(self.best[TOLL].any()), bool(self.gaps.any())
        day.tables = self.tables.ctypes.data
        columns(day.rows)[: day.open_end + 1] = [*self.rows, day.open_end]

    def nearest(self, count: int) -> tuple[Ints, Floats]:
        apart = np.minimum(self.best[DISTANCE], self.best[DISTANCE].T)
        np.fill_diagonal(apart, math.inf)
        apart[:, self.rows[: self.depot_count]] = math.inf
        near = np.argpartition(apart, count, axis=1)[:, :count]
        lengths = np.take_along_axis(apart, near, axis=1)
        near = self.place_in_row[np.take_along_axis(near, lengths.argsort(axis=1), axis=1)]
        customers = self.rows[self.depot_count :]
        return near[customers], np.sort(lengths[customers], axis=1)

    def distances_from(self, place: int) -> Floats:
        return np.asarray(self.best[DISTANCE, self.rows[place], self.rows])

    def distances_to(self, place: int) -> Floats:
        return np.asarray(self.best[DISTANCE, self.rows, self.rows[place]])


def _clustered(distance: Floats, places: Ints) -> Ints:
    """Halved again and again, by which of two far places each is nearer to."""
    if len(places) <= CACHE_LINE:
        return places
    first = places[distance[places[0], places].argmax()]
    second = places[distance[first, places].argmax()]
    leaning = distance[first, places] - distance[second, places]
    halves = np.array_split(places[leaning.argsort(kind="stable")], 2)
    return np.concatenate([_clustered(distance, half) for half in halves])


Geography = StraightLines | MeasuredRoads


def geography_of(problem: Problem) -> Geography:
    travel = problem.scenario.travel
    if isinstance(travel, MatrixTravel):
        return MeasuredRoads(problem)
    return StraightLines(problem, travel)
