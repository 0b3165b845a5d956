"""Curves, datasheet figures, control valves and sizing, against closed forms."""

import math

import fluids
import pytest
from pytest import approx
from support import AREA, LIQUID, STEEL, G, changed, codes, flow, head, line, pressure, through, velocity_head

import pumpcalc
from pumpcalc import InputError, NoAnswerError

RESISTANCE = 20 * velocity_head(1.0)  # the line needs 10 + RESISTANCE Q²
WEIGHT = 1000 * G


def curve(*points):
    keys = ("flow", "head", "efficiency", "npsh_required")
    units = (" L/s", " m", " %", " m")
    return [{k: f"{v}{u}" for k, v, u in zip(keys, point, units, strict=False) if v is not None} for point in points]


# H = 40 − 10⁴ Q², η peaks at 30 L/s, and NPSH = 2 + 100 Q.
PUMP = {"at": "a", "curve": curve((0, 40, 0, 2), (30, 31, 81, 5), (60, 4, 0, 8)), "rated_speed": "1500 rpm"}


def efficiency(flow_each):
    return 0.81 * (1 - (flow_each / 0.03 - 1) ** 2)


@pytest.mark.parametrize(
    ("keys", "ratio", "parallel", "series"),
    [
        ({}, 1, 1, 1),
        ({"speed": "1200 rpm"}, 0.8, 1, 1),
        ({"rated_impeller": "200 mm", "impeller": "180 mm"}, 0.9, 1, 1),
        ({"count": 2, "arrangement": "parallel"}, 1, 2, 1),
        ({"count": 2, "arrangement": "series"}, 1, 1, 2),
    ],
)
def test_operating_point(keys, ratio, parallel, series):
    result = flow(line(pump=PUMP | keys, margin="20 %"))
    rate = math.sqrt((40 * ratio**2 * series - 10) / (RESISTANCE + 1e4 * series / parallel**2))
    lift, rated = 10 + RESISTANCE * rate**2, rate / parallel / ratio
    assert (result.flow_m3_s, result.required_head_m) == approx((rate, lift))
    assert result.shaft_power_w == approx(WEIGHT * rate * lift / efficiency(rated))
    assert result.best_efficiency_flow_ratio == approx(rated / 0.03)
    assert result.npsh_required_m == approx((2 + 100 * rated) * (ratio**2 if "speed" in keys else 1))
    assert result.motor_rating_w < 2 * 1.15 * result.shaft_power_w / (parallel * series)


def test_the_pump_beside_a_duty():
    result = head(line(pump=PUMP | {"rated_impeller": "200 mm"}, start={"level": "2 m"}))
    need = 8 + RESISTANCE * 1e-4
    ratio = math.sqrt((need + 1) / 40)
    assert (result.pump_head_m, result.spare_head_m) == approx((39, 39 - need))
    assert (result.speed_for_duty_rpm, result.impeller_for_duty_m) == approx((1500 * ratio, 0.2 * ratio))
    assert result.throttled_power_w == approx(WEIGHT * 0.01 * 39 / efficiency(0.01))
    assert result.slowed_power_w == approx(WEIGHT * 0.01 * need / efficiency(0.01 / ratio))
    assert result.shutoff_pressure_gauge_pa == approx(WEIGHT * 42)
    assert result.specific_speed_metric == approx(fluids.specific_speed(0.03, 31, 1500))
    assert result.specific_speed_us == approx(51.645 * result.specific_speed_metric, rel=1e-4)
    assert result.motor_rating_w == 15e3  # running free it draws 11.7 kW, and at the duty 2.1 kW
    assert codes(result) == {"off-best-efficiency"}


def test_end_of_curve_power():
    result = flow(line(pump={"at": "a", "curve": curve((0, 40), (50, 15))}))
    assert result.end_of_curve_power_w == approx(WEIGHT * 0.05 * 15 / 0.8)
    assert result.end_of_curve_motor_ratio == approx(result.end_of_curve_power_w / result.motor_rating_w)


