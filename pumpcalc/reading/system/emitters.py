"""A station's `emitter`: a sprinkler or a nozzle, by its K-factor or by its flow at one pressure."""

import numpy as np

from pumpcalc.model.system import Emitter
from pumpcalc.physics.constants import BAR, REFERENCE_DENSITY
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.keys.values import Site, read_flow, read_head
from pumpcalc.units.quantities import ABSOLUTE
from pumpcalc.warning_codes import Code

_LIKE_WATER = 0.03  # a density this near to water's moves the flow by 1.5 % at most


def read_emitter(station: Record, site: Site) -> Emitter:
    record = station.child("emitter")
    station.reader.lines[record.path] = record.node.line
    emitter = _by_k_factor(record, site) if "k" in record else _by_rating(record, site)
    return emitter._replace(min_flow=read_flow(record, "min_flow", site.fluid.density))


def _by_rating(record: Record, site: Site) -> Emitter:
    for key, example in (("flow", "2 L/s"), ("pressure", "3 barg")):
        if key not in record and not record.is_excused("k"):
            record.missing(key, f"add {key}: {example}, or give a K-factor, as in k: 80 L/min/bar^0.5")
    head = read_head(record, "pressure", site.fluid.density * site.gravity)
    if not np.isnan(head).all() and record.measure("pressure").unit.basis == ABSOLUTE:
        record.refuse("pressure", "an emitter's pressure is gauge; write it in barg or psig")
    return Emitter(read_flow(record, "flow", site.fluid.density), head, record.number("exponent"))


def _by_k_factor(record: Record, site: Site) -> Emitter:
    record.refuse("flow", "the K-factor sets its flow; for the least that it must give, write min_flow")
    record.refuse(
        "pressure", "the K-factor sets its flow; for the least that it needs, give its station a min_pressure"
    )
    exponent, density = record.number("exponent"), site.fluid.density
    record.reject("exponent", abs(exponent - 0.5) > 0, "a K-factor's is 0.5; for another, give a flow and a pressure")
    record.reader.findings.warn(
        Code.OUTSIDE_RANGE,
        abs(density / REFERENCE_DENSITY - 1) > _LIKE_WATER,
        "{name} is used as it stands. If it is a K-factor for water, this liquid's is {factor:number} times that. "
        "Give the flow and the pressure for this liquid instead.",
        name=record.key_path("k"),
        factor=np.sqrt(REFERENCE_DENSITY / density),
    )
    return Emitter(record.number("k") * np.sqrt(BAR), BAR / (density * site.gravity), exponent, is_rated=False)
