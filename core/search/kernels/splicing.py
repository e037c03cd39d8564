"""Turning and exchanging parts of routes. The caller measures and prices them afterwards."""

from typing import NamedTuple

from core.runtime.subroutines import subroutine
from core.search.kernels.journal import touch
from core.search.kernels.links import (
    end_of,
    is_customer,
    link,
    put_after,
    set_route,
    start_of,
    take_off,
)
from core.search.records.day import Day
from core.search.records.search import Search


class Piece(NamedTuple):
    """The nodes after `cut` up to `last`: none if those are the same."""

    cut: int
    last: int


@subroutine
def swap_strings(day: Day, search: Search, first: Piece, second: Piece) -> None:
    """Of customers only. Either may be empty."""
    lift(day, search, first)
    count = search.waiting_count
    lift(day, search, second)
    lay(day, search, first.cut, count, False)
    lay(day, search, second.cut, 0, False)


@subroutine
def lift(day: Day, search: Search, string: Piece) -> None:
    """Its customers then wait."""
    after = search.nodes[string.last].next
    while search.nodes[string.cut].next != after:
        take_off(day, search, search.nodes[string.cut].next)


@subroutine
def lay(day: Day, search: Search, after: int, first_waiting: int, is_turned: bool) -> None:
    """The customers that wait, from that one on."""
    for entry in range(first_waiting, search.waiting_count):
        put_after(day, search, search.waiting[entry], after)
        after = after if is_turned else search.waiting[entry]
    search.waiting_count = first_waiting


@subroutine
def reverse_route(day: Day, search: Search, index: int) -> None:
    reverse(day, search, search.nodes[start_of(index)].next, search.nodes[end_of(index)].previous)


@subroutine
def reverse(day: Day, search: Search, first: int, last: int) -> None:
    touch(search, search.nodes[first].route)
    before, after, node = search.nodes[first].previous, search.nodes[last].next, last
    while before != first:
        earlier = search.nodes[node].previous
        link(day, search, before, node)
        before, node = node, earlier
    link(day, search, first, after)


@subroutine
def swap_tails(day: Day, search: Search, cut: int, other_cut: int) -> None:
    """Each route keeps its nodes up to its cut, and gets the other's from there on."""
    index, partner = search.nodes[cut].route, search.nodes[other_cut].route
    touch(search, index)
    touch(search, partner)
    tail, other_tail = search.nodes[cut].next, search.nodes[other_cut].next
    _graft(day, search, other_tail, partner, cut)
    _graft(day, search, tail, index, other_cut)


@subroutine
def _graft(day: Day, search: Search, tail: int, source: int, cut: int) -> None:
    target, last, node = search.nodes[cut].route, cut, tail
    giver, taker = search.routes[source], search.routes[target]
    while node != end_of(source):
        set_route(search, node, target)
        if is_customer(node):
            giver.customer_count -= 1
            taker.customer_count += 1
        else:
            giver.trips -= 1
            taker.trips += 1
            search.nodes[node].place = day.vehicles[taker.vehicle].depot
            link(day, search, last, node)
            link(day, search, node, search.nodes[node].next)
        last, node = node, search.nodes[node].next
    if last != cut:
        link(day, search, cut, tail)
    link(day, search, last, end_of(target))
