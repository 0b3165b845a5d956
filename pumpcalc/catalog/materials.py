"""Design roughness of new, clean pipe. `fluids.material_roughness` guesses at names, so it is not used."""

import re
from typing import NamedTuple

from pumpcalc.catalog.names import index_names, name_key, suggestion
from pumpcalc.errors import Unreadable, quote

_BINDER = "Binder (1973), as eFunda tabulates it"
_NEUTRIUM = "Neutrium, Absolute Roughness of Pipe Material"
_CAETOOL = "caetool.com, Absolute roughness"
RUBBER_LINED = "rubber-lined steel"
LINED_STEEL = "cement-lined steel"
_SAYS_NO_MORE = re.compile(r"(?i)\b(?:new|clean|pipe|piping)\b")  # every roughness here is that of new pipe
_STAINLESS_GRADES = [
    grade + noun for grade in ("304", "304L", "316", "316L") for noun in ("", " SS", " stainless", " stainless steel")
]


# Typical short-term values in GPa at 20 °C, by a word of the material's name. A stiffer wall is the cautious one.
_MODULI = {"stainless": 193, "steel": 207, "wrought": 193, "ductile": 170, "cast iron": 120, "copper": 120}
_MODULI |= {"aluminium": 69, "concrete": 30, "GRP": 25, "PVC": 3.3, "polyethylene": 1.1, "polypropylene": 1.6}  # type: ignore[dict-item]
# The design C of sprinkler practice. It is only ever suggested, since other trades allow for more age.
_USUAL_C = {
    **dict.fromkeys(("PVC", "polyethylene", "polypropylene", "copper", "stainless steel"), 150),
    **dict.fromkeys(("commercial steel", "galvanized steel"), 120),
    **dict.fromkeys(("cast iron", "ductile iron"), 100),
    **dict.fromkeys(("cement-lined ductile iron", LINED_STEEL), 140),
}


class Material(NamedTuple):
    name: str
    roughness: float
    published: str
    source: str
    aliases: tuple[str, ...]

    @property
    def usual_c(self) -> int | None:
        return _USUAL_C.get(self.name)

    @property
    def elastic_modulus(self) -> float | None:
        return next((gpa * 1e9 for word, gpa in _MODULI.items() if word in self.name), None)


def _material(name: str, millimetres: float, published: str, source: str, aliases: str = "") -> Material:
    return Material(name, millimetres / 1000, published, source, tuple(filter(None, aliases.split(", "))))


MATERIALS = {
    material.name: material
    for material in (
        _material(
            "commercial steel",
            0.045,
            "0.045",
            _BINDER,
            "steel, carbon steel, mild steel, CS, black steel, welded steel, new steel, seamless steel, "
            "black iron, black pipe, MS, A53, A106, A106 Gr B, API 5L",
        ),
        _material("wrought iron", 0.045, "0.045", _BINDER),
        _material(
            "stainless steel",
            0.015,
            "0.0015 to 0.03",
            _NEUTRIUM,
            "stainless, SS, inox, duplex, " + ", ".join(_STAINLESS_GRADES),
        ),
        _material("galvanized steel", 0.15, "0.15", _BINDER, "galvanized iron, galvanized, GI, galv, galv steel"),
        _material("lightly corroded steel", 0.15, "0.05 to 0.15", _NEUTRIUM, "slightly corroded steel"),
        _material("corroded steel", 1.0, "0.15 to 1", _NEUTRIUM, "rusted steel, rusty steel"),
        _material("riveted steel", 3.0, "0.9 to 9", _BINDER),
        _material("cast iron", 0.26, "0.26", _BINDER, "CI, grey cast iron, gray cast iron"),
        _material("asphalted cast iron", 0.12, "0.12", _BINDER, "asphalt coated cast iron"),
        _material("ductile iron", 0.26, "0.26", "unlined, as cast iron", "DI, unlined ductile iron"),
        _material(
            "cement-lined ductile iron",
            0.1,
            "0.025 to 0.2",
            f"{_NEUTRIUM} (very smooth concrete)",
            "DICL, cement lined, lined ductile iron, cement-lined DI, cement mortar lined",
        ),
        _material(LINED_STEEL, 0.1, "0.025 to 0.2", f"{_NEUTRIUM} (very smooth concrete)"),
        _material("concrete", 1.0, "0.3 to 3", _BINDER),
        _material("smooth concrete", 0.3, "0.3", _BINDER),
        _material("rough concrete", 3.0, "3", _BINDER),
        _material("copper", 0.0015, "0.0015", _BINDER, "drawn copper, copper tube, Cu"),
        _material("drawn tubing", 0.0015, "0.0015", _BINDER, "drawn tube, brass, drawn brass"),
        _material("aluminium", 0.0015, "0.001 to 0.002", _CAETOOL, "aluminum"),
        _material("glass", 0.0015, "0.0015 to 0.01", _NEUTRIUM),
        _material("PVC", 0.0015, "0.0015 to 0.007", _CAETOOL, "uPVC, PVC-U, CPVC, PVC-C, plastic, ABS"),
        _material(
            "polyethylene",
            0.007,
            "0.0015 to 0.007",
            _CAETOOL,
            "PE, HDPE, MDPE, PE-HD, PE80, PE100, PEX, poly, polythene, PE3408, PE3608, PE4710",
        ),
        _material("polypropylene", 0.007, "0.0015 to 0.007", _CAETOOL, "PP, PP-R, PPR"),
        _material("GRP", 0.005, "0.005", _CAETOOL, "FRP, GRE, fibreglass, fiberglass"),
        _material(
            "rubber hose", 0.07, "0.006 to 0.07", _NEUTRIUM, "rubber, smooth rubber, hose, garden hose, fire hose"
        ),
        _material(
            RUBBER_LINED,
            0.07,
            "0.006 to 0.07",
            f"{_NEUTRIUM} (rubber tubing)",
            "rubber lined, rubber lined carbon steel, rubber lined mild steel, MSRL",
        ),
        _material("wood stave", 0.5, "0.2 to 0.9", _BINDER),
        _material("smooth", 0.0, "0", "hydraulically smooth, by definition"),
    )
}
_INDEX = index_names({name: material.aliases for name, material in MATERIALS.items()})


def find_material(name: str) -> Material:
    if known := _INDEX.get(name_key(name)) or _INDEX.get(name_key(_SAYS_NO_MORE.sub(" ", name))):
        return MATERIALS[known]
    spellings = [spelling for entry in MATERIALS.values() for spelling in (entry.name, *entry.aliases)]
    mend = suggestion(name, spellings, "see pumpcalc list materials, or give a roughness")
    raise Unreadable(f"{quote(name)} is not a material in the catalogue; {mend}")
