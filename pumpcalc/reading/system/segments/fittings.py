"""A segment's `fittings`."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pumpcalc.catalog.fittings import BREAKER_VALVE, DAMPER, DARBY, FittingType, darby_rule, find_bend, find_fitting
from pumpcalc.errors import Unreadable, in_a_phrase, quote
from pumpcalc.model.fittings import (
    GIVEN,
    BoreChange,
    Drop,
    EquivalentLength,
    Fitting,
    FlowCoefficient,
    GivenK,
    LengthInBores,
    Orifice,
    Rule,
)
from pumpcalc.model.system import FittingMethod, PipeSize
from pumpcalc.physics.arrays import NAN, Real, known
from pumpcalc.physics.losses import CV_PER_KV
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.sections import FITTING
from pumpcalc.reading.keys.values import Site, read_flow, read_head, read_station_pressure
from pumpcalc.reading.syntax.nodes import ListNode, Scalar
from pumpcalc.reading.system.segments.reducer_sizes import other_bore, split_sizes

_LOSSES = FITTING.rivals(FITTING.keys["k"])
_LABELS = {"equivalent_length": "equivalent length", "l_over_d": "L/D", "drop": "drop"}
_COUNT = "([-+]?[0-9][0-9.,]{0,9})"
_COUNT_FIRST = re.compile(rf"{_COUNT} ?(?:[x×*]|(?:off|nos?|pcs|ea)\b\.?) ?(.+)", re.IGNORECASE)
_COUNT_LAST = re.compile(rf"(.+?)(?:(?<![a-z])x|[×*]) ?{_COUNT}", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"([0-9]{1,5}) ([^\W\d].*|(?:(?:45|90|180)(?:'?s)?\b|(?:11|22)[., ][0-9]).*)")
_NUMBER_WORDS = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen "
    "eighteen nineteen twenty"
)
_COUNTS = {"a": 1, "an": 1} | {word: count for count, word in enumerate(_NUMBER_WORDS.split(), 1)}
_COUNT_IN_WORDS = re.compile(rf"({'|'.join(_COUNTS)}) (?!(?:way|piece|port|inch|in)\b)(?:[x×] )?(.+)", re.IGNORECASE)
_SIZE_FIRST = re.compile(r"""(?:dn ?)?[0-9][-0-9 ./]*(?:(?:inch|in|mm)\b\.?|")? ?""", re.IGNORECASE)
_WAYS = re.compile(r"[0-9][- ]?way\b", re.IGNORECASE)
_BETWEEN = re.compile(r";|(?<![0-9]),|,(?![0-9])")
_ANGLES = ("30", "45", "60", "90", "180")


def split_count(text: str) -> tuple[str, str]:
    """The count, or "", and the name.

    >>> split_count("4 x elbow 90"), split_count("2 gate valves"), split_count("90 elbow"), split_count("two 45s")
    (('4', 'elbow 90'), ('2', 'gate valves'), ('', '90 elbow'), ('2', '45s'))
    """
    text = text[:200]
    if match := _COUNT_IN_WORDS.fullmatch(text):
        return str(_COUNTS[match[1].lower()]), match[2]
    if match := _COUNT_FIRST.fullmatch(text):
        return match[1], match[2]
    if match := _COUNT_LAST.fullmatch(text):
        return match[2], match[1].strip()
    if (match := _BARE_NUMBER.fullmatch(text)) and match[1] not in _ANGLES:
        # `80 NRV` gives a size, so a larger count with no x needs a plural.
        is_count = len(match[1]) == 1 or re.search(r"[a-z]{2}s\b", match[2])
        if is_count and not re.match(r"(?:in|inch|mm|way)\b", match[2]):
            return match[1], match[2]
    return "", text


class Host(NamedTuple):
    """The segment that the fittings are in. `alone` says that the line has no other."""

    length: Real
    bore: Real
    pipe: PipeSize | None
    alone: bool


