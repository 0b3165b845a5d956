"""Named cases and the datasheet. The figures are worked by hand, with a fixed f."""

import csv
import io
import json
import re
from pathlib import Path

import openpyxl
import pytest
from pytest import approx
from support import ROOT, G

import pumpcalc

BASE = """\
fluid: {density: 1000 kg/m3, viscosity: 1 cP, vapor_pressure: 1 bara}
flow: 60 m3/h
margin: 5 %
efficiency: 70 %
stations:
  V-1: {elevation: 6 m, level: 1 m, pressure: 2 barg, design_pressure: 5 barg, high_level: 4 m}
  P-1: {elevation: 1 m}
  C-1: {elevation: 30 m, pressure: 3 barg}
pump: {at: P-1}
segments:
  - {length: 10 m, diameter: 150 mm, friction_factor: 0.02, k: 0}
  - {length: 100 m, diameter: 100 mm, friction_factor: 0.02, k: 0,
     fittings: [{type: control valve, name: FV-1, drop: 0.7 bar}]}
"""
REFLUX = f"""{BASE}cases:
  minimum: {{flow: 30 m3/h, stations.V-1.level: 3 m}}
  normal:
  rated: {{flow: 66 m3/h, stations: {{V-1: {{level: 0.5 m}}}}}}
"""
AS_NETWORK = "velocity_head: include\n"
CURVE = "pump.curve=[{flow: 0 m3/h, head: 62 m}, {flow: 66 m3/h, head: 52 m}, {flow: 132 m3/h, head: 22 m}]"


def needed(flow, level):
    suction, discharge = (flow / 3600 / (3.141592653589793 * bore**2 / 4) for bore in (0.15, 0.1))
    return 24 - level + 1.7e5 / (1000 * G) + (0.02 * 10 / 0.15 * suction**2 + 20 * discharge**2) / (2 * G)


def as_json(run, words, text=REFLUX):
    done = run([*words, "--format", "json"], text)
    assert done.exit_code == 0, done.stderr
    return json.loads(done.stdout if done.stdout.startswith("{\n") else f"[{','.join(done.stdout.splitlines())}]")


@pytest.mark.parametrize("more", ["", AS_NETWORK])
@pytest.mark.parametrize("command", ["head", "pressure"])
def test_each_case_is_the_single_run_with_set(run, command, more):
    settings = {"minimum": ["flow=30 m3/h", "stations.V-1.level=3 m"], "normal": []}
    settings["rated"] = ["flow=66 m3/h", "stations.V-1.level=0.5 m"]
    for result, (name, own) in zip(as_json(run, [command], REFLUX + more), settings.items(), strict=True):
        assert result == as_json(run, [command, "--case", name], REFLUX + more)
        assert result == as_json(run, [command, *(f"--set={each}" for each in own)], BASE + more) | {"case": name}
    assert result["total_head_m"] == approx(needed(66, 0.5))


def test_set_comes_after_a_case_and_may_name_one(run):
    assert [each["flow_m3_s"] for each in as_json(run, ["head", "--set", "flow=1 L/s"])] == [0.001] * 3
    flows = run(["head", "--set", "cases.normal.flow=1 L/s", "--get", "flow_m3_s:m3/h"]).stdout
    assert flows.split() == ["30", "3.6", "66"]
    assert [row["case"] for row in csv.DictReader(io.StringIO(run("head --format csv").stdout))][1] == "normal"


@pytest.mark.parametrize(
    ("words", "text", "said"),
    [
        ("head --case ratted", REFLUX, "no case 'ratted'; the file has minimum, normal, rated"),
        ("head --case rated", BASE, "has no cases"),
        ("head", REFLUX.replace("stations.V-1.level", "stations.V-9.level"), ":15: cases.minimum.stations.V-9.level"),
        ("head", REFLUX.replace("30 m3/h", "30"), r":15: flow: .*\(in the case minimum\)"),
        ("head", REFLUX.replace("1 cP", "1"), "needs a unit, as in 1 cP$"),
        ("head", BASE + "cases: [a]", "write a mapping"),
        ("head", BASE + "cases: {a: {flow: 1 L/s, Flow: 2 L/s}}", "is repeated"),
        ("head", BASE + "units: {pressure: m}", "units.pressure"),
    ],
)
def test_a_fault_is_told_once_with_its_place(run, words, text, said):
    done = run(words, text)
    assert (done.exit_code, len(done.stderr.splitlines())) == (2, 1)
    assert re.search(said, done.stderr)


def test_a_case_with_no_answer_keeps_its_place(run):
    done = run(["pressure", "--set", "pump.head=44 m", "--get", "case"], REFLUX)
    assert (done.exit_code, done.stdout) == (1, "minimum\n\n\n")
    assert "No answer  normal, rated" in run(["pressure", "--set", "pump.head=44 m"]).stdout


def test_a_margin_on_flow(run):
    result = as_json(run, ["head", "--set", "margin.flow=10 %"], BASE)
    assert (result["flow_m3_s"], result["required_head_m"]) == approx((66 / 3600, 1.05 * needed(66, 1)))
    chilled = ROOT / "examples/chilled-water.yaml"
    assert as_json(run, ["head", chilled, "--set", "margin.flow=1.2"])["flow_m3_s"] == approx(1.2 * 70 / 3600)


