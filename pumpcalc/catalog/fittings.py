"""Fittings by name. A plain name takes the usual, cautious type."""

import re
from typing import NamedTuple

import numpy as np

from pumpcalc.catalog.names import index_names, name_key, nearest, suggestion
from pumpcalc.errors import Unreadable, quote
from pumpcalc.model.fittings import FULL_BORE, BoreChange, CraneK, DarbyK, Drop, ExitK, GivenK, Orifice, Regulated, Rule
from pumpcalc.physics.arrays import NAN
from pumpcalc.physics.constants import INCH
from pumpcalc.units.numbers import plain, split_number

CONTROL_VALVE = "control valve"
REDUCING_VALVE, SUSTAINING_VALVE = "pressure reducing valve", "pressure sustaining valve"
_REGULATED: dict[str, Regulated] = {REDUCING_VALVE: "outlet", SUSTAINING_VALVE: "inlet"}
BREAKER_VALVE = "pressure breaker valve"
DAMPER = "pulsation damper"
CRANE = "Crane TP-410"
DARBY = "Darby 3-K"
_SANKS = "Pumping Station Design, table B-7"
_COMMON = "a usual handbook figure"
_MAKERS = "the maker's Cv, Kv, K or drop, which must be given"
# Multiples of fT by angle, for each kind of bend. Crane's formula for bends gives those that its table lacks.
_BENDS = {
    "mitre": ((0, 15, 30, 45, 60, 75, 90), (2, 4, 8, 15, 25, 40, 60)),
    "long radius": ((0, 45, 90, 180), (0, 10, 14, 22)),
    "short radius": ((0, 45, 90, 180), (0, 15, 20, 31)),
    "": ((0, 45, 90, 180), (0, 16, 30, 50)),
}
_BEND_WORDS = {
    **dict.fromkeys(("", "standard", "std"), ""),
    **dict.fromkeys((name_key("long radius"), "lr"), "long radius"),
    **dict.fromkeys((name_key("short radius"), "sr", "flanged", "welded"), "short radius"),
    "miter": "mitre",
}
_SAYS_NOTHING_MORE = re.compile(
    r"\b(?:(?:fully|full|wide)[- ]open|open|flanged|threaded|screwed|isolating|isolation|standard|std|"
    r"brass|bronze|copper|c?pvc|plastic|galvani[sz]ed|stainless|steel)\b",
    re.IGNORECASE,
)
_UNCLEAR = {
    **dict.fromkeys(("tee", "wye"), "write tee run or tee branch, as the flow takes it"),
    "valve": "name its type, as in gate valve",
    name_key("tank connector"): "write entrance where the flow leaves the tank, or exit where it enters",
    **dict.fromkeys(
        map(name_key, ("three-way plug valve", "3-way plug valve")), "add run or branch, as the flow takes it"
    ),
    **dict.fromkeys(("prv", "psv"), f"it may reduce or relieve; write {REDUCING_VALVE} or {SUSTAINING_VALVE}"),
}


class FittingType(NamedTuple):
    """`darby` is the row of `fluids.fittings.Darby`, where it has one."""

    name: str
    rule: Rule
    darby: str
    source: str
    aliases: tuple[str, ...]

    @property
    def regulates(self) -> Regulated | None:
        return _REGULATED.get(self.name)

    @property
    def throttles(self) -> bool:
        return self.name == CONTROL_VALVE or self.regulates is not None

    @property
    def needs_a_figure(self) -> bool:
        return self.source == _MAKERS

    @property
    def takes_a_figure(self) -> bool:
        """Whether a maker's own loss may stand beside the type."""
        return self.is_one_way or self.needs_a_figure or self.name.endswith(("strainer", "meter"))

    @property
    def is_one_way(self) -> bool:
        return self.name.endswith(("check valve", "foot valve")) or self.regulates is not None


def _type(name: str, rule: Rule, aliases: str = "", darby: str = "", source: str = CRANE) -> FittingType:
    return FittingType(name, rule, darby, source, tuple(filter(None, aliases.split(", "))))


