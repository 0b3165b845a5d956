"""The flow by gravity, by pressure difference, or with the file's pump."""

from __future__ import annotations

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.line import Solution
from pumpcalc.model.system import System
from pumpcalc.physics.roots import RootFinder, brent
from pumpcalc.solve.line.balance import line_of, require_end_pressures
from pumpcalc.solve.line.free_flow import free_running
from pumpcalc.solve.line.solution import build_result


@np.errstate(all="ignore")
def solve_flow(system: System, find: RootFinder = brent) -> Solution:
    require_end_pressures(system)
    findings = Findings(system.origin.findings)
    return build_result("flow", free_running(line_of(system), findings, find), findings)
