"""A network obeys the rules of a line. Each figure is worked by hand, on pipes whose fL/D is 20."""

import pytest
from networks import by_name, network
from pytest import approx
from support import G, codes, flow, head, pressure, saved, velocity_head

import pumpcalc

TANK, CAP = {"kind": "tank"}, {"kind": "junction"}
BAR = 1e5 / (1000 * G)  # in m
BOILS = (2000 - 101325) / (1000 * G)  # gauge, in m
V = velocity_head(0.01)
VALVE = {"type": "control valve", "name": "FV", "drop": "0.5 bar"}
WITH_VALVE = {"fittings": [VALVE]}
DUTY = {"pump": {"at": "a"}, "flow": "10 L/s"}


def kv(litres_a_second, drop):
    """For a drop in m. Kv is defined on water of 999.1 kg/m³, so this is right to 0.05 %."""
    return approx(3.6 * litres_a_second / (drop / BAR) ** 0.5, rel=1e-3)


def main_with(stations, *segments, **top):
    """From the tank a through j to the tank b, which takes 10 + 40 V."""
    main = {"a": (0, TANK), "j": (0, {}), "b": (10, TANK)}
    return network(main | stations, ("a j", {}), ("j b", {}), *segments, **DUTY | top)


def test_the_head_clears_a_summit_behind_a_control_valve():
    profile = {"profile": [["0 m", "0 m"], ["75 m", "40 m"], ["100 m", "25 m"]]}
    stations = {"a": (0, TANK), "b": (25, TANK), "stub": (0, CAP)}
    result = head(network(stations, ("a b", WITH_VALVE | profile), ("b stub", {}), **DUTY))
    assert result.total_head_m == approx(40 + 16 * V + 0.5 * BAR)


def test_a_control_valve_takes_the_given_pumps_surplus_in_whichever_segment_it_is():
    mapping = main_with({"stub": (0, CAP)}, ("j stub", {}), pump={"at": "a", "head": "50 m"})
    mapping["segments"][0] |= WITH_VALVE
    assert pressure(mapping).total_head_m == approx(50)
    assert pressure(mapping).control_valve_kv == kv(10, 40 - 40 * V)
    assert pumpcalc.datasheet(pumpcalc.load(mapping)).cases[0].control_valves[0].kv == kv(10, 40 - 40 * V)


def test_a_side_draw_through_a_reducing_valve_leaves_the_surplus_to_the_control_valve():
    reducing = {"fittings": [{"type": "pressure reducing valve", "set": "2 barg"}]}
    mapping = main_with({"d": (0, {"demand": "2 L/s"})}, ("j d", reducing), pump={"at": "a", "head": "50 m"})
    mapping["segments"][0] |= WITH_VALVE
    assert pressure(mapping).control_valve_kv == kv(10, 40 - 20 * V - 20 * velocity_head(0.008))


def test_with_several_free_paths_the_surplus_is_throttled_at_the_discharge_or_in_a_shared_valve():
    mapping = main_with({"c": (10, TANK)}, ("j c", {}), pump={"at": "a", "head": "50 m"})
    needed = 10 + 20 * V + 20 * velocity_head(0.005)
    result = pressure(mapping)
    assert result.throttle_head_m == approx(50 - needed)
    assert by_name(result.points)["a.discharge"].energy_grade_m == approx(50)
    assert by_name(result.points)["j"].energy_grade_m == approx(needed - 20 * V)
    mapping["segments"][0] |= WITH_VALVE
    assert pressure(mapping).control_valve_kv == kv(10, 50 - needed)


def test_a_valve_beside_a_bypass_has_the_cv_that_flow_gives_it():
    curve = [["0 L/s", "60 m"], ["20 L/s", "50 m"], ["40 L/s", "10 m"]]
    mapping = main_with({}, ("j a", {"k": 2000}), pump={"at": "a", "curve": curve})
    mapping["segments"][1] |= WITH_VALVE | {"flow": mapping.pop("flow")}
    on_sheet = pumpcalc.datasheet(pumpcalc.load(mapping)).cases[0].control_valves[0]
    assert on_sheet.cv == approx(flow(mapping).control_valve_cv)


def test_a_constant_power_is_set_beside_the_duty():
    strong, weak = (main_with({}, pump={"at": "a", "power": power}) for power in ("3 kW", "1 kW"))
    assert pressure(strong).total_head_m == head(strong).pump_head_m == approx(300 / G)
    assert "pump-short" in codes(head(weak)) & codes(pressure(weak))


