"""Each check is tried on a line and on its twin with a stub, and then switched off to show that it was the cause."""

import networks
import pytest
from support import LIQUID, STEEL, line, through, without_nulls
from twins import with_stub

import pumpcalc
from pumpcalc.solve import checks
from pumpcalc.solve.checks import rheology

CURVE = [["0 L/s", "30 m"], ["10 L/s", "25 m"], ["20 L/s", "10 m"]]
HUMP = [["0 L/s", "9 m"], ["5 L/s", "12 m"], ["10 L/s", "13 m"], ["15 L/s", "11 m"], ["20 L/s", "6 m"]]
FULL_CURVE = [
    {"flow": f"{flow} L/s", "head": f"{head} m", "efficiency": f"{efficiency} %"}
    for flow, head, efficiency in ((0, 30, 0), (10, 28, 50), (20, 22, 70), (30, 12, 55))
]
WITH_NPSH = [point | {"npsh_required": "3 m"} for point in FULL_CURVE[2:]]
SLOW = {"curve": FULL_CURVE, "rated_speed": "1450 rpm"}
TANK = {"kind": "tank"}
EXIT = {"k": None, "fittings": ["exit"]}


def oil(viscosity):
    return LIQUID | {"viscosity": viscosity}


def pumped(pump, **top):
    return line(pump={"at": "a"} | pump, **top)


def free(mapping):
    return {key: value for key, value in mapping.items() if key != "flow"}


def with_fittings(*fittings, **top):
    return pumped({}, segment={"k": None, "fittings": [*fittings, "exit"]}, **top)


def suction(height, pump, **top):
    return through(("a", 0), ("p", height), ("b", 30), pump={"at": "p"} | pump, **top)


def falling(*fittings):
    return through(("a", 30), ("j", 0), ("b", 0), segments=[{"fittings": list(fittings)}, {}])


RECIPROCATING = {"type": "reciprocating", "cylinders": 1, "speed": "200 rpm", "relief_pressure": "40 barg"}
PE = {"diameter": None, "pipe": "125 mm PE SDR 11", "length": "120 m"}
IN_PIPE = {"kind": "pipe", "pressure": "1 barg"}
MAIN = {"flow_test": {"static": "3 bar", "residual": "2 bar", "flow": "20 L/s"}}
SWITCHED = {"start_level": "1 m", "stop_level": "0.5 m", "max_starts": 10}
SPRINKLER = {"k": "80 L/min/bar^0.5"}
VALVE = {"type": "control valve", "name": "FV"}
SLUDGE = {"density": "1000 kg/m3", "yield_stress": "12 Pa", "plastic_viscosity": "30 cP"}
POLYMER = {"density": "1000 kg/m3", "consistency": "0.3 Pa.s^n", "flow_index": 0.3}
MEASURED = {"density": "1000 kg/m3", "rheogram": [["1 1/s", "1 Pa"], ["4 1/s", "2 Pa"], ["9 1/s", "3 Pa"]]}
SMOOTH = STEEL | {"roughness": "0 mm"}

