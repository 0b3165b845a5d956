"""A pump's `curve`, inline or from a CSV file."""

from functools import partial
from itertools import pairwise

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.system import PumpCurve
from pumpcalc.physics.arrays import NAN, Real, known
from pumpcalc.physics.constants import WATER_WEIGHT
from pumpcalc.physics.interpolation import Interpolant, as_epanet, through
from pumpcalc.reading import limits
from pumpcalc.reading.keys.entries import typed_text
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.sections import CURVE_POINT
from pumpcalc.reading.keys.values import read_water_head
from pumpcalc.reading.syntax.nodes import ListNode, MapNode, Node, Scalar
from pumpcalc.reading.system.table_files import read_table_file
from pumpcalc.warning_codes import Code

_LEAST_BEST_EFFICIENCY = 0.05
_SADDLE = 0.03  # of the greatest head; a smaller rise is scatter
_OVERSHOOT = 0.1


def read_curve(pump: Record, folder: str) -> PumpCurve | None:
    """None after a fault."""
    faults = len(pump.reader.faults)
    node = _points(pump, folder)
    if not isinstance(node, ListNode):
        return None
    curve = curve_through(
        node, pump.key_path("curve"), pump.reader, follows_epanet=pump.choice("curve_fit") == "epanet"
    )
    return curve if len(pump.reader.faults) == faults else None


def curve_through(node: ListNode, path: str, reader: Reader, *, follows_epanet: bool = False) -> PumpCurve | None:
    """None after a fault. `path` names the points in messages."""
    faults = len(reader.faults)
    if not 2 - follows_epanet <= len(node.items) <= limits.CURVE_POINTS:
        message = f"a curve needs from two to {limits.CURVE_POINTS} points, and this has {len(node.items)}"
        reader.fault(node, path, message)
        return None
    records = [Record(reader, point, CURVE_POINT, f"{path}.{n}") for n, point in enumerate(node.items, 1)]
    flows = np.array([record.number("flow") for record in records])
    heads, npsh = (
        np.array([read_water_head(record, key, WATER_WEIGHT) for record in records])
        for key in ("head", "npsh_required")
    )
    if ((npsh == 0) & (flows > 0)).any():
        reader.notes.append(f"{path}: an NPSH required of 0 is taken as a gap, since no pump needs none")
        npsh[npsh == 0] = NAN
    efficiencies = _efficiencies(records)
    if np.isnan(efficiencies).all():
        efficiencies = _from_powers(records, WATER_WEIGHT * flows * heads, reader.findings)
    for record in records:
        if "head" not in record and not (follows_epanet and "efficiency" in record):
            record.missing("head", "add head: 30 m")
    order = np.argsort(flows, kind="stable")
    with_head = np.array([index for index in order if "head" in records[index]], dtype=int)
    for first, second in pairwise(order):
        if flows[second] - flows[first] <= 1e-9 * flows[second]:
            line = records[first].node.line
            records[second].refuse("flow", f"this flow is repeated{f' (line {line})' if line else ''}; keep one")
    if follows_epanet:
        if (np.diff(heads[with_head]) >= 0).any() or not (flows[with_head].any() and heads[with_head].any()):
            reader.fault(node, path, "for curve_fit: epanet, the head must fall from each point to the next")
    elif (np.diff(heads[order]) > 0).all() or (heads == 0).all():
        reader.fault(node, path, "the head never falls as the flow rises; check the points and columns")
    if len(reader.faults) > faults:
        return None
    head = (as_epanet if follows_epanet else partial(through, is_head=True))(
        flows[with_head].tolist(), heads[with_head].tolist()
    )
    flows = flows[order]
    curve = PumpCurve(head, _with_gaps(flows, efficiencies[order]), _with_gaps(flows, npsh[order]))
    _check_shape(curve, reader.findings)
    return curve


