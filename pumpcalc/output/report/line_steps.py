"""The working of each segment, of the balance, and of each station's pressure."""

from __future__ import annotations

from pumpcalc.model import fittings as rules
from pumpcalc.model.charts import FrictionTerms
from pumpcalc.model.line import Solution
from pumpcalc.model.pipework import Reducer, SegmentFlow, SizedFitting, SizedSegment
from pumpcalc.model.results import FittingResult, Result, SegmentResult
from pumpcalc.model.system import Segment, System
from pumpcalc.output.report.steps import Working
from pumpcalc.output.tables.line_tables import fitting_name
from pumpcalc.physics.arrays import Real
from pumpcalc.physics.friction import FrictionLaw
from pumpcalc.physics.losses import GENTLE_CONE
from pumpcalc.physics.orifices import LEAST_ORIFICE_REYNOLDS

_LAWS = {
    "colebrook": "(2 * log10(eps / (3.7 * D) + 2.51 / (Re * sqrt(f)))) ** -2",
    "swamee-jain": "0.25 / log10(eps / (3.7 * D) + 5.74 / Re ** 0.9) ** 2",
    "haaland": "(1.8 * log10((eps / (3.7 * D)) ** 1.11 + 6.9 / Re)) ** -2",
}
_BY_ITERATION = "found by iteration; putting it back in gives it again"


def liquid_steps(work: Working, system: System) -> None:
    work.step("Density", "rho", system.fluid.density, "kg/m³", system.fluid.source)
    work.step("Viscosity", "mu", system.fluid.viscosity, "Pa·s")
    work.step("Gravity", "g", system.gravity, "m/s²")


def segment_steps(
    work: Working,
    system: System,
    sized: SizedSegment,
    flow: SegmentFlow,
    computed: SegmentResult,
    terms: FrictionTerms | None,
) -> None:
    segment = sized.segment
    work.know(L=segment.length, D=segment.diameter)
    work.step("Area", "A = pi * D ** 2 / 4", sized.area, "m²")
    work.step("Velocity", "v = Q / A", flow.velocity, "m/s")
    work.step("Velocity head", "h_v = v ** 2 / (2 * g)", flow.velocity_head, "m")
    work.step("Reynolds number", "Re = rho * v * D / mu", flow.reynolds, note=computed.regime)
    if computed.regime == "transitional":
        work.step("Kinetic factor", "alpha = 2 - (Re - 2300) / 1700", flow.alpha)
    if computed.friction_factor is not None:
        _friction(work, system.friction, segment, flow, terms, computed.regime)
    if crane := next(
        (sized_fitting.crane_factor for sized_fitting in sized.fittings if sized_fitting.crane_factor is not None), None
    ):
        work.step("Crane's factor", "f_T", crane, note="clean steel of this bore, fully turbulent")
    for number, (sized_fitting, fitting) in enumerate(zip(sized.fittings, computed.fittings, strict=True), 1):
        turned = (
            reducer._replace(upstream=reducer.downstream, downstream=reducer.upstream, k=reducer.backward_k)
            for reducer in sized_fitting.reducers
        )
        _fitting(
            work,
            sized_fitting._replace(reducers=tuple(turned)) if flow.flow < 0 else sized_fitting,
            fitting,
            f"h_{number}",
        )
    for label, symbol, total in (("Fittings", "h_K", flow.fitting_loss), ("Equipment", "h_E", flow.equipment_loss)):
        parts = [
            f"h_{n}"
            for n, sized_fitting in enumerate(sized.fittings, 1)
            if sized_fitting.fitting.is_equipment == (symbol == "h_E")
        ]
        if len(parts) > 1:
            work.step(f"{label} together", f"{symbol} = {' + '.join(parts)}", total, "m")


def _friction(
    work: Working, law: FrictionLaw, segment: Segment, flow: SegmentFlow, terms: FrictionTerms | None, regime: str
) -> None:
    factor = flow.friction_factor
    if segment.hazen_williams is not None:
        formula = "h_f = 10.67 * L * Q ** 1.852 / (C ** 1.852 * D ** 4.87)"
        work.step("Pipe friction", formula, flow.friction_loss, "m", "Hazen-Williams", C=segment.hazen_williams)
        equivalent = "f = 10.67 * Q ** 1.852 / (C ** 1.852 * D ** 3.87 * h_v)"
        work.step("Friction factor", equivalent, factor, note="Darcy's, for that loss", C=segment.hazen_williams)
        return
    work.know(eps=segment.roughness or 0.0)
    note = law.title() + (f"; {_BY_ITERATION}" if law == "colebrook" else "")
    if terms is None:
        work.step("Friction factor", "f", factor, note="Darcy's, as given")
    elif law == "churchill" and flow.reynolds >= 1:
        first, second = terms.churchill_a, terms.churchill_b
        work.step("Churchill's A", "A_c = (2.457 * ln((7 / Re) ** 0.9 + 0.27 * eps / D)) ** 16", first)
        work.step("Churchill's B", "B_c = (37530 / Re) ** 16", second)
        work.step("Friction factor", "f = 8 * ((8 / Re) ** 12 + (A_c + B_c) ** -1.5) ** (1 / 12)", factor, note=note)
    elif regime == "laminar":
        work.step("Friction factor", "f = 64 / Re", factor)
    elif regime == "transitional":
        at_limit = _LAWS[law].replace("Re", "4000").replace("(f)", "(f_t)")
        work.step("Turbulent f at Re 4000", f"f_t = {at_limit}", terms.at_turbulent_limit, note=note)
        work.step("Friction factor", "f = 64 / 2300 + (f_t - 64 / 2300) * ((Re - 2300) / 1700)", factor)
    else:
        work.step("Friction factor", f"f = {_LAWS[law]}", factor, note=note)
    work.step("Pipe friction", "h_f = f * (L / D) * h_v", flow.friction_loss, "m")


