"""What must hold for any flow curve, tried on seeded random pipes, lines and networks."""

import os
import random

import numpy as np
import pytest
from networks import check_balance, network, random_network, random_sludge, with_sludge
from pytest import approx
from support import STEEL, G, changed, codes, flow, head, line, random_line

import pumpcalc

SEEDS = range(int(os.environ.get("SLUDGES", "20")))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_loss_is_continuous_and_rises_with_the_flow(seed):
    pick = random.Random(seed)
    fluid = random_sludge(pick) | (
        {"flow_index": [0.15, 1.5][seed % 2], "consistency": "0.2 Pa.s^n"} if seed < 4 else {}
    )
    wall = {"friction_factor": None, "roughness": pick.choice(["0 mm", "0.05 mm", "5 mm"])} if seed % 5 else {}
    pipe = wall | {"length": "20 m", "fittings": ["2 x elbow 90", "exit", {"l_over_d": 10}]}
    mapping = line(fluid=fluid, segment=pipe, end={"elevation": "0 m"})

    def steps(low, high):
        found = pumpcalc.sweep(pumpcalc.load(mapping), "head", vary={"flow": f"{low} m3/s..{high} m3/s:2000"})
        return found.flow_m3_s, np.diff(np.log(found.total_head_m))

    flows, rises = steps(0.0001, 0.15)
    assert (rises > 0).all()
    # A jump would keep its size under a closer look, and a steep slope does not.
    for at in (1 + np.argsort(2 * rises[1:-1] / (rises[:-2] + rises[2:]))[-2:]).tolist():
        assert steps(flows[at], flows[at + 1])[1].max() < rises[at] / 100


@pytest.mark.parametrize("seed", [*SEEDS, *range(300, 330), 277, 340, 351, 406])
def test_a_network_converges_and_balances(seed):
    mapping = with_sludge(random_network(seed), seed)
    check_balance(mapping, flow(mapping))


@pytest.mark.parametrize("beyond", [-1e-3, 1e-6, 1e-4, 1e-3, 1e-2, 0.1])
def test_a_network_converges_where_its_last_branch_only_just_yields(beyond):
    held = 4 * 12 * (100 / 0.15 + 180 / 0.1) / (1030 * G)
    stations = {
        "t": (held + beyond, {"kind": "tank"}),
        "j": (5, {}),
        "a": (3, {"kind": "jet"}),
        "b": (0, {"kind": "jet"}),
    }
    pipes = (
        ("t j", STEEL | {"diameter": "150 mm"}),
        ("j a", STEEL | {"length": "300 m"}),
        ("j b", STEEL | {"length": "180 m"}),
    )
    fluid = {"density": "1030 kg/m3", "yield_stress": "12 Pa", "plastic_viscosity": "30 mPa.s"}
    assert (flow(network(stations, *pipes, fluid=fluid)).flow_m3_s > 0) == (beyond > 1e-4)  # less is only a creep


@pytest.mark.parametrize("valve", ["swing check valve", {"type": "pressure reducing valve", "set": "2 barg"}])
def test_a_loop_circulates_behind_a_one_way_valve_that_passes_nothing(valve):
    """The flow in each of the loop's two pipes is Buckingham and Reiner's."""
    stations = {"t": (60, {"kind": "tank"}), "a": (0, {}), "b": (0, {})}
    lengths, bore, viscosity, density = (300, 500), 0.15, 0.3, 1030
    loop = [("b a", STEEL | {"name": f"L{each}", "length": f"{each} m", "diameter": f"{bore} m"}) for each in lengths]
    curve = [{"flow": f"{litres} L/s", "head": f"{metres} m"} for litres, metres in ((0, 40), (20, 30), (40, 6))]
    pumps = {"P": {"from": "a", "to": "b", "curve": curve}}
    for stress in np.linspace(5, 12, 20):  # many, since it is a matter of rounding
        fluid = {
            "density": f"{density} kg/m3",
            "yield_stress": f"{stress} Pa",
            "plastic_viscosity": f"{viscosity} Pa.s",
        }
        result = flow(network(stations, ("t a", STEEL | {"fittings": [valve]}), *loop, fluid=fluid, pumps=pumps))
        feed, *pipes = result.segments
        assert feed.flow_m3_s == 0
        for pipe, length in zip(pipes, lengths, strict=True):
            wall = density * G * result.total_head_m * bore / (4 * length)
            plug = stress / wall
            expected = np.pi * bore**3 * wall / (32 * viscosity) * (1 - 4 * plug / 3 + plug**4 / 3)
            assert pipe.flow_m3_s == approx(expected, rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS[::5])
