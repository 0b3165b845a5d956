"""`--for PATH[=FROM..TO]`: the input that `solve` finds, with its unit, its limits and the value to start from."""

import math
from contextlib import suppress
from typing import NamedTuple

from pumpcalc.errors import Unreadable, input_error, quote
from pumpcalc.model.system import System
from pumpcalc.reading.keys.declarations import QUANTITY, WHOLE, Key, spelled
from pumpcalc.reading.keys.entries import typed_text
from pumpcalc.reading.requests.overrides import EVERY, Path, parse_path, split_assignment, values_at, with_value
from pumpcalc.reading.requests.variations import Target, read_ends, read_target
from pumpcalc.reading.syntax.nodes import Document, MapNode, Measured, Scalar
from pumpcalc.units import kinds
from pumpcalc.units.display import Display, style_of
from pumpcalc.units.kinds import Kind
from pumpcalc.units.numbers import split_number
from pumpcalc.units.quantities import GAUGE, VACUUM, Unit, unit_for, unmarked

SOURCE = "--for"
_EXAMPLE = "segments.main.length=10 m..500 m"
# The model's name for each figure that a file may leave to a catalogue, a profile or a curve.
_IMPLIED = {
    "fluid": {"density": "density", "viscosity": "viscosity", "temperature": "temperature"},
    "segments": {"diameter": "diameter", "roughness": "roughness", "length": "length"},
    "pump": {
        "speed": "speed",
        "relative_speed": "speed_ratio",
        "impeller": "impeller",
        "relative_impeller": "trim_ratio",
    },
}


class Unknown(NamedTuple):
    """Its figures are in SI. `usual` is a size that such an input often has, for where the `start` is 0."""

    target: Target
    unit_text: str
    unit: Unit
    start: float
    usual: float
    low: float
    high: float
    has_range: bool

    def text(self, value: float, digits: int = 7) -> str:
        """As `--set` takes it."""
        return f"{self.unit.from_si(value) + 0.0:.{digits}g} {self.unit_text}".rstrip()

    def value_of(self, text: str) -> float:
        return float(self.unit.to_si(split_number(text)[0]))


def read_unknown(system: System, spec: str, show: Display) -> Unknown:
    """`show` gives its unit, if neither the file nor the range does."""
    path, ends = split_assignment(spec, SOURCE, _EXAMPLE) if "=" in spec else (spec.strip(), None)
    try:
        return _unknown(system, _target(system.origin.document, path), ends, show)
    except Unreadable as error:
        raise input_error(SOURCE, str(error), key=quote(path)[1:-1]) from None


def first_guess(document: Document, spec: str, show: Display | None = None) -> str:
    """A setting that fills the key in, if the file lacks it; or else nothing.

    A file's lengths choose its units. So until `show` has those, a length is a bare 0, which has no say.
    """
    with suppress(Unreadable):
        target = _target(document, spec.partition("=")[0].strip())
        if not any(values_at(document.root, target.path)):
            if show is None and target.key.kind is kinds.LENGTH and target.key.low <= 0:
                return f"{target.typed}=0"
            kind, unit = _kind(target.key), _usual_unit(target.key, show or Display("si"))
            return f"{target.typed}={unit_for(unit, kind).from_si(_usual_value(target.key)):.3g} {unit}"
    return ""


def _target(document: Document, path: str) -> Target:
    if spelled(next(iter(parse_path(path)), "")) == "cases":
        raise Unreadable("name the key itself, and take the case with --case")
    target = read_target(path)
    if target.key.name == "pipe":
        raise Unreadable("a pipe comes only in its sizes; solve for the segment's diameter, or run pumpcalc size")
    if target.key.form == WHOLE:
        raise Unreadable("a whole number has no values between its steps; compare them with pumpcalc sweep")
    if target.key.form != QUANTITY:
        raise Unreadable("that is not one quantity; name a key that is, as in segments.1.length")
    with_value(document, target.path, Scalar(SOURCE, None, "0"))  # refuses a name that the file lacks
    return target


def _unknown(system: System, target: Target, ends: str | None, show: Display) -> Unknown:
    key, kind = target.key, _kind(target.key)
    start, unit_text = _typed(system.origin.document, target) or (_untyped(system, target), None)
    low, high = key.low, key.high
    if ends is not None:
        first, last, range_unit = _range(target, ends)
        low, high = max(low, first), min(high, last)
        if low >= high:
            raise Unreadable("the range holds no values that this key takes; check its ends and their units")
        if unit_text is not None and not _are_alike(unit_for(unit_text, kind), unit_for(range_unit, kind)):
            start, unit_text = (low + high) / 2, None
        unit_text = range_unit if unit_text is None else unit_text
    unit_text = _usual_unit(key, show) if unit_text is None else unit_text
    usual = abs(_usual_value(key))
    return Unknown(target, unit_text, unit_for(unit_text, kind), start, usual, low, high, ends is not None)


