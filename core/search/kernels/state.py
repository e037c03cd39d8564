"""One worker's plan and working memory.

A route is a doubly linked list of nodes. A customer's node has the customer's own index. Each
route slot owns a start and an end node, and reload nodes are drawn from a pool.
"""

from typing import Annotated

from core.model.limits import MAX_VEHICLE_TYPES
from core.search.kernels.day import MAX_PLACES, Amounts, TypeSet
from core.search.kernels.records import Bits, Flag, Index, Record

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
MAX_VISITS = 2 * MAX_PLACES
MAX_LABELS = 48
SHORTLIST_LENGTH = 4
MEMO_SIZE = 1 << 15
HARVEST_SIZE = 1 << 14
LONGEST_HARVESTED = 40
"""Longer routes from different plans hardly ever fit together."""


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
    leg_time: float
    leg_toll: float
    peak_before: Amounts
    """The highest load of this trip up to the leg that leaves here, and below, from that leg on."""
    peak_after: Amounts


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
    overtime: float
    """Time warp, and minutes and km past their limits."""
    unevenness: float
    quick_cost: float
    """`cost` and `overtime` by the quick quote."""
    quick_overtime: float
    trips: int
    toll: float
    busy: float
    """Minutes of driving, serving and reloading."""
    service: float
    lightest: Amounts
    """The least that any of its trips sets out with."""
    barred: TypeSet


class Totals(Record):
    cost: float
    """Of the routes, and the penalties of optional customers left out."""
    unevenness: float
    missing: int
    """Customers left out although they must be served."""
    overloaded: int
    """Routes with an overload, and below, with overtime."""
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
    missing: int
    version: int
    stale_count: int
    stale: Annotated[list[Index], MAX_ROUTES]
    """The routes that may have changed since, so that only those are copied next time."""
    is_stale: Annotated[list[Flag], MAX_ROUTES]
    in_use: Annotated[list[Flag], MAX_ROUTES]
    vehicle: Annotated[list[Index], MAX_ROUTES]
    next: Annotated[list[Index], MAX_NODES]


class Placement(Record):
    """A way to put a customer into a route."""

    change: float
    route: int
    after: int
    vehicle: int
    reload: int


class Label(Record):
    """See `core.evaluation.scheduling`."""

    spent: float
    duration: float
    ready: float
    latest_departure: float
    distance: float
    owes_break: bool
    parent: Index
    road: Index


class Front(Record):
    """Labels that do not dominate one another, cheapest first."""

    count: int
    labels: Annotated[list[Label], MAX_LABELS + 1]


class Step(Record):
    """How each label of a front came about."""

    parent: Annotated[list[Index], MAX_LABELS]
    road: Annotated[list[Index], MAX_LABELS]


class Memo(Record):
    key: Bits
    spent: float
    duration: float


class Harvested(Record):
    key: int
    """The sum of its places' keys and its vehicle type's."""
    cost: float
    vehicle: Index
    length: Index
    visits: Annotated[list[Index], LONGEST_HARVESTED]
    """Filled up with the first depot."""


class Harvest(Record):
    """Routes on their way to the pool."""

    is_on: bool
    margin: float
    """How far an iteration may miss its threshold and still have its routes noted."""
    count: int
    slots: Annotated[list[Index], 2 * HARVEST_SIZE]
    """A hash table of the routes' numbers, counted from 1."""
    routes: Annotated[list[Harvested], HARVEST_SIZE]


class Tuning(Record):
    temperature: float
    overload_cost: float
    """The penalty for an average order too much, and below, for a minute of overtime."""
    overtime_cost: float
    overload_floor: float
    """The least `overload_cost`, as a share of the plan's cost."""
    least_penalty: float
    greatest_penalty: float
    adaptation_rate: float
    sound_share: float
    mean_removed: float
    longest_string: float
    blink_rate: float
    trade_rate: float
    tail_share: float
    join_rate: float
    refleet_rate: float
    dissolve_rate: float
    change_rate: float
    add_rate: float


class Search(Record):
    random_state: Bits
    iteration: int
    listing: int
    tuning: Tuning
    totals: Totals
    route_limit: int
    """No slot from here on has been used."""
    route_count: int
    scope_count: int
    waiting_count: int
    candidate_count: int
    shortlist_count: int
    visit_count: int
    bar: float
    """A placement must change the cost by less than this to be of interest."""
    shortlist: Annotated[list[Placement], SHORTLIST_LENGTH + 1]
    trial_peak: Amounts
    idle: Annotated[list[int], MAX_VEHICLE_TYPES]
    """Vehicles of each type that no route holds."""
    fronts: Annotated[list[Front], 2]
    scope: Annotated[list[Index], MAX_PLACES]
    """The customers that this worker may move, in the order of the plan that it loaded."""
    waiting: Annotated[list[Index], MAX_PLACES]
    sort_keys: Annotated[list[float], MAX_PLACES]
    candidates: Annotated[list[Index], MAX_ROUTES]
    visits: Annotated[list[Index], MAX_VISITS]
    """A route written out: customers, and depots for reloads."""
    nodes: Annotated[list[Node], MAX_NODES]
    routes: Annotated[list[Route], MAX_ROUTES]
    passages: Annotated[list[Passage], MAX_NODES]
    journal: Journal
    best: Best
    harvest: Harvest
    memos: Annotated[list[Memo], MEMO_SIZE]
    steps: Annotated[list[Step], MAX_VISITS]
