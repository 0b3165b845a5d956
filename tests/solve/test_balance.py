"""`head`, `flow` and `pressure` against closed forms."""

import math

import pytest
from pytest import approx
from support import AREA, HP, LIQUID, STEEL, G, codes, flow, head, line, pressure, through, velocity_head

from pumpcalc import InputError, NoAnswerError

HV = velocity_head(0.01)
WEIGHT = 1000 * G
BOILING_HEAD = (2000 - 101325) / WEIGHT
VALVE = {"type": "control valve", "drop": "1 m"}


def test_every_term_and_power():
    fittings = [{"k": 2}, {"l_over_d": 50}, {"equivalent_length": "10 m"}, {"drop": "4 m", "rated_flow": "20 L/s"}]
    mapping = line(
        start={"level": "2 m", "pressure": "0.5 bara"},
        end={"kind": "jet", "diameter": "50 mm", "pressure": "1 barg"},
        segment={"fittings": fittings},
        margin="10 %",
        motor={"efficiency": "90 %"},
        energy={"hours": 5000, "price": 0.2},
    )
    result = head(mapping)
    terms = (8, 151325 / WEIGHT, 16 * HV, 20 * HV, 5 * HV, 1)
    names = ("static_head", "pressure_head", "velocity_head", "friction_loss", "fitting_loss", "equipment_loss")
    assert [getattr(result, f"{name}_m") for name in names] == approx(terms)
    hydraulic = WEIGHT * 0.01 * 1.1 * sum(terms)
    assert (result.total_head_m, result.hydraulic_power_w) == approx((sum(terms), hydraulic))
    assert (result.shaft_power_w, result.motor_input_power_w) == approx((hydraulic / 0.8, hydraulic / 0.72))
    assert (result.motor_rating_w, result.annual_cost) == approx((5500, hydraulic / 0.72))


def test_zero_flow_needs_only_the_lift_and_fixed_drops():
    result = head(line(flow=0, segment=STEEL | {"fittings": [{"drop": "3 m"}, {"l_over_d": 30}, "elbow 90"]}))
    assert (result.total_head_m, result.shaft_power_w, result.segments[0].friction_factor) == (13, 0, None)


def test_laminar_flow_is_poiseuilles():
    mapping = line(fluid=LIQUID | {"viscosity": "1 Pa s"}, start={"elevation": "30 m"}, segment=STEEL)
    assert flow(mapping).flow_m3_s == approx(math.pi * 0.1**4 * WEIGHT * 20 / (128 * 100))
    with_exit = head(mapping | {"segments": [mapping["segments"][0] | {"fittings": ["exit"]}]})
    assert with_exit.fitting_loss_m == approx(2 * HV)


def test_efficiency_is_estimated_in_its_range_only():
    assert head(line(efficiency=None)).efficiency_source == "estimate"
    small = head(line(efficiency=None, flow="1 L/s"))
    assert (small.shaft_power_w, small.motor_rating_w, codes(small)) == (None, None, {"outside-range"})


def test_motor_standard_follows_the_files_units():
    assert head(line(segment={"length": "328 ft"})).motor_rating_w == approx(3 * HP)
    assert head(line(segment={"length": "328 ft"}, motor={"standard": "IEC"})).motor_rating_w == 2200


def test_a_falling_line_needs_no_pump():
    result = head(line(start={"elevation": "30 m"}))
    assert (result.total_head_m, result.required_head_m) == approx((20 * HV - 20, 0))
    assert codes(result) == {"no-pump-needed"}


def test_a_minimum_pressure_governs_and_the_valve_after_it_takes_the_surplus():
    stations = ("a", 0), ("skid", 5, {"min_pressure": "3 barg"}), ("b", 10)
    result = head(through(*stations, segments=[{"fittings": [VALVE]}, {"fittings": [VALVE]}], pump={"at": "a"}))
    need = 5 + 3e5 / WEIGHT + 21 * HV + 1
    surplus = need - (10 + 40 * HV + 2)
    assert (result.total_head_m, result.throttle_head_m, result.governed_by) == (approx(need), approx(surplus), "skid")
    assert [valve.throttle_head_m for valve in result.control_valves] == approx([0, surplus], abs=1e-9)
    assert not result.warnings


def test_a_minimum_pressure_at_the_outlet_governs():
    result = head(line(end={"kind": "jet", "min_pressure": "2 barg"}))
    assert (result.total_head_m, result.throttle_head_m) == approx((10 + 21 * HV + 2e5 / WEIGHT, 2e5 / WEIGHT))


