"""How a flow curve and a rheogram are read."""

from pathlib import Path

import pytest
from pytest import approx
from support import STEEL, codes, head, line, saved

import pumpcalc

POUNDS = 0.47880259  # Pa in 1 lbf/100 ft²
BINGHAM = {"yield_stress": "12 Pa", "plastic_viscosity": "30 cP"}
POINTS = [[f"{rate} 1/s", f"{12 + 0.03 * rate} Pa"] for rate in (10, 100, 300, 900)]
BRODKEY = "10,2.2\n20,3.1\n50,4.4\n100,5.8\n200,7.4\n400,9.8\n600,11.1\n1000,13.9\n2000,17.0\n"


def system(segment=STEEL, **fluid):
    return line(fluid={"density": "1000 kg/m3"} | fluid, segment=segment)


def constants(**fluid):
    found = head(system(**fluid)).fluid
    return found.yield_stress_pa, found.consistency_pa_sn, found.flow_index


@pytest.mark.parametrize(
    ("unit", "size"),
    [
        *((each, POUNDS) for each in ("lbf/100ft2", "lb/100 ft²", "lbs/100 sq ft", "lbf/(100 ft^2)", "lb per 100 ft2")),
        *[("dyn/cm2", 0.1), ("dynes/cm²", 0.1), ("N/m2", 1), ("mPa", 1e-3), ("psf", 100 * POUNDS)],
    ],
)
def test_units_of_a_yield_stress(unit, size):
    assert constants(**BINGHAM | {"yield_stress": f"2 {unit}"})[0] == approx(2 * size)


@pytest.mark.parametrize(
    ("unit", "size"),
    [
        *((each, 1) for each in ("Pa.s^n", "Pa·sⁿ", "Pa s^n", "Pa.s", "Pa.s^0.6", "N.s^n'/m2", "kg/(m.s^(2-n))")),
        *((each, POUNDS) for each in ("lbf.s^n/100ft2", "lb·secⁿ/100 ft²")),
        *[("mPa.s^n", 1e-3), ("eq cP", 1e-3), ("dyn.s^n/cm2", 0.1), ("lbf s^n/ft2", 100 * POUNDS)],
        ("lb/(ft.s^(2-n))", 0.45359237 / 0.3048),
    ],
)
def test_units_of_a_consistency(unit, size):
    assert constants(consistency=f"2 {unit}", flow_index=0.6) == approx((0, 2 * size, 0.6))


@pytest.mark.parametrize(
    ("fluid", "words"),
    [
        ({"flow_index": 0.5}, "consistency: is missing"),
        ({"consistency": "1 Pa.s^n"}, "flow_index: is missing"),
        ({"yield_stress": "1 Pa"}, "plastic_viscosity: is missing"),
        ({"plastic_viscosity": "1 cP"}, "yield_stress: is missing"),
        ({"model": "bingham"}, "rheogram: is missing"),
        ({"yield_stress": "1 Pa", "viscosity": "1 cP"}, "Write plastic_viscosity in its place"),
        (BINGHAM | {"viscosity": "1 cP"}, "keep one of the two"),
        (BINGHAM | {"flow_index": 0.5}, "a Bingham plastic's is 1"),
        (BINGHAM | {"model": "power law"}, "it has no yield stress"),
        (BINGHAM | {"yield_stress": "12"}, "needs a unit"),
        (BINGHAM | {"yield_stress": "1 barg"}, "not a unit"),
        ({"consistency": "1", "flow_index": 0.5}, "needs a unit"),
        ({"consistency": "4 %", "flow_index": 0.5}, "not a unit for a consistency"),
        ({"consistency": "1 cSt", "flow_index": 0.5}, "not a unit for a consistency"),
        ({"consistency": "1 lb/ft.h", "flow_index": 0.5}, "not a unit for a consistency"),
        ({"consistency": "1 Pa.s^0.4", "flow_index": 0.5}, "is not the flow_index"),
        ({"consistency": "1 Pa.s^n", "flow_index": 2}, "outside"),
        ({"pipe_consistency": "1 Pa.s^n", "flow_index": 0.5, "yield_stress": "1 Pa"}, "only for a power law"),
        ({"rheogram": POINTS, "yield_stress": "1 Pa"}, "the fit to the rheogram gives it"),
        ({"rheogram": POINTS[:2]}, "3 shear rates or more"),
        ({"rheogram": [["10 rpm", "1 Pa"], *POINTS]}, "not a unit for a shear rate"),
        ({"rheogram": [["1 1/s", "9 Pa"], ["2 1/s", "5 Pa"], ["3 1/s", "4 Pa"]]}, "does not rise"),
        ({"rheogram": [["0 1/s", "9 Pa"], *POINTS], "model": "power law"}, "is a yield stress"),
        ({"rheogram": "nowhere.csv"}, "no such file"),
    ],
)
def test_what_is_refused(fluid, words):
    with pytest.raises(pumpcalc.InputError, match=words):
        pumpcalc.load(system(**fluid))


def test_hazen_williams_is_refused_and_another_law_is_noted(run):
    for mapping in (
        system({"friction_factor": None, "hazen_williams": 120}, **BINGHAM),
        system(**BINGHAM) | {"friction": "hazen-williams"},
    ):
        with pytest.raises(pumpcalc.InputError, match="Hazen-Williams is for water") as caught:
            pumpcalc.load(mapping)
        assert len(caught.value.faults) == 1
    assert "Colebrook's equation takes" in run(["head", saved(system(**BINGHAM) | {"friction": "haaland"})]).stderr