def test_a_grid_in_which_many_pipes_do_not_yield(seed):
    pick, cells = random.Random(seed), [(i, j) for i in range(10) for j in range(10)]
    stations = {f"{i}_{j}": {"elevation": "0 m", "demand": f"{pick.choice([0, 0, 0.3])} L/s"} for i, j in cells}
    stations["0_0"] = {"elevation": "0 m", "pressure": "30 barg", "kind": "tank"}
    segments = [
        {"from": f"{i}_{j}", "to": to, "length": f"{pick.randint(20, 200)} m", "roughness": "0.1 mm"}
        | {"diameter": f"{pick.choice([80, 100, 150, 200])} mm"}
        for i, j in cells
        for to in (f"{i + 1}_{j}", f"{i}_{j + 1}")
        if to in stations
    ]
    fluid = random_sludge(pick) | {"yield_stress": "8 Pa"}
    result = flow(mapping := {"fluid": fluid, "stations": stations, "segments": segments})
    check_balance(mapping, result)
    assert sum(each.flow_m3_s == 0 for each in result.segments) > 20


@pytest.mark.parametrize("seed", SEEDS)
def test_a_line_and_its_network_agree_and_the_head_gives_back_the_flow(seed):
    mapping = with_sludge(random_line(seed), seed)
    duty, as_network = head(mapping), head(mapping | {"velocity_head": "include"})
    for key in ("total_head_m", "restart_pressure_pa", "restart_head_m", "head_if_turbulent_m"):
        assert (getattr(as_network, key) or 0) == approx(getattr(duty, key) or 0, rel=1e-6)
    built = changed(mapping, ["pump", "head"], f"{duty.total_head_m!r} m")
    for system in (built, built | {"velocity_head": "include"}):
        assert flow(system).flow_m3_s == approx(duty.flow_m3_s, rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS[::2])
@pytest.mark.parametrize(("question", "make"), [("head", random_line), ("flow", random_network)])
def test_a_sweep_gives_what_single_runs_give(seed, question, make):
    mapping, stresses, indices = with_sludge(make(seed), seed), ["0 Pa", "0.5 Pa", "9 Pa"], ["0.4", "1"]
    vary = {"fluid.yield_stress": stresses, "fluid.flow_index": indices}
    swept = pumpcalc.sweep(pumpcalc.load(mapping), question, vary=vary)
    for case, (stress, index) in enumerate((stress, index) for stress in stresses for index in indices):
        fluid = mapping["fluid"] | {"yield_stress": stress, "flow_index": index}
        single = {"head": head, "flow": flow}[question](mapping | {"fluid": fluid})
        for key in ("flow_m3_s", "total_head_m", "lowest_pressure_gauge_pa"):
            expected = np.nan if getattr(single, key) is None else getattr(single, key)
            assert swept[key][case] == approx(expected, rel=1e-5, abs=1e-8, nan_ok=True)
        assert swept.warnings[case].split() == sorted(codes(single))


def with_a_pump(mapping, head):
    """From a sump far below, into the end of the first segment."""
    pipe, joint = {"length": "10 m", "diameter": "150 mm", "roughness": "0.1 mm"}, mapping["segments"][0]["to"]
    return mapping | {
        "stations": mapping["stations"] | {"sump": {"elevation": "-40 m", "level": "9 m"}, "P": {"elevation": "-40 m"}},
        "segments": [*mapping["segments"], {"from": "sump", "to": "P"} | pipe, {"from": "P", "to": joint} | pipe],
        "pumps": {"P": {"head": f"{head} m"}},
    }


def test_a_pump_starts_a_network_at_its_restart_head_and_sooner_only_by_a_siphon():
    tried = 0
    for seed in SEEDS:
        mapping = with_sludge(random_network(seed, pumps=False), seed)
        needed = flow(with_a_pump(mapping, 0.01)).restart_head_m
        # With a very low flow index, what passes just beyond the yield is only a creep.
        if needed is not None and mapping["fluid"]["flow_index"] > 0.25:
            weak, strong = (flow(with_a_pump(mapping, needed + more)) for more in (-0.05, 0.05))
            assert strong.flow_m3_s > 0
            assert weak.flow_m3_s == 0 or weak.lowest_pressure_gauge_pa < 0
            tried += 1
    assert tried > len(SEEDS) / 3
