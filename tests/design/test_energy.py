"""`energy`, against closed forms on a parabola, and against `head` and `flow` at the speeds that it gives."""

import json
import math
import random
from pathlib import Path

import pytest
from networks import network
from pytest import approx
from support import AREA, ROOT, G, changed, codes, head, line, random_pumped_line, saved, through, without_nulls

import pumpcalc

WAYS = "throttled", "slowed", "constant_pressure"
CURVE = [["0 m3/h", "60 m"], ["200 m3/h", "20 m"]]  # 60 - Q²/1000
K = 30 * 2 * G * (AREA * 36) ** 2  # loses 30 m at 100 m³/h
WITH_EFFICIENCY = [[f"{q} m3/h", f"{60 - q * q / 1000} m", f"{80 - (q - 100) ** 2 / 125} %"] for q in (0, 100, 180)]


def lifting(*profile, energy=None, pump=None, **top):
    """It needs 20 m + 0.003 Q², and so all of the pump's 50 m at 100 m³/h."""
    return (
        line(
            flow="100 m3/h",
            efficiency="70 %",
            end={"elevation": "20 m"},
            segment={"length": "20 m", "friction_factor": 1e-9, "k": K},
            pump={"at": "a", "curve": CURVE, "rated_speed": "2900 rpm"} | (pump or {}),
            energy={"price": 0.1, "drive_efficiency": "100 %", "profile": list(profile) or None} | (energy or {}),
        )
        | top
    )


def year(mapping, **options):
    return pumpcalc.energy(pumpcalc.load(mapping), **options)


def kw(flow, metres, efficiency=0.7):
    return G * flow / 3600 * metres / efficiency


def energies(result):
    return [getattr(result, f"{way}_kwh") for way in WAYS]


def said(result, code):
    return " ".join(each.message for each in result.warnings if each.code == code)


FULL, HALF = {"flow": "100 %", "hours": 1000}, {"flow": "50 %", "hours": 3000}
TWO_FLOWS = [1000 * kw(100, 50) + 3000 * kw(50, metres) for metres in (57.5, 27.5, 50)]


def test_a_year_at_two_flows():
    result = year(lifting(FULL, HALF))
    assert energies(result) == approx(TWO_FLOWS)
    assert (result.slowed_cost, result.hours, result.volume_m3) == approx((TWO_FLOWS[1] / 10, 4000, 250_000))
    assert result.bands[1].slowed.speed_rpm == approx(2900 * math.sqrt(30 / 60))
    assert result.warnings == ()


def test_the_motor_applies_to_all_the_drive_to_two_and_margins_to_none():
    mapping = lifting(FULL, HALF, energy={"drive_efficiency": None, "drive_cost": 900}, motor={"efficiency": "90 %"})
    result = year(mapping | {"margin": {"head": "10 %", "flow": "10 %"}})
    expected = [TWO_FLOWS[0] / 0.9, TWO_FLOWS[1] / 0.9 / 0.97, TWO_FLOWS[2] / 0.9 / 0.97]
    assert energies(result) == approx(expected)
    assert result.payback_years == approx(9000 / (expected[0] - expected[1]))
    assert result.constant_pressure_payback_years == approx(9000 / (expected[0] - expected[2]))


def test_a_drive_that_saves_nothing_never_pays(run):
    mapping = lifting(energy={"hours": "10 h/day", "drive_efficiency": None, "drive_cost": 900})
    assert (year(mapping).payback_years, year(mapping).throttled_kwh) == (None, approx(3650 * kw(100, 50)))
    assert "never slowed" in run(["energy", saved(mapping)]).stdout


@pytest.mark.parametrize(
    "half",
    [
        {"flow": "50 m3/h", "hours": "3000 h"},
        {"flow": "50 t/h", "hours": "250 h/month"},
        {"flow": "50 %", "hours": f"{3000 / 365} hours per day"},
        {"case": "night", "hours": 3000},
        {"case": "double", "flow": "25 %", "hours": 3000},
        ["50 %", 3000],
    ],
)
def test_the_ways_to_write_a_row(half):
    cases = {"night": {"flow": "50 m3/h"}, "double": {"flow": "200 m3/h"}}
    assert energies(year(lifting(FULL, half, {"flow": 0, "hours": 900}, cases=cases))) == approx(TWO_FLOWS)


