"""A result's figures by their JSON names: dotted keys, their units, and the columns of a CSV row."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from pumpcalc.catalog.names import suggestion
from pumpcalc.errors import Unreadable, input_error, quote
from pumpcalc.model.listing import Listing, first_places
from pumpcalc.model.results import SegmentResult
from pumpcalc.units import kinds
from pumpcalc.units.kinds import Kind
from pumpcalc.units.numbers import split_number
from pumpcalc.units.quantities import ABSOLUTE, GAUGE, VACUUM, Unit, unit_for

_DYNAMIC_VISCOSITY = "dynamic_viscosity"
_KINDS_BY_ENDING = {
    "stress_pa": kinds.STRESS,
    "_pa_sn": kinds.CONSISTENCY,
    "_per_s": kinds.SHEAR_RATE,
    "_m3_s": kinds.VOLUME_FLOW,
    "_kg_s": kinds.MASS_FLOW,
    "_m_s": kinds.VELOCITY,
    "_pa_s": kinds.VISCOSITY,
    "_kg_m3": kinds.DENSITY,
    "_j_kg": kinds.SPECIFIC_WORK,
    "_m3": kinds.VOLUME,
    "_s": kinds.TIME,
    "_m": kinds.LENGTH,
    "_pa": kinds.PRESSURE,
    "_w": kinds.POWER,
    "_kwh": kinds.ENERGY,
    "_rpm": kinds.SPEED,
    "temperature_k": kinds.TEMPERATURE,
    "efficiency": kinds.RATIO,
    "_ratio": kinds.RATIO,
}
_SINGLE_VALUES = ("float", "int", "bool", "str")  # as the results annotate them
_HOUSEKEEPING = ("schema_version", "file", "case", "status", "name")


def json_fields(record: Any) -> dict[str, Any]:
    """A record's values, or a listing's columns, by their JSON names."""
    values = record.columns if isinstance(record, Listing) else vars(record)
    return {name.rstrip("_"): value for name, value in values.items()}


def column_names(record_type: Any, *, optional: bool = True) -> tuple[str, ...]:
    """The figures that make a column each. The optional ones are those that few systems have."""
    return tuple(
        entry.name
        for entry in fields(record_type)
        if str(entry.type).removesuffix(" | None") in _SINGLE_VALUES
        and entry.name not in _HOUSEKEEPING
        and (optional or entry.default is not None)
    )


def point_columns(result: Any, skipped: Collection[int] = ()) -> list[str]:
    """The keys of each point's pressures: by name, or by number where a name is not enough.

    `skipped` has the places, from 0, of those to leave out.
    """
    counts = Counter(point.name for point in result.points)
    keys: list[str] = []
    for number, point in enumerate(result.points, 1):
        if number - 1 not in skipped:
            is_named = counts[point.name] == 1 and not point.name.isdecimal()
            # Station 3 may be number 4, so its name stands beside it.
            named = ["name"] if point.name.isdecimal() and point.name != str(number) else []
            figures = *named, "pressure_gauge_pa", "pressure_abs_pa"
            keys += (f"points.{point.name if is_named else number}.{figure}" for figure in figures)
    return keys


def look_up(record: Any, key: str) -> Any:
    """The figure at a dotted key. A list's entry goes by its number from 1, or by its name."""
    value, rest = record, key or "."
    while rest:
        step, _, after = rest.partition(".")
        if isinstance(value, tuple | Listing):
            value, rest = _member(value, rest)
            continue
        if not is_dataclass(value):
            raise Unreadable(f"there is no {quote(step)} inside one value; leave it out")
        if step not in vars(value) and f"{step}_" not in vars(value):
            mend = suggestion(step, json_fields(value), "see the names in --format json")
            raise Unreadable(f"there is no {quote(step)}; {mend}")
        value, rest = getattr(value, step), after
    if isinstance(value, tuple | Listing) or is_dataclass(value):
        raise Unreadable("that holds several figures; name one, as in segments.1.velocity_m_s")
    return value


def _member(members: Sequence[Any], key: str) -> tuple[Any, str]:
    """A number is a place in the list. A name that is a number must be quoted."""
    step, _, after = key.partition(".")
    places = members.places if isinstance(members, Listing) else first_places(map(_name_of, members))
    name, rest = _longest_name(key, places)
    is_longer_name = name is not None and len(rest) < len(after)  # such as 2.suction, or 1.1
    if not is_longer_name and step.isdecimal() and 1 <= int(step[:12]) <= len(members):
        member = members[int(step[:12]) - 1]
        if isinstance(member, SegmentResult) and step in places and member.name != step:
            mend = f'write segments."{step}" for the first, or name the segments'
            raise Unreadable(f"the segment named {step} is not number {step} in flow order; {mend}")
        return member, after
    if name is not None:
        return members[places[name]], rest
    raise Unreadable(f"there is no entry {quote(step)}; the list has {len(members)}, numbered from 1")


