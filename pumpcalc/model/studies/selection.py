"""The working of a choice from a maker's range."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from pumpcalc.model.charts import Curves
from pumpcalc.model.duty import Duty
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Table

Adjustment: TypeAlias = Literal["trim", "speed"]


class CandidateCurve(NamedTuple):
    """A pump as it would run in the rated case, with any like pumps together."""

    name: str
    flow: Table
    head: Table
    efficiency: Table


class CasePoint(NamedTuple):
    """The head has its margin."""

    name: str | None
    flow: float
    head: float
    pump_count: int


class SelectionChart(NamedTuple):
    system: Curves
    candidates: Sequence[CandidateCurve]
    points: Sequence[CasePoint]


class Selection(NamedTuple):
    """`system` and `duty` are those of the rated case. `reasons` are the candidates', in the units that people see."""

    system: System
    duty: Duty
    pump_count: int
    by: Adjustment
    curve_count: int
    reasons: Sequence[str]
    pump_lines: str  # as YAML
    chart: Callable[[], SelectionChart]  # only a plot needs it