_TYPES = (
    _type(
        "entrance",
        GivenK(0.5),
        "sharp entrance, sharp-edged entrance, flush entrance, square entrance, square-edge "
        "entrance, square-edged entrance, sharp-edge entrance, entrance loss, "
        "sharp inlet, tank outlet, pipe entrance, entry, inlet",
    ),
    _type("projecting entrance", GivenK(0.78), "re-entrant entrance, reentrant entrance, inward projecting entrance"),
    _type("slightly rounded entrance", GivenK(0.24), source=f"{CRANE}, r/d 0.04"),
    _type(
        "rounded entrance",
        GivenK(0.04),
        "well-rounded entrance, bellmouth, bell mouth, bellmouth entrance",
        source=f"{CRANE}, r/d 0.15",
    ),
    _type("exit", ExitK(), "pipe exit, outlet, exit loss, sharp exit, submerged exit, tank inlet, free discharge"),
    _type(
        "elbow 90",
        CraneK(30),
        "elbow, bend, ell, right angle, right-angle bend, right-angle elbow, standard elbow, standard elbow 90, std "
        "elbow 90, threaded elbow 90, bend 90, ell 90",
        "Elbow, 90°, threaded, standard, (r/D = 1)",
    ),
    _type(
        "elbow 90 long radius",
        CraneK(14),
        "long radius elbow, LR elbow, LR elbow 90, LR ell 90, long radius bend, long radius bend 90",
        "Elbow, 90°, threaded, long radius, (r/D = 1.5)",
    ),
    _type(
        "elbow 90 short radius",
        CraneK(20),
        "short radius elbow, SR elbow, SR elbow 90, flanged elbow 90, welded elbow 90, duckfoot bend",
        "Elbow, 90°, flanged, welded, bends, (r/D = 1)",
    ),
    _type(
        "elbow 45",
        CraneK(16),
        "standard elbow 45, std elbow 45, bend 45, ell 45",
        "Elbow, 45°, threaded standard, (r/D = 1)",
    ),
    _type(
        "elbow 45 long radius",
        CraneK(10),
        "LR elbow 45, LR ell 45, long radius bend 45",
        "Elbow, 45°, long radius, (r/D = 1.5)",
        f"{CRANE}, its formula for bends",
    ),
    _type(
        "mitre 90",
        CraneK(60),
        "mitre, mitre elbow, mitre bend, mitre elbow 90, mitre bend 90",
        "Elbow, 90°, mitered, 1 weld, (90°)",
    ),
    _type("mitre 60", CraneK(25), "mitre elbow 60, mitre bend 60"),
    _type("mitre 45", CraneK(15), "mitre elbow 45, mitre bend 45", "Elbow, 45°, mitered, 1 weld, (45°)"),
    _type("mitre 30", CraneK(8), "mitre elbow 30, mitre bend 30"),
    _type(
        "return bend",
        CraneK(50),
        "return, return 180, return bend 180, close return bend, elbow 180, bend 180, U-bend",
        "Elbow, 180°, threaded, close-return bend, (r/D = 1)",
    ),
    _type(
        "tee run",
        CraneK(20),
        "tee through, tee straight, tee run through, tee through run, tee line flow, tee thru, tee flow through run",
        "Tee, Run-through, threaded, (r/D = 1)",
    ),
    _type(
        "tee branch",
        CraneK(60),
        "tee through branch, tee branch flow, tee side, tee side outlet, tee flow through branch",
        "Tee, Through-branch, (as elbow), threaded, (r/D = 1)",
    ),
    _type("reducer", BoreChange(True), "contraction, sudden contraction, sudden reducer, reduction"),
    _type(
        "expander",
        BoreChange(False),
        "expansion, sudden expansion, enlargement, sudden enlargement, enlarger, increaser, diffuser",
    ),
    _type("swage", BoreChange(None), "concentric reducer, eccentric reducer, taper"),
    _type(
        "gate valve",
        CraneK(8),
        "gate, sluice valve, OS&Y, OS&Y valve, OS&Y gate valve, NRS gate valve, post indicator valve, PIV",
        "Valve, Gate valve, standard, β = 1",
    ),
    _type("half open gate valve", GivenK(4.5), source=_COMMON),
    _type("knife gate valve", GivenK(0.3), "knife gate, knife valve", source=f"{_SANKS}, resilient seat"),
    _type("Y globe valve", CraneK(55), "Y pattern globe valve, oblique valve"),
    _type("eccentric plug valve", GivenK(1.0), source=_SANKS),
    _type("pinch valve", GivenK(0.75), source=_SANKS),
    _type("globe valve", CraneK(340), "globe", "Valve, Globe valve, standard, β = 1"),
    _type("angle valve", CraneK(150), "", "Valve, Angle valve, 90°, full line size, β = 1"),
    _type("ball valve", CraneK(3), "ball, full bore ball valve", "Valve, Ball valve, standard, β = 1"),
    _type("butterfly valve", CraneK(45, ((9 * INCH, 35), (15 * INCH, 25))), "butterfly, BFV"),
    _type("plug valve", CraneK(18), "plug cock", "Valve, Plug valve, straight through"),
    _type(
        "three-way plug valve run", CraneK(30), "3-way plug valve run", "Valve, Plug valve, three-way (flow through)"
    ),
    _type("three-way plug valve branch", CraneK(90), "3-way plug valve branch", "Valve, Plug valve, branch flow"),
    _type("diaphragm valve", CraneK(149), "weir diaphragm valve", "Valve, Diaphragm, dam type"),
    _type("straight diaphragm valve", CraneK(39), "straight-through diaphragm valve"),
    _type(
        "swing check valve",
        CraneK(100),
        "swing check, check valve, one-way valve, non-return valve, nonreturn valve, NRV",
        "Valve, Swing check",
    ),
    _type("lift check valve", CraneK(600), "lift check, piston check valve", "Valve, Lift check"),
    _type("tilting disc check valve", CraneK(120, ((9 * INCH, 90), (15 * INCH, 60))), "tilting disk check valve"),
    _type(
        "wafer check valve",
        GivenK(2.5),
        "wafer check, dual plate check valve, double door check valve, duo check valve",
        source=f"{_SANKS}, to 200 mm",
    ),
    _type(
        "ball check valve",
        GivenK(2.3),
        "ball check, ball non-return valve",
        source="Rishel, HVAC Pump Handbook, from 50 mm; smaller ones lose more",
    ),
    _type("silent check valve", GivenK(2.6), "spring check valve, centre-guided check valve", source=_SANKS),
    _type("flapper check valve", GivenK(2.0), "rubber flapper check valve", source=_SANKS),
    _type("stop check valve", CraneK(400), "stop check, globe stop check valve, SDNR valve"),
    _type("angle stop check valve", CraneK(350)),
    _type("union", GivenK(0.04), "threaded union", source=_COMMON),
    _type(
        "coupling",
        GivenK(0.04),
        "socket, camlock, camlock coupling, flange adaptor, flange adapter, dismantling joint",
        source=_COMMON,
    ),
    _type("cross run", GivenK(0.5), source="Pumping Station Design, table B-6"),
    _type(
        "magnetic flow meter",
        GivenK(0.0),
        "magmeter, mag meter, magflow, mag flow meter, magnetic flowmeter, electromagnetic flow "
        "meter, electromagnetic flowmeter, ultrasonic flow meter, ultrasonic flowmeter, ultrasonic meter",
        source=FULL_BORE,
    ),
    _type("air valve", GivenK(0.0), "air release valve, washout", source=FULL_BORE),
    _type(
        DAMPER,
        GivenK(0.0),
        "pulsation dampener, pulse damper, damper, dampener, suction stabiliser, suction stabilizer",
        source=FULL_BORE,
    ),
    _type("turbine meter", GivenK(6.0), "turbine flow meter, turbine flowmeter, turbine water meter", source=_COMMON),
    _type("disc meter", GivenK(7.0), "disc water meter, nutating disc meter", source=_COMMON),
    _type("piston meter", GivenK(15.0), "piston water meter", source=_COMMON),
    _type(
        "orifice",
        Orifice(NAN),
        "orifice plate, orifice meter, restriction orifice",
        source="ISO 5167-2, with corner taps, as K = a + b/√Re",
    ),
    *(
        _type(name, Drop(0.0), aliases, source=_MAKERS)
        for name, aliases in {
            "flow meter": (
                "flowmeter, meter, water meter, Coriolis meter, vortex meter, rotameter, venturi, venturi meter"
            ),
            "special strainer": (
                "cone strainer, conical strainer, temporary strainer, duplex strainer, suction diffuser"
            ),
            "filter": "cartridge filter, bag filter, sand filter, screen filter, disc filter",
            "heat exchanger": "exchanger, plate heat exchanger, cooler, heater, coil, chiller, boiler, condenser",
            "float valve": "ballcock, ball float valve, altitude valve",
            "special valve": (
                "solenoid valve, needle valve, balancing valve, triple duty valve, backflow preventer, RPZ, "
                "double check valve, vacuum breaker, zone valve"
            ),
            "alarm check valve": "alarm valve, wet alarm valve, riser check valve",
            "three-way valve": "3-way valve, three-way ball valve, 3-way ball valve, diverter valve, mixing valve",
            "insert fitting": "barb, hose barb, barbed fitting, barbed coupling, insert coupling, insert adapter",
            "pitless adapter": "pitless adaptor, pitless",
            "equipment": "static mixer, flexible connector, expansion joint, hydrant, air separator",
        }.items()
    ),
    _type("foot valve", CraneK(420), "poppet foot valve, foot valve with strainer, foot valve and strainer"),
    _type("hinged foot valve", CraneK(75), "hinged disc foot valve, hinged disk foot valve"),
    _type(
        "strainer",
        GivenK(2.5),
        "Y strainer, wye strainer, Y-type strainer, T strainer, tee strainer, T-type strainer, "
        "basket strainer, bucket strainer, simplex strainer, suction strainer",
        source="an allowance for a clean strainer; prefer the vendor's Cv",
    ),
    _type(CONTROL_VALVE, Drop(0.0), "FCV, LCV, PCV, TCV, throttle valve", source="its own drop, and any surplus head"),
    _type(BREAKER_VALVE, Drop(0.0), "PBV", source="its drop, from start to finish whichever way the flow runs"),
    _type(REDUCING_VALVE, Drop(0.0), "reducing valve, pressure reducer", source="holds its outlet down to its set"),
    _type(
        SUSTAINING_VALVE,
        Drop(0.0),
        "sustaining valve, back-pressure valve, backpressure valve, relief valve, pressure relief valve",
        source="holds its inlet up to its set",
    ),
)
FITTINGS = {entry.name: entry for entry in _TYPES}
_INDEX = index_names({name: entry.aliases for name, entry in FITTINGS.items()})


