"""How a finding about a pump is worded, in the kernels and in the checks alike."""

from pumpcalc.findings import Findings
from pumpcalc.model.system import Pump, System
from pumpcalc.physics import pumps
from pumpcalc.physics.arrays import Mask
from pumpcalc.solve.pump.running import Running

OFF_CURVE = "The flow of {flow:flow} is off the pump's curve, which runs from {low:flow} to {high:flow}."
TOO_VISCOUS = (
    "The liquid is too viscous for this pump: B is {b:number}, and the correction of HI 9.6.7 ends at 40. "
    "Heat it, or choose a positive-displacement pump."
)


def about_pump(system: System, pump: Pump, findings: Findings, cases: Mask = True) -> Findings:
    """Its messages start with its name, where there are several."""
    return findings.about(pump.name if len(system.pumps) > 1 else None, cases)


def of_the_set(pump: Pump, findings: Findings) -> Findings:
    """For messages that give the flow or the head of like pumps, which a reader would take for one pump's."""
    return findings.ending_with(f" These figures are for the {pump.count} pumps together." * (pump.count > 1))


def refuse_too_viscous(curve: Running, findings: Findings) -> None:
    findings.no_answer(curve.viscous_b >= pumps.HIGHEST_B, TOO_VISCOUS, b=curve.viscous_b)