def _fitting(work: Working, sized_fitting: SizedFitting, computed: FittingResult, symbol: str) -> None:
    fitting, rule = sized_fitting.fitting, sized_fitting.fitting.rule
    label, times = fitting_name(fitting), f"{fitting.count} * " if fitting.count > 1 else ""
    if isinstance(rule, rules.Drop):
        if rule.rated_flow is None:
            formula = f" = {times}h_r" if times else ""
            work.step(label, symbol + formula, computed.loss_m, "m", "given; fixed at any flow", h_r=rule.head)
        else:
            formula = f"{symbol} = {times}h_r * (Q / Q_r) ** 2"
            work.step(label, formula, computed.loss_m, "m", "given", h_r=rule.head, Q_r=rule.rated_flow)
    elif computed.k is None:
        work.step(label, symbol, computed.loss_m, "m", "no flow")
    elif isinstance(rule, rules.GivenK | rules.ExitK):
        note = fitting.source + ("; K = α" if fitting.is_exit else "")
        work.step(label, f"{symbol} = {times}K * h_v", computed.loss_m, "m", note, K=computed.k)
    elif isinstance(rule, rules.BoreChange):
        for number, reducer in enumerate(sized_fitting.reducers, 1):
            formula, symbols = _reducer_formula(reducer, rule.angle)
            work.step(label, f"K_{number} = {formula}", reducer.k, "", fitting.source, "", **symbols)
        every = " + ".join(f"K_{number}" for number in range(1, len(sized_fitting.reducers) + 1))
        work.step("", f"{symbol} = ({every}) * h_v", computed.loss_m, "m")
    else:
        formula, symbols = _k_formula(sized_fitting, work.symbols["Re"])
        work.step(label, f"K = {formula}", computed.k, "", fitting.source, "", **symbols)
        work.step("", f"{symbol} = {times}K * h_v", computed.loss_m, "m")


def _k_formula(sized_fitting: SizedFitting, reynolds: float) -> tuple[str, dict[str, Real]]:
    rule = sized_fitting.fitting.rule
    match rule:
        case rules.CraneK():
            return "n * f_T", {"n": sized_fitting.crane_multiple}
        case rules.DarbyK():
            symbols = {"K_1": rule.k1, "K_i": rule.ki, "K_d": rule.kd, "D_n": sized_fitting.nominal_inches}
            return "K_1 / Re + K_i * (1 + K_d / D_n ** 0.3)", symbols
        case rules.FlowCoefficient():
            return "200 * (3600 * A / Kv) ** 2", {"Kv": rule.kv}
        case rules.Orifice():
            terms = {"a": sized_fitting.resistance.k, "b": -sized_fitting.resistance.per_root_reynolds}
            return "a - b / sqrt(Re_o)", terms | {"Re_o": max(reynolds, LEAST_ORIFICE_REYNOLDS)}
        case rules.EquivalentLength():
            return "f * (L_e / D)", {"L_e": rule.length}
        case rules.LengthInBores():
            return "f * n", {"n": rule.bores}
    raise ValueError(f"{rule} has no formula")


def _reducer_formula(reducer: Reducer, angle: float) -> tuple[str, dict[str, Real]]:
    small, large = sorted((reducer.upstream, reducer.downstream))
    blocked, sine = "(1 - (d_s / d_l) ** 2)", "sin(pi * theta / 360)"
    if angle == 180:
        contraction, expansion = "0.5 * ", ""
    elif angle > GENTLE_CONE:
        contraction, expansion = f"0.5 * sqrt({sine}) * ", ""
    else:
        contraction, expansion = f"0.8 * {sine} * ", f"2.6 * {sine} * "
    k = contraction + blocked if reducer.downstream < reducer.upstream else f"{expansion}{blocked} ** 2"
    times = f"{reducer.number} * " if reducer.number > 1 else ""
    return f"{times}{k} * (D / d_s) ** 4", {"d_s": small, "d_l": large, "theta": angle}