def test_a_named_liquid_may_lend_its_density_and_a_sludge_needs_no_warning():
    result = head(line(fluid={"name": "water"} | BINGHAM, segment=STEEL))
    assert (result.fluid.density_kg_m3, result.fluid.viscosity_pa_s) == (approx(998.2, rel=1e-4), None)
    assert not codes(head(system(name="sludge", **BINGHAM)))


def test_brodkey_15_1():
    """As FOSSEE's Python Textbook Companions print it."""
    Path("shear.csv").write_text("Shear rate [1/s],Shear stress [Pa]\n" + BRODKEY)
    assert constants(rheogram="shear.csv", model="power law") == approx((0, 0.9609, 0.3841), rel=2e-4)


@pytest.mark.parametrize(
    "table",
    [
        "shear rate (s-1);shear stress (dyn/cm2)\n10;123\n100;150\n300;210\n900;390\n",
        "Point,Shear Rate,Shear Stress,Viscosity\n,[1/s],[Pa],[mPa·s]\n1,10,12.3,1230\n2,100,15,150\n3,900,39,43.3\n",
        "shear rate [1/s],viscosity [cP]\n10,1230\n100,150\n300,70\n",
        "Shear rate,Shear stress,Status\n1/s,Pa,\n10,12.3,ok\n100,15,ok\n300,21,ok\n",
        "shear_rate_1_s,shear_stress_Pa\n10,12.3\n100,15\n300,21\n",
        "GP in 1/s;Shear Stress (D/cm²);% Torque;Eta in mPas\n10;123;9;1230\n100;150;11;150\n300;210;15;70\n",
        "τ [Pa],γ [1/s]\n0,0\n39,900\n12.3,10\n15,100\n",
    ],
)
def test_a_rheometers_table(table):
    Path("shear.csv").write_text(table, encoding="utf-8")
    assert constants(rheogram="shear.csv", model="Bingham plastic") == approx((12, 0.03, 1))
    assert "unused-column" not in codes(head(system(rheogram="shear.csv", model="Herschel–Bulkley")))


def test_a_viscosity_that_belies_the_stress_warns():
    Path("shear.csv").write_text("rate [1/s],stress [Pa],viscosity [cP]\n10,123,1230\n100,150,150\n300,210,70\n")
    assert "is 0.1 times the stress" in head(system(rheogram="shear.csv")).warnings[0].message


def test_a_fit_that_finds_no_yield_stress_says_so(run):
    points = [[f"{rate} 1/s", f"{rate**0.5} Pa"] for rate in (10, 100, 300, 900)]
    assert "finds no yield stress" in run(["head", saved(system(rheogram=points))]).stderr


def test_a_callers_own_quantities():
    import pint

    units = pint.UnitRegistry()
    points = [[rate / units.s, (12 + 0.03 * rate) * units.Pa] for rate in (10, 100, 300, 900)]
    assert constants(rheogram=points) == approx((12, 0.03, 1))
    for index in (0.3, 0.6, 0.71, 1, 1.2):
        consistency = 2 * units.lbf * units.s**index / units.ft**2
        assert constants(consistency=consistency, flow_index=index) == approx((0, 200 * POUNDS, index))


def test_a_table_needs_its_units_and_is_never_overwritten(run):
    Path("shear.csv").write_text("shear rate,shear stress\n" + BRODKEY)
    assert "needs a unit; head it as in shear rate [1/s]" in run(["head", saved(system(rheogram="shear.csv"))]).stderr
    Path("shear.csv").write_text(text := "shear rate [1/s],shear stress [Pa]\n" + BRODKEY)
    done = run(["sweep", "head", "system.yaml", "--vary", "flow=1 L/s..2 L/s:2", "-o", "shear.csv"])
    assert (done.exit_code, Path("shear.csv").read_text()) == (2, text)


def test_the_fit_is_shown_and_a_poor_one_warns(run):
    good, poor = head(system(rheogram=POINTS)), head(system(rheogram=POINTS, model="power law"))
    assert (good.fluid.fit_error, codes(good)) == (approx(0, abs=1e-9), set())
    assert "Try model: herschel-bulkley" in poor.warnings[0].message
    assert "4 points from 10 to 900 1/s" in run(["head", saved(system(rheogram=POINTS))]).stdout
    assert run(["plot", "system.yaml", "--kind", "rheogram", "-o", "r.svg"]).exit_code == 0
    assert all(words in Path("r.svg").read_text("utf-8") for words in ("Measured", "Yield stress", "At a pipe"))
    assert run(["plot", saved(line()), "--kind", "rheogram", "-o", "w.svg"]).exit_code == 1


def test_a_rheogram_that_only_a_case_of_a_sweep_names_is_not_overwritten(run):
    for name in ("a.csv", "b.csv"):
        Path(name).write_text(text := "shear rate [1/s],shear stress [Pa]\n" + BRODKEY)
    Path("cases.csv").write_text("fluid.rheogram\na.csv\nb.csv\n")
    done = run(["sweep", "head", saved(system(rheogram="a.csv")), "--cases", "cases.csv", "-o", "b.csv"])
    assert (done.exit_code, Path("b.csv").read_text()) == (2, text)
