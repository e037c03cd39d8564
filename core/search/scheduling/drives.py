"""The best way to drive the draft from a known departure, under every rule.

Each leg branches on road, window and breaks. Every choice made here is one that
`core.evaluation.scheduling.driving` tries too, so the evaluation finds a timetable as good.
"""

import math

from core.runtime.subroutines import subroutine
from core.search.pricing.quotes import SLACK, wages_for
from core.search.records.day import Day, Vehicle
from core.search.records.draft import MAX_STATES, Draft, Stage, State
from core.search.scheduling.approach import NO_WISH, approach, beyond
from core.search.scheduling.traffic import after_driving

MOST_HOLDINGS = 4
"""How often the route is driven, with its pickups held back further each time."""


@subroutine
def drive(day: Day, draft: Draft, vehicle: Vehicle, departure: float) -> tuple[float, float, float]:
    """What was spent, the duration and the overrun. Each stage notes its chosen state."""
    for number in range(draft.stage_count + 1):
        draft.stages[number].held_until = 0.0
    for _ in range(MOST_HOLDINGS):
        _depart(day, draft.stages[0], vehicle, departure)
        for number in range(1, draft.stage_count + 1):
            _advance(day, draft, vehicle, number)
        overrun = _choose_states(draft, vehicle, departure)
        if not (overrun and _hold_pickups(day, draft)):
            break
    last = chosen_state(draft, draft.stage_count)
    return last.spent, last.clock - departure, overrun


@subroutine
def chosen_state(draft: Draft, number: int) -> State:
    return draft.stages[number].states[draft.stages[number].chosen]


@subroutine
def _depart(day: Day, stage: Stage, vehicle: Vehicle, departure: float) -> None:
    stage.state_count, state = 1, stage.states[0]
    state.clock, state.spent, state.distance = departure, 0.0, 0.0
    state.break_due = departure + vehicle.longest_work - vehicle.worked
    state.owes_break = vehicle.has_break and departure < vehicle.break_window.opens - SLACK
    state.overrun = beyond(departure, day.places[vehicle.start].closes)


@subroutine
def _advance(day: Day, draft: Draft, vehicle: Vehicle, number: int) -> None:
    old, stage = draft.stages[number - 1], draft.stages[number]
    place, pause = day.places[stage.place], vehicle.break_duration
    stage.state_count = 0
    for parent in range(old.state_count):
        before = old.states[parent]
        for option in range(stage.way_count):
            way = stage.ways[option]
            for window in range(place.window_count):
                opens = max(place.windows[window].opens, stage.ready, stage.held_until)
                latest = _branch(day, draft, vehicle, number, parent, option, opens, NO_WISH)
                if before.owes_break or (latest == opens and vehicle.longest_work < math.inf):
                    arrival = after_driving(day, before.clock, way.driving) + way.parking
                    wish = max(arrival, opens - pause)
                    if arrival < opens and vehicle.longest_work < math.inf:
                        _branch(day, draft, vehicle, number, parent, option, opens, wish)
                    if before.owes_break:
                        wish = min(
                            max(wish, vehicle.break_window.opens), vehicle.break_window.closes
                        )
                        wish = max(wish, before.clock)
                        latest = _branch(day, draft, vehicle, number, parent, option, opens, wish)
                if latest <= place.windows[window].closes:
                    break


@subroutine
def _branch(
    day: Day,
    draft: Draft,
    vehicle: Vehicle,
    number: int,
    parent: int,
    option: int,
    opens: float,
    wish: float,
) -> float:
    """Make a state in the stage's first free slot, and admit it. Returns when its stay starts."""
    stage = draft.stages[number]
    stage.states[stage.state_count] = draft.stages[number - 1].states[parent]
    state, way, place = stage.states[stage.state_count], stage.ways[option], day.places[stage.place]
    state.parent, state.way = parent, option
    approach(day, vehicle, state, way, opens, stage.stay, wish)
    window = place.window_count - 1
    while window > 0 and place.windows[window].opens > state.start + SLACK:
        window -= 1
    state.closes = place.windows[window].closes
    late = beyond(state.start, state.closes)
    state.spent += way.spent + place.late_cost * min(late, place.max_late)
    state.distance += way.distance
    state.overrun += beyond(late, place.max_late)
    if stage.pickup_stage:
        for earlier in range(number - 1, stage.pickup_stage, -1):
            parent = draft.stages[earlier].states[parent].parent
        left = draft.stages[stage.pickup_stage].states[parent].clock
        state.overrun += beyond(state.start, left + place.max_ride)
    start = state.start
    _admit(vehicle, stage)
    return start


