"""What a sweep varies: `--vary`, and the values that any axis of a grid holds."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from pumpcalc.errors import Unreadable, input_error, quote
from pumpcalc.reading import limits
from pumpcalc.reading.keys.declarations import QUANTITY, Key
from pumpcalc.reading.requests.overrides import Path, declared_key, parse_path, split_assignment, value_node
from pumpcalc.reading.syntax.nodes import Measured, Node, Scalar
from pumpcalc.units import kinds
from pumpcalc.units.foreign import is_quantity, split_quantity
from pumpcalc.units.fractions import is_doubtful_fraction
from pumpcalc.units.numbers import split_number
from pumpcalc.units.quantities import unit_for

_SOURCE = "--vary"
_EXAMPLE = "flow=10 m3/h..100 m3/h:50"
_RANGE = re.compile(r"(.+?)\.\.(?![/\\])(.+?)(?::([^:]*))?")
_MOST_GROUPS = 100_000


class Form(NamedTuple):
    """Cases of one form are solved together. With no `text`, they are numbers in one unit."""

    text: str | None
    unit: str = ""
    decimal_mark: str = ""

    def node(self, numbers: Any, source: str) -> Node:
        if self.text is None:
            return Measured(source, None, numbers, self.unit)
        if self.unit or self.decimal_mark:
            return Scalar(source, None, self.text, self.unit, self.decimal_mark)
        return value_node(self.text, source)


KEEP = Form("", "keep")  # an empty cell of a cases file


class Target(NamedTuple):
    typed: str
    path: Path
    key: Key

    @property
    def as_array(self) -> bool:
        return self.key.form == QUANTITY and not self.key.grouped


def read_target(text: str) -> Target:
    key, path = declared_key(parse_path(text))
    return Target(text, path, key)


class Taken(NamedTuple):
    """Some cases' values. `form_ids` is None where there is one form."""

    form_ids: Any
    numbers: Any
    shown: Any


@dataclass
class Listed:
    """Values given one by one. `shown` is what the output repeats: numbers in `unit`, or text."""

    target: Target
    unit: str
    forms: list[Form]
    form_ids: Any
    numbers: Any
    shown: Any

    def take(self, indices: Any) -> Taken:
        form_ids = self.form_ids[indices] if len(self.forms) > 1 else None
        return Taken(form_ids, self.numbers[indices], self.shown[indices])

    def sample(self, most: int) -> Any:
        """The indices of some values that differ, the least and the greatest number among them."""
        _, distinct = np.unique(self.numbers, return_index=True)
        spread = distinct[np.linspace(0, len(distinct) - 1, most).astype(int)]
        of_each_form = np.unique(self.form_ids, return_index=True)[1][:most] if len(self.forms) > 1 else spread
        return np.union1d(spread, of_each_form)


@dataclass
class Span:
    """Evenly spaced numbers, made as they are needed."""

    target: Target
    unit: str
    forms: list[Form]
    start: float
    stop: float
    count: int

    def take(self, indices: Any) -> Taken:
        numbers = self.start + indices * ((self.stop - self.start) / max(self.count - 1, 1))
        numbers[indices == self.count - 1] = self.stop
        return Taken(None, numbers, numbers)

    def sample(self, most: int) -> Any:
        return np.unique(np.linspace(0, (self.count - 1) * (self.start != self.stop), most).astype(int))


@dataclass
class Axis:
    """One dimension of the grid. The last three fields are those of a cases file."""

    source: str
    size: int
    columns: list[Listed | Span]
    labels: Any = None
    lines: Any = None
    faults: dict[int, str] = field(default_factory=dict)


def listed(target: Target, cells: Iterable[str | None], unit: str = "", decimal_mark: str = "") -> Listed:
    """None keeps the file's value. A cell that is no number is passed on as text, for reading to judge."""
    distinct: dict[str | None, int] = {}
    which = np.array([distinct.setdefault(cell, len(distinct)) for cell in cells])
    forms, numbers, shown = zip(*(_read_cell(target, cell, unit, decimal_mark) for cell in distinct), strict=True)
    ids: dict[Form, int] = {}
    form_ids = np.array([ids.setdefault(form, len(ids)) for form in forms])
    return Listed(target, unit, list(ids), form_ids[which], np.array(numbers)[which], np.array(shown, object)[which])


def _read_cell(target: Target, cell: str | None, unit: str, decimal_mark: str) -> tuple[Form, float, Any]:
    """Its form, its number, and what the output repeats of it."""
    if cell is None or target.key.form != QUANTITY:
        return KEEP if cell is None else Form(cell), np.nan, cell or None
    try:
        is_doubtful = is_doubtful_fraction(cell, target.key.kind or kinds.NUMBER, unit)
        number, own_unit = split_number(cell, decimal_mark)
    except Unreadable:
        return Form(cell, unit, decimal_mark), np.nan, cell or None
    # A doubtful one stays text, so that reading warns of it.
    form = Form(None, own_unit or unit) if target.as_array and not is_doubtful else Form(cell, unit, decimal_mark)
    return form, number, cell if own_unit else number


