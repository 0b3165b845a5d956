"""Puts the questions of a surge and of a transfer."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from pumpcalc.answers.asking import solve
from pumpcalc.catalog.liquids.named import WATER
from pumpcalc.catalog.liquids.water import water_bulk_modulus
from pumpcalc.errors import NoAnswerError
from pumpcalc.model.screens import StudyResult
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import ONE, first_known
from pumpcalc.physics.constants import ICE_POINT
from pumpcalc.physics.roots import false_position
from pumpcalc.reading.requests.questions import read_closure, read_goal
from pumpcalc.solve.pressure import solve_pressure
from pumpcalc.terms import Question


def screen_surge(system: System, closure: Any) -> StudyResult:
    from pumpcalc.solve.surge import solve_surge

    seconds, fluid = read_closure(closure), system.fluid
    if system.is_network:
        raise NoAnswerError(
            "surge screens one line, and does not apply to a network. Describe its main as a line, or make a full "
            "transient study."
        )
    modulus = fluid.bulk_modulus
    if np.isnan(modulus) and fluid.name == WATER and fluid.source != "given":
        modulus = water_bulk_modulus(first_known(fluid.temperature, ICE_POINT + 20))
    return solve_surge(solve_pressure(system), seconds, modulus)


def time_transfer(system: System, until: Any, volume: Any) -> StudyResult:
    """A pump that displaces keeps the file's flow, whatever the head."""
    from pumpcalc.solve.transfer import solve_transfer

    goal, sized = read_goal(system, until, volume), system.sized_pump
    is_positive_displacement = (
        sized is not None and not (pump := system.pumps[sized]).is_centrifugal and not pump.gives_head
    )
    question: Question = "head" if is_positive_displacement and system.flow is not None else "flow"
    as_it_runs = replace(system, margin=ONE, flow_margin=ONE)
    return solve_transfer(as_it_runs, goal, lambda moment: solve(moment, question, find=false_position))
