"""What must hold on any network, tried on seeded random ones."""

import copy
import os
import random

import pytest
from networks import by_name, check_balance, random_network
from pytest import approx
from support import changed, codes, flow, head, pressure, random_line, random_pumped_line

import pumpcalc

SEEDS = range(int(os.environ.get("NETWORKS", "30")))


def flows_of(result):
    return {segment.name: segment.flow_m3_s for segment in result.segments}


def close_to(flows):
    return approx(flows, rel=1e-5, abs=1e-6 * max(map(abs, flows.values())) + 1e-9)


@pytest.mark.parametrize("seed", [*SEEDS, *range(200, 260)])
def test_it_converges_and_balances(seed):
    mapping = random_network(seed)
    check_balance(mapping, flow(mapping))


@pytest.mark.parametrize("seed", SEEDS)
def test_it_balances_with_links_that_are_all_but_shut(seed):
    mapping, pick = random_network(seed), random.Random(seed)
    for segment in mapping["segments"][len(mapping["stations"]) - 1 :: 2]:
        segment["k"] = 10 ** pick.uniform(6, 14)
    check_balance(mapping, flow(mapping))


@pytest.mark.parametrize("seed", SEEDS)
def test_reversing_a_plain_segment_changes_only_its_sign(seed):
    mapping = random_network(seed)
    expected = flows_of(flow(mapping))
    for segment in mapping["segments"][::2]:
        if not {"fittings", "flow"} & segment.keys():
            segment["from"], segment["to"] = segment["to"], segment["from"]
            expected[segment["name"]] *= -1
    assert flows_of(flow(mapping)) == close_to(expected)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_order_of_the_file_changes_nothing(seed):
    mapping, pick = random_network(seed), random.Random(seed)
    shuffled = mapping | {"segments": pick.sample(mapping["segments"], len(mapping["segments"]))}
    shuffled["stations"] = dict(pick.sample(list(mapping["stations"].items()), len(mapping["stations"])))
    one, other = flow(mapping), flow(shuffled)
    assert flows_of(other) == close_to(flows_of(one))
    energies = [
        {name: by_name(each.points)[name].energy_grade_m or 0 for name in mapping["stations"]} for each in (one, other)
    ]
    assert energies[0] == approx(energies[1], rel=1e-6, abs=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("make", [random_line, random_pumped_line])
def test_a_line_solved_as_a_network_agrees_with_the_line(make, seed):
    mapping = make(seed)
    duty = head(mapping)
    running = (
        mapping if "curve" in mapping["pump"] else changed(mapping, ["pump", "head"], f"{duty.total_head_m + 3} m")
    )
    keys = ["flow_m3_s", "total_head_m", "static_head_m", "friction_loss_m", "equipment_loss_m", "shaft_power_w"]
    keys += ["motor_rating_w", "npsh_available_m", "operating_flow_m3_s", "suction_pressure_gauge_pa"]
    for ask, system in ((head, mapping), (flow, running)):
        as_line, as_network = ask(system), ask(system | {"velocity_head": "include"})
        assert hasattr(as_network, "route")
        assert [getattr(as_network, key) or 0 for key in keys] == approx(
            [getattr(as_line, key) or 0 for key in keys], abs=1e-6, rel=1e-6
        )
        stations = [point for point in as_line.points if not point.name.endswith(("inlet", "outlet"))]
        found = by_name(as_network.points)
        assert [found[p.name].pressure_abs_pa for p in stations[:-1]] == approx(
            [p.pressure_abs_pa for p in stations[:-1]]
        )


def pumped_from_a_sump(seed):
    """The tank's branches are fed by a pump instead, and some links are held."""
    mapping, pick = random_network(seed, valves=False, pumps=False), random.Random(seed)
    mapping["stations"] |= {"sump": {"elevation": "0 m"}, "n0": {"elevation": "0 m", "demand": 0}}
    for number, name in enumerate(pick.sample(list(mapping["stations"])[:-1], 3)):
        if mapping["stations"][name].get("kind") not in ("tank", "jet"):
            mapping["stations"][name]["min_pressure"] = f"{pick.uniform(0, 3)} barg"
            mapping["stations"][f"t{number}"] = {"elevation": f"{pick.uniform(0, 40)} m"}
            branch = {"name": f"h{number}", "from": name, "to": f"t{number}", "flow": f"{pick.uniform(1, 4)!r} L/s"}
            mapping["segments"].append(branch | {"length": "90 m", "diameter": "50 mm", "roughness": "0.05 mm"})
    mapping["stations"]["n0"]["min_pressure"] = "0.5 barg"
    return mapping | {"pumps": {"P": {"from": "sump", "to": "n0"}}}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_head_and_the_valves_give_back_the_held_flows(seed):
    mapping = pumped_from_a_sump(seed)
    try:
        duty = head(mapping)
    except pumpcalc.NoAnswerError as error:
        if "No head up to" not in str(error):
            raise
        pytest.skip("an open route to a tank takes all the head")
    built = changed(mapping, ["pumps", "P", "head"], f"{duty.required_head_m!r} m")
    check_balance(built, duty)
    valves = by_name(duty.control_valves)
    for segment in built["segments"]:
        if segment.pop("flow", None):
            kv = valves[segment["name"]].kv
            segment["fittings"] = (
                [{"kv": kv, "fl": 0.9, "at": "90 m"}]
                if kv
                else ["swing check valve"] * (not flows_of(duty)[segment["name"]])
            )
    assert flows_of(flow(built)) == close_to(flows_of(duty))
    if duty.governed_by:
        less = flow(changed(mapping, ["pumps", "P", "head"], f"{0.98 * duty.total_head_m!r} m"))
        is_emitter = "emitter" in mapping["stations"].get(duty.governed_by, ())
        is_starved = is_emitter and by_name(less.points)[duty.governed_by].pressure_gauge_pa < 2e5
        assert is_starved or codes(less) & {"flow-short", "min-pressure", "boiling", "vacuum"}
    if duty.route:
        terms = [value for key, value in vars(duty).items() if key.endswith(("_head_m", "_loss_m"))][:7]
        assert sum(terms) == approx(duty.total_head_m, abs=1e-5)


@pytest.mark.parametrize("seed", SEEDS[::3])
@pytest.mark.parametrize("question", ["head", "flow"])
def test_a_sweep_gives_what_single_runs_give(seed, question):
    mapping = pumped_from_a_sump(seed) if question == "head" else random_network(seed)
    bores, levels = ["60 mm", "0 mm", "200 mm"], ["-5 m", "40 m"]
    vary = {"segments.p0.diameter": bores, "stations.n1.elevation": levels}
    swept = pumpcalc.sweep(pumpcalc.load(mapping), question, vary=vary)
    for case, (bore, level) in enumerate((bore, level) for bore in bores for level in levels):
        single = changed(copy.deepcopy(mapping), ["segments", 0, "diameter"], bore)
        if bore == "0 mm":
            assert swept.status[case].startswith("bad input")
            continue
        result = {"head": pressure, "flow": flow}[question](changed(single, ["stations", "n1", "elevation"], level))
        for key in ("flow_m3_s", "total_head_m", "lowest_pressure_gauge_pa"):
            expected = getattr(result, key)
            assert swept[key][case] == approx(
                float("nan") if expected is None else expected, rel=1e-5, abs=1e-8, nan_ok=True
            )
        assert swept.warnings[case].split() == sorted(codes(result))