# The check, the question, some words of the warning, and a line that raises it.
ON_LINES = [
    ("restart", "head", "cannot restart", pumped({"head": "12 m"}, fluid=SLUDGE, segment=STEEL)),
    ("shear_rates", "head", "rests on an extrapolation", pumped({}, fluid=MEASURED, segment=STEEL)),
    ("given_factors", "head", "even laminar flow has", pumped({}, fluid=SLUDGE)),
    ("turbulent_laws", "head", "measured only to", pumped({}, fluid=POLYMER, segment=SMOOTH)),
    ("slight_yield", "head", "Allow for", pumped({}, fluid=POLYMER | {"yield_stress": "0.01 Pa"}, segment=SMOOTH)),
    ("water_pumps", "head", "too high for this liquid", pumped({}, fluid=SLUDGE, efficiency=None)),
    ("water_pumps", "head", "higher than on water", pumped({"npsh_required": "2 m"}, fluid=SLUDGE)),
    ("curve_corrections", "head", "are for water", pumped({"curve": CURVE}, fluid=SLUDGE)),
    ("water_valves", "head", "The Cv of Kv is for a Newtonian", with_fittings({"kv": 90}, fluid=SLUDGE)),
    ("water_valves", "head", "not corrected", with_fittings({"type": "orifice", "bore": "50 mm"}, fluid=SLUDGE)),
    ("residuals", "head", "The main at a falls", pumped({}, start=MAIN, flow="30 L/s")),
    ("max_pressures", "head", "above its maximum", pumped({}, start={"max_pressure": "1 barg"})),
    ("flow_tests", "head", "runs into the main", pumped({}, end=MAIN)),
    ("starts", "head", "times an hour", pumped(SWITCHED, start={"area": "1 m2"})),
    ("no_flow", "flow", "Nothing flows", free(line(end={"elevation": "0 m"}))),
    ("no_pump_needed", "head", "of head to spare", pumped({}, start={"elevation": "40 m"})),
    ("transition", "head", "between laminar and turbulent", pumped({}, fluid=oil("40 cP"), segment=STEEL)),
    ("laminar_friction", "head", "Give a roughness or a material", pumped({}, fluid=oil("400 cP"))),
    ("velocity", "head", "Check the flow, the bore", pumped({}, flow="150 L/s")),
    ("roughness", "head", "relative roughness", pumped({}, segment=STEEL | {"roughness": "8 mm"})),
    (
        "hazen_williams",
        "head",
        "for cool water",
        pumped({}, fluid=oil("5 cP"), segment={"friction_factor": None, "hazen_williams": 120}),
    ),
    ("laminar_fittings", "head", "turbulent K", with_fittings("globe valve", fluid=oil("400 cP"))),
    ("orifices", "head", "ISO 5167", with_fittings({"type": "orifice", "bore": "90 mm"})),
    (
        "reducers",
        "flow",
        "loses nothing",
        through(("a", 9), ("j", 0), ("b", 0), segments=[{"fittings": ["reducer"]}, {}]),
    ),
    (
        "joints",
        "head",
        "with no loss for it",
        through(("a", 0), ("j", 0), ("b", 9), segments=[{"k": None}, EXIT | {"diameter": "80 mm"}], pump={"at": "a"}),
    ),
    ("exits", "head", "with no exit loss", pumped({}, segment={"k": None})),
    ("exits", "head", "counts it twice", with_fittings(end={"kind": "jet"})),
    ("flashing", "flow", "flashes in FV", free(falling(VALVE | {"drop": "2 bar", "at": "1 m"}))),
    ("choking", "head", "chokes in FV", with_fittings(VALVE | {"drop": "20 bar"})),
    ("choking", "head", "cannot pass this flow", with_fittings({"name": "V", "cv": 10})),
    ("orifice_choking", "head", "Share the drop", with_fittings({"type": "orifice", "bore": "12 mm"})),
    ("valve_regime", "head", "passes less than its Cv", with_fittings(VALVE | {"cv": 100}, fluid=oil("400 cP"))),
    ("valve_drop", "head", "FV has no drop", with_fittings(VALVE)),
    ("boiling", "head", "boils at p.suction", suction(12, {})),
    ("boiling_in_segments", "flow", "along segment", free(falling({"name": "F", "k": 200, "at": "1 m"}))),
    (
        "boiling_in_segments",  # the velocity head is 13 m at the top of a narrow pipe, and the fall makes up for it
        "head",
        "boils at 0 m along segment",
        through(
            *[("a", 20), ("p", 0), ("b", 30)],
            segments=[{"length": "20 m", "diameter": "28 mm", "friction_factor": 0.001}, {}],
            pump={"at": "p"},
        ),
    ),
    (
        "min_pressures",
        "flow",
        "below its minimum",
        free(through(("a", 9), ("j", 0, {"min_pressure": "3 barg"}), ("b", 0))),
    ),
    ("vacuum", "head", "relies on a siphon", through(("a", 0), ("j", 16), ("b", 10), pump={"at": "a"})),
    ("idle", "flow", "neither a head nor a curve", free(pumped({}, start={"elevation": "20 m"}))),
    ("crossings", "flow", "twice", free(pumped({"curve": HUMP}))),
    ("run_out", "head", "past the end of its curve", pumped({"curve": CURVE}, end={"elevation": "1 m"})),
    ("head", "head", "but the system needs", pumped({"head": "5 m"})),
    ("head", "head", "includes your margin", pumped({"head": "12 m"}, margin="10 %")),
    ("efficiency", "head", "shaft power is not known", pumped({}, efficiency=None, flow="0.05 L/s")),
    ("efficiency", "head", "estimated efficiency is for water", pumped({}, efficiency=None, fluid=oil("400 cP"))),
    ("npsh", "head", "NPSH available is", suction(5, {"npsh_required": "5 m"})),
    ("npsh", "head", "is not checked", suction(0, {"npsh_required": "5 m"}, fluid=LIQUID | {"vapor_pressure": None})),
    ("suction_lift", "head", "hard to prime", suction(7.5, {})),
    ("relief", "head", "has no shut-off", pumped({"type": "rotary"})),
    ("relief", "head", "would lift", pumped({"type": "rotary", "relief_pressure": "0.5 barg"})),
    ("strokes", "head", "The suction boils", suction(0, RECIPROCATING)),
    (
        "implied_throttling",
        "head",
        "as a back-pressure valve does",
        through(("a", 0), ("j", 0, {"min_pressure": "3 barg"}), ("b", 0), pump={"at": "a"} | RECIPROCATING),
    ),
    ("strokes_in_pipes", "head", "As each stroke slows", pumped(RECIPROCATING)),
    (
        "strokes_in_pipes",
        "head",
        "of head from station rack",
        through(("a", 0), ("rack", 200), ("b", 200), pump={"at": "a"} | RECIPROCATING, flow="1 L/s"),
    ),
    (
        "strokes",
        "head",
        "friction of the mean flow",
        suction(0, RECIPROCATING | {"speed": "1 rpm", "npsh_required": "1 m"}),
    ),
    (
        "relief",
        "head",
        "Each stroke takes the discharge",
        pumped(RECIPROCATING | {"relief_pressure": "2 barg"}),
    ),
    ("dampers", "head", "damper is not given", pumped(RECIPROCATING, segment={"fittings": ["pulsation damper"]})),
    ("place_on_curve", "head", "off the pump's curve", pumped({"curve": CURVE}, flow="25 L/s")),
    ("place_on_curve", "head", "best-efficiency flow", pumped({"curve": FULL_CURVE}, efficiency=None)),
    ("place_on_curve", "head", "gives no NPSH required", pumped({"curve": [*FULL_CURVE[:2], *WITH_NPSH]})),
    ("curve_corrections", "head", "too viscous", pumped(SLOW, fluid=oil("30000 cP"))),
    ("curve_corrections", "head", "is not corrected", pumped({"curve": CURVE}, fluid=oil("400 cP"))),
    (
        "curve_corrections",
        "head",
        "a trim of up to 20 %",
        pumped({"curve": CURVE, "rated_impeller": "200 mm", "impeller": "150 mm"}),
    ),
    ("ratings", "head", "running, over its rating", pumped({}, segment={"rating": "0.5 barg"})),
    ("ratings", "head", "PE80 holds only", pumped({}, segment=PE, end={"elevation": "110 m"})),
    ("pipe_temperature", "head", "ratings end at", pumped({}, segment=PE, fluid=LIQUID | {"temperature": "70 degC"})),
    (
        "loop_at_rest",
        "head",
        "With the pump stopped",
        through(("a", 0, IN_PIPE), ("j", 11), ("b", 0, IN_PIPE), pump={"at": "a"}),
    ),
]

