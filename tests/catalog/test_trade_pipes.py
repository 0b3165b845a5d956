"""Pipes, fittings and liquids in the words of the well, irrigation, sewer and fire trades."""

import re

import pytest
from pytest import approx
from support import PSI, codes, flow, head, line, without_nulls

import pumpcalc
from pumpcalc.catalog.materials import find_material
from pumpcalc.catalog.pipes.callouts import find_pipe, sizes_like
from pumpcalc.errors import Unreadable

INCH = 0.0254


def piped(name, **more):
    return line(segment={"diameter": None, "friction_factor": None, "pipe": name} | more)


@pytest.mark.parametrize(
    ("name", "same"),
    [
        ("1-inch PVC sch 40", "1 in PVC sch 40"),
        ("1-1/4-inch rigid PVC sch 40", "1.25 in PVC sch 40"),
        ("2 in diameter PVC sch 40 discharge pipe", "2 in PVC sch 40"),
        ("1 in water hose", "1 in hose"),
        ("6-in sch 40", "6 in sch 40"),
        ("1 in class 200 PVC", "1 in PVC SDR 21"),
        ("2 in PVC CL160", "2 in PVC SDR 26"),
        ("1/2 in PVC class 315", "1/2 in PVC SDR 13.5"),
        ("6 in C900 class 235", "6 in PVC C900 DR18"),
        ("8 in PVC DR 18", "8 in PVC C900 DR18"),
        ("16 in CIOD PVC DR 41", "16 in PVC C905 DR41"),
        ("8 in C906 DR 11", "8 in HDPE DR 11"),
        ("DN200 K9", "DN200 DI K9"),
        ("1 in SIDR 9", "1 in black poly SIDR-9"),
        ("5/8 in garden hose", "5/8 in hose"),
        ("2 in PVC lay flat discharge hose", "2 in hose"),
        ("1-3/4 in fire hose", "1.75 in hose"),
    ],
)
def test_two_names_of_one_pipe(name, same):
    assert find_pipe(name) == find_pipe(same)


@pytest.mark.parametrize(
    ("name", "outside", "wall"),
    [
        ("2 in PVC class 160", 2.375, 0.091),  # Cresline's table of SDR 26
        ("8 in PVC class 160", 8.625, 0.332),
        ("4 in PVC SDR 35", 4.215, 0.120),  # ASTM D3034, whose walls run from 0.120 to 0.437 in
        ("15 in PVC sewer SDR 35", 15.3, 0.437),
        ("18 in PVC SDR 35", 18.701, 0.499),  # ASTM F679
        ("6 in DIPS HDPE DR 11", 6.9, 6.9 / 11),  # Independent Pipe Products' outsides
        ("24 in DIPS HDPE DR 17", 25.8, 25.8 / 17),
    ],
)
def test_the_outside_and_the_wall(name, outside, wall):
    assert (find_pipe(name).outside / INCH, find_pipe(name).wall / INCH) == approx((outside, wall), abs=1e-3)


@pytest.mark.parametrize(("ratio", "psi"), [("7", 250), ("9", 200), ("11.5", 160)])
def test_sidr_pipe_keeps_its_bore_and_has_qualpols_rating(ratio, psi):
    pipe = find_pipe(f"1 in poly SIDR {ratio}")
    assert (pipe.bore / INCH, pipe.bore / pipe.wall, pipe.rating / PSI) == approx((1.049, float(ratio), psi), rel=4e-3)


@pytest.mark.parametrize(
    ("name", "psi"),
    [
        ("1 in PE3408 SIDR 15", 100),  # Qualpol
        ("1 in poly SIDR 15 100 psi", 100),
        ("12 in DIPS PE4710 DR 11", 200),  # the Plastics Pipe Institute
        ("12 in DIPS PE3608 DR 11", 160),
        ("1 in 200 psi PVC", 200),
        ("2 in hose 150 psi", 150),
        ("8 in HDPE DR 11 PC 160", 160),
        ("6 in C900 DR 18 class 150", 150),
        ("8 in PVC sewer SDR 26", 10.84),  # ASTM D3212's 25 ft of head
    ],
)
def test_a_rating(name, psi):
    assert find_pipe(name).rating / PSI == approx(psi, rel=1e-3)


@pytest.mark.parametrize(
    "name",
    [
        *("1 in PVC SDR 26 class 200", "1 in PVC sch 40 class 200", "110 mm PVC class 10", "6 in C900 class 200"),
        *("1 in poly SIDR 15 200 psi", "4 in PVC SDR 35 PN10", "1 in CTS poly SIDR 9", "6 in DIPS PVC sch 40"),
        *("1 in poly SDR 11 SIDR 9", "DN200 sch 40 rubber lined", "2 in PVC sch 40 with 3 mm rubber lining"),
    ],
)
def test_words_that_disagree_or_say_too_little_are_refused(name):
    with pytest.raises(Unreadable):
        find_pipe(name)


