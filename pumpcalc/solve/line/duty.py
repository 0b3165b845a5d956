"""A line at a given flow, with a pump that gives just what it needs."""

from __future__ import annotations

import numpy as np

from pumpcalc.errors import input_error
from pumpcalc.model.line import Line, Operation
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Real
from pumpcalc.solve.line.balance import balance
from pumpcalc.solve.line.grade import greatest_need, lay_out, point_names


def duty_flow(system: System) -> Real:
    if system.flow is None:
        mend = "is missing; add flow: 50 m3/h, or run pumpcalc flow to find it"
        raise input_error(system.origin.source, mend, key="flow")
    return system.flow


def duty(line: Line, flow: Real) -> Operation:
    """The line with a pump that gives just what it needs."""
    system = line.system
    state = balance(line, flow)
    grade = lay_out(line, state)
    need, governor = greatest_need(system, state, grade)
    grade = grade._replace(pump_head=np.maximum(need, 0.0))
    return Operation(line, state, grade, need, point_names(system, grade, governor), system.margin)
