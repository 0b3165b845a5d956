"""Pipes, liquids and fittings as the trades call them. Each figure is checked against a second source."""

import math

import pytest
from fluids import fittings as crane
from fluids import flow_meter
from pytest import approx
from support import AREA, LIQUID, codes, head, line

import pumpcalc
from pumpcalc.catalog.pipes.callouts import find_pipe

PSI_IN_BAR = 0.0689476


def piped(pipe, **more):
    return line(segment={"diameter": None, "friction_factor": None, "pipe": pipe} | more)


def liquid(name, temperature, **more):
    return head(line(fluid={"name": name, "temperature": f"{temperature} C"} | more)).fluid


def fitted(*fittings, **top):
    return head(line(segment={"fittings": list(fittings)}, **top)).segments[0].fittings


# Bores in mm and ratings in bar, from makers' tables.
@pytest.mark.parametrize(
    ("callout", "bore", "rating", "material"),
    [
        ("160mm PE100 PN8", 144.6, 8, "polyethylene"),
        ("PE 80 PN 10 110 mm", 93.8, 10, "polyethylene"),
        ("63 mm MDPE PN12.5", 51.4, 12.5, "polyethylene"),
        ("OD 110 HDPE PE100 SDR11 PN16", 90, 16, "polyethylene"),
        ("110 mm PE80 SDR 11", 90, 12.5, "polyethylene"),
        ("6 inch HDPE DR 11", 137.7, 200 * PSI_IN_BAR, "polyethylene"),
        ("200 mm PVC PN10", 184.6, 10, "PVC"),
        ("63 mm uPVC PN16", 53.6, 16, "PVC"),
        ("2 in PVC SDR 21", 54.6, 200 * PSI_IN_BAR, "PVC"),
        ('4" PVC C900 DR18', 108.3, 235 * PSI_IN_BAR, "PVC"),
        ("16 in C905 DR 25", 406.6, 165 * PSI_IN_BAR, "PVC"),
        ("3/4 in PEX", 0.681 * 25.4, 160 * PSI_IN_BAR, "polyethylene"),
        ("1/2 in PEX-A SDR 9", 0.485 * 25.4, 160 * PSI_IN_BAR, "polyethylene"),
        ("16 x 2 mm PEX", 12, None, "polyethylene"),
        ("DN150 DI K9", 150, 64, "cement-lined ductile iron"),
        ("DN300 ductile iron C40", 305.6, 40, "cement-lined ductile iron"),
        ("400 mm DI K9 unlined", 412.8, 40, "ductile iron"),
        ("8 in DIP class 52", 8.265 * 25.4, 350 * PSI_IN_BAR, "cement-lined ductile iron"),
        ("22 mm copper", 20.2, 13.8, "copper"),
        ("67mm copper tube table Y", 62.7, 10.3, "copper"),
        ('2" SS316L Sch 10S', 54.8, None, "stainless steel"),
        ('1-1/2" ASTM A53 Gr B Sch 40', 40.9, None, "commercial steel"),
        ("DN50 medium", 53.1, None, ""),
        ("1/2 in galvanised heavy", 14.9, None, "galvanized steel"),
        ("50 NB BS 1387 light steel", 54.5, None, "commercial steel"),
        ("2 in layflat hose", 50.8, None, "rubber hose"),
        ("16 x 0.250 in", 393.7, None, ""),
        ("NPS 4 x 0.237 in", 102.26, None, ""),
        ('OD 4" x 0.25" wall', 88.9, None, ""),
    ],
)
def test_pipes(callout, bore, rating, material):
    pipe = find_pipe(callout)
    assert (1000 * pipe.bore, pipe.material) == (approx(bore, abs=0.1), material)
    assert pipe.rating == (rating and approx(1e5 * rating, rel=0.015))


def test_polyethylene_with_no_grade_warns():
    assert codes(head(piped("110 mm HDPE PN10"))) == {"pipe-material"}
    assert head(piped("110 mm PE100 PN10")).segments[0].roughness_m == approx(7e-6)


