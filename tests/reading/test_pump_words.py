"""A pump, a tank and a well in their trades' words."""

from pathlib import Path

import pytest
from pytest import approx
from support import FT, PIPE, changed, codes, head, line, saved, through

import pumpcalc
from pumpcalc.catalog.pump_types import find_pump_type

TYPES = {
    "centrifugal": "Submersible, end suction, End-Suction Pump, vertical in-line multistage, split case, sump",
    "rotary": "gear, screw, lobe, vane, progressive_cavity, rotary lobe, submersible helical rotor, peristaltic dosing",
    "reciprocating": "piston, plunger, metering, diaphragm, diaphragm dosing pump",
}


@pytest.mark.parametrize(
    ("name", "kind"), [(name, kind) for kind, names in TYPES.items() for name in names.split(", ")]
)
def test_a_trades_name_is_one_of_the_three_types(name, kind):
    assert find_pump_type(name).type == kind


@pytest.mark.parametrize("name", ["rotary piston", "positive displacement", "air lift", "pump", "gears"])
def test_any_other_is_refused_with_the_three(name):
    with pytest.raises(pumpcalc.InputError, match="centrifugal, rotary, reciprocating"):
        head(line(pump={"type": name}))


def test_a_dosing_pumps_own_words():
    usual = {"at": "a", "type": "reciprocating", "cylinders": 1, "speed": "116 rpm", "npsh_required": "3 psi"}
    own = {"at": "a", "type": "diaphragm", "cylinders": 1, "speed": "116 spm", "npip_required": "3 psi"}
    assert head(line(pump=own)) == head(line(pump=usual))


@pytest.mark.parametrize("flow", ["0.005 MMbbl/d", "0.005 MMBPD"])
def test_millions_of_barrels(flow):
    assert head(line(flow=flow)).flow_m3_s == approx(5000 * 0.158987295 / 86400)


@pytest.mark.parametrize("diameter", ["3 m", "80 m"])
def test_a_tanks_diameter(diameter):
    def time(key):
        system = line(start={"elevation": "20 m", "level": "2 m", key: diameter}, flow=None)
        return pumpcalc.transfer(pumpcalc.load(system), until="a=1 m").time_s

    assert time("diameter") == time("tank_diameter")


@pytest.mark.parametrize(
    ("end", "mend"), [({"diameter": "25 mm"}, "kind: jet"), ({"diameter": "3 m", "area": "7 m2"}, "keep one")]
)
def test_a_nozzle_is_never_taken_for_a_tank(end, mend):
    with pytest.raises(pumpcalc.InputError, match=mend):
        head(line(end=end))


def well(segment, pump=None):
    stations = {"well": {"elevation": "-60 ft"}, "pump": {"elevation": "-100 ft"}, "house": {"elevation": "10 ft"}}
    return line(pump={"at": "pump"} | (pump or {})) | {"stations": stations, "segments": [PIPE | segment]}


@pytest.mark.parametrize("pump", [{}, {"type": "submersible"}])
@pytest.mark.parametrize("segment", [{}, {"from": "pump", "to": "house"}])
def test_a_pump_at_its_own_station_in_a_well_is_told_what_to_write(segment, pump):
    system = well(segment, pump)
    with pytest.raises(pumpcalc.InputError, match=r"Remove 'well'.*level: 40 ft"):
        head(system)
    del system["stations"]["well"]
    assert head(changed(system, ("stations", "pump", "level"), "40 ft")).static_head_m == approx(70 * FT)


def test_a_segment_of_no_length_may_join_the_two():
    system = through(
        ("w", -20), ("p", -30), ("b", 0), segments=[{"length": "0 m"}, {}], pump={"at": "p", "type": "submersible"}
    )
    result = head(system)
    assert (result.static_head_m, codes(result)) == (20, set())
    assert result.npsh_available_m == approx(10 + (101325 - 2000) / 9806.65)


def test_a_drop_pipe_before_its_pump_is_told():
    system = through(("w", -20), ("p", -30), ("b", 0), pump={"at": "p", "type": "submersible"})
    assert "taken as its suction pipe" in head(system).warnings[0].message


@pytest.mark.parametrize("flow", ["36000 litres an hour", "600 litres a minute", "108000-litre in 3 hours"])
def test_a_flow_as_it_is_spoken(run, flow):
    assert head(line(flow=flow)).flow_m3_s == approx(0.01)
    assert "3 hours" not in run(["head", saved(line(flow=flow))]).stdout


@pytest.mark.parametrize("length", ["10-15'", "10 to 15 ft"])
def test_a_range_is_called_one(length):
    with pytest.raises(pumpcalc.InputError, match="that is a range"):
        head(line(segment={"length": length}))


def test_an_npip_that_is_marked_gauge_warns():
    found = [codes(head(line(pump={"at": "a", "npip_required": f"3 {unit}"}))) for unit in ("psi", "psia", "psig")]
    assert found == [set(), set(), {"pressure-basis"}]


@pytest.mark.parametrize(
    ("start", "mend"),
    [({"level": "-120 ft"}, "Lower the elevation"), ({"level": "1 m", "demand": "-1 L/s"}, "station of its own")],
)
def test_a_well_that_is_written_otherwise_is_told_how(start, mend):
    with pytest.raises(pumpcalc.InputError, match=mend):
        head(line(start=start, pump={"at": "a"}))


def test_an_area_that_is_set_replaces_a_tanks_diameter(run):
    path = saved(line(start={"diameter": "2 m"}, pump={"start_level": "2 m", "stop_level": "1 m"}))
    assert run(["head", path, "--set", "stations.a.area=10 m2", "--get", "working_volume_m3"]).stdout.strip() == "10"


def test_a_boiler_that_a_pump_feeds_is_not_the_source_of_saturated_water():
    """Water boils at 120.2 °C under 2 bara, by the steam tables."""
    Path("feed.yaml").write_text(
        "fluid: {name: water, temperature: saturated}\n"
        "stations:\n"
        "  deaerator: {elevation: 9 m, level: 1 m, pressure: 2 bara}\n"
        "  inlet: {elevation: 0 m}\n"
        "  boiler: {elevation: 0 m, level: 1 m, pressure: 9 barg}\n"
        "pumps: {P: {from: inlet, to: boiler, head: 80 m}}\n"
        "segments: [{from: deaerator, to: inlet, length: 9 m, diameter: 100 mm, roughness: 0 mm}]\n"
    )
    assert pumpcalc.load("feed.yaml").fluid.temperature == approx(273.15 + 120.2, abs=0.05)


def test_an_angle_out_of_range_is_one_fault():
    with pytest.raises(pumpcalc.InputError) as raised:
        head(line(segment={"fittings": [{"type": "elbow", "angle": "400 deg"}]}))
    assert "remove it" not in str(raised.value)
