"""A wet well's pump: how often it starts, and what it meets before a pump that starts later joins it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.duty import MotorChoice, PumpState
from pumpcalc.model.state import SolvedState
from pumpcalc.model.system import LevelSwitch, Pump, System
from pumpcalc.physics.arrays import NAN, Real, chosen_words, decided, known, where
from pumpcalc.physics.roots import RootFinder
from pumpcalc.physics.tanks import most_starts
from pumpcalc.solve.checks.pumps import warn_of_npsh_margin
from pumpcalc.solve.kernels import Kernel
from pumpcalc.terms import Question
from pumpcalc.warning_codes import Code


def with_starts(state: SolvedState, kernel: Kernel, find: RootFinder, findings: Findings) -> list[PumpState]:
    """The state's pumps. Each that has a start and a stop level gains its starts, and a motor for running alone."""
    pumps = list(state.pumps)
    for index, each in enumerate(pumps):
        if (switch := each.pump.switch) is None:
            continue
        flow = _running_flow(each)
        if alone := _before_later_pumps(state, index, kernel, find, findings):
            flow, each = np.fmax(flow, _running_flow(alone)), _with_motor_for(each, alone)
        pumps[index] = _cycling(each, switch, where(flow > 0, flow, NAN))
    return pumps


def _running_flow(state: PumpState) -> Real:
    """What it really gives in m³/s, which is with nothing throttled if it has a curve."""
    duty, free = state.duty, state.duty.free_run
    if duty.question == "flow" and not state.pump.gives_head:
        return NAN
    return where(free.settles | free.runs_out, free.flow, duty.flow) if free else duty.flow


def _cycling(state: PumpState, switch: LevelSwitch, flow: Real) -> PumpState:
    starts = most_starts(flow, switch.volume)
    performance = replace(
        state.performance,
        working_volume_m3=switch.volume,
        starts_per_hour=starts,
        starts_flow_m3_s=flow,
        working_volume_needed_m3=switch.volume * starts / switch.max_starts,
    )
    return state._replace(performance=performance)


def _before_later_pumps(
    state: SolvedState, index: int, kernel: Kernel, find: RootFinder, findings: Findings
) -> PumpState | None:
    """It then runs further out on its curve. None if no pump may be stopped while it runs."""
    system, own = state.system, state.system.pumps[index]
    later, trial = later_pumps(system, own), Findings()
    if not later:
        return None
    alone = kernel.solve(with_stopped(system, later), question_without(state, later), trial, find).pumps[index]
    named = findings.about(own.name)
    named.warn(
        Code.RUN_OUT,
        trial.fails,
        "Until {later} starts, it has no steady flow on its curve, so its starts are rough and its motor is not "
        "checked. To see why, give that pump status: off.",
        later=later[0].name,
    )
    npsh = alone.performance.npsh_available_m, alone.performance.npsh_required_m
    warn_of_npsh_margin(*npsh, named.ending_with(" That is before the next pump starts."))
    return alone


def later_pumps(system: System, own: Pump) -> list[Pump]:
    """The pumps that may not have started yet while this one runs."""
    return [each for each in system.pumps if not (each.is_off or own.is_off) and _may_start_after(each, own)]


def with_stopped(system: System, stopped: Sequence[Pump]) -> System:
    pumps = tuple(replace(each, is_off=True) if each in stopped else each for each in system.pumps)
    return replace(system, pumps=pumps)


def question_without(state: SolvedState, stopped: Sequence[Pump]) -> Question:
    """The pumps that still run do so freely, but one that has no curve yet keeps its duty."""
    is_being_sized = state.pump is not None and not state.pump.pump.gives_head and state.pump.pump not in stopped
    return state.question if is_being_sized else "flow"


def _may_start_after(other: Pump, own: Pump) -> bool:
    """A pump in another well follows its own floats, so it may be stopped at any time."""
    if not (other.switch and own.switch):
        return False
    return other.switch.well != own.switch.well or decided(other.switch.start > own.switch.start)


def _with_motor_for(state: PumpState, alone: PumpState) -> PumpState:
    own, other = state.motor, alone.motor
    is_greater = known(other.basis) & ~(other.basis <= own.basis)
    motor = MotorChoice(
        basis=where(is_greater, other.basis, own.basis),
        state=chosen_words([own.state, "running alone"], is_greater * 1),
        stand_in=where(is_greater, other.stand_in, own.stand_in),
        margin=where(is_greater, other.margin, own.margin),
        rating=where(is_greater, other.rating, own.rating),
    )
    return state.with_motor(motor)
