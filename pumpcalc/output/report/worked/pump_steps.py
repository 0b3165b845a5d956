"""The working of the pump's curve, NPSH, power, motor and control valves."""

import math
from collections.abc import Mapping, Sequence

from pumpcalc.model.duty import CurveTerms, Flanges, PumpState
from pumpcalc.model.results import PumpView, Result
from pumpcalc.model.state import Valve
from pumpcalc.model.system import Pump, System
from pumpcalc.output.report.steps import Working
from pumpcalc.output.tables.answer_tables import motor_size, together
from pumpcalc.physics.losses import CV_PER_KV
from pumpcalc.physics.pumps import peak_acceleration


def _product(factors: Mapping[str, object]) -> str:
    """Those factors that apply, so that a sheet is not cluttered with ones."""
    return " * ".join(factor for factor, applies in factors.items() if applies)


def _over(formula: str, count: int) -> str:
    return f"{formula} / {count}" if count > 1 else formula


def pump_steps(work: Working, system: System, state: PumpState, result: PumpView, terms: CurveTerms | None) -> None:
    if terms:
        _curve_steps(work, state.pump, result, terms)
    if state.duty.flanges:
        _npsh_steps(work, system, state.pump, result, state.duty.flanges)
    _power_steps(work, system, state, result)


def _curve_steps(work: Working, pump: Pump, result: PumpView, terms: CurveTerms) -> None:
    if result.pump_head_m is None:
        return
    work.know(s=pump.speed_ratio, t=pump.trim_ratio, n_p=pump.in_parallel, n_s=pump.in_series)
    moved = bool(pump.speed_ratio != 1 or pump.trim_ratio != 1)
    if moved:
        work.step(
            "Affinity ratio", "r = s * t", pump.speed_ratio * pump.trim_ratio, note="speed and impeller, over rated"
        )
    viscous = _viscous_steps(work, pump, result, terms, moved)
    if below := _product({"r": moved, "C_Q": viscous, "n_p": pump.in_parallel > 1}):
        work.step("Flow on the given curve", f"Q_c = Q / ({below})", terms.flow, "m³/s")
    if viscous and result.viscous_head_factor is not None:
        formula = "C_H = 1 - (1 - C_Q) * (Q_c / Q_b) ** 0.75"
        work.step("Head factor", formula, result.viscous_head_factor, Q_b=terms.best_flow)
    read = "read from the curve"
    work.step("Head on the given curve", "H_c", terms.head, "m", read)
    if factors := _product({"r ** 2": moved, "C_H": viscous, "n_s": pump.in_series > 1}):
        work.step("Pump's head", f"H_pump = {factors} * H_c", result.pump_head_m, "m")
    if result.efficiency_source == "curve" and result.efficiency is not None:
        equation = "eta = C_eta * eta_c" if viscous else "eta"
        work.step("Efficiency", equation, result.efficiency, note=read, eta_c=terms.efficiency)
    if result.npsh_required_m is not None and not math.isnan(terms.npsh_required):
        equation = "NPSH_r = s ** 2 * NPSH_c" if pump.speed_ratio != 1 else "NPSH_r"
        work.step("NPSH required", equation, result.npsh_required_m, "m", read, NPSH_c=terms.npsh_required)


def _viscous_steps(work: Working, pump: Pump, result: PumpView, terms: CurveTerms, moved: bool) -> bool:
    if result.viscous_b is None or result.viscous_flow_factor is None or result.viscous_efficiency_factor is None:
        return False
    # The standard's formula takes m, m³/h and cSt.
    metres = work.size_of("m")
    head = _over(_product({f"{metres:.6g}": metres != 1, "r ** 2": moved, "H_b": True}), pump.stages)
    flow = _product({f"{3600 * work.size_of('m³/s'):.6g}": True, "r": moved, "Q_b": True})
    centistokes = f"{1e6 * work.size_of('m²/s'):.6g}" if metres != 1 else "10 ** 6"
    work.step(
        "Viscous parameter",
        f"B = 16.5 * sqrt({centistokes} * mu / rho) * ({head}) ** 0.0625 / (({flow}) ** 0.375 * N ** 0.25)",
        result.viscous_b,
        note="HI 9.6.7, at the best efficiency on water",
        H_b=terms.best_head,
        Q_b=terms.best_flow,
        N=pump.speed,
    )
    if result.viscous_b <= 1:
        return False
    work.step("Flow factor", "C_Q = 2.71 ** (-0.165 * log10(B) ** 3.15)", result.viscous_flow_factor)
    work.step("Efficiency factor", "C_eta = B ** (-0.0547 * B ** 0.69)", result.viscous_efficiency_factor)
    return True


def _npsh_steps(work: Working, system: System, pump: Pump, result: PumpView, flanges: Flanges) -> None:
    _stroke_steps(work, pump, result, flanges)
    if result.npsh_available_m is not None and result.suction_pressure_gauge_pa is not None:
        work.step(
            "NPSH available",
            "NPSH_a = (p_s + p_atm - p_v) / (rho * g) + h_v" + " - h_a" * (result.acceleration_head_m is not None),
            result.npsh_available_m,
            "m",
            "at the suction",
            p_s=result.suction_pressure_gauge_pa,
            p_atm=system.atmosphere,
            p_v=system.fluid.vapor_pressure,
            h_v=flanges.suction_velocity_head,
        )