@pytest.mark.parametrize("drawn", ["j d", "d j"])
def test_a_fixed_drop_that_passes_nothing_to_a_dead_end_loses_nothing(drawn):
    stations = {"a": (0, TANK), "j": (0, {"demand": "10 L/s"}), "d": (20, CAP | {"min_pressure": "2 barg"})}
    result = head(network(stations, ("a j", {}), (drawn, {"fittings": [{"drop": "1 bar"}]}), pump={"at": "a"}))
    assert result.total_head_m == approx(20 + 2 * BAR + 20 * V)


@pytest.mark.parametrize("with_flow", [0, 1])
def test_a_branch_gives_its_vessel_the_min_pressure_wherever_its_flow_is_written(with_flow):
    mapping = main_with({"b": (10, TANK | {"min_pressure": "1.5 barg"})})
    mapping["segments"][with_flow]["flow"] = mapping.pop("flow")
    result = head(mapping)
    assert (result.total_head_m, codes(result)) == (approx(10 + 1.5 * BAR + 40 * V), set())


def test_a_summit_past_a_branchs_flow_is_cleared():
    mapping = main_with({"j": (40, {})})
    mapping["segments"][0] |= WITH_VALVE | {"flow": mapping.pop("flow")}
    assert head(mapping).total_head_m == approx(40 + BOILS + 21 * V + 0.5 * BAR)


@pytest.mark.parametrize(("with_flow", "with_valve"), [(0, 0), (0, 1), (1, 0), (1, 1)])
def test_a_branchs_control_valve_keeps_its_flow_wherever_each_is_written(with_flow, with_valve):
    mapping = main_with({}, pump={"at": "a", "head": "50 m"})
    mapping["segments"][with_flow]["flow"] = mapping.pop("flow")
    mapping["segments"][with_valve] |= WITH_VALVE
    assert [valve.kv for valve in flow(mapping).control_valves] == [kv(10, 40 - 40 * V)]
    assert [valve.with_pump_kv for valve in head(mapping).control_valves] == [kv(10, 40 - 40 * V)]


@pytest.mark.parametrize(("height", "place"), [(0, "aj"), (40, "jb")])
def test_a_balancing_valve_stands_past_a_summit_that_it_would_starve(height, place):
    mapping = main_with({"j": (height, {})}, pump={"at": "a", "head": "50 m"})
    mapping["segments"][0]["flow"] = mapping.pop("flow")
    result = flow(mapping)
    assert [(valve.segment, valve.throttle_head_m) for valve in result.control_valves] == [(place, approx(40 - 40 * V))]
    assert "boiling" not in codes(result)


def test_a_branch_needs_no_flow_while_any_of_its_segments_is_closed():
    side = ("j k", {"flow": "5 L/s"}), ("k c", {"status": "closed"})
    assert head(main_with({"k": (0, {}), "c": (0, TANK)}, *side)).total_head_m == approx(10 + 40 * V)


@pytest.mark.parametrize("setting", [3, 3.5, 4, 4.5, 5])
@pytest.mark.parametrize("chokes", [False, True])
def test_a_valve_that_sustains_or_chokes_sets_the_head_and_takes_the_surplus(setting, chokes):
    valve = {"type": "pressure sustaining valve", "set": f"{setting} barg"}
    least = setting * BAR
    if chokes:  # IEC 60534: the inlet needs FF pv + Δp / FL², and FF is 0.96 with no critical pressure
        valve = {"kv": 3.6 * 7 / setting**0.5, "fl": 0.5, "at": "0 m"}
        least = (0.96 * 2000 - 101325) / (1000 * G) + setting * BAR / 0.25
    stations = {"a": (0, TANK), "j": (0, {}), "k": (0, {}), "b": (5, TANK), "c": (10, TANK)}
    pipes = ("a j", {}), ("j k", {"fittings": [valve | {"name": "V"}]}), ("k b", {}), ("j c", {"flow": "3 L/s"})
    result, after = head(network(stations, *pipes, **DUTY)), velocity_head(0.007)
    assert (result.total_head_m, result.governed_by) == (approx(least + after + 20 * V, rel=2e-3), "V")
    assert by_name(result.points)["k"].energy_grade_m == approx(5 + 20 * after)


def test_a_control_valve_takes_the_surplus_when_another_branch_sets_the_head():
    mapping = main_with({"k": (0, {}), "c": (50, TANK)}, ("k b", {}), ("j c", {"flow": "4 L/s"}))
    mapping["segments"][1] |= WITH_VALVE | {"to": "k", "name": "jk"}
    surplus = 50 + 20 * velocity_head(0.004) - 10 - 40 * velocity_head(0.006)
    assert by_name(head(mapping).control_valves)["FV"].kv == kv(6, surplus)


def coil_and_bypass(coil, bypass, **top):
    stations = {"a": (0, TANK), "s": (0, {}), "r": (0, {}), "b": (0, TANK)}
    pipes = ("a s", {}), ("s r", coil | {"name": "coil", "k": 180}), ("s r", bypass), ("r b", {})
    return network(stations, *pipes, **DUTY | top)


