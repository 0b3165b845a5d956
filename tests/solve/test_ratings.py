"""A rating at the liquid's temperature, and in each state of no flow. Pressures at rest are closed forms."""

import re

import pytest
from networks import network
from pytest import approx
from support import LIQUID, PSI, G, codes, flow, head, line, saved, through
from twins import with_stub

import pumpcalc

TANK = {"kind": "tank"}
CHECK = {"fittings": [{"type": "check valve", "k": 0}]}
REDUCER = {"fittings": [{"type": "pressure reducing valve", "set": "2 barg"}]}


def over(result):
    """The highest pressure (Pa) that each segment is warned of, and its rating."""
    found = {}
    for each in (warning for warning in result.warnings if warning.code == "over-rating"):
        name, pressure, rating = re.search(
            r"Segment (\S+) would be at (\S+) kPa .*? of (\S+) kPa", each.message
        ).groups()
        found[name] = max(found.get(name, (0,)), (float(pressure) * 1e3, float(rating) * 1e3))
    return found


def pressed(celsius, **segment):
    fluid = LIQUID | {"temperature": f"{celsius} degC"}
    return line(fluid=fluid, segment={"diameter": None} | segment, end={"pressure": "70 barg"}, pump={"at": "a"})


# The factors are those of GF Harvel, ISO 4427 and ASTM F876.
@pytest.mark.parametrize(
    ("segment", "celsius", "pascals"),
    [
        ({"pipe": "2 in PVC sch 40"}, 20, 280 * PSI),
        ({"pipe": "2 in PVC sch 40"}, 60, 280 * PSI * 0.22),
        ({"pipe": "110 mm PVC PN16"}, 37.78, 16e5 * 0.62),
        ({"pipe": "2 in CPVC sch 40"}, 82.22, 280 * PSI * 0.25),
        ({"pipe": "110 mm PE100 PN16"}, 40, 16e5 * 0.74),
        ({"pipe": "1 in PEX"}, 82.22, 100 * PSI),
        ({"pipe": "110 mm PE100 SDR 11", "rating": "PN10"}, 30, 10e5 * 0.87),
        ({"diameter": "90 mm", "friction_factor": None, "material": "uPVC", "rating": "PN10"}, 60, 2.2e5),
        ({"diameter": "90 mm", "friction_factor": None, "material": "CPVC", "rating": "PN10"}, 60, 5e5),
        ({"pipe": "2 in PVC sch 40", "rating": "6 barg"}, 60, 6e5),
        ({"pipe": "DN100 sch 40", "rating": "PN16"}, 60, 16e5),
    ],
)
def test_a_plastic_is_derated_for_heat(segment, celsius, pascals):
    assert over(head(pressed(celsius, **segment)))["1"][1] == approx(pascals, rel=1e-3)


@pytest.mark.parametrize(("pipe", "last"), [("2 in PVC sch 40", 60), ("110 x 10 mm HDPE", 50), ("1 in PEX", 93)])
def test_a_plastic_warns_past_the_end_of_its_table(pipe, last):
    def is_past(celsius):
        return any("ratings end" in each.message for each in head(pressed(celsius, pipe=pipe)).warnings)

    assert (is_past(last), is_past(last + 1)) == (False, True)


def test_a_sweep_derates_each_case():
    system = pumpcalc.load(saved(pressed(20, pipe="110 mm PVC PN16") | {"stations": line()["stations"]}))
    swept = pumpcalc.sweep(system, vary={"fluid.temperature": "20 degC|60 degC", "stations.b.elevation": "50 m"})
    assert ["over-rating" in each for each in swept["warnings"]] == [False, True]


def test_the_table_says_what_a_rating_assumes(run):
    def shown(celsius, **segment):
        return " ".join(re.sub(r" +[0-9.]+\n", " ", run(["head", saved(pressed(celsius, **segment))]).stdout).split())

    assert "rated 4.247 barg at 60 °C (19.31 barg when cool)" in shown(60, pipe="2 in PVC sch 40")
    assert "as given (not derated for heat)" in shown(60, pipe="2 in PVC sch 40", rating="6 barg")
    assert "with joints in tin-lead solder" in shown(20, pipe="54 mm copper")
    assert "rating not known" in shown(20, pipe="2 in copper type L")


def test_size_keeps_the_grade():
    sized = pumpcalc.size(pumpcalc.load(saved(pressed(20, pipe="63 mm PE80 SDR 11"))))
    assert over(sized)["1"][1] == approx(12.5e5)


