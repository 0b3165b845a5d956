"""The working of a liquid whose viscosity depends on shear."""

from pumpcalc.model.fluid import Fluid
from pumpcalc.model.pipework import SegmentFlow, ShearTerms
from pumpcalc.model.results import Result, SegmentResult
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import Segment
from pumpcalc.output.report.steps import Working
from pumpcalc.physics.arrays import known
from pumpcalc.physics.friction import LAMINAR_LIMIT, TURBULENT_LIMIT
from pumpcalc.physics.rheology.flow_curve import FlowCurve
from pumpcalc.physics.rheology.friction import DODGE_METZNER_CONSTANT, TurbulentFactors, WilsonThomas

_SHAPE = "(1 - xi) ** 2 / (1 + 3 * n) + 2 * xi * (1 - xi) / (1 + 2 * n) + xi ** 2 / (1 + n)"
_NEWTONIAN = "-2 * sqrt(8) * log10(eps / (3.7 * D) + 2.51 * u_s / (sqrt(8) * gamma_t * D))"
_DODGE_METZNER = (
    f"4 * (4 / n ** 0.75 * log10(Re * (f_DM / 4) ** (1 - n / 2)) - {DODGE_METZNER_CONSTANT:.6f} / n ** 1.2)"
)
_MOST_TERMS = 60


def flow_curve_steps(work: Working, fluid: Fluid, curve: FlowCurve) -> None:
    source = "fitted to the rheogram" if fluid.rheogram else ""
    work.step("Yield stress", "tau_y", curve.yield_stress, "Pa", source, "stress")
    work.step("Consistency", "K_c", curve.consistency, "Pa·sⁿ", source)
    work.step("Flow index", "n", curve.flow_index, note=source)


def regime_steps(work: Working, curve: FlowCurve, flow: SegmentFlow, terms: ShearTerms, regime: str) -> None:
    if curve.yield_stress:
        note = "the laminar τ is found by iteration; the next three lines give it again"
        work.step("Plug's share", "xi = tau_y / tau_L", terms.plug, note=note, tau_L=terms.laminar_stress)
        work.step("Profile's shape", f"B = {_SHAPE}", terms.shape)
        shear_rate = "gamma_L = 2 * v / (n * (1 - xi) * B * D)"
    else:
        shear_rate = "gamma_L = (3 * n + 1) / (4 * n) * (8 * v / D)"
    work.step("Laminar shear rate", shear_rate, terms.laminar_shear_rate, "1/s", "at the wall")
    work.step("Laminar stress", "tau_L = tau_y + K_c * gamma_L ** n", terms.laminar_stress, "Pa", style="stress")
    work.step("Reynolds number", "Re = 8 * rho * v ** 2 / tau_L", flow.reynolds, note=f"Metzner and Reed; {regime}")
    if flow.reynolds < TURBULENT_LIMIT:
        work.step("Laminar kinetic factor", "alpha_L", terms.laminar_alpha, note="of the exact velocity profile")
    if LAMINAR_LIMIT <= flow.reynolds < TURBULENT_LIMIT:
        work.step("Kinetic factor", "alpha = alpha_L - (alpha_L - 1) * ((Re - 2300) / 1700)", flow.alpha)


def friction_steps(work: Working, segment: Segment, flow: SegmentFlow, terms: ShearTerms, found: SegmentResult) -> None:
    factor = flow.friction_factor
    if segment.friction_factor is not None and factor == segment.friction_factor:
        work.step("Friction factor", "f", factor, note="Darcy's, as given")
    elif terms.turbulent is None:
        work.step("Friction factor", "f = 64 / Re", factor)
    else:
        work.know(eps=segment.roughness or 0.0)
        _turbulent_steps(work, *terms.turbulent)
        if terms.turbulent[1].greatest <= 64 / flow.reynolds:
            work.step("Friction factor", "f = 64 / Re", factor, note="the laminar one, since it is the greater")
        elif flow.reynolds < TURBULENT_LIMIT:
            work.step("Friction factor", "f = 64 / Re + (f_t - 64 / Re) * ((Re - 2300) / 1700)", factor)
        else:
            work.step("Friction factor", "f = f_t", factor)
    work.step("Wall stress", "tau_w = f * rho * v ** 2 / 8", found.wall_stress_pa or 0.0, "Pa", style="stress")
    work.step("Pipe friction", "h_f = f * (L / D) * h_v", flow.friction_loss, "m")


