"""What a search knows about its problem. All workers read one `Day` and none writes to it."""

from typing import Annotated

from core.model.limits import (
    MAX_CUSTOMERS,
    MAX_DEPOTS,
    MAX_DIMENSIONS,
    MAX_VEHICLE_TYPES,
    MAX_WINDOWS,
)
from core.search.kernels.records import Bits, Index, Record

MAX_PLACES = MAX_DEPOTS + MAX_CUSTOMERS + 1
MAX_NEIGHBOURS = 64
TYPE_WORDS = (MAX_VEHICLE_TYPES + 63) // 64

Amounts = Annotated[list[float], MAX_DIMENSIONS]
TypeSet = Annotated[list[Bits], TYPE_WORDS]

PLANE, ROUNDED_PLANE, GLOBE, MATRIX = range(4)


class Point(Record):
    """The little that the hottest loops need of a place, kept together for the cache."""

    x: float
    y: float
    z: float
    amount: float
    """The demand in the first dimension."""


class Opening(Record):
    opens: float
    closes: float


class Place(Record):
    penalty: float
    """For leaving it out: `Day.missing_cost` where it must be served."""
    key: int
    """Random, for hashing. A depot's is 0."""
    required: bool
    pinned: bool
    """It may not leave its route."""
    bulk: float
    """Its size, all dimensions taken together."""
    remoteness: float
    least_alone: float
    """No route to this customer alone costs less."""
    service: float
    opens: float
    """When the first window opens, and below, when the last one closes."""
    closes: float
    demand: Amounts
    pickup: Amounts
    barred: TypeSet
    """The vehicle types that lack one of its skills."""
    neighbours: Annotated[list[Index], MAX_NEIGHBOURS]
    """Other customers, nearest first."""
    window_count: int
    windows: Annotated[list[Opening], MAX_WINDOWS]


class Vehicle(Record):
    """A vehicle type."""

    fixed_cost: float
    distance_cost: float
    larger_fixed_cost: float
    """The least fixed cost among the types with more capacity, and below, the least cost per km."""
    larger_distance_cost: float
    family: int
    """Types with the same depots, speed and reload time drive a route alike, so that one can be
    priced in place of another without measuring the route again."""
    key: int
    """Random, for hashing."""
    capacity: Amounts
    time_cost: float
    toll_factor: float
    max_duration: float
    max_distance: float
    pace: float
    """Its minutes for each minute of the road."""
    start: Index
    end: Index
    shift: Opening
    max_trips: int
    reload_time: float
    has_break: bool
    break_window: Opening
    break_duration: float


class Day(Record):
    depot_count: int
    open_end: int
    """The place after the last customer, no distance from anywhere: where open routes end."""
    type_count: int
    dimension_count: int
    neighbour_count: int

    is_plain: bool
    """Only one capacity and the costs of vehicles and distance matter."""
    needs_labels: bool
    """Breaks, several windows or a choice of roads make the quick quote a mere lower bound."""
    is_symmetric: bool
    has_windows: bool
    has_skills: bool
    limits_differ: bool
    """A route that is too long or late for one type may suit another."""

    geometry: int
    km_per_radian: float
    minutes_per_km: float
    road_count: int
    tables: int
    """The address of a matrix day's [layer, measure, from, to]. Layer 0 holds the
    best that any road offers. Where there is a choice, each road follows in a layer of its own."""

    parking: float
    unpaid_service: float
    """1 where service time is free, else 0."""
    load_scale: Amounts
    """Turns an overload in each dimension into a number of average orders."""
    missing_cost: float
    even_duration: float
    unevenness_cost: float
    """For each squared minute past `even_duration`."""

    vehicles: Annotated[list[Vehicle], MAX_VEHICLE_TYPES]
    points: Annotated[list[Point], MAX_PLACES]
    places: Annotated[list[Place], MAX_PLACES]
