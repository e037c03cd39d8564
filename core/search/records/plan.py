"""One worker's plan.

A route is a doubly linked list of nodes. A customer's node has the customer's own index. Each
route slot owns a start and an end node, and reload nodes are drawn from a pool.
"""

from typing import Annotated

from core.search.records.day import MAX_PLACES, Amounts, TypeSet
from core.search.records.structs import Flag, Index, Record

# What a node's `route` says when it is on none.
UNUSED = 0
"""A free reload node, or a customer that another worker is planning."""
LEFT_OUT = 1
WAITING = 2
"""Taken off its route in this iteration, and yet to be put back."""
FIRST_ROUTE = 3

MAX_ROUTES = MAX_PLACES
FIRST_RELOAD = MAX_PLACES
FIRST_TERMINAL = 2 * MAX_PLACES
MAX_NODES = FIRST_TERMINAL + 2 * MAX_ROUTES


class Node(Record):
    next: Index
    previous: Index
    route: Index
    place: Index
    leg: float
    """The distance to the next node."""


class Stretch(Record):
    """A stored `Span`."""

    duration: float
    warp: float
    earliest: float
    latest: float


class Passage(Record):
    """What a node knows of the rest of its route, on days that are not plain."""

    head: Stretch
    """From the route's start to here, and below, from here to its end."""
    tail: Stretch
    distance: float
    """From the route's start."""
    depot: Index
    """The node at which its trip begins."""
    leg_time: float
    leg_toll: float
    leg_key: int
    """The places and the family for which those two were looked up."""
    peak_before: Amounts
    """The highest load of this trip up to the leg that leaves here, and below, from that leg on."""
    peak_after: Amounts
    load: Amounts
    """On the leg that leaves here."""


class Standing(Record):
    """What a node knows beyond its passage. Each part is kept up only on days with its rule."""

    ready: float
    """For a node at which a trip begins: when all its goods are ready."""
    since_depot: Stretch
    """From leaving that node to here."""
    rank_before: int
    """The highest of the route up to here, and below, the lowest after here."""
    rank_after: int
    punctual_until: float
    """A later start here makes this stop or a further one later, at `late_cost` a minute."""
    late_cost: float
    riding: int
    """The pairs that are on board as it is left."""
    listed_at: int
    target_here: float
    """The detour for a pair's target after this node, and below, the least further on the trip."""
    target_ahead: float


class Route(Record):
    in_use: bool
    """It holds a vehicle. Within an iteration it may do so with no customers."""
    held: bool
    """Its vehicle type is not to change."""
    vehicle: Index
    customer_count: int
    listed_at: int
    touched_at: int
    distance: float
    cost: float
    """With `unevenness`, but without penalties for broken rules."""
    overload: float
    peak: Amounts
    overrun: float
    """Time warp, and minutes, km and stops past their limits."""
    unevenness: float
    quick_cost: float
    """`cost` and `overrun` by the quick quote."""
    quick_overrun: float
    trips: int
    toll: float
    busy: float
    """Minutes of driving, serving and reloading."""
    service: float
    lightest: Amounts
    """The least that any of its trips sets out with."""
    switches: float
    """The part of the cost that is for customers who do not get their usual driver."""
    is_disordered: bool
    """It splits a pair or has a stop out of its turn, for which there is no penalty."""
    barred: TypeSet


class Totals(Record):
    cost: float
    """Of the routes, and the penalties of optional customers left out."""
    unevenness: float
    shortfall: int
    """The weight of the customers that must be served and are not. It comes before any cost."""
    overloaded: int
    """Routes with an overload, and below, with an overrun."""
    overdue: int


class SavedNode(Record):
    index: int
    node: Node


class SavedRoute(Record):
    index: int
    route: Route


class Journal(Record):
    """What this iteration has overwritten."""

    change: float
    """In the plan's penalised cost."""
    totals: Totals
    node_count: int
    route_count: int
    routes: Annotated[list[SavedRoute], MAX_ROUTES]
    nodes: Annotated[list[SavedNode], 32 * MAX_PLACES]


class Best(Record):
    """The best plan that keeps every rule."""

    cost: float
    unevenness: float
    shortfall: int
    version: int
    stale_count: int
    stale: Annotated[list[Index], MAX_ROUTES]
    """The routes that may have changed since, so that only those are copied next time."""
    is_stale: Annotated[list[Flag], MAX_ROUTES]
    in_use: Annotated[list[Flag], MAX_ROUTES]
    vehicle: Annotated[list[Index], MAX_ROUTES]
    next: Annotated[list[Index], MAX_NODES]