def test_a_hill_governs_and_relies_on_a_siphon():
    result = head(through(("a", 0), ("hill", 40), ("b", 0), pump={"at": "a"}))
    assert (result.total_head_m, result.priming_head_m) == approx((40 + 21 * HV + BOILING_HEAD, 40))
    assert (result.governed_by, codes(result)) == ("hill", {"vacuum"})


def test_the_suction_side_only_warns():
    result = head(through(("a", 0), ("P", 12, {"min_pressure": "0 barg"}), ("b", 20), pump={"at": "P"}))
    assert result.total_head_m == approx(20 + 40 * HV)
    assert result.npsh_available_m == approx(-BOILING_HEAD - 12 - 20 * HV)
    assert codes(result) == {"boiling", "min-pressure", "suction-lift"}


def test_a_saturated_vessel_is_not_boiling():
    result = head(line(start={"pressure": "saturated", "level": "3 m"}, pump={"at": "a"}))
    assert (result.npsh_available_m, codes(result)) == (approx(3), set())


def test_an_unchecked_npsh_is_said():
    assert codes(head(line(pump={"npsh_required": "3 m"}))) == {"npsh-unknown"}


def test_flow_by_pressure_difference_and_by_fixed_heads_in_series():
    speed = math.sqrt(2 * G * (2e5 / WEIGHT - 10) / 20)
    assert flow(line(start={"pressure": "2 barg"})).flow_m3_s == approx(speed * AREA)
    result = flow(line(pump={"head": "1 bar", "count": 2, "arrangement": "series"}, margin=1.2))
    assert (result.flow_m3_s, result.required_head_m) == approx((speed * AREA, 2e5 / WEIGHT))


def test_boiling_limits_a_siphon():
    result = flow(through(("a", 0), ("crest", 8), ("b", -60)))
    assert result.flow_m3_s == approx(AREA * math.sqrt(2 * G * (-BOILING_HEAD - 8) / 21))
    assert (result.governed_by, result.total_head_m) == ("crest", 0)
    assert "boiling" in codes(result)
    assert result.throttle_head_m == approx(60 - result.friction_loss_m)


def test_level_tanks_have_no_flow():
    result = flow(line(end={"elevation": "0 m"}))
    assert (result.flow_m3_s, codes(result)) == (0, {"no-flow"})


@pytest.mark.parametrize(
    ("mapping", "says"),
    [
        (line(), "needs 10 m"),
        (line(pump={"head": "7 m"}), "gives 7 m"),
        (through(("a", 0), ("crest", 11), ("b", -60)), "boils at station crest"),
        (line(start={"elevation": "20 m"}, segment={"length": 0}), "Nothing limits"),
        (line(start={"elevation": "20 m"}, fluid={"name": "water", "temperature": "110 C"}), "boils at station a"),
    ],
)
def test_no_flow_is_explained(mapping, says):
    with pytest.raises(NoAnswerError, match=says):
        flow(mapping)


def test_pressure_at_stations_equipment_and_distances():
    fittings = ["entrance", {"k": 4}, {"name": "E-1", "drop": "5 m"}, {"name": "F", "k": 10, "at": "75 m"}, "exit"]
    mapping = line(segment={"fittings": fittings}, pump={"at": "a"})
    total = 15 + 35.5 * HV
    expected = {
        "a.suction": 0,
        "a.discharge": total - HV,
        "E-1.inlet": total - 1.5 * HV,
        "E-1.outlet": total - 1.5 * HV - 5,
        "50 m": total - 13.5 * HV - 10,
        "F.outlet": total - 29.5 * HV - 12.5,
        "100 m": 0,
        "b": 0,
    }
    result = pressure(mapping, ["a", "E-1", "50 m", "F.outlet", "100 m", "b"])
    assert {point.name: point.gauge_head_m for point in result.points} == approx(expected, abs=1e-9)


def test_a_pumps_surplus_is_throttled_and_its_shortfall_is_no_answer():
    result = pressure(line(pump={"at": "a", "head": "30 m"}))
    assert (result.total_head_m, result.end_throttle_head_m) == approx((30, 20 - 20 * HV))
    with pytest.raises(NoAnswerError, match="gives 11 m"):
        pressure(line(pump={"at": "a", "head": "11 m"}))


def test_an_unknown_outlet_with_a_pump():
    result = pressure(line(end={"kind": "pipe"}, pump={"at": "a", "head": "30 m"}), "b")
    assert result.points[0].gauge_head_m == approx(20 - 21 * HV)


def test_a_pump_at_the_last_station_discharges_at_the_nozzle():
    result = pressure(line(end={"level": "20 m"}, start={"level": "15 m"}, pump={"at": "b", "head": "40 m"}), "b")
    assert [point.gauge_head_m for point in result.points] == approx([5 - 21 * HV, 45 - 20 * HV])
    assert result.discharge_pressure_gauge_pa == result.points[1].pressure_gauge_pa


