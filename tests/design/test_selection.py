"""`select`, against closed forms on parabolas, and against `head` with each pump put back into the file."""

import json
import math
import random
from pathlib import Path

import pytest
import yaml
from networks import by_name, network
from pytest import approx
from support import LIQUID, STEEL, G, changed, codes, head, line, saved, without_nulls

import pumpcalc

HEADINGS = "model,impeller [mm],flow [m3/h],head [m],efficiency [%],npshr [m]"


def points(best_flow, shutoff, best_efficiency=80, npsh=2):
    """H = shutoff (1 - x²/5) and efficiency = best x (2 - x), where x is the flow over the best."""
    return [
        (best_flow * x, shutoff * (1 - x * x / 5), best_efficiency and best_efficiency * x * (2 - x), npsh)
        for x in (0, 1, 1.6)
    ]


def rows(model, impeller, *curve, of=200):
    ratio = impeller / of
    return [[model, impeller, q * ratio, h * ratio**2, *others] for q, h, *others in points(*curve)]


def written(*curves, name="range.csv", headings=HEADINGS):
    lines = [",".join("" if cell is None else str(cell) for cell in row) for curve in curves for row in curve]
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("\n".join([headings, *lines]) + "\n", encoding="utf-8")
    return name


def duty(metres=30, **top):
    """50 m³/h, with nothing but a lift."""
    pipe = {"length": f"{metres} m", "friction_factor": 1e-9}
    return line(flow="50 m3/h", efficiency=None, end={"elevation": f"{metres} m"}, segment=pipe, pump={"at": "a"}) | top


def chosen(mapping, path="range.csv", **options):
    return pumpcalc.select(pumpcalc.load(mapping), path, **options)


def ratio_for(best_flow, shutoff, metres=30, flow=50):
    return math.sqrt(metres / shutoff + (flow / best_flow) ** 2 / 5)


def test_the_trim_the_efficiency_and_the_power():
    written(rows("A", 200, 55, 45))
    result, ratio = chosen(duty(margin="10 %")), ratio_for(55, 45, 33)
    best, x = result.candidates[0], 50 / 55 / ratio
    assert (result.chosen, result.rated_head_m, best.fits, best.reason) == ("A", approx(33), True, None)
    assert (best.impeller_m, best.best_efficiency_flow_ratio, best.npsh_required_m) == approx((0.2 * ratio, x, 2))
    assert (best.efficiency, best.shaft_power_w) == approx((0.8 * x * (2 - x), G * 50 / 3.6 * 33 / (0.8 * x * (2 - x))))


def test_by_speed_it_is_slowed_however_far_and_needs_less_npsh():
    written(rows("A", 200, 80, 90))
    best = chosen(duty(pump={"at": "a", "rated_speed": "2900 rpm"}), by="speed").candidates[0]
    ratio = ratio_for(80, 90)
    assert ratio < 0.8
    assert (best.speed_rpm, best.impeller_m, best.npsh_required_m) == approx((2900 * ratio, 0.2, 2 * ratio**2))


def test_the_smallest_impeller_that_reaches_is_trimmed():
    written(rows("A", 200, 55, 50, 80), rows("A", 160, 55, 50, 60), rows("A", 185, 55, 50, 70))
    best = chosen(duty()).candidates[0]
    assert (best.impeller_m, best.impeller_ratio) == approx((0.2 * ratio_for(55, 50), ratio_for(55, 50) * 200 / 185))
    assert best.efficiency < 0.7


def test_each_that_does_not_fit_has_its_reason_and_the_rest_are_in_order():
    written(
        rows("blank", 200, 55, 45, None),
        rows("worse", 200, 55, 45, 70),
        rows("weak", 200, 55, 30),
        rows("small", 200, 20, 90),
        rows("deep", 200, 65, 65),
        rows("deep", 160, 65, 65),
        rows("large", 200, 90, 40),
        rows("thirsty", 200, 55, 45, 85, 9.5),
        rows("best", 200, 55, 45, 75),
    )
    result, cut = chosen(duty()), 100 * (1 - ratio_for(65, 65))
    assert [each.name for each in result.candidates if each.fits] == ["best", "worse", "blank"]
    assert {each.name: each.reason for each in result.candidates} == {
        "best": None,
        "worse": None,
        "blank": "its curve has no efficiencies, so it comes last",
        "weak": "it gives only 25.04 m of the 30 m",
        "small": "its curve ends at 32 m³/h",
        "deep": f"it needs a cut of {cut:.2f} % from its largest impeller, and the limit is 20 %",
        "large": f"it would run at {100 * 50 / 90 / ratio_for(90, 40):.2f} % of its best-efficiency flow",
        "thirsty": "it needs an NPSH of 10.45 m with the margin, and has 10.13 m",
    }
    assert by_name(result.candidates)["blank"].shaft_power_w is None


