"""What an answer leads with, and how its messages read."""

import re
import shlex

import pytest
from pytest import approx
from support import EXAMPLES, LIQUID, G, flow, head, line, saved, through

import pumpcalc
from pumpcalc.errors import InputError, NoAnswerError

VILLAGE = through(
    ("reservoir", 60),
    ("school", 30, {"demand": "5 L/s"}),
    ("farm", 10, {"demand": "2 L/s"}),
    flow=None,
    velocity_head="neglect",
)
CURVE = [["0 L/s", "30 m"], ["15 L/s", "27 m"], ["30 L/s", "22 m"], ["50 L/s", "13 m"]]
PAIR = {"at": "a", "count": 2, "arrangement": "parallel", "curve": CURVE}


def example(name):
    return EXAMPLES[0].with_stem(name)


def words(done):
    """Without the box and the line ends."""
    return " ".join(done.stdout.replace("┃", " ").split())


def loss(litres):
    """Darcy-Weisbach in the usual pipe, whose fL/D is 20."""
    return 20 * (litres / 1000 / 0.007853982) ** 2 / (2 * G)


def test_the_lowest_delivery_is_not_the_reservoir(run):
    result = flow(VILLAGE)
    assert (result.lowest_point, result.lowest_delivery_point) == ("reservoir", "school")
    assert result.lowest_delivery_gauge_pa == approx(1000 * G * (30 - loss(7)))
    box = run(["flow", saved(VILLAGE)]).stdout.partition("┏")[2]
    assert re.search(r"Lowest delivery .* at station school.*\n.*Highest .* at station farm", box)
    assert "reservoir" not in box


def test_a_line_has_no_delivery():
    assert (head(line()).lowest_delivery_point, head(line()).lowest_delivery_gauge_pa) == (None, None)


def test_the_lowest_delivery_of_a_sweep_is_each_cases_own():
    grid = pumpcalc.sweep(pumpcalc.load(VILLAGE), "flow", vary={"stations.farm.elevation": "10 m..40 m:2"})
    assert list(grid.lowest_delivery_point) == ["school", "farm"]
    assert grid.lowest_delivery_gauge_pa == approx([1000 * G * (30 - loss(7)), 1000 * G * (20 - loss(7) - loss(2))])


def test_a_reducing_valves_row_shows_what_it_drops(run):
    valve = {"type": "pressure reducing valve", "set": "1 barg"}
    mapping = VILLAGE | {"segments": [VILLAGE["segments"][0], VILLAGE["segments"][1] | {"fittings": [valve]}]}
    shown = re.search(r"pressure reducing valve \(set to 1 barg\) +\S* +(\S+)\n", run(["flow", saved(mapping)]).stdout)
    assert float(shown[1]) == approx(30 - loss(7) - 1e5 / (1000 * G), abs=0.006)


def test_a_rating_that_holds_is_shown(run):
    mapping = line(segment={"rating": "10 barg"}, pump={"at": "a"}, units={"pressure": "bar"})
    result = head(mapping)
    assert (result.segments[0].rating_gauge_pa, head(line()).segments[0].rating_gauge_pa) == (approx(1e6), None)
    shown = re.search(
        r"segment 1 reaches (\S+) barg at the pump's estimated shut-off, 14 % of its 10 barg",
        words(run(["head", saved(mapping)])),
    )
    assert float(shown[1]) == approx(1.25 * (10 + loss(10)) * 1000 * G / 1e5, rel=1e-3)


def test_a_pairs_figures_say_whose_they_are(run):
    mapping = line(pump=PAIR, flow=None, segment={"length": "20 m"})
    result, said = flow(mapping), words(run(["flow", saved(mapping)]))
    assert (result.pump_count, "with the 2 pumps together" in said) == (2, True)
    each = re.search(r"Each pump \S+ m at (\S+) L/s, and (\S+) kW", said)
    assert (float(each[1]), float(each[2])) == approx((result.flow_m3_s * 500, result.shaft_power_w / 2000), rel=1e-3)


def test_a_pairs_warning_says_whose_figures_it_gives():
    (warning,) = head(line(pump=PAIR, flow="60 L/s")).warnings
    assert warning.message.endswith("These figures are for the 2 pumps together.")


def test_a_station_that_is_a_number_is_called_a_station():
    (warning,) = flow(through(("1", 0), ("10", 2), ("2", -5), flow=None)).warnings
    assert warning.message.startswith("The pressure at station 10 is -")


def test_two_figures_that_differ_never_read_alike():
    (warning,) = head(
        line(segment={"friction_factor": 0}, end={"elevation": "10.004 m"}, pump={"head": "10.001 m"})
    ).warnings
    assert "gives 10.001 m at this flow, but the system needs 10.004 m" in warning.message


