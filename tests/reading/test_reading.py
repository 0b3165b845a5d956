"""System files: the forms that are taken, the faults that are told, and the limits."""

import json

import jsonschema
import pytest
import yaml
from pytest import approx
from support import EXAMPLES, TEXT, head, line, saved, through, velocity_head

import pumpcalc
from pumpcalc.reading import limits
from pumpcalc.reading.keys.schema import json_schema

TOTAL = 10 + 20 * velocity_head(0.01)
BARE = "head --get total_head_m"
TWO = """\
fluid: {density: 1000 kg/m3, viscosity: 1 cP}
flow: 10 L/s
pipes: &pipe {length: 50 m, pipe: DN25 sch 40, friction_factor: 0.02, k: 0}
stations: [{name: no, elevation: 10 m}, {name: 010, elevation: 0 m}, {name: 1.5, elevation: 3 m}]
segments:
  - {<<: *pipe, Diameter: 100 mm, from: 1.5, to: no}
  - {<<: *pipe, diameter: 100 mm, from: 010, to: 1.5}
"""


@pytest.mark.parametrize(
    "text",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.replace("m3/h", "m³/h").encode("cp1252"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT + "Friction: Colebrook-White\nunits: Metric\n",
        TEXT.replace("m3/h", "m³/h").encode() + "# Kühler".encode("cp1252"),
        f"```yaml\n{TEXT}name:\n```\n",
        TEXT.replace(" ", "\u00a0"),
        f"---\n{TEXT}...\n---\n",
        TEXT.replace("friction_factor", "Friction Factor").replace("length", "LENGTH"),
        TEXT.replace("k: 0", "k: 0\n    fittings:"),
        json.dumps(line()),
        TWO,
    ],
)
def test_forms_of_one_line(run, text):
    assert float(run(BARE, text).stdout) == approx(TOTAL)


def test_names_stay_text_and_segments_are_put_in_order(run):
    segments = json.loads(run("head --format json", TWO).stdout)["segments"]
    assert [(each["name"], each["from"], each["to"]) for each in segments] == [("2", "010", "1.5"), ("1", "1.5", "no")]


@pytest.mark.parametrize(
    ("old", "new", "number", "says"),
    [
        ("length: 100 m", "length: 100", 11, "segments.main.length: found '100': it needs a unit"),
        ("length: 100 m", "length: -1 m", 11, "below 0"),
        ("length: 100 m", "length: 100 kg", 11, "'kg' measures a mass"),
        ("length: 100 m", "length: [1 m]", 11, "found a list"),
        ("length: 100 m", "length:", 11, "has no value"),
        ("length: 100 m", "lenght: 100 m", 11, "did you mean 'length'"),
        ("length: 100 m", "length:100 m", 11, "space after"),
        ("diameter: 100 mm", "diameter: 100 m", 12, "outside"),
        ("k: 0", "Length: 5 m", 14, "repeated (line 11)"),
        ("k: 0", "roughness: 1 mm", 14, "cannot stand with friction_factor"),
        ("friction_factor: 0.02", "roughness: 60 mm", 13, "would close"),
        ("k: 0", "fittings: [gate vlave]", 14, "'gate valve'"),
        ("k: 0", "fittings: [1.5 x elbow 90]", 14, "whole number"),
        ("k: 0", "fittings: [80 NRV]", 14, "'80 NRV' starts with a number"),
        ("k: 0", "fittings: [4 in gate valve]", 14, "no size"),
        ("k: 0", "fittings: [45 elbows]", 14, "count or an angle"),
        ("k: 0", "fittings: [{type: exit, k: 1}]", 14, "already sets"),
        ("k: 0", "fittings: [{k: 1, at: 101 m}]", 14, "past the segment's end"),
        ("k: 0", "fittings: [{name: x}]", 14, "needs a type"),
        ("k: 0", "fittings: [reducer]", 14, "name the other"),
        ("k: 0", "to: c", 14, "no such station"),
        ("elevation: 0 m", "elevation: 1,5 m", 7, "comma"),
        ("elevation: 0 m", "elevation: 0 m, kind: jet", 7, "only end"),
        ("elevation: 10 m", "elevation: 10 m, pressure: -2 barg", 8, "vacuum"),
        ("elevation: 10 m", "elevation: 10 m, pressure: saturated", 8, "vapor_pressure"),
        ("elevation: 10 m}", "elevation: 10 m", 8, "closed"),
        ("  b:", "  a:", 8, "repeated"),
        ("  density", "\tdensity", 2, "tab"),
        ("1 cP", "1 cP\n  vapour_pressure: 1 barg", 4, "absolute"),
        ("efficiency: 80 %", "efficiency: 1.2", 5, "at most 1"),
        ("efficiency: 80 %", "efficiency: 0", 5, "1 to 100"),
        *(("efficiency: 80 %", f"margin: {margin}", 5, "two ways") for margin in ("0.1", "10", "110 %")),
        ("efficiency: 80 %", "version: 2\nbranches: x", 5, "later release"),
        ("efficiency: 80 %", "defaults: {k: 5}", 5, "not a key"),
        ("efficiency: 80 %", "name: !!python/name:os.system", 5, "tags"),
        ("efficiency: 80 %", "name: &x [*x]", 5, "no finished"),
        ("efficiency: 80 %", "name: a\x07b", 5, "control character"),
        ("k: 0", "k: 0\n---\nflow: 1", 16, "second document"),
    ],
)
def test_a_fault_says_where_and_how_to_mend_it(run, old, new, number, says):
    done = run("head", TEXT.replace(old, new))
    assert (done.exit_code, done.stdout) == (2, "")
    assert done.stderr.startswith(f"error: system.yaml:{number}: ")
    assert says in done.stderr.splitlines()[0]


