"""Models that are mistyped or unusual. The heads are closed forms, or those of EPANET 2.3.5."""

from pathlib import Path

import pytest
from networks import by_name
from pytest import approx

import pumpcalc

PIPE = "[JUNCTIONS]\nJ1 0 5\n[RESERVOIRS]\nR1 50\n[PIPES]\nP1 R1 J1 100 100 120\n"
LPS = "[OPTIONS]\nUNITS LPS\n"


def solved(text):
    Path("net.inp").write_text(text)
    return pumpcalc.flow(pumpcalc.load("net.inp"))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *(
            (typed, "STATUS")
            for typed in (
                "[STAUS]",
                "[ STATUS ]",
                "STATUS]",
                "[STATUSES]",
                "[SATTUS]",
                "[STA]",
                "STATUS",
                "[STATE]",
                "[INITIAL STATUS]",
            )
        ),
        *(("[OPTONS]", "OPTIONS"), ("[Contols]", "CONTROLS"), ("[DEMAMDS]", "DEMANDS"), ("[VAVLES]", "VALVES")),
    ],
)
def test_a_heading_near_a_known_one_is_refused(typed, meant):
    with pytest.raises(pumpcalc.InputError, match=rf"net.inp:9: .*did you mean \[{meant}\]"):
        solved(PIPE + f"[TAGS]\nNODE J1 a\n{typed}\nP1 CLOSED\n")


VALVE = "[JUNCTIONS]\nJ2 0 5\n[VALVES]\nV1 J1 J2 100 PRV 1 0\n"
POWERED = "[JUNCTIONS]\nJ2 0 5\n[PUMPS]\nU1 J1 J2 POWER 0.1\n"


@pytest.mark.parametrize(
    ("parts", "options", "note"),
    [
        (VALVE, "UNITS LPS\nSPECIFIC GRAVITY 0.8", "Version 2.2 reads metres of water."),
        ("[EMITTERS]\nJ1 0.1\n", "UNITS LPS\nPRESSURE PSI", "Version 2.2 reads metres of water."),
        ("[CONTROLS]\nLINK P1 OPEN IF NODE J1 ABOVE 1\n", "UNITS GPM\nPRESSURE KPA", "Version 2.2 reads psi."),
        (POWERED, "UNITS LPS", "Version 2.3.5 takes 1.341 times as much."),
        (VALVE, "UNITS LPS", ""),
        (VALVE, "UNITS LPS\nPRESSURE BAR", ""),
        (VALVE, "UNITS LPS\nSPECIFIC GRAVITY 0.8\nPRESSURE KPA", ""),
        (VALVE, "UNITS GPM\nSPECIFIC GRAVITY 0.8", ""),
        (POWERED, "UNITS GPM", ""),
        ("", "UNITS LPS\nSPECIFIC GRAVITY 0.8", ""),
    ],
)
def test_a_note_says_where_the_versions_of_epanet_differ(run, parts, options, note):
    """The units of version 2.2 are those in its source, in adjustdata and initunits."""
    Path("net.inp").write_text(f"{PIPE}{parts}[OPTIONS]\n{options}\n")
    for command in ("flow net.inp", "import net.inp"):
        done = run(command)
        assert (done.exit_code, "Version" in done.stderr) == (0, bool(note))
        assert note in done.stderr


def test_another_programs_section_is_only_noted(run):
    Path("net.inp").write_text(PIPE + LPS + "[TURBINES]\nT1 J1\n")
    done = run("flow net.inp")
    assert (done.exit_code, "[TURBINES]" in done.stderr) == (0, True)


def test_a_mistyped_time_is_refused():
    with pytest.raises(pumpcalc.InputError, match="this time is not known"):
        solved(PIPE + "[TIMES]\nPATERN START 6:00\n")


def test_a_control_on_a_pressure_may_open_the_only_feed():
    result = solved(
        "[JUNCTIONS]\nJ1 0 0\nJ2 0 30\n[RESERVOIRS]\nR1 0\n[PIPES]\nP1 J1 J2 500 200 120\n[PUMPS]\nPU R1 J1 HEAD c\n"
        "[CURVES]\nc 50 40\n[STATUS]\nPU CLOSED\n[CONTROLS]\nLINK PU OPEN IF NODE J2 BELOW 20\n" + LPS
    )
    assert by_name(result.points)["J2"].energy_grade_m == approx(45.645, rel=1e-3)


@pytest.mark.parametrize("words", ["HEAD c POWER 50", "POWER 50 HEAD c"])
def test_a_curve_comes_before_a_power(words):
    result = solved(
        "[JUNCTIONS]\nJ1 0 0\nJ2 0 5\n[RESERVOIRS]\nR1 0\nR2 100\n[PIPES]\nP1 J1 J2 1500 8 120\nP2 J2 R2 1500 8 120\n"
        f"[PUMPS]\nPU R1 J1 {words}\n[CURVES]\nc 800 130\n"
    )
    assert by_name(result.points)["J1"].energy_grade_m == approx(41.516, rel=1e-3)


def test_a_placeholder_may_have_a_check_valve():
    result = solved(PIPE + "P2 R1 J1 100 0.0001 120 0 CV\n" + LPS)
    assert [(each.status, each.flow_m3_s) for each in result.segments] == [("open", approx(0.005)), ("closed", 0)]


def test_a_pump_may_be_the_only_link(run):
    text = "[JUNCTIONS]\ntown 20 40\n[RESERVOIRS]\nlake 5\n[PUMPS]\nlift lake town HEAD duty\n[CURVES]\nduty 40 60\n"
    (pump,) = solved(text + LPS).pumps
    assert (pump.flow_m3_s, pump.head_m) == approx((0.04, 60), rel=1e-4)
    assert "closed segment" in run("import net.inp -o net.yaml").stderr
    assert pumpcalc.flow(pumpcalc.load("net.yaml")).pumps[0].head_m == approx(60, rel=1e-4)


def test_a_title_keeps_its_quotes():
    title = 'The "Old Town" 6" main'
    assert solved(f"[TITLE]\n; a comment\n{title}\n{PIPE}{LPS}").name == title


def test_too_many_links_are_refused_before_the_rest_is_read(monkeypatch):
    monkeypatch.setattr("pumpcalc.reading.limits.SEGMENTS", 3)
    with pytest.raises(pumpcalc.InputError, match="limit of 3 links") as raised:
        solved(PIPE + "P2 R1 J1\nP3 R1 J1\nP4 R1 J1\n[STAUS]\n")
    assert len(raised.value.faults) == 1


@pytest.mark.parametrize(
    "text",
    [
        "[OPTIONS]\nDEMAND MODEL PDD",
        "[CURVES]\nc 5 40\n[PUMPS]\nU R1 J1 HEAD c SPEED0.9",
        "[CONTROLS]\nLINK P1 OPEN IF NODE J1 ABOVE 2 DISABELD",
    ],
)
def test_a_mistyped_word_is_refused(text):
    with pytest.raises(pumpcalc.InputError):
        solved(f"{PIPE}{text}\n")


def test_a_pump_may_have_the_id_of_a_node_below_its_lake():
    """As in EPANET's Net3. The lake has no pipe, and is still no well. A curve of one point gives 20 m at 5 L/s."""
    nodes = "[JUNCTIONS]\n10 40 0\n11 40 5\n[RESERVOIRS]\nLake 50\n"
    links = "[PIPES]\nP1 10 11 100 100 120\n[PUMPS]\n10 Lake 10 HEAD 1\n[CURVES]\n1 5 20\n"
    assert by_name(solved(nodes + links + LPS).points)["10"].energy_grade_m == approx(70)
