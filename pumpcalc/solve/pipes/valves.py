"""A valve at work: its drop, its choke limit and the Kv that it needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pumpcalc.model.fittings import Fitting
from pumpcalc.model.results import ValveResult
from pumpcalc.model.system import System
from pumpcalc.physics import losses
from pumpcalc.physics.arrays import NAN, Mask, Real, where
from pumpcalc.solve.pipes.grade_points import boiling_pressure
from pumpcalc.solve.pipes.law import TOLERANCE


class Valve(NamedTuple):
    """A valve at work. `inlet` is absolute, and `sizing_drop` is the drop that its Kv is sized on."""

    fitting: Fitting
    inlet: Real
    drop: Real
    limit: Real
    acts: Mask
    sizing_drop: Real
    kv: Real


def valve_at(system: System, fitting: Fitting, flow: Real, inlet_head: Real, head: Real) -> Valve:
    """From the gauge head at its inlet, and all the head that it takes."""
    inlet, drop = inlet_head * system.specific_weight + system.atmosphere, head * system.specific_weight
    recovery = losses.USUAL_RECOVERY if fitting.recovery is None else fitting.recovery
    limit = losses.choked_drop(inlet, boiling_pressure(system), system.fluid.critical_pressure, recovery)
    acts = (head > TOLERANCE) & (flow > 0)
    sizing_drop = where(acts & (drop > limit), limit, drop)
    kv = losses.kv_needed(flow, system.fluid.density, sizing_drop)
    return Valve(fitting, inlet, drop, limit, acts, sizing_drop, where(acts & np.isfinite(kv), kv, NAN))


def in_both_states(
    results: Sequence[ValveResult], with_pump: Sequence[tuple[Real, Real]], at_duty: Sequence[tuple[Real, Real]] = ()
) -> tuple[ValveResult, ...]:
    """Adds each valve's drop and Kv with the given pump's head, and with just the duty's: as it is, unless given."""
    as_they_are: list[tuple[Real, Real]] = [(result.drop_pa, result.kv) for result in results]
    return tuple(
        replace(
            result,
            duty_drop_pa=duty_drop,
            duty_kv=duty_kv,
            duty_cv=duty_kv * losses.CV_PER_KV,
            with_pump_drop_pa=drop,
            with_pump_kv=kv,
            with_pump_cv=kv * losses.CV_PER_KV,
        )
        for result, (drop, kv), (duty_drop, duty_kv) in zip(results, with_pump, at_duty or as_they_are, strict=True)
    )