def test_every_case_must_have_its_head_and_its_npsh():
    written(rows("flat", 200, 70, 40, 85), rows("steep", 200, 46, 42, 70), rows("thirsty", 200, 46, 42, 80, 6))
    cases = {
        "rated": {},
        "high": {"flow": "25 m3/h", "stations.b.level": "5 m"},
        "hot": {"fluid.vapor_pressure": "50 kPa"},
    }
    result = chosen(duty(cases=cases))
    assert (result.chosen, result.rated_case) == ("steep", "rated")
    assert by_name(result.candidates)["flat"].reason.startswith("in the case high, it gives only")
    assert by_name(result.candidates)["thirsty"].reason.startswith("in the case hot, it needs an NPSH")


def test_none_fits(run):
    written(rows("weak", 200, 55, 30), rows("weaker", 200, 55, 20))
    done = run(["select", saved(duty()), "--from", "range.csv", "--units", "us"])
    assert done.exit_code == 1
    assert done.stderr.index("weak: it gives only 82.16 ft") < done.stderr.index("weaker:")


def test_a_profile_ranks_by_the_years_energy():
    """The smaller pump is the worse at the rated flow, and the better at half of it."""
    written(rows("large", 200, 60, 42, 80), rows("small", 200, 44, 42, 77))
    assert chosen(duty()).chosen == "large"
    mapping = duty(energy={"profile": [["100 %", 100], ["50 %", 5000]]})
    best = chosen(mapping).candidates[0]
    ratio = ratio_for(44, 42)
    powers = [
        G * flow / 3600 * 42 * ratio**2 * (1 - x * x / 5) / (0.77 * x * (2 - x))
        for flow, x in ((50, 50 / 44 / ratio), (25, 25 / 44 / ratio))
    ]
    assert (best.name, best.annual_energy_kwh) == ("small", approx(100 * powers[0] + 5000 * powers[1]))


def test_like_pumps_share_the_rated_point():
    written(rows("A", 200, 55, 45))
    parallel = duty(flow="100 m3/h", pump={"at": "a", "count": 2, "arrangement": "parallel"})
    series = duty(60, pump={"at": "a", "count": 2, "arrangement": "series"})
    assert [chosen(each).candidates[0].impeller_ratio for each in (parallel, series)] == approx([ratio_for(55, 45)] * 2)


def test_a_viscous_liquid_takes_a_larger_impeller_or_a_warning():
    written(rows("A", 200, 55, 48))
    oil = duty(fluid=LIQUID | {"viscosity": "100 cSt"})
    corrected = chosen(changed(oil, ("pump", "rated_speed"), "2900 rpm")).candidates[0]
    assert corrected.impeller_ratio > 1.02 * ratio_for(55, 48)
    assert corrected.efficiency < 0.65
    assert "not corrected for viscosity" in chosen(oil).candidates[0].reason
    assert "outside-range" in codes(chosen(oil))


def test_an_npsh_that_is_not_known_is_told_and_is_never_less_than_the_last():
    written(rows("A", 200, 55, 45, 80, None))
    assert "npsh-unknown" in codes(chosen(duty()))
    curve = rows("A", 200, 45, 45, 80, 9.9)
    curve[2][-1] = None
    written(curve)
    with pytest.raises(pumpcalc.NoAnswerError, match=r"NPSH of 10\.89 m"):
        chosen(duty())


def _by_column(tags, head="H {} [m]"):
    """The smaller impeller's curve ends sooner."""
    headings = ["Q [m3/h]", *(each.format(tag) for tag in tags for each in (head, "Eff {} [%]"))]
    table = []
    for flow in (0, 55, 70, 88):
        table.append([flow])
        for ratio in (1, 0.8):
            x = flow / 55 / ratio
            table[-1] += (
                [45 * ratio**2 * (1 - x * x / 5), 80 * x * (2 - x)]
                if flow != (70 if ratio == 1 else 88)
                else [None] * 2
            )
    return written(table, headings=",".join(headings))


