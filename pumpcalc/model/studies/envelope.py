"""The working of one pump for several cases."""

from collections.abc import Sequence
from typing import NamedTuple

from pumpcalc.findings import Findings
from pumpcalc.model.duty import MotorChoice, PumpState
from pumpcalc.model.ratings import RatedPressure
from pumpcalc.model.results.datasheet import DatasheetResult
from pumpcalc.model.state import Solution
from pumpcalc.model.system import Station


class Case(NamedTuple):
    name: str
    solution: Solution
    pump: PumpState

    @property
    def needs_pump(self) -> bool:
        return bool(self.pump.duty.required > 0 and self.pump.duty.flow > 0)

    @property
    def mass_flow(self) -> float:
        return float(self.pump.duty.flow * self.solution.system.fluid.density)


class Envelope(NamedTuple):
    """`motor_case` is the case whose power the motor is chosen on, and `density` that of the densest liquid.

    `uncovered` is the case that most exceeds the rated head of each pump, and that no given pump reaches.
    """

    cases: Sequence[Case]
    rated: Case
    uncovered: Case | None
    overloaded: Sequence[Case]  # likewise for the flow of each pump
    rated_pressures: Sequence[RatedPressure]
    motor: MotorChoice
    motor_case: Case
    density: float
    result: DatasheetResult
    findings: Findings

    @property
    def has_set(self) -> bool:
        """Whether some case runs several like pumps."""
        return any(case.pump.pump.count > 1 for case in self.cases)


def sources_among(cases: Sequence[Case]) -> list[Station]:
    """Those that the pump draws from in any case."""
    flanges = ((case.solution.system, case.pump.duty.flanges) for case in cases)
    drawn = (system.stations[index] for system, each in flanges if each for index in each.sources)
    return list({station.name: station for station in drawn}.values())
