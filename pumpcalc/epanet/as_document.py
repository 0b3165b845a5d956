"""A snapshot as the nodes of a system file, in the model's own units. Each node keeps its line in the .inp file."""

import math
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from pumpcalc.catalog.fittings import BREAKER_VALVE, REDUCING_VALVE, SUSTAINING_VALVE
from pumpcalc.epanet.options import SI_FLOWS, US_FLOWS, WATER
from pumpcalc.epanet.snapshot import InpLink, InpNode, Snapshot
from pumpcalc.errors import visible
from pumpcalc.physics.constants import CENTISTOKES, STANDARD_GRAVITY
from pumpcalc.reading.syntax.nodes import ListNode, MapNode, Node, Scalar, TextRow
from pumpcalc.units import kinds
from pumpcalc.units.quantities import unit_for

_REGULATING = {"PRV": REDUCING_VALVE, "PSV": SUSTAINING_VALVE}
Values: TypeAlias = Mapping[str, "str | Node | None"]


class _Writer:
    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot, self.options, self.source = snapshot, snapshot.options, snapshot.sections.source
        is_us = self.options.is_us
        self.flow = (US_FLOWS | SI_FLOWS)[self.options.flow_units]
        self.length, self.bore, self.roughness = ("ft", "in", "mft") if is_us else ("m", "mm", "mm")
        water, self.density_unit = WATER["us" if is_us else "si"]
        self.density = self.options.specific_gravity * water

    def mapping(self, line: int | None, values: Values) -> MapNode:
        entries = [
            (Scalar(self.source, None, key), Scalar(self.source, line, value) if isinstance(value, str) else value)
            for key, value in values.items()
            if value is not None
        ]
        return MapNode(self.source, line, entries)

    def by_name(self, members: Iterable[tuple[str, Node]]) -> MapNode | None:
        entries = [(Scalar(self.source, node.line, name), node) for name, node in members]
        return MapNode(self.source, None, entries) if entries else None

    def pressure(self, typed: float, mark: str) -> str:
        """The figure as it was typed, unless EPANET means another pressure by it."""
        unit = {"PSI": "psi", "KPA": "kPa", "BAR": "bar", "FEET": "ftH2O", "METERS": "mH2O"}[self.options.pressures]
        weight = unit_for(self.density_unit, kinds.DENSITY).to_si(self.density) * STANDARD_GRAVITY
        exact = unit_for(unit, kinds.PRESSURE).from_si(self.options.head_of(typed) * weight)
        return _figure(
            typed if math.isclose(exact, typed, rel_tol=1e-4) else exact,
            unit + ("" if unit in ("psi", "bar") else " ") * bool(mark) + mark,
        )

    def top(self) -> MapNode:
        snapshot, options = self.snapshot, self.options
        fluid = {
            "name": "water" if abs(options.specific_gravity - 1) < 0.03 else None,
            "density": _figure(self.density, self.density_unit),
            "viscosity": _figure(options.kinematic_viscosity / CENTISTOKES, "cSt", 6),
        }
        segments: list[Node] = [
            self.segment(name, link) for name, link in snapshot.links.items() if link.kind != "PUMP"
        ]
        pumps = self.by_name((name, self.pump(link)) for name, link in snapshot.links.items() if link.kind == "PUMP")
        values: Values = {
            "name": visible(snapshot.sections.title) or None,
            "fluid": self.mapping(None, fluid),
            "friction": "swamee-jain" if options.is_darcy else None,
            "velocity_head": "neglect",
            "efficiency": _figure(snapshot.efficiency, "%") if snapshot.efficiency and pumps else None,
            "stations": self.by_name((name, self.station(node)) for name, node in snapshot.nodes.items()),
            "pumps": pumps,
            "segments": ListNode(self.source, None, segments),
        }
        return self.mapping(None, values)

    def station(self, node: InpNode) -> Node:
        texts = {"elevation": _figure(node.elevation, self.length)}
        if node.demand is not None:
            texts["demand"] = _figure(node.demand, self.flow)
        elif node.levels:
            levels = zip(("level", "min_level", "max_level"), node.levels, strict=True)
            texts |= {key: _figure(level, self.length) for key, level in levels if level is not None}
            if 0.01 < node.diameter < 1e6:
                texts["tank_diameter"] = _figure(node.diameter, self.length)
        else:
            texts["kind"] = "tank"
        place = (
            {"x": _figure(node.position[0], "", 12), "y": _figure(node.position[1], "", 12)} if node.position else {}
        )
        if node.emitter:
            return self.mapping(node.line, {**texts, "emitter": self.emitter(node), **place})
        return TextRow(self.source, node.line, texts | place)

    def emitter(self, node: InpNode) -> MapNode:
        exponent = self.options.emitter_exponent
        rating = {"flow": _figure(node.emitter, self.flow), "pressure": "1 psi" if self.options.is_us else "1 m"}
        return self.mapping(node.line, rating | {"exponent": None if exponent == 0.5 else _figure(exponent)})

    def segment(self, name: str, link: InpLink) -> Node:
        texts = {"name": name, "from": link.start, "to": link.finish}
        texts["length"], texts["diameter"] = _figure(link.length, self.length), _figure(link.diameter, self.bore)
        k, fitting, setting = link.k, None, link.setting
        if link.kind not in ("PIPE", "CV"):
            texts["friction_factor"] = "0"
        elif self.options.is_darcy:
            texts["roughness"] = _figure(link.roughness, self.roughness)
        else:
            texts["hazen_williams"] = _figure(link.roughness)
        if link.kind == "CV":
            fitting = {"type": "check valve", "k": "0"}
        elif setting is None or link.kind == "PIPE":
            pass
        elif link.kind == "TCV":
            k = setting
        elif link.kind == "FCV":
            texts["max_flow"] = _figure(setting, self.flow)
        elif link.kind in _REGULATING:
            fitting = {
                "type": _REGULATING[link.kind],
                "name": f"{link.kind} {name}",
                "set": self.pressure(setting, "g"),
            }
            fitting, k = fitting | ({"k": _figure(k)} if k else {}), 0.0
        elif setting:
            fitting, k = {"type": BREAKER_VALVE, "drop": self.pressure(setting, "")}, 0.0
        if k:
            texts["k"] = _figure(k)
        if link.is_closed:
            texts["status"] = "closed"
        if not fitting:
            return TextRow(self.source, link.line, texts)
        fittings = ListNode(self.source, link.line, [self.mapping(link.line, fitting)])
        return self.mapping(link.line, {**texts, "fittings": fittings})

    def pump(self, link: InpLink) -> MapNode:
        speed = link.setting or 1.0
        values: dict[str, str | Node | None] = {
            "from": link.start,
            "to": link.finish,
            "status": "off" if link.is_closed else None,
        }
        if link.power is not None:
            # EPANET takes a constant power as if on water, whatever the liquid.
            power = link.power * speed * speed * speed * self.options.specific_gravity
            return self.mapping(link.line, values | {"power": _figure(power, "hp" if self.options.is_us else "kW")})
        points: dict[float, tuple[int, dict[str, str]]] = {}
        for curve, key, unit in ((link.curve, "head", self.length), (link.efficiency_curve, "efficiency", "%")):
            for line, flow, value in self.snapshot.curves[curve] if curve else ():
                points.setdefault(flow, (line, {"flow": _figure(flow, self.flow)}))[1][key] = _figure(value, unit)
        values["relative_speed"], values["curve_fit"] = _figure(speed) if speed != 1 else None, "epanet"
        values["curve"] = ListNode(self.source, link.line, [self.mapping(*points[flow]) for flow in sorted(points)])
        return self.mapping(link.line, values)


def _figure(value: float, unit: str = "", digits: int = 10) -> str:
    return f"{value:.{digits}g} {unit}" if unit else f"{value:.{digits}g}"


def document_root(snapshot: Snapshot) -> MapNode:
    return _Writer(snapshot).top()