@pytest.mark.parametrize(
    ("mapping", "said", "never"),
    [
        (piped("4 x 0.237 in"), "outside or its nominal size", "did you"),
        (piped("20 mm PEX"), "outside and its wall", "PE SDR"),
        (piped("110 mm PE100 SDR 17 PN16"), "holds less", "did you"),
        (piped("DN150 DI"), "needs its class", "did you"),
        (piped("DN100 sch 40 lined", material="steel"), "not a standard size", "did you"),
        (line(fluid="brine"), "name its salt", "fluorine"),
        (line(fluid="slops"), "density and viscosity", "did you"),
        (line(fluid="disel"), "did you mean 'diesel'", "or '"),
        (line(fluid={"name": "caustic", "concentration": "60 %", "temperature": "20 C"}), "to 50%", "did you"),
        (line(fluid={"name": "caustic", "concentration": "50 %", "temperature": "5 C"}), "from 12.5", "did you"),
        (
            line(fluid={"name": "nitric acid", "concentration": "60 %", "temperature": "20 C"}),
            "no viscosity",
            "did you",
        ),
        (line(fluid={"name": "NaCl", "concentration": "20 vol%", "temperature": "20 C"}), "by mass", "did you"),
        (line(fluid=LIQUID | {"viscosity": "46 cSt at 40 C", "temperature": "20 C"}), "not the liquid's", "did you"),
        (line(fluid=LIQUID | {"viscosity": ["4 cSt at 40 C", "9 cSt at 90 C"], "temperature": "50 C"}), "fall", "nan"),
        (line(segment={"fittings": ["float valve"]}), "maker's figure, as in {type: float valve, kv", "foot"),
        (line(segment={"fittings": ["tee"]}), "tee run or tee branch", "did you"),
        (line(segment={"fittings": ["partly open gate valve"]}), "give its K", "did you"),
        (line(segment={"fittings": [{"type": "orifice", "bore": "100 mm"}]}), "no smaller", "did you"),
        (line(segment={"fittings": [{"type": "elbow 90", "angle": "30 deg"}]}), "takes an angle", "did you"),
        (line(start={"max_velocity": "3 m/s"}), "use one of", "did you"),
    ],
)
def test_refusals_do_not_mislead(mapping, said, never):
    with pytest.raises(pumpcalc.InputError) as caught:
        pumpcalc.load(mapping)
    assert said in str(caught.value) and never not in str(caught.value).lower()


# Density in kg/m³ and viscosity in cP at 20 °C: OpenStax Chemistry's appendix F, the International Critical Tables,
# and Djokic's table of liquids.
@pytest.mark.parametrize(
    ("name", "percent", "density", "viscosity"),
    [
        ("caustic soda", 50, 1530, None),
        ("sodium hydroxide", 30, 1330, 13.3),
        ("NaCl brine", 25, 1190, None),
        ("calcium chloride", 25, 1227, None),
        ("hydrochloric acid", 32, 1159, 1.8),
        ("HCl", 10, 1048, 1.16),
        ("sulfuric acid", 96, 1840, None),
    ],
)
def test_solutions(name, percent, density, viscosity):
    fluid = liquid(name, 20, concentration=f"{percent} %")
    assert fluid.density_kg_m3 == approx(density, rel=0.01)
    assert viscosity is None or 1000 * fluid.viscosity_pa_s == approx(viscosity, rel=0.08)


def test_the_two_fits_of_sulphuric_acid_meet():
    weak, strong = (liquid("H2SO4", 20, concentration=f"{percent} %") for percent in (78.1, 78.3))
    assert strong.density_kg_m3 == approx(weak.density_kg_m3, rel=0.006)
    assert weak.viscosity_pa_s < strong.viscosity_pa_s < 1.6 * weak.viscosity_pa_s


def test_fuming_acid_has_its_own_vapour_pressure():
    assert liquid("HCl", 20, concentration="36 %").vapor_pressure_pa == approx(14500)


@pytest.mark.parametrize(
    ("name", "code", "temperature"), [("CaCl2", "MCA", -20), ("CaCl2", "MCA", 25), ("NaCl", "MNA", -9)]
)
def test_brines_against_melinder(name, code, temperature):
    coolprop = pytest.importorskip("CoolProp.CoolProp")
    fluid = liquid(name, temperature, concentration="22.5 %")
    density, viscosity = (
        coolprop.PropsSI(k, "T", 273.15 + temperature, "P", 1e5, f"INCOMP::{code}[0.225]") for k in "DV"
    )
    assert (fluid.density_kg_m3, fluid.viscosity_pa_s) == (approx(density, rel=0.004), approx(viscosity, rel=0.05))


def test_oils_are_typical_and_say_so(run):
    assert liquid("diesel", 15).density_kg_m3 == 840
    oil = liquid("hydraulic oil ISO VG 32", 100)
    assert oil.viscosity_pa_s / oil.density_kg_m3 == approx(5.4e-6, rel=0.02)  # a maker's sheet, at an index of 100
    assert liquid("petrol", 37.8).vapor_pressure_pa == approx(
        6895 * math.exp(11.644 - 5043.6 / 559.7), rel=0.01
    )  # AP-42
    assert "typical values)" in run(["head", "--set", "fluid={name: jet A-1, temperature: 15 C}"]).stdout


@pytest.mark.parametrize("name", ["diesel", "sewage", "caustic soda", "HCl"])
def test_a_name_beside_its_own_properties_stays_a_label(name):
    fluid = liquid(name, 20, density="830 kg/m3", viscosity="3 cSt")
    assert (fluid.name, fluid.vapor_pressure_pa) == (name, None)


def test_viscosity_from_two_temperatures():
    low, high = (math.log10(math.log10(each + 0.7)) for each in (404, 28))
    along = math.log(333.15 / 313.15) / math.log(373.15 / 313.15)
    oil = liquid("oil", 60, density="900 kg/m3", viscosity=["404 cSt at 40 C", "28 cSt @ 212 F"])
    assert oil.viscosity_pa_s == approx(900e-6 * (10**10 ** (low + along * (high - low)) - 0.7))


