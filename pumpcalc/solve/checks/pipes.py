"""Warnings about friction laws that are used outside their range."""

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import known, row
from pumpcalc.physics.friction import ROUGHEST
from pumpcalc.solve.checks.by_row import warn_of_rows
from pumpcalc.solve.pipes.regimes import is_laminar, is_transitional
from pumpcalc.warning_codes import Code

_FASTEST = 15.0  # m/s; past this, suspect a unit
_WATER_VISCOSITIES = (0.55e-6, 1.8e-6)  # m²/s, from 50 down to 0 °C
_IF_TURBULENT = " If it is turbulent, this flow takes a total head of {head:length}."


def check_transition(state: SolvedState, findings: Findings) -> None:
    if not (transitional := is_transitional(state)).any():
        return
    has_head = known(state.head_if_turbulent)
    for cases, ending in ((~has_head, ""), (has_head, _IF_TURBULENT)):
        warn_of_rows(
            findings,
            Code.TRANSITIONAL,
            transitional & cases,
            "Segment {name} is between laminar and turbulent flow (Re {reynolds:number}), "
            "where no friction factor is reliable." + ending,
            name=state.graph.link_name,
            reynolds=state.flows.reynolds,
            head=state.head_if_turbulent,
        )


def check_laminar_friction(state: SolvedState, findings: Findings) -> None:
    flows = state.flows
    for wall in (wall for wall in state.graph.arrays.walls if wall.kind != "roughness"):
        has_wall = np.isin(np.arange(len(flows.reynolds)), wall.rows)[:, None]
        warn_of_rows(
            findings,
            Code.OUTSIDE_RANGE,
            has_wall & is_laminar(state) & (abs(flows.friction_factor * flows.reynolds / 64 - 1) > 0.05),
            "Segment {name} is laminar (Re {reynolds:number}), where f is {laminar:number} and not {used:number}. "
            "Give a roughness or a material in place of its f or C.",
            name=state.graph.link_name,
            reynolds=flows.reynolds,
            laminar=lambda index: 64 / row(flows.reynolds, index),
            used=flows.friction_factor,
        )


def check_velocity(state: SolvedState, findings: Findings) -> None:
    template = "Segment {name} runs at {velocity:velocity}. Check the flow, the bore and their units."
    velocity = state.flows.velocity
    warn_of_rows(
        findings,
        Code.HIGH_VELOCITY,
        velocity > _FASTEST,
        template,
        name=state.graph.link_name,
        velocity=velocity,
        severity=velocity,
    )


def check_roughness(state: SolvedState, findings: Findings) -> None:
    for wall in (wall for wall in state.graph.arrays.walls if wall.kind == "roughness"):
        warn_of_rows(
            findings,
            Code.OUTSIDE_RANGE,
            wall.values > ROUGHEST,
            "Segment {name} has a relative roughness of {relative:number}, past the 0.05 that friction laws "
            "were fitted to. Check the roughness and its unit.",
            name=lambda index, rows=wall.rows: state.graph.link_name(rows[index]),
            relative=wall.values,
        )


def check_hazen_williams(state: SolvedState, findings: Findings) -> None:
    viscosity = state.system.fluid.kinematic_viscosity
    is_not_water = np.logical_or(viscosity < _WATER_VISCOSITIES[0], viscosity > _WATER_VISCOSITIES[1])
    for wall in (wall for wall in state.graph.arrays.walls if wall.kind == "hazen_williams"):
        warn_of_rows(
            findings,
            Code.OUTSIDE_RANGE,
            np.ones((len(wall.rows), 1), dtype=bool) & is_not_water,
            "Segment {name} uses Hazen-Williams, which is for cool water, and this liquid has "
            "{viscosity:kinematic}. Remove its C, and let a roughness or a material set the friction.",
            name=lambda index, rows=wall.rows: state.graph.link_name(rows[index]),
            viscosity=viscosity,
        )