def behind_a_valve(source, *links):
    stations = {"a": (source, TANK), "k": (60, {}), "l": (60, {}), "d": (0, {"demand": "15 L/s"})}
    return flow(network(stations, ("a k", {}), *links))


@pytest.mark.parametrize(("source", "metres"), [(100, 60 + 2e5 / (1000 * G)), (70, 70)])
def test_the_zone_behind_a_reducing_valve_rises_to_its_setting(source, metres):
    apart = behind_a_valve(source, ("k l", REDUCER), ("l d", {"rating": "1 barg"}))
    together = behind_a_valve(source, ("k l", {}), ("l d", REDUCER | {"rating": "1 barg"}))
    assert over(apart)["ld"][0] == over(together)["ld"][0] == approx(metres * 1000 * G, rel=1e-3)


def test_a_pump_behind_a_reducing_valve_starts_from_its_setting():
    stations = {"a": (100, TANK), "k": (0, {}), "p": (0, {}), "b": (50, TANK)}
    links = ("a k", {}), ("k p", REDUCER), ("p b", {"rating": "1 barg"})
    result = flow(network(stations, *links, pumps={"p": {"curve": [["0 L/s", "45 m"], ["30 L/s", "5 m"]]}}))
    assert over(result)["pb"][0] == approx(2e5 + 45e3 * G, rel=1e-3)


@pytest.mark.parametrize("ends", ["j c", "c j"])
def test_a_closed_segment_holds_either_side(ends):
    stations = {"a": (80, TANK), "j": (0, {}), "b": (0, TANK), "c": (5, TANK)}
    result = flow(network(stations, ("a j", {}), ("j b", {}), (ends, {"status": "closed", "rating": "6 barg"})))
    assert over(result)[ends.replace(" ", "")][0] == approx(80e3 * G, rel=1e-3)


def test_a_pump_that_is_off_lets_its_suction_through():
    stations = {"a": (80, TANK), "p": (0, {}), "d": (0, {"kind": "junction"}), "b": (0, TANK)}
    links = ("a p", {}), ("p d", {"rating": "6 barg"}), ("a b", {})
    result = flow(network(stations, *links, pumps={"p": {"head": "9 m", "status": "off"}}))
    assert over(result)["pd"][0] == approx(80e3 * G, rel=1e-3)


def staged(lower, upper, summit=400):
    stations = {"a": (0, TANK), "p": (0, {}), "q": (200, {}), "j": (summit, {}), "b": (400, TANK)}
    links = ("a p", {}), ("p q", {"rating": "PN32"} | lower), ("q j", upper), ("j b", {})
    curve = {"curve": [["0 L/s", "240 m"], ["40 L/s", "150 m"]]}
    return over(flow(network(stations, *links, pumps={"p": curve, "q": curve})))


def test_the_lower_stage_holds_the_whole_column_unless_the_upper_has_a_check_valve():
    assert staged(CHECK, {})["pq"][0] == staged({}, {})["pq"][0] == approx(400e3 * G, rel=1e-3)
    assert staged(CHECK, {}, summit=405)["pq"][0] == approx(405e3 * G, rel=1e-3)
    assert staged(CHECK, CHECK) == {}


@pytest.mark.parametrize("twin", [dict, lambda mapping: with_stub(mapping, "b")])
def test_a_foot_valve_leaves_the_column_on_the_suction(twin):
    def lifted(suction, discharge):
        segments = [suction | {"rating": "3 barg"}, discharge]
        return over(head(twin(through(("a", 0), ("p", 2), ("b", 50), segments=segments, pump={"at": "p"}))))

    assert lifted({"fittings": ["foot valve"]}, {})["1"][0] == approx(50e3 * G, rel=1e-3)
    assert lifted({"fittings": ["foot valve"]}, CHECK) == lifted({}, {}) == {}


def test_a_datasheet_tries_its_own_shut_off():
    cases = {"rated": {}, "heavy": {"flow": "1 L/s", "fluid.density": "1400 kg/m3", "stations.b.elevation": "20 m"}}
    mapping = line(segment={"rating": "6 barg"}, end={"elevation": "40 m"}, pump={"at": "a"}, cases=cases)
    sheet = pumpcalc.datasheet(pumpcalc.load(mapping))
    assert sheet.shutoff_pressure_gauge_pa == approx(1.25 * sheet.rated_head_m * 1400 * G)
    assert over(sheet)["1"][0] == approx(sheet.shutoff_pressure_gauge_pa, rel=1e-3)
    assert not any(over(case) for case in sheet.cases)


