"""The working of each segment."""

from pumpcalc.model import fittings as rules
from pumpcalc.model.pipework import FrictionTerms, Reducer, SegmentFlow, ShearTerms, SizedFitting, SizedSegment
from pumpcalc.model.results import FittingResult, SegmentResult
from pumpcalc.model.system import Segment, System
from pumpcalc.output.report.steps import Working
from pumpcalc.output.report.worked import rheology_steps
from pumpcalc.output.tables.pipe_tables import fitting_name
from pumpcalc.physics.arrays import Real
from pumpcalc.physics.friction import FrictionLaw
from pumpcalc.physics.losses import CV_PER_KV, GENTLE_CONE
from pumpcalc.physics.orifices import LEAST_ORIFICE_REYNOLDS

_LAWS = {
    "colebrook": "(2 * log10(eps / (3.7 * D) + 2.51 / (Re * sqrt(f)))) ** -2",
    "swamee-jain": "0.25 / log10(eps / (3.7 * D) + 5.74 / Re ** 0.9) ** 2",
    "haaland": "(1.8 * log10((eps / (3.7 * D)) ** 1.11 + 6.9 / Re)) ** -2",
}
_BY_ITERATION = "found by iteration; putting it back in gives it again"


def liquid_steps(work: Working, system: System) -> None:
    work.step("Density", "rho", system.fluid.density, "kg/m³", system.fluid.source)
    if system.fluid.flow_curve:
        rheology_steps.flow_curve_steps(work, system.fluid, system.fluid.flow_curve)
    else:
        work.step("Viscosity", "mu", system.fluid.viscosity, "Pa·s")
    work.step("Gravity", "g", system.gravity, "m/s²")


def segment_steps(
    work: Working,
    system: System,
    sized: SizedSegment,
    flow: SegmentFlow,
    computed: SegmentResult,
    terms: FrictionTerms | ShearTerms | None,
) -> None:
    segment = sized.segment
    work.know(L=segment.length, D=segment.diameter)
    work.step("Area", "A = pi * D ** 2 / 4", sized.area, "m²")
    work.step("Velocity", "v = Q / A", flow.velocity, "m/s")
    work.step("Velocity head", "h_v = v ** 2 / (2 * g)", flow.velocity_head, "m")
    if not isinstance(terms, ShearTerms):
        _regime(work, flow, computed.regime)
        if computed.friction_factor is not None:
            _friction(work, system.friction, segment, flow, terms, computed.regime)
    elif curve := system.fluid.flow_curve:
        rheology_steps.regime_steps(work, curve, flow, terms, computed.regime)
        rheology_steps.friction_steps(work, segment, flow, terms, computed)
    if crane := next(
        (sized_fitting.crane_factor for sized_fitting in sized.fittings if sized_fitting.crane_factor is not None), None
    ):
        work.step("Crane's factor", "f_T", crane, note="clean steel of this bore, fully turbulent")
    for number, (sized_fitting, fitting) in enumerate(zip(sized.fittings, computed.fittings, strict=True), 1):
        turned = (
            reducer._replace(upstream=reducer.downstream, downstream=reducer.upstream, k=reducer.backward_k)
            for reducer in sized_fitting.reducers
        )
        as_met = sized_fitting._replace(reducers=tuple(turned)) if flow.flow < 0 else sized_fitting
        _fitting(work, as_met, fitting, f"h_{number}")
    for label, symbol, total in (("Fittings", "h_K", flow.fitting_loss), ("Equipment", "h_E", flow.equipment_loss)):
        is_equipment = symbol == "h_E"
        parts = [f"h_{n}" for n, each in enumerate(sized.fittings, 1) if each.fitting.is_equipment == is_equipment]
        if len(parts) > 1:
            work.step(f"{label} together", f"{symbol} = {' + '.join(parts)}", total, "m")


def _regime(work: Working, flow: SegmentFlow, regime: str) -> None:
    work.step("Reynolds number", "Re = rho * v * D / mu", flow.reynolds, note=regime)
    if regime == "transitional":
        work.step("Kinetic factor", "alpha = 2 - (Re - 2300) / 1700", flow.alpha)


def _friction(
    work: Working, law: FrictionLaw, segment: Segment, flow: SegmentFlow, terms: FrictionTerms | None, regime: str
) -> None:
    factor = flow.friction_factor
    if segment.hazen_williams is not None:
        constant = f"{10.67 * work.size_of('m³/s') ** 1.852 / work.size_of('m') ** 4.87:.6g}"
        formula = f"h_f = {constant} * L * Q ** 1.852 / (C ** 1.852 * D ** 4.87)"
        work.step("Pipe friction", formula, flow.friction_loss, "m", "Hazen-Williams", C=segment.hazen_williams)
        equivalent = f"f = {constant} * Q ** 1.852 / (C ** 1.852 * D ** 3.87 * h_v)"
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
        formula, symbols = _k_formula(work, sized_fitting)
        work.step(label, f"K = {formula}", computed.k, "", fitting.source, "", **symbols)
        work.step("", f"{symbol} = {times}K * h_v", computed.loss_m, "m")


def _k_formula(work: Working, sized_fitting: SizedFitting) -> tuple[str, dict[str, Real]]:
    rule = sized_fitting.fitting.rule
    match rule:
        case rules.CraneK():
            return "n * f_T", {"n": sized_fitting.crane_multiple}
        case rules.DarbyK():
            symbols = {"K_1": rule.k1, "K_i": rule.ki, "K_d": rule.kd, "D_n": sized_fitting.nominal_inches}
            return "K_1 / Re + K_i * (1 + K_d / D_n ** 0.3)", symbols
        case rules.FlowCoefficient() if work.show.system == "us":
            return f"200 * ({3600 * work.size_of('m²') * CV_PER_KV:.6g} * A / Cv) ** 2", {"Cv": rule.kv * CV_PER_KV}
        case rules.FlowCoefficient():
            return "200 * (3600 * A / Kv) ** 2", {"Kv": rule.kv}
        case rules.Orifice():
            terms = {"a": sized_fitting.resistance.k, "b": -sized_fitting.resistance.per_root_reynolds}
            return "a - b / sqrt(Re_o)", terms | {"Re_o": max(work.symbols["Re"], LEAST_ORIFICE_REYNOLDS)}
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
    shared = " * s ** 2" if reducer.share < 1 else ""
    return f"{times}{k} * (D / d_s) ** 4{shared}", {"d_s": small, "d_l": large, "theta": angle, "s": reducer.share}