def _check_shape(curve: PumpCurve, findings: Findings) -> None:
    heads = curve.head.y
    rises = np.flatnonzero(
        (np.diff(heads)[1:] > _SADDLE * heads.max()) & np.logical_or.accumulate(np.diff(heads) < 0)[:-1]
    )
    for index in rises[:1] + 1:
        template = (
            "The curve's head falls to {low:length} at {flow:flow}, then rises to {high:length}. Check those points."
        )
        findings.warn(
            Code.CURVE_SHAPE, True, template, flow=curve.head.x[index], low=heads[index], high=heads[index + 1]
        )
    for name, column in zip(("head", "efficiency", "NPSH"), curve, strict=True):
        if column and len(column.x) == 3 and not column.extrapolates:
            between = column(np.linspace(column.x[0], column.x[-1], 41))
            overshoot = max(between.max() - column.y.max(), column.y.min() - between.min())
            template = "The parabola through the curve's three {name} points swings far outside them. Add a point."
            findings.warn(Code.CURVE_SHAPE, overshoot > _OVERSHOOT * column.y.max(), template, name=name)


def _points(pump: Record, folder: str) -> Node | None:
    node, select = pump.values["curve"], pump.values.get("select")
    if isinstance(node, ListNode):
        pump.refuse("select", "only a curve's file has rows to pick; remove it")
        return node
    if not isinstance(node, Scalar):
        pump.refuse("curve", "write a list of {flow, head} points, or a CSV file's path")
        return None
    pairs = select.members if isinstance(select, MapNode) else []
    if select and not (pairs and all(typed_text(value) for _, value in pairs)):
        pump.refuse("select", "write a column's heading and the value that picks its rows, as in {model: B}")
        return None

    from pumpcalc.reading.system.curves.selection import check_selection
    from pumpcalc.reading.system.curves.table import curve_nodes

    selection = {key.text.strip(): typed_text(value).strip() for key, value in pairs}
    check_selection(pump, selection)
    return read_table_file(pump, "curve", folder, lambda path: curve_nodes(path, pump.reader, selection))


def _from_powers(records: list[Record], hydraulic: Real, findings: Findings) -> Real:
    powers = np.array([record.number("power") for record in records])
    efficiencies = np.where((hydraulic == 0) & known(powers), 0.0, hydraulic / powers)
    best = np.fmax.reduce(efficiencies)
    is_sound = _LEAST_BEST_EFFICIENCY <= best <= 1
    template = "The curve's powers are not used, since they give an efficiency of {best:percent}. Check their unit."
    findings.warn(Code.UNUSED_COLUMN, known(best) and not is_sound, template, best=min(best, 1e9))
    findings.warn(
        Code.CURVE_SHAPE,
        is_sound and known(powers).sum() > 2 and np.nanmin(powers) == np.nanmax(powers),
        "The curve's power is {power:power} at every flow, and its efficiencies are worked out from that. If it is the "
        "motor's size and not the shaft's power, remove it.",
        power=np.fmax.reduce(powers),
    )
    return efficiencies if is_sound else efficiencies * NAN


def _efficiencies(records: list[Record]) -> Real:
    """Bare numbers are all percentages if any is above 1."""
    measures = [record.measure("efficiency") for record in records]
    values = np.array([measure.value for measure in measures])
    bare = np.array([measure.unit.dimension == "none" for measure in measures])
    if (values[bare] > 1).any():
        for index in np.flatnonzero(bare & (values > 0) & (values < 1)):
            records[index].refuse("efficiency", "other points give a percentage; write all alike, as in 75 %")
        values[bare] /= 100
    for record, value in zip(records, values, strict=True):
        record.reject("efficiency", value > 1, "it cannot be above 100 %")
        record.understood("efficiency", "percent", value)
    if not np.isnan(values).all() and np.nanmax(values) < _LEAST_BEST_EFFICIENCY:
        records[int(np.nanargmax(values))].refuse("efficiency", "the best is under 5 %; write 75 % or 0.75")
    return values


def _with_gaps(flows: Real, values: Real) -> Interpolant | None:
    given = ~np.isnan(values)
    return through(flows[given], values[given]) if given.any() else None