def test_a_pump_that_just_fails_to_reach_is_told_so():
    with pytest.raises(NoAnswerError, match=r"gives 30 m, and the line needs more than 30\.001 m"):
        flow(line(end={"elevation": "30.001 m"}, pump={"curve": CURVE}))


def test_warnings_that_are_alike_name_each_segment_once():
    stations = [(f"s{n}", 0) for n in range(3)]
    plates = [{"type": "orifice", "bore": f"{bore} mm"} for bore in (90, 92, 94)]
    mapping = through(*stations, segments=[{"name": name, "fittings": plates} for name in ("main", "riser")])
    (message,) = (each.message for each in head(mapping).warnings if "like it" in each.message)
    assert message.endswith("There are 5 more warnings like it, about main and riser.")


def test_like_named_equipment_is_told_apart_by_its_branch(run):
    coil = {"fittings": [{"name": "coil", "drop": "1 m"}]}
    mapping = through(
        ("a", 0), ("j", 0), ("b", 5), segments=[coil | {"name": name} for name in ("east", "west")], pump={"at": "a"}
    )
    assert re.findall(r"coil\.inlet in (\w+)", run(["head", saved(mapping)]).stdout) == ["east", "west"]


@pytest.mark.parametrize(
    "name", ['1" poly', "2 in HDPE", "1 in PE PN10", "PVC 110 mm", "20 mm PEX", "1 in PE CTS", "63 mm poly"]
)
def test_advice_on_a_pipes_name_can_be_followed(name):
    def pipe(name):
        return head(line(flow="1 L/s", fluid=LIQUID, segment={"pipe": name, "diameter": None, "friction_factor": None}))

    with pytest.raises(InputError) as caught:
        pipe(name)
    advice = caught.value.faults[0].message
    offered = re.split(", | or ", advice.partition("as in ")[2]) if "as in " in advice else []
    offered += re.findall(r"(?:write |, | or )(.+?) \(bore", advice.partition("usual one, ")[2])
    offered += [f"{name} PN{each}" for each in re.findall(r"one of PN (\d+)", advice)]
    assert offered
    assert all(pipe(each).segments[0].diameter_m > 0 for each in offered)


def test_a_case_that_fails_is_named_in_the_box(run):
    mapping = VILLAGE | {"min_pressure": "2 barg", "cases": {"day": {}, "fire": {"stations.farm.demand": "25 L/s"}}}
    assert "below its minimum pressure, in the case fire" in words(run(["flow", saved(mapping)]))


def test_a_reducing_valve_that_is_starved_is_not_blamed_on_its_setting():
    valve = {"type": "pressure reducing valve", "set": "1 barg", "kv": 20}
    mapping = through(("a", 5), ("b", 0, {"demand": "20 L/s"}), segments=[{"fittings": [valve]}], flow=None)
    with pytest.raises(NoAnswerError, match="for lack of pressure"):
        flow(mapping)


def test_sizing_several_cases_names_each_ones_pipe(run):
    shown = run(["size", saved(line(cases={"low": {}, "high": {"flow": "30 L/s"}}))]).stdout
    assert re.findall(r"DN\d+", shown) == ["DN90", "DN150"]


def test_the_advice_for_sizing_a_gravity_network_can_be_followed(run):
    command = ["size", saved(VILLAGE)]
    advice = shlex.split(run([*command, "--max-head", "0 m"]).stderr.partition("as in ")[2])
    assert "--set" in advice
    assert run([*command, *advice]).exit_code == 0


def test_a_minimum_pressure_is_advised_only_where_a_pump_can_meet_it():
    stations = ("a", 0), ("top", 8), ("b", -2)
    (pumped,) = head(through(*stations, pump={"at": "a"})).warnings
    (by_gravity,) = flow(through(*stations, flow=None)).warnings
    assert ("add min_pressure" in pumped.message, "add min_pressure" in by_gravity.message) == (True, False)


@pytest.mark.parametrize(("lift", "is_too_deep"), [("10 m", True), ("24 m", False)])
def test_a_trim_past_the_affinity_laws_says_so(run, lift, is_too_deep):
    mapping = line(end={"elevation": lift}, pump={"curve": CURVE, "rated_impeller": "200 mm"})
    assert ("hold only to 80 %" in words(run(["head", saved(mapping)]))) == is_too_deep


def test_a_long_list_of_like_pipes_keeps_within_the_page(run):
    stations = "".join(f"  s{index}: {{elevation: 0 m}}\n" for index in range(801))
    pipe = "  - {length: 10 m, diameter: 100 mm, roughness: 0.05 mm"
    segments = f"{pipe}}}\n{pipe}, fittings: [elbow 90]}}\n" * 400
    shown = run("head --all", f"fluid: water\nflow: 5 L/s\nstations:\n{stations}segments:\n{segments}").stdout
    assert "400 alike" in shown
    assert max(map(len, shown.splitlines())) <= 80
