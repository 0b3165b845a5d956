"""What a column, a heading, a sheet's name or a file's says about a curve: its model, its impeller and its speed."""

import math
import re
from contextlib import suppress
from typing import Literal, NamedTuple, TypeAlias

from pumpcalc.errors import Unreadable
from pumpcalc.reading.tables.headings import split_heading, split_joined
from pumpcalc.units import kinds
from pumpcalc.units.kinds import Kind
from pumpcalc.units.numbers import plain, split_number
from pumpcalc.units.quantities import unit_for

Role: TypeAlias = Literal["maker", "model", "frequency", "poles", "speed", "stages", "impeller", "other"]
_MODEL_WORD = r"(?:pump|model|type|size|series|name|tag|product|designation|family|range)"
_ROLES: dict[Role, re.Pattern[str]] = {
    "maker": re.compile(r"make|maker|manufacturer|brand|vendor|supplier"),
    "model": re.compile(rf"{_MODEL_WORD}(?: (?:{_MODEL_WORD}|no\.?|number|code|id))*"),
    "frequency": re.compile(r"frequency|hz"),
    "poles": re.compile(r"(?:motor )?poles"),
    "speed": re.compile(r"(?:(?:rated|nominal|pump|motor|shaft) )?(?:speed|rpm|n)"),
    "stages": re.compile(r"(?:(?:no\.?|number) of )?stages?"),
    "impeller": re.compile(
        r"(?:(?:rated|nominal|pump) )?(?:(?:impeller|imp\.?|trim)(?: (?:diameter|dia\.?|size|trim|od|d2?|ø))?"
        r"|diameter|dia\.?|d2?|ø)"
    ),
}
_FIGURE = r"(?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9]+(?:[.,][0-9]+)?"
_MARKED = re.compile(r"(?i)[ø⌀d]? ?([0-9].*?) ?(?:[(*].*| (?:max|min|full)\.?)?")
# 7_5in is seven and a half, so a figure in inches may not follow another.
_SIZE = re.compile(rf'(?i)[ø⌀]?(?<![0-9.,/])(?:({_FIGURE}) ?(mm)|(?<![0-9]_)({_FIGURE}) ?(inch|in|"))(?![a-z])')
_SPEED = re.compile(r"(?i)(?<![0-9.,])([0-9]+) ?rpm(?![a-z])")
_DIAMETER_MARK = re.compile(r"(?i)[ø⌀] ?([0-9]+(?:\.[0-9]+)?)$")
_BARE_SIZE = re.compile(r"(?i)[ø⌀d]? ?([0-9]{2,3}(?:\.[0-9]+)?|[0-9]\.[0-9]+)")


class Figure(NamedTuple):
    """An impeller's diameter or a speed. With a `unit` to write it in, it is in SI; without, it is only as typed."""

    value: float = math.nan
    unit: str = ""

    @property
    def is_given(self) -> bool:
        return not math.isnan(self.value)

    @property
    def in_si(self) -> float:
        return self.value if self.unit else math.nan


class Title(NamedTuple):
    name: str
    impeller: Figure = Figure()
    speed: Figure = Figure()


def role_and_unit(heading: str) -> tuple[Role, str]:
    """
    >>> [role_and_unit(each) for each in ("Pump model", "Impeller dia (in)", "speed_rpm", "RPM", "Motor size")]
    [('model', ''), ('impeller', 'in'), ('speed', 'rpm'), ('speed', 'rpm'), ('other', '')]
    """
    name, unit = split_heading(heading)
    if _role(name) == "other":
        name, unit = split_joined(heading, lambda name: _role(name) in ("speed", "impeller"))
        if not (_unit_name(unit, kinds.BORE) or _unit_name(unit, kinds.SPEED)):
            return "other", split_heading(heading)[1]
    return _role(name), unit or "rpm" * name.lower().endswith("rpm")


def _role(name: str) -> Role:
    words = " ".join(name.lower().replace("_", " ").split())
    return next((role for role, pattern in _ROLES.items() if pattern.fullmatch(words)), "other")


def figure_in(text: str, column_unit: str, kind: Kind, decimal_mark: str = "") -> Figure:
    """Of a cell such as `200`, `Ø200 mm` or `8 1/2 (max)`. It is not given if the cell is a word or a code.

    Raises Unreadable for a number that can be read two ways.
    """
    if not (match := _MARKED.fullmatch(plain(text))):
        return Figure()
    number, unit = split_number(match[1], decimal_mark)
    if number > 0 and (name := _unit_name(unit or column_unit, kind)):
        return Figure(unit_for(unit or column_unit, kind).to_si(number), name)
    return Figure(number) if number > 0 and not unit else Figure()


def _unit_name(text: str, kind: Kind) -> str:
    """The usual unit of the same system; or nothing, if the text is no unit of that kind."""
    with suppress(Unreadable):
        if (unit := unit_for(text, kind)).dimension != "none":
            return "rpm" if kind is kinds.SPEED else "in" if unit.customary else "mm"
    return ""


def speed_in(text: str) -> Figure:
    """The one speed that some words give, as in a table's title."""
    speeds = set(_SPEED.findall(text))
    return figure_in(speeds.pop(), "rpm", kinds.SPEED) if len(speeds) == 1 else Figure()


def title_of(text: str) -> Title:
    """Of a name or a heading's tag. Only a unit or an Ø marks a diameter, unless the number stands alone.

    >>> title_of("32-160 170mm 2900 rpm")
    Title(name='32-160', impeller=Figure(value=0.17, unit='mm'), speed=Figure(value=2900.0, unit='rpm'))
    >>> title_of("B-200").name, title_of("250").impeller
    ('B-200', Figure(value=250.0, unit=''))
    """
    title = Title(text := plain(text))
    if bare := _BARE_SIZE.fullmatch(text):
        return Title("", Figure(float(bare[1])))
    if size := _SIZE.search(text):
        with suppress(Unreadable):
            title = Title(text.replace(size[0], " ", 1), figure_in(size[1] or size[3], size[2] or size[4], kinds.BORE))
    elif marked := _DIAMETER_MARK.search(text):
        title = Title(text[: marked.start()], Figure(float(marked[1])))
    if speed := _SPEED.search(title.name):
        title = Title(title.name.replace(speed[0], " ", 1), title.impeller, figure_in(speed[1], "rpm", kinds.SPEED))
    return title._replace(name=" ".join(title.name.split()).strip(" -_,@"))
