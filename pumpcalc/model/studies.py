"""The working of a surge and of a transfer."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pumpcalc.findings import Findings
from pumpcalc.model.state import Solution
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Table


class Goal(NamedTuple):
    """A level of the tank at this station; or, with no station, a volume."""

    station: int | None
    value: float


class Surge(NamedTuple):
    """`joukowsky` is ρav in the `worst` of the `screened` segments. The steady pressures are gauge."""

    steady: Solution
    screened: Sequence[int]
    worst: int
    bulk_modulus: float
    joukowsky: float
    steady_highest: float
    steady_lowest: float


class Transfer(NamedTuple):
    """Its course, as series against `times`. `levels` goes by the tank's name."""

    start: Solution
    goal: Goal
    times: Table
    volumes: Table
    flows: Table
    levels: Mapping[str, Table]


class StudyResult(NamedTuple):
    """A solution whose working is a Surge or a Transfer."""

    system: System
    result: Any
    findings: Findings
    working: Surge | Transfer | None = None
