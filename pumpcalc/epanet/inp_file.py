"""The text of an .inp file, which EPANET 2.2 and 2.3 both open."""

import re
import textwrap
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal

import numpy as np

from pumpcalc.epanet.options import REFERENCE_VISCOSITY, WATER
from pumpcalc.errors import NoAnswerError
from pumpcalc.model import fittings as rules
from pumpcalc.model.pipework import SegmentFlow
from pumpcalc.model.results import Result, SegmentResult
from pumpcalc.model.system import Segment, System
from pumpcalc.physics.arrays import Real
from pumpcalc.physics.constants import FOOT, INCH, STANDARD_GRAVITY, US_GPM
from pumpcalc.terms import UnitSystem
from pumpcalc.units import kinds
from pumpcalc.units.quantities import unit_for

STUB = 1e-4  # m; EPANET refuses a length or a roughness of 0
_LONGEST_ID = 31
_MOST_RENAMED = 10
_SMOOTH = 1e-9
_CURVE_STRIDE = 3
_FLOWING_K = (rules.Orifice, rules.DarbyK, rules.EquivalentLength, rules.LengthInBores)
# EPANET's flow units, and the sizes of its flow, length, bore and roughness units.
_UNITS = {"si": ("LPS", 1e-3, 1.0, 1e-3, 1e-3), "us": ("GPM", US_GPM, FOOT, INCH, FOOT / 1000)}
_COLUMNS = {
    "JUNCTIONS": "ID Elevation Demand",
    "RESERVOIRS": "ID Head",
    "TANKS": "ID Elevation Level MinLevel MaxLevel Diameter",
    "PIPES": "ID Node1 Node2 Length Diameter Roughness MinorLoss Status",
    "PUMPS": "ID Node1 Node2 Parameters",
    "VALVES": "ID Node1 Node2 Diameter Type Setting MinorLoss",
    "EMITTERS": "Junction Coefficient",
    "STATUS": "ID Status",
    "CURVES": "ID Flow Head",
    "OPTIONS": "",
    "TIMES": "",
    "COORDINATES": "Node X Y",
}


def _ascii(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().split())


