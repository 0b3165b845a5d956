"""One line has one answer, whichever way its cones are listed; and a valve passes no more than it can."""

import copy
import math
import random

import pytest
from fluids.control_valve import Reynolds_valve, size_control_valve_l
from pytest import approx
from support import LIQUID, STEEL, G, changed, codes, flow, head, line, pressure, random_line, saved, through

import pumpcalc
from pumpcalc.physics.losses import valve_reynolds


def velocity_head(m3_h, millimetres):
    return (m3_h / 3600 / (math.pi * millimetres**2 / 4e6)) ** 2 / (2 * G)


@pytest.mark.parametrize("seed", range(40))
def test_moving_a_cone_to_the_other_segment_changes_nothing(seed):
    pick, mapping = random.Random(seed), random_line(seed)
    mapping["pump"] = {"at": "s0"}
    for number, segment in enumerate(mapping["segments"]):
        segment["diameter"] = f"{pick.uniform(60, 80) + 50 * (number % 2)} mm"
        segment["fittings"] = [each for each in segment["fittings"] if each != "swage"]
    mapping["stations"]["s1"]["min_pressure"] = f"{pick.uniform(30, 40)} barg"
    cones = [{"type": "swage", "angle": f"{pick.choice([20, 60, 180])} deg"} for _ in mapping["segments"][1:]]

    def answers():
        moved = copy.deepcopy(mapping)
        for joint, cone in enumerate(cones):
            if pick.random() < 0.5:
                moved["segments"][joint]["fittings"].append(cone)
            else:
                moved["segments"][joint + 1]["fittings"].insert(0, cone)
        there = pressure(moved, [*moved["stations"], "10 m", "45 m"])
        free = flow(changed(moved, ["pump", "head"], "150 m"))
        return [there.total_head_m, free.flow_m3_s, *(point.pressure_abs_pa for point in there.points + free.points)]

    assert answers() == approx(answers(), rel=1e-9)


@pytest.mark.parametrize("listed_in", [0, 1])
def test_a_station_is_ahead_of_its_cone(listed_in):
    segments = [{"length": "20 m", "diameter": "50 mm"}, {"length": "20 m", "diameter": "150 mm"}]
    segments[listed_in]["fittings"] = ["expander"]
    mapping = through(("a", 0), ("j", 10, {"min_pressure": "2 barg"}), ("b", 10), segments=segments, flow="40 m3/h")
    assert head(mapping).total_head_m == approx(10 + 2e5 / (1000 * G) + (8 + 1) * velocity_head(40, 50))


def test_a_count_of_cones_takes_a_joint_each():
    segments = [{}, {"diameter": "50 mm", "fittings": ["2 x concentric reducer"]}, {}]
    result = head(through(("a", 0), ("m", 0), ("n", 0), ("b", 0), segments=segments))
    assert result.fitting_loss_m == approx((0.5 * 0.75 + 0.75**2) * velocity_head(36, 50))
    assert codes(result) == set()


def beside_the_pump(suction, discharge=(), bore="diameter", sizes=("200 mm", "150 mm")):
    segments = [
        {"diameter": None, bore: size, "fittings": list(f)} for size, f in zip(sizes, (suction, discharge), strict=True)
    ]
    return through(("a", 3), ("p", 0), ("b", 20), segments=segments, flow="90 m3/h", pump={"at": "p"})


def test_a_cone_never_borrows_the_bore_across_the_pump():
    result = head(beside_the_pump(["eccentric reducer"]))
    assert (result.fitting_loss_m, codes(result)) == (0, {"bore-change"})
    assert "to: 100 mm" in result.warnings[0].message


@pytest.mark.parametrize(
    "cone", ["eccentric reducer 8x4", '8" x 4" reducer', "reducer DN200 x DN100", {"type": "reducer", "to": "100 mm"}]
)
def test_a_cone_to_a_named_nozzle_equals_a_segment_of_no_length(cone):
    named = head(beside_the_pump([cone], [{"type": "expander", "to": "80 mm"}]))
    segments = [{"diameter": "200 mm", "fittings": ["reducer"]}, {"length": 0}, {"length": 0, "diameter": "80 mm"}]
    segments.append({"diameter": "150 mm", "fittings": ["expander"]})
    stations = ("a", 3), ("m", 0), ("p", 0), ("n", 0), ("b", 20)
    spelled = head(through(*stations, segments=segments, flow="90 m3/h", pump={"at": "p"}))
    assert codes(named) == set()
    for key in ("total_head_m", "npsh_available_m", "suction_pressure_gauge_pa", "discharge_pressure_gauge_pa"):
        assert getattr(named, key) == approx(getattr(spelled, key))


def test_nominal_sizes_follow_the_segments_series():
    result = head(beside_the_pump(["reducer 8x4"], bore="pipe", sizes=("8 in sch 40", "6 in sch 40")))
    assert result.fitting_loss_m == approx(0.5 * (1 - (102.26 / 202.74) ** 2) * velocity_head(90, 102.26))
    with pytest.raises(pumpcalc.InputError, match="neither of its sizes"):
        head(beside_the_pump(["reducer 3x2"]))


def test_a_pair_of_cones_around_a_valve():
    result = head(line(segment={"fittings": ["reducer 100x50", {"k": 0}, "reducer 100x50"]}))
    assert (result.fitting_loss_m, codes(result)) == (approx(0.9375 * velocity_head(36, 50)), set())
    assert codes(head(line(segment={"fittings": ["reducer 100x50"]}))) == {"bore-change"}