def _workbook(sheets):
    from openpyxl import Workbook

    book = Workbook()
    book.active.append(["Prices are on request"])
    for name, (headings, table) in sheets.items():
        sheet = book.create_sheet(name)
        for row in [headings.split(","), *table]:
            sheet.append(list(row))
    book.save("range.xlsx")
    return "range.xlsx"


def _folder(files):
    for name, (headings, table) in files.items():
        written(table, name=f"curves/{name}.csv", headings=headings)
    Path("curves/terms.pdf").write_bytes(b"%PDF")
    return "curves"


LARGE, SMALL, WEAK = rows("A", 200, 55, 45), rows("A", 160, 55, 45), rows("Z", 200, 55, 20)


def _from(column, *curves):
    return ",".join(HEADINGS.split(",")[column:]), [row[column:] for curve in curves for row in curve]


FORMS = {
    "rows": (lambda: written(WEAK, SMALL, LARGE), "A", 2),
    "merged cells": (lambda: written(WEAK, [LARGE[0], *([None, None, *row[2:]] for row in LARGE[1:])]), "A", 2),
    "other words": (
        lambda: written(WEAK, SMALL, LARGE, headings=HEADINGS.replace("model,impeller", "Baureihe,D2")),
        "A",
        2,
    ),
    "a part's number": (
        lambda: written(
            *([[f"P{row[1]}", *row] for row in each] for each in (SMALL, LARGE)), headings="part," + HEADINGS
        ),
        "A",
        1,
    ),
    "columns": (lambda: _by_column(["200 mm", "160 mm"]), "range", 1),
    "columns of a model": (lambda: _by_column(["A 200mm", "A 160mm"], "{} head [m]"), "A", 1),
    "sheets": (lambda: _workbook({"Z": _from(1, WEAK), "A": _from(1, SMALL, LARGE)}), "A", 2),
    "a sheet an impeller": (lambda: _workbook({"A 160 mm": _from(2, SMALL), "A 200 mm": _from(2, LARGE)}), "A", 1),
    "files": (lambda: _folder({"Z": _from(1, WEAK), "A": _from(1, SMALL, LARGE)}), "A", 2),
    "a file an impeller": (lambda: _folder({"1": _from(0, SMALL), "2": _from(0, LARGE)}), "A", 1),
    "named files": (lambda: _folder({"A_160mm": _from(2, SMALL), "A_200mm": _from(2, LARGE)}), "A", 1),
    "two makers": (lambda: _folder({"x": _from(0, SMALL, LARGE), "y": _from(0, SMALL, WEAK)}), "A (x.csv)", 3),
}


@pytest.mark.parametrize(("write", "name", "count"), FORMS.values(), ids=FORMS)
def test_every_form_of_a_range(write, name, count):
    result = chosen(duty(), write())
    assert (result.chosen, len(result.candidates)) == (name, count)
    assert result.candidates[0].impeller_m == approx(0.2 * ratio_for(55, 45))
    assert "pump-short" not in codes(result)


def test_sizes_with_no_unit_give_a_share_and_still_limit_the_cut(run):
    _by_column(["200", "160"])
    done = run(["select", saved(duty()), "--from", "range.csv"])
    assert "relative_impeller: 91.211" in done.stdout
    assert "given only as a share" in done.stderr
    with pytest.raises(pumpcalc.NoAnswerError, match="from its largest impeller"):
        chosen(duty(20, flow="40 m3/h"))


def test_a_model_at_two_speeds_is_two_candidates():
    slow = [["A", 200, q / 2, h / 4, *others] for q, h, *others in points(55, 45)]
    written([[1450, *row] for row in slow], [[2900, *row] for row in LARGE], headings="speed [rpm]," + HEADINGS)
    result = chosen(duty(pump={"at": "a", "rated_speed": "3500 rpm"}))
    assert [(each.name, each.speed_rpm) for each in result.candidates] == [("A 2900 rpm", 2900), ("A 1450 rpm", None)]


def test_a_model_that_lists_no_diameter_does_not_take_the_one_above():
    written(WEAK, [["A", None, *row[2:]] for row in LARGE])
    best = chosen(duty()).candidates[0]
    assert (best.impeller_m, best.impeller_ratio) == (None, approx(ratio_for(55, 45)))


