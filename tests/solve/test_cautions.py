"""Figures and warnings that keep an answer on the safe side."""

import re
from pathlib import Path

import fluids
import pytest
from networks import network
from pytest import approx
from support import AREA, LIQUID, STEEL, G, codes, flow, head, line, pressure, saved, through, velocity_head
from twins import with_stub

import pumpcalc

CURVE = {"curve": [["0 L/s", "60 m"], ["20 L/s", "20 m"]], "rated_impeller": "200 mm", "rated_speed": "2900 rpm"}


def given(pump, **top):
    keys = {"segment": {"friction_factor": 0}, "end": {"elevation": "30 m"}, "margin": "10 %"}
    return line(pump={"at": "a"} | pump, energy={"hours": 4000, "price": 0.1}, **keys | top)


@pytest.mark.parametrize(
    ("pump", "metres"),
    [
        (CURVE, 50),
        ({"head": "45 m"}, 45),
        ({"head": "31 m"}, 31),
        ({"head": "20 m"}, 33),
        ({}, 33),
        ({"head": "45 m", "type": "rotary"}, 33),
    ],
)
def test_a_given_pump_spends_the_year_throttled(pump, metres):
    result, kwh = head(given(pump)), 1000 * G * 0.01 * metres / 0.8 * 4
    assert (result.annual_energy_kwh, result.annual_cost) == approx((kwh, 0.1 * kwh))
    assert head(given(pump, motor={"efficiency": 0.9})).annual_energy_kwh == approx(kwh / 0.9)


def test_the_speed_and_the_trim_that_keep_the_margin():
    result, ratio = head(given(CURVE)), ((33 + 10) / 60) ** 0.5  # 60 r² − 10 m is the head at this flow
    assert (result.impeller_for_rated_m, result.speed_for_rated_rpm) == approx((0.2 * ratio, 2900 * ratio))
    assert result.impeller_for_duty_m == approx(0.2 * (40 / 60) ** 0.5)


@pytest.mark.parametrize("units", ["si", "us"])
def test_fitting_what_the_table_leads_with_keeps_the_margin(run, units):
    shown = run(["head", saved(given(CURVE)), "--units", units]).stdout
    for key, label in (("speed", "Speed"), ("impeller", "Trim")):
        setting = re.search(rf"{label} with margin +(.*?),", shown)[1]
        assert "pump-short" not in codes(head(given(CURVE | {key: setting})))
    assert shown.index("with margin  ") < shown.index("With no margin")


def through_an_orifice(barg, **orifice):
    fittings = [{"type": "orifice", "bore": "50 mm"} | orifice, "exit"]
    return line(
        segment={"length": "1 m", "friction_factor": 0, "k": None, "fittings": fittings},
        start={"pressure": f"{barg} barg"},
        end={"elevation": "0 m"},
        flow=None,
    )


@pytest.mark.parametrize("twin", [dict, lambda mapping: with_stub(mapping, "b")])
@pytest.mark.parametrize("barg", [1, 2.2, 2.9, 10])
def test_an_orifice_chokes_where_its_throat_boils(barg, twin):
    result = flow(twin(through_an_orifice(barg)))
    loss = result.segments[0].fittings[0].loss_m * 1000 * G
    to_taps = loss / fluids.dP_orifice(0.1, 0.05, 2.0, 1.0, 0.605)
    inlet = 101325 + barg * 1e5 - 1000 * G * velocity_head(result.flow_m3_s)
    assert ("valve-choked" in codes(result)) == (inlet - to_taps < 2e3) == (barg > 2.5)


def test_a_warning_says_when_it_rests_on_an_assumed_place():
    def said(strainer):
        drum = ("a", 6, {"pressure": "saturated", "level": "0.5 m"})
        segments = [{"length": "10 m", "fittings": [{"name": "S-1", "drop": "0.1 bar"} | strainer]}, {}]
        result = head(through(drum, ("p", 0), ("b", 30), segments=segments, pump={"at": "p"}))
        return [each.message for each in result.warnings if each.code == "boiling"]

    assert "takes S-1 to stand at the segment's start. If it stands elsewhere" in said({})[0]
    assert "give its at" not in said({"at": "0.1 m"})[0]
    assert not said({"at": "9 m"})
    assert "Its place is not given" in flow(through_an_orifice(10)).warnings[0].message
    assert "no at" not in flow(through_an_orifice(10, at="0.5 m")).warnings[0].message


OIL = LIQUID | {"viscosity": "50 cP"}
REYNOLDS = 0.01 / AREA * 0.1 / 50e-6
TURBULENT_LOSS = fluids.Colebrook(REYNOLDS, 4.5e-4) * 1000 * velocity_head(0.01)


@pytest.mark.parametrize("twin", [dict, lambda mapping: with_stub(mapping, "b")])
def test_between_regimes_the_answer_gives_the_turbulent_head(twin):
    result = head(twin(line(fluid=OIL, segment=STEEL, pump={"at": "a"})))
    assert result.head_if_turbulent_m == approx(10 + TURBULENT_LOSS)
    assert f"total head of {10 + TURBULENT_LOSS:.4g} m" in result.warnings[0].message


def test_only_the_loss_before_a_governing_crest_counts():
    stations = ("a", 0), ("j", 30, {"min_pressure": "0 barg"}), ("b", 0)
    result = head(through(*stations, segments=[STEEL, STEEL], fluid=OIL, pump={"at": "a"}))
    assert result.head_if_turbulent_m - result.total_head_m == approx(
        TURBULENT_LOSS - result.segments[0].friction_loss_m
    )


def test_another_branch_may_govern_if_turbulent():
    stations = {"p": (0, {"kind": "tank"}), "b": (10, {"demand": "10 L/s"}), "c": (12.8, {"demand": "1 L/s"})}
    links = ("p b", STEEL), ("p c", {"friction_factor": 0, "length": "20 m"})
    result = head(network(stations, *links, fluid=OIL, pump={"at": "p"}, velocity_head="neglect"))
    assert (result.governed_by, result.head_if_turbulent_m) == ("c", approx(10 + TURBULENT_LOSS))


def test_a_sweep_gives_it_only_between_regimes():
    system = pumpcalc.load(saved(line(fluid=OIL, segment=STEEL)))
    swept = pumpcalc.sweep(system, vary={"flow": "1 L/s|10 L/s|30 L/s"})
    assert list(swept["head_if_turbulent_m"]) == approx([float("nan"), 10 + TURBULENT_LOSS, float("nan")], nan_ok=True)


@pytest.mark.parametrize("pump", [{"head": "45 m"}, {"power": "5 kW"}, CURVE])
@pytest.mark.parametrize("motor", [None, {"efficiency": 0.9}])
def test_the_sheet_shows_the_throttled_power(run, pump, motor):
    assert run(["report", saved(given(pump, motor=motor)), "-o", "sheet.md"]).exit_code == 0
    assert "Shaft power, throttled" in Path("sheet.md").read_text(encoding="utf-8")


def test_a_given_pumps_surplus_is_no_part_of_the_turbulent_head():
    result = pressure(line(fluid=OIL, segment=STEEL, pump={"at": "a", "head": "20 m"}))
    assert result.head_if_turbulent_m == approx(10 + TURBULENT_LOSS)