def test_a_branch_that_rejoins_the_free_path_gets_its_flow():
    result = head(coil_and_bypass({"flow": "6 L/s"}, WITH_VALVE))
    across = 200 * velocity_head(0.006)
    assert result.total_head_m == approx(40 * V + across)
    assert by_name(result.control_valves)["FV"].kv == kv(4, across - 20 * velocity_head(0.004))


@pytest.mark.parametrize("pump", [{}, {"head": "60 m"}])
def test_a_minimum_past_the_place_where_a_branch_rejoins_is_met(pump):
    mapping = coil_and_bypass({"flow": "6 L/s"}, WITH_VALVE, pump={"at": "a"} | pump)
    mapping["stations"]["r"]["min_pressure"] = "3 barg"
    mapping["segments"][3] |= {"fittings": [VALVE | {"name": "PV"}]}
    kinetic = velocity_head(0.006)  # in the coil, which brings r most of its flow
    assert head(mapping).total_head_m == approx(3 * BAR + 201 * kinetic + 20 * V)
    assert by_name(pressure(mapping).control_valves)["PV"].kv == kv(10, 3 * BAR + kinetic - 20 * V)
    assert not codes(pressure(mapping))


def test_the_valve_past_a_rejoining_branch_takes_the_pumps_surplus_and_gives_the_results_kv():
    mapping = coil_and_bypass({"flow": "6 L/s"}, {}, pump={"at": "a", "head": "40 m"})
    mapping["segments"][3] |= WITH_VALVE
    assert pressure(mapping).control_valve_kv == kv(10, 40 - 40 * V - 200 * velocity_head(0.006))


def test_a_surplus_is_not_throttled_where_it_would_open_a_sustaining_valve():
    bypass = {"fittings": [{"type": "pressure sustaining valve", "set": "1 barg"}]}
    needed = head(coil_and_bypass({}, bypass))
    given = pressure(coil_and_bypass({}, bypass, pump={"at": "a", "head": "40 m"}))
    assert [each.flow_m3_s for each in given.segments] == approx([each.flow_m3_s for each in needed.segments])
    assert by_name(given.points)["s"].pressure_gauge_pa == approx(by_name(needed.points)["s"].pressure_gauge_pa)


def test_a_branch_may_take_all_of_the_pumps_flow():
    result = head(main_with({"c": (50, TANK)}, ("j c", {"flow": "10 L/s"})))
    assert result.total_head_m == approx(50 + 40 * V)


def test_the_pump_keeps_its_flow_beside_a_branch_that_no_head_can_fill():
    reducing = {"flow": "4 L/s", "fittings": [{"type": "pressure reducing valve", "set": "1 barg"}]}
    result = head(main_with({"c": (50, TANK)}, ("j c", reducing)))
    assert (result.flow_m3_s, result.total_head_m) == approx((0.01, 10 + 40 * V))
    assert "flow-short" in codes(result)


def test_a_minimum_pressure_can_be_swept(run):
    saved(main_with({"z": (0, CAP)}, ("j z", {})))
    swept = run("sweep head --vary stations.j.min_pressure=2barg|3barg --get total_head_m").stdout
    assert list(map(float, swept.split())) == approx([2 * BAR + 21 * V, 3 * BAR + 21 * V])


def test_a_minimum_ahead_of_a_loops_control_valve_sets_the_head():
    stations = {"x": (20, TANK), "t": (0, {}), "a": (0, {}), "j": (18, {"min_pressure": "2 barg"})}
    loop = ("x t", {}), ("t a", {}), ("a j", {}), ("j t", WITH_VALVE)
    assert head(network(stations, *loop, **DUTY)).total_head_m == approx(18 + 2 * BAR + 41 * V - 20)


def test_head_gives_an_emitter_its_rated_pressure_unless_it_has_a_minimum():
    def needed(keys):
        gun = {"emitter": {"flow": "10 L/s", "pressure": "4 barg"}} | keys
        stations = {"a": (0, TANK), "gun": (30, gun)}
        return head(network(stations, ("a gun", {}), pump={"at": "a"}, velocity_head="neglect")).total_head_m

    assert needed({}) == approx(30 + 4 * BAR + 20 * V)
    assert needed({"min_pressure": "1 barg"}) == approx(30 + BAR + 5 * V)


