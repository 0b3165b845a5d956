"""A fitting, and the rules by which its loss is found."""

import re
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from pumpcalc.physics.arrays import Real

Regulated: TypeAlias = Literal["inlet", "outlet"]  # the side whose pressure a valve holds
GIVEN = "given"  # the source of a loss that the file states
FULL_BORE = "a plain piece of pipe"  # and that of no loss at all
_CHECK_VALVE = re.compile(r"(?i)\b(?:(?:check|foot|reflux|one.way|non.?return) ?valves?|nrvs?)\b")


class GivenK(NamedTuple):
    k: Real


class CraneK(NamedTuple):
    """K = n f_T. `by_bore` holds (bore, n) for the types whose n falls above some bores."""

    n: float
    by_bore: tuple[tuple[float, float], ...] = ()


class DarbyK(NamedTuple):
    k1: float
    ki: float
    kd: float


class ExitK(NamedTuple):
    """K = α: all the kinetic energy is lost."""


class BoreChange(NamedTuple):
    """A reducer to or from the `other` bore, or else the neighbouring segment's.

    `narrows` is what its name says; None says neither.
    """

    narrows: bool | None
    angle: Real = 180.0
    other: Real | None = None


class FlowCoefficient(NamedTuple):
    kv: Real


class Orifice(NamedTuple):
    bore: Real


class EquivalentLength(NamedTuple):
    length: Real


class LengthInBores(NamedTuple):
    bores: Real


class Drop(NamedTuple):
    """A head, which is fixed if there is no `rated_flow`. It opposes the flow, unless it `keeps_direction`."""

    head: Real
    rated_flow: Real | None = None
    keeps_direction: bool = False


Rule: TypeAlias = (
    GivenK | CraneK | DarbyK | ExitK | BoreChange | FlowCoefficient | EquivalentLength | LengthInBores | Drop | Orifice
)


@dataclass(frozen=True, slots=True, eq=False)
class Fitting:
    """`type` is the catalogue's name, or "". `recovery` is F_L, of a control valve or where it is given."""

    name: str
    rule: Rule
    source: str = GIVEN
    type: str = ""
    count: int = 1
    at: Real | None = None
    is_named: bool = False
    is_entrance: bool = False
    is_control_valve: bool = False
    recovery: Real | None = None
    is_one_way: bool = False
    is_damper: bool = False
    regulates: Regulated | None = None
    set_pressure: Real | None = None  # absolute

    @property
    def takes_surplus(self) -> bool:
        """Whether it is a control valve that has no set pressure of its own to keep."""
        return self.is_control_valve and not self.regulates

    @property
    def is_called_one_way(self) -> bool:
        """By its type, or by its label alone. Only a type stops a flow."""
        return self.is_one_way or (not self.type and bool(_CHECK_VALVE.search(self.name)))

    @property
    def sustains(self) -> bool:
        return self.regulates == "inlet"

    @property
    def limits_flow(self) -> bool:
        """Whether enough is known of it to say at what flow it chokes."""
        return self.recovery is not None and isinstance(self.rule, FlowCoefficient)

    @property
    def is_equipment(self) -> bool:
        return self.is_control_valve or isinstance(self.rule, Drop)

    @property
    def is_exit(self) -> bool:
        return isinstance(self.rule, ExitK)

    @property
    def is_placed(self) -> bool:
        """Whether its loss is taken at one place, and not spread along the segment."""
        return self.at is not None or self.is_entrance or self.is_exit or self.is_equipment or self.limits_flow
