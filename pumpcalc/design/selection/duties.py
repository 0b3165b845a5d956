"""What the pump that is to be chosen must do in each case."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pumpcalc.answers.asking import solve
from pumpcalc.answers.envelope import answer_cases, pump_cases
from pumpcalc.design.pumps import is_switched_off, require_centrifugal, without_pump
from pumpcalc.design.selection.delivery import Delivery, delivery_of
from pumpcalc.errors import NoAnswerError
from pumpcalc.model.duty import Duty
from pumpcalc.model.system import Pump, System
from pumpcalc.physics.arrays import Real
from pumpcalc.solve.grade.state import suction_fall
from pumpcalc.solve.pump.choice import pump_to_size
from pumpcalc.solve.starts import later_pumps, with_stopped
from pumpcalc.studies.datasheet import rated_case
from pumpcalc.terms import UnitSystem

_HIGHEST_HEAD = 3.0  # times the most that a case needs; no pump that is brought to the rated point gives more


class CaseDuty(NamedTuple):
    """`system` is as the file gives it, and `place` is the pump's among its pumps.

    `deliveries` has the system's own, and that without any pumps which start after this one.
    """

    system: System
    place: int
    duty: Duty
    deliveries: Sequence[Delivery]
    suction_fall: Real  # for each metre of spare head

    @property
    def name(self) -> str | None:
        case: str | None = self.system.origin.document.case
        return case

    @property
    def pump(self) -> Pump:
        return self.system.pumps[self.place]


def case_duties(systems: Sequence[System], units: UnitSystem | None) -> list[CaseDuty]:
    """Of each case in which the pump passes a flow. The rated one comes first."""
    systems = [each for each in systems if not is_switched_off(each)] or systems
    indices = list(map(pump_to_size, systems))
    for system, index in zip(systems, indices, strict=True):
        require_centrifugal(system, index, "select")
    bare = list(map(without_pump, systems, indices))
    cases = pump_cases(answer_cases(bare, lambda system: solve(system, "head"), units))
    if not cases:
        raise NoAnswerError("No pump is needed here, so there is none to choose. See pumpcalc head.")
    if not (rated := rated_case(cases)).needs_pump:
        raise NoAnswerError(f"The case {rated.name} needs no pump. Name the case that the pump is for rated.")
    highest, duties = _HIGHEST_HEAD * max(case.pump.duty.required for case in cases), list[CaseDuty]()
    for system, index, case in zip(systems, indices, cases, strict=True):
        if (duty := case.pump.duty).flow > 0:
            states = [case.solution.system]
            if later := later_pumps(system, system.pumps[index]):
                states.append(with_stopped(states[0], later))
            deliveries = [delivery_of(replace(each, flow=None), index, duty, highest) for each in states]
            own = CaseDuty(system, index, duty, deliveries, suction_fall(case.solution.state))
            duties.insert(0 if case is rated else len(duties), own)
    return duties
