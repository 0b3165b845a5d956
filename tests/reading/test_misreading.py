"""Input that could be read two ways is refused or remarked on, and no output costs the user a file."""

import csv
import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import pytest
import yaml
from pytest import approx
from support import TEXT, codes, head, line, saved

import pumpcalc
from pumpcalc.reading import limits
from pumpcalc.reading.keys.schema import json_schema

CURVE = "flow [m3/h],head [m]\n0,50\n40,46\n80,34\n"
needs_devices = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux's devices")


def shell(words, **environment):
    command = words.replace("pumpcalc", f"'{sys.executable}' -m pumpcalc")
    return subprocess.run(command, shell=True, capture_output=True, env=os.environ | environment)


@pytest.mark.parametrize(
    ("heading", "labels", "refused"),
    [
        ("model", "A A A B B B", True),
        ("model", "A _ _ B _ _", True),
        ("impeller [mm]", "200 200 200 196 196 196", True),
        ("Baureihe", "A A A B B B", True),
        ("model", "A A A A A A", False),
        ("speed [rpm]", "2950 2948 2948 2941 2939 2935", False),
    ],
)
def test_several_curves_in_one_file(run, heading, labels, refused):
    points = ("0,50", "40,46", "80,34", "100,20", "150,17", "200,10")
    rows = (f"{label.strip('_')},{point}\n" for label, point in zip(labels.split(), points, strict=True))
    Path("c.csv").write_text(f"{heading},flow [m3/h],head [m]\n" + "".join(rows))
    done = run("flow --set pump.curve=c.csv")
    assert (done.exit_code, f"'{heading}' shows several" in done.stderr) == (2 * refused, refused)


def test_a_column_that_only_labels_parts_of_one_curve(run):
    Path("c.csv").write_text("flow [m3/h],head [m],source\n0,50,test\n40,46,test\n80,34,book\n120,14,book\n")
    assert run("flow --set pump.curve=c.csv").exit_code == 0


@pytest.mark.parametrize(("rows", "pressures"), [("open,atm\nlow,1 barg", [0, 1e5]), (",atm\nlow,2", [101325])])
def test_atm_in_the_first_row(run, rows, pressures):
    Path("c.csv").write_text(f"name,stations.b.pressure\n{rows}\n")
    shown = run("sweep head --cases c.csv --get points.b.pressure_gauge_pa").stdout
    assert list(map(float, shown.split())) == approx(pressures)


def test_rows_that_may_be_no_cases_are_remarked_on(run):
    Path("c.csv").write_text("name,flow [m3/h]\nUnit 1,\na,20\nb,30\nTotal,50\n")
    done = run("sweep head --cases c.csv --strict")
    assert (done.exit_code, re.findall(r"note: c.csv:(\d)", done.stderr)) == (0, ["2", "5"])


def test_a_flow_that_a_sweep_does_not_use_is_remarked_on(run):
    swept = [
        run(["sweep", question, "--vary", "flow=1 L/s|2 L/s", "--set", "pump.head=20 m"])
        for question in ("flow", "head")
    ]
    assert ["own flow is not used" in each.stderr for each in swept] == [True, False]


@pytest.mark.parametrize(
    ("name", "density", "vapour"),
    [("HCl", 1160, None), ("D2", 850, None), ("ammonia", 900, None), ("toluene", 867, 2920)],
)
def test_a_label_is_no_pure_substance_of_another_density(name, density, vapour):
    fluid = {"name": name, "temperature": "20 C", "density": f"{density} kg/m3", "viscosity": "1 cP"}
    assert head(line(fluid=fluid)).fluid.vapor_pressure_pa == (vapour and approx(vapour, rel=0.01))


@pytest.mark.parametrize(
    "words",
    [
        *(f"--set 'flow=1 {unit}'" for unit in ("Mm3/d", "Mm³/d", "MM3/D", "Mt/d", "mL/d")),
        *("--set 'segments.1.length=1 Mm'", "--set 'stations.b.pressure=1 Mbar g'", "--get shaft_power_w:mW"),
    ],
)
def test_a_prefix_with_a_second_meaning_is_refused(run, words):
    assert run(f"head {words}").exit_code == 2


def test_capitals_are_still_read(run):
    assert run("head --set 'segments.1.diameter=100 MM' --set 'stations.b.pressure=5 mWC g'").exit_code == 0


@pytest.mark.parametrize("null", ["null", "~", "NULL"])
def test_null_is_empty(run, null):
    result = json.loads(run("head --format json", f"{TEXT}    fittings: {null}\nname: {null}\n").stdout)
    assert result["name"] == "system.yaml"
    assert "has no value" in run("head", f"{TEXT}margin: {null}\n").stderr
    named = TEXT.replace("  b:", f"  {null}:") + f"    to: {null}\nname: '{null}'\n"
    assert run("head --get name --get segments.1.to", named).stdout.split() == [null, null]


SWEEP = "pumpcalc sweep head --vary 'flow=10 m3/h|20 m3/h'"


