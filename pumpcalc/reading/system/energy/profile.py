"""The year's profile of flows and hours, and the drive that `energy` weighs against a valve."""

import numpy as np

from pumpcalc.catalog.names import suggestion
from pumpcalc.model.operation import Band, FlowMeasure, Operation
from pumpcalc.reading import limits
from pumpcalc.reading.keys.entries import unit_text_of
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.sections import BAND, HOURS_IN_A_YEAR
from pumpcalc.reading.keys.values import read_efficiency
from pumpcalc.reading.syntax.nodes import ListNode, MapNode, Node, Scalar

_MEASURES: dict[str, FlowMeasure] = {"volume_flow": "volume", "mass_flow": "mass"}
_EXAMPLE = "[{flow: 100 %, hours: 2000}, {flow: 60 %, hours: 4000}]"


def read_operation(energy: Record, top: Record, folder: str) -> Operation:
    if "energy" in top and "hours" not in energy and "profile" not in energy and not energy.is_excused("profile"):
        energy.missing("hours", "add hours: 6000, or a profile")
    if "price" not in energy and not energy.is_excused("price"):
        energy.refuse("drive_cost", "a payback needs the price of a kWh too; add price: 0.12")
    cases = top.values.get("cases")
    names = [" ".join(name.text.split()) for name, _ in cases.members] if isinstance(cases, MapNode) else []
    profile = _profile(energy, names, folder) if "profile" in energy else ()
    return Operation(profile, read_efficiency(energy, "drive_efficiency"), energy.number("drive_cost"))


def _profile(energy: Record, cases: list[str], folder: str) -> tuple[Band, ...]:
    node: Node | None = energy.values["profile"]
    reader, path = energy.reader, energy.key_path("profile")
    if isinstance(node, Scalar):
        from pumpcalc.reading.system.energy.table import band_nodes
        from pumpcalc.reading.system.table_files import read_table_file

        if (node := read_table_file(energy, "profile", folder, lambda file: band_nodes(file, reader))) is None:
            return ()
    if not isinstance(node, ListNode) or not 1 <= len(node.items) <= limits.BANDS:
        energy.refuse("profile", f"it needs from 1 to {limits.BANDS} rows, as in {_EXAMPLE}")
        return ()
    quiet = reader.quiet()
    bands = tuple(
        _band(Record(quiet, row, BAND, f"{path}.{number}"), cases, energy) for number, row in enumerate(node.items, 1)
    )
    hours = sum(band.hours for band in bands)
    if hours > HOURS_IN_A_YEAR * (1 + 1e-9):
        reader.fault(node, path, f"its hours add up to {hours:g}, and a year has 8760; check them and their units")
    energy.understood("profile", None, f"{len(bands)} row{'s' * (len(bands) > 1)}, {hours:g} h in all")
    return bands


def _band(record: Record, cases: list[str], energy: Record) -> Band:
    hours = record.number("hours")
    if "hours" in record and unit_text_of(record.values["hours"]) == "%":
        if "hours" not in energy:
            record.refuse(
                "hours", "that is a share of the hours that the pump runs; add them, as in energy.hours: 6000"
            )
        hours *= np.max(energy.number("hours"))  # a sweep may vary them, and reads no profile
    band = Band(float(hours), case=record.text("case") or None, name=record.text("name") or None)
    if band.case and band.case not in cases:
        mend = suggestion(band.case, cases) if cases else "the file has no cases, so give the row a flow"
        record.refuse("case", f"there is no such case; {mend}")
    if "flow" not in record:
        if "case" not in record and not record.is_excused("case"):
            record.missing("flow", "add flow: 50 %, or name a case")
        return band
    flow, unit = record.measure("flow")
    return band._replace(flow=float(flow), measure=_MEASURES.get(unit.dimension, "share"))
