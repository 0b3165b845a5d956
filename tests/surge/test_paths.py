"""One system written in two ways has one surge, and a system that branches has none."""

import pytest
from mains import NO_LENGTH, SMOOTH, extremes, falling, heads_at, main, rising, surge
from pytest import approx
from support import codes

import pumpcalc

EVENTS = pytest.mark.parametrize("event", [{"trip": True}, {"closure": "7 s"}], ids=str)
CURVE = [["0 L/s", "200 m"], ["25 L/s", "180 m"], ["50 L/s", "120 m"]]
PUMP = {"curve": CURVE, "rated_speed": "1450 rpm", "inertia": "8 kg m2"}


def same(one, other, event, rel=1e-3):
    return extremes(surge(one, **event)) == approx(extremes(surge(other, **event)), rel=rel)


@EVENTS
@pytest.mark.parametrize("first", [1000, 733.3, 0.5])
def test_splitting_a_pipe_in_two_changes_nothing(event, first):
    split = rising({"length": f"{first} m"}, {"length": f"{2000 - first} m"}, between={"joint": 0})
    assert same(split, rising(), event, rel=1e-6)


@EVENTS
@pytest.mark.parametrize("order", [1, -1])
def test_a_spool_sets_neither_the_step_nor_the_answer(event, order):
    spool = {"length": "0.5 m", "diameter": "200 mm", "wave_speed": "1300 m/s"}
    plain, spooled = surge(rising(), **event), surge(rising(*[spool, {}][::order], between={"joint": 0}), **event)
    assert spooled.time_step_s > 4 * 0.5 / 1300
    assert extremes(spooled) == approx(extremes(plain), rel=0.01, abs=1.5)


@EVENTS
def test_a_network_that_is_one_path_is_its_line(event):
    line = rising({"fittings": [{"k": 30, "at": "900 m"}]}, {"diameter": "350 mm"}, between={"joint": 10})
    assert same(line | {"velocity_head": "include"}, line, event, rel=1e-5)
    backward = {"from": "B", "to": "joint"}
    drawn = line | {"segments": [line["segments"][0], line["segments"][1] | backward]}
    drawn["stations"] = line["stations"] | {"joint": {"elevation": "10 m", "kind": "junction"}}
    assert same(drawn, line, event, rel=1e-5)


@EVENTS
def test_pumps_in_parallel_may_be_counted_or_listed(event):
    counted = rising(pump=PUMP | {"count": 2, "arrangement": "parallel"}, flow=None)
    pumps = {"A": PUMP | {"at": "P"}, "B": PUMP | {"at": "P"}, "standby": PUMP | {"at": "P", "status": "off"}}
    assert same(counted | {"pump": None, "pumps": pumps}, counted, event)
    doubled = [[f"{2 * int(flow.split()[0])} L/s", head] for flow, head in CURVE]
    assert same(rising(pump=PUMP | {"curve": doubled, "inertia": "16 kg m2"}, flow=None), counted, event)


def test_of_two_unlike_pumps_each_runs_down_by_itself():
    def lowest(*inertias):
        pumps = {str(n): PUMP | {"at": "P", "inertia": each} for n, each in enumerate(inertias)}
        return extremes(surge(rising(flow=None) | {"pump": None, "pumps": pumps}, trip=True))[1]

    assert lowest(None, None) + 5 < lowest(None, "60 kg m2") < lowest("60 kg m2", "60 kg m2") - 5


@EVENTS
def test_pumps_in_series_may_be_counted_or_listed(event):
    counted = rising(lift=300, pump=PUMP | {"count": 2, "arrangement": "series"}, flow=None)
    listed = rising(NO_LENGTH, {}, lift=300, between={"Q": 0}, flow=None)
    result = surge(listed | {"pump": None, "pumps": {"P": PUMP, "Q": PUMP}}, **event)
    assert heads_at(result, "Q.discharge") == approx(heads_at(surge(counted, **event), "P.discharge"), rel=1e-3)


@EVENTS
def test_pipes_that_each_pump_has_to_itself_are_one_of_their_area(event):
    pump = {"count": 4, "arrangement": "parallel"}
    risers = SMOOTH | {"length": "300 m", "diameter": "150 mm", "per_pump": True}
    four = rising(risers, SMOOTH | {"length": "1700 m"}, between={"header": 0}, pump=pump)
    assert same(four, rising(SMOOTH), event)


def test_a_booster_that_trips_raises_its_suction_as_it_lowers_its_discharge():
    stations = {"A": (0, {"level": "150 m"}), "P": 0, "B": (0, {"level": "400 m"})}
    result = surge(main(stations, SMOOTH | {"length": "730 m"}, SMOOTH, pump={"at": "P"}), trip=True)
    rise = result.surge_head_m
    assert heads_at(result, "P.suction") == approx((150 + rise, 150 - rise), abs=0.01 * rise)
    assert heads_at(result, "P.discharge") == approx((400 + rise, 400 - rise), abs=0.01 * rise)