@needs_devices
@pytest.mark.parametrize("redirect", ["-o /dev/stdout >> log", "-o /dev/fd/5 5>> log", "-o log >> log"])
def test_writing_to_an_open_stream_keeps_the_log(run, redirect):
    Path("log").write_text("earlier\n")
    shell(f"{SWEEP} {redirect}")
    assert Path("log").read_text().startswith("earlier\nflow [m3/h]")


def test_no_input_is_overwritten(run):
    assert run("sweep head - --vary 'flow=1 L/s|2 L/s' -o system.yaml", input=TEXT).exit_code == 2
    assert Path("system.yaml").read_text() == TEXT
    for name in ("old.csv", "new.csv"):
        Path(name).write_text(CURVE)
    for name in ("old.csv", "new.csv"):
        words = f"sweep head --vary 'flow=1 L/s|2 L/s' --set pump.curve=new.csv -o {name}"
        assert run(words, TEXT + "pump: {curve: old.csv}\n").exit_code == 2
        assert Path(name).read_text() == CURVE


@needs_devices
@pytest.mark.parametrize(
    "words", ["--help > /dev/full", "head --help >/dev/full", "head no.yaml 2>/dev/full", "x 2>/dev/full"]
)
def test_a_full_disk(run, words):
    done = shell(f"pumpcalc {words}")
    assert (done.returncode, b"Traceback" in done.stderr) == (74, False)


def test_escape_codes_stay_text(run):
    Path("c.csv").write_text("name,flow [m3/h]\n\x1b[2Jred,20\n")
    assert next(csv.DictReader(io.StringIO(run("sweep head --cases c.csv").stdout)))["name"] == r"\x1b[2Jred"
    Path("a\x1bb.yaml").write_text(TEXT)
    run(["plot", "a\x1bb.yaml", "-o", "p.svg"])
    assert r"a\x1bb.yaml" in "".join(ElementTree.parse("p.svg").getroot().itertext())


def test_redirected_csv_is_utf_8_under_a_code_page(run):
    Path("system.yaml").write_text(TEXT + "name: Kühler 泵\n", encoding="utf-8")
    assert "Kühler 泵" in shell("pumpcalc head --format csv", PYTHONIOENCODING="cp1252").stdout.decode()


def test_the_schema_takes_what_the_reader_takes(run):
    text = (
        "mine: &pipe {k: 0}\n" + TEXT + "    <<: *pipe\nFitting Method: 3-K\nunits: metric\nfriction: Colebrook-White\n"
    )
    assert run("head", text).exit_code == 0
    jsonschema.validate(yaml.safe_load(text), json_schema())


def test_a_wide_table_is_split_between_its_columns(run):
    keys = ("stations.a.elevation", "stations.b.elevation", "segments.main.length", "segments.main.roughness")
    words = [word for key in keys for word in ("--vary", f"{key}=0.00123457 m|0.00234568 m")]
    shown = run(["sweep", "head", *words, "--format", "table"]).stdout
    assert max(map(len, shown.splitlines())) <= 80
    assert shown.count("0.00123457") >= 8 * len(keys)


def test_what_would_not_fit_in_memory_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "FITTINGS", 2)
    with pytest.raises(pumpcalc.InputError, match="limit of 2 fittings"):
        head(line(segment={"fittings": ["elbow"] * 3}))


@pytest.mark.parametrize(
    ("own", "used"),
    [
        ("pumps: {main: &p {at: a}, spare: {at: b}}", "pump: *p"),
        ("pumps: [&p {at: a}]", "pump: {<<: *p}"),
        ("cases: {summer: &p {at: a}}", "pump: *p"),
        ("document: &p {pump: {at: a}}", "<<: *p"),
    ],
)
def test_an_own_key_outlives_the_taking_of_its_name(run, own, used):
    done = run("head --get suction_pressure_gauge_pa", f"{own}\n{used}\n{TEXT}")
    assert (done.exit_code, done.stdout) == (0, "0\n")


def test_cases_may_use_anchors_of_their_own_and_of_the_system(run):
    text = TEXT.replace("fluid:", "fluid: &f") + "cases: {a: &c {flow: 1 L/s}, b: *c, c: {fluid: *f}}\n"
    assert run("head --get flow_m3_s", text).stdout.split() == ["0.001", "0.001", "0.01"]


def test_a_density_quoted_at_15_c_keeps_the_hot_liquids_vapour_pressure():
    pytest.importorskip("CoolProp")
    fluid = {"name": "ethanol", "temperature": "75 C", "sg": 0.79, "viscosity": "0.5 cP"}
    assert head(line(fluid=fluid)).fluid.vapor_pressure_pa == approx(88.9e3, rel=0.01)


@pytest.mark.parametrize("heading", ["Motor power", "P1"])
def test_a_motors_power_is_not_the_shafts(heading):
    Path("c.csv").write_text(f"flow [L/s],head [m],{heading} [kW]\n0,40,11\n10,32,11\n20,10,11\n")
    result = head(saved(line(pump={"at": "a", "curve": "c.csv"})))
    assert (result.efficiency, "unused-column" in codes(result)) == (0.8, True)
