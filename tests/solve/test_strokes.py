"""What each stroke of a reciprocating pump adds. For one cylinder it is π ω L v ρ."""

import math
import re

import pytest
from networks import network
from pytest import approx
from support import AREA, LIQUID, STEEL, codes, head, line, through
from twins import with_stub

PUMP = {"at": "p", "type": "reciprocating", "cylinders": 1, "speed": "60 rpm", "relief_pressure": "10 barg"}
TANK = {"kind": "tank"}
A_METRE = math.pi * 2 * math.pi * 0.001 / AREA * 1000  # Pa, at 1 L/s


def dosing(suction=(), discharge=(), last=(), **pump):
    segments = [{"length": "10 m"} | dict(suction), dict(discharge), dict(last)]
    stations = ("a", 5), ("p", 0), ("j", 0), ("b", 0, {"pressure": "6 barg"})
    return through(*stations, segments=segments, pump=PUMP | pump, flow="1 L/s")


def damper(at=None):
    return {"fittings": [{"type": "pulsation damper"} | ({"at": at} if at else {})]}


def pulses(mapping):
    """In metres of pipe, on each side."""
    result = head(mapping)
    return [each * 9806.65 / A_METRE for each in (result.acceleration_head_m, result.discharge_acceleration_head_m)]


@pytest.mark.parametrize("twin", [dict, lambda mapping: with_stub(mapping, "j")])
@pytest.mark.parametrize(
    ("dampers", "metres"),
    [
        ({}, (10, 200)),
        ({"discharge": damper("2 m")}, (10, 2)),
        ({"last": damper("30 m")}, (10, 130)),
        ({"suction": damper("9 m")}, (1, 200)),
        ({"suction": damper(), "discharge": damper()}, (0, 0)),
    ],
)
def test_a_damper_smooths_the_pipe_beyond_it(dampers, metres, twin):
    assert pulses(twin(dosing(**dampers))) == approx(metres, abs=1e-6)


def test_a_segment_drawn_against_the_flow_counts_from_its_other_end():
    stations = {
        "p": (0, {"kind": "tank"}),
        "j": (0, {"kind": "junction"}),
        "b": (0, {"kind": "tank", "pressure": "6 barg"}),
    }
    mapping = network(stations, ("p j", {}), ("b j", damper("90 m")), pump=PUMP, flow="1 L/s")
    assert pulses(mapping) == approx((0, 110))


def test_the_peak_lifts_the_relief():
    assert 6e5 + 200 * A_METRE > 10e5 > 6e5 + 130 * A_METRE
    assert "relief-pressure" in codes(head(dosing()))
    assert "relief-pressure" not in codes(head(dosing(last=damper("30 m"))))


def test_the_peak_is_tried_against_each_rating():
    def is_over(**segments):
        result = head(dosing(**segments, relief_pressure=None))
        return any("peak of each stroke" in each.message for each in result.warnings)

    assert approx(8.5e5, rel=0.01) == 6e5 + 100 * A_METRE
    assert (is_over(last={"rating": "8.4 barg"}), is_over(last={"rating": "8.7 barg"})) == (True, False)
    assert not is_over(discharge=damper("2 m"), last={"rating": "6.2 barg"})


def test_the_peak_counts_the_friction_of_the_peak_flow():
    result = head(dosing(discharge=STEEL, last=STEEL) | {"fluid": LIQUID | {"viscosity": "2000 cP"}})
    steady = 128 * 2 * 200 * 0.001 / (math.pi * 0.1**4)  # Poiseuille's, in Pa
    exact = 6e5 + math.hypot(200 * A_METRE, math.pi * steady)
    assert exact <= result.peak_discharge_pressure_gauge_pa < 1.05 * exact


def test_a_pump_with_no_place_is_tried_against_its_relief():
    result = head(line(pump={"type": "rotary", "relief_pressure": "5 barg"}, end={"pressure": "10 barg"}))
    assert "would lift" in result.warnings[0].message
    assert "add pump.at" in head(line(pump=PUMP | {"at": None})).warnings[0].message


def test_a_damper_on_a_stub_is_not_passed_over_quietly():
    mapping = with_stub(dosing(), "j")
    mapping["segments"][-1] |= damper("0 m")
    assert any("is not counted" in each.message for each in head(mapping).warnings)


def parts_at(mapping):
    """The point at which the column parts, and the head that each stroke takes there, in metres of pipe."""
    for each in head(mapping).warnings:
        if found := re.search(r"takes (\S+) m of head from (?:station )?(.+?),", each.message):
            return found[2], float(found[1]) * 9806.65 / A_METRE
    return None


