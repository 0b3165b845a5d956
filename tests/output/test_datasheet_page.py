"""The datasheet is fit to send as it is."""

import re

import pytest
from pytest import approx
from support import EXAMPLES, codes, line, saved

import pumpcalc

CURVE = [["0 L/s", "30 m"], ["15 L/s", "27 m"], ["30 L/s", "22 m"], ["50 L/s", "13 m"]]
LEVELS = {"low": {}, "high": {"stations.a.level": "2 m"}}
DOSING = {"at": "a", "type": "reciprocating", "cylinders": 1, "speed": "10 rpm", "relief_pressure": "8 barg"}


@pytest.fixture
def page(run):
    return lambda mapping: run(["datasheet", saved(mapping)]).stdout


def datasheet(mapping):
    return pumpcalc.datasheet(pumpcalc.load(mapping))


@pytest.mark.parametrize(
    ("typed", "shown"),
    [("sewage", "sewage (as water)"), ("Water", "water"), ("raw water", "raw water")],
)
def test_the_liquid_is_named_as_the_file_names_it(page, typed, shown):
    assert f"Liquid: {shown}\n" in page(line(fluid=typed))
    assert datasheet(line(fluid=typed)).cases[0].fluid.name == "water"


def test_a_point_on_the_pumps_own_curve_is_covered():
    result = datasheet(line(flow=None, pump={"at": "a", "curve": CURVE}, cases=LEVELS))
    assert (result.rated_case, result.greatest_head_case, codes(result)) == ("high", "low", set())


@pytest.mark.parametrize(("pump", "is_covered"), [({}, False), ({"curve": CURVE}, True), ({"head": "15 m"}, False)])
def test_a_duty_is_covered_only_if_the_given_pump_reaches_it(pump, is_covered):
    cases = {"rated": {}, "far": {"stations.b.elevation": "20 m"}}
    assert ("not-covered" not in codes(datasheet(line(pump={"at": "a"} | pump, cases=cases)))) == is_covered


def test_only_the_files_own_valves_are_listed(run, page):
    loop = run(["datasheet", EXAMPLES[0].with_stem("chilled-water")]).stdout
    assert "Control valves" not in loop
    assert "throttled in AHU-1" in loop
    assert "Control valves" in page(line(segment={"fittings": [{"type": "control valve", "drop": "1 bar"}]}))


@pytest.mark.parametrize(("number", "unit"), [(40, "L/h"), (12, "gph"), (600, "L/d"), (250, "mL/min"), (45, "kg/h")])
def test_a_dosing_pump_has_its_type_its_pressures_and_the_typed_flow(page, number, unit):
    mapping = line(flow=f"{number} {unit}", pump=DOSING, end={"elevation": "0 m", "pressure": "4 barg"})
    shown = page(mapping)
    assert "reciprocating, 1 stroke per revolution, 10 rpm" in shown
    assert not re.search(r"(?m)^(Rated head|Head)", shown)
    assert float(re.search(r"Rated differential +bar +(\S+)", shown)[1]) == approx(4, abs=0.002)
    assert float(re.search(rf"(?:Rated flow|as a mass flow) +{unit} +(\S+)", shown)[1]) == approx(number)


@pytest.mark.parametrize("margin", [None, "10 %"])
def test_a_margin_is_spoken_of_only_if_there_is_one(page, margin):
    assert ("with its margin" in page(line(margin=margin))) == bool(margin)


def test_the_rated_point_is_one_pumps(page):
    shown = page(line(pump={"at": "a", "count": 2, "arrangement": "parallel"}))
    assert re.search(r"Flow, in all +L/s +10.00\nFlow of each +L/s +5.000", shown)
    assert re.search(r"Rated flow, of each +L/s +5.000", shown)


def with_counts(arrangement, rated, other, **changes):
    pump = {"at": "a", "count": rated, "arrangement": arrangement}
    return line(pump=pump, cases={"rated": {}, "other": {"pump.count": other, **changes}})


@pytest.mark.parametrize("arrangement", ["series", "parallel"])
def test_a_case_of_fewer_pumps_asks_more_of_each(arrangement):
    assert "not-covered" in codes(datasheet(with_counts(arrangement, 2, 1, flow="9 L/s")))
    assert "not-covered" not in codes(datasheet(with_counts(arrangement, 1, 2, flow="9 L/s")))


def test_more_pumps_in_series_raise_the_shut_off(page):
    mapping = with_counts("series", 1, 2)
    result = datasheet(mapping)
    assert result.shutoff_head_m == approx(2 * 1.25 * result.rated_head_m)
    shown = re.search(r"Suction of the last pump +kPa \(g\) +(\S+)", page(mapping))
    assert float(shown[1]) == approx(1.25 * result.rated_head_m * 9.80665, abs=0.06)


def test_the_flow_is_in_the_rated_cases_unit(page):
    mapping = line(flow="6 gph", pump=DOSING, cases={"least": {"flow": "40 mL/min"}, "rated": {}})
    assert re.search(r"Rated flow +gph +6.000", page(mapping))


def test_a_damper_that_the_figures_rely_on_is_named(page):
    damper = {"fittings": [{"type": "pulsation damper", "at": "1 m"}]}
    assert "rely on a pulsation damper" in page(line(flow="40 L/h", pump=DOSING, segment=damper))


def test_a_rotary_pump_does_not_cover_a_greater_flow(run):
    pump = {"at": "a", "type": "rotary", "relief_pressure": "8 barg"}
    mapping = line(pump=pump, cases={"rated": {}, "big": {"flow": "12 L/s", "stations.b.elevation": "1 m"}})
    assert codes(datasheet(mapping)) == {"not-covered"}
    assert re.search(r"But +big needs 12 L/s", run(["head", saved(mapping)]).stdout)


def test_an_estimated_shut_off_is_never_below_a_cases_head():
    result = datasheet(line(pump={"at": "a"}, cases={"rated": {}, "far": {"stations.b.elevation": "40 m"}}))
    assert result.shutoff_head_m == approx(1.25 * result.greatest_head_m)