def test_what_is_passed_over_is_told(run):
    assert "'terms.pdf'" in run(["select", saved(duty()), "--from", _folder({"B": _from(1, LARGE)})]).stderr
    nozzles = _folder({"A 50 mm": _from(2, LARGE), "A 100 mm": _from(2, LARGE)})
    assert "their heads do not suit" in run(["select", "--from", nozzles]).stderr
    assert "the sheet 'Sheet'" in run(["select", "--from", _workbook({"A": _from(1, LARGE)})]).stderr


@pytest.mark.parametrize(
    ("write", "words"),
    [
        (lambda: "nowhere.csv", "no file or folder"),
        (lambda: written(headings="price,weight"), "holds no curve"),
        (lambda: written(LARGE, WEAK[:1]), "range.csv:5: Z 200: a curve needs from two"),
        (lambda: written(LARGE, WEAK, WEAK), "this flow is repeated"),
        (lambda: written(LARGE, headings=HEADINGS.replace("flow [m3/h]", "flow")), "needs a unit"),
        (lambda: written([[None, *LARGE[0][1:]]], LARGE[1:], WEAK), "before the first label"),
        (lambda: _folder({"A": _from(0, LARGE), "B": ("flw [m3/h],head [m]", [[0, 9], [5, 3]])}), "B.csv:1"),
    ],
)
def test_a_bad_range(write, words):
    with pytest.raises(pumpcalc.InputError, match=words):
        chosen(duty(), write())


def test_a_file_that_needs_no_such_pump():
    written(LARGE)
    with pytest.raises(pumpcalc.InputError, match="centrifugal"):
        chosen(duty(pump={"type": "gear"}))
    with pytest.raises(pumpcalc.NoAnswerError, match="No pump is needed"):
        chosen(changed(duty(), ("stations", "a", "elevation"), "40 m"))


def random_duty(seed):
    """A line, or a network with a free branch, whose own pump is to be replaced."""
    pick = random.Random(seed)
    pipe = STEEL | {"length": f"{pick.uniform(100, 400)!r} m", "k": 5}
    mapping = line(flow="50 m3/h", end={"elevation": f"{pick.uniform(12, 22)!r} m"}, segment=pipe)
    if seed % 2:
        stations = {"a": (0, {"kind": "tank"}), "j": (5, {"demand": "20 m3/h"}), "b": (20, {"kind": "tank"})}
        mapping = network(stations, ("a j", pipe), ("j b", pipe | {"flow": pick.choice(["30 m3/h", None])}))
        mapping["flow"] = None if mapping["segments"][1]["flow"] else "50 m3/h"
    own = pick.choice([{}, {"head": "5 m"}, {"curve": [["0 L/s", "9 m"], ["9 L/s", "1 m"]], "relative_speed": 0.5}])
    return without_nulls(
        mapping
        | {
            "fluid": LIQUID | {"viscosity": f"{pick.choice([1, 1, 40])} cSt"},
            "margin": {"head": "8 %", "flow": pick.choice(["0 %", "5 %"])},
            "pump": {"at": "a", "rated_speed": "2900 rpm"} | own,
            "cases": pick.choice([None, {"rated": {}, "full": {"stations.a.level": "3 m"}}]),
        }
    )


@pytest.mark.parametrize("by", ["trim", "speed"])
@pytest.mark.parametrize("seed", range(8))
def test_each_pump_put_back_gives_the_same_answer(run, seed, by):
    pick = random.Random(seed)
    models = [(f"M{n}", pick.uniform(48, 70), pick.uniform(28, 55), pick.uniform(60, 85)) for n in range(12)]
    written(*(rows(name, size, *curve) for name, *curve in models for size in (200, 180)))
    file = saved(random_duty(seed))
    result = json.loads(run(["select", file, "--from", "range.csv", "--by", by, "--format", "json"]).stdout)
    fitting = [each for each in result["candidates"] if each["fits"]]
    for candidate in fitting[:4]:
        settings = result["settings"]
        if candidate is not fitting[0]:
            listed = round(1000 * candidate["impeller_m"] / candidate["impeller_ratio"])
            values = {
                "select": f"{{model: {candidate['name']}, impeller: {listed}}}",
                "rated_impeller": f"{listed} mm",
                "impeller": f"{candidate['impeller_m']!r} m",
                "speed": f"{candidate['speed_rpm']!r} rpm",
            }
            settings = [*settings, *(f"pump.{key}={value}" for key, value in values.items())]
        words = [word for setting in settings for word in ("--set", setting)]
        answers = [json.loads(each) for each in _records(run(["head", file, *words, "--format", "json"]).stdout)]
        keys = "efficiency", "shaft_power_w", "best_efficiency_flow_ratio", "npsh_required_m"
        assert [answers[0][key] for key in keys] == approx([candidate[key] for key in keys], rel=3e-5)
        assert answers[0]["pump_head_m"] == approx(result["rated_head_m"], rel=3e-5)
        assert max(each["motor_rating_w"] for each in answers) == candidate["motor_rating_w"]
        assert not {"pump-short", "npsh-margin"} & {each["code"] for one in answers for each in one["warnings"]}


