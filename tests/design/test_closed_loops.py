"""Where a closed loop's vessel, or a second pump, decides what the suction has. The figures are hydrostatics."""

from pathlib import Path

import pytest
from networks import network
from pytest import approx
from support import G, codes, head

import pumpcalc

LOSSLESS = {"length": "1 m", "friction_factor": 1e-9}
CURVE = [["0 L/s", "30 m"], ["20 L/s", "10 m"]]  # 25 m at 10 L/s


def vessel_on_discharge(metres, **pump):
    """The loop needs 10 m. Its suction has the vessel's head, less all that the pump gives, and 10.13 m of air."""
    stations = {"p": (0, {}), "v": (0, {"kind": "pipe", "pressure": f"{metres * G} kPag"}), "j": (0, {})}
    load = LOSSLESS | {"flow": "10 L/s", "fittings": [{"drop": "10 m", "rated_flow": "10 L/s"}]}
    segments = ("p v", LOSSLESS), ("v j", load), ("j p", LOSSLESS)
    return network(stations, *segments, pump={"at": "p"} | pump, energy={"hours": 5000})


@pytest.mark.parametrize(("metres", "lacks"), [(18.3, True), (18.5, False)])
def test_spare_head_takes_npsh_away(metres, lacks):
    """18.4 m, less 25 m, with 10.13 m and a velocity head of 0.08 m, leaves the 3.6 m that are wanted."""
    mapping = vessel_on_discharge(metres, curve=CURVE, npsh_required="3 m")
    for result in (head(mapping), pumpcalc.energy(pumpcalc.load(mapping)), pumpcalc.flow(pumpcalc.load(mapping))):
        assert ("npsh-margin" in codes(result)) == lacks


def test_a_pump_does_not_fit_if_its_spare_head_in_one_case_takes_its_npsh():
    """At half flow it gives 13.5 m where 2.5 m are needed, so 6.2 m in the vessel leave 2.85 m."""
    Path("range.csv").write_text("flow [L/s],head [m],npshr [m]\n0,14.6667,3\n15,4.16667,3\n")
    mapping = vessel_on_discharge(6.2)
    assert pumpcalc.select(pumpcalc.load(mapping), "range.csv").chosen == "range"
    with pytest.raises(pumpcalc.NoAnswerError, match=r"in the case half, it needs an NPSH .* and has 2\.849 m"):
        pumpcalc.select(
            pumpcalc.load(mapping | {"cases": {"full": {}, "half": {"segments.vj.flow": "5 L/s"}}}), "range.csv"
        )


def test_a_secondarys_shut_off_stands_on_the_running_primary():
    """The vessel has 30 m, the chiller in the return takes the primary's 25 m, and the secondary shuts off at 30 m."""
    stations = {name: (0, {"kind": "junction"}) for name in ("P", "a", "b", "S", "d")}
    stations = {"v": (0, {"kind": "pipe", "pressure": f"{30 * G} kPag"}), **stations}
    stations["d"] = 0, {"max_pressure": "20 barg"}
    drop = LOSSLESS | {"fittings": [{"drop": "25 m", "rated_flow": "10 L/s"}]}
    pipes = [(ends, LOSSLESS) for ends in ("v P", "P a", "a b", "a S", "S d")]
    pumps = {"P": {"curve": CURVE}, "S": {"curve": CURVE}}
    mapping = network(stations, *pipes, ("d b", drop), ("b v", drop), pumps=pumps, velocity_head="neglect")
    sheet = pumpcalc.datasheet(pumpcalc.load(mapping), pump="S")
    assert (sheet.max_suction_pressure_gauge_pa, sheet.shutoff_pressure_gauge_pa) == approx(
        (55e3 * G, 85e3 * G), rel=1e-4
    )


def _as_a_line(mapping):
    """From the vessel back to the vessel, with a valve that takes the spare head."""
    vessel, top = mapping["stations"]["v"], mapping["stations"]["j"]
    load = [{"drop": "10 m", "rated_flow": "10 L/s"}, {"type": "control valve", "drop": "0.0001 m"}]
    pipe = LOSSLESS | {"diameter": "100 mm", "k": 0}
    stations = {"v": vessel, "j": top, "p": {"elevation": "0 m"}, "end": vessel}
    return mapping | {"flow": "10 L/s", "stations": stations, "segments": [pipe | {"fittings": load}, pipe, pipe]}


@pytest.mark.parametrize("form", [dict, _as_a_line])
@pytest.mark.parametrize(("metres", "is_under"), [(24.9, True), (25.1, False)])
def test_spare_head_puts_a_point_past_the_valves_under_vacuum(form, metres, is_under):
    mapping = form(vessel_on_discharge(metres, curve=CURVE))
    for result in (head(mapping), pumpcalc.energy(pumpcalc.load(mapping))):
        assert ("vacuum" in codes(result)) == is_under


@pytest.mark.parametrize(("metres", "is_short"), [(26.9, True), (27.1, False)])
def test_spare_head_takes_the_return_of_two_branches_below_its_minimum(metres, is_short):
    mapping = vessel_on_discharge(metres, curve=CURVE) | {"velocity_head": "neglect"}
    mapping["stations"]["j"]["min_pressure"] = f"{2 * G} kPag"
    mapping["segments"][1]["flow"] = "5 L/s"
    mapping["segments"].append(mapping["segments"][1] | {"name": "other"})
    for result in (head(mapping), pumpcalc.energy(pumpcalc.load(mapping))):
        assert ("min-pressure" in codes(result)) == is_short


@pytest.mark.parametrize("form", [dict, _as_a_line])
def test_the_rise_is_held_however_the_loop_is_written(form):
    mapping = vessel_on_discharge(40, curve=CURVE) | {"energy": {"profile": [["100 %", 900], ["50 %", 900]]}}
    assert pumpcalc.energy(pumpcalc.load(form(mapping))).bands[1].constant_pressure.head_m == approx(10, rel=1e-4)
