"""The commands' contract: formats, exit codes, several files, and what a console can show."""

import csv
import dataclasses
import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx
from support import EXAMPLES, HP, PSI, ROOT, TEXT, G, head, line, velocity_head

import pumpcalc
from pumpcalc.cli.main import main

TOTAL = 10 + 20 * velocity_head(0.01)
HOSTILE = "<b>[/red] $x$"
ATTRIBUTES = """
schema_version file status name flow_m3_s static_head_m pressure_head_m velocity_head_m friction_loss_m fitting_loss_m
equipment_loss_m throttle_head_m total_head_m required_head_m hydraulic_power_w shaft_power_w efficiency
motor_input_power_w motor_rating_w differential_pressure_pa specific_work_j_kg priming_head_m governed_by
npsh_available_m npsh_required_m speed_for_duty_rpm control_valve_cv annual_energy_kwh annual_cost
fluid.density_kg_m3 fluid.viscosity_pa_s fluid.vapor_pressure_pa
segments.name segments.from segments.to segments.flow_m3_s segments.diameter_m segments.velocity_m_s segments.reynolds
segments.regime segments.friction_factor segments.friction_loss_m segments.fitting_loss_m segments.equipment_loss_m
points.name points.segment points.distance_m points.elevation_m points.pressure_gauge_pa points.pressure_abs_pa
points.gauge_head_m points.hydraulic_grade_m points.energy_grade_m warnings.code warnings.message
"""


def process(*words, **environment):
    command = [sys.executable, *map(str, words)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, cwd=ROOT, check=True)


def test_json_and_python_have_the_released_names(run):
    record = json.loads(run("head --format json --set 'flow=0.25 L/s'").stdout)
    result = head(line(flow="0.25 L/s"))
    for name in ATTRIBUTES.split():
        outer, _, inner = name.partition(".")
        typed, held = record[outer], getattr(result, outer)
        if inner:
            assert inner in (typed if outer == "fluid" else typed[0])
            assert hasattr(held if outer == "fluid" else held[0], inner)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.total_head_m = 0
    assert pumpcalc.head(pumpcalc.load(Path("system.yaml"))).total_head_m == approx(TOTAL)


def test_json_is_in_si_whatever_the_display(run):
    words = "head --format json --set 'stations.a.elevation=50 m'"
    assert run(words).stdout == run(f"{words} --units us").stdout
    assert " ft " in run(f"{words} --units us").stderr


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("total_head_m", f"{TOTAL:.9g}"),
        ("shaft_power_w:hp", f"{10 * G * TOTAL / 0.8 / HP:.9g}"),
        ("points.2.pressure_abs_pa:psia", f"{101325 / PSI:.9g}"),
        ("segments.main.from", "a"),
        ("efficiency:%", "80"),
    ],
)
def test_get(run, key, expected):
    assert run(["head", "--get", key]).stdout == expected + "\n"


@pytest.mark.parametrize(
    ("key", "code"),
    [
        *((key, 2) for key in ("total_head", "segments", "segments.2.to", "total_head_m:kW", "total_head_m:", "")),
        *((key, 2) for key in ("points.1.pressure_abs_pa:psig", "fluid.viscosity_pa_s:cSt", "name.x", "name:m")),
        ("npsh_available_m", 1),
    ],
)
def test_get_never_prints_a_doubtful_number(run, key, code):
    done = run(["head", "--get", key])
    assert (done.exit_code, done.stdout, bool(done.stderr)) == (code, "", True)


def test_standard_input_and_strict(run):
    assert float(run("head - --get total_head_m --strict", input=TEXT).stdout) == approx(TOTAL)
    done = run("head --strict --set 'flow=0.25 L/s'")
    assert (done.exit_code, "[transitional]" in done.stderr, "Pump head" in done.stdout) == (3, True, True)


def test_several_files_keep_their_places(run):
    Path("down.yaml").write_text(TEXT.replace("elevation: 0 m", "elevation: 30 m") + "name: =1+1\n")
    files = "down.yaml missing.yaml system.yaml down.yaml"
    done = run(f"flow {files} --get flow_m3_s")
    assert (done.exit_code, [bool(row) for row in done.stdout.splitlines()]) == (2, [True, False, False, True])
    assert run("flow system.yaml down.yaml --strict").exit_code == 1
    records = [json.loads(row) for row in run(f"flow {files} --format json").stdout.splitlines()]
    rows = list(csv.DictReader(io.StringIO(run(f"flow {files} --format csv").stdout)))
    for table in (records, rows):
        assert [row["status"].partition(":")[0] for row in table] == ["ok", "bad input", "no answer", "ok"]
    assert (rows[0]["name"], float(rows[0]["flow_m3_s"])) == ("'=1+1", approx(records[0]["flow_m3_s"]))
    assert [row.split()[0] for row in run(f"flow {files}").stdout.splitlines()[2:]] == files.split()


