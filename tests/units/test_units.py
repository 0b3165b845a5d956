"""Quantities as they are typed. Sizes follow from the units' definitions, or from pint's own full registry."""

import pint
import pytest
from pytest import approx
from support import FT, GPM, PSI, head, line, pressure

import pumpcalc
from pumpcalc.errors import Unreadable
from pumpcalc.units import kinds
from pumpcalc.units.definitions import CONTRACTIONS, UNITS
from pumpcalc.units.numbers import split_number
from pumpcalc.units.quantities import unit_for
from pumpcalc.units.registry import convert
from pumpcalc.units.spelling import factors_of

BARREL = 0.158987295
SIZES = {
    kinds.LENGTH: {
        "1 500 m|1\u202f500 m|1'500 m|1,500.0 m|1.500,0 m|1.5 KM|1,5 km|1.5e3 m|1.5×10³ m|+1500m|1500 metres": 1500,
        "1,500,000 mm|1.500.000 mm|“1500 m”|１５００ m": 1500,
        "−2 m|–2 m|- 2 m|-2. m": -2,
        "1 1/2 in|1-1/2\"|1½″|1 ½”|1.1/2 in.|1.5''|1500 mils": 0.0381,
        "5 ft 6 in|5'6\"|5'-6\"|5′ 6″|5 FEET 6 INCHES|5.5'": 5.5 * FT,
        "-0' 6 1/2\"": -0.1651,
        "0,045 mm|45 µm|45 μm|45 microns|.045 MM|0.045 mm": 4.5e-5,
        "1.500 m|1,50 m|1,5000 m": 1.5,
    },
    kinds.FLOW: {
        "36 m³/h|36 m³ h⁻¹|36m3/hr|36 M^3/H|36 CMH|36 cu m/h|36 cubic metres per hour|10 LPS|600 l/min": 0.01,
        "0.864 MLD|0.864 ML/d|864 m3/day|600000 mL/min|10 dm3/s|0.01 cumecs": 0.01,
        "1 GPM|1 USgpm|1 US gal/min|60 gph|1 gpm (US)|0.00144 MGD": GPM,
        "1 igpm|1 imp gpm|1 UK gal/min|1 gpm (imp)": 4.54609e-3 / 60,
        "86400 bbl/day|86400 BPD|3600 bph|60 bbl/min|86.4 kbpd": BARREL,
        "1 cfs|60 CFM|1 cu ft/s|1 ft³/s": FT**3,
        "3.6 t/h|3600 kg/h|3.6 tonnes/hr|7936.6414 lb/h": 1,
    },
    kinds.PRESSURE: {
        "200 KPa|0.2 MPa|0.2 mpa|2000 mbar|2 BAR|0.2 N/mm²|200 kN/m2|2000 hPa": 2e5,
        "1 kg/cm2|1 kgf/cm²|1 kp/cm2|1 at|10 mH2O|10 mH₂O|10 m WC|10 m w.g.|10000 mmWS|10 m of water": 98066.5,
        "1 psi|1 lb/in2|1 lbf/sq in|144 psf": PSI,
        "760 torr|1 atm": 101325,
        "1 inHg|25.4 mm Hg": 3386.389,
        '12 inH2O|1 ftH2O|12" WC': 2989.067,
    },
    kinds.VISCOSITY: {
        "30 cp|30 CP|30 cps|30 mPa.s|30 mPa·s|30 mpas|0.03 Pa s|0.3 P|0.03 N s/m2|0.03 kg/m.s|0.03 kg/(m s)": 0.03,
        "1 lb/ft-s|1 lbm/(ft s)": 1.488164,
        "1 lbf s/ft2|1 lb s/ft2|1 slug/ft s": 47.88026,
        "30 cSt|30 mm²/s|0.3 St|3e-5 m2/s": 3e-5,
    },
    kinds.DENSITY: {"0.85 g/cc|0.85 kg/L|0.85 t/m3|850 kgf/m3|0.85 g/mL": 850, "1 ppg": 119.8264, "10 °API": 999.016},
    kinds.SPECIFIC_WEIGHT: {"1000 kgf/m³|1000 kg/m3|9.80665 kN/m3": 9806.65, "1 lbf/ft3|1 pcf": 157.0875},
    kinds.TEMPERATURE: {
        "60 °C|60ºC|60 C|60 degC|60 deg. c|60℃|140 °F|140 degrees Fahrenheit|333.15 K|599.67 °R": 333.15
    },
    kinds.SPEED: {"1450 rpm|1450 1/min|1450 min⁻¹|1450 r/min|1450 RPM": 1450},
    kinds.POWER: {"1 PS": 735.49875, "1 hp": 745.6999},
}


