"""Checks that the curve which `select` picks is the one that `rated_impeller` and `rated_speed` describe."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import reduce
from typing import NamedTuple

import numpy as np

from pumpcalc.errors import Unreadable, quote
from pumpcalc.reading.keys.entries import typed_text
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.sections import CURVE_POINT
from pumpcalc.units import kinds
from pumpcalc.units.numbers import split_number
from pumpcalc.units.quantities import unit_for
from pumpcalc.warning_codes import Code

_IN_HEADING = re.compile(r"\D*([0-9.]+ ?(?:mm|in|rpm)|[0-9]{3,4})\D*")  # as in H 250
_SAME = 0.025  # a nominal speed or diameter may be this far from the true one
_UNRELATED = 2.0  # a bare number that is further off than this factor is only a label


class _Rated(NamedTuple):
    key: str
    labels: re.Pattern[str]
    kind: kinds.Kind
    usual_units: tuple[str, ...]


_RATED = (
    _Rated("rated_impeller", re.compile(r"(?i)imp|dia|trim|d2?\b"), kinds.BORE, ("mm", "in")),
    _Rated("rated_speed", re.compile(r"(?i)speed|rpm|n\b"), kinds.SPEED, ("rpm",)),
)


def check_selection(pump: Record, selection: Mapping[str, str]) -> None:
    for rated in (each for each in _RATED if each.key in pump):
        for label, wanted in selection.items():
            if rated.labels.match(label):
                _check_figure(pump, rated, wanted, wanted)
            elif CURVE_POINT.find(label) and (figure := _IN_HEADING.fullmatch(wanted)):
                _check_figure(pump, rated, wanted, figure[1])


def _check_figure(pump: Record, rated: _Rated, wanted: str, figure: str) -> None:
    with suppress(Unreadable):
        number, unit = split_number(figure)
        if number <= 0 or unit.lower() == "hz":  # the supply's frequency, and not the shaft's
            return
        picked = [unit_for(each, rated.kind).to_si(number) for each in ([unit] if unit else rated.usual_units)]
        apart = reduce(np.minimum, (abs(np.log(each / pump.number(rated.key))) for each in picked))
        pump.reader.findings.warn(
            Code.OUTSIDE_RANGE,
            (apart > _SAME) & (bool(unit) | (apart < np.log(_UNRELATED))),
            "{select} picks the curve for {wanted}, but {key} is {rated}. Every trim or speed is worked from {key}, "
            "so make the two agree.",
            select=pump.key_path("select"),
            wanted=quote(wanted),
            key=rated.key,
            rated=quote(typed_text(pump.values[rated.key])),
        )