TANKS = {"a": (0, TANK), "b": (10, TANK)}
ON_NETWORKS = [
    ("yield", "flow", "does not yield", with_stub(free(line(fluid=SLUDGE, start={"elevation": "12 m"})), "b")),
    (
        "spare_head",
        "head",
        "move it to the pump's suction",
        networks.network(
            {"p": (0, {}), "v": (0, {"kind": "pipe", "pressure": "1 barg"}), "j": (0, {})},
            ("p v", {}),
            ("v j", {"flow": "10 L/s"}),
            ("j p", {}),
            pump={"at": "p", "head": "20 m"},
        ),
    ),
    ("fixed_flows", "flow", "with nothing throttled", networks.network(TANKS, ("b a", {"flow": "90 L/s"}))),
    (
        "cut_off",
        "flow",
        "Nothing sets the pressure at j",
        networks.network(TANKS | {"j": (0, {"kind": "junction"})}, ("b a", {}), ("a j", {"status": "closed"})),
    ),
    (
        "labelled_valves",
        "flow",
        "flows backward through NRV 1",
        networks.network(TANKS, ("a b", {"fittings": [{"name": "NRV 1", "k": 2}]}), ("b a", {})),
    ),
    ("dead_heading", "flow", "passes nothing", networks.network(TANKS, ("a b", {}), pumps={"a": {"head": "5 m"}})),
    (
        "no_pump_needed",
        "head",
        "met without it",
        networks.network(TANKS | {"j": (0, {"demand": "1 L/s"})}, ("a j", {}), ("b j", {}), pump={"at": "a"}),
    ),
    (
        "vacuum",
        "flow",
        "nothing can be drawn off",
        networks.network({"a": (0, TANK), "j": (2, {"demand": "1 L/s"})}, ("a j", {})),
    ),
    (
        "sprinklers",
        "flow",
        "has no minimum",
        networks.network(
            {
                "a": (20, TANK),
                "j": (0, {"emitter": SPRINKLER | {"min_flow": "1 L/s"}}),
                "k": (19, {"emitter": SPRINKLER}),
            },
            ("a j", {}),
            ("j k", {}),
        ),
    ),
    ("head", "pressure", "does not give", with_stub(pumped({"head": "5 m"}), "b")),
]
ROWS = [
    *ON_LINES,
    *((*row, with_stub(mapping, "b")) for *row, mapping in ON_LINES),
    *ON_NETWORKS,
]