@pytest.mark.parametrize("more", ["", AS_NETWORK])
def test_the_datasheet(run, more):
    sheet, rated = as_json(run, ["datasheet"], REFLUX + more), 1.05 * needed(66, 0.5)
    suction = 5e5 + 9 * 1000 * G
    assert (sheet["rated_case"], sheet["least_npsh_case"], sheet["motor_rating_w"]) == ("rated", "rated", 15000)
    assert (sheet["rated_head_m"], sheet["max_suction_pressure_gauge_pa"]) == approx((rated, suction))
    assert sheet["shutoff_pressure_gauge_pa"] == approx(suction + 1.25 * rated * 1000 * G)
    drop = 0.7 + (rated - needed(30, 3)) * G / 100
    assert sheet["cases"][0]["control_valves"][0]["kv"] == approx(30 / drop**0.5, rel=1e-3)
    assert pumpcalc.datasheet(pumpcalc.load("system.yaml")).rated_head_m == sheet["rated_head_m"]
    assert float(run("datasheet --get cases.minimum.flow_m3_s:m3/h").stdout) == 30


def test_the_datasheet_with_a_curve_and_a_dense_case(run):
    text = REFLUX.replace("normal:", "normal: {fluid: {density: 1200 kg/m3}}").replace(", high_level: 4 m", "")
    sheet = as_json(run, ["datasheet", "--set", CURVE], text)
    assert sheet["shutoff_pressure_gauge_pa"] == approx(5e5 + (8 + 62) * 1200 * G)
    drop = 0.7 + (62 - 10 * (30 / 66) ** 2 - needed(30, 3)) * G / 100
    assert sheet["cases"][0]["control_valves"][0]["drop_pa"] == approx(1e5 * drop)


def test_a_case_above_the_rated_head_is_not_covered(run):
    text = REFLUX.replace("normal:", "normal: {stations.C-1.pressure: 4 barg}")
    sheet = as_json(run, ["datasheet"], text.replace("rated:", "most:"))
    assert (sheet["rated_case"], sheet["greatest_head_case"]) == ("most", "normal")
    assert [warning["code"] for warning in sheet["warnings"]] == ["not-covered"]
    assert "But         normal needs" in run("head", text).stdout


def test_the_table_marks_what_governs_and_its_figures_subtract(run):
    table = run("head", REFLUX).stdout
    assert re.search(r"Head .* most: rated\n", table) and re.search(r"NPSH available .* least: rated\n", table)
    rows = [
        re.search(rf"{name} pressure +barg? +(.*)", table)[1].split()
        for name in ("Discharge", "Suction", "Differential")
    ]
    for discharge, suction, differential in zip(*rows, strict=True):
        assert float(discharge) - float(suction) == approx(float(differential))


def test_the_workbook_has_numbers_and_keeps_text_as_text(run):
    text = REFLUX.replace("minimum:", '"=1+1":') + 'name: "=HYPERLINK(1)"\ndocument: {number: "007", notes: ["@x"]}\n'
    assert run("datasheet -o sheet.xlsx", text).exit_code == 0
    rows = [list(row) for row in openpyxl.load_workbook("sheet.xlsx").active.iter_rows()]
    assert {cell.data_type for row in rows for cell in row} == {"s", "n"}
    assert {"=1+1", "Pump datasheet: =HYPERLINK(1)", "007", "@x"} <= {cell.value for row in rows for cell in row}
    assert next(row[2].value for row in rows if row[0].value == "Rated head") == approx(1.05 * needed(66, 0.5))


@pytest.mark.parametrize("command", ["datasheet", "report"])
def test_a_title_block_and_its_running_header_hold_only_text(run, command):
    text = REFLUX + """document: {project: '</style>"<b>', number: 21-CA-004, by: ""}\n"""
    assert run(f"{command} -o out.html", text).exit_code == 0
    page = Path("out.html").read_text("utf-8")
    assert page.count("</style>") == 1 and "<b>" not in page and "@top-left" in page
    assert "21-CA-004" in page and "stations.V-1.elevation" not in page
    assert ("Result of the case rated" in page) == (command == "report")


@pytest.mark.parametrize(
    ("edit", "flags", "shown", "hidden"),
    [
        (("60 m3/h", "16 litres per second"), "", ["16 L/s", "3 barg"], ["kPa", "m³/h"]),
        (("barg", "kg/cm2g"), "", ["3 kg/cm² (g)"], ["bar"]),
        (("margin", "units: {pressure: psi, flow: gpm}\nmargin"), "", ["psig", "gpm", " m "], ["bar"]),
        (("margin", "units: si\nmargin"), "", ["300 kPa (g)"], ["bar"]),
        (("margin", "units: {pressure: MPa}\nmargin"), "--units us", ["psig"], ["MPa"]),
    ],
)
def test_tables_follow_the_files_units(run, edit, flags, shown, hidden):
    table = run(f"head {flags}", BASE.replace(*edit)).stdout
    assert [words for words in shown + hidden if words in table] == shown


def test_a_pump_that_falls_short_says_so_in_the_box(run):
    assert re.search(
        "┃  But +this pump falls short: it gives 30 m", run(["head", "--set", "pump.head=30 m"], BASE).stdout
    )


@pytest.mark.parametrize("order", [slice(None), slice(None, None, -1)])
def test_a_case_with_no_relief_leaves_the_highest_pressure_unknown(run, order):
    cases = ["relieved: {pump.relief_pressure: 9 barg}", "bare: {}"][order]
    text = BASE.replace("{at: P-1}", "{at: P-1, type: rotary}") + f"cases: {{{', '.join(cases)}}}"
    assert json.loads(run("datasheet --format json", text).stdout)["shutoff_pressure_gauge_pa"] is None


def test_a_fault_of_the_question_names_its_case(run):
    done = run(["pressure", "--at", "150 m"], BASE + "cases: {long: {segments.2.length: 200 m}, short: {}}")
    assert re.findall(r"error: .* \(in the case (.*)\)", done.stderr) == ["short"]
