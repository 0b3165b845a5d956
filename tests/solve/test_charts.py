"""The series that plots draw, against closed forms."""

import re

import numpy as np
import pytest
from pytest import approx
from support import AREA, LIQUID, PIPE, G, line, saved, through

import pumpcalc
from pumpcalc.answers import asking
from pumpcalc.solve.charts.curves import curves
from pumpcalc.solve.charts.profile import profile

RESISTANCE = 20 / (2 * G * AREA**2)  # of the usual pipe, in m per (m³/s)²
# Two points make a − bQ².
PUMPS = {"p": (40, 2e4), "q": (30, 4e4)}


def state_of(mapping):
    system = pumpcalc.load(mapping)
    return asking.solve(system, asking.natural_question(system)).state


def two_pumps(*links):
    stations = {name: {"elevation": "0 m"} for link in links for name in link}
    stations |= {"a": {"elevation": "0 m", "kind": "tank"}, "b": {"elevation": "10 m", "kind": "tank"}}
    pumps = {
        name: {"curve": [["0 m3/s", f"{a} m"], [f"{(a / b) ** 0.5} m3/s", "0 m"]]} for name, (a, b) in PUMPS.items()
    }
    segments = [PIPE | {"from": start, "to": end} for start, end in links]
    return {"fluid": LIQUID, "stations": stations, "pumps": pumps, "segments": segments}


def test_unlike_pumps_in_parallel_add_their_flows():
    combined = curves(state_of(two_pumps("ap", "pj", "aq", "qj", "jb"))).combined
    heads = combined.together.head
    flows = sum(np.sqrt(np.maximum(a - heads, 0) / (b + 2 * RESISTANCE)) for a, b in PUMPS.values())
    assert combined.is_parallel
    assert combined.together.flow == approx(flows, abs=5e-5)
    assert combined.system.head == approx(10 + RESISTANCE * combined.system.flow**2, abs=1e-4)
    flow, head = combined.operating_point
    assert (head, flow) == approx((10 + RESISTANCE * flow**2, np.interp(head, heads, flows)), rel=1e-3)


def test_unlike_pumps_in_series_add_their_heads():
    combined = curves(state_of(two_pumps("ap", "pq", "qb"))).combined
    assert not combined.is_parallel
    assert combined.together.head == approx(70 - 6e4 * combined.together.flow**2)
    assert combined.system.head == approx(10 + 3 * RESISTANCE * combined.system.flow**2, abs=1e-4)
    assert combined.operating_point[0] == approx((60 / (6e4 + 3 * RESISTANCE)) ** 0.5)


@pytest.mark.parametrize("mapping", [line(), two_pumps("ap", "pj", "aq", "qb", "jb", "aj")])
def test_pumps_that_do_not_work_as_one_have_no_combined_curve(mapping):
    assert curves(state_of(mapping)).combined is None


def test_the_shut_off_line_is_level_from_the_pump_on():
    pump = {"at": "p", "curve": [["0 L/s", "40 m"], ["30 L/s", "5 m"]]}
    drawn = profile(state_of(through(("a", 2), ("p", 0), ("b", 10), pump=pump)))
    is_known = np.isfinite(drawn.shut_in_grade)
    assert set(drawn.shut_in_grade[is_known & (drawn.distance < 100)]) == {2}
    assert set(drawn.shut_in_grade[is_known & (drawn.distance > 100)]) == {42}
    assert drawn.shut_in_state == "at the pump's shut-off"


def test_summits_and_equipment_have_their_places():
    ground = [["0 m", "0 m"], ["30 m", "8 m"], ["60 m", "2 m"], ["100 m", "10 m"]]
    segment = {"profile": ground, "fittings": [{"name": "filter", "drop": "3 m", "at": "70 m"}]}
    drawn = profile(state_of(line(segment=segment, pump={"at": "a"})))
    assert drawn.summits == [approx((30, 8))]
    assert [(each.name, each.distance, each.head) for each in drawn.drops] == [("filter", 70, approx(3))]


def test_equipment_on_a_point_of_a_profile_is_a_step_down():
    ground = [["0 m", "0 m"], ["50 m", "2 m"], ["100 m", "10 m"]]
    segment = {"profile": ground, "fittings": [{"drop": "3 m", "at": "50 m"}]}
    drawn = profile(state_of(line(segment=segment, pump={"at": "a"})))
    assert (np.diff(drawn.energy_grade[drawn.distance > 0]) < 1e-9).all()


def test_the_grade_at_rest_steps_down_at_a_reducing_valve():
    valve = {"type": "pressure reducing valve", "set": "1 barg", "at": "50 m"}
    mapping = through(("a", 60), ("b", 0, {"demand": "1 L/s"}), segments=[{"fittings": [valve]}], flow=None)
    drawn = profile(state_of(mapping))
    at_valve = drawn.shut_in_grade[drawn.distance == 50]
    assert at_valve == approx([60, 30 + 1e5 / (1000 * G)])
    against = profile(state_of(mapping), ["b", "a"])
    assert against.shut_in_grade[against.distance == 50] == approx(at_valve[::-1])


def test_a_station_at_the_top_of_a_profile_is_a_summit(run):
    ground = [["0 m", "9 m"], ["50 m", "2 m"], ["100 m", "10 m"]]
    mapping = through(("a", 0), ("pit", 9), ("b", 10), segments=[{}, {"profile": ground}], pump={"at": "a"})
    assert profile(state_of(mapping)).summits == [approx((100, 9))]
    assert re.search(r"pit .* air valve", run(["head", saved(mapping)]).stdout)


def test_a_limited_flow_puts_the_operating_point_on_the_system_curve():
    mapping = two_pumps("ap", "pj", "aq", "qj", "jb")
    mapping["segments"][-1]["max_flow"] = "20 L/s"
    combined = curves(state_of(mapping)).combined
    at_limit = combined.system.head[np.isclose(combined.system.flow, 0.02, rtol=1e-5)]
    assert at_limit[:2] == approx([10 + RESISTANCE * 0.02**2, combined.operating_point[1]], rel=1e-4)
