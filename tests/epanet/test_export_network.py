"""An exported network gives the same answers in EPANET, and when it is opened again."""

import pytest
from networks import network, random_network
from pytest import approx
from support import EXAMPLES, LINE_EXAMPLES, saved
from toolkit import by_epanet

import pumpcalc


def answered(path):
    system = pumpcalc.load(path)
    return (pumpcalc.head if "pumpcalc head" in path.read_text("utf-8") else pumpcalc.flow)(system)


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("path", sorted(set(EXAMPLES) - set(LINE_EXAMPLES)), ids=lambda path: path.stem)
def test_epanet_finds_our_flows(run, path, units):
    assert run(["export", path, "-o", "net.inp", "--units", units]).exit_code == 0
    flows = by_epanet("net.inp")[1]
    for segment in answered(path).segments:
        assert flows[segment.name.replace(" ", "_")] == approx(segment.flow_m3_s, rel=0.015, abs=1e-6)


@pytest.mark.parametrize("seed", range(45))
def test_export_then_import_gives_the_same_answers(run, seed):
    path = saved(random_network(seed) | {"friction": "swamee-jain"})
    assert run(["export", path, "-o", "net.inp", "--units", ("si", "us")[seed % 2]]).exit_code == 0
    assert run(["import", "net.inp", "-o", "again.yaml"]).exit_code == 0
    first, again = (pumpcalc.flow(pumpcalc.load(each)) for each in (path, "again.yaml"))
    flows, greatest = (
        {each.name: each.flow_m3_s for each in again.segments},
        max(abs(s.flow_m3_s) for s in first.segments),
    )
    for segment in first.segments:
        assert flows[segment.name] == approx(segment.flow_m3_s, abs=1e-3 * greatest)
    heads = {point.name: point.energy_grade_m for point in again.points}
    for point in first.points:
        if point.outflow_m3_s:
            assert heads[point.name] == approx(point.energy_grade_m, rel=1e-3, abs=0.02)


@pytest.mark.parametrize("seed", [11, 75, 129, 349, 772, 1046, 1094, 1426])
def test_an_export_with_huge_ks_settles_whatever_the_rounding(run, seed):
    path = saved(random_network(seed) | {"friction": "swamee-jain"})
    assert run(["export", path, "-o", "net.inp", "--units", ("si", "us")[seed % 2]]).exit_code == 0
    nudged = pumpcalc.sweep(pumpcalc.load("net.inp"), "flow", vary="gravity=9.81456 m/s2..9.81456000001 m/s2:40")
    assert set(nudged.status) == {"ok"}
    assert nudged.flow_m3_s == approx(nudged.flow_m3_s[0], rel=1e-6)


def test_an_upright_tank_keeps_its_diameter(run):
    tank = {"level": "3 m", "max_level": "4 m", "tank_diameter": "2 m"}
    path = saved(network({"T": (20, tank), "user": (0, {"demand": "1 L/s"})}, ("T user", {})))
    assert run(["export", path, "-o", "net.inp"]).exit_code == 0
    assert pumpcalc.load("net.inp").stations[-1].shape.diameter == approx(2)


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_density_comes_back_as_it_went(run, units):
    path = saved(network({"T": (20, {"kind": "tank"}), "user": (0, {"demand": "1 L/s"})}, ("T user", {})))
    assert run(["export", path, "-o", "net.inp", "--units", units]).exit_code == 0
    assert pumpcalc.load("net.inp").fluid.density == approx(1000, rel=1e-8)
