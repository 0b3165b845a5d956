"""A model at time 0, in its own units, formed as EPANET 2.3 forms it."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from pumpcalc.epanet.options import Options, seconds_of
from pumpcalc.epanet.sections import InpRow, Sections
from pumpcalc.errors import Unreadable, input_error, quote, visible
from pumpcalc.physics.arrays import Real
from pumpcalc.physics.constants import INCH, STANDARD_GRAVITY

_LEAST_BORE = 1e-5  # m
_PIPES = ("PIPE", "CV")
_PIPE_STATUSES = ("CV", "OPEN", "CLOSED")
_VALVES = ("PRV", "PSV", "PBV", "FCV", "TCV")
_PASSED_OVER = {
    "water quality": ("QUALITY", "SOURCES", "MIXING"),
    "tags": ("TAGS",),
    "labels": ("LABELS",),
    "vertices": ("VERTICES",),
}
_OF_NO_CONCERN = ("TITLE", "REPORT", "BACKDROP", "REACTIONS", "ROUGHNESS", "RULES")


@dataclass(slots=True)
class InpNode:
    """A junction has a `demand`, and a tank its `levels`: at the start, least and greatest."""

    line: int
    elevation: float
    demand: float | None = None
    emitter: float = 0.0
    levels: tuple[float, float, float | None] | None = None
    diameter: float = 0.0
    position: tuple[float, float] | None = None

    @property
    def is_empty(self) -> bool:
        return self.levels is not None and self.levels[0] <= self.levels[1]


@dataclass(slots=True)
class InpLink:
    """`setting` is a valve's, or None if it is held open; or a pump's relative speed."""

    line: int
    kind: str
    start: str
    finish: str
    length: float = 0.0
    diameter: float = 0.0
    roughness: float = 0.0
    k: float = 0.0
    is_closed: bool = False
    setting: float | None = None
    power: float | None = None
    curve: str = ""
    efficiency_curve: str = ""

    def switch(self, row: InpRow, index: int) -> None:
        """By OPEN, CLOSED or a setting."""
        if row.says(index, "OPEN", "CLOSED"):
            self.is_closed = row.says(index, "CLOSED")
            self.setting = 1.0 if self.kind == "PUMP" else None
        else:
            self.set_to(row.number(index, "status or setting"))

    def set_to(self, setting: float) -> None:
        self.is_closed = setting == 0 and self.kind not in _VALVES
        self.setting = 1.0 if self.is_closed else setting


class PressureControl(NamedTuple):
    """A control on a junction's pressure, which only a solution can test."""

    row: InpRow
    link: str
    node: str
    is_below: bool
    head: float


