"""Whether any vehicle could serve a customer at all, and if none can, why."""

import math
from functools import cached_property

from core.evaluation.hops import TOLERANCE, Hop, hops_through, route_stops
from core.evaluation.judging import judge
from core.evaluation.scheduling import Scheduler
from core.model import (
    Cause,
    Customer,
    LeftOut,
    Route,
    Scenario,
    VehicleType,
    ViolationKind,
    wording,
)
from core.travel import Legs, MatrixLegs
from core.travel.shortcuts import ShortcutLegs

REMEDIES = {
    ViolationKind.LATE: "Widen the opening hours, or let a vehicle start earlier.",
    ViolationKind.SHIFT: "Lengthen a shift, or agree on other opening hours.",
    ViolationKind.DURATION: "Allow a longer route.",
    ViolationKind.DISTANCE: "Allow more km, or serve it from a nearer depot.",
}


def amounts_on_board(customer: Customer, dimensions: int) -> tuple[float, ...]:
    """The room that an order needs in each dimension."""
    nothing = (0.0,) * dimensions
    return tuple(map(max, customer.demand or nothing, customer.pickup or nothing))


def can_carry(vehicle: VehicleType, customer: Customer) -> bool:
    return all(
        amount <= capacity + TOLERANCE
        for amounts in (customer.demand, customer.pickup)
        for amount, capacity in zip(amounts, vehicle.capacity, strict=False)
    )


def _setting_of(scenario: Scenario) -> tuple[object, ...]:
    """All that a trip to one customer depends on, that customer aside."""
    return scenario.travel, scenario.depots, scenario.vehicle_types, scenario.parking


class Reach:
    def __init__(self, scenario: Scenario, legs: Legs, previous: "Reach | None" = None) -> None:
        self.scenario = scenario
        self.legs = legs
        self.fleet = [vehicle for vehicle in scenario.vehicle_types if vehicle.count != 0]
        self._verdicts: dict[tuple[str, str], tuple[Customer, bool]] = {}
        if previous and _setting_of(previous.scenario) == _setting_of(scenario):
            self._verdicts = previous._verdicts

    def serves_alone(self, vehicle: VehicleType, customer: Customer) -> bool:
        """Whether a route to this customer and no other keeps every rule."""
        return (
            customer.skills <= vehicle.skills
            and can_carry(vehicle, customer)
            and self._directly_in_time(vehicle, customer)
        )

    def obstacle(self, customer: Customer) -> LeftOut | None:
        """What keeps the customer out of every plan, if anything does."""
        if not self.fleet:
            found = Cause.NO_VEHICLE, "the fleet has no vehicles", "Add a vehicle type."
        elif not (skilled := [each for each in self.fleet if customer.skills <= each.skills]):
            skills = wording.listed(sorted(customer.skills))
            found = Cause.SKILL, f"no type offers {skills}", f"Give a vehicle type {skills}."
        elif not (able := [each for each in skilled if can_carry(each, customer)]):
            found = (
                Cause.TOO_LARGE,
                self._too_large(customer, skilled),
                ("Split the order, or add a larger vehicle."),
            )
        elif any(self._directly_in_time(each, customer) for each in able) or any(
            self._in_time(self._most_direct, each, customer) for each in able
        ):
            return None
        else:
            found = self._out_of_reach(customer, able)
        cause, why, remedy = found
        reason = f"No vehicle can ever serve this: {why}."
        return LeftOut(customer.id, cause, reason, remedy, customer.penalty)

    @cached_property
    def _most_direct(self) -> Legs:
        # In a matrix, the way past other customers may beat the direct leg, or be the only one.
        return ShortcutLegs(self.legs) if isinstance(self.legs, MatrixLegs) else self.legs

    def _hops(self, legs: Legs, vehicle: VehicleType, customer: Customer) -> list[Hop]:
        stops = route_stops(self.scenario, Route(vehicle.id, ((customer.id,),)))
        return hops_through(self.scenario, legs, vehicle, stops)

    def _directly_in_time(self, vehicle: VehicleType, customer: Customer) -> bool:
        if vehicle.id in self._unhurried and not customer.windows:
            return True
        judged, verdict = self._verdicts.get((vehicle.id, customer.id), (None, False))
        if judged is not customer:
            verdict = self._in_time(self.legs, vehicle, customer)
            self._verdicts[vehicle.id, customer.id] = customer, verdict
        return verdict

    @cached_property
    def _unhurried(self) -> set[str]:
        """The types that can get anywhere and back, given time."""
        if isinstance(self.legs, MatrixLegs) or any(each.window for each in self.scenario.depots):
            return set()
        return {
            each.id
            for each in self.fleet
            if (each.shift, each.max_duration, each.max_distance) == (None, None, None)
        }

    def _in_time(self, legs: Legs, vehicle: VehicleType, customer: Customer) -> bool:
        hops = self._hops(legs, vehicle, customer)
        return Scheduler(self.scenario, vehicle).feasible(hops)

    def _too_large(self, customer: Customer, fleet: list[VehicleType]) -> str:
        dimensions = self.scenario.dimensions
        needed = amounts_on_board(customer, len(dimensions))
        which = "suitable vehicle" if len(fleet) < len(self.fleet) else "vehicle"
        for index, dimension in enumerate(dimensions):
            largest = max(vehicle.capacity[index] for vehicle in fleet)
            if needed[index] > largest + TOLERANCE:
                return (
                    f"it is too large, at {wording.amount(needed[index], dimension)} where the "
                    f"largest {which} takes {wording.amount(largest, dimension)}"
                )
        amounts = wording.listed(map(wording.amount, needed, dimensions))
        return f"it is too large, as no {which} takes {amounts} at once"

    def _out_of_reach(self, customer: Customer, fleet: list[VehicleType]) -> tuple[Cause, str, str]:
        nearest_miss = math.inf
        found = Cause.NO_ROAD, "no road leads there and back", "Move it to a connected road."
        for vehicle in fleet:
            hops = self._hops(self._most_direct, vehicle, customer)
            timetable = Scheduler(self.scenario, vehicle, lenient=True).best(hops)
            if timetable is None or not all(hop.legs for hop in hops):
                continue
            faults = judge(self.scenario, timetable, hops).violations
            if faults and (miss := sum(fault.amount for fault in faults)) < nearest_miss:
                nearest_miss, (kind, text, *_) = miss, faults[0]
                why = f"it is out of reach, even for {vehicle.label} going only there ({text})"
                found = Cause.OUT_OF_REACH, why, REMEDIES.get(kind, REMEDIES[ViolationKind.LATE])
        return found