def test_a_datasheet_does_not_repeat_a_case():
    sheet = pumpcalc.datasheet(pumpcalc.load(line(segment={"rating": "1.3 barg"}, pump={"at": "a"})))
    assert [each.code for each in sheet.warnings] == ["over-rating"]


@pytest.mark.parametrize("has_tank", [False, True])
def test_a_boosters_datasheet_counts_the_pump_before_it(has_tank):
    stations = {"a": (0, TANK | {"level": "2 m"}), "p": (0, {}), "q": (20, {}), "b": (70, TANK)}
    links = [("a p", {}), ("p q", {}), ("q b", {})]
    if has_tank:
        stations["t"], links = (25, TANK), [*links, ("t q", CHECK)]
    pumps = {"p": {"curve": [["0 L/s", "50 m"], ["40 L/s", "10 m"]]}, "q": {}}
    sheet = pumpcalc.datasheet(pumpcalc.load(network(stations, *links, pumps=pumps, flow="10 L/s")), pump="q")
    assert sheet.max_suction_pressure_gauge_pa == approx((2 + 50 - 20) * 1000 * G)
    assert sheet.shutoff_pressure_gauge_pa == approx((32 + 1.25 * sheet.rated_head_m) * 1000 * G)


def loop(vessel, on_a_tee=False, **top):
    stations = {"v": (0, {"kind": "pipe", "pressure": vessel}), "p": (0, {}), "top": (18, {}), "j": (0, {})}
    links = [("p top", {}), ("top j", {"k": 150})]
    links += [("j p", {}), ("v j", {})] if on_a_tee else [("j v", {}), ("v p", {})]
    return head(network(stations, *links, pump={"at": "p"}, flow="10 L/s", **top))


@pytest.mark.parametrize("on_a_tee", [False, True])
def test_a_loop_that_only_its_pump_keeps_full_warns(on_a_tee):
    (warning,) = loop("1 barg", on_a_tee).warnings
    assert (warning.code, f"station top would be {100 - 18 * G:.2f} kPa" in warning.message) == ("vacuum", True)
    assert not loop("1.8 barg", on_a_tee).warnings


def test_a_hot_loop_may_boil_at_rest():
    assert codes(loop("2.2 barg", fluid={"name": "water", "temperature": "120 degC"})) == {"boiling"}


def test_an_open_line_over_a_hill_is_no_loop():
    over_a_hill = through(("a", 0), ("j", 11), ("b", 5), segments=[{}, {"k": 150}], pump={"at": "a"})
    assert not head(over_a_hill).warnings


@pytest.mark.parametrize(
    ("points", "metres"),
    [
        ([(10, 115), (20, 100), (30, 40), (40, 10)], 120),  # carried to no flow as 120 − 0.05 Q²
        ([(0, 98), (10, 106), (20, 97), (30, 40), (40, 10)], 106),
    ],
)
def test_the_shut_off_is_the_top_of_the_curve(points, metres):
    curve = [[f"{flow} L/s", f"{head} m"] for flow, head in points]
    result = flow(line(segment={"rating": "PN10"}, pump={"at": "a", "curve": curve}, flow=None))
    assert over(result)["1"][0] == approx(metres * 1000 * G, rel=1e-3)


def test_a_schedule_takes_the_rating_of_its_material():
    result = head(pressed(60, pipe="2 in sch 40", friction_factor=None, material="PVC"))
    assert over(result)["1"][1] == approx(280 * PSI * 0.22, rel=1e-3)


def test_a_flanges_rating_does_not_hide_the_pipes_class():
    segment = {"diameter": None, "pipe": "110 mm PE100 PN10", "rating": "PN16"}
    assert codes(head(line(segment=segment, end={"pressure": "9 barg"}, pump={"at": "a"}))) == {"pipe-material"}


def test_the_pipe_past_a_reducing_valve_never_has_the_pressure_before_it():
    def warned(valve):
        fittings = [REDUCER["fittings"][0] | valve]
        return "ld" in over(behind_a_valve(200, ("k l", {}), ("l d", {"fittings": fittings, "rating": "PN10"})))

    assert (warned({}), warned({"at": "10 m"})) == (False, True)


