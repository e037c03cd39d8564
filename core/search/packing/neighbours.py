"""Which customers could follow one another: near in space, and on a day with windows in time too.

The measure is that of Vidal and others (2013).
"""

import numpy as np

from core.runtime.arrays import Flags, Floats, Ints
from core.search.packing.geography import Geography
from core.search.records.day import Day
from core.search.records.structs import columns

CANDIDATES = 256
"""With windows, neighbours are chosen among this many of the nearest."""
MOST_PAIRS_WEIGHED = 1_000_000
WAITING_WEIGHT = 0.2
LATENESS_WEIGHT = 1.0


def neighbours_of(day: Day, geography: Geography) -> tuple[Ints, Floats]:
    """[customer, rank]: its neighbours, and apart from those, how far the nearest customers are."""
    count, others = day.neighbour_count, day.open_end - day.depot_count - 1
    if not ((day.has_windows or day.has_skills) and others):
        return geography.nearest(count)
    weighed = min(max(MOST_PAIRS_WEIGHED // others, count), CANDIDATES, others)
    near, lengths = geography.nearest(weighed)
    own = np.arange(day.depot_count, day.open_end)[:, None]
    driving = lengths * geography.minutes_per_km
    misfit = np.minimum(_misfit(day, own, driving, near), _misfit(day, near, driving, own))
    misfit += driving.max() * _never_together(day, own, near)
    # Orders at one address stay first, as tidying expects.
    order = np.argsort(driving + misfit * (lengths > 0), axis=1, kind="stable")[:, :count]
    return np.take_along_axis(near, order, axis=1), lengths[:, :count]


def _misfit(day: Day, first: Ints, driving: Floats, second: Ints) -> Floats:
    """The least waiting or lateness in going from the first to the second."""
    places = columns(day.places)[: day.open_end]
    opens, closes, service = (places[name].copy() for name in ("opens", "closes", "service"))
    between = service[first] + driving
    waiting = np.maximum(opens[second] - closes[first] - between, 0)
    lateness = np.maximum(opens[first] + between - closes[second], 0)
    return np.asarray(WAITING_WEIGHT * waiting + LATENESS_WEIGHT * lateness)


def _never_together(day: Day, first: Ints, second: Ints) -> Flags:
    """No vehicle may serve both."""
    barred = columns(day.places)["barred"][: day.open_end, : (day.type_count + 63) // 64].copy()
    return np.asarray(
        np.bitwise_count(barred[first] | barred[second]).sum(axis=2) == day.type_count
    )