@pytest.mark.parametrize(
    ("stations", "segments"),
    [
        ({"z": (30, CAP)}, [("j z", {})]),
        ({"z": (0, CAP)}, [("j z", {"profile": [["0 m", "0 m"], ["50 m", "18 m"], ["100 m", "0 m"]]})]),
        ({"y": (25, {}), "z": (25, TANK)}, [("j y", {}), ("y z", {"status": "closed"})]),
    ],
)
def test_a_dead_leg_that_rises_sets_no_head_and_warns(stations, segments):
    result = head(main_with(stations, *segments))
    assert (result.total_head_m, result.route) == (approx(10 + 40 * V), ("aj", "jb"))
    assert (result.priming_head_m, result.head_without_vacuum_m) == (None, None)
    assert result.warnings and all("carries no flow" in warning.message for warning in result.warnings)


def test_a_dead_legs_own_minimum_counts_and_the_route_passes_it_by():
    result = head(main_with({"z": (20, CAP | {"min_pressure": "1 barg"})}, ("j z", {})))
    assert (result.total_head_m, result.route) == (approx(20 + BAR + 20 * V), ("aj", "jb"))


@pytest.mark.parametrize("other", [{"z": (0, CAP)}, {"z": (0, {"demand": "0.001 L/s"})}, {"z": (40, CAP)}])
def test_the_head_without_vacuum(other):
    result = head(main_with({"j": (16, {})} | other, ("j z", {})))
    assert (result.priming_head_m, result.head_without_vacuum_m) == approx((16, 16 + 21 * V))


def test_a_closed_branch_makes_no_tee_of_a_joint():
    plain, closed = main_with({}), main_with({"z": (0, TANK)}, ("j z", {"status": "closed"}))
    for mapping in (plain, closed):
        mapping["segments"][1] |= {"diameter": "50 mm", "fittings": ["reducer"]}
    assert head(plain).fitting_loss_m > 0
    assert head(closed).total_head_m == approx(head(plain).total_head_m)


def test_a_boosters_suction_must_be_filled():
    mapping = main_with({"j": (20, {}), "b": (60, TANK)}, pumps={"a": {}, "j": {"head": "60 m"}})
    del mapping["pump"]
    result = head(mapping)
    assert "vacuum" in codes(result) and result.priming_head_m == approx(20)


def test_the_one_pump_that_runs_is_sized_and_the_other_has_no_motor():
    pumps = {"duty": {"from": "a", "to": "j", "head": "30 m"}}
    pumps["standby"] = pumps["duty"] | {"status": "off"}
    stations = {"a": (0, TANK), "j": (0, {}), "b": (10, TANK)}
    result = head(network(stations, ("j b", {}), pumps=pumps, flow="10 L/s"))
    assert result.total_head_m == approx(10 + 20 * V)
    assert by_name(result.pumps)["standby"].motor_rating_w is None


def test_an_inlet_is_where_the_flow_enters_even_as_it_turns_in_a_sweep(run):
    stations = {"a": (10, TANK), "b": (0, TANK), "stub": (0, CAP)}
    equipment = {"fittings": [{"name": "F", "k": 20, "at": "50 m"}]}
    saved(network(stations, ("a b", equipment), ("b stub", {})))
    getters = " ".join(f"--get points.F.{side}.energy_grade_m" for side in ("inlet", "outlet"))
    swept = run(f"sweep pressure --at F --vary stations.b.level=0m|20m {getters}").stdout
    assert list(map(float, swept.split())) == approx([7.5, 2.5, 17.5, 12.5])


def test_a_station_may_be_named_after_its_chainage(run):
    saved(network({"a": (10, TANK), "chainage": (0, {}), "b": (0, TANK)}, ("a chainage", {}), ("chainage b", {})))
    result = run("sweep pressure --vary stations.a.level=0m|2m --format csv")
    assert "points.chainage" in result.stdout


def test_size_reports_a_segment_that_carries_no_flow(run):
    mapping = main_with({"z": (0, CAP)}, ("j z", {}))
    result = pumpcalc.size(pumpcalc.load(mapping))
    assert result.segments_without_flow == ("jz",) and "no-flow" not in codes(result)
    for segment in mapping["segments"]:
        del segment["diameter"]
    assert "[no-flow]" in run(["size", saved(mapping)]).stderr


def test_each_pumps_own_pipe_has_its_share_of_the_flow():
    own = {"per_pump": True, "fittings": [VALVE]}
    stations = {"a": (0, TANK), "j": (0, {}), "b": (10, {"kind": "jet", "diameter": "50 mm"}), "stub": (0, CAP)}
    pump = {"at": "a", "count": 2, "arrangement": "parallel"}
    result = head(network(stations, ("a j", own), ("j b", {}), ("j stub", {}), pump=pump, flow="10 L/s"))
    assert result.total_head_m == approx(10 + 0.5 * BAR + (5 + 20 + 16) * V)
    assert result.control_valve_kv == kv(5, 0.5 * BAR)