@pytest.mark.parametrize(
    "name",
    [
        *("1 in poly", '1-1/4" black poly', "1 in poly 200 psi", "3/4 in copper", "2 in PVC", "6 in PVC", "1 in CPVC"),
        *("110 mm PVC", "63 mm poly", "2 in galvanized", "8 in DI", "DN200 DI", "2 in", "50 mm", "8 in PVC sewer"),
    ],
)
def test_a_name_of_several_meanings_lists_them_ready_to_paste(name):
    with pytest.raises(Unreadable) as raised:
        find_pipe(name)
    offered = re.findall(r"(?:write |, | or )(.+?) \(bore ([\d.]+) (mm|in)\)", str(raised.value).partition("one, ")[2])
    assert len(offered) in (2, 3)
    for whole, bore, unit in offered:
        result = head(piped(whole) | {"flow": "0.5 L/s"})
        assert result.segments[0].diameter_m == approx(float(bore) * (INCH if unit == "in" else 1e-3), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "material", "whole"),
    [
        ("180 mm SDR 11", "HDPE", "180 mm PE SDR 11"),
        ("110 mm PN10", "PE80", "110 mm PE80 PN10"),
        ("160 mm PE PN10", "PE80", "160 mm PE80 PN10"),
        ("110 mm PE SDR 11", "PE 80", "110 mm PE80 SDR 11"),
        ("180 mm PE SDR 11", "MDPE", "180 mm PE80 SDR 11"),
        ("6 in HDPE DR 11", "PE3608", "6 in PE3608 DR 11"),
        ("DN100 sch 40 with 3 mm rubber lining", "carbon steel", "DN100 sch 40 with 3 mm rubber lining"),
        ("4 in class 200", "PVC", "4 in PVC SDR 21"),
        ("108 mm", "copper", "108 mm copper"),
    ],
)
def test_the_material_beside_a_name_completes_it(name, material, whole):
    assert head(piped(name, material=material)) == head(piped(whole))


def test_a_rubber_lining_narrows_the_bore_in_every_size():
    pipe = find_pipe("DN200 sch 40 with 6 mm rubber lining")
    assert pipe.bore == approx(find_pipe("DN200 sch 40").bore - 0.012)
    assert pipe.bore in [each.bore for each in sizes_like(pipe)]
    assert not codes(head(piped("DN200 sch 40 with 6 mm rubber lining", material="rubber lined steel")))


@pytest.mark.parametrize("material", ["rubber lined steel", "cement-lined steel"])
def test_a_lined_material_in_a_bare_size_warns(material):
    assert codes(head(piped("DN100 sch 40", material=material))) == {"pipe-material"}


@pytest.mark.parametrize("name", ["1 in poly SIDR 9 160 psi", "6 in DIPS PE3608 DR 11", "6 in PVC SDR 35"])
def test_size_keeps_the_series_and_its_rating(name):
    sizes = sizes_like(pipe := find_pipe(name))
    assert len(sizes) > 5
    assert all(find_pipe(each.name)[2:7] == approx(each[2:7]) and each.rating == pipe.rating for each in sizes)


def test_new_pipe_is_the_catalogues_and_old_pipe_is_not():
    assert find_material("new cast-iron").name == "cast iron"
    with pytest.raises(Unreadable):
        find_material("old cast iron")


def fitted(*fittings):
    return head(line(segment={"fittings": list(fittings)})).segments[0].fittings


@pytest.mark.parametrize(
    ("typed", "same"),
    [
        ("two elbows", "2 x elbow"),
        ("Twelve 45 degree elbows", "12 x elbow 45"),
        ("four 90s", "4 x elbow 90"),
        ("a check valve", "check valve"),
        ("one way valve", "check valve"),
        ("OS&Y valve", "gate valve"),
        ("brass check valve", "check valve"),
        ("three way plug valve run", "three-way plug valve run"),
        ("two 3-way plug valve branch", "2 x three-way plug valve branch"),
    ],
)
def test_two_names_of_one_fitting(typed, same):
    assert fitted(typed) == fitted(same)


@pytest.mark.parametrize(
    "name", ["alarm check valve", "pitless adapter", "3-way valve", "three way valve", "two pitless adapters"]
)
def test_a_fitting_with_no_published_k_asks_for_the_makers_in_a_form_that_works(name):
    with pytest.raises(pumpcalc.InputError, match=re.escape(f"{{type: {name}, equivalent_length: 5 m}}")):
        fitted(name)
    assert fitted({"type": name, "equivalent_length": "5 m"})[0].k == approx(1)


def test_an_alarm_check_valve_lets_nothing_back():
    system = line(flow=None, velocity_head="neglect", segment={"fittings": [{"type": "alarm check valve", "k": 1}]})
    assert flow(system).flow_m3_s == 0


def test_a_tank_connector_asks_which_way():
    with pytest.raises(pumpcalc.InputError, match="write entrance where"):
        fitted("tank connector")


