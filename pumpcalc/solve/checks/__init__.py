"""The warnings that a solved state can raise. Each rule is one function, with its one condition."""

from collections.abc import Callable
from typing import TypeAlias

from pumpcalc.findings import Findings
from pumpcalc.model.state import SolvedState
from pumpcalc.solve.checks import (
    displacement,
    fittings,
    flows,
    loops,
    mains,
    maximums,
    pipes,
    pressures,
    pumps,
    ratings,
    valves,
)

Check: TypeAlias = Callable[[SolvedState, Findings], None]


def check_flow_curve(state: SolvedState, findings: Findings) -> None:
    """A Newtonian liquid needs none of these."""
    if state.system.fluid.flow_curve:
        from pumpcalc.solve.checks import rheology

        for check in rheology.CHECKS:
            check(state, findings)


CHECKS: list[Check] = [
    flows.check_no_flow,
    flows.check_no_pump_needed,
    flows.check_fixed_flows,
    flows.check_cut_off,
    pipes.check_transition,
    pipes.check_laminar_friction,
    pipes.check_velocity,
    pipes.check_roughness,
    pipes.check_hazen_williams,
    fittings.check_laminar_fittings,
    fittings.check_labelled_valves,
    fittings.check_orifices,
    fittings.check_reducers,
    fittings.check_joints,
    fittings.check_exits,
    valves.check_flashing,
    valves.check_choking,
    valves.check_orifice_choking,
    valves.check_valve_regime,
    valves.check_valve_drop,
    mains.check_residuals,
    mains.check_flow_tests,
    pressures.check_boiling,
    pressures.check_boiling_in_segments,
    pressures.check_min_pressures,
    maximums.check_max_pressures,
    pressures.check_sprinklers,
    pressures.check_vacuum,
    loops.check_loop_at_rest,
    loops.check_spare_head,
    pumps.check_idle,
    pumps.check_dead_heading,
    pumps.check_crossings,
    pumps.check_run_out,
    pumps.check_head,
    pumps.check_efficiency,
    pumps.check_npsh,
    pumps.check_suction_lift,
    pumps.check_starts,
    displacement.check_relief,
    displacement.check_strokes,
    displacement.check_strokes_in_pipes,
    displacement.check_implied_throttling,
    displacement.check_dampers,
    pumps.check_place_on_curve,
    pumps.check_curve_corrections,
    check_flow_curve,
    ratings.check_ratings,
    ratings.check_pipe_temperature,
]


def check_all(state: SolvedState, findings: Findings) -> None:
    for check in CHECKS:
        check(state, findings)
