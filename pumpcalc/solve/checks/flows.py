"""Warnings about the flows: none at all, less than was asked for, or more than enough."""

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.model.state import SolvedState
from pumpcalc.physics.arrays import by_case, known, row
from pumpcalc.solve.pipes.barriers import barrier_names, names_by_case
from pumpcalc.solve.pipes.law import TOLERANCE, falls_short
from pumpcalc.warning_codes import Code


def check_no_flow(state: SolvedState, findings: Findings) -> None:
    if state.question == "flow":
        is_still = by_case((state.flows.flow == 0).all(axis=0) & (state.hydraulics.outflow == 0).all(axis=0))
        why = "are in balance" if state.system.fluid.flow_curve is None else "are too near a balance to move the liquid"
        findings.warn(Code.NO_FLOW, is_still, f"Nothing flows in any pipe: the heads {why}, or every way is shut.")


def check_no_pump_needed(state: SolvedState, findings: Findings) -> None:
    if state.question != "head":
        return
    findings.warn(
        Code.NO_PUMP_NEEDED,
        state.total < -TOLERANCE,
        "No pump is needed: there is {spare:length} of head to spare at this flow. "
        "Unthrottled, it will run faster; see pumpcalc flow.",
        spare=-state.total,
    )
    is_ungoverned = (state.governor.point < 0) & (state.governor.link < 0) & (state.system.flow is None)
    template = "No pump is needed: every flow and minimum pressure is met without it."
    findings.warn(Code.NO_PUMP_NEEDED, (state.total == 0) & is_ungoverned, template)


def check_fixed_flows(state: SolvedState, findings: Findings) -> None:
    for index in state.hydraulics.balanced:
        segment, flow = state.system.segments[index], row(state.flows.flow, index)
        findings.warn(
            Code.FLOW_SHORT,
            segment.fixed_flow is not None and not segment.is_closed and falls_short(flow, segment.fixed_flow),
            "Segment {name} gets only {flow:flow} with nothing throttled, and its flow is given as {fixed:flow}.",
            name=segment.name,
            flow=flow,
            fixed=segment.fixed_flow,
            severity=segment.fixed_flow - flow if segment.fixed_flow is not None else 0,
        )


def check_cut_off(state: SolvedState, findings: Findings) -> None:
    energy, graph = state.hydraulics.energy, state.graph
    if (is_isolated := np.isnan(energy)).any():
        findings.warn(
            Code.CUT_OFF,
            by_case(is_isolated.any(axis=0) & known(state.flows.flow).all(axis=0)),
            "Nothing sets the pressure at {stations}, which is cut off by {links}.",
            stations=names_by_case(is_isolated, lambda node: graph.station(node).name),
            links=barrier_names(graph, is_isolated),
        )