def read_vary(spec: str) -> Axis:
    return python_axis(*split_assignment(spec, _SOURCE, _EXAMPLE))


def python_axis(path: str, values: Any) -> Axis:
    """`values` is a range or a list as `--vary` takes them, a sequence, or a pint array."""
    try:
        target = read_target(path)
        column = _from_text(target, values) if isinstance(values, str) else _from_objects(target, values)
    except Unreadable as error:
        raise input_error(_SOURCE, str(error), key=quote(path)[1:-1]) from None
    return Axis(_SOURCE, column.count if isinstance(column, Span) else len(column.numbers), [column])


def axis_of_numbers(source: str, target: Target, numbers: Any, unit: str) -> Axis:
    return Axis(source, len(numbers), [_from_numbers(target, numbers, unit)])


def _from_text(target: Target, text: str) -> Listed | Span:
    if not text:
        raise Unreadable("has no values; write FROM..TO:COUNT or A|B|C")
    if "|" not in text and (match := _RANGE.fullmatch(text)):
        return _span(target, *match.groups())
    return _in_one_unit(target, [value.strip() for value in text.split("|")])


def _in_one_unit(target: Target, cells: Sequence[str]) -> Listed:
    """Shows the values as plain numbers under their unit, if they share one."""
    column = listed(target, cells)
    if len(column.forms) == 1 and column.forms[0].text is None:
        column.unit, column.shown = column.forms[0].unit, column.numbers
    return column


def _from_objects(target: Target, values: Any) -> Listed:
    if is_quantity(values):
        numbers, unit = split_quantity(values)
        return _from_numbers(target, np.ravel(numbers), unit)
    if isinstance(values, np.ndarray) and values.dtype.kind in "fiu":
        return _from_numbers(target, np.ravel(values).astype(float), "")
    cells = [
        "{:.17g} {}".format(*split_quantity(value)) if is_quantity(value) else str(value)
        for value in (values if isinstance(values, Iterable) else [values])
    ]
    if not cells:
        raise Unreadable("has no values")
    return _in_one_unit(target, cells)


def _from_numbers(target: Target, numbers: Any, unit: str) -> Listed:
    if not numbers.size or not np.isfinite(numbers).all():
        raise Unreadable("needs one value or more, each a finite number")
    if target.as_array:
        return Listed(target, unit, [Form(None, unit)], None, numbers, numbers)
    column = listed(target, (f"{number:.12g} {unit}".strip() for number in numbers))
    column.unit, column.shown = unit, numbers
    return column


def _span(target: Target, first: str, last: str, count_text: str | None) -> Listed | Span:
    count_text = re.sub("[ _]", "", count_text or "")
    if not re.fullmatch("[0-9]{1,18}(e[0-9]{1,2})?", count_text) or int(float(count_text)) < 1:
        raise Unreadable(f"a range ends in its count of cases, as in {_EXAMPLE}")
    count, (start, stop, unit) = int(float(count_text)), read_ends(target, first, last)
    if count == 1 and start != stop:
        raise Unreadable("a range needs a count of 2 or more")
    most = limits.CASES if target.as_array else _MOST_GROUPS
    if count > most:
        raise Unreadable(f"{count} cases are over the limit of {most} for this key; use fewer")
    if target.as_array:
        return Span(target, unit, [Form(None, unit)], start, stop, count)
    return _from_numbers(target, np.linspace(start, stop, count), unit)


def read_ends(target: Target, first: str, last: str) -> tuple[float, float, str]:
    """The two ends of a range, as numbers in one unit."""
    (start, unit), (stop, last_unit) = split_number(first.strip()), split_number(last.strip())
    unit = unit or last_unit
    if any(is_doubtful_fraction(end, target.key.kind or kinds.NUMBER, unit) for end in (first, last)):
        raise Unreadable("an end of the range may be a fraction or two values; write it as a decimal")
    if target.key.kind:
        one, other = unit_for(unit, target.key.kind), unit_for(last_unit or unit, target.key.kind)
        if one != other:
            if (one.dimension, one.basis) != (other.dimension, other.basis) or one.curve or other.curve:
                raise Unreadable("the two ends of a range must be in like units")
            stop = one.from_si(other.to_si(stop))
    if target.key.name.endswith("efficiency") and not unit and min(start, stop) <= 1 < max(start, stop):
        raise Unreadable("the range goes from a fraction to a percentage; write both alike, as in 50 %..80 %")
    return start, stop, unit