def balance_steps(work: Working, solution: Solution, result: Result) -> None:
    system, state = solution.system, solution.balance
    first, last = system.stations[0], system.stations[-1]
    inlet, outlet = (end.pressure - system.atmosphere for end in (first, last))
    work.know(z_1=first.surface, z_2=last.surface, p_1=inlet, p_2=outlet, H=result.total_head_m)
    work.know(
        alpha_1=state.inlet.alpha, v_1=state.inlet.velocity, alpha_2=state.outlet.alpha, v_2=state.outlet.velocity
    )
    work.step("Static lift", "H_z = z_2 - z_1", state.static_head, "m", f"from {first.name} to {last.name}")
    if last.nozzle is not None:
        work.step("Jet's velocity", "v_2 = 4 * Q / (pi * d ** 2)", state.outlet.velocity, "m/s", d=last.nozzle)
    work.step("Velocity head", "H_v = (alpha_2 * v_2 ** 2 - alpha_1 * v_1 ** 2) / (2 * g)", state.velocity_head, "m")
    for label, letter, key in (
        ("Pipe friction", "f", "friction"),
        ("Fittings", "K", "fitting"),
        ("Equipment", "E", "equipment"),
    ):
        losses = {f"h_{letter}_{n}": getattr(flow, f"{key}_loss") for n, flow in enumerate(state.segments, 1)}
        losses = {name: loss for name, loss in losses.items() if loss}
        equation = f"H_{letter}" + (f" = {' + '.join(losses)}" if len(losses) > 1 else "")
        work.step(label, equation, getattr(state, f"{key}_loss"), "m", "", "", **losses)
    if unknown := solution.unknown_end:
        sought, given, sign, pressure = (
            ("p_1", "p_2", "+", inlet) if unknown == first.name else ("p_2", "p_1", "-", outlet)
        )
        formula = f"{sought} = {given} {sign} rho * g * (H_z + H_v + H_f + H_K + H_E - H)"
        work.step(f"Pressure at {unknown}", formula, pressure, "Pa g", "H is what the pump adds", "gauge")
    work.step("Pressure difference", "H_p = (p_2 - p_1) / (rho * g)", state.pressure_head, "m", "gauge pressures")
    energy = "E_1 = z_1 + p_1 / (rho * g) + alpha_1 * v_1 ** 2 / (2 * g)"
    work.step("Energy at the inlet", energy, solution.grade.inlet_energy, "m")
    _total(work, solution, result)


def _total(work: Working, solution: Solution, result: Result) -> None:
    system, terms = solution.system, "H_z + H_p + H_v + H_f + H_K + H_E"
    found = "Q was found so that this equals " + ("the pump's head" if system.pump.gives_head else "0")
    if not result.throttle_head_m:
        work.step("Total head", f"H = {terms}", result.total_head_m, "m", found if solution.question == "flow" else "")
    else:
        work.step("Head for the outlet", f"H_o = {terms}", solution.balance.head, "m")
        if solution.question == "head" or (solution.question == "pressure" and not system.pump.gives_head):
            unthrottled = solution.unthrottled
            min_heads = [
                grade_point
                for grade_point in unthrottled.grade_points
                if grade_point.pumped and grade_point.min_head is not None
            ]
            grade_point = min(
                min_heads, key=lambda grade_point: unthrottled.gauge_head(grade_point) - grade_point.min_head
            )
            symbols: dict[str, Real] = {
                "z": grade_point.elevation,
                "h_min": grade_point.min_head,
                "h_kin": grade_point.kinetic_head,
                "sumh": grade_point.loss_so_far,
            }
            formula, note = (
                "H = z + h_min + h_kin + sumh - E_1",
                "its least pressure as a head, and the losses up to it",
            )
            work.step(
                f"Total head, set by {result.governed_by}", formula, result.total_head_m, "m", note, "", **symbols
            )
        else:
            work.step("Total head", "H", result.total_head_m, "m", "what the pump adds, if there is one")
        work.step("Throttling", "H_t = H - H_o", result.throttle_head_m, "m")
    if result.head_without_vacuum_m is not None:
        note = "likewise, with every high point at atmospheric pressure"
        work.step("Head with no vacuum", "H_a", result.head_without_vacuum_m, "m", note)
    work.know(H_r=result.required_head_m)
    if solution.margin != 1 and result.required_head_m:
        work.step("Head with margin", "H_r = m * H", result.required_head_m, "m", m=solution.margin)


def pressure_steps(work: Working, solution: Solution, result: Result) -> None:
    grade = solution.grade
    pressures = {point.name: point.pressure_gauge_pa for point in result.points}
    for grade_point in grade.grade_points:
        pressure = pressures.get(grade_point.name)
        if grade_point.role in ("station", "suction", "discharge", "crest", "dip") and pressure is not None:
            added = " + H" if grade_point.pumped and grade.pump_head else ""
            symbols = {"z": grade_point.elevation, "h_kin": grade_point.kinetic_head, "sumh": grade_point.loss_so_far}
            formula = f"p = rho * g * (E_1{added} - sumh - z - h_kin)"
            work.step(grade_point.name, formula, pressure, "Pa g", "", "gauge", **symbols)