def warnings(question, mapping):
    result = getattr(pumpcalc, question)(pumpcalc.load(without_nulls(mapping)))
    return " ".join(warning.message for warning in result.warnings)


@pytest.mark.parametrize(("check", "question", "words", "mapping"), ROWS, ids=[row[0] for row in ROWS])
def test_a_check_warns_and_no_other_stands_in_for_it(check, question, words, mapping, monkeypatch):
    assert words in warnings(question, mapping)
    for module in (checks, rheology):
        monkeypatch.setattr(module, "CHECKS", [each for each in module.CHECKS if each.__name__ != f"check_{check}"])
    assert words not in warnings(question, mapping)


TWO_POINTS = ["46 cSt at 40 C", "6.8 cSt at 100 C"]


@pytest.mark.parametrize(
    ("words", "mapping"),
    [
        ("Pure Ethanol has", line(fluid={"name": "ethanol", "temperature": "20 degC", "density": "1300 kg/m3"})),
        ("not that of an ordinary liquid", line(fluid=LIQUID | {"density": "200 kg/m3"})),
        ("far from its two points", line(fluid=oil(TWO_POINTS) | {"temperature": "200 degC"})),
        ("from 20 to 200", with_stub(pumped({}, segment={"friction_factor": None, "hazen_williams": 300}), "b")),
    ],
)
def test_a_figure_that_is_out_of_the_ordinary_warns_as_it_is_read(words, mapping):
    assert words in warnings("head", mapping)


def test_every_check_has_a_row():
    assert {each.__name__ for each in checks.CHECKS + rheology.CHECKS} - {"check_flow_curve"} == {
        f"check_{row[0]}" for row in ROWS
    }