def test_a_short_pump_and_a_duty_off_the_curve_still_give_the_head():
    short = head(line(pump=PUMP, flow="45 L/s"))
    assert ("pump-short" in codes(short), short.throttled_power_w, short.impeller_for_duty_ratio) == (True, None, None)
    beyond = head(line(pump=PUMP, flow="70 L/s"))
    assert (beyond.pump_head_m, beyond.total_head_m) == (None, approx(10 + RESISTANCE * 0.07**2))
    assert "outside-range" in codes(beyond)
    with pytest.raises(NoAnswerError, match="off the pump's curve"):
        pressure(line(pump=PUMP, flow="70 L/s"))


@pytest.mark.parametrize(
    ("lift", "says"), [(45, "shut-off it gives 40 m.*needs more than 45 m"), (-99, "runs out.*gives 4 m")]
)
def test_no_operating_point_gives_both_heads(lift, says):
    with pytest.raises(NoAnswerError, match=says):
        flow(line(pump=PUMP, end={"elevation": f"{lift} m"}))


def test_of_two_crossings_the_higher_is_taken():
    drooping = curve((0, 40), (10, 44), (30, 28))  # 40 + 800 Q − 4·10⁴ Q²
    result = flow(line(pump={"at": "a", "curve": drooping}, end={"elevation": "41 m"}))
    square = 4e4 + RESISTANCE
    assert result.flow_m3_s == approx((800 + math.sqrt(800**2 - 4 * square)) / (2 * square))
    assert "two-crossings" in codes(result)


def test_boiling_at_the_suction_holds_the_pump_on_its_curve():
    pump = {"at": "P", "curve": curve((0, 40), (15, 38))}
    mapping = through(("a", 0), ("P", 8), ("b", 9), pump=pump)
    limit = AREA * math.sqrt(2 * G * ((101325 - 2000) / WEIGHT - 8) / 21)
    assert (flow(mapping).flow_m3_s, head(mapping).operating_flow_m3_s) == approx((limit, limit))


@pytest.mark.parametrize(
    "points",
    [
        [(0, 55), (10, 53), (20, 4.7), (30, 36)],
        [(0, 40), (50, 39.9), (60, 20)],
        [(0, 40, 0), (5, 39.9, 60), (30, 35, 62)],
    ],
)
def test_an_odd_curve_is_a_warning(points):
    assert "curve-shape" in codes(head(line(pump={"curve": curve(*points)})))


def test_gaps_are_not_extrapolated():
    points = curve((0, 40), (10, 39, 50, 2), (20, 36, 70, 3), (60, 4))
    result = flow(line(pump={"at": "a", "curve": points}, efficiency="60 %"))
    assert (result.efficiency, result.npsh_required_m) == (0.6, None)
    assert "outside-range" in codes(result)


def hi_example(centistokes, **pump):
    points = ((66, 87.3, 60), (88, 83, 66), (110, 77, 68), (132, 69.7, 66))
    points = [{"flow": f"{q} m3/h", "head": f"{h} m", "efficiency": e} for q, h, e in points]
    pump = {"at": "a", "curve": points, "rated_speed": "2950 rpm"} | pump
    fluid = {"specific_gravity": 0.9, "viscosity": f"{centistokes} cSt"}
    return line(fluid=fluid, pump=pump, flow=f"{110 * 0.9378} m3/h", segment=STEEL)


def test_viscous_correction_of_the_hi_example():
    result = head(hi_example(120))
    factors = (result.viscous_b, result.viscous_flow_factor, result.viscous_head_factor)
    assert factors == approx((5.52, 0.938, 0.938), abs=1e-3)
    assert (result.pump_head_m, result.efficiency) == approx((77 * 0.938, 0.68 * 0.738), rel=1e-3)
    assert head(hi_example(120, stages=2)).viscous_b == approx(result.viscous_b / 2**0.0625)


def test_limits_of_the_viscous_correction():
    assert head(hi_example(5)).viscous_b is None
    assert any("not corrected" in warning.message for warning in head(hi_example(120, rated_speed=None)).warnings)
    with pytest.raises(NoAnswerError, match="too viscous"):
        flow(hi_example(7000))


def test_control_valve():
    result = head(line(segment={"fittings": [{"type": "control valve", "drop": "0.25 bar"}]}, pump={"at": "a"}))
    assert (result.control_valve_kv, result.control_valve_cv) == approx((72, 72 * 1.156))
    assert result.control_valves[0].inlet_pressure_gauge_pa == approx(WEIGHT * (10 + 19 * velocity_head(0.01)) + 25e3)
    assert not result.warnings