@pytest.mark.parametrize(
    ("celsius", "density", "viscosity"), [(50, 842.5, 23.17), (150, 776.3, 2.096), (200, 741.6, 1.261)]
)
def test_thermal_oil_is_near_a_real_one(celsius, density, viscosity):
    """Chevron's table for Texatherm 22, as CoolProp holds it."""
    fluid = head(line(fluid={"name": "thermal oil", "temperature": f"{celsius} degC"})).fluid
    assert fluid.density_kg_m3 == approx(density, rel=0.02)
    assert fluid.viscosity_pa_s == approx(viscosity / 1000, rel=0.25)


def test_thermal_oil_is_no_less_volatile_than_that_one():
    assert head(line(fluid={"name": "heat transfer oil", "temperature": "300 degC"})).fluid.vapor_pressure_pa > 2130


def test_hypochlorite_asks_for_its_data_sheet():
    with pytest.raises(pumpcalc.InputError, match="data sheet"):
        head(line(fluid="12.5% sodium hypochlorite"))


@pytest.mark.parametrize(
    "name",
    [
        "1 1/2-inch line",
        "2-in. flexible plastic pipe",
        "20mm line",
        "4 inch thinwall PVC",
        "4 in thinwall PVC class 200",
    ],
)
def test_a_name_with_a_strange_word_is_offered_pipes_that_work(name):
    with pytest.raises(Unreadable) as raised:
        find_pipe(name)
    offered = re.findall(r"(?:write |, | or )(.+?) \(bore", str(raised.value).partition("usual one, ")[2])
    assert offered
    assert all(head(piped(each) | {"flow": "0.1 L/s"}).total_head_m > 10 for each in offered)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Danfoss check valve", "an ordinary check valve"),
        ("4 1 inch brass barbs", "Also give its maker's K"),
        ("4 1 inch widgets", "'widgets' is not a fitting"),
        ("double check valve", "has no published K"),
    ],
)
def test_a_fittings_refusal_says_all_that_is_wrong(name, words):
    with pytest.raises(pumpcalc.InputError, match=words):
        fitted(name)


@pytest.mark.parametrize(
    ("name", "material", "warns"),
    [("PE100 SDR 11", "PE80", True), ("PE SDR 17 PN10", "PE80", True), ("PE80 SDR 11", "PE100", False)],
)
def test_a_name_that_is_stronger_than_its_material_warns(name, material, warns):
    assert codes(head(piped(f"110 mm {name}", material=material))) == ({"pipe-material"} if warns else set())


def test_size_keeps_a_lining_or_says_that_it_cannot():
    named = pumpcalc.size(pumpcalc.load(piped("DN50 sch 40 with 6 mm rubber lining")), max_velocity="1.3 m/s")
    assert (named.chosen_pipe, codes(named)) == ("DN125 (5 in) sch 40 with 6 mm rubber lining", set())
    bare = line(segment={"friction_factor": None, "material": "rubber lined steel"})
    assert codes(pumpcalc.size(pumpcalc.load(bare), max_velocity="1.3 m/s")) == {"mixed-series"}


@pytest.mark.parametrize(
    ("name", "more", "warns"),
    [
        ("4 in PE DR 11", {"material": "PVC"}, True),
        ("4 in PVC sch 40", {"material": "steel", "c": 120}, True),
        ("DN100 K9 unlined", {"material": "cement-lined ductile iron"}, True),
        ("DN100 K9", {"material": "cement-lined ductile iron"}, False),
        ("4 in CPVC sch 40", {"material": "PVC"}, False),
        ("4 in PE DR 11", {"material": "plastic"}, False),
    ],
)
def test_a_material_that_cannot_be_the_pipes_warns(name, more, warns):
    assert codes(head(piped(name, **more))) == ({"pipe-material"} if warns else set())


@pytest.mark.parametrize("name", ["110 mm PVC-O PN16", "110 mm mPVC PN12"])
def test_another_kind_of_pvc_is_not_offered_the_plain_ones_bore(name):
    with pytest.raises(Unreadable) as raised:
        find_pipe(name)
    assert "usual one" not in str(raised.value)


def test_a_large_pvc_by_its_dr_alone_has_two_meanings():
    names = ("16 in PVC DR 21", "16 in IPS PVC DR 21", "16 in PVC SDR 21", "4 in PVC DR 21")
    assert [bool(find_pipe(name).doubt) for name in names] == [True, False, False, False]


def test_size_says_that_it_drops_a_hoses_rating():
    assert "mixed-series" in codes(pumpcalc.size(pumpcalc.load(piped("2 in hose 80 psi")), max_velocity="2 m/s"))


def test_a_makers_name_leaves_no_dash_in_the_pipes_offered():
    with pytest.raises(pumpcalc.InputError, match='write 1-1/4" steel sch 40'):
        pumpcalc.load(piped('1-1/4" Dyna-Flow'))


def test_a_cement_lining_leaves_steel_as_stiff_as_steel():
    lined, bare = (
        pumpcalc.load(without_nulls(piped("DN100 sch 40", material=each))) for each in ("cement-lined steel", "steel")
    )
    assert lined.segments[0].strength.elastic_modulus == bare.segments[0].strength.elastic_modulus == 207e9