def _records(text):
    return [text] if text.startswith("{\n") else text.splitlines()


@pytest.mark.parametrize("pumps", [{"P #1": {"at": "a"}}, [{"name": "P #1", "at": "a"}], None])
def test_the_lines_can_be_pasted_from_any_folder(run, pumps):
    name = "null: [b]"
    written(rows(name, 200, 55, 45), WEAK, name="a maker/range.csv")
    mapping = without_nulls(duty(pump=None, pumps=pumps) if pumps else duty())
    Path("job").mkdir()
    Path(saved(mapping)).rename("job/line.yaml")
    printed = run(["select", "job/line.yaml", "--from", "a maker"]).stdout
    lines = printed[printed.index("for the system file") : printed.index("┏")].partition("\n")[2]
    Path("job/line.yaml").write_text(json.dumps(mapping | yaml.safe_load(lines)))
    assert head("job/line.yaml").pump_head_m == approx(30, rel=3e-5)


def test_the_command(run):
    written(rows("=A", 200, 55, 45), WEAK)
    asked = ["select", saved(duty()), "--from", "range.csv"]
    assert float(run([*asked, "--get", "candidates.=A.impeller_m:mm"]).stdout) == approx(200 * ratio_for(55, 45))
    assert [row.split(",")[1:3] for row in run([*asked, "--format", "csv"]).stdout.splitlines()] == [
        ["name", "fits"],
        ["'=A", "true"],
        ["Z", "false"],
    ]
    assert max(map(len, run([*asked, "--units", "us", "-o", "best.svg"]).stdout.splitlines())) <= 80
    assert "Rated point: 220.1 gpm" in Path("best.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("speed", "impeller"), [("2 950", "Ø200"), ('"2,950"', "200 (max)"), ("2950 r/min", "7 7/8 in"), ("2950", "20 cm*")]
)
def test_the_ways_to_write_a_speed_and_a_size(speed, impeller):
    written([[speed, row[0], impeller, *row[2:]] for row in LARGE], headings="speed [rpm]," + HEADINGS)
    best = chosen(duty()).candidates[0]
    assert (best.speed_rpm, best.impeller_m) == approx((2950, 0.2 * ratio_for(55, 45)), rel=2e-4)


def _deep(*sizes, name="A"):
    """The smaller impeller reaches the duty with a small trim, which is a cut of 24 % from the larger."""
    curves = rows(name, 200, 65, 65), rows(name, 160, 65, 65)
    return [[[*label, *row[2:]] for row in curve] for label, curve in zip(sizes, curves, strict=True)]


@pytest.mark.parametrize(
    "write",
    [
        lambda: written(*_deep(("A", "max"), ("A", "min"))),
        lambda: written(*_deep(("A/200", 200), ("A/160", 160))),
        lambda: written(*_deep((2920, "A", 200), (2950, "A", 160)), headings="speed [rpm]," + HEADINGS),
        lambda: written(*_deep((1450, "A", 200), (2950, "A", 160)), headings="speed [rpm]," + HEADINGS),
        lambda: _folder({f"A Ø{size}": _from(2, rows("A", size, 65, 65)) for size in (200, 160)}),
    ],
)
def test_a_cut_is_from_the_largest_impeller_however_the_range_names_it(write):
    with pytest.raises(pumpcalc.NoAnswerError, match=f": it needs a cut of {100 * (1 - ratio_for(65, 65)):.2f} %"):
        chosen(duty(), write())