@pytest.mark.parametrize(
    ("fall", "expected"), [(10, {"valve-choked"}), (-30, {"valve-choked", "valve-flashing", "boiling"})]
)
def test_a_valve_that_chokes_or_flashes(fall, expected):
    valve = {"fittings": [{"type": "control valve", "drop": "20 bar"}]}
    assert codes(head(line(segment=valve, end={"elevation": f"{fall} m"}, pump={"at": "a"}))) == expected


def size(mapping, **limits):
    return pumpcalc.size(pumpcalc.load(mapping), **limits)


def test_size_by_velocity_and_by_the_usual_limit():
    result = size(line(), max_velocity="1 m/s")
    assert result.minimum_diameter_m == approx(math.sqrt(0.04 / math.pi))
    assert [option.diameter_m for option in result.sizes if option.chosen] == [0.1282]
    assert [option.meets_limits for option in result.sizes] == [False, False, True, True, True]
    assert size(line()).max_velocity_m_s == 2


@pytest.mark.parametrize(("start", "limit", "friction"), [(0, "13.2 m", 2), (15, "0 m", 5)])
def test_size_by_head_takes_the_margin(start, limit, friction):
    result = size(line(margin=1.1, start={"elevation": f"{start} m"}), max_head=limit, max_velocity="9 m/s")
    assert result.minimum_diameter_m == approx(0.1 * (20 * velocity_head(0.01) / friction) ** 0.2)


def test_size_keeps_the_series_and_the_other_segments_and_moves_each_k():
    plastic = {"diameter": None, "pipe": "110 mm PE SDR 11", "name": "main", "fittings": ["globe valve"]}
    mapping = through(("a", 0), ("m", 0), ("b", 10), segments=[{}, plastic])
    result = size(mapping, segments="main", max_velocity="0.8 m/s")
    assert (result.chosen_pipe, result.segments[0].velocity_m_s) == ("160 mm PE SDR 11", approx(0.01 / AREA))
    mixed = changed(mapping, ["segments", 0], mapping["segments"][1] | {"pipe": "DN80 XS", "name": "", "length": "1 m"})
    assert ("PE" in size(mixed).chosen_pipe, "mixed-series" in codes(size(mixed))) == (True, True)
    assert result.total_head_m == head(changed(mapping, ["segments", 1, "pipe"], result.chosen_pipe)).total_head_m


@pytest.mark.parametrize("limits", [{"max_head": "9 m"}, {"max_velocity": "0.001 m/s"}])
def test_limits_that_no_size_meets(limits):
    with pytest.raises(NoAnswerError, match=r"\d"):
        size(line(), **limits)


@pytest.mark.parametrize(
    ("pump", "says"),
    [
        ({"curve": curve((0, 40))}, "from two"),
        ({"curve": curve((0, 40), (10, 30), (10, 20))}, "repeated"),
        ({"curve": curve((0, 10), (10, 30))}, "never falls"),
        ({"curve": curve((0, 40, 0.5), (10, 30, 0.7))}, "under 5 %"),
        ({"curve": [{"flow": "1 m", "head": "3 bar"}] * 2}, "not a volume flow"),
        ({"curve": "nowhere.csv"}, "no such file"),
        (PUMP | {"head": "3 m"}, "cannot stand with"),
        (PUMP | {"count": 2}, "parallel or in series"),
        (PUMP | {"impeller": "1 m"}, "rated_impeller"),
        ({"head": "30 m", "rated_speed": "2 rps", "speed": "1 rps"}, "fixed head"),
    ],
)
def test_faulty_pumps(pump, says):
    with pytest.raises(InputError, match=says):
        pumpcalc.load(line(pump=pump, fluid=LIQUID))


def test_a_relative_impeller_is_a_trim_with_no_diameters():
    """At 90 %, 40 m - Q²/20 gives 32.4 m - Q²/20."""
    pump = {"curve": [["0 L/s", "40 m"], ["20 L/s", "20 m"]], "relative_impeller": "90 %"}
    assert pumpcalc.head(pumpcalc.load(line(pump=pump))).pump_head_m == approx(27.4)
