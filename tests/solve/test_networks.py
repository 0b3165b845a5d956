"""Networks against published answers and closed forms, and each way in which a solver can mislead."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
from networks import by_name, network
from pytest import approx
from support import AREA, FT, GPM, ROOT, G, changed, codes, flow, head, pressure, saved, velocity_head

import pumpcalc
from pumpcalc import InputError, NoAnswerError
from pumpcalc.solve.kernels.network.engine.build import network_of
from pumpcalc.solve.kernels.network.engine.linear import Conductance, LinearStep

TANK, JOINT = {"kind": "tank"}, {"kind": "junction"}
R = 20 * velocity_head(1.0)  # head over flow squared, of the usual pipe
CURVE = [{"flow": "0 L/s", "head": "40 m"}, {"flow": "20 L/s", "head": "20 m"}]


def litres(result):
    return {segment.name: 1000 * segment.flow_m3_s for segment in result.segments}


def test_munson_8_14_three_reservoirs():
    stations = {"A": (100 * FT, TANK), "J": (0, JOINT), "B": (20 * FT, TANK), "C": (0, TANK)}
    pipes = [
        (ends, {"length": f"{feet} ft", "diameter": "1 ft"})
        for ends, feet in (("A J", 1000), ("J B", 500), ("J C", 400))
    ]
    assert [each.flow_m3_s / FT**3 for each in flow(network(stations, *pipes)).segments] == approx(
        [12.5, 2.26, 10.3], rel=0.015
    )


def test_jeppson_two_loops_and_an_inflow():
    demands = {"n2": 0, "n3": 1500, "n4": 1000, "n5": 1500, "n6": -2000}
    stations = {"n1": (30, TANK)} | {name: (0, {"demand": f"{gpm} gpm"}) for name, gpm in demands.items()}
    rows = [
        (1, 2, 1106, 8),
        (3, 2, 751, 12),
        (4, 3, 1000, 10),
        (1, 4, 500, 12),
        (2, 5, 1200, 10),
        (6, 5, 600, 6),
        (6, 3, 800, 8),
    ]
    wall = {"friction_factor": None, "roughness": "0.0102 in"}
    pipes = [(f"n{a} n{b}", {"length": f"{feet} ft", "diameter": f"{inches} in"} | wall) for a, b, feet, inches in rows]
    found = litres(flow(network(stations, *pipes, fluid={"density": "1000 kg/m3", "viscosity": "1.1306 cSt"})))
    assert [found[name] / 1000 / GPM for name in ("n1n2", "n3n2", "n6n5", "n6n3")] == approx(
        [463.45, 294.2, 742.35, 1257.7], rel=0.003
    )


def coils(**top):
    stations = {"v": (0, {"kind": "pipe", "pressure": "2 barg"}), "p": (0, {}), "s": (0, {}), "r": (0, {})}
    one, two = ("s r", {"name": "one", "flow": "10 L/s"}), ("s r", {"name": "two", "flow": "5 L/s"})
    return network(stations, ("v p", {}), ("p s", {}), one, two, ("r v", {}), pump={"at": "p"}) | top


def test_the_index_branch_sets_the_head_and_a_valve_balances_the_other():
    result, surplus = head(coils()), R * (0.01**2 - 0.005**2)
    assert (result.flow_m3_s, result.total_head_m) == approx((0.015, R * (3 * 0.015**2 + 0.01**2)))
    assert (result.governed_by, result.route, codes(result)) == ("one", ("vp", "ps", "one", "rv"), set())
    assert result.friction_loss_m == approx(result.total_head_m)
    valves, two = by_name(result.control_valves), by_name(result.segments)["two"]
    assert (valves["two"].kv, valves["one"].kv) == (approx(18 / math.sqrt(surplus * G / 100)), None)
    assert (two.status, two.throttle_head_m) == ("held", approx(surplus))


def test_a_given_pump_is_set_beside_the_duty():
    result = head(coils(pump={"at": "p", "curve": CURVE}))
    spare = 40 - 5e4 * 0.015**2 - result.total_head_m
    assert (result.spare_head_m, result.operating_flow_m3_s) == approx((spare, 0.015))
    assert by_name(result.control_valves)["one"].with_pump_drop_pa == approx(1000 * G * spare)


def side_draw(tee, last="t b", **top):
    stations = {"a": (0, {}), "t": (5, {"demand": "4 L/s"} | tee), "b": (15, {})}
    return network(stations, ("a t", {}), (last, {"name": "last"}), pump={"at": "a"}, flow="10 L/s") | top


@pytest.mark.parametrize("last", ["t b", "b t"])
def test_with_one_route_left_free_a_floor_can_govern(last):
    unthrottled = 15 + R * (0.01**2 + 0.006**2)
    assert head(side_draw({}, last)).total_head_m == approx(unthrottled)
    result = head(side_draw({"min_pressure": "3 barg"}, last))
    needed = 5 + 3e5 / (1000 * G) + R * 0.01**2 + velocity_head(0.01)
    assert (result.total_head_m, result.governed_by) == (approx(needed), "t")
    assert (result.throttle_head_m, result.segments[1].throttle_head_m) == approx([needed - unthrottled] * 2)


def test_with_two_routes_the_pump_only_passes_its_flow():
    stations = {"a": (0, {}), "t": (5, {"min_pressure": "3 barg"}), "b": (15, {}), "c": (15, {})}
    result = head(network(stations, ("a t", {}), ("t b", {}), ("t c", {}), pump={"at": "a"}, flow="10 L/s"))
    assert (result.total_head_m, codes(result)) == (approx(15 + R * 1.25e-4), {"min-pressure"})


def test_a_floor_that_no_head_can_meet_is_brought_as_far_as_it_goes():
    stations = {"a": (0, {}), "m": (0, {}), "d": (0, {"demand": "10 L/s", "min_pressure": "4 barg"})}
    valve = {"length": 0, "fittings": [{"type": "pressure reducing valve", "set": "3 barg"}]}
    result = head(network(stations, ("a m", {}), ("m d", valve), pump={"at": "a"}, velocity_head="neglect"))
    assert (result.total_head_m, codes(result)) == (approx(3e5 / (1000 * G) + R * 1e-4), {"min-pressure"})


def test_a_need_past_any_head_has_no_answer():
    stations = {"a": (5, {}), "d": (0, {"demand": "10 L/s"})}
    with pytest.raises(pumpcalc.NoAnswerError, match="No head up to 10000 m gives d"):
        head(network(stations, ("a d", {"diameter": "5 mm"}), pump={"at": "a"}))


def test_gravity_with_head_to_spare():
    stations = {"a": (5, {}), "d": (0, {"demand": "10 L/s", "min_pressure": "0 barg"})}
    result = head(network(stations, ("a d", {}), pump={"at": "a"}, velocity_head="neglect"))
    assert (result.total_head_m, result.required_head_m, codes(result)) == (
        approx(R * 1e-4 - 5),
        0,
        {"no-pump-needed"},
    )


@pytest.mark.parametrize(("velocity_heads", "counted"), [("neglect", 0), ("include", 1)])
def test_an_emitter(velocity_heads, counted):
    stations = {"a": (30, {}), "e": (0, {"emitter": {"flow": "10 L/s", "pressure": "20 m"}})}
    result = flow(network(stations, ("a e", {}), velocity_head=velocity_heads))
    assert result.points[1].outflow_m3_s == approx(math.sqrt(30 / (R + 2e5 + counted * velocity_head(1.0))))
    assert flow(changed(network(stations, ("a e", {})), ["stations", "e", "elevation"], "31 m")).flow_m3_s == 0


@pytest.mark.parametrize(
    ("kind", "set_head", "low", "expected"),
    [
        ("reducing", 30, 10, 20),
        ("reducing", 90, 10, 40),
        ("reducing", 30, 40, 0),
        ("sustaining", 80, 10, 10),
        ("sustaining", 95, 10, 0),
    ],
)
def test_a_regulating_valve_in_each_state(kind, set_head, low, expected):
    valve = {"length": 0, "fittings": [{"type": f"pressure {kind} valve", "set": f"{set_head * G} kPa g"}]}
    stations = {"a": (90, {}), "u": (0, {}), "d": (0, {}), "b": (low, {})}
    result = flow(network(stations, ("a u", {}), ("u d", valve), ("d b", {}), velocity_head="neglect"))
    assert result.segments[1].flow_m3_s == approx(math.sqrt(expected / R))


@pytest.mark.parametrize(("level", "expected"), [(13, 2), (11, 0), (9.5, 0), (5, -4)])
def test_a_fixed_drop_opposes_either_way(level, expected):
    mapping = network({"a": (level, TANK), "b": (10, TANK)}, ("a b", {"fittings": [{"drop": "1 m"}], "status": "open"}))
    assert flow(mapping).segments[0].flow_m3_s == approx(
        math.copysign(math.sqrt(abs(expected) / R), expected), abs=1e-9
    )


def test_a_known_kv_chokes_as_in_a_line():
    segment = {"length": "5 m", "fittings": [{"kv": 20, "fl": 0.6}]}
    mapping = network({"a": (0, {"pressure": "10 barg"}), "b": (0, {})}, ("a b", segment))
    as_network = flow(mapping | {"velocity_head": "include"})
    assert (as_network.flow_m3_s, codes(as_network)) == (approx(flow(mapping).flow_m3_s), {"valve-choked"})


def test_a_constant_power():
    mapping = network({"a": (0, {}), "b": (10, {})}, ("a b", {}), pump={"at": "a", "power": "2 kW"})
    result = flow(mapping)
    assert (result.hydraulic_power_w, result.total_head_m) == approx((2000, 10 + R * result.flow_m3_s**2))
    assert "dead-headed" in codes(flow(changed(mapping, ["segments", 0, "status"], "closed")))


def test_a_loop_with_no_flow_has_exactly_none():
    stations = {"r": (50, {}), "a": (0, {"demand": "90 L/s"}), "b": (0, {}), "c": (0, {}), "high": (90, {})}
    loop = [("a b", {}), ("b c", {}), ("c a", {}), ("b high", {"fittings": ["check valve"]})]
    assert list(litres(flow(network(stations, ("r a", {"diameter": "300 mm"}), *loop))).values())[1:] == [0] * 4


def test_a_small_loop_beside_a_large_main():
    stations = {"r": (50, {}), "a": (0, {"demand": "9 m3/s"}), "b": (0, {}), "c": (0, {"demand": "1 mL/s"})}
    found = litres(flow(network(stations, ("r a", {"diameter": "2 m"}), ("a b", {}), ("b c", {}), ("a c", {}))))
    assert (found["ab"], found["ac"]) == approx(np.array([1, 2**0.5]) / (1 + 2**0.5) / 1000, rel=0.01)


@pytest.mark.parametrize(("spur", "says"), [({"status": "closed"}, "closed"), ({"flow": "4 L/s"}, "fixed flow")])
@pytest.mark.parametrize("ask", [flow, head])
def test_a_demand_that_is_cut_off(ask, spur, says):
    stations = {"r": (50, {}), "a": (0, {}), "farm": (0, {"demand": "5 L/s"})}
    with pytest.raises(NoAnswerError, match=rf"farm.*afarm \({says}\)"):
        ask(network(stations, ("r a", {}), ("a farm", spur), pump={"at": "r"}))


def test_a_cut_off_part_has_no_pressure_and_a_dead_end_has_its_valves():
    stations = {"r": (50, {}), "a": (0, {"demand": "5 L/s"}), "off": (0, JOINT), "end": (0, JOINT)}
    result = flow(
        network(stations, ("r a", {}), ("a off", {"status": "closed"}), ("a end", {"fittings": ["check valve"]}))
    )
    energies = [point.energy_grade_m for point in result.points[1:]]
    assert (energies, codes(result)) == ([approx(50 - R * 25e-6), None, approx(50 - R * 25e-6)], {"cut-off"})


def test_a_crest_far_below_a_vacuum(run):
    stations = {"a": (50, {}), "crest": (90, {"demand": 0}), "b": (0, {})}
    done = run(["flow", saved(network(stations, ("a crest", {}), ("crest b", {})))])
    assert ("[boiling]" in done.stderr, "cannot run full" in done.stdout) == (True, True)


def test_a_held_flow_out_of_reach():
    result = flow(network({"a": (10, {}), "b": (0, {})}, ("a b", {"flow": "900 L/s"})))
    assert (result.flow_m3_s, result.segments[0].status, codes(result)) == (
        approx(math.sqrt(10 / R)),
        "open",
        {"flow-short"},
    )


def side_by_side(lift, **weak):
    pumps = {
        "strong": {"from": "w", "to": "h", "head": "60 m"},
        "weak": {"from": "w", "to": "h", "curve": CURVE} | weak,
    }
    pumps["strong"]["head"] = f"{lift} m"
    return network({"w": (0, TANK), "h": (0, {}), "t": (0, {})}, ("h t", {}), pumps=pumps)


def test_a_weak_pump_beside_a_strong_one():
    result = flow(side_by_side(60))
    weak = result.pumps[1]
    assert (weak.status, weak.flow_m3_s, weak.shaft_power_w, result.total_head_m) == ("dead-headed", 0, None, None)
    assert "dead-headed" in codes(result)
    assert flow(side_by_side(35)).pumps[1].flow_m3_s == approx(0.01)


def test_a_pump_past_its_curve():
    with pytest.raises(NoAnswerError, match="weak: The pump runs out"):
        flow(side_by_side(15))
    result = flow(side_by_side(15, curve_fit="epanet"))
    assert (result.pumps[1].flow_m3_s, "run-out" in codes(result)) == (approx(0.025), True)


def test_nothing_limits_the_flow():
    with pytest.raises(NoAnswerError, match="Nothing limits the flow in ab"):
        flow(network({"a": (10, {}), "b": (0, {})}, ("a b", {"length": 0, "status": "open"})))


def test_pressure_inside_a_segment():
    mapping = network(
        {"a": (0, {}), "j": (0, {"demand": "10 L/s"}), "b": (9, {})}, ("a j", {"status": "closed"}), ("j b", {})
    )
    point = pressure(mapping, "jb@25 m").points[0]
    assert point.gauge_head_m == approx(0.75 * (9 - R * 1e-4) - velocity_head(0.01))
    for at, says in (("25 m", "name the segment"), ("jb@101 m", "past the end"), ("jc@1 m", "no segment")):
        with pytest.raises(InputError, match=says):
            pressure(mapping, at)


@pytest.mark.parametrize(
    ("path", "value", "says"),
    [
        (["flow"], "16 L/s", "flow: the flows through .* given twice"),
        (["segments", 4, "flow"], "14 L/s", r"segments\.rv\.flow: the flows through r are given twice"),
        (["stations", "v"], {"elevation": 0}, "no station in this network has a fixed head"),
        (["stations", "s", "pressure"], "1 barg", "min_pressure"),
        (["stations", "v", "demand"], "1 L/s", "has a fixed head"),
        (["stations", "p", "demand"], "1 L/s", "before the pump or after"),
        (["stations", "x"], {"elevation": 0}, "no segment reaches"),
        (["segments", 4, "from"], "s", "all 2 of its segments reach it"),
        (["pump"], {"efficiency": 0.7}, "needs its station"),
        (["pump"], None, "add pump"),
        (["pump"], {"at": "p", "from": "v", "to": "s"}, "given twice"),
        (["segments", 0, "fittings"], ["PRV"], "may reduce or relieve"),
        (["segments", 0, "fittings"], ["pressure reducing valve"], "set: is missing"),
    ],
)
def test_faults_of_topology(path, value, says):
    with pytest.raises(InputError, match=says):
        head(changed(coils(), path, value))


def test_which_pump_is_sized(run):
    mapping = side_by_side(35) | {"flow": "30 L/s"}
    with pytest.raises(InputError, match="--pump strong"):
        head(mapping)
    result = pumpcalc.head(pumpcalc.load(mapping), pump="strong")
    assert result.total_head_m == approx(R * (0.03 + result.pumps[1].flow_m3_s) ** 2)
    assert float(run(["head", saved(mapping), "--pump", "strong", "--get", "pumps.strong.head_m"]).stdout) == approx(
        result.total_head_m
    )
    assert "'strong'" in run("head --pump strnog").stderr


def test_size_gives_each_segment_its_own_bore():
    result = pumpcalc.size(pumpcalc.load(coils()), max_velocity="2 m/s")
    sizes = by_name(result.segment_sizes)
    assert [sizes[name].minimum_diameter_m for name in ("one", "two")] == approx(
        [0.1 * math.sqrt(q / 2 / AREA) for q in (0.01, 0.005)]
    )
    assert [sizes[name].chosen_pipe[:5] for name in ("vp", "one", "two")] == ["DN100", "DN90 ", "DN65 "]
    limited = pumpcalc.size(pumpcalc.load(coils()), max_head="3 m")
    assert 1 < limited.required_head_m <= 3


def test_a_large_network_is_summed_up(run):
    stations = {"s0": (50, {})} | {f"s{n}": (0, {"demand": "0.1 L/s"}) for n in range(1, 100)}
    saved(network(stations, *((f"s{n} s{n + 1}", {"diameter": "200 mm"}) for n in range(99))))
    assert len(run("flow").stdout.splitlines()) < 60 < run("flow --all").stdout.count("→")


@pytest.mark.parametrize("name", ["chilled-water", "lift-station", "ring-main"])
def test_the_sheet_shows_each_junction_and_loop_to_balance(run, name):
    assert run(["report", ROOT / "examples" / f"{name}.yaml", "-o", "sheet.md"]).exit_code == 0
    junctions, loops = re.findall(r"(?s)balances\n.*?---: \|\n(.*?)\n\n", Path("sheet.md").read_text(encoding="utf-8"))
    for row in loops.splitlines():
        assert eval(re.sub(r"\(.*?\)", "", row.split("|")[2]).replace("−", "-")) == approx(0, abs=0.005)
    for row in junctions.splitlines():
        arriving, leaving = (eval(re.sub(r"\(.*?\)", "", cell)) for cell in row.split("|")[2:4])
        assert arriving == approx(leaving, rel=1e-5)


def test_a_profile_along_a_named_route(run):
    example = ROOT / "examples" / "ring-main.yaml"
    assert run(["plot", example, "--route", "reservoir,D,estate", "-o", "p.svg"]).exit_code == 0
    assert re.findall(r">([A-D]|estate)</text>", Path("p.svg").read_text(encoding="utf-8")) == ["A", "D", "C", "estate"]
    assert run(["plot", example, "--route", "A,Z", "-o", "p.svg"]).exit_code == 2
    assert json.loads(run(["flow", example, "--format", "json"]).stdout)["route"] is None


def test_a_zero_pivot_in_a_second_factorisation_is_noticed():
    """qdldl raises on a pivot of 0 only when it first factors a matrix."""
    stations = {"a": (10, {"kind": "tank"}), "j": (0, {}), "k": (0, {}), "b": (0, {"kind": "tank"})}
    step = LinearStep(
        network_of(pumpcalc.load(network(stations, ("a j", {}), ("j k", {}), ("k b", {}), velocity_head="neglect"))), 1
    )
    pinned, base = np.zeros((4, 1), dtype=bool), np.array([[1.0], [0.0], [0.0]])
    for slopes in ([1.0, 1.0, 1.0], [-1.0, 1.0, -1.0]):
        conductance = np.array(slopes)[:, None]
        change, _ = step.solve(Conductance(base, conductance, conductance), step.incidence @ base, pinned)
        flows = base + conductance * (change[:-1] - change[1:])
        assert flows.ravel() == approx([flows[0, 0]] * 3)