def test_two_makers_of_one_size_are_two_candidates():
    curves = [["X", *row] for row in rows("A", 200, 55, 45, 70)], [["Y", *row] for row in rows("A", 210, 55, 45, 80)]
    result = chosen(duty(), written(*curves, headings="Manufacturer," + HEADINGS))
    assert [each.name for each in result.candidates] == ["A Y", "A X"]


def test_a_speed_that_wanders_or_stands_in_the_title_is_the_curves_own():
    curve = [[2950 - 5 * n, "A", 200, flow, 45 - flow**2 / 340, 70, 2] for n, flow in enumerate((50, 0, 20, 80))]
    written(curve, headings="speed [rpm]," + HEADINGS)
    old = duty(pump={"at": "a", "rated_speed": "1450 rpm"})
    assert chosen(old).candidates[0].speed_rpm == 2945
    assert chosen(old, written(LARGE, headings="Series A at 2900 rpm\n" + HEADINGS)).candidates[0].speed_rpm == 2900


def test_curves_side_by_side_each_with_its_own_flows():
    headings = ",".join(f"Q {size} mm [m3/h],H {size} mm [m],Eff {size} mm [%]" for size in (200, 160))
    written([[*one[2:5], *other[2:5]] for one, other in zip(LARGE, SMALL, strict=True)], headings=headings)
    assert chosen(duty()).candidates[0].impeller_m == approx(0.2 * ratio_for(55, 45))


def test_a_head_for_one_stage_is_refused_and_a_motors_size_is_doubted():
    with pytest.raises(pumpcalc.InputError, match="is for one stage"):
        chosen(duty(), written(LARGE, headings=HEADINGS.replace("head [m]", "head per stage [m]")))
    written(
        [[*row[:4], 11] for row in rows("A", 200, 35, 55)], headings="model,impeller [mm],Q [m3/h],H [m],Power [kW]"
    )
    assert "curve-shape" in codes(chosen(duty(flow="45 m3/h", margin="20 %")))


def test_an_npsh_that_only_the_largest_impeller_has_serves_for_the_others():
    written(rows("A", 200, 55, 45, 80, 9.9), rows("A", 190, 55, 45, 80, None))
    with pytest.raises(pumpcalc.NoAnswerError, match="needs an NPSH"):
        chosen(duty())


def test_a_duty_pump_that_would_run_off_its_curve_alone_comes_later():
    well = {"kind": "tank", "level": "1 m", "area": "9 m2"}
    stations = {"well": (0, well), "j": (0, {"kind": "junction"}), "b": (3, {"kind": "tank"})}
    ends = {"from": "well", "to": "j", "stop_level": "0.5 m"}
    pumps = {
        "duty": ends | {"start_level": "1 m"},
        "assist": ends | {"start_level": "1.5 m", "curve": [["0 m3/h", "45 m"], ["90 m3/h", "5 m"]]},
    }
    mapping = network(stations, ("j b", {"k": 20}), pumps=pumps, flow="50 m3/h")
    short = [
        ["short", 200, flow, 36 - flow**2 / 500, efficiency, 2] for flow, efficiency in ((0, 0), (48, 85), (55, 84))
    ]
    written(short, rows("long", 200, 60, 36, 70))
    first, second = chosen(mapping).candidates
    assert (first.name, second.fits, "past the end" in second.reason) == ("long", True, True)


def test_what_may_belong_to_another_pump_is_told(run):
    written(rows("A", 200, 130, 200))
    done = run(["select", saved(duty(pump={"at": "a", "stages": 3})), "--from", "range.csv", "--by", "speed"])
    assert "keeps the pump's stages" in done.stderr
    assert f"slowed to {100 * ratio_for(130, 200):.2f} %" in done.stderr


def test_a_drive_may_run_faster_than_the_rated_point_for_a_row_of_the_profile():
    written(rows("A", 200, 55, 45))
    mapping = duty(energy={"profile": [["110 %", 1000]], "drive_efficiency": "100 %"})
    x = 1 / ratio_for(55, 45, flow=55)
    best = chosen(mapping, by="speed").candidates[0]
    assert (best.reason, best.annual_energy_kwh) == (None, approx(G * 55 / 3.6 * 30 / (0.8 * x * (2 - x))))
    assert "cannot serve row 1" in chosen(mapping).candidates[0].reason