def test_a_name_may_hold_its_strength_and_cold_water_needs_no_temperature():
    assert liquid("caustic soda 32%", 30) == liquid("NaOH", 30, concentration="32 %")
    assert head(line(fluid="raw sewage")).fluid == liquid("water", 20)
    with pytest.raises(pumpcalc.InputError, match="temperature: is missing"):
        head(line(fluid="boiler feed water"))


def test_glycol_by_volume():
    by_mass = liquid("MEG", 20, concentration=f"{0.3 * 1113.5 / (0.3 * 1113.5 + 0.7 * 998.2)}")
    assert liquid("MEG", 20, concentration="30 % v/v").viscosity_pa_s == approx(by_mass.viscosity_pa_s)


def test_saturated_water_has_only_its_height_for_npsh():
    fluid, start = {"name": "boiler feed water", "temperature": "saturated"}, {"pressure": "2 bara", "level": "4 m"}
    result = head(line(fluid=fluid, start=start, pump={"at": "a"}))
    assert (result.fluid.temperature_k, result.npsh_available_m) == (approx(273.15 + 120.21, abs=0.01), approx(4))


@pytest.mark.parametrize(
    ("typed", "means"),
    [
        ("4 90s", "4 x elbow 90"),
        ("2 open globe valves", "2 x globe valve"),
        ("flanged 90 bend", "elbow 90 short radius"),
        ("fully open flanged gate valve", "gate valve"),
        ({"type": "bend", "angle": "45 deg"}, "elbow 45"),
        ("2 22.5° bends", "2 x elbow 22.5"),
        ({"dp": "35 kPa"}, {"drop": "35 kPa"}),
        ({"drop": "4 feet of fluid"}, {"drop": "4 ft"}),
        ({"type": "Y strainer", "Kvs": 63}, {"kv": 63}),
        ({"type": "float valve", "k": 9}, {"k": 9}),
    ],
)
def test_fittings_that_mean_the_same(typed, means):
    assert fitted(typed)[0].loss_m == approx(fitted(means)[0].loss_m)


def test_bends_and_stop_checks_against_fluids():
    assert fitted("22.5 mitre bend")[0].k == approx(crane.bend_miter(22.5, 0.1, method="Crane"), rel=0.01)
    assert fitted("LR bend 135")[0].k == approx(crane.bend_rounded_Crane(0.1, 135, bend_diameters=1.5), rel=0.05)
    assert fitted("stop check valve")[0].k == approx(crane.K_globe_stop_check_valve_Crane(0.1, 0.1), rel=0.01)


@pytest.mark.parametrize("bore", [0.02, 0.05, 0.074])
@pytest.mark.parametrize("flow", [0.001, 0.005, 0.03])
def test_an_orifice_against_fluids(bore, flow):
    coefficient = flow_meter.C_Reader_Harris_Gallagher(0.1, bore, 1000, 1e-3, 1000 * flow)
    plate, _ = fitted({"type": "orifice plate", "bore": f"{bore} m"}, flow=f"{flow} m3/s")
    assert plate.k == approx(flow_meter.discharge_coefficient_to_K(0.1, bore, coefficient), rel=0.01)


def test_an_orifice_outside_its_range_warns():
    assert "outside-range" in codes(head(line(segment={"fittings": [{"type": "orifice", "bore": "85 mm"}]})))


def test_words():
    result = head(
        line(
            flow="600 litres/20 min",
            fluid={"S.G.": 0.8, "viscosity": "1 cP"},
            end={"elevation": "31.5 mAOD", "kind": "free discharge"},
            segment={"friction_factor": None, "C": 120},
            pump={"npsh_required": "0.4 bar", "speed": "1500 rpm", "suction": "double"},
        )
    )
    assert (result.flow_m3_s, result.static_head_m, result.npsh_required_m) == approx((5e-4, 31.5, 4e4 / 800 / 9.80665))
    assert result.velocity_head_m == approx((5e-4 / AREA) ** 2 / 2 / 9.80665, rel=1e-6)
    assert result.specific_speed_metric == approx(1500 * 2.5e-4**0.5 / result.required_head_m**0.75)
    assert head(line(fluid=LIQUID | {"density": "700 kg/m3"}, pump={"npshr": "3 mWC"})).npsh_required_m == 3


def test_size_needs_no_bore_and_no_length_needs_no_roughness(run):
    bare = ["--set", "segments.1.diameter=", "--get", "minimum_diameter_m"]
    assert float(run(["size", *bare]).stdout) == approx(math.sqrt(0.01 / 2 / (math.pi / 4)))
    assert run(["head", *bare]).exit_code == 2
    assert head(line(segment={"length": 0, "friction_factor": None})).friction_loss_m == 0
    with pytest.raises(pumpcalc.InputError, match="equivalent length needs"):
        head(line(segment={"length": 0, "friction_factor": None, "fittings": [{"l_over_d": 30}]}))