@pytest.mark.parametrize("end", [{"demand": "70 L/s"}, {"emitter": {"flow": "70 L/s", "pressure": "150 m"}}])
def test_a_path_may_end_in_a_demand_or_an_emitter(end):
    mapping = main({"tank": (0, {"level": "150 m"}), "valve": (0, end)}, SMOOTH | {"k": 1e-3}, flow=None)
    assert heads_at(surge(mapping), "valve") == approx(heads_at(surge(falling(SMOOTH)), "valve"), rel=2e-3)


def test_a_loop_is_a_path_from_its_vessel_and_back():
    vessel = (0, {"kind": "pipe", "pressure": "20 barg"})
    segments = {"from": "V", "to": "P", "length": "3 m"}, {"from": "P", "to": "V"}
    opened = main({"V": vessel, "P": 0, "W": vessel}, {"length": "3 m"}, {}, pump={"at": "P"})
    assert same(main({"V": vessel, "P": 0}, *segments, pump={"at": "P"}), opened, {"closure": "7 s"})


def test_a_reducing_valve_keeps_its_opening_so_the_pipe_past_it_sees_the_tank():
    valve = {"type": "pressure reducing valve", "set": "2 barg"}
    stations = {"tank": (0, {"level": "150 m"}), "prv": 0, "end": (0, {"demand": "5 L/s"})}
    result = surge(main(stations, {}, {"fittings": [valve], "rating": "10 barg"}, flow=None), closure="1 s")
    assert heads_at(result, "end")[0] > 150
    assert codes(result) == {"over-rating"}


TANK, JOINT = (0, {"kind": "tank"}), (0, {"kind": "junction"})
VESSEL = (0, {"kind": "junction", "air_vessel": {"air_volume": "1 m3"}})
HIGH = (50, {"kind": "tank"})


def pipes(*ends):
    return [dict(zip(("from", "to", "status"), each.split(), strict=False)) for each in ends]


@pytest.mark.parametrize(
    ("stations", "segments", "reason"),
    [
        ({"a": HIGH, "t": 0, "x": TANK, "y": TANK}, pipes("a t", "t x", "t y"), "branches at t, where 1, 2, 3 meet"),
        ({"a": HIGH, "x": TANK, "y": TANK}, pipes("a x", "a y"), "branches at a, where the flow divides"),
        ({"a": HIGH, "x": TANK}, pipes("a x", "a x"), "branches at a"),
        ({"a": HIGH, "t": 0, "x": TANK, "cap": JOINT}, pipes("a t", "t x", "t cap"), "branches at t"),
        ({"a": HIGH, "t": (0, {"demand": "1 L/s"}), "x": TANK}, pipes("a t", "t x"), "branches at t, where some"),
        ({"a": HIGH, "t": (20, {"level": "1 m"}), "x": TANK}, pipes("a t", "t x"), "has a fixed head at t"),
        ({"a": HIGH, "t": 0, "x": TANK, "v": VESSEL}, pipes("a t", "t x", "t v"), "Remove segment 3, and give t the"),
        ({"a": HIGH, "x": TANK}, pipes("a x", "a x closed"), "closed segment 2"),
        ({"a": (0, {"demand": "-5 L/s"}), "x": TANK}, pipes("a x"), "starts at a, which has no fixed head"),
        ({"a": HIGH, "x": TANK, "b": HIGH, "y": TANK}, pipes("a x", "b y"), "several parts"),
    ],
)
def test_a_branched_system_is_refused_with_the_reason(stations, segments, reason):
    with pytest.raises(pumpcalc.NoAnswerError, match=reason):
        surge(main(stations, *segments, flow=None, velocity_head="include"))


def test_a_standby_pump_with_pipes_of_its_own_is_named():
    pumps = {"P": PUMP, "Q": PUMP | {"status": "off"}}
    mapping = main(
        {"a": TANK, "P": 0, "Q": 0, "x": (150, {"kind": "tank"})},
        *pipes("a P", "P x", "a Q", "Q x"),
        flow=None,
        pumps=pumps,
    )
    with pytest.raises(pumpcalc.NoAnswerError, match="has pump Q off"):
        surge(mapping, trip=True)


def test_a_fitting_that_has_no_name_is_not_taken_for_its_station():
    stations = {"a": (0, {"level": "60 m"}), "top": 50, "b": (0, {"kind": "pipe"})}
    result = surge(main(stations, {}, {"name": "coil", "fittings": [{"drop": "1 m"}]}), closure="900 s")
    assert result.lowest_point == "drop.outlet in coil"