def find_bend(name: str) -> FittingType | None:
    """Of any angle: `22.5 bend`, `LR elbow 60`, or `90s`."""
    angles = re.findall(r"[0-9]+(?:[.,][0-9]+| 1/[24])?", text := plain(name))
    words = name_key(re.sub(r"[0-9/.,]+'?s?\b", " ", text)).split()
    kind = _BEND_WORDS.get(" ".join(word for word in words if word not in ("bend", "elbow", "ell")))
    if len(angles) != 1 or kind is None or not (words or angles[0] in ("45", "90")):
        return None
    (known_angles, multiples), angle = _BENDS[kind], split_number(angles[0])[0]
    if not 0 < angle <= known_angles[-1]:
        return None
    label = f"mitre {angle:g}" if kind == "mitre" else f"elbow {angle:g} {kind}".strip()
    rule = CraneK(round(float(np.interp(angle, known_angles, multiples)), 1))
    return FITTINGS.get(_INDEX.get(name_key(label), "")) or _type(label, rule, source=f"{CRANE}, between its angles")


def find_fitting(name: str) -> FittingType:
    plainer = _SAYS_NOTHING_MORE.sub(" ", name)
    found = FITTINGS.get(_INDEX.get(name_key(name), "")) or find_bend(name)
    if found := found or FITTINGS.get(_INDEX.get(name_key(plainer), "")) or find_bend(plainer):
        return found
    if mend := _UNCLEAR.get(name_key(plainer)):
        raise Unreadable(f"{quote(name)} is not enough: {mend}")
    spellings = [spelling for entry in _TYPES for spelling in (entry.name, *entry.aliases)]
    otherwise = _within(name, spellings) or "see pumpcalc list fittings."
    mend = suggestion(name, FITTINGS if nearest(name, FITTINGS) else spellings, otherwise)
    raise Unreadable(f"{quote(name)} is not a fitting in the catalogue; {mend} Or give its K, as in {{k: 0.5}}")


def _within(name: str, spellings: list[str]) -> str:
    """Offers the longest of several words that a name holds, as Danfoss check valve holds check valve."""
    words = set(name_key(name).split())
    held = [each for each in spellings if " " in each and words > set(name_key(each).split())]
    return f"if it is an ordinary {max(held, key=len)}, write just that." if held else ""


def darby_rule(entry: FittingType) -> DarbyK:
    from fluids.fittings import Darby

    return DarbyK(*Darby[entry.darby])
