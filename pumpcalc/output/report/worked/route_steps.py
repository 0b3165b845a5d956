"""The working of the energy balance along the route, and of each station's pressure."""

import math
from collections.abc import Sequence

from pumpcalc.model.pipework import Motion
from pumpcalc.model.points import FLANGES, PointKind
from pumpcalc.model.results import Result
from pumpcalc.model.state import Reason, Solution, SolvedState
from pumpcalc.output.report.steps import Working
from pumpcalc.physics.arrays import Real

_MOST_TERMS = 400
_WORKED_POINTS = (PointKind.JUNCTION, *FLANGES, PointKind.CREST, PointKind.DIP)


def balance_steps(work: Working, state: SolvedState, result: Result, ends: Sequence[Motion]) -> None:
    system, terms, points, (inlet, outlet) = state.system, state.terms, state.points, ends
    start, end = int(state.route.first[0]), int(state.route.last[0])
    first, last = state.graph.station(start), state.graph.station(end)
    p_1 = points.head[start, 0] * system.specific_weight
    p_2 = p_1 + terms.pressure * system.specific_weight
    work.know(z_1=first.surface, z_2=last.surface, p_1=p_1, p_2=p_2, H=result.total_head_m)
    work.know(alpha_1=inlet.alpha, v_1=inlet.velocity, alpha_2=outlet.alpha, v_2=outlet.velocity)
    work.step("Static lift", "H_z = z_2 - z_1", terms.static, "m", f"from {first.name} to {last.name}")
    if last.nozzle is not None:
        jet: dict[str, Real] = {"d": last.nozzle, "Q": state.hydraulics.outflow[end, 0]}
        work.step("Jet's velocity", "v_2 = 4 * Q / (pi * d ** 2)", outlet.velocity, "m/s", "", "", **jet)
    work.step("Velocity head", "H_v = (alpha_2 * v_2 ** 2 - alpha_1 * v_1 ** 2) / (2 * g)", terms.velocity, "m")
    segments = {link + 1: result.segments[link] for link in state.route.steps() if link < len(result.segments)}
    _sum(work, "Pipe friction", "f", terms.friction, {n: each.friction_loss_m for n, each in segments.items()})
    _sum(work, "Fittings", "K", terms.fittings, {n: each.fitting_loss_m for n, each in segments.items()})
    _sum(work, "Equipment", "E", terms.equipment, {n: each.equipment_loss_m for n, each in segments.items()})
    if state.unknown_end is not None:
        equation, pressure = ("p_1 = p_2 +", p_1) if state.unknown_end == start else ("p_2 = p_1 -", p_2)
        equation += " rho * g * (H_z + H_v + H_f + H_K + H_E - H)"
        label = f"Pressure at {system.stations[state.unknown_end].name}"
        work.step(label, equation, pressure, "Pa g", "H is what the pump adds", "gauge")
    work.step("Pressure difference", "H_p = (p_2 - p_1) / (rho * g)", terms.pressure, "m", "gauge pressures")
    energy = "E_1 = z_1 + p_1 / (rho * g) + alpha_1 * v_1 ** 2 / (2 * g)"
    work.step("Energy at the inlet", energy, points.energy[start, 0], "m")
    _total(work, state, result)


def _sum(work: Working, label: str, letter: str, total: float, by_number: dict[int, float]) -> None:
    losses = {f"h_{letter}_{number}": loss for number, loss in by_number.items() if loss}
    # A reducer just past the route's last station is in its segment's loss, but is not on the route.
    is_written = 1 < len(losses) <= _MOST_TERMS and math.isclose(sum(losses.values()), total)
    work.step(label, f"H_{letter}" + (f" = {' + '.join(losses)}" if is_written else ""), total, "m", "", "", **losses)


def _total(work: Working, state: SolvedState, result: Result) -> None:
    terms, total, governor = "H_z + H_p + H_v + H_f + H_K + H_E", result.total_head_m, state.governor
    if not result.throttle_head_m:
        found = "Q was found so that this equals " + ("the pump's head" if total else "0")
        work.step("Total head", f"H = {terms}", total, "m", found if state.question == "flow" else "")
    else:
        work.step("Head for the outlet", f"H_o = {terms}", total - result.throttle_head_m, "m")
        is_met = governor.reason not in (Reason.NONE, Reason.OUT_OF_REACH)
        if state.question != "flow" and governor.point >= 0 and is_met:
            points, index = state.grade.unthrottled, governor.point
            lost = work.symbols["E_1"] + max(total, 0.0) - points.energy[index, 0]
            symbols = {"z": points.elevation[index, 0], "h_kin": points.kinetic_head[index, 0], "sumh": lost}
            symbols["h_min"] = points.min_head[index, 0]
            formula = "H = z + h_min + h_kin + sumh - E_1"
            note = "its minimum pressure as a head, and the losses up to it"
            work.step(f"Total head, set by {result.governed_by}", formula, total, "m", note, "", **symbols)
        else:
            work.step("Total head", "H", total, "m", "what the pump adds, if there is one")
        work.step("Throttling", "H_t = H - H_o", result.throttle_head_m, "m")
    if result.head_if_turbulent_m is not None:
        note = "with the turbulent f in each segment that is between regimes"
        work.step("Head if turbulent", "H_turb", result.head_if_turbulent_m, "m", note)
    if result.head_without_vacuum_m is not None:
        note = "likewise, with every high point at atmospheric pressure"
        work.step("Head with no vacuum", "H_a", result.head_without_vacuum_m, "m", note)
    if state.margin != 1 and result.required_head_m:
        work.step("Head with margin", "H_r = m * H", result.required_head_m, "m", m=state.margin)


def pressure_steps(work: Working, solution: Solution, result: Result) -> None:
    """Where all the flow takes one path."""
    points, energy = solution.state.points, solution.state.points.energy[:, 0]
    for index, point in zip(solution.point_rows, result.points, strict=True):
        if points.kind[index] in _WORKED_POINTS and point.pressure_gauge_pa is not None:
            added = max(result.total_head_m, 0.0) if points.is_pumped[index] else 0.0
            if (lost := work.symbols["E_1"] + added - energy[index]) < -1e-6 or not _is_passed(solution.state, index):
                continue
            symbols = {"z": point.elevation_m, "h_kin": points.kinetic_head[index, 0], "sumh": round(lost, 12)}
            formula = f"p = rho * g * (E_1{' + H' if added else ''} - sumh - z - h_kin)"
            work.step(point.name, formula, point.pressure_gauge_pa, "Pa g", "", "gauge", **symbols)


def _is_passed(state: SolvedState, index: int) -> bool:
    """Whether the flow passes a point, which it does not on a dead end."""
    node, link = state.points.node[index], state.points.link[index]
    segment = link if node < 0 else state.hydraulics.feeder[node, 0] % len(state.graph.segments)
    return bool(state.flows.flow[segment, 0] or state.points.kind[index] in FLANGES)