def read_fittings(segment: Record, host: Host, site: Site, method: FittingMethod) -> list[Fitting]:
    node = segment.values["fittings"]
    if isinstance(node, Scalar):  # as one cell of a line list holds them
        node = ListNode(node.source, node.line, [replace(node, text=part) for part in _BETWEEN.split(node.text)])
    if not isinstance(node, ListNode):
        segment.refuse("fittings", "write a list, as in [entrance, 4 x elbow 90, {k: 1.8}]")
    fittings = []
    for number, item in enumerate(getattr(node, "items", ()), 1):
        record = Record(segment.reader, item, FITTING, f"{segment.path}.fittings.{number}")
        fitting = _read_fitting(record, host, site, method)
        if fitting is None:
            continue
        if fitting.at is not None:
            beyond = fitting.at > host.length * (1 + 1e-9)
            record.reject("at", beyond, "that is past the segment's end, at {length:length}", length=host.length)
        if host.alone and isinstance(fitting.rule, BoreChange) and fitting.rule.other is None:
            record.refuse("type", "its K comes from two bores; name the other, as in to: 80 mm, or add its segment")
        if fitting.count:
            fittings.append(fitting)
    return fittings


def _read_fitting(record: Record, host: Host, site: Site, method: FittingMethod) -> Fitting | None:
    record.understood("name", None, name := record.text("name"))
    count, at = record.whole("count"), record.optional("at")
    loss = next((key for key in _LOSSES if key in record), "")
    if loss != "drop":
        record.refuse("rated_flow", "only a drop has a rated flow; remove it")
    rule = _given_rule(record, loss, site) if loss else None
    if "type" not in record:
        _refuse_foreign_keys(record, None)
        if rule is None:
            record.missing("k", f"a fitting needs a type or one of {', '.join(_LOSSES)}")
            return None
        label = name or _LABELS.get(loss, loss.title())
        return Fitting(label, rule, count=count, at=at, is_named=bool(name), recovery=record.optional("fl"))
    try:
        typed, sizes = split_sizes(record.text("type"))
        entry, count = _catalogued(record, typed, count)
        if entry.needs_a_figure and not loss:
            called = split_count(typed)[1]
            figures = "kv: 40", "equivalent_length: 5 m", "drop: 0.3 bar, rated_flow: 50 m3/h"
            forms = in_a_phrase([f"{{type: {typed}, {figure}}}" for figure in figures], "or")
            raise Unreadable(f"{quote(called)} has no published K; give the maker's figure, as in {forms}")
        other = record.optional("to")
        if sizes and not np.isnan(host.bore).all():
            record.refuse("to", "the type already gives the sizes; keep one")
            other = other_bore(sizes, host.pipe, host.bore)
    except Unreadable as error:
        record.reader.fault(record.values["type"], record.path, str(error))
        return None
    _refuse_foreign_keys(record, entry)
    is_valve, source = entry.throttles, GIVEN if loss else entry.source
    if entry.name == BREAKER_VALVE:
        if not isinstance(rule, Drop) or rule.rated_flow is not None:
            record.reader.fault(
                record.node, record.path, f"give its fixed drop alone, as in {{type: {entry.name}, drop: 2 bar}}"
            )
        rule = Drop(getattr(rule, "head", NAN), keeps_direction=True)
    elif not is_valve:
        if not entry.takes_a_figure:
            record.refuse(loss, "the type already sets the loss; to use your own, write name in place of type")
        rule = rule if entry.takes_a_figure and rule is not None else entry.rule
        if isinstance(rule, Orifice):
            rule = Orifice(record.number("bore"))
            record.reject(
                "bore", rule.bore >= host.bore, "that is no smaller than the pipe's {bore:bore}", bore=host.bore
            )
        if isinstance(rule, BoreChange):
            rule = rule._replace(other=other, angle=record.number("angle") if "angle" in record else rule.angle)
        if method == "3k" and entry.darby and not loss:
            rule, source = darby_rule(entry), DARBY
    elif count > 1:
        record.reader.fault(record.node, record.path, "list each control valve by itself, with no count")
    record.understood("type", None, f"{count} x {entry.name}" if count != 1 else entry.name)
    if is_valve and "fl" not in record:
        record.reader.assume(record.key_path("fl"), FITTING.keys["fl"].default)
    if isinstance(rule, BoreChange) and "angle" not in record:
        record.reader.assume(record.key_path("angle"), "180 deg: a sudden change of bore")
    return Fitting(
        name or (split_count(typed)[1] if entry.needs_a_figure else entry.name),
        entry.rule if rule is None else rule,
        source,
        entry.name,
        count,
        at,
        is_named=bool(name) or is_valve,
        is_entrance=entry.name.endswith("entrance"),
        is_control_valve=is_valve,
        is_one_way=entry.is_one_way,
        is_damper=entry.name == DAMPER,
        regulates=entry.regulates,
        set_pressure=read_station_pressure(record, "set", site.atmosphere) if "set" in record else None,
        recovery=record.number("fl") if is_valve else None,
    )