@pytest.mark.parametrize("foot_valve", ["foot valve", {"name": "foot valve", "k": 2}])
def test_a_standby_pump_lets_the_others_shut_off_back(foot_valve):
    stations = {"a": (0, TANK), "p": (0, {}), "q": (0, {}), "h": (0, {}), "b": (10, TANK)}
    pumps = {"p": {"curve": [["0 L/s", "60 m"], ["40 L/s", "5 m"]]}, "q": {"head": "9 m", "status": "off"}}

    def warned(discharge):
        suction = {"rating": "2 barg", "fittings": [foot_valve]}
        links = ("a p", {}), ("a q", suction), ("p h", CHECK), ("q h", discharge), ("h b", {})
        return over(flow(network(stations, *links, pumps=pumps)))

    assert (warned({})["aq"][0], warned(CHECK)) == (approx(60e3 * G, rel=1e-3), {})


def test_a_typed_rating_does_not_hide_what_heat_takes_from_a_plastic():
    def warned(celsius):
        fluid, segment = LIQUID | {"temperature": f"{celsius} degC"}, {"diameter": None, "pipe": "110 mm PVC PN16"}
        mapping = line(
            fluid=fluid, segment=segment | {"rating": "16 barg"}, end={"pressure": "8 barg"}, pump={"at": "a"}
        )
        return codes(head(mapping))

    assert (warned(20), warned(55)) == (set(), {"pipe-material"})


def test_many_that_are_over_their_ratings_are_told_by_the_worst():
    segments = [{"rating": f"{bar} barg"} for bar in (4.9, 4.8, 2, 4.7)]
    stations = ("a", 0, {"pressure": "5 barg"}), ("j", 0), ("k", 0), ("l", 0), ("b", 0, {"pressure": "4.99 barg"})
    assert list(over(flow(through(*stations, segments=segments, flow=None)))) == ["3"]


def test_a_datasheet_carries_a_short_curve_to_its_shut_off():
    curve = [[f"{flow} m3/h", f"{85 - 0.0125 * flow**2} m"] for flow in (40, 50, 60)]
    sheet = pumpcalc.datasheet(pumpcalc.load(line(pump={"at": "a", "curve": curve}, flow="50 m3/h")))
    assert (sheet.shutoff_head_m, sheet.shutoff_source) == (approx(85), "estimate")


@pytest.mark.parametrize(("at", "metres"), [("90 m", 81), ("50 m", 45), ("1 m", None)])
def test_the_column_below_a_check_valve_stands_on_a_foot_valve(at, metres):
    suction = {"name": "s", "rating": "3 barg", "fittings": ["foot valve"]}
    main = {"fittings": [{"type": "check valve", "at": at}]}
    warned = over(head(through(("a", 0), ("p", 0), ("b", 90), segments=[suction, main], pump={"at": "p"})))
    assert warned.get("s", [None])[0] == (metres and approx(metres * 1000 * G, rel=1e-3))


def test_a_tank_is_tried_when_full():
    stations = {"a": (58, TANK | {"level": "1 m", "max_level": "10 m"}), "d": (0, {"demand": "1 L/s"})}
    assert over(flow(network(stations, ("a d", {"rating": "6 barg"}))))["ad"][0] == approx(68e3 * G, rel=1e-3)


def test_a_case_with_no_shut_off_head_does_not_change_the_others_of_its_sweep():
    """The curve's 56 m on a liquid of 900 kg/m3, over a level of 2.5 m, is 516 kPa. That is under the rating."""
    curve = [{"flow": f"{flow} m3/h", "head": f"{head} m"} for flow, head in ((0, 56), (60, 54), (100, 49), (140, 39))]
    curve = [point | {"efficiency": share} for point, share in zip(curve, (0.1, 0.66, 0.77, 0.69), strict=True)]
    pipe = {"length": "30 m", "diameter": "400 mm", "roughness": "0.05 mm"}
    system = pumpcalc.load(
        {
            "fluid": {"density": "900 kg/m3", "viscosity": "1 cP"},
            "flow": "90 m3/h",
            "stations": {
                "a": {"elevation": "0 m", "level": "2.5 m"},
                "P": {"elevation": 0},
                "b": {"elevation": "24 m"},
            },
            "pump": {"at": "P", "curve": curve, "rated_speed": "2950 rpm"},
            "segments": [pipe, pipe | {"rating": "5.3 barg"}],
        }
    )
    swept = pumpcalc.sweep(system, vary="fluid.viscosity=1 cP..9000 cP:2")
    assert set(swept.warnings[0].split()) == codes(pumpcalc.head(system))
    assert "over-rating" not in swept.warnings[0]