@pytest.mark.parametrize(
    ("mapping", "says"),
    [
        (
            through(("a", 0), ("m", 0, {"min_pressure": "3 barg"}), ("b", 0), pump={"at": "a", "head": "20 m"}),
            "to serve station m",
        ),
        (line(end={"kind": "pipe", "elevation": "30 m"}), "below a perfect vacuum"),
    ],
)
def test_pressures_that_cannot_be_had(mapping, says):
    with pytest.raises(NoAnswerError, match=says):
        pressure(mapping)


def test_boiling_between_stations_is_a_warning():
    orifice = line(start={"elevation": "40 m"}, segment={"fittings": [{"k": 300, "at": "1 m"}]})
    drain = line(start={"elevation": "100 m"}, segment={"diameter": "200 mm", "fittings": ["entrance"]})
    assert codes(flow(orifice)) == codes(flow(drain)) - {"exit-loss"} == {"boiling"}
    saturated = {"pressure": "saturated"}
    drums = line(start=saturated | {"elevation": "30 m"}, end=saturated, segment={"fittings": ["entrance"]})
    assert not flow(drums).warnings


def test_inner_pressures_are_withheld_where_the_pumps_place_is_unknown():
    points = head(through(("a", 0), ("m", 1), ("b", 10))).points
    assert [point.pressure_gauge_pa for point in points] == [0, None, 0]


@pytest.mark.parametrize(
    ("ask", "says"),
    [
        (lambda: pressure(line()), "pump.at"),
        (lambda: head(line(end={"kind": "pipe"})), "stations.b.pressure"),
        (lambda: head(line(flow=None)), "flow"),
        (lambda: pressure(line(start={"kind": "pipe"}, end={"kind": "pipe"})), "at one end"),
        (lambda: pressure(line(start={"kind": "pipe"}, flow=None)), "flow"),
        (lambda: pressure(line(pump={"at": "a"}), "101 m"), "past the end"),
        (lambda: pressure(line(pump={"at": "a"}), "50"), "needs a unit"),
        (lambda: pressure(line(segment={"fittings": [{"k": 1, "name": "F"}]}), "F.inlet"), "spread along"),
    ],
)
def test_what_a_question_lacks_is_asked_for(ask, says):
    with pytest.raises(InputError, match=says):
        ask()


@pytest.mark.parametrize(
    ("mapping", "code"),
    [
        (line(flow="0.25 L/s"), "transitional"),
        (line(segment={"fittings": ["FCV"]}), "valve-drop"),
        (
            line(start={"elevation": "100 m", "level": "102 m"}, end={"elevation": "200 m", "level": "3 m"}),
            "outside-range",
        ),
        (
            line(segment={"diameter": None, "pipe": "110 PE SDR 11", "friction_factor": None, "material": "CS"}),
            "pipe-material",
        ),
        (line(end={"pressure": "1 bar"}), "pressure-basis"),
        (line(segment={"k": None, "fittings": ["entrance"]}), "exit-loss"),
        (line(segment={"fittings": ["exit"]}, end={"kind": "jet"}), "exit-loss"),
        (line(segment={"length": "9 m"}), "short-segment"),
        (line(flow="1 m3/s", end={"kind": "jet"}), "high-velocity"),
        (line(segment=STEEL | {"roughness": "6 mm"}), "outside-range"),
        (line(flow="0.01 L/s"), "outside-range"),
        (line(fluid=LIQUID | {"density": "1.000 kg/m3"}, flow="0.1 m3/s"), "outside-range"),
        (
            line(fluid=LIQUID | {"viscosity": "9 cP"}, segment={"friction_factor": None, "hazen_williams": 99}),
            "outside-range",
        ),
        (line(flow="0.1 L/s", segment=STEEL | {"fittings": ["elbow 90"]}), "laminar-fittings"),
        (
            line(
                start={"elevation": "10 m"}, segment={"fittings": [{"drop": "20 m"}, {"drop": "0 m"}]}, pump={"at": "b"}
            ),
            "boiling",
        ),
        (
            through(
                ("a", 0),
                ("m", 1),
                ("b", 9),
                segments=[{"k": None}, {"k": None, "diameter": "80 mm", "fittings": ["exit"]}],
            ),
            "bore-change",
        ),
    ],
)
def test_warnings(mapping, code):
    assert codes(head(mapping)) == {code}


def test_a_sound_line_has_no_warning():
    assert not head(line()).warnings