def _name_of(member: Any) -> str:
    return getattr(member, "case", None) or getattr(member, "name", "")


def _longest_name(key: str, names: Collection[str]) -> tuple[str | None, str]:
    """The name that a key starts with, in quotes or not, and the rest of the key. A name may hold dots itself."""
    for end in (index for index in reversed(range(len(key))) if key[index] == "."):
        typed = key[:end]
        unquoted = typed[1:-1] if len(typed) > 1 and typed[0] == typed[-1] == '"' else typed
        for name in (typed, unquoted):
            if name in names:
                return name, key[end + 1 :]
    return None, key


@dataclass(frozen=True)
class Getter:
    """One `--get KEY[:UNIT]`."""

    key: str
    unit: Unit | None = None

    def __call__(self, record: Any) -> Any:
        value = look_up(record, self.key)
        return value if self.unit is None or value is None else self.unit.from_si(value)


@dataclass(frozen=True)
class _SolvedGetter(Getter):
    """`solved.value:UNIT`. What it measures is known only from the input that was solved for."""

    unit_text: str = ""

    def __call__(self, record: Any) -> Any:
        from pumpcalc.reading.requests.variations import read_target

        value, kind = look_up(record, self.key), read_target(record.solved.path).key.kind or kinds.NUMBER
        own, unit = unit_for(split_number(record.solved.text)[1], kind), unit_for(self.unit_text, kind)
        is_alike = unit.dimension == own.dimension or {unit.dimension, own.dimension} == {"number", "none"}
        if not is_alike or unit.curve or unit.basis not in ("", own.basis or GAUGE):
            raise Unreadable(f"the value is {quote(record.solved.text)}; give a unit of that kind")
        return unit.from_si(value)


def read_getter(text: str) -> Getter:
    key, colon, unit_text = (part.strip() for part in text.rpartition(":"))
    if not colon or '".' in unit_text:  # a name in quotes may hold a colon
        return Getter(text.strip())
    if key == "solved.value":
        return _SolvedGetter(key, unit_text=unit_text)
    try:
        return Getter(key, unit_of_figure(key, unit_text))
    except Unreadable as error:
        raise input_error("--get", f"found {quote(text)}: {error}") from None


def checked_figure(getter: Getter, result: Any) -> Any:
    try:
        return getter(result)
    except Unreadable as error:
        raise input_error("--get", str(error), key=getter.key) from None


def whole_keys(record: Any, key: str) -> list[str]:
    """The key itself if the record has it; or else those that it stands for, if their unit's ending is left off."""
    try:
        look_up(record, key)
    except Unreadable:
        endings = ("_k", *(ending for ending in _KINDS_BY_ENDING if ending.startswith("_")))
        if found := [key + ending for ending in endings if _has(record, key + ending)]:
            return found
        raise
    return [key]


def _has(record: Any, key: str) -> bool:
    try:
        look_up(record, key)
    except Unreadable:
        return False
    return True


def kind_of_figure(key: str) -> Kind | None:
    """None for a plain number, or for words."""
    return next((kind for ending, kind in _KINDS_BY_ENDING.items() if key.endswith(ending)), None)


def unit_of_figure(key: str, text: str) -> Unit:
    name, kind = key.rpartition(".")[2], kind_of_figure(key)
    if kind is None:
        raise Unreadable(f"{quote(name)} is not a figure with a unit; check it, or leave the unit out")
    unit = unit_for(text, kind)
    if unit.dimension == "none" or unit.curve or (kind is kinds.VISCOSITY and unit.dimension != _DYNAMIC_VISCOSITY):
        raise Unreadable(f"give a unit for {name}, as in {kind.example.split()[-1]}")
    basis = GAUGE if "gauge" in name else ABSOLUTE if "_abs_" in name or "vapor" in name else ""
    # `atm` counts as absolute in a file, but here it is only a size.
    if unit.basis in (GAUGE, ABSOLUTE, VACUUM) and unit.basis != basis and text.lower() != "atm":
        raise Unreadable(f"{name} is not {unit.basis}; leave the mark off the unit, or ask for the other key")
    return unit
