"""A station's `max_pressure`, against hydrostatics and Joukowsky."""

import pytest
from networks import network
from support import G, codes, flow, head, saved, through, without_nulls

import pumpcalc

CURVE = [["0 L/s", "70 m"], ["10 L/s", "40 m"]]


def tower(most, **pump):
    """With no losses, 20 m of head on the roof at 30 m puts 50 m on the ground floor."""
    stations = {
        "tank": (0, {"kind": "tank"}),
        "ground": (0, {"demand": "1 L/s", "max_pressure": f"{most * G} kPag"}),
        "roof": (30, {"demand": "1 L/s", "min_pressure": f"{20 * G} kPag"}),
    }
    lossless = {"friction_factor": 1e-9}
    return network(
        stations,
        ("tank ground", lossless),
        ("ground roof", lossless),
        pump={"at": "tank"} | pump,
        velocity_head="neglect",
    )


@pytest.mark.parametrize(("most", "warns"), [(49.9, True), (50.1, False)])
def test_it_warns_and_changes_no_head(most, warns):
    result = head(tower(most))
    assert result.total_head_m == pytest.approx(50, abs=1e-4)
    assert ("max-pressure" in codes(result)) == warns


@pytest.mark.parametrize("ask", [head, flow])
@pytest.mark.parametrize(("most", "warns"), [(68.7, True), (68.9, False)])
def test_a_given_pump_adds_all_of_its_head(ask, most, warns):
    """70 - 0.3 × 2² is 68.8 m."""
    assert ("max-pressure" in codes(ask(tower(most, curve=CURVE)))) == warns


def test_the_answer_gives_the_pressure_with_every_tap_shut(run):
    printed = " ".join(run(["flow", saved(tower(69.5, curve=CURVE))]).stdout.replace("┃", "").split())
    assert f"at the pump's shut-off, it has {70 * G:.1f} kPa (g), over its" in printed


def test_a_sweep_marks_the_cases():
    swept = pumpcalc.sweep(pumpcalc.load(tower(55)), vary={"stations.roof.elevation": "34 m|36 m"})
    assert ["max-pressure" in each for each in swept.warnings] == [False, True]


@pytest.mark.parametrize(("most", "warns"), [("12 barg", True), ("18 barg", False)])
def test_a_surge_is_judged_too(most, warns):
    """Stopping 1.273 m/s at 1000 m/s adds 12.7 bar to about 3."""
    pipes = [{"wave_speed": "1000 m/s"}] * 2
    mapping = through(("a", 30), ("j", 0, {"max_pressure": most}), ("b", 0, {"kind": "pipe"}), segments=pipes)
    assert ("max-pressure" in codes(pumpcalc.surge(pumpcalc.load(mapping)))) == warns


def test_a_maximum_below_the_minimum_is_refused():
    mapping = through(("a", 0), ("j", 0, {"min_pressure": "3 barg", "max_pressure": "2 barg"}), ("b", 0))
    with pytest.raises(pumpcalc.InputError, match="below the station's min_pressure"):
        pumpcalc.load(without_nulls(mapping))


@pytest.mark.parametrize(("most", "warns"), [(54.9, True), (55.1, False)])
def test_the_pump_that_is_bought_has_the_margin_too(most, warns):
    assert ("max-pressure" in codes(head(tower(most) | {"margin": "10 %"}))) == warns


@pytest.mark.parametrize(("most", "warns"), [(1.9, True), (2.1, False)])
def test_a_vessel_is_judged_at_its_nozzle_and_not_ahead_of_a_valve(most, warns):
    mapping = through(("a", 0), ("b", 10, {"level": "2 m", "max_pressure": f"{most * G} kPag"}))
    assert ("max-pressure" in codes(head(mapping | {"pump": {"at": "a", "head": "40 m"}}))) == warns


def test_the_higher_of_the_two_pressures_is_told():
    (warning,) = (each for each in head(tower(40, curve=CURVE)).warnings if each.code == "max-pressure")
    assert f"{68.8 * G:.1f} kPa g with the pump's own head" in warning.message


@pytest.mark.parametrize(("stub", "suction_is_raised"), [([], False), (["swing check valve"], True)])
def test_a_loops_vessel_holds_its_tee_at_shut_off(run, stub, suction_is_raised):
    """The vessel has 30 m, and the pump's shut-off adds 70 m."""
    limited = {"max_pressure": f"{90 * G} kPag"}
    stations = {"v": (30, {"kind": "tank"}), "tee": (0, limited), "p": (0, {}), "out": (0, {})}
    rated = {"rating": f"{90 * G} kPag"}
    segments = ("v tee", {"fittings": stub}), ("tee p", rated), ("p out", rated), ("out tee", {"k": 900})
    done = run(["flow", saved(network(stations, *segments, pump={"at": "p", "curve": CURVE}))])
    assert "Segment pout would be" in done.stderr
    assert ("Segment teep would be" in done.stderr) == suction_is_raised
    assert ("shut-off, it has" in " ".join(done.stdout.replace("┃", "").split())) == suction_is_raised


@pytest.mark.parametrize(("most", "warns"), [(59.9, True), (60.1, False)])
def test_a_datasheet_tries_the_rated_head_where_the_source_is_higher(most, warns):
    mapping = tower(most) | {"cases": {"low": {}, "full": {"stations.tank.level": "10 m"}}}
    assert ("max-pressure" in codes(pumpcalc.datasheet(pumpcalc.load(mapping)))) == warns


def test_every_station_that_is_over_with_no_flow_is_named(run):
    mapping = tower(69, curve=CURVE)
    mapping["stations"]["roof"]["max_pressure"] = f"{39.5 * G} kPag"
    assert "also over with no flow: roof" in " ".join(run(["flow", saved(mapping)]).stdout.replace("┃", "").split())
