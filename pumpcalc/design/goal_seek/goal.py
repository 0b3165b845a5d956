"""`--target KEY=VALUE`: the figure that `solve` aims at."""

from typing import Any, NamedTuple

import numpy as np

from pumpcalc.answers.lookup import kind_of_figure, look_up, unit_of_figure, whole_keys
from pumpcalc.errors import Unreadable, input_error, quote
from pumpcalc.physics.arrays import NAN, Real, where
from pumpcalc.reading.requests.overrides import split_assignment
from pumpcalc.units import kinds
from pumpcalc.units.display import significant
from pumpcalc.units.foreign import is_quantity, split_quantity
from pumpcalc.units.numbers import split_number
from pumpcalc.units.quantities import VACUUM, Unit, unit_for

_SOURCE = "--target"
_EXAMPLE = "flow=10 L/s"
# In SI. The solver's own tolerances are absolute, so a miss near 0 is judged against these.
_LEAST_SIZES = {kinds.PRESSURE: 1e4, kinds.LENGTH: 1.0}
_LEAST_SIZE = 1e-6


class Goal(NamedTuple):
    """`key` is the figure's whole name, and `value` is in SI."""

    key: str
    value: float
    unit: Unit
    unit_text: str
    is_on_curve: bool = False  # whether it is an efficiency that the pump's curve gives

    def figure(self, result: Any) -> Real:
        """Off its curve a pump's efficiency is only estimated, which is no answer to where it has this one."""
        value = look_up(result, self.key)
        return where(result.efficiency_source == "curve", value, NAN) if self.is_on_curve else value

    @property
    def size(self) -> float:
        """What a miss is measured against."""
        return max(abs(self.value), _LEAST_SIZES.get(kind_of_figure(self.key) or kinds.NUMBER, _LEAST_SIZE))

    def shown(self, value: float) -> str:
        """In the target's own unit, and with the digits that tell it from the target."""
        number, wanted = self.unit.from_si(value), self.unit.from_si(self.value)
        digits = next((each for each in (4, 6) if significant(number, each) != significant(wanted, each)), 9)
        return f"{significant(number, digits)} {self.unit_text}".rstrip()


def read_goal(spec: Any, result: Any) -> Goal:
    """`spec` is "KEY=VALUE", or a pair of the two. `result` is any answer to the same question."""
    if not isinstance(spec, str) and not (isinstance(spec, tuple | list) and len(spec) == 2):
        raise input_error(_SOURCE, f'write it as in "{_EXAMPLE}", or as a pair of the key and its value')
    key, value = split_assignment(spec, _SOURCE, _EXAMPLE) if isinstance(spec, str) else spec
    try:
        number, unit_text = split_quantity(value) if is_quantity(value) else split_number(str(value))
        if np.ndim(number) or not np.isfinite(number):
            raise Unreadable("give one finite value")
        return _goal(result, str(key), float(number), unit_text)
    except Unreadable as error:
        raise input_error(_SOURCE, str(error), key=quote(str(key))[1:-1]) from None


def _goal(result: Any, typed: str, number: float, unit_text: str) -> Goal:
    if typed == "head":
        raise Unreadable("name required_head, which has the margin, or total_head, which has none")
    keys = whole_keys(result, typed)
    figure = np.ravel(look_up(result, keys[0]))[0]
    if isinstance(figure, str):
        raise Unreadable("that is a word; name a figure, as in flow or required_head")
    if typed.endswith("efficiency") and not unit_text and number > 1:  # as in a file
        unit_text = "%"
    faults = []
    for key in keys:  # npsh_available may be a head or a pressure, and the unit says which
        try:
            unit = _unit(key, unit_text, names_unit=key == typed, is_zero=number == 0)
            return Goal(
                key, unit.to_si(number), unit, unit_text, key == "efficiency" and result.efficiency_source == "curve"
            )
        except Unreadable as error:
            faults.append(error)
    raise faults[0]


def _unit(key: str, text: str, *, names_unit: bool, is_zero: bool) -> Unit:
    """A bare number is in the unit that the key ends in."""
    kind = kind_of_figure(key)
    if kind is kinds.PRESSURE and "gauge" in key and text and (unit := unit_for(text, kind)).basis == VACUUM:
        return unit._replace(scale=-unit.scale)
    if key == "flow_m3_s" and text and unit_for(text, kinds.FLOW).dimension == "mass_flow":
        raise Unreadable("that is a flow by mass; name it mass_flow")
    if text:
        return unit_of_figure(key, text)
    if kind and not names_unit and (not is_zero or kind is kinds.TEMPERATURE):
        raise Unreadable(f"the value needs a unit, as in {kind.example}")
    return Unit("none")
