"""All that one worker's kernels change."""

from typing import Annotated

from core.model.limits import MAX_VEHICLE_TYPES
from core.search.records.choice import Choice
from core.search.records.day import MAX_CREWS, MAX_PLACES
from core.search.records.draft import Draft
from core.search.records.harvest import Harvest
from core.search.records.plan import (
    MAX_NODES,
    MAX_ROUTES,
    Best,
    Journal,
    Node,
    Passage,
    Route,
    Standing,
    Totals,
)
from core.search.records.structs import Bits, Index, Record


class Tuning(Record):
    temperature: float
    overload_cost: float
    """The penalty for an average order too much, and below, for a minute of overrun."""
    overrun_cost: float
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
    cluster_rate: float
    regroup_rate: float
    cross_rate: float
    """How often a cross exchange is tried before the iteration, and then again."""
    optimism: float
    """By this share, leaving out a customer seems dearer than it is, and so does a route."""
    route_cost: float
    """What `optimism` is a share of, for a route."""
    loosens_fleet: bool
    """Whether `optimism` also gives leeway to changes of vehicle."""


class Search(Record):
    random_state: Bits
    iteration: int
    listing: int
    """Counted up for each list of routes or nodes, whose members note it as `listed_at`."""
    tuning: Tuning

    # The current plan.
    totals: Totals
    route_limit: int
    """No slot from here on has been used."""
    route_count: int
    idle: Annotated[list[int], MAX_CREWS + MAX_VEHICLE_TYPES]
    """What no route holds of each vehicle type, and then of each pool."""
    nodes: Annotated[list[Node], MAX_NODES]
    routes: Annotated[list[Route], MAX_ROUTES]
    passages: Annotated[list[Passage], MAX_NODES]
    standings: Annotated[list[Standing], MAX_NODES]

    # The customers that this worker may move, in the order of the plan that it loaded.
    scope_count: int
    scope: Annotated[list[Index], MAX_PLACES]
    absences: Annotated[list[int], MAX_PLACES]
    """Added to each customer's weight while routes are being eliminated."""

    # Working memory, which means nothing between iterations.
    waiting_count: int
    waiting: Annotated[list[Index], MAX_PLACES]
    sort_keys: Annotated[list[float], MAX_PLACES]
    choice: Choice
    journal: Journal
    draft: Draft

    # What it has found.
    best: Best
    harvest: Harvest