@pytest.mark.parametrize(
    "table",
    [
        "flow [%],hours\n100,1000\n50,3000\n",
        "Survey of 2026\n\nperiod;Q (m3/h);Duration [h]\nday;100,0;1000\nnight;50;3000\n",
        f"flow,hours per day\n100 %,{1000 / 365}\n50 m3/h,{3000 / 365}\n",
        f"flow_m3_h,hours/day\n100,{1000 / 365}\n50,{3000 / 365}\n",
        "name,flow [%],hours\nday,100,1000\nnight,50,3000\nTotal,,4000\n",
        "case,flow [%],hours\n,100,1000\nnight,,3000\n",
    ],
)
def test_a_profile_in_a_file(table):
    Path("year.csv").write_text(table)
    result = year(lifting(energy={"profile": "year.csv"}, cases={"night": {"flow": "50 m3/h"}}))
    assert (energies(result), result.warnings) == (approx(TWO_FLOWS), ())


def test_a_file_need_not_have_a_flow_if_its_rows_do(run):
    rows = {"flow": "100 m3/h", "hours": 1000}, {"flow": "50 m3/h", "hours": 3000}
    assert energies(year(lifting(*rows, flow=None))) == approx(TWO_FLOWS)
    cases = {
        "day": {"flow": "100 m3/h", "fluid.viscosity": "1 cP"},
        "night": {"flow": "50 m3/h", "fluid.viscosity": "1 cP"},
    }
    rows = {"case": "day", "hours": 1000}, {"case": "night", "hours": 3000}
    mapping = lifting(*rows, flow=None, cases=cases, fluid={"density": "1000 kg/m3"})
    assert float(run(["energy", saved(mapping), "--get", "slowed_kwh"]).stdout) == approx(TWO_FLOWS[1])


def test_a_setting_reaches_every_case_and_a_case_has_its_own_price(run):
    cases = {"night": {"flow": "50 m3/h", "energy.price": 0.05, "pump.speed": "2200 rpm"}}
    file = saved(lifting(FULL, {"case": "night", "hours": 3000}, cases=cases))
    cost = run(["energy", file, "--set", "efficiency=35 %", "--get", "throttled_cost"]).stdout
    assert float(cost) == approx(2 * (100 * kw(100, 50) + 150 * kw(50, 57.5)))


def test_the_held_pressure_takes_less_head_where_the_suction_loses_less():
    """Of the 30 m, 8 are lost before the pump. At half flow, 6 of those come back."""
    pipes = [{"length": "20 m", "friction_factor": 1e-9, "k": K * share / 30} for share in (8, 22)]
    mapping = through(("a", 0), ("p", 0), ("b", 20), segments=pipes)
    base = lifting(FULL, HALF, pump={"at": "p"})
    result = year(base | {key: mapping[key] for key in ("stations", "segments")})
    assert (result.bands[1].constant_pressure.head_m, result.held_pressure_gauge_pa) == approx((44, 42 * 1000 * G))


def test_demands_and_branch_flows_are_scaled_alike():
    stations = {"t": (0, {"kind": "tank"}), "j": (0, {"demand": "40 m3/h"}), "b": (20, {"kind": "tank"})}
    pipe = {"length": "20 m", "friction_factor": 1e-9}
    mapping = network(stations, ("t j", pipe | {"k": K}), ("j b", pipe | {"flow": "60 m3/h"}))
    base = lifting(FULL, {"flow": "50 m3/h", "hours": 3000}, pump={"at": "t"}, flow=None)
    assert energies(year(base | {key: mapping[key] for key in ("stations", "segments")})) == approx(TWO_FLOWS)


def test_a_rows_flow_is_the_pumps_even_beside_an_open_bypass():
    stations = {"t": (0, {"kind": "tank"}), "j": (0, {"demand": "80 m3/h", "min_pressure": "3 barg"}), "u": (0, {})}
    mapping = network(stations, ("t j", {}), ("j u", {"diameter": "40 mm"}))
    base = lifting({"flow": "50 m3/h", "hours": 1}, HALF, pump={"at": "t"}, flow=None)
    result = year(base | {key: mapping[key] for key in ("stations", "segments")})
    assert result.bands[0].flow_m3_s == approx(50 / 3600)
    assert "In row 2: The pump passes" in said(result, "outside-range")


def test_parallel_pumps_run_in_the_number_that_draws_least():
    """At 50 m³/h, one pump is at 60 % and two are at 35 %. At 200 m³/h, one cannot serve."""
    pump = {"curve": WITH_EFFICIENCY, "count": 2, "arrangement": "parallel"}
    mapping = lifting(FULL, {"flow": "25 %", "hours": 1}, pump=pump, flow="200 m3/h")
    full, low = year(changed(mapping, ("segments", 0, "k"), K / 4)).bands
    assert [getattr(band, way).pump_count for band in (full, low) for way in WAYS] == [2, 2, 2, 1, 1, 1]
    assert (full.throttled.shaft_power_w, low.throttled_kwh) == approx((1000 * kw(200, 50, 0.8), kw(50, 57.5, 0.6)))