def test_all_faults_are_told_at_once(run):
    text = TEXT.replace("1 cP", "1").replace("flow: 36 m3/h", "margin: 7").replace("100 mm", "0 mm")
    keys = [fault.split(": ")[2] for fault in run("head", text).stderr.splitlines()]
    assert keys == ["flow", "fluid.viscosity", "margin", "segments.main.diameter"]
    assert run("head --set segments.9.k=1").stderr.count("error") == 5


@pytest.mark.parametrize(
    ("links", "says"),
    [("ab ac", "add kind"), ("ab bc ca", "loop"), ("ab", "no segment reaches"), ("ab cc", "starts and ends at")],
)
def test_unclear_pipework_is_refused(links, says):
    segments = [{"from": start, "to": end} for start, end in links.split()]
    with pytest.raises(pumpcalc.InputError, match=says):
        pumpcalc.load(through(("a", 0), ("b", 0), ("c", 0), segments=segments))


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        (["flow=20 L/s"], 10 + 80 * velocity_head(0.01)),
        (["stations.b.elevation=12 m", "stations.1.level=1 m"], TOTAL + 1),
        (["segments.main.pipe=8 in PVC sch 40", "segments.1.diameter=100 mm"], TOTAL),
        (
            [
                "segments.*.fittings=[2 x exit, {name: F.1, k: 3}]",
                'segments.1.fittings."F.1".k=1',
                "segments.1.fittings.exit.count=4",
            ],
            10 + 25 * velocity_head(0.01),
        ),
        (["segments.1.fittings=12 entrances, exit; 2 exit"], TOTAL + 9 * velocity_head(0.01)),
        (["segments.1.pipe=114 x 7 mm", "stations.b.elevation=EL +10 m", "stations.b.pressure=ATM"], TOTAL),
        (["segments.1.k=7", "segments.1.k=", "motor.margin="], TOTAL),
        (["fluid=water", "fluid.temperature=50 C"], TOTAL),
    ],
)
def test_set(run, settings, expected):
    done = run([*BARE.split(), *(f"--set={setting}" for setting in settings)])
    assert float(done.stdout) == approx(expected)


def test_get_does_not_choose_between_a_segments_name_and_its_place(run):
    assert run("head --get segments.1.from", TWO).exit_code == 2
    assert run(["head", "--get", 'segments."1".from']).stdout == "1.5\n"


def test_set_leaves_other_users_of_an_anchor_alone(run):
    done = run('head --set "segments.1.length=150 m" --set \'stations."1.5".elevation=1 m\' --get friction_loss_m', TWO)
    assert float(done.stdout) == approx(40 * velocity_head(0.01))


@pytest.mark.parametrize(
    "setting", ["flw=1 L/s", "segments.3.k=1", "stations.c.level=1 m", "flow", "flow.x=1", "flow=5"]
)
def test_a_faulty_set_is_refused(run, setting):
    done = run(["head", "--set", setting])
    assert (done.exit_code, "--set" in done.stderr) == (2, True)


def aliased(copies, levels):
    return "x-0: &a0 [1]\n" + "".join(f"x-{n}: &a{n} [{f'*a{n - 1}, ' * copies}]\n" for n in range(1, levels))


@pytest.mark.parametrize(
    "text",
    [
        "#" * (limits.SYSTEM_BYTES + 1),
        "[" * 100_000,
        aliased(9, 9),
        aliased(1, 999),
        "segments:\n" + "- {length: 1 m}\n" * (limits.SEGMENTS + 1),
    ],
    ids=["bytes", "depth", "aliases", "depth by aliases", "segments"],
)
def test_limits(run, text):
    done = run("head", text)
    assert (done.exit_code, "limit" in done.stderr) == (2, True)


def test_a_long_line():
    result = head(through(*((f"s{n}", 0) for n in range(2001))))
    assert result.total_head_m == approx(2000 * 20 * velocity_head(0.01))


def test_the_schema_takes_what_we_take_and_marks_mistakes():
    validator = jsonschema.Draft7Validator(json_schema())
    validator.check_schema(json_schema())
    for text in (*(path.read_text(encoding="utf-8") for path in EXAMPLES), TEXT.replace("length", "Length")):
        validator.validate(yaml.safe_load(text))
    for old, new in (("length", "lenght"), ("elevation: 0 m", "level: 0 m"), ("efficiency", "friction")):
        assert not validator.is_valid(yaml.safe_load(TEXT.replace(old, new)))


def test_a_setting_reaches_into_a_point_that_is_written_as_a_pair(run):
    """Through 40 m and 10 m, the head at half the flow is 32.5 m."""
    file = saved(line(pump={"curve": [["0 L/s", "40 m"], ["20 L/s", "20 m"]]}))
    assert float(run(["head", file, "--set", "pump.curve.2.head=10 m", "--get", "pump_head_m"]).stdout) == 32.5
    file = saved(line(pump={"at": "a"}, segment={"profile": [["0 m", "0 m"], ["50 m", "5 m"], ["100 m", "10 m"]]}))
    raised = ["--set", "segments.1.profile.2.elevation=14 m", "--get", "total_head_m"]
    assert float(run(["head", file, *raised]).stdout) == pytest.approx(14 + 11 * velocity_head(0.01))