class Snapshot:
    """Raises InputError with every fault."""

    def __init__(self, text: str, source: str) -> None:
        self.sections = sections = Sections(text, source)
        self.options = Options()
        self.nodes: dict[str, InpNode] = {}
        self.links: dict[str, InpLink] = {}
        self.patterns: dict[str, list[float]] = defaultdict(list)
        self.curves: dict[str, list[tuple[int, float, float]]] = defaultdict(list)
        self.pressure_controls: list[PressureControl] = []
        self.efficiency: float | None = None
        self._later_controls = self._idle_powers = 0
        self._listed_demands: set[str] = set()
        self._pump_patterns: dict[str, float] = {}
        readers: dict[str, Callable[[InpRow], None]] = {
            "OPTIONS": self.options.read_option,
            "TIMES": self.options.read_time,
            "PATTERNS": self._pattern,
            "CURVES": self._curve,
            "JUNCTIONS": self._junction,
            "RESERVOIRS": self._tank,
            "TANKS": self._tank,
            "PIPES": self._pipe,
            "PUMPS": self._pump,
            "VALVES": self._valve,
            "DEMANDS": self._demand,
            "EMITTERS": self._emitter,
            "LEAKAGE": self._leakage,
            "ENERGY": self._energy,
            "COORDINATES": self._coordinates,
            "STATUS": self._status,
        }
        for name, read in readers.items():
            sections.each(name, read)
        for name, speed in self._pump_patterns.items():
            self.links[name].set_to(speed)
        sections.each("CONTROLS", self._control)
        sections.reader.raise_faults()
        self._placeholders = self._close_placeholders()
        if not self.links:
            raise input_error(source, "has no pipes, pumps or valves; an EPANET model lists them under [PIPES]")
        self.bypass = self._add_bypass()
        self._unknown = sorted(
            set(sections.rows) - {*readers, "CONTROLS", *_OF_NO_CONCERN, *sum(_PASSED_OVER.values(), ())}
        )

    def _close_placeholders(self) -> int:
        """Design problems give a pipe that is not yet built a bore of next to nothing."""
        least = _LEAST_BORE / (INCH if self.options.is_us else 1e-3)
        unbuilt = [link for link in self.links.values() if link.kind in _PIPES and 0 < link.diameter < least]
        for link in unbuilt:
            link.diameter, link.is_closed = 1.0, True
        return len(unbuilt)

    def _add_bypass(self) -> str:
        """A system needs a segment, so a model of pumps alone gets a closed one beside its first. Gives its name."""
        if any(link.kind != "PUMP" for link in self.links.values()):
            return ""
        pump = next(iter(self.links.values()))
        name = max(self.links, key=len) + ".bypass"
        self.links[name] = InpLink(pump.line, "TCV", pump.start, pump.finish, diameter=10.0, is_closed=True)
        return name

    @property
    def has_emitters(self) -> bool:
        return any(node.emitter for node in self.nodes.values())

    @property
    def passed_over(self) -> str:
        rows = self.sections.rows
        rules = sum(row.says(0, "RULE") for row in rows.get("RULES", ()))
        counts = {"later controls": self._later_controls, "rules": rules}
        counts["pipes of under 0.01 mm, which are closed"] = self._placeholders
        counts["powers of pumps that have a curve"] = self._idle_powers
        counted = [f"{count} {noun}" for noun, count in counts.items() if count]
        named = [noun for noun, names in _PASSED_OVER.items() if any(map(rows.get, names))]
        later = ["the patterns' later values"] * any(len(factors) > 1 for factors in self.patterns.values())
        if self.patterns and self.options.pattern not in ("1", *self.patterns):
            later.append(f"the default pattern {quote(self.options.pattern)}, which is not defined")
        return ", ".join([*counted, *later, *named, *(f"[{visible(name[:30])}]" for name in self._unknown[:9])])

    def starved_nodes(self) -> set[str]:
        """Those that no source reaches, and that feed a demand. EPANET gives them a head far below 0."""
        forward, backward = defaultdict(list), defaultdict(list)
        for link in (link for link in self.links.values() if not link.is_closed):
            is_one_way = link.kind in ("CV", "PUMP") or (link.kind in ("PRV", "PSV") and link.setting is not None)
            for start, finish in [(link.start, link.finish)] + ([] if is_one_way else [(link.finish, link.start)]):
                forward[start].append(finish)
                backward[finish].append(start)
        sources = [name for name, node in self.nodes.items() if node.demand is None and not node.is_empty]
        unfed = set(self.nodes) - _reached(sources, forward)
        return _reached([name for name in unfed if (self.nodes[name].demand or 0) > 0], backward)

    def apply_pressure_controls(self, gauge_heads: Mapping[str, Real], slack: float) -> list[InpRow]:
        """The controls that changed a link, at these heads in metres."""
        before = {control.link: replace(self.links[control.link]) for control in self.pressure_controls}
        acted = []
        for row, link, node, is_below, head in self.pressure_controls:
            if gauge_heads[node] <= head + slack if is_below else gauge_heads[node] >= head - slack:
                self.links[link].switch(row, 2)
                acted.append((row, link))
        return [row for row, link in acted if self.links[link] != before[link]]

    def refuse_unmodelled(self, gauge_heads: Mapping[str, Real], velocities: Mapping[str, Real]) -> None:
        """What EPANET does differently only in some states."""
        for name, node in self.nodes.items():
            if node.emitter and self.options.emitters_suck and gauge_heads[name] < -1e-3:
                mend = "EPANET draws water in here, which is not modelled; add BACKFLOW ALLOWED NO to [OPTIONS]"
                self.sections.fault(InpRow(node.line, [name]), "EMITTERS", mend)
        for name, link in self.links.items():
            minor_loss = link.k * velocities[name] ** 2 / (2 * STANDARD_GRAVITY) if link.kind == "PBV" else 0.0
            if link.setting and minor_loss > abs(self.options.head_of(link.setting)):
                mend = "this PBV's minor loss is over its setting, which is not modelled; make it a TCV"
                self.sections.fault(InpRow(link.line, [name]), "VALVES", mend)

    def _factor(self, pattern: str) -> float:
        if pattern not in self.patterns:
            raise Unreadable(f"there is no pattern {quote(pattern)}; add it under [PATTERNS]")
        factors = self.patterns[pattern] or [1.0]
        return factors[self.options.pattern_start // self.options.pattern_step % len(factors)]

    def _demanded(self, row: InpRow, index: int) -> float:
        pattern = row.word(index + 1) or (self.options.pattern if self.options.pattern in self.patterns else "")
        return row.number(index, "demand", 0.0) * (self._factor(pattern) if pattern else 1.0) * self.options.multiplier

    def _node(self, name: str) -> InpNode:
        if name not in self.nodes:
            raise Unreadable(f"there is no node {quote(name)}; add it, or mend the ID")
        return self.nodes[name]

    def _link(self, name: str) -> InpLink:
        if name not in self.links:
            raise Unreadable(f"there is no link {quote(name)}; add it, or mend the ID")
        return self.links[name]

    def _new_node(self, row: InpRow) -> InpNode:
        if (name := row.words[0]) in self.nodes:
            raise Unreadable(f"another node has this ID (line {self.nodes[name].line}); give each its own")
        node = self.nodes[name] = InpNode(row.line, 0.0)
        node.elevation = row.number(1, "elevation", 0.0)
        return node

    def _new_link(self, row: InpRow, kind: str) -> InpLink:
        if (name := row.words[0]) in self.links:
            raise Unreadable(f"another link has this ID (line {self.links[name].line}); give each its own")
        link = self.links[name] = InpLink(row.line, kind, row.word(1), row.word(2))
        self._node(link.start), self._node(link.finish)
        return link

    def _pattern(self, row: InpRow) -> None:
        self.patterns[row.words[0]] += [row.number(index, "factor") for index in range(1, len(row.words))]

    def _curve(self, row: InpRow) -> None:
        self.curves[row.words[0]].append((row.line, row.number(1, "x"), row.number(2, "y")))

    def _junction(self, row: InpRow) -> None:
        node = self._new_node(row)
        node.demand = self._demanded(row, 2)

    def _tank(self, row: InpRow) -> None:
        node = self._new_node(row)
        if len(row.words) <= 3:
            node.elevation = row.number(1, "head") * (self._factor(row.words[2]) if row.word(2) else 1.0)
            return
        level, least, most, node.diameter = (
            row.number(i, noun) for i, noun in enumerate(("level", "least level", "greatest level", "diameter"), 2)
        )
        if node.diameter:
            node.levels = level, least, None if row.says(8, "YES") else most
            node.diameter *= row.word(7, "*") == "*"  # with a volume curve it is no cylinder
        else:
            node.elevation += level

    def _pipe(self, row: InpRow) -> None:
        link, is_us = self._new_link(row, "PIPE"), self.options.is_us
        link.length, link.diameter = (
            row.number(3, "length", 330 if is_us else 100),
            row.number(4, "diameter", 10 if is_us else 254),
        )
        link.roughness = row.number(5, "roughness", 0.0005 if self.options.is_darcy else 130)
        if len(row.words) > 6:
            lacks_k = len(row.words) == 7 and row.says(6, *_PIPE_STATUSES)
            link.k, status = (0.0, row.words[6]) if lacks_k else (row.number(6, "minor loss"), row.word(7))
            word = status.upper()
            link.kind, link.is_closed = "CV" if word.startswith("CV") else "PIPE", word.startswith("CLOSED")
            if word and not word.startswith(_PIPE_STATUSES):
                raise Unreadable(f"its status is {quote(status)}; use OPEN, CLOSED or CV")

    def _pump(self, row: InpRow) -> None:
        link = self._new_link(row, "PUMP")
        link.setting = 1.0
        for index in range(3, len(row.words) - 1, 2):
            if row.says(index, "POWER"):
                link.power = row.number(index + 1, "power")
            elif row.says(index, "HEAD"):
                link.curve = self._curve_named(row.words[index + 1])
            elif row.says(index, "PATT"):
                self._pump_patterns[row.words[0]] = self._factor(row.words[index + 1])
            elif row.says(index, "SPEE"):
                link.set_to(row.number(index + 1, "speed"))
            else:
                raise Unreadable(
                    f"found {quote(row.words[index])}; use HEAD, POWER, SPEED or PATTERN before each value"
                )
        if link.power is None and not link.curve:
            raise Unreadable("it has neither a HEAD curve nor a POWER; give it one")
        if len(row.words) % 2 == 0 and row.words[-1].upper() not in ("PATTERN", "SPEED"):
            raise Unreadable(f"{quote(row.words[-1])} stands alone; write a keyword and its value, as in SPEED 0.9")
        if link.curve and link.power is not None:  # in either order, EPANET follows the curve
            link.power = None
            self._idle_powers += 1

    def _curve_named(self, name: str) -> str:
        if name not in self.curves:
            raise Unreadable(f"there is no curve {quote(name)}; add it under [CURVES]")
        return name

    def _valve(self, row: InpRow) -> None:
        link = self._new_link(row, row.word(4).upper()[:3])
        if link.kind in ("GPV", "PCV"):
            raise Unreadable(f"a {link.kind} is not modelled; put a TCV of the same loss in its place")
        if link.kind not in _VALVES:
            raise Unreadable(f"its type is {quote(row.word(4))}; use one of: {', '.join(_VALVES)}")
        link.diameter, link.setting = row.number(3, "diameter"), row.number(5, "setting", 0.0)
        link.k = row.number(6, "minor loss", 0.0)

    def _demand(self, row: InpRow) -> None:
        if (node := self._node(row.words[0])).demand is not None:
            node.demand = self._demanded(row, 1) + (node.demand if row.words[0] in self._listed_demands else 0.0)
            self._listed_demands.add(row.words[0])

    def _emitter(self, row: InpRow) -> None:
        if (node := self._node(row.words[0])).demand is not None:
            node.emitter = row.number(1, "coefficient")

    def _leakage(self, row: InpRow) -> None:
        if row.number(1, "leak area", 0.0) or row.number(2, "leak expansion", 0.0):
            raise Unreadable("pipe leakage is not modelled; put emitters in its place")

    def _energy(self, row: InpRow) -> None:
        if row.says(0, "GLOB") and row.says(1, "EFFI"):
            self.efficiency = row.number(2, "efficiency")
        elif row.says(0, "PUMP") and row.says(2, "EFFI"):
            self._link(row.words[1]).efficiency_curve = self._curve_named(row.word(3))

    def _coordinates(self, row: InpRow) -> None:
        with suppress(Unreadable):  # a drawing's fault changes no answer
            self._node(row.words[0]).position = row.number(1, "x"), row.number(2, "y")

    def _status(self, row: InpRow) -> None:
        """Of one link, or of a range of IDs."""
        first, last = row.words[0], row.word(1)
        if len(row.words) <= 2:
            links = [self._link(first)]
        elif _leading_number(first) and _leading_number(last):
            low, high = _leading_number(first), _leading_number(last)
            links = [link for name, link in self.links.items() if low <= _leading_number(name) <= high]
        else:
            links = [link for name, link in self.links.items() if first <= name <= last]
        index = max(len(row.words) - 1, 1)
        for link in links:
            can_switch = link.kind != "CV" and (link.kind != "PIPE" or row.says(index, "OPEN", "CLOSED"))
            if can_switch and not row.says(index, "ACTIVE"):
                link.switch(row, index)

    def _control(self, row: InpRow) -> None:
        if row.says(len(row.words) - 1, "DISABLED"):
            return
        link = self._link(row.word(1))
        if row.says(4, "TIME", "CLOCKTIME"):
            acts = seconds_of(row, 5) == 0 if row.says(4, "TIME") else seconds_of(row, 5) % 86400 == self.options.clock
        elif not row.says(6, "BELOW", "ABOVE"):
            raise Unreadable("write a control as in LINK 9 OPEN IF NODE 2 BELOW 110, or LINK 9 OPEN AT TIME 6")
        elif row.word(8):
            raise Unreadable(f"{quote(row.words[8])} is not understood; only DISABLED may follow a control")
        else:
            node, is_below, value = self._node(row.word(5)), row.says(6, "BELOW"), row.number(7, "level")
            if node.demand is not None:
                replace(link).switch(row, 2)  # so that a faulty setting is told now
                self.pressure_controls.append(
                    PressureControl(row, row.words[1], row.words[5], is_below, self.options.head_of(value))
                )
                return
            # EPANET compares volumes, and a reservoir's never differ.
            acts = node.levels is None or (node.levels[0] <= value if is_below else node.levels[0] >= value)
        if acts:
            link.switch(row, 2)
        self._later_controls += not acts


def _reached(starts: list[str], onward: Mapping[str, list[str]]) -> set[str]:
    reached, waiting = set(starts), list(starts)
    while waiting:
        new = set(onward.get(waiting.pop(), ())) - reached
        reached |= new
        waiting += new
    return reached


def _leading_number(text: str) -> int:
    return int(match[0]) if (match := re.match("[0-9]{1,18}", text)) else 0