def in_si(text, kind):
    number, unit = split_number(text)
    return unit_for(unit, kind).to_si(number)


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [(text, kind, size) for kind, sizes in SIZES.items() for texts, size in sizes.items() for text in texts.split("|")],
    ids=lambda value: ascii(value) if isinstance(value, str) else "",
)
def test_spellings(text, kind, expected):
    assert in_si(text, kind) == approx(expected, rel=1e-6)


@pytest.mark.parametrize(("seconds", "centistokes"), [(50, 7.4), (60, 10.3), (100, 20.6), (200, 43.2), (4635, 1000)])
def test_saybolt_against_the_hydraulic_institutes_table(seconds, centistokes):
    assert in_si(f"{seconds} SSU", kinds.VISCOSITY) == approx(centistokes * 1e-6, rel=0.01)


@pytest.mark.parametrize(
    ("basis", "units"),
    [
        ("gauge", "barg|bar(g)|bar g|BarG|psig|kPa gauge|kPaG|kg/cm2g|kg/cm² (g)|mH2Og|atü|MPa-g|mmHg(g)"),
        ("absolute", "bara|bar(a)|psia|kPa abs|kPaA|atm|ata|mmHg abs|mbar a"),
        ("", "Pa|kPa|MPa|hPa|mmHg|bar|psi|mWG|in w.g."),
        ("vacuum", "inHg vac|kPa vacuum"),
    ],
)
def test_pressure_marks(basis, units):
    assert {unit_for(unit, kinds.PRESSURE).basis for unit in units.split("|")} == {basis}


@pytest.mark.parametrize(
    ("kind", "texts"),
    [
        (kinds.LENGTH, "1,500 m|12,000 ft|11/2 in|1/0 in|9**9**9 m|1.2.3 m|1,50,0 m|1 50 m|10³ m|5 ft 13 in|1e999 m"),
        (kinds.LENGTH, "nan m|inf m|1..2 m|5 ± 1 m|5-6 m|1 m 20 cm|100 kg|3 ms|1:30 m|0x10 m|1 m2|5 m approx|--2 m"),
        (kinds.FLOW, "5 ml/d|5 ML/MIN|5 tph|5 ton/h|5 MBPD|5 Nm3/h|5 m3|5 l/m|5 m3h"),
        (kinds.PRESSURE, "2 mPa|10 m|2 kg|2 bar ga x"),
        (kinds.VISCOSITY, "2 MPa.s|2 Pa|2 Engler"),
        (kinds.TEMPERATURE, "20 °|20 C/s"),
        (kinds.SPEED, "50 Hz"),
    ],
)
def test_what_has_no_one_meaning_is_refused(kind, texts):
    for text in texts.split("|"):
        with pytest.raises(Unreadable):
            in_si(text, kind)


def test_a_refusal_gives_both_readings():
    with pytest.raises(Unreadable, match=r"1500 or as 1\.5"):
        split_number("1,500 m")


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


def test_definitions_agree_with_pints_full_registry(registry):
    from pumpcalc.units.registry import _registry, _unit

    their_names = {
        "barrel": "oil_barrel",
        "kilobarrel": "kilooil_barrel",
        "megabarrel": "megaoil_barrel",
        "mil": "thou",
        "acre": "acre",
    }
    shared = [name for name in UNITS if their_names.get(name, name) in registry]
    assert len(shared) > 70
    for name in shared:
        theirs = registry.Quantity(1, their_names.get(name, name)).to_base_units().magnitude
        assert _registry().Quantity(1, _unit(name)).to_base_units().magnitude == approx(theirs, rel=5e-6), name
    assert all(convert(factors_of(word)) for word in CONTRACTIONS)


def test_a_callers_quantities_keep_their_own_meaning(registry):
    own = line(
        flow=5000 * registry("barrel/day"),
        margin=10 * registry.percent,
        fluid={"name": "water", "temperature": registry.Quantity(140, "degF")},
        end={"pressure": 2 * registry.atm},
        segment={"length": 300 * registry.foot},
        pump={"at": "a", "speed": 1450 * registry.rpm},
    )
    typed = line(
        flow=f"{5000 * 31.5} gal/d",
        margin=1.1,
        fluid={"name": "water", "temperature": "60 C"},
        end={"pressure": "202.65 kPa abs"},
        segment={"length": "300 ft"},
        pump={"at": "a", "speed": "1450 rpm"},
    )
    for name in ("required_head_m", "motor_rating_w", "specific_speed_us"):
        assert getattr(head(own), name) == approx(getattr(head(typed), name))
    assert pressure(own, 10 * registry.meter).points[0].distance_m == 10
    for wrong in ({"flow": 3 * registry.meter}, {"pump": {"speed": 50 * registry.hertz}}):
        with pytest.raises(pumpcalc.InputError):
            pumpcalc.load(line(**wrong))
