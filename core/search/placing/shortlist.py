"""The most promising placements of one customer."""

from core.runtime.subroutines import subroutine
from core.search.kernels.chance import happens
from core.search.records.choice import SHORTLIST_LENGTH
from core.search.records.day import Day
from core.search.records.search import Search


@subroutine
def propose(day: Day, search: Search) -> None:
    """List the trial, which is below the bar, unless the search blinks and overlooks it."""
    if happens(search, search.tuning.blink_rate):
        return
    choice, length = search.choice, SHORTLIST_LENGTH if day.needs_schedules else 1
    slot = min(choice.shortlist_count, length - 1)
    choice.shortlist_count = slot + 1
    while slot > 0 and choice.shortlist[slot - 1].change > choice.trial.change:
        choice.shortlist[slot] = choice.shortlist[slot - 1]
        slot -= 1
    choice.shortlist[slot] = choice.trial
    if choice.shortlist_count == length:
        choice.bar = choice.shortlist[length - 1].change
