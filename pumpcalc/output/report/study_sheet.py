"""The part of a sheet that works through a surge or a transfer."""

from collections.abc import Iterator
from typing import cast

from pumpcalc.model.results import SurgeResult, TransferResult
from pumpcalc.model.studies import Surge, Transfer
from pumpcalc.output.report.blocks import Block, Drawing, Heading, Steps
from pumpcalc.output.report.steps import Working
from pumpcalc.output.tables.study_tables import surge_tables, transfer_tables
from pumpcalc.units.display import Display


def surge_blocks(surge: Surge, result: SurgeResult, show: Display) -> Iterator[Block]:
    system, work = surge.steady.system, Working(show)
    work.know(rho=system.fluid.density, K=surge.bulk_modulus)
    for index in surge.screened:
        segment, number, speed = system.segments[index], index + 1, cast(float, result.segments[index].wave_speed_m_s)
        work.know(D=segment.diameter, E=segment.strength.elastic_modulus or 0.0, e=segment.strength.wall or 0.0)
        formula = " = sqrt((K / rho) / (1 + K * D / (E * e)))" * (segment.strength.wave_speed is None)
        work.step(
            f"Wave speed in {segment.name}", f"a_{number}{formula}", speed, "m/s", "Korteweg" if formula else "given"
        )
        work.know(**{f"L_{number}": segment.length})
    work.step(
        "Period", f"t_p = 2 * ({' + '.join(f'L_{i + 1} / a_{i + 1}' for i in surge.screened)})", result.period_s, "s"
    )
    worst = result.segments[surge.worst]
    note = f"Joukowsky, in segment {worst.name}"
    work.step(
        "Sudden surge", f"deltap = rho * a_{surge.worst + 1} * v", surge.joukowsky, "Pa", note, v=worst.velocity_m_s
    )
    if result.closure_s and result.closure_s > result.period_s:
        formula, rise = "deltap = p_J * t_p / t_c", result.surge_pressure_pa
        work.step("Slower closure", formula, rise, "Pa", "Michaud", p_J=surge.joukowsky, t_c=result.closure_s)
    for label, formula, pressure, steady, name in (
        ("Highest", "p_max = p + deltap", result.highest_pressure_gauge_pa, surge.steady_highest, result.highest_point),
        ("Lowest", "p_min = p - deltap", result.lowest_pressure_gauge_pa, surge.steady_lowest, result.lowest_point),
    ):
        work.step(label, formula, cast(float, pressure), "Pa g", f"at {name}", "gauge", p=steady)
    yield Heading("Surge")
    yield from surge_tables(surge, result, show)
    yield Steps(work.taken())
    yield "The rest of this sheet works through the steady flow before the stop."


def transfer_blocks(transfer: Transfer, result: TransferResult, show: Display, plot: bytes) -> Iterator[Block]:
    yield Heading("Transfer")
    yield from reversed(transfer_tables(transfer, result, show))
    yield (
        "The time is t = ∫ A dh / Q, with Q the steady flow at the levels of each moment, integrated by scipy's "
        "Runge-Kutta method. Each row's time is about the last one's, "
        "plus the volume between them over their mean flow. "
        "The liquid's inertia, vortices and any change of a vessel's pressure are left out."
    )
    yield Drawing("Level and flow against time", plot)
    yield "The rest of this sheet works through the flow at the start."