def test_power_against_the_handbook_forms(run):
    done = run("power --flow '0.1 m3/s' --head '30 m' --density '1000 kgf/m3' --efficiency 0.5")
    assert re.search(r"Hydraulic power +29\.42 kW +39\.45 hp +40\.00 PS", done.stdout)
    assert (
        float(run("power --flow '36 t/h' --head '2 bar' --sg 0.8 --efficiency 50 --get shaft_power_w").stdout) == 5000
    )
    assert run("power --flow '1 L/s' --head '3 m' --strict").exit_code == 3
    assert run("power --flow 5 --head '3 m' --sg 1 --density '1 kg/L'").stderr.count("error") == 2


@pytest.mark.parametrize("units", ["si", "us"])
def test_init_writes_a_sound_line_and_never_overwrites(run, units):
    assert run(f"init new.yaml --units {units}").exit_code == 0
    assert run("head new.yaml --strict").exit_code == 0
    assert (run("init").exit_code, Path("system.yaml").read_text()) == (2, TEXT)


@pytest.mark.parametrize(
    ("words", "shows"),
    [
        ("liquids", "IAPWS"),
        ("pipes", "ASTM B88"),
        ("pipes sch 40", "102.26"),
        ("materials", "0.045"),
        ("fittings globe", "340 fT"),
        ("motors", "1/3 hp"),
        ("units", "bbl"),
    ],
)
def test_list(run, words, shows):
    shown = run(f"list {words}").stdout
    assert shows in shown
    assert max(map(len, shown.splitlines())) <= 80
    assert shows in run(f"list {words} --format json").stdout


@pytest.mark.parametrize("command", main.commands)
def test_help_has_an_example(run, command):
    assert re.search(rf"Example:\s+pumpcalc {command}", run(f"{command} --help").stdout)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
@pytest.mark.parametrize("units", ["si", "us"])
def test_tables_fit_80_columns(run, example, units):
    done = run(["pressure", example, "--units", units])
    assert (done.exit_code, "lowest" in done.stdout.lower(), "\x1b" in done.stdout) == (0, True, False)
    assert max(map(len, done.stdout.splitlines())) <= 80


def test_names_stay_text_and_numbers_stay_whole(run, monkeypatch):
    text = TEXT.replace("name: main", f"name: '{HOSTILE}'") + f"name: '{HOSTILE}'\n"
    wide = run("head", text).stdout
    assert wide.count(HOSTILE) == 3
    monkeypatch.setenv("COLUMNS", "30")
    assert set(re.findall(r"\d[\d.]*", wide)) <= set(re.findall(r"\d[\d.]*", run("head").stdout))


def test_no_color_leaves_no_escapes(run):
    terminal = {"FORCE_COLOR": "1", "TERM": "xterm"}
    assert "\x1b[1m" in run("head", env=terminal | {"NO_COLOR": None}).stdout
    assert "\x1b" not in run("head", env=terminal | {"NO_COLOR": "1"}).stdout


def test_an_ascii_console(tmp_path):
    (tmp_path / "line.yaml").write_text(TEXT + "name: Kühler 泵\n", encoding="utf-8")
    shown = process("-m", "pumpcalc", "head", tmp_path / "line.yaml", PYTHONIOENCODING="ascii").stdout.decode("ascii")
    assert "36 m3/h" in shown
    assert "?" not in shown


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        ("pre", ["pressure"]),
        ("head --str", ["--strict"]),
        ("pressure examples/siphon.yaml --at ", ["pond", "crest", "outfall"]),
        ("sweep pressure examples/siphon.yaml --at c", ["crest"]),
    ],
)
def test_completion(words, offered):
    state = {"COMP_WORDS": f"pumpcalc {words}", "COMP_CWORD": str(words.count(" ") + 1)}
    lines = process("-m", "pumpcalc", _PUMPCALC_COMPLETE="bash_complete", **state).stdout.decode().split()
    assert [entry.partition(",")[2] for entry in lines] == offered
