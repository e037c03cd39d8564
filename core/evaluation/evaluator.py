"""From routes to a plan."""

import itertools
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from core.evaluation.hops import Hop, hops_through, route_stops
from core.evaluation.judging import judge
from core.evaluation.reach import Reach
from core.evaluation.scheduling import Scheduler
from core.model import (
    Cause,
    Customer,
    LeftOut,
    Plan,
    PlannedRoute,
    Route,
    Scenario,
    StopKind,
    Timetable,
    VehicleType,
    Violation,
    ViolationKind,
    wording,
)
from core.travel import legs_of


class Evaluator:
    """Judges routes for one scenario. Every id that it is given must be in that scenario."""

    def __init__(self, scenario: Scenario, previous: "Evaluator | None" = None) -> None:
        """After an edit, the `previous` evaluator passes on what it found that still holds."""
        self.scenario = scenario
        self.legs = legs_of(scenario)
        self.reach: Reach = Reach(scenario, self.legs, previous.reach if previous else None)

    def evaluate(self, routes: Iterable[Route]) -> Plan:
        return self.assemble(self.schedule(route) for route in routes if route.customers)

    def schedule(self, route: Route) -> PlannedRoute:
        """The route at its cheapest times. One that cannot keep the rules breaks them least."""
        vehicle = self.scenario.vehicle_type(route.vehicle_type)
        hops = hops_through(self.scenario, self.legs, vehicle, route_stops(self.scenario, route))
        strict = Scheduler(self.scenario, vehicle)
        timetable = (
            (route.roads and strict.best(_held_to(route.roads, hops)))
            or strict.best(hops)
            or Scheduler(self.scenario, vehicle, lenient=True).best(hops)
        )
        assert timetable, "a lenient schedule always exists"
        return judge(self.scenario, timetable, hops)

    def judge(self, timetable: Timetable) -> PlannedRoute:
        """The route at exactly these times."""
        vehicle = self.scenario.vehicle_type(timetable.vehicle_type)
        stops = ((each.kind, each.id) for each in timetable.visits if each.kind != StopKind.BREAK)
        hops = hops_through(self.scenario, self.legs, vehicle, stops)
        return judge(self.scenario, timetable, hops)

    def assemble(self, routes: Iterable[PlannedRoute]) -> Plan:
        """Numbers new routes, counts the fleet, and explains who is left out."""
        routes = list(routes)
        taken = {route.number for route in routes}
        free = (number for number in itertools.count(1) if number not in taken)
        routes = [route if route.number else replace(route, number=next(free)) for route in routes]
        used = Counter(route.vehicle_type for route in routes)
        fleet = self.scenario.vehicle_types
        idle = [each for each in fleet if each.count is None or used[each.id] < each.count]
        served = {customer for route in routes for customer in route.customers}
        return Plan(
            tuple(routes),
            tuple(
                self._left_out(customer, idle)
                for customer in self.scenario.customers
                if customer.id not in served
            ),
            tuple(
                _too_many(each, used[each.id] - each.count)
                for each in fleet
                if each.count is not None and used[each.id] > each.count
            ),
        )

    def _left_out(self, customer: Customer, idle: list[VehicleType]) -> LeftOut:
        has_vehicle = any(self.reach.serves_alone(vehicle, customer) for vehicle in idle)
        if not has_vehicle and (obstacle := self.reach.obstacle(customer)):
            return obstacle
        if not has_vehicle:
            cause = Cause.NO_ROOM
            reason = "Did not fit in this plan: no vehicle that is still free can serve it."
            remedy = "Add a vehicle, allow more trips or longer shifts, or move it to another day."
        elif customer.penalty is not None:
            cause = Cause.NOT_WORTH_IT
            reason = f"Optional, and left out at its penalty of {wording.money(customer.penalty)}."
            remedy = "Raise the penalty, or clear it to have the customer served in any case."
        else:
            cause = Cause.NOT_PLANNED
            reason = "Not on a route yet, though a vehicle is free for it."
            remedy = "Plan again, or drag it onto a route."
        return LeftOut(customer.id, cause, reason, remedy, customer.penalty)


def _held_to(roads: tuple[int, ...], hops: list[Hop]) -> list[Hop]:
    return [
        hop._replace(legs=tuple(leg for leg in hop.legs if leg.road == road))
        for road, hop in zip(roads, hops, strict=True)
    ]


def _too_many(vehicle: VehicleType, excess: int) -> Violation:
    return Violation(
        ViolationKind.FLEET, f"{excess} more of {vehicle.label} than there are", excess
    )
