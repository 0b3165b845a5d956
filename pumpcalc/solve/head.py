"""The head that a flow needs."""

from __future__ import annotations

import numpy as np

from pumpcalc.findings import Code, Findings
from pumpcalc.model.line import Solution
from pumpcalc.model.system import System
from pumpcalc.solve.line.balance import line_of, require_end_pressures
from pumpcalc.solve.line.duty import duty, duty_flow
from pumpcalc.solve.line.solution import build_result
from pumpcalc.solve.pipes.law import TOLERANCE


@np.errstate(all="ignore")
def solve_head(system: System) -> Solution:
    require_end_pressures(system)
    findings = Findings(system.origin.findings)
    operation = duty(line_of(system), duty_flow(system))
    findings.warn(
        Code.NO_PUMP_NEEDED,
        operation.total < -TOLERANCE,
        "No pump is needed: the line has {spare:length} of head to spare at this flow. "
        "Unthrottled, it will run faster; see pumpcalc flow.",
        spare=-operation.total,
    )
    return build_result("head", operation, findings)
