"""What a search knows about its problem. All workers read one `Day` and none writes to it."""

from typing import Annotated

from core.model.limits import (
    MAX_CUSTOMERS,
    MAX_DEPOTS,
    MAX_DIMENSIONS,
    MAX_DRIVERS,
    MAX_PACES,
    MAX_ROADS,
    MAX_VEHICLE_TYPES,
    MAX_WINDOWS,
)
from core.search.records.structs import Bits, Index, Record

MAX_PLACES = MAX_DEPOTS + MAX_CUSTOMERS + 1
MAX_NEIGHBOURS = 64
MAX_CREWS = MAX_VEHICLE_TYPES + MAX_DRIVERS
TYPE_WORDS = (MAX_CREWS + 63) // 64

Amounts = Annotated[list[float], MAX_DIMENSIONS]
TypeSet = Annotated[list[Bits], TYPE_WORDS]

PLANE, ROUNDED_PLANE, GLOBE, MATRIX = range(4)
GREATEST_SHORTFALL = 2**62
FIRST_RANK, MIDDLE_RANK, LAST_RANK = range(3)
NO_GOODS, AT_DEPOT, ON_BOARD = range(3)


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


class Pace(Record):
    since: float
    until: float
    factor: float
    slowness: float
    """One over the factor."""
    driven: float
    """The road's minutes that a vehicle has covered at `since`, had it driven since midnight."""


class Place(Record):
    penalty: float
    """For leaving it out: `Day.missing_cost` where it must be served."""
    key: int
    """Random, for hashing. A depot's is 0."""
    required: bool
    pinned: bool
    """It may not leave its route."""
    is_target: bool
    """The second of a pair. It goes wherever the first is put."""
    partner: Index
    """The other of its pair. Else 0: the first depot, which has no penalty, weight or driver."""
    weight: int
    """What it adds to the shortfall while it is left out."""
    bulk: float
    """Its size, all dimensions taken together."""
    remoteness: float
    least_alone: float
    """No route to this customer alone costs less."""
    service: float
    opens: float
    """When the first window opens, and below, when the last one closes and lateness ends."""
    closes: float
    ready: float
    """When its goods are, or its partner's if that is later."""
    demand: Amounts
    pickup: Amounts
    """With what a pair loads here, and less what it unloads."""
    max_late: float
    late_cost: float
    max_ride: float
    rank: int
    goods: int
    """Where its delivery is, which matters to vehicles that are under way."""
    usual_vehicle: int
    switch_cost: float
    barred: TypeSet
    """The vehicle types that may not serve it or its partner."""
    neighbours: Annotated[list[Index], MAX_NEIGHBOURS]
    """Other customers, nearest first."""
    window_count: int
    windows: Annotated[list[Opening], MAX_WINDOWS]


class Vehicle(Record):
    """What the kernels call a vehicle type is a crew: each driver makes one of their own."""

    fixed_cost: float
    distance_cost: float
    larger_fixed_cost: float
    """The least fixed cost among the types with more capacity, and below, the least cost per km."""
    larger_distance_cost: float
    family: int
    """Types with the same depots, speed and reload time drive a route alike, so that one can be
    priced in place of another without measuring the route again."""
    pool: Index
    """Drivers who outnumber their vehicles share this entry of `Search.idle`. Else its own."""
    weight: int
    """What it adds to the shortfall while it is idle."""
    key: int
    """Random, for hashing."""
    twin: int
    """The first type that gives every route the same times."""
    capacity: Amounts
    time_cost: float
    toll_factor: float
    max_duration: float
    longest_in_family: float
    """The greatest `max_duration`."""
    max_distance: float
    max_stops: float
    overtime_after: float
    overtime_cost: float
    pace: float
    """Its minutes for each minute of the road, and below, the same in the best of traffic."""
    best_pace: float
    start: Index
    end: Index
    depot: Index
    """Where it reloads."""
    shift: Opening
    max_trips: int
    reload_time: float
    has_break: bool
    """With a window."""
    break_window: Opening
    break_duration: float
    longest_work: float
    """Between two breaks."""
    road_count: int
    roads: Annotated[list[Index], MAX_ROADS]
    is_under_way: bool
    """It loads nothing at its start, where it has `worked` since a break and `carried` pickups."""
    must_reload: bool
    worked: float
    carried: Amounts


class Day(Record):
    depot_count: int
    open_end: int
    """The place after the last customer, no distance from anywhere: where open routes end."""
    type_count: int
    dimension_count: int
    neighbour_count: int

    is_plain: bool
    """Only one capacity and the costs of vehicles and distance matter."""
    needs_schedules: bool
    """The quick quote is a mere lower bound."""
    needs_drives: bool
    """Labels cannot find the times either, as they hang on the departure in too many ways."""
    is_symmetric: bool
    """In distance and time."""
    has_gaps: bool
    """Some roads are missing."""
    has_tolls: bool
    has_windows: bool
    has_skills: bool
    has_pairs: bool
    has_ready_times: bool
    has_turns: bool
    """Some stops must be first or last, or before or after a reload."""
    has_lateness: bool
    has_usual_drivers: bool
    has_priorities: bool
    limits_differ: bool
    """A route that is too long or late for one type may suit another."""

    geometry: int
    km_per_radian: float
    minutes_per_km: float
    quickest_km: float
    """The minutes of the fastest vehicle in the best of traffic, on an average road."""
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

    pace_count: int
    paces: Annotated[list[Pace], MAX_PACES + 1]
    """The first holds from midnight."""

    vehicles: Annotated[list[Vehicle], MAX_CREWS]
    rows: Annotated[list[Index], MAX_PLACES]
    """Each place's row and column in the tables."""
    points: Annotated[list[Point], MAX_PLACES]
    places: Annotated[list[Place], MAX_PLACES]
