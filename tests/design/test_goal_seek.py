"""`solve`, against closed forms and fluids, and put back through `--set`."""

import json
import math
import random

import fluids
import numpy as np
import pint
import pytest
from networks import random_network
from pytest import approx
from support import AREA, FT, ROOT, G, codes, line, random_line, saved, through, velocity_head, without_nulls

import pumpcalc
from pumpcalc.design.goal_seek import search
from pumpcalc.solve.kernels.network.engine import newton

HUMPED = [
    {"flow": f"{flow} L/s", "head": f"{head} m", "efficiency": f"{efficiency} %"}
    for flow, head, efficiency in ((5, 40, 60), (15, 35, 80), (25, 20, 60))
]


def falling(**segment):
    """20 m of fall through 500 m of 100 mm, with f = 0.02 and K = 1."""
    return line(flow=None, start={"elevation": "30 m"}, segment={"name": "main", "length": "500 m", "k": 1} | segment)


def solved(mapping, command, path, target, **options):
    return pumpcalc.solve_for(pumpcalc.load(mapping), command, path=path, target=target, **options)


def refusal(error, *arguments):
    with pytest.raises(error) as raised:
        solved(*arguments)
    return str(raised.value)


def test_the_longest_pipe_for_a_flow():
    result = solved(falling(), "flow", "segments.main.length", "flow=20 L/s")
    length = (20 / velocity_head(0.02) - 1) * 0.1 / 0.02
    assert (result.solved.path, result.solved.text) == ("segments.main.length", "297.4617 m")
    assert (result.solved.value, result.flow_m3_s, result.warnings) == (approx(length), approx(0.02), ())


def test_a_restriction_orifice_against_fluids():
    plate = {"type": "orifice", "name": "RO", "bore": "60 mm"}
    bore = solved(falling(fittings=[plate]), "flow", "segments.main.fittings.RO.bore", "flow=10 L/s").solved.value
    c = fluids.C_Reader_Harris_Gallagher(0.1, bore, 1000, 1e-3, 10, taps="corner")
    assert fluids.discharge_coefficient_to_K(0.1, bore, c) + 101 == approx(20 / velocity_head(0.01), rel=1e-3)


def test_one_roughness_for_every_segment_matches_a_gauge():
    factor = fluids.friction_factor(0.01 / AREA * 1e5, 0.8 / 100)
    gauge = 1000 * G * (60 - (factor * 2000 + 1) * velocity_head(0.01))
    pipes = [{"friction_factor": None, "material": "steel"}] * 2
    mapping = through(("a", 60), ("j", 0), ("gauge", 0, {"kind": "pipe"}), segments=pipes)
    result = solved(mapping, "pressure", "segments.*.roughness", f"points.gauge.pressure_gauge={gauge} Pa")
    assert (result.solved.value, result.solved.text[-3:]) == (approx(8e-4, rel=1e-5), " mm")


def test_a_speed_that_the_file_leaves_at_the_curves_own():
    pump = {"at": "a", "curve": [["0 L/s", "40 m"], ["20 L/s", "20 m"]], "rated_speed": "2900 rpm"}
    result = solved(line(pump=pump), "flow", "pump.speed", "flow=10 L/s")
    assert result.solved.value == approx(2900 * math.sqrt((10 + 20 * velocity_head(0.01) + 5) / 40))


@pytest.mark.parametrize(
    ("typed", "path", "text", "value"),
    [
        ({"end": {"elevation": "20 ft"}}, "stations.b.elevation", "98.4252 ft", 30),
        ({"end": {"elevation": 0}}, "stations.b.elevation", "30 m", 30),
        ({}, "stations.b.level", "20 m", 20),
        ({}, "stations.b.pressure", "196.133 kPa (g)", 196133),
        ({"end": {"pressure": "2 bara"}}, "stations.b.pressure", "2.97458 bara", 297458),
        ({}, "stations.b.pressure=1 psig..90 psig", "28.44669 psig", 196133),
        ({"end": {"pressure": "1 barg"}}, "stations.b.pressure=1 bara..5 bara", "2.97458 bara", 297458),
    ],
)
def test_the_text_is_in_the_files_unit_and_the_value_in_si(typed, path, text, value):
    result = solved(line(flow="0 L/s", **typed), "head", path, "total_head=30 m")
    assert (result.solved.text, result.solved.value) == (text, approx(value))


@pytest.mark.parametrize("typed", [0.8, 80, "80 %"])
def test_an_efficiency_however_it_is_typed(typed):
    result = solved(line(efficiency=typed, segment={"length": "0 m"}), "head", "efficiency", "shaft_power=1961.33 W")
    assert (result.solved.text, codes(result)) == ("50 %", {"short-segment"})


def test_a_target_may_be_a_quantity_or_bare_beside_its_whole_key():
    targets = "flow_m3_s=0.02", ("flow", pint.UnitRegistry()("72 m**3/h")), "segments.main.flow=317.0064628 gpm"
    assert {solved(falling(), "flow", "segments.1.length", each).solved.text for each in targets} == {"297.4617 m"}