def _stroke_steps(work: Working, pump: Pump, result: PumpView, flanges: Flanges) -> None:
    sides = (
        ("h_a", "suction", result.acceleration_head_m, flanges.strokes.suction),
        ("h_d", "discharge", result.discharge_acceleration_head_m, flanges.strokes.discharge),
    )
    for symbol, side, head, stroke in (each for each in sides if each[2] is not None):
        if pump.type != "reciprocating":
            work.step("Acceleration head", symbol, head or 0.0, "m", f"at the {side}, from other pumps' strokes")
            continue
        formula = f"{symbol} = c * (2 * pi * N / 60) * sumLv / g"
        note = f"over the {side} as far as any damper; strokes per revolution: {pump.cylinders}"
        if stroke.of_others:
            work.step("From other pumps' strokes", "h_o", stroke.of_others, "m", f"at the {side}, with all in step")
            formula += " + h_o"
        values = {"c": peak_acceleration(pump.cylinders), "N": pump.speed, "sumLv": stroke.inertia}
        work.step("Acceleration head", formula, head or 0.0, "m", note, **values)
    if (peak := result.peak_discharge_pressure_gauge_pa) is not None:
        work.step("Extra loss at the peak flow", "h_p", flanges.strokes.discharge.friction, "m", "over the discharge")
        formula = "p_max = p_d + rho * g * sqrt(h_d ** 2 + h_p ** 2)"
        work.step("Peak discharge", formula, peak, "Pa g", "", "gauge", p_d=flanges.discharge)


def _power_steps(work: Working, system: System, state: PumpState, result: PumpView) -> None:
    if not state.duty.required:
        return
    head = "H" if state.duty.required == state.duty.total else "H_r"
    work.step("Total differential", f"deltap = rho * g * {head}", result.differential_pressure_pa, "Pa")
    whose = together(state.pump).removeprefix(", ")
    work.step("Hydraulic power", f"P_h = rho * g * Q * {head}", result.hydraulic_power_w, "W", whose)
    if result.shaft_power_w is None or result.efficiency is None:
        return
    if result.efficiency_source == "estimate":
        flow = f"{15850.32 * work.size_of('m³/s'):.6g} * Q"
        gpm = f"ln({_over(flow, state.pump.in_parallel)})"
        formula = f"eta = 0.24015 * {gpm} - 0.01199 * {gpm} ** 2 - 0.316"
        work.step("Efficiency", formula, result.efficiency, note="an estimate, by Corripio")
    work.step("Shaft power", "P_s = P_h / eta", result.shaft_power_w, "W", whose, eta=result.efficiency)
    if result.motor_input_power_w is not None:
        work.step(
            "Motor input", "P_e = P_s / eta_m", result.motor_input_power_w, "W", whose, eta_m=system.motor.efficiency
        )
    _motor_steps(work, system, state, result)
    if result.annual_energy_kwh is not None:
        drawn = "P_s" if result.motor_input_power_w is None else "P_e"
        if state.runs_throttled and result.throttled_power_w is not None:
            formula, note = "P_t = rho * g * Q * H_pump / eta", "at the pump's own head"
            work.know(H_pump=state.performance.pump_head_m, eta=result.efficiency, eta_m=system.motor.efficiency)
            work.step("Shaft power, throttled", formula, result.throttled_power_w, "W", note)
            drawn = "P_t" if result.motor_input_power_w is None else "P_t / eta_m"
        formula = f"W = {drawn} * t / {1000 / work.size_of('W'):.6g}"
        work.step("Energy a year", formula, result.annual_energy_kwh, "kWh", t=system.hours)
    if result.annual_cost is not None:
        work.step("Cost a year", "C = c * W", result.annual_cost, c=system.price)


def _motor_steps(work: Working, system: System, state: PumpState, result: PumpView) -> None:
    choice = state.motor
    if math.isnan(choice.basis):
        return
    basis = _over("P_s", state.pump.count)
    if choice.state != "at the duty":
        note = f"what one pump draws {choice.state}"
        if not math.isnan(choice.stand_in):
            note += f", at an assumed efficiency of {work.show('percent', choice.stand_in)}"
        work.step("Greatest shaft power", "P_max", choice.basis, "W", note)
        basis = "P_max"
    work.step(
        "Least motor output",
        f"P_m = m_m * {basis}",
        choice.basis * choice.margin,
        "W",
        "for each pump" if state.pump.count > 1 else "",
        m_m=choice.margin,
    )
    if result.motor_rating_w is not None:
        standard = system.motor.standard
        size = f"{motor_size(result.motor_rating_w, standard)} is the next {standard.upper()} size"
        work.step("Motor rating", "P_r", result.motor_rating_w, "W", size, style="none")


def valve_steps(work: Working, valves: Sequence[Valve], result: Result) -> None:
    for at_work, valve in zip(valves, result.control_valves, strict=True):
        work.know(Q=at_work.flow)
        drop = at_work.sizing_drop
        if valve.kv is not None and valve.cv is not None:
            note = "IEC 60534-2-1" + (", on the drop at which it chokes" if drop < valve.drop_pa else "")
            if work.show.system == "us":
                constant = (
                    CV_PER_KV
                    * 3600
                    * work.size_of("m³/s")
                    * math.sqrt(100 * work.size_of("kg/m³") / work.size_of("Pa"))
                )
                work.step(valve.name, f"Cv = {constant:.6g} * Q * sqrt(rho / deltap)", valve.cv, "", note, deltap=drop)
            else:
                work.step(valve.name, "Kv = 3600 * Q * sqrt(100 * rho / deltap)", valve.kv, "m³/h", note, deltap=drop)
                work.step("", "Cv = 1.156 * Kv", valve.cv)
