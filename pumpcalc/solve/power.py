"""Power from a flow and a head, with no file."""

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.results.power import PowerResult
from pumpcalc.physics.arrays import Real
from pumpcalc.physics.constants import STANDARD_GRAVITY
from pumpcalc.solve.checks.pumps import ask_for_efficiency
from pumpcalc.solve.pump.efficiency import power_at


@np.errstate(all="ignore")
def solve_power(flow: Real, head: Real, density: Real, efficiency: Real, findings: Findings) -> PowerResult:
    """Takes m³/s, m and kg/m³. The efficiency is a ratio, or NaN for an estimate."""
    weight = density * STANDARD_GRAVITY
    power = power_at(weight, flow, head, efficiency)
    ask_for_efficiency(power.hydraulic, power.efficiency, flow, findings)
    return PowerResult(
        flow_m3_s=flow,
        total_head_m=head,
        required_head_m=head,
        density_kg_m3=density,
        differential_pressure_pa=weight * head,
        specific_work_j_kg=STANDARD_GRAVITY * head,
        hydraulic_power_w=power.hydraulic,
        shaft_power_w=power.shaft,
        efficiency=power.efficiency,
        efficiency_source=power.source,
    )