@pytest.mark.parametrize(("start", "nearest", "other"), [(12, 10, "20 L/s"), (18, 20, "10 L/s")])
def test_of_two_solutions_the_nearest_is_taken(start, nearest, other):
    """The efficiency is 80 - (Q - 15)²/5."""
    result = solved(line(flow=f"{start} L/s", pump={"curve": HUMPED}), "head", "flow=5 L/s..25 L/s", "efficiency=75 %")
    assert result.solved.value == approx(nearest / 1000)
    assert other in next(each.message for each in result.warnings if each.code == "several-solutions")


def test_two_solutions_that_lie_between_two_points_of_the_scan():
    result = solved(line(flow="6.1 L/s", pump={"curve": HUMPED}), "head", "flow", "efficiency=79.998 %")
    assert result.solved.value == approx(0.0149)


def test_a_solution_just_short_of_where_the_answers_end():
    mapping = line(pump={"at": "a", "curve": HUMPED}, segment={"length": "900 m"})
    result = solved(mapping, "flow", "segments.1.length", "flow=24.999 L/s")
    assert result.flow_m3_s == approx(0.024999)


def test_the_warnings_are_those_of_the_solved_state_alone():
    mapping = falling() | {"flow": "150 L/s", "efficiency": 0.8}
    assert "high-velocity" in codes(pumpcalc.head(pumpcalc.load(mapping)))
    assert solved(mapping, "head", "flow", "total_head=10 m").warnings == ()


def test_a_target_out_of_reach_gives_the_nearest():
    message = refusal(pumpcalc.NoAnswerError, falling(), "flow", "segments.main.length", "flow=200 L/s")
    assert f"The nearest is {1000 * AREA * math.sqrt(40 * G):.1f} L/s, at 0 m." in message


def test_a_range_bounds_the_search():
    message = refusal(pumpcalc.NoAnswerError, falling(), "flow", "segments.main.length=400..900 m", "flow=20 L/s")
    assert "at 400 m" in message


def test_a_motors_size_is_a_step():
    """At 10 L/s and 80 %, with 15 % to spare, 4 kW covers 28.375 m."""
    mapping = line(segment={"friction_factor": 1e-9})
    message = refusal(pumpcalc.NoAnswerError, mapping, "head", "stations.b.elevation", "motor_rating=4.5 kW")
    assert "steps from 4 kW to 5.5 kW. The nearest is 4 kW, at 28.374 m" in message
    result = solved(mapping, "head", "stations.b.elevation", "motor_rating=5.5 kW")
    assert (result.motor_rating_w, codes(result)) == (5500, {"several-solutions"})
    assert result.solved.value == approx(4000 * 0.8 / 1.15 / (10 * G), rel=1e-6)


def test_an_input_that_changes_nothing_and_a_figure_that_never_applies():
    assert "at every value" in refusal(pumpcalc.NoAnswerError, falling(), "flow", "efficiency", "flow=20 L/s")
    assert "does not apply" in refusal(pumpcalc.NoAnswerError, line(), "head", "flow", "pump_head=20 m")


@pytest.mark.parametrize(
    ("path", "target", "words"),
    [
        ("segments.mian.length", "flow=1 L/s", "did you mean 'main'"),
        ("segments.main.pipe", "flow=1 L/s", "solve for the segment's diameter"),
        ("segments.main.count", "flow=1 L/s", "whole number"),
        ("segments.main", "flow=1 L/s", "not one quantity"),
        ("cases.rated.flow", "flow=1 L/s", "--case"),
        ("segments.main.length=5 m", "flow=1 L/s", "with a range"),
        ("segments.main.length=5 m..9 m:3", "flow=1 L/s", "no count"),
        ("segments.main.length=5..9", "flow=1 L/s", "in a unit"),
        ("segments.main.length=-9 m..-5 m", "flow=1 L/s", "holds no values"),
        ("segments.main.length", "flow=1", "needs a unit"),
        ("segments.main.length", "flow=1 m", "measures"),
        ("segments.main.length", "flw=1 L/s", "there is no 'flw'"),
        ("segments.main.length", "head=1 m", "required_head"),
        ("segments.main.length", "lowest_point=1", "is a word"),
        ("segments.main.length", "points.b.pressure_gauge=1 bara", "is not absolute"),
        ("segments.main.length", "20 L/s", "PATH=VALUE"),
    ],
)
def test_bad_requests(path, target, words):
    assert words in refusal(pumpcalc.InputError, falling(), "flow", path, target)


def test_the_file_may_lack_the_unknown(run):
    mapping = falling(length=None, diameter="4 in") | {
        "stations": {"a": {"elevation": "60 ft"}, "b": {"elevation": "0 ft"}}
    }
    asked = ["solve", "flow", saved(mapping), "--for", "segments.main.length", "--target", "flow=300 gpm"]
    text, feet = run([*asked, "--get", "solved.text", "--get", "solved.value:ft"]).stdout.split("\t")
    speed = 300 * 231 / 60 / (math.pi * 4) * 0.0254
    assert float(feet) == approx((60 * FT * 2 * G / speed**2 - 1) / 0.02 / 3)
    assert text.endswith(" ft")
    assert run([*asked, "--get", "solved.value:bar"]).exit_code == run([*asked, "--for", "flow"]).exit_code == 2