class InpFile:
    """`notes` says where the model departs from the system."""

    def __init__(self, system: System, result: Result, units: UnitSystem) -> None:
        self.system, self.result, self.units = system, result, units
        flow_units, self.flow_unit, self.length_unit, self.bore_unit, self.roughness_unit = _UNITS[units]
        water, unit = WATER[units]
        self.specific_gravity = system.fluid.density / unit_for(unit, kinds.DENSITY).to_si(water)
        self.rows: dict[str, list[str]] = defaultdict(list)
        self._ids: dict[str, set[str]] = defaultdict(set)
        self._renamed = 0
        self.by_hazen_williams = all(each.hazen_williams is not None or not each.length for each in system.segments)
        for option in (
            ("UNITS", flow_units),
            ("HEADLOSS", "H-W" if self.by_hazen_williams else "D-W"),
            ("SPECIFIC GRAVITY", self.specific_gravity),
            ("VISCOSITY", system.fluid.kinematic_viscosity / REFERENCE_VISCOSITY),
            ("ACCURACY", 1e-5),
            ("TRIALS", 200),
        ):
            self.row("OPTIONS", *option)
        self.row("TIMES", "DURATION", 0)
        is_turbulent = any(segment.regime == "turbulent" for segment in result.segments)
        general = {
            "Tanks and other fixed heads are reservoirs, whose head takes in their level and pressure.": True,
            "EPANET's pressures leave out the velocity head, and it checks no NPSH, boiling or pressure limit.": True,
            "EPANET's friction is Swamee-Jain's, so its flow differs a little.": (
                is_turbulent and system.friction != "swamee-jain" and not self.by_hazen_williams
            ),
            "EPANET bridges transitional flow in its own way, so its flow will differ.": (
                not self.by_hazen_williams and any(2000 < segment.reynolds < 4000 for segment in result.segments)
            ),
            "EPANET's gravity is fixed, and is not this file's.": abs(system.gravity / STANDARD_GRAVITY - 1) > 1e-3,
        }
        self.notes = dict.fromkeys(note for note, applies in general.items() if applies)

    @property
    def text(self) -> str:
        lines = ["[TITLE]", f"pumpcalc: {_ascii(self.system.name).replace(';', ',')}"[:79], ""]
        for note in self.notes:
            lines += textwrap.wrap(_ascii(note), 100, initial_indent="; ", subsequent_indent=";   ")
        for section, columns in _COLUMNS.items():
            if self.rows[section]:
                header = [";" + " ".join(f"{name:<15}" for name in columns.split()).rstrip()] if columns else []
                lines += ["", f"[{section}]", *header, *self.rows[section]]
        return "\n".join([*lines, "", "[END]", ""])

    def row(self, section: str, *cells: str | float) -> None:
        words = (cell if isinstance(cell, str) else f"{cell:.10g}" for cell in cells)
        self.rows[section].append(" " + " ".join(f"{word:<15}" for word in words).rstrip())

    def note(self, words: str) -> None:
        self.notes[words] = None

    def at_this_flow(self, subject: str) -> None:
        self.note(f"{subject} is written as a K, which is right at the solved flow only.")

    def id(self, kind: Literal["node", "link"], name: str, suffix: str = "") -> str:
        """At most 31 plain characters, and like no other node's or link's."""
        stem = re.sub(r"[^A-Za-z0-9._~@#+/()-]+", "_", _ascii(name)) or kind
        ending, taken = suffix, self._ids[kind]
        while (identifier := stem[: _LONGEST_ID - len(ending)] + ending).lower() in taken:
            ending = f"{suffix}_{len(taken) + 1}" if ending == suffix else f"{ending}_"
        taken.add(identifier.lower())
        if identifier != name + suffix:
            self._renamed += 1
            renamed = f"The {kind} '{name[:80]}' is called {identifier}."
            self.note(renamed if self._renamed <= _MOST_RENAMED else "More names are changed likewise.")
        return identifier

    def pipe_and_k(
        self, segment: Segment, flow: SegmentFlow, computed: SegmentResult, more: float
    ) -> tuple[float, float]:
        """The length that EPANET's friction acts on, and the K of all else, with `more` head at the solved flow."""
        length, head = segment.length, flow.fitting_loss + flow.equipment_loss + more
        at_rest = sum((fitting.k or 0) * fitting.count for fitting in computed.fittings)
        if segment.ground:
            self.note("A profile is left out, so EPANET knows nothing of its summits.")
        if length and segment.roughness is None and not self.by_hazen_williams:
            at_rest += (segment.friction_factor or 0.025) * length / segment.diameter
            length, head = 0.0, head + flow.friction_loss
            own = f"The friction of segment {segment.name}, which keeps almost no length,"
            self.at_this_flow(own if len(self.system.segments) < 20 else "Friction by another law")
        for fitting in segment.fittings:
            if isinstance(fitting.rule, _FLOWING_K):
                self.at_this_flow("Each orifice, 3-K fitting and equivalent length")
            rule = fitting.rule
            if isinstance(rule, rules.Drop) and rule.rated_flow is None and rule.head and not rule.keeps_direction:
                self.at_this_flow(f"The fixed drop of {fitting.name}")
        return length, head / flow.velocity_head if flow.velocity_head else at_rest

    def pipe(self, ids: Sequence[str], segment: Segment, length: float, k: float, status: str = "Open") -> None:
        """`ids` are its own and its two nodes'."""
        by_darcy = max(segment.roughness or 0, _SMOOTH) / self.roughness_unit
        roughness = (segment.hazen_williams or 150.0) if self.by_hazen_williams else by_darcy
        sizes = max(length, STUB) / self.length_unit, segment.diameter / self.bore_unit, roughness, max(k, 0.0)
        self.row("PIPES", *ids, *sizes, status)

    def pump(self, ids: Sequence[str], points: Iterable[tuple[float, float]]) -> None:
        curve = f"curve-{len(self.rows['PUMPS']) + 1}"
        self.row("PUMPS", *ids, "HEAD", curve)
        for flow, head in points:
            self.row("CURVES", curve, flow / self.flow_unit, head / self.length_unit)

    def sampled(self, flows: Real, heads: Real, flow: float, head: float) -> list[tuple[float, float]]:
        """EPANET takes only a falling curve, and joins its points straight. Off such a curve, the duty stands alone."""
        samples = zip(flows[::_CURVE_STRIDE], heads[::_CURVE_STRIDE], strict=True)
        near = 1e-3 * np.ptp(flows) if len(flows) else 0.0
        points: list[tuple[float, float]] = []
        for point in sorted(
            [(flow, head), *(sample for sample in samples if abs(sample[0] - flow) > near)], reverse=True
        ):
            if not points or point[1] > points[-1][1] * (1 + 1e-6):
                points.append(point)
        if ((flow, head) in points or not flow) and len(points) > 3:
            self.note("A pump's curve is that of all like pumps as they run, from its highest head on.")
            return points[::-1]
        if not flow:
            raise NoAnswerError("EPANET cannot hold a pump whose duty has no flow. Give it a flow.")
        self.note("The pump is one duty point, with no margin. EPANET makes up a curve through it.")
        return [(flow, head)]