@subroutine
def _admit(vehicle: Vehicle, stage: Stage) -> None:
    count, kept = stage.state_count, 0
    for index in range(count):
        if _beats(vehicle, stage.states[index], stage.states[count]):
            return
    for index in range(count + 1):
        if index == count or not _beats(vehicle, stage.states[count], stage.states[index]):
            if kept < index:
                stage.states[kept] = stage.states[index]
            kept += 1
    if kept > MAX_STATES:
        stage.states[_least_missed(vehicle, stage)] = stage.states[MAX_STATES]
    stage.state_count = min(kept, MAX_STATES)


@subroutine
def _least_missed(vehicle: Vehicle, stage: Stage) -> int:
    """The dearest state, the spare one included, but never the earliest."""
    earliest, dearest, most = 0, MAX_STATES, -math.inf
    for index in range(MAX_STATES + 1):
        if stage.states[index].clock < stage.states[earliest].clock:
            earliest = index
    for index in range(MAX_STATES + 1):
        cost = stage.states[index].spent + vehicle.time_cost * stage.states[index].clock
        if index != earliest and cost > most:
            dearest, most = index, cost
    return dearest


@subroutine
def _beats(vehicle: Vehicle, rival: State, state: State) -> bool:
    if rival.overrun != state.overrun:
        return rival.overrun < state.overrun
    return (
        rival.clock <= state.clock
        and rival.spent <= state.spent
        and rival.break_due >= state.break_due
        and rival.owes_break <= state.owes_break
        and (rival.distance <= state.distance or vehicle.max_distance == math.inf)
    )


@subroutine
def _choose_states(draft: Draft, vehicle: Vehicle, departure: float) -> float:
    """Returns the overrun of the best drive."""
    last, chosen, least = draft.stages[draft.stage_count], 0, (math.inf, math.inf)
    for index in range(last.state_count):
        state = last.states[index]
        duration = state.clock - departure
        overrun = (
            state.overrun
            + beyond(state.clock, vehicle.shift.closes)
            + beyond(duration, vehicle.max_duration)
            + beyond(state.distance, vehicle.max_distance)
        )
        cost = state.spent + wages_for(vehicle, duration)
        if overrun < least[0] or (overrun == least[0] and cost < least[1]):
            chosen, least = index, (overrun, cost)
    for number in range(draft.stage_count, -1, -1):
        draft.stages[number].chosen = chosen
        chosen = draft.stages[number].states[chosen].parent
    return least[0]


@subroutine
def _hold_pickups(day: Day, draft: Draft) -> bool:
    """Whether any ride is too long that has a wait in it, which a later pickup would shorten."""
    is_held, waited_at = False, 0
    for number in range(1, draft.stage_count + 1):
        stage, state = draft.stages[number], chosen_state(draft, number)
        way = stage.ways[state.way]
        driven = after_driving(day, chosen_state(draft, number - 1).clock, way.driving)
        if beyond(state.start, driven + way.parking + state.paused):
            waited_at = number
        if 0 < stage.pickup_stage < waited_at:
            pickup = chosen_state(draft, stage.pickup_stage)
            excess = beyond(state.start, pickup.clock + day.places[stage.place].max_ride)
            if excess and not pickup.overrun:
                draft.stages[stage.pickup_stage].held_until, is_held = pickup.start + excess, True
    return is_held