def test_each_case_is_solved(run):
    mapping = falling() | {"cases": {"high": {}, "low": {"stations.a.elevation": "20 m"}}}
    asked = ["solve", "flow", saved(mapping), "--for", "segments.main.length", "--target", "flow=20 L/s"]
    assert run([*asked, "--get", "solved.text"]).stdout == "297.4617 m\n146.2309 m\n"
    assert "low   146.2309 m" in run(asked).stdout
    assert ",segments.main.length,146.2309,146.2309 m," in run([*asked, "--format", "csv"]).stdout


def cases_to_put_back():
    for seed in range(8):
        path = random.Random(seed).choice(["flow", "segments.*.diameter", "segments.1.length", "fluid.viscosity"])
        value = {"flow": "33 m3/h", "fluid.viscosity": "7 cP", "segments.1.length": "777 m"}.get(path, "111 mm")
        yield random_line(seed), "head", path, value, "required_head_m"
    for seed in range(4):
        yield random_network(seed, valves=False), "flow", "segments.p0.diameter", "90 mm", "segments.p0.velocity_m_s"


@pytest.mark.parametrize(("mapping", "question", "path", "value", "key"), list(cases_to_put_back()))
def test_the_solved_value_put_back_gives_the_same_answer(run, mapping, question, path, value, key):
    file = saved(without_nulls(mapping))
    wanted = run([question, file, "--set", f"{path}={value}", "--get", key]).stdout.strip()
    found = json.loads(
        run(["solve", question, file, "--for", path, "--target", f"{key}={wanted}", "--format", "json"]).stdout
    )
    again = [question, file, "--set", f"{path}={found.pop('solved')['text']}"]
    found["warnings"] = [each for each in found["warnings"] if each["code"] != "several-solutions"]
    assert json.loads(run([*again, "--format", "json"]).stdout) == found
    assert float(run([*again, "--get", key]).stdout) == approx(float(wanted), rel=2e-6, abs=1e-9)


@pytest.mark.parametrize("seed", range(20))
def test_the_search_finds_every_root_of_a_cubic_with_a_gap(seed):
    pick = random.Random(seed)
    roots = np.cumsum([pick.uniform(0.5, 4) for _ in range(3)])
    gap = (roots[0] + 0.01, roots[1] - 0.01)

    def miss(x):
        return np.where((x > gap[0]) & (x < gap[1]), np.nan, np.prod(x - roots[:, None], axis=0))

    start = pick.uniform(1, 9)
    scan = search.search(miss, search.outward(start, start, 0, 1e6, 1), start, start)
    assert [span.best for span in scan.solutions()] == approx(sorted(roots, key=lambda root: abs(root - start)))


def test_a_branch_at_rest_in_one_case_does_not_stall_a_sweep(monkeypatch):
    """The other case is between laminar and turbulent flow, so both are solved again with fixed friction factors."""
    states, solve = [], newton._Newton.iterate
    monkeypatch.setattr(newton._Newton, "iterate", lambda self: states.append(solve(self)) or states[-1])
    pumpcalc.sweep(pumpcalc.load(ROOT / "examples/chilled-water.yaml"), vary="segments.AHU-3.flow=0 m3/h|0.8 m3/h")
    assert all(state.converged.all() for state in states)


@pytest.mark.parametrize(("head", "gauge"), [(5, -5000 * G), (15, 5000 * G)])
def test_a_vacuum_is_a_gauge_pressure_on_either_side_of_zero(head, gauge):
    mapping = line(flow="0 L/s", end={"pressure": "200 mbar vac"})
    assert solved(mapping, "head", "stations.b.pressure", f"total_head={head} m").solved.value == approx(gauge)
    found = solved(mapping, "head", "stations.b.pressure", "points.b.pressure_gauge=300 mbar vac")
    assert found.solved.text == "-300 mbar (g)"


def test_a_c_for_a_pipe_that_has_none():
    found = solved(falling(k=0), "flow", "segments.main.c", "flow=15 L/s").solved.value
    assert 10.67 * 500 * (0.015 / found) ** 1.852 / 0.1**4.87 == approx(20, rel=3e-3)


def test_an_efficiency_of_75_is_a_percentage():
    assert solved(line(flow="12 L/s", pump={"curve": HUMPED}), "head", "flow", "efficiency=75").solved.text == "10 L/s"


def test_an_efficiency_is_sought_only_on_the_curve():
    mapping = line(pump={"curve": HUMPED}, efficiency=None)
    assert "The nearest is 80 %, at 15 L/s" in refusal(
        pumpcalc.NoAnswerError, mapping, "head", "flow", "efficiency=82 %"
    )


@pytest.mark.parametrize("limit", ["min_pressure", "max_pressure"])
def test_solving_for_a_limit_does_not_pass_it(limit):
    mapping = through(("a", 2500), ("j", 2400, {limit: "3 barg"}), ("b", 2400), flow=None)
    assert solved(mapping, "flow", "stations.a.elevation", "points.j.pressure_gauge=3 barg").warnings == ()
