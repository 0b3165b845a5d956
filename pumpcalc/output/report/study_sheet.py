"""The part of a sheet that works through a surge or a transfer."""

from collections.abc import Iterator

from pumpcalc.model.results.surge import SurgeResult
from pumpcalc.model.results.transfer import TransferResult
from pumpcalc.model.studies.surge import Surge
from pumpcalc.model.studies.transfer import Transfer
from pumpcalc.output.report.blocks import Block, Drawing, Heading, Steps
from pumpcalc.output.report.steps import Working
from pumpcalc.output.tables.studies.surge_tables import surge_tables
from pumpcalc.output.tables.studies.transfer_tables import transfer_tables
from pumpcalc.units.display import Display

_SURGE_METHOD = (
    "The pressures come from the method of characteristics, with the friction and the valves' openings of the steady "
    "state. Where the pressure reaches the vapour's, a cavity opens. The step is halved until that moves no extreme by "
    "over 1 % of the swing, unless the column parts. The figures below are a cross-check by hand. They are for a stop "
    "of the whole flow, and know nothing of friction, reflections, a pump's inertia or a vessel."
)


def surge_blocks(surge: Surge, result: SurgeResult, show: Display, plot: bytes) -> Iterator[Block]:
    *details, answer = surge_tables(surge, result, show)
    yield Heading(f"Surge in the case {result.case}" if result.case else "Surge")
    yield from (answer, *details)
    yield Drawing("The envelope of the surge, and pressure against time", plot)
    yield _SURGE_METHOD
    yield Steps(_hand_check(surge, result, show).taken())
    yield "The rest of this sheet works through the steady flow before the surge."


def _hand_check(surge: Surge, result: SurgeResult, show: Display) -> Working:
    system, hand, work = surge.steady.system, surge.hand, Working(show)
    work.know(rho=system.fluid.density, K_b=surge.bulk_modulus)
    for index in hand.counted:
        segment, number, speed = system.segments[index], index + 1, surge.wave_speeds[index]
        work.know(D=segment.diameter, E=segment.strength.elastic_modulus or 0.0, e=segment.strength.wall or 0.0)
        formula = " = sqrt((K_b / rho) / (1 + K_b * D / (E * e)))" * (segment.strength.wave_speed is None)
        work.step(
            f"Wave speed in {segment.name}", f"a_{number}{formula}", speed, "m/s", "Korteweg" if formula else "given"
        )
        work.know(**{f"L_{number}": segment.length})
    work.step("Period", f"t_p = 2 * ({' + '.join(f'L_{i + 1} / a_{i + 1}' for i in hand.counted)})", hand.period, "s")
    worst = result.segments[hand.worst]
    note = f"Joukowsky, in segment {worst.name}"
    work.step(
        "Sudden surge", f"deltap = rho * a_{hand.worst + 1} * v", hand.joukowsky, "Pa", note, v=worst.velocity_m_s
    )
    if result.closure_s and result.closure_s > hand.period:
        formula = "deltap = p_J * t_p / t_c"
        work.step("Slower closure", formula, hand.surge, "Pa", "Michaud", p_J=hand.joukowsky, t_c=result.closure_s)
    return work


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
