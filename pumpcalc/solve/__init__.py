"""From a system and a question to its solution. This is the one place that chooses a kernel."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.pipework import Place
from pumpcalc.model.state import Solution, SolvedState
from pumpcalc.model.system import System
from pumpcalc.physics.roots import RootFinder, brent
from pumpcalc.solve.checks import check_all
from pumpcalc.solve.kernels import Kernel
from pumpcalc.solve.results.build import build_result
from pumpcalc.solve.starts import with_starts
from pumpcalc.solve.transition import head_if_turbulent
from pumpcalc.terms import Question


def kernel_for(system: System) -> Kernel:
    """The line's is many times as fast in a sweep, and needs no sparse matrices."""
    if system.is_network:
        from pumpcalc.solve.kernels import network

        return network
    from pumpcalc.solve.kernels import line

    return line


@np.errstate(all="ignore")
def solve(system: System, question: Question, at: Sequence[Place] = (), find: RootFinder = brent) -> Solution:
    """Answers `head`, `flow` or `pressure`, in SI. `at` names the points to list, and `find` finds a line's flow.

    A case that has no answer is not raised, but is told in the solution's findings.
    """
    kernel, findings = kernel_for(system), Findings(system.origin.findings)
    state = kernel.solve(system, question, findings, find)
    state = replace(state, head_if_turbulent=head_if_turbulent(state, kernel))
    state = replace(state, pumps=with_starts(state, kernel, find, findings))
    if system.rated_segments or system.limited_stations:
        state = _with_highest_pressures(state)
    if system.fluid.flow_curve:
        from pumpcalc.solve.restart.heads import with_restarts

        state = replace(state, pumps=with_restarts(state, kernel, find, findings))
    check_all(state, findings)
    return build_result(state, kernel, at, findings)


def _with_highest_pressures(state: SolvedState) -> SolvedState:
    from pumpcalc.solve.grade.pipe_pressures import pipe_pressures
    from pumpcalc.solve.grade.shut_in import ShutIn
    from pumpcalc.solve.grade.station_pressures import station_pressures

    shut_in = ShutIn(state)
    return replace(
        state, pipe_pressures=pipe_pressures(state, shut_in), station_pressures=station_pressures(state, shut_in)
    )
