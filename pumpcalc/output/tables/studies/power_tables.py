"""The answer of `power`."""

from pumpcalc.model.results.power import PowerResult
from pumpcalc.output.tables.grid import Column, Grid, numbers, pairs
from pumpcalc.units import kinds
from pumpcalc.units.display import Display, significant
from pumpcalc.units.quantities import unit_for


def power_tables(result: PowerResult, show: Display, *, density_given: bool) -> list[Grid | str]:
    inputs = [
        ("Flow", show("flow", result.flow_m3_s)),
        ("Head", f"{show('length', result.total_head_m)}, or {show('difference', result.differential_pressure_pa)}"),
        ("Density", show("density", result.density_kg_m3) + ("" if density_given else " (assumed)")),
        ("Efficiency", show.said("{efficiency:percent}", efficiency=result.efficiency) or "not known"),
    ]
    if result.efficiency_source == "estimate":
        inputs[-1] = ("Efficiency", f"{inputs[-1][1]} (an estimate)")
    units = ("kW", "hp", "PS")
    powers = {"Hydraulic power": result.hydraulic_power_w, "Shaft power": result.shaft_power_w}
    rows = [
        (label, *(f"{significant(unit_for(unit, kinds.POWER).from_si(watts), pad=True)} {unit}" for unit in units))
        for label, watts in powers.items()
        if watts is not None
    ]
    return [pairs(inputs), Grid([Column(), *(numbers("") for _ in units)], rows, strong=[len(rows) - 1], boxed=True)]
