"""The two ways to find flows and heads: `line`, by one energy balance, and `network`, by Newton's method."""

from typing import Protocol

from pumpcalc.findings import Findings
from pumpcalc.model.state import SolvedState, SystemCurve
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Real, Table
from pumpcalc.physics.roots import RootFinder
from pumpcalc.terms import Question


class Kernel(Protocol):
    """What each of the two packages offers."""

    def solve(self, system: System, question: Question, findings: Findings, find: RootFinder) -> SolvedState:
        """Finds the flows and heads. A case that has no answer is told in the findings."""

    def own_question(self, system: System) -> Question:
        """What a file asks by itself, as for a plot or a sheet."""

    def needed_head(self, system: System) -> Real:
        """Just the total head (m) that `head` would find. It is infinite where there is no answer."""

    def system_curve(self, state: SolvedState, pump: int, flows: Table) -> SystemCurve:
        """The heads (m) that one pump would need at these flows (m³/s), for a single case."""