def test_a_sweep_in_which_a_cone_changes_its_joint():
    mapping = through(("a", 0), ("m", 0), ("n", 0), ("b", 9), segments=[{}, {"fittings": ["reducer"]}, {}])
    bores = [60, 100, 140]
    swept = pumpcalc.sweep(pumpcalc.load(mapping), vary={"segments.2.diameter": "60 mm..140 mm:3"})
    singles = [head(changed(mapping, ["segments", 1, "diameter"], f"{bore} mm")).total_head_m for bore in bores]
    assert swept.total_head_m == approx(singles)


def letdown(*fittings, **top):
    fluid = {"density": "972 kg/m3", "viscosity": "0.35 cP", "vapor_pressure": "47.4 kPa"}
    segment = {"length": "0 m", "diameter": "300 mm", "fittings": list(fittings)}
    return line(fluid=fluid, start={"pressure": "10 barg"}, end={"elevation": "0 m"}, segment=segment) | top


@pytest.mark.parametrize("valve", [{"type": "control valve", "kv": 17, "fl": 0.6}, {"kv": 17, "fl": 0.6, "name": "V"}])
def test_a_valve_of_known_kv_chokes(valve):
    result = flow(letdown(valve))
    kv = size_control_valve_l(972, 47.4e3, 22.064e6, 0.35e-3, 1101325, 101325, result.flow_m3_s, FL=0.6)
    assert kv == approx(17, rel=1e-3)
    assert "valve-choked" in codes(result)
    assert result.points[2].pressure_gauge_pa == approx(0, abs=20)  # the valve takes the whole drop


def test_head_passes_the_flow_through_a_choked_valve():
    mapping = letdown({"type": "control valve", "name": "V", "kv": 17, "fl": 0.6}, flow="40 m3/h", pump={"at": "a"})
    duty = head(mapping)
    assert duty.governed_by == "V"
    assert flow(changed(mapping, ["pump", "head"], f"{duty.total_head_m!r} m")).flow_m3_s == approx(40 / 3600)


def test_a_bare_cv_warns_where_it_would_choke():
    assert "valve-choked" in codes(flow(letdown({"cv": 20})))
    assert "valve-choked" not in codes(flow(changed(letdown({"cv": 20}), ["stations", "b", "pressure"], "5 barg")))


def test_the_valve_reynolds_number():
    expected = Reynolds_valve(nu=4e-5, Q=50, D1=100, FL=0.9, Fd=0.46, C=57)
    assert valve_reynolds(50 / 3600, 4e-5, 57, 0.9, 0.1) == approx(expected)
    valve = {"fittings": [{"type": "control valve", "drop": "0.7 bar"}]}
    for viscosity, warned in (("40 cSt", {"outside-range"}), ("10 cSt", set())):
        assert codes(head(line(flow="50 m3/h", fluid=LIQUID | {"viscosity": viscosity}, segment=valve))) == warned


def test_both_cvs_are_given_by_both_commands(run):
    curve = [{"flow": "0 L/s", "head": "50 m"}, {"flow": "30 L/s", "head": "5 m"}]
    valve = {"fittings": [{"type": "control valve", "drop": "5 m"}]}
    mapping = line(segment=valve, pump={"at": "a", "curve": curve})
    at_duty, pumped = head(mapping).control_valves[0], pressure(mapping).control_valves[0]
    drop = 45 - 10 - 20 * velocity_head(36, 100)
    for valve in (at_duty, pumped):
        assert (valve.duty_kv, valve.with_pump_kv) == approx([36 / math.sqrt(h * G / 100) for h in (5, drop)])
    assert (at_duty.cv, pumped.cv) == (at_duty.duty_cv, pumped.with_pump_cv)
    assert "With this pump's head" in run(["head", saved(mapping)]).stdout


def test_the_flanges_add_up_to_the_differential(run):
    shown = run(["head", saved(beside_the_pump([]) | {"margin": "10 %"})]).stdout
    rows = [row.split() for row in shown[shown.index("Discharge") :].splitlines()[:6]]
    discharge, suction, kinetic, bare, margin, whole = (float(row[row.index("kPa") - 1]) for row in rows)
    assert (discharge - suction + kinetic, bare + margin) == approx((bare, whole), abs=0.2)  # each is to 0.1 kPa


@pytest.mark.parametrize(
    ("fitting", "length", "warns"), [("strainer", 500, True), ("entrance", 5, True), ("entrance", 500, False)]
)
def test_a_turbulent_k_in_laminar_flow_under_3k(fitting, length, warns):
    segment = STEEL | {"length": f"{length} m", "fittings": [fitting]}
    mapping = line(fluid=LIQUID | {"viscosity": "700 cSt"}, fitting_method="3k", segment=segment)
    assert ("laminar-fittings" in codes(head(mapping))) == warns


@pytest.mark.parametrize(("elevation", "warns"), [(4, False), (6, True)])
def test_only_a_suction_above_its_source_is_a_siphon(elevation, warns):
    result = head(through(("a", 5), ("m", elevation), ("p", 0), ("b", 20), pump={"at": "p"}))
    assert result.points[1].pressure_gauge_pa < 0
    assert ("vacuum" in codes(result), result.priming_head_m is not None) == (warns, warns)


def test_the_start_pressure_that_would_meet_a_floor():
    mapping = through(("a", 0, {"kind": "pipe"}), ("m", 9, {"min_pressure": "3 barg"}), ("b", 10))
    result = pressure(mapping)
    assert result.start_pressure_needed_gauge_pa == approx(3e5 + 1000 * G * (9 + 20 * velocity_head(36, 100)))
    assert "With 404.5 kPa g at a" in result.warnings[0].message