def over_a_rack(bar, **last):
    stations = ("a", 5), ("p", 0), ("j", 60), ("b", 60, {"pressure": f"{bar} barg"})
    return through(*stations, segments=[{"length": "10 m"}, {}, last], pump=PUMP, flow="1 L/s")


@pytest.mark.parametrize("twin", [dict, lambda mapping: with_stub(mapping, "j")])
def test_the_column_parts_at_a_high_point(twin):
    assert 1.4e5 + 101325 - 2000 < 100 * A_METRE < 1.6e5 + 101325 - 2000
    assert parts_at(twin(over_a_rack(1.4))) == ("j", approx(100, rel=1e-3))
    assert parts_at(twin(over_a_rack(1.6))) is None
    assert parts_at(twin(over_a_rack(1.4, **damper("50 m")))) is None


def test_the_column_parts_at_a_crest_of_a_profile():
    profile = [["0 m", "60 m"], ["40 m", "80 m"], ["100 m", "60 m"]]
    assert parts_at(over_a_rack(2.2, profile=profile)) == ("3 chainage 40 m", approx(60, rel=1e-3))


def test_the_column_parts_at_a_high_point_of_the_suction():
    stations = ("a", 5), ("top", 12), ("p", 0), ("b", 0, {"pressure": "6 barg"})
    mapping = through(*stations, segments=[{"length": "20 m"}, {"length": "12 m"}, {}], pump=PUMP, flow="1 L/s")
    assert parts_at(mapping) == ("top", approx(20, rel=1e-3))


def test_a_branch_with_no_vessel_feels_its_tee():
    stations = {"p": (0, TANK), "j": (0, {}), "b": (0, TANK | {"pressure": "6 barg"}), "u": (50, {"kind": "junction"})}
    for end in ({}, {"demand": "0.001 L/s"}):
        stations["u"][1].update(end)
        mapping = network(stations, ("p j", {}), ("j b", {}), ("j u", {}), pump=PUMP, flow="1 L/s")
        assert parts_at(mapping) == ("u", approx(100, rel=2e-3))


def on_one_header(other):
    """Each pump has 1 m of pipe on either side. They share 10 m of suction and 100 m of discharge."""
    stations = {"a": (5, TANK), "s": (0, {}), "p": (0, {}), "q": (0, {}), "j": (0, {})}
    own, given = {"length": "1 m"}, {"length": "1 m", "flow": "1 L/s"}
    links = ("a s", {"length": "10 m"}), ("s p", own), ("s q", own), ("p j", given), ("q j", given), ("j b", {})
    pumps = {"p": PUMP | {"at": None, "head": "70 m"}, "q": other}
    return network(stations | {"b": (0, TANK | {"pressure": "6 barg"})}, *links, pumps=pumps)


@pytest.mark.parametrize(
    ("other", "metres"),
    [({}, (10, 100)), ({"type": "rotary"}, (10, 100)), (PUMP | {"at": None}, (10 + 11, 100 + 101))],
)
def test_a_pump_feels_the_strokes_of_another_on_its_header(other, metres):
    assert pulses(on_one_header(other)) == approx(metres)


def test_anothers_strokes_take_npsh_and_lift_a_relief():
    result = head(on_one_header({"type": "rotary", "relief_pressure": "8 barg"}))
    steady = head(on_one_header({}) | {"pumps": {"p": {"head": "70 m"}, "q": {}}})
    assert result.npsh_available_m == approx(steady.npsh_available_m - 10 * A_METRE / 9806.65)
    assert any(each.message.startswith("Pump q: Each stroke takes the discharge") for each in result.warnings)


def test_only_the_pumps_own_flow_pulses_in_a_main():
    stations = {"p": (0, TANK), "a": (70, TANK), "j": (0, {}), "b": (0, TANK | {"pressure": "6 barg"})}
    mapping = network(stations, ("p j", {}), ("a j", {}), ("j b", {}), pump=PUMP, flow="1 L/s")
    assert head(mapping).segments[2].flow_m3_s > 0.01
    assert pulses(mapping) == approx((0, 200))


def test_a_control_valves_drop_grows_at_the_peak():
    smooth = {"length": "0 m", "fittings": [{"type": "control valve", "drop": "1 bar"}]}
    result = head(dosing(discharge=smooth, last={"length": "0 m"}))
    assert result.peak_discharge_pressure_gauge_pa == approx(6e5 + math.pi**2 * 1e5, rel=1e-3)


