"""What each column of a survey holds, and which are the distance and the pipe's level."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from pumpcalc.errors import Unreadable, input_error, quote
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.tables.headings import split_heading, split_joined
from pumpcalc.reading.tables.table import Row, Table, starts_as_number
from pumpcalc.units import kinds
from pumpcalc.units.quantities import unit_for

Role: TypeAlias = Literal[
    "chainage", "distance", "length", "x", "centreline", "invert", "crown", "level", "ground", "map", "unknown"
]
# Each from the most wanted to the least.
DISTANCES: tuple[Role, ...] = ("chainage", "distance", "length", "x")
LEVELS: tuple[Role, ...] = ("centreline", "invert", "crown", "level", "ground")
PIPE_LEVELS = LEVELS[:3]

_QUALIFIER = "(?:existing|natural|original|finished|proposed|design|reduced|of)"
_LEVEL = "(?:level|elevation|elev|lvl|el|z|rl|height|altitude)"
_PIPE = "(?:pipeline|pipe|main)"
_ANY = f"(?:{_QUALIFIER}|{_LEVEL}|{_PIPE})*"
_CENTRE = "(?:cent(?:re|er)(?:line)?|axis|springline)"
_SUMMED = "(?:cumulative|cum|accumulated|total|running|progressive)"
_PATTERNS: dict[Role, str] = {
    "chainage": f"{_PIPE}?(?:chainage|ch|chain|kp|km|{_SUMMED}(?:distance|dist|length|chainage))"
    "|cumulative|cum|accumulated|progressive|runningtotal",
    "distance": "(?:horizontal)?(?:distance|dist)|station|stationing|sta|stn",
    "length": "length",
    "x": "x",
    "map": "[yen]|easting|northing|east|north|offset|lat|latitude|lon|long|longitude|[xy]coord(?:inate)?",
    "ground": f"{_CENTRE}?{_ANY}(?:ground(?:surface)?|surface|terrain|road|rim|cover{_LEVEL}|[efno]?gl){_ANY}"
    f"|existing{_LEVEL}|{_LEVEL}existing",
    "invert": f"{_ANY}(?:invert|inv|il|flowline|bop|bottom(?:of)?{_PIPE}|{_PIPE}bottom){_ANY}",
    "crown": f"{_ANY}(?:crown|obvert|soffit|top(?:of)?{_PIPE}|{_PIPE}top){_ANY}",
    "centreline": f"{_ANY}(?:{_CENTRE}|{_PIPE}(?:cl|{_LEVEL})|(?:cl|{_LEVEL})(?:of)?{_PIPE}){_ANY}",
    "level": f"{_QUALIFIER}*{_LEVEL}{_QUALIFIER}*",
}
EXAMPLE = "chainage [m],level [m]"


class Column(NamedTuple):
    place: int
    heading: str
    role: Role
    unit: str
    has_unit: bool  # in the header or in its cells

    @property
    def may_be_the_roads(self) -> bool:
        return self.role == "centreline" and not re.search(_PIPE, self.heading.lower())

    @property
    def is_surely_the_pipes(self) -> bool:
        return self.role in PIPE_LEVELS and not self.may_be_the_roads


def role_of(name: str) -> Role:
    """
    >>> [role_of(name) for name in ("Ground elevation", "I.L.", "Pipe centreline", "Pipe depth")]
    ['ground', 'invert', 'centreline', 'unknown']
    """
    letters = re.sub("[./]", "", spelled(name[:60]))
    return next((role for role, pattern in _PATTERNS.items() if re.fullmatch(pattern, letters)), "unknown")


def _name_and_unit(heading: str) -> tuple[str, str]:
    """In `Pipe diameter`, what follows a known name is no unit."""
    name, unit = split_joined(heading, lambda name: role_of(name) != "unknown")
    if name.lower() == "km" or spelled(unit) == "km+m":
        return name, "km"
    return (name, unit) if is_length(unit) else split_heading(heading)


def is_length(unit: str) -> bool:
    try:
        return unit_for(unit, kinds.LENGTH).dimension == "length"
    except Unreadable:
        return False


def is_heading(cell: str) -> bool:
    return role_of(_name_and_unit(cell)[0]) in (*DISTANCES, *LEVELS)


def columns_of_numbers(table: Table, rows: Sequence[Row]) -> list[Column]:
    columns = []
    for place, heading in enumerate(table.header.cells):
        name, unit = _name_and_unit(heading)
        unit = unit or table.unit_below(place)
        first = next((row.cells[place] for row in rows if _has_number(row.cells[place])), None)
        if heading and (first or not rows):
            has_own_unit = any(row.cells[place][-1:].isalpha() and _has_number(row.cells[place]) for row in rows[:9])
            columns.append(Column(place, heading, role_of(name), unit, bool(unit) or has_own_unit))
    return columns


def _has_number(cell: str) -> bool:
    return starts_as_number(cell) or bool(re.match(r"(?i)(?:el|elev|rl|il|inv|gl|cl|ch|sta|stn|k)\.? ?[-+0-9]", cell))


def best_column(table: Table, columns: Sequence[Column], roles: Sequence[Role]) -> Column:
    def rank(column: Column) -> tuple[bool, bool, float, bool, bool]:
        is_only_a_label = roles == DISTANCES and not column.has_unit  # as a station's number is
        is_qualified = bool(re.search(_QUALIFIER, column.heading.lower()))
        place = roles.index("crown") + 0.5 if column.may_be_the_roads else roles.index(column.role)
        return column.role == "x", is_only_a_label, place, not column.has_unit, is_qualified

    ranked = sorted((column for column in columns if column.role in roles), key=rank)
    if not ranked:
        seen = table.headings
        message = f"needs one column of distance and one of elevation, each of numbers, and has {seen}; "
        raise input_error(table.source, message + f"head them as in {EXAMPLE}", table.header.line)
    if ranked[1:] and rank(ranked[0]) == rank(ranked[1]):
        both = f"{quote(ranked[0].heading)} and {quote(ranked[1].heading)}"
        message = f"{both} could each be the profile's; keep one, and head the other notes"
        raise input_error(table.source, message, table.header.line)
    return ranked[0]
