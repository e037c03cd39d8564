"""Distance, time and toll between places.

Straight lines are computed when asked for. That needs no matrix, and on large days it is quicker
than waiting for memory.
"""

import math

import numpy as np

from core.runtime.subroutines import inlined, subroutine
from core.search.records.day import GLOBE, MATRIX, ROUNDED_PLANE, Day, Vehicle
from core.search.records.structs import float_at

DISTANCE, TIME, TOLL = range(3)
SHORT_CHORD = 0.02
"""Up to this share of the earth's radius, three terms of the arcsine are exact in a float."""


@inlined
def tabled(day: Day, layer: int, origin: int, target: int, measure: int) -> float:
    side = day.open_end + 1
    index = ((3 * layer + measure) * side + day.rows[origin]) * side + day.rows[target]
    return float_at(day.tables, index)


@inlined
def distance(day: Day, origin: int, target: int) -> float:
    if day.geometry == MATRIX:
        return tabled(day, 0, origin, target, DISTANCE)
    if target == day.open_end:
        return 0.0
    here, there = day.points[origin], day.points[target]
    east, north = here.x - there.x, here.y - there.y
    if day.geometry == GLOBE:
        up = here.z - there.z
        return day.km_per_radian * _arc(math.sqrt(east * east + north * north + up * up))
    length = math.sqrt(east * east + north * north)
    return float(np.floor(length + 0.5)) if day.geometry == ROUNDED_PLANE else length


@subroutine
def _arc(chord: float) -> float:
    if chord > SHORT_CHORD:
        return 2 * math.asin(min(chord / 2, 1.0))
    square = chord * chord
    return chord * (1 + square * (1 / 24 + square * (3 / 640)))


@subroutine
def with_parking(day: Day, driving: float, target: int, length: float) -> float:
    parks = length > 0 and target >= day.depot_count
    return driving + day.parking if parks else driving


@inlined
def leg_time(day: Day, vehicle: Vehicle, origin: int, target: int, length: float) -> float:
    """On the quickest road in the best of traffic, for a leg whose `length` is known."""
    if day.geometry == MATRIX:
        minutes = tabled(day, 0, origin, target, TIME)
    else:
        minutes = length * day.minutes_per_km
    return with_parking(day, minutes * vehicle.best_pace, target, length)


@inlined
def leg_toll(day: Day, origin: int, target: int) -> float:
    return tabled(day, 0, origin, target, TOLL) if day.has_tolls else 0.0


@inlined
def toward(day: Day, origin: int, customer: int) -> tuple[int, int]:
    """The ends of a leg to look up. Many legs to one customer are quicker to read along its row."""
    return (customer, origin) if day.is_symmetric else (origin, customer)


@subroutine
def by_road(day: Day, road: int, origin: int, target: int) -> tuple[float, float, float]:
    """The distance, time and toll of one of the day's roads."""
    if day.geometry != MATRIX:
        length = distance(day, origin, target)
        return length, length * day.minutes_per_km, 0.0
    layer = 1 + road if day.road_count > 1 else 0
    return (
        tabled(day, layer, origin, target, DISTANCE),
        tabled(day, layer, origin, target, TIME),
        tabled(day, layer, origin, target, TOLL),
    )
