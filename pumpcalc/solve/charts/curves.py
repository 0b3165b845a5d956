"""A pump's curves, beside that of the system which it serves."""

import numpy as np

from pumpcalc.model.charts import Curves
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import NAN, Real, known
from pumpcalc.physics.pumps import PREFERRED_REGION
from pumpcalc.solve import kernel_for
from pumpcalc.solve.charts.combined import combined_curve
from pumpcalc.solve.pipes.law import USUAL_VELOCITY
from pumpcalc.solve.pump.performance import npsh_available
from pumpcalc.solve.pump.running import given_head, running_curve

POINTS = 121
_MOST_VALUES = 100_000  # points times segments
_BEYOND_DUTY = 1.4


@np.errstate(all="ignore")
def curves(state: SolvedState) -> Curves | None:
    """Of the named, sized or only pump, else of the one that passes most. None where no pump is on."""
    running = [index for index, each in enumerate(state.pumps) if not each.pump.is_off]
    index = max(running, key=lambda each: state.pumps[each].duty.flow, default=None)
    if (index := index if state.chosen_pump is None else state.chosen_pump) is None:
        return None
    system, (pump, duty, _, _) = state.system, state.pumps[index]
    curve = running_curve(pump, system.fluid)
    reach = _BEYOND_DUTY * duty.flow or USUAL_VELOCITY * state.graph.arrays.area.min()
    pump_flow, operating, preferred = np.empty(0) if pump.head is None else np.array([0.0, reach]), None, None
    if curve and known(curve.flow_scale):
        reach, pump_flow = max(1.05 * duty.flow, curve.flows[1]), np.linspace(*curve.flows, POINTS)
        if duty.free_run and duty.free_run.settles:
            operating = duty.free_run.flow, curve.head(duty.free_run.flow)
        if known(curve.best_flow):
            preferred = PREFERRED_REGION[0] * curve.best_flow, PREFERRED_REGION[1] * curve.best_flow
    count = max(min(POINTS, _MOST_VALUES // len(system.segments)), 7)
    flows = np.union1d(np.linspace(0.0, reach, count), [duty.flow])
    needs = kernel_for(system).system_curve(state, index, flows)

    def along(values: Real, axis: Real) -> Real:
        return np.broadcast_to(values, axis.shape)

    return Curves(
        pump=state.pumps[index],
        flow=flows,
        system_head=needs.outlet_head,
        needed_head=needs.needed_head,
        npsh_available=np.where(known(needs.outlet_head), npsh_available(system, pump, needs.flanges), np.nan),
        pump_flow=pump_flow,
        pump_head=along(given_head(pump, curve, pump_flow), pump_flow),
        efficiency=along(curve.efficiency(pump_flow) if curve else NAN, pump_flow),
        npsh_required=along(curve.npsh_required(pump_flow) if curve else NAN, pump_flow),
        preferred_flows=preferred,
        operating_point=operating,
        is_scaled=needs.is_scaled,
        combined=combined_curve(state, index) if state.question == "flow" else None,
    )
