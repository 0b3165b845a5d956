"""The keys of a liquid whose viscosity depends on shear."""

import numpy as np

from pumpcalc.model.fluid import Rheogram
from pumpcalc.physics.arrays import NAN, ONE, ZERO, Real
from pumpcalc.physics.rheology.flow_curve import USUAL_INDICES, FlowCurve, pipe_factor
from pumpcalc.reading.keys.entries import unit_text_of
from pumpcalc.reading.keys.record import Record
from pumpcalc.reading.system.liquid.viscosity import dynamic_viscosity
from pumpcalc.units.quantities import exponent_in
from pumpcalc.warning_codes import Code

SHEAR_KEYS = ("yield_stress", "plastic_viscosity", "consistency", "pipe_consistency", "flow_index", "rheogram", "model")
UNREAD = FlowCurve(NAN, NAN, NAN)
_SAME_INDEX = 0.005
_POWER_LAW = "consistency: 1.5 Pa.s^n and flow_index: 0.6"


def read_flow_curve(record: Record, density: Real, folder: str) -> tuple[FlowCurve | None, Rheogram | None]:
    """Both are None for a Newtonian liquid."""
    if not any(key in record for key in SHEAR_KEYS):
        return None, None
    if "rheogram" in record:
        from pumpcalc.reading.system.liquid.rheogram import read_rheogram

        for key in ("yield_stress", "flow_index"):
            record.refuse(
                key, f"the fit to the rheogram gives it; keep one of the two, as a case does with {key}: null"
            )
        curve, rheogram = read_rheogram(record, folder) or (UNREAD, None)
    else:
        curve, rheogram = _typed_curve(record, density), None
        _check_model(record, curve)
    low, high = USUAL_INDICES
    record.reader.findings.warn(
        Code.OUTSIDE_RANGE,
        (curve.flow_index < low) | (curve.flow_index > high),
        "The flow index is {index:number}, and the methods were tried only from {low:number} to {high:number}.",
        index=curve.flow_index,
        low=low,
        high=high,
    )
    return curve, rheogram


def _typed_curve(record: Record, density: Real) -> FlowCurve:
    yield_stress = record.number("yield_stress") if "yield_stress" in record else ZERO
    if "plastic_viscosity" in record:
        if "yield_stress" not in record:
            record.missing("yield_stress", "a plastic_viscosity needs one, as in yield_stress: 12 Pa")
        if "flow_index" in record:
            mend = "a Bingham plastic's is 1; remove it, or give a consistency in place of the plastic_viscosity"
            record.reject("flow_index", abs(record.number("flow_index") - 1) > 0, mend)
        return FlowCurve(yield_stress, dynamic_viscosity(record, density, "plastic_viscosity"), ONE)
    if key := next((key for key in ("consistency", "pipe_consistency") if key in record), None):
        return _power_law(record, key, yield_stress)
    _ask_for_the_rest(record)
    return UNREAD


def _power_law(record: Record, key: str, yield_stress: Real) -> FlowCurve:
    consistency, index = record.number(key), record.number("flow_index")
    if "flow_index" not in record:
        record.missing("flow_index", f"a {key} needs the n that goes with it, as in flow_index: 0.6")
    if (typed := exponent_in(unit_text_of(record.values[key]))) is not None:
        mend = "the power in its unit is not the flow_index of {index:number}; mend one, or write s^n"
        record.reject(key, abs(index - typed) > _SAME_INDEX, mend, index=index)
    if key == "consistency":
        return FlowCurve(yield_stress, consistency, index)
    mend = "K′ is constant only for a power law; with a yield_stress, give the consistency itself"
    record.reject(key, yield_stress > 0, mend)
    return FlowCurve(yield_stress, consistency / pipe_factor(index), index)


def _ask_for_the_rest(record: Record) -> None:
    if "viscosity" in record:
        others = [key for key in SHEAR_KEYS if key in record]
        own = "consistency" if "flow_index" in record else "plastic_viscosity"
        mend = f"one viscosity cannot stand with {others[0]}. Write {own} in its place; or, for a Newtonian liquid, "
        record.refuse("viscosity", f"{mend}remove {' and '.join(others)}, as a case does with {others[0]}: null")
    elif "flow_index" in record:
        record.missing("consistency", "a flow_index needs one, as in consistency: 1.5 Pa.s^n")
    elif "yield_stress" in record:
        record.missing("plastic_viscosity", f"add plastic_viscosity: 30 mPa.s, or else {_POWER_LAW}")
    else:
        record.missing("rheogram", "a model is fitted to one; add it, or give the model's own constants")


def _check_model(record: Record, curve: FlowCurve) -> None:
    """Beside typed constants, a `model` only has to agree with them."""
    if "model" not in record:
        return
    model = record.choice("model")
    if model == "bingham":
        record.reject("model", np.abs(curve.flow_index - 1) > 0, "its flow index is 1; remove one of the two")
    if model == "power law":
        record.reject("model", curve.yield_stress > 0, "it has no yield stress; remove one of the two")
    elif "yield_stress" not in record and "plastic_viscosity" not in record and curve is not UNREAD:
        record.missing("yield_stress", f"the model {model} has one; add it, as in yield_stress: 12 Pa")


def gives_viscosity(record: Record) -> bool:
    return any(key in record for key in ("viscosity", *SHEAR_KEYS))
