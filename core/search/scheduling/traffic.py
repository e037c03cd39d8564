"""Driving at a pace that changes in mid-leg (Ichoua, Gendreau and Potvin 2003)."""

from core.runtime.subroutines import subroutine
from core.search.records.day import Day


@subroutine
def driven_by(day: Day, clock: float) -> float:
    """The road's minutes that a vehicle has covered, had it driven since midnight."""
    pace = day.paces[_span_at(day, clock)]
    return pace.driven + (clock - pace.since) * pace.factor


@subroutine
def after_driving(day: Day, clock: float, minutes: float) -> float:
    """With negative minutes, when to set off in order to arrive at `clock`."""
    if day.pace_count == 1:
        return clock + minutes
    pace = day.paces[_span_at(day, clock)]
    steady = clock + minutes * pace.slowness
    if pace.since <= steady <= pace.until:
        return steady
    goal, span = driven_by(day, clock) + minutes, day.pace_count - 1
    while span > 0 and day.paces[span].driven > goal:
        span -= 1
    pace = day.paces[span]
    return pace.since + (goal - pace.driven) / pace.factor


@subroutine
def _span_at(day: Day, clock: float) -> int:
    span = day.pace_count - 1
    while span > 0 and day.paces[span].since > clock:
        span -= 1
    return span