def _catalogued(record: Record, typed: str, count: int) -> tuple[FittingType, int]:
    typed_count, name = split_count(typed)
    if re.fullmatch(rf"(?:{'|'.join(_ANGLES)}) (?!deg)[a-z ]+[^s]s", name, re.IGNORECASE) and not typed_count:
        raise Unreadable(f"{quote(name)} may give a count or an angle; write it as in 4 x elbow 90")
    if typed_count and "count" in record:
        raise Unreadable("the count is given twice; keep one")
    if typed_count and not (typed_count.isdigit() and int(typed_count) <= FITTING.keys["count"].high):
        raise Unreadable(f"{quote(typed_count)} is not a count; write a whole number, as in 4 x elbow 90")
    is_numbered = re.match(r"(?:dn ?)?[0-9]", name, re.IGNORECASE) and not _WAYS.match(name)
    if is_numbered and not name.startswith(_ANGLES) and not find_bend(name):
        mend = "write a count as in 4 x elbow 90, and no size, since a fitting has its segment's bore"
        mend += _faults_besides_size(name)
        raise Unreadable(f"{quote(record.text('type'))} starts with a number; {mend}")
    if "angle" in record and known(angle := record.number("angle")) and not re.search("[0-9]", name):
        return find_bend(f"{name} {angle:f}") or find_fitting(name), int(typed_count or count)
    return find_fitting(name), int(typed_count or count)


def _faults_besides_size(name: str) -> str:
    """So that one mending is enough."""
    bare = _SIZE_FIRST.sub("", name, count=1)
    try:
        return f". Also give its maker's K, as in {{type: {bare}, k: 1}}" * find_fitting(bare).needs_a_figure
    except Unreadable as error:
        return f". Also, {error}" if bare != name else ""


def _refuse_foreign_keys(record: Record, entry: FittingType | None) -> None:
    if not (entry and isinstance(entry.rule, BoreChange)):
        named, angle = split_count(record.text("type"))[1], record.number("angle") if "angle" in record else NAN
        if known(angle).all() and not (entry and find_bend(f"{named} {angle:f}")):
            record.refuse(
                "angle", "only a reducer, an expander or a bend with none in its name takes an angle; remove it"
            )
        record.refuse("to", "only a reducer or an expander has another bore; remove it")
    if not (entry and isinstance(entry.rule, Orifice)):
        record.refuse("bore", "only an orifice has a bore of its own; remove it")
    elif "bore" not in record:
        record.missing("bore", "write {type: orifice, bore: 50 mm}, or give its drop as in {name: FE-1, drop: 0.2 bar}")
    if not (entry and entry.regulates):
        record.refuse(
            "set", "only a pressure reducing valve or a pressure sustaining valve has a set pressure; name its type"
        )
    elif "set" not in record:
        record.missing("set", f"write {{type: {entry.name}, set: 3 barg}}")
    if not (entry.throttles if entry else "cv" in record or "kv" in record):
        record.refuse("fl", "only a control valve, a cv or a kv takes fl; add type: control valve, or remove it")


def _given_rule(record: Record, key: str, site: Site) -> Rule:
    if key == "drop":
        head = read_head(record, key, site.fluid.density * site.gravity)
        return Drop(head, read_flow(record, "rated_flow", site.fluid.density))
    value = record.number(key)
    if key in ("cv", "kv"):
        return FlowCoefficient(value / np.float64(CV_PER_KV if key == "cv" else 1))
    if key == "k":
        return GivenK(value)
    return EquivalentLength(value) if key == "equivalent_length" else LengthInBores(value)