def test_one_of_two_pumps_loses_more_in_its_own_pipe_and_the_header_is_held():
    """Each pump's own pipe loses 10 m at 100 m³/h, and the main 5 m at 200."""
    pipe = {"length": "20 m", "friction_factor": 1e-9}
    pipes = [pipe | {"k": K / 3, "per_pump": True}, pipe | {"k": K / 24}]
    mapping = through(("a", 0), ("header", 0), ("b", 20), segments=pipes)
    pump = {"curve": WITH_EFFICIENCY, "count": 2, "arrangement": "parallel"}
    base = lifting(FULL, {"flow": "25 %", "hours": 1}, pump=pump, flow="200 m3/h")
    base["energy"]["profile"].append({"case": "alone", "flow": "25 %", "hours": 1})
    base["cases"] = {"alone": {"pump.count": 1}}
    _, low, alone = year(base | {key: mapping[key] for key in ("stations", "segments")}).bands
    assert alone.constant_pressure.head_m == approx(27.5)
    assert (low.total_head_m, low.slowed.total_head_m) == approx((20.9375, 22.8125))
    assert (low.slowed.pump_count, low.slowed.head_m, low.constant_pressure.head_m) == approx((1, 22.8125, 27.5))


def test_a_row_out_of_reach_warns_and_is_counted_in_full():
    result = year(lifting({"flow": "120 %", "hours": 100}))
    assert "In row 1: The pump cannot give 63.2 m at 120 m³/h" in said(result, "pump-short")
    assert energies(result) == approx([100 * kw(120, 63.2)] * 3)


def test_a_drive_stops_at_the_end_of_the_curve():
    mapping = changed(lifting(FULL), ("stations", "b", "elevation"), "1 m")
    slowed = year(changed(mapping, ("segments", 0, "k"), 0)).bands[0].slowed
    assert (slowed.speed_ratio, slowed.head_m) == approx((0.5, 5))


def test_a_pump_that_is_not_needed_stops_with_or_without_a_drive():
    mapping = changed(lifting(FULL, HALF), ("stations", "a", "elevation"), "30 m")
    half = year(mapping).bands[1]
    assert (half.slowed_kwh, half.throttled_kwh, half.constant_pressure.head_m) == (0, 0, approx(20))


def test_rows_far_from_the_best_flow_and_below_the_curve():
    rows = FULL, {"flow": "40 %", "hours": 1}, {"flow": "10 %", "hours": 1}
    curve = [["30 m3/h", "59.1 m", "40.8 %"], *WITH_EFFICIENCY[1:]]
    result = year(lifting(*rows, pump={"curve": curve}))
    assert "Throttled, in row 3 and 1 more: The pump runs at 10 %" in said(result, "off-best-efficiency")
    assert "Throttled, in row 3: The flow of 10 m³/h is below" in said(result, "outside-range")
    assert result.bands[2].throttled_kwh == approx(kw(30, 59.1, 0.408))


def test_a_row_that_needs_more_than_the_held_pressure():
    result = year(
        lifting(FULL, {"case": "high", "hours": 1}, cases={"high": {"flow": "50 m3/h", "stations.b.level": "25 m"}})
    )
    assert result.bands[1].constant_pressure.head_m == approx(52.5)
    assert "more than the pressure that is held" in said(result, "outside-range")


def test_each_way_is_judged_by_the_lowest_floor_and_by_npsh():
    mapping = changed(lifting(FULL, HALF), ("stations", "a", "max_pressure"), f"{55 * G} kPag")
    assert [each.message[:20] for each in year(mapping).warnings] == ["Throttled, in row 2:"]
    assert "npsh-margin" in codes(year(lifting(FULL, pump={"npsh_required": "9.5 m"})))


def test_another_pump_is_not_left_out_in_silence():
    result = pumpcalc.energy(pumpcalc.load(_lift_station()), pump="large")
    assert "Pump small runs too" in said(result, "outside-range")


def _lift_station():
    text = (ROOT / "examples/lift-station.yaml").read_text("utf-8") + "flow: 100 m3/h\nenergy: {hours: 100}\n"
    Path("station.yaml").write_text(text, encoding="utf-8")
    return "station.yaml"