def _turbulent_steps(work: Working, terms: WilsonThomas, factors: TurbulentFactors) -> None:
    work.step("Turbulent shear rate", "gamma_t", terms.shear_rate, "1/s", "found by iteration")
    work.step("Turbulent stress", "tau_t = tau_y + K_c * gamma_t ** n", terms.stress, "Pa", "", "stress")
    work.step("Friction velocity", "u_s = sqrt(tau_t / rho)", terms.friction_velocity, "m/s")
    work.step("Newtonian v/u*", f"U_N = {_NEWTONIAN}", terms.newtonian, note="Colebrook, with the wall's viscosity")
    work.step("Plug's share", "xi_t = tau_y / tau_t", terms.plug)
    work.step("Area ratio", "r = 2 * (1 + n * xi_t) / (1 + n)", terms.area_ratio)
    work.step("Blunting", "Omega = -2.5 * ln(1 - xi_t) - 2.5 * xi_t * (1 + 0.5 * xi_t)", terms.blunting)
    note = "it equals 8τ/ρv² at that stress, which proves the iteration"
    ratio = "U_N + 11.6 * (r - 1) - 2.5 * ln(r) - Omega"
    work.step("Wilson and Thomas", f"f_WT = 8 / ({ratio}) ** 2", factors.wilson_thomas, note=note)
    candidates = {"f_WT": factors.wilson_thomas}
    if factors.dodge_metzner > 0:
        note = "found by iteration; putting it back in gives it again"
        work.step("Dodge and Metzner", f"f_DM = {_DODGE_METZNER} ** -2", factors.dodge_metzner, note=note)
        candidates["f_DM"] = factors.dodge_metzner
    if work.symbols["eps"]:
        work.step("Fully rough", "f_r = 0.25 / log10(eps / (3.7 * D)) ** 2", factors.fully_rough)
        candidates["f_r"] = factors.fully_rough
    greatest = max(candidates, key=candidates.__getitem__)
    work.step("Turbulent f", f"f_t = {greatest}", factors.greatest, note="the greatest" if len(candidates) > 1 else "")


def yielding_steps(work: Working, segment: Segment, flow: SegmentFlow) -> None:
    """Of a line that is asked for its head at no flow."""
    work.know(L=segment.length, D=segment.diameter)
    work.step("Pipe friction", "h_f = 4 * tau_y * L / (rho * g * D)", flow.friction_loss, "m", "at the point of moving")
    work.step("Fittings", "h_K", flow.fitting_loss, "m", "what is left of their loss as the flow stops")
    work.step("Equipment", "h_E", flow.equipment_loss, "m")


def restart_steps(work: Working, state: SolvedState, result: Result) -> None:
    if result.restart_pressure_pa:
        _route_steps(work, state, result)
    for pump, _, performance, _ in state.pumps:
        if not known(head := performance.restart_head_m):
            continue
        whose = f" of {pump.name}" if len(state.pumps) > 1 else ""
        discharge = performance.restart_discharge_pressure_gauge_pa
        note = "to reach the outlet, a high point or another flow, against what the pipes and fittings hold back"
        work.step("Discharge to restart" + whose, "p_dy", discharge, "Pa g", note, "gauge")
        suction = discharge - head * state.system.specific_weight
        note = "what the source gives, less what the suction side holds back"
        work.step("Suction to restart" + whose, "p_sy", suction, "Pa g", note, "gauge")
        work.step("Head to restart" + whose, "H_y = (p_dy - p_sy) / (rho * g)", head, "m")


def _route_steps(work: Working, state: SolvedState, result: Result) -> None:
    route = {link + 1: result.segments[link] for link in state.route.steps() if link < len(result.segments)}
    for number, segment in route.items():
        work.know(**{f"L_{number}": segment.length_m, f"D_{number}": segment.diameter_m})
    lengths = " + ".join(f"L_{number} / D_{number}" for number, each in route.items() if each.length_m)
    equation = f"deltap_y = 4 * tau_y * ({lengths})" if len(route) <= _MOST_TERMS else "deltap_y"
    work.step("Restart pressure", equation, result.restart_pressure_pa or 0.0, "Pa", "along the route")