def test_the_surplus_that_a_valve_takes_grows_at_the_peak():
    stations = ("a", 0), ("p", 0), ("j", 0, {"min_pressure": "3 barg"}), ("b", 0)
    segments = [{"length": "0 m"}] * 2 + [{"length": "0 m", "fittings": [{"type": "control valve", "drop": "0.3 bar"}]}]
    result = head(through(*stations, segments=segments, pump=PUMP, flow="1 L/s"))
    assert result.peak_discharge_pressure_gauge_pa == approx(math.pi**2 * 3e5, rel=1e-3)


@pytest.mark.parametrize(
    ("valve", "cylinders", "parts"),
    [
        ({"drop": "6 bar"}, 1, False),
        ({"drop": "6 bar", "rated_flow": "1 L/s"}, 1, True),
        ({"type": "control valve", "drop": "6 bar"}, 2, True),
        ({"type": "control valve", "drop": "6 bar"}, 3, False),
    ],
)
def test_only_a_back_pressure_that_outlasts_the_flow_holds_the_column(valve, cylinders, parts):
    segments = [{"length": "1 m"}, {"fittings": [valve | {"at": "100 m"}]}]
    mapping = through(("a", 0), ("p", 0), ("b", 0), segments=segments, pump=PUMP | {"cylinders": cylinders})
    assert ("column-separation" in codes(head(mapping | {"flow": "1 L/s"}))) == parts


@pytest.mark.parametrize(
    "outlet", [{"kind": "jet", "diameter": "8 mm"}, {"emitter": {"flow": "1 L/s", "pressure": "2 bar"}}]
)
def test_a_nozzles_pressure_follows_the_flow(outlet):
    mapping = network({"p": (0, TANK), "b": (0, outlet)}, ("p b", {"length": "0.01 m"}), pump=PUMP, flow="1 L/s")
    result = head(mapping)
    peak = math.pi**2 * result.discharge_pressure_gauge_pa
    assert result.peak_discharge_pressure_gauge_pa == approx(peak, rel=1e-3)
    assert "column-separation" in codes(head(mapping | {"segments": [mapping["segments"][0] | {"length": "50 m"}]}))


FILTER = {"name": "filter", "drop": "0.5 bar", "rated_flow": "1 L/s"}
NEAR = damper("0.5 m")["fittings"][0]


@pytest.mark.parametrize(
    ("fittings", "pulses"),
    [
        ([FILTER | {"at": "0.2 m"}, NEAR], True),
        ([FILTER | {"at": "3 m"}, NEAR], False),
        ([FILTER, NEAR], True),
        ([NEAR, FILTER], False),
    ],
)
def test_a_fitting_pulses_only_between_the_pump_and_the_damper(fittings, pulses):
    result = head(dosing(discharge={"fittings": fittings}))
    rise = result.peak_discharge_pressure_gauge_pa - result.discharge_pressure_gauge_pa
    assert rise == approx(math.hypot(0.5 * A_METRE, pulses * 0.5e5 * (math.pi**2 - 1)), rel=1e-3)


def test_a_suction_with_no_vapour_pressure_still_parts_at_a_vacuum():
    fluid = {"density": "1000 kg/m3", "viscosity": "1 cP"}
    assert 50 * A_METRE < 101325 + 5 * 9806.65 < 70 * A_METRE
    assert ["boiling" in codes(head(dosing({"length": f"{metres} m"}) | {"fluid": fluid})) for metres in (50, 70)] == [
        False,
        True,
    ]


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_equal_flows_the_longer_way_counts(order):
    stations = {"p": (0, TANK), "j": (0, {}), "k": (0, {})} | dict.fromkeys("xy", (0, {"demand": "0.5 L/s"}))
    ways = [("j x", {"length": "20 m"}), ("j k", {"length": "10 m"})][::order]
    assert pulses(network(stations, ("p j", {}), *ways, ("k y", {}), pump=PUMP)) == approx((0, 100 + 110 / 2))


def test_a_high_point_of_the_suction_is_tried_at_the_peak_flow():
    def warned(drop):
        strainer = {"length": "1 m", "fittings": [FILTER | {"drop": drop}]}
        stations = ("a", 0), ("top", 5), ("p", -10), ("b", 0, {"pressure": "6 barg"})
        return parts_at(through(*stations, segments=[strainer, {"length": "15 m"}, {}], pump=PUMP, flow="1 L/s"))

    assert 0.04e5 * math.pi**2 < 101325 - 2000 - 5 * 9806.65 < 0.06e5 * math.pi**2
    assert (warned("0.04 bar"), warned("0.06 bar")[0]) == (None, "top")