@pytest.mark.parametrize("seed", range(12))
def test_each_speed_put_back_gives_its_flow_and_its_power(seed):
    mapping = random_pumped_line(seed)
    mapping["pump"]["curve"][0]["efficiency"] = 0.2
    rows = [{"flow": f"{random.Random(seed + each).randint(50, 110)} %", "hours": 1} for each in range(2)]
    for band in year(mapping | {"energy": {"profile": rows}}).bands:
        for way in WAYS:
            run, pump = getattr(band, way), mapping["pump"]
            count = run.pump_count if pump["arrangement"] == "parallel" else pump["count"]
            pump = pump | {"speed": f"{run.speed_rpm!r} rpm", "count": count}
            again = head(mapping | {"flow": f"{band.flow_m3_s!r} m3/s", "pump": pump})
            assert (again.pump_head_m, again.throttled_power_w) == approx((run.head_m, run.shaft_power_w))
            assert way != "slowed" or again.spare_head_m == approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("mapping", "words"),
    [
        (lifting(FULL, {"flow": "50 %", "hours": "22 h/day"}), "add up to 9030"),
        (lifting({"flow": "50 %", "hours": "25 h/day"}), "outside"),
        (lifting({"flow": 50, "hours": 1}), "needs a unit"),
        (lifting({"hours": 1}), "or name a case"),
        (lifting({"flow": "50 %"}), "hours: is missing"),
        (lifting({"case": "nigth", "hours": 1}, cases={"night": {}}), "did you mean 'night'"),
        (lifting(FULL, energy={"price": None, "drive_cost": 5}), "needs the price"),
        (lifting(), "add hours"),
        (lifting() | {"energy": None}, "energy.profile: is missing"),
        (lifting(FULL, pump={"curve": None}), "pump.curve: is missing"),
        (lifting(FULL, pump={"type": "gear"}), "centrifugal"),
        (lifting(FULL, flow=None), "flow: is missing"),
    ],
)
def test_bad_input(mapping, words):
    with pytest.raises(pumpcalc.InputError, match=words):
        year(without_nulls(mapping))


def test_a_profile_alone_gives_head_no_yearly_energy():
    assert head(lifting(FULL, HALF)).annual_energy_kwh is None


def test_the_command(run):
    file = saved(lifting(FULL, HALF))
    assert json.loads(run(["energy", file, "--format", "json"]).stdout)["bands"][1]["slowed_kwh"] == approx(
        3000 * kw(50, 27.5)
    )
    assert run(["energy", file, "--get", "bands.2.slowed.head_m:ft"]).stdout.startswith("90.22")
    assert "throttled_kwh" in run(["energy", file, "--format", "csv"]).stdout
    printed = run(["energy", file, "--units", "us", "-o", "power.svg"]).stdout
    assert max(map(len, printed.splitlines())) <= 80
    assert "Slowed, 35510 kWh a year" in Path("power.svg").read_text("utf-8")


def test_the_hours_of_one_day_are_not_taken_for_a_year_in_silence():
    result = year(lifting({"flow": "100 %", "hours": 6}, {"flow": "50 %", "hours": 18}))
    assert "6 h/day" in said(result, "outside-range")


def test_hours_as_shares_and_as_an_hourly_log():
    rows = {"flow": "100 %", "hours": "25 %"}, {"flow": "50 %", "hours": "75 %"}
    assert energies(year(lifting(*rows, energy={"hours": 4000}))) == approx(TWO_FLOWS)
    with pytest.raises(pumpcalc.InputError, match=r"energy\.hours: 6000"):
        year(lifting(*rows))
    flows = [100] * 1000 + [50] * 3000 + [0] * 4760
    Path("log.csv").write_text("time,flow [m3/h]\n" + "".join(f"t{hour},{each}\n" for hour, each in enumerate(flows)))
    assert energies(year(lifting(energy={"profile": "log.csv"}))) == approx(TWO_FLOWS)


@pytest.mark.parametrize("ends", [("v p", "p j", "j v"), ("p v", "v j", "j p")])
def test_a_closed_loop_holds_its_head_whichever_side_its_vessel_is_on(ends):
    stations = {"v": (0, {"kind": "pipe", "pressure": "9 barg"}), "p": (0, {}), "j": (0, {})}
    pipe = {"length": "1 m", "friction_factor": 1e-9}
    segments = (ends[0], pipe), (ends[1], pipe | {"k": K * 5 / 3, "flow": "100 m3/h"}), (ends[2], pipe)
    base = lifting(FULL, HALF, pump={"at": "p"}, flow=None, velocity_head="neglect")
    half = year(base | {key: network(stations, *segments)[key] for key in ("stations", "segments")}).bands[1]
    assert (half.slowed.head_m, half.constant_pressure.head_m) == approx((12.5, 50))