def _range(target: Target, text: str) -> tuple[float, float, str]:
    first, dots, last = text.partition("..")
    if not dots or ":" in last:
        raise Unreadable(f"write the path alone, or with a range that has no count, as in {_EXAMPLE}")
    *numbers, unit_text = read_ends(target, first, last)
    if target.key.name.endswith("efficiency") and not unit_text:
        numbers, unit_text = [each if max(numbers) > 1 else 100 * each for each in numbers], "%"
    if not _is_linear(unit := unit_for(unit_text, kind := _kind(target.key)), kind) or unit.basis == VACUUM:
        raise Unreadable(f"give the range in a unit such as {kind.example.split()[-1]}")
    low, high = sorted(map(unit.to_si, numbers))
    return low, high, unit_text


def _typed(document: Document, target: Target) -> tuple[float, str] | None:
    """The first value that the file has at the path, in SI, with its unit."""
    kind, section = _kind(target.key), target.key.section
    for node in values_at(document.root, target.path):
        if isinstance(node, MapNode) and section:
            node = next(values_at(node, (section.shorthand,), section), node)
        with suppress(Unreadable):  # a word, such as saturated
            number, text = (node.number, node.unit) if isinstance(node, Measured) else split_number(typed_text(node))
            if target.key.name.endswith("efficiency") and not text:  # 0.75 and 75 both mean 75 %
                number, text = number if number > 1 else 100 * number, "%"
            if (unit := unit_for(text, kind)).basis == VACUUM:  # the answer may lie on either side of 0
                return -float(unit.to_si(number)), f"{unmarked(text)} (g)"
            if _is_linear(unit, kind):
                return float(unit.to_si(number)), text
    return None


def _untyped(system: System, target: Target) -> float:
    """What the file leaves it to be, in SI; or else a usual value."""
    key, kind = target.key, _kind(target.key)
    if (implied := _implied(system, target.path)) is not None and math.isfinite(implied):
        return float(implied)
    if key.default:
        return _in_si(key.default, kind)
    is_none_if_absent = key.name in ("level", "pressure", "k", "demand", "margin") or target.path[0] == "margin"
    return 0.0 if is_none_if_absent and key.low <= 0 else _usual_value(key)


def _implied(system: System, path: Path) -> float | None:
    section = "pump" if path[0] == "pumps" else path[0]
    name = _IMPLIED.get(section, {}).get(path[-1])
    if name is None or len(path) != (3 if path[0] in ("segments", "pumps") else 2):
        return None
    if section == "fluid":
        return float(getattr(system.fluid, name))
    members = sorted(system.segments, key=lambda each: each.number) if section == "segments" else system.pumps
    step = path[1] if path[2:] else EVERY
    named = [each for each in members if each.name == step]
    numbered = [each for number, each in enumerate(members, 1) if step in (EVERY, str(number))]
    return next((value for each in named or numbered if (value := getattr(each, name)) is not None), None)


def _usual_value(key: Key) -> float:
    """In SI. A plain number's example may not suit this key."""
    example = _in_si(_kind(key).example, _kind(key))
    return example if key.low <= example <= key.high else math.sqrt(max(key.low, 1e-3 * key.high) * key.high)


def _usual_unit(key: Key, show: Display) -> str:
    kind = _kind(key)
    if not kind.dimensions:
        return split_number(kind.example)[1]
    return show.unit("gauge" if kind is kinds.PRESSURE else style_of(kind.dimensions[0], kind))


def _is_linear(unit: Unit, kind: Kind) -> bool:
    """A bare 0 has no unit to go on in, and a scale such as Saybolt's cannot be turned back."""
    return not unit.curve and (unit.dimension != "none" or "" in kind.labels)


def _are_alike(one: Unit, other: Unit) -> bool:
    return (one.dimension, one.basis or GAUGE) == (other.dimension, other.basis or GAUGE)


def _kind(key: Key) -> Kind:
    return key.kind or kinds.NUMBER


def _in_si(text: str, kind: Kind) -> float:
    number, unit = split_number(text)
    return float(unit_for(unit, kind).to_si(number))
