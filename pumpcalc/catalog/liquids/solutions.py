"""Caustics, brines and acids in water, by Laliberté's fits. A viscosity outside its fit's range is NaN."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from pumpcalc.catalog.liquids.liquid import Liquid, Properties
from pumpcalc.catalog.liquids.water import raoult_pressure, saturated_water
from pumpcalc.catalog.tables import data_rows
from pumpcalc.physics.arrays import NAN, known
from pumpcalc.physics.constants import ICE_POINT, STANDARD_ATMOSPHERE

_SOURCE = "Laliberté (2009)"
_STRONG_SULPHURIC = 0.782  # where Laliberté's fit ends
_STRONG_SULPHURIC_RANGE = (10.0, 60.0)  # °C; the acid of about 84 % freezes just below
_HYDROCHLORIC = {
    0.2: (1.40, 108),
    0.3: (2.13, 90),
    0.32: (3.73, 84),
    0.34: (7.24, 71),
    0.36: (14.5, 61),
    0.38: (28.3, 48),
}  # kPa at 20 °C, and the boiling point: International Critical Tables
_VOLATILE = ("HCl", "HNO3", "HCH3CO2")


class _Solute(NamedTuple):
    """`most` is the greatest share by mass that stays liquid over its range."""

    formula: str
    most: float
    aliases: str


_SOLUTES = {
    "caustic soda": _Solute("NaOH", 0.5, "sodium hydroxide, NaOH, caustic, soda lye"),
    "caustic potash": _Solute("KOH", 0.5, "potassium hydroxide, KOH"),
    "sodium chloride brine": _Solute("NaCl", 0.26, "sodium chloride, NaCl, NaCl brine, salt brine"),
    "calcium chloride brine": _Solute("CaCl2", 0.4, "calcium chloride, CaCl2, CaCl2 brine"),
    "magnesium chloride brine": _Solute("MgCl2", 0.32, "magnesium chloride, MgCl2, MgCl2 brine"),
    "ferric chloride": _Solute("FeCl3", 0.45, "FeCl3, iron(III) chloride"),
    "sulphuric acid": _Solute("H2SO4", 0.99, "H2SO4"),
    "hydrochloric acid": _Solute("HCl", 0.375, "HCl, muriatic acid"),
    "nitric acid": _Solute("HNO3", 0.7, "HNO3"),
    "phosphoric acid": _Solute("H3PO4", 0.85, "H3PO4"),
    "acetic acid": _Solute("HCH3CO2", 0.95, "ethanoic acid"),
}


def _cold(formula: str, share: float, *columns: str) -> list[float]:
    """Melinder's figures for this brine, or NaN."""
    rows = [row for row in data_rows("cold_brines") if row["formula"] == formula] or [
        dict.fromkeys(("percent", *columns), "nan")
    ]
    shares = [float(row["percent"]) / 100 for row in rows]
    return [float(np.interp(share, shares, [float(row[key]) for row in rows], right=NAN)) for key in columns]


def _temperatures(solute: _Solute, fit: dict[str, float], share: float) -> tuple[float, float]:
    low, high = fit["least_C"], fit["most_C"]
    if solute.formula == "H2SO4" and share > _STRONG_SULPHURIC:
        low, high = _STRONG_SULPHURIC_RANGE
    elif solute.formula == "NaOH" and share > 0.35:
        low = 15.0 if share < 0.47 else fit["v_least_C"]  # it freezes
    low = np.fmin(max(low, 0.0), _cold(solute.formula, share, "freezes_C")[0])
    return ICE_POINT + low, ICE_POINT + high


def _properties(solute: _Solute, fit: dict[str, float], temperature: float, share: float) -> Properties:
    t, (water_density, water_viscosity, water_pressure) = temperature - ICE_POINT, saturated_water(temperature)
    # Raoult's law leaves out the ions, so it errs high, on the safe side for NPSH.
    vapour = (
        water_pressure if solute.formula in _VOLATILE else raoult_pressure(water_pressure, share, fit["molar_mass"])
    )
    if solute.formula == "HCl":
        vapour = max(vapour, _hydrochloric_pressure(temperature, share))
    if solute.formula == "H2SO4" and share > _STRONG_SULPHURIC:
        return *_strong_sulphuric(temperature, share), vapour
    if (
        t < max(fit["least_C"], fit["v_least_C"])
        and known(cold := _cold(solute.formula, share, "d0", "d1", "d2", "v0", "v1", "v2", "v3")).all()
    ):
        return np.polyval(cold[2::-1], t), 1e-3 * np.exp(np.polyval(cold[:2:-1], t)), vapour
    apparent = (
        (fit["c0"] * share + fit["c1"]) * math.exp(1e-6 * (t + fit["c4"]) ** 2) / (share + fit["c2"] + fit["c3"] * t)
    )
    density = 1 / ((1 - share) / water_density + share / apparent)
    if not (fit["v_least_C"] - 1e-6 <= t <= fit["v_most_C"] + 1e-6 and 0 < share <= fit["v_most_share"] + 1e-9):
        return density, NAN if share else water_viscosity, vapour
    own = math.exp((fit["v1"] * share ** fit["v2"] + fit["v3"]) / (fit["v4"] * t + 1)) / (
        fit["v5"] * share ** fit["v6"] + 1
    )
    return density, water_viscosity ** (1 - share) * (1e-3 * own) ** share, vapour


def _strong_sulphuric(temperature: float, share: float) -> tuple[float, float]:
    """The viscosity changes little over this range, and is that of 98 %: 26.8 cP at 20 °C, and 12 cP at 45 °C."""
    rows = data_rows("strong_sulphuric")
    densities = [1e3 * (float(row["at_0_K"]) + float(row["per_K"]) * temperature) for row in rows]
    density = float(np.interp(100 * share, [float(row["percent"]) for row in rows], densities))
    return density, _between(temperature, (293.15, 26.8e-3), (318.15, 12e-3))


def _hydrochloric_pressure(temperature: float, share: float) -> float:
    logs = [
        math.log(_between(temperature, (293.15, 1e3 * kpa), (ICE_POINT + boils, STANDARD_ATMOSPHERE)))
        for kpa, boils in _HYDROCHLORIC.values()
    ]
    return math.exp(np.interp(share, list(_HYDROCHLORIC), logs))


def _between(temperature: float, first: tuple[float, float], second: tuple[float, float]) -> float:
    """A figure whose logarithm is linear in 1/T."""
    along = (1 / temperature - 1 / first[0]) / (1 / second[0] - 1 / first[0])
    return float(first[1] * (second[1] / first[1]) ** along)


def _solution(name: str, solute: _Solute) -> Liquid:
    row = next(row for row in data_rows("laliberte") if row["formula"] == solute.formula)
    fit = {key: float(value) for key, value in row.items() if key != "formula"}
    source = (
        f"{_SOURCE}, whose viscosity is for {row['v_least_C']} to "
        f"{row['v_most_C']} °C and up to {fit['v_most_share']:.0%}"
    )
    source += "; Melinder (2010) when colder" * name.endswith("brine")
    source += "; stronger, the density as CARMA tabulates it and the viscosity of 98 %" * (solute.formula == "H2SO4")
    aliases = (*solute.aliases.split(", "), f"{name} solution")
    return Liquid(
        name, source, partial(_properties, solute, fit), partial(_temperatures, solute, fit), aliases, solute.most
    )


def solutions() -> list[Liquid]:
    return [_solution(name, solute) for name, solute in _SOLUTES.items()]
