"""Why a network has no answer, in the engineer's terms: what is cut off, given twice, or never settles."""

import numpy as np

from pumpcalc.findings import Findings
from pumpcalc.physics.arrays import Indices, Table, by_case, known, with_row
from pumpcalc.solve.kernels.network.engine.build import zones
from pumpcalc.solve.kernels.network.engine.tables import Network, NetworkState
from pumpcalc.solve.pipes.barriers import barrier_names, names_by_case

_ADDS_UP = 1e-3  # flows that were rounded in different units still agree to this
_UNLIMITED = 1e4  # m/s


def refuse_unsound(network: Network, state: NetworkState, findings: Findings) -> None:
    for sign, template in (
        (1, "The demand at {stations} cannot be met: it is cut off from every source by {links}."),
        (-1, "The inflow at {stations}, or the flow pumped to it, has nowhere to go: it is shut in by {links}."),
    ):
        if (inside := state.unmet == sign).any():
            asking = inside & (sign * network.demand > 0)
            stations = names_by_case(np.where(asking.any(axis=0), asking, inside), network.node_name)
            findings.no_answer(
                by_case(inside.any(axis=0)),
                template,
                stations=stations,
                links=barrier_names(network.graph, inside, sign > 0),
            )
    if state.converged.all():
        return
    fast = abs(state.flow[: len(network.graph.segments)]) > _UNLIMITED * network.graph.arrays.area
    unsettled, runs_away = by_case(~state.converged), by_case(fast.any(axis=0))
    template = "Nothing limits the flow in {links}: the losses never use up the head. Add lengths, fittings and exits."
    template += " If a demand drives that flow, check for a bore that is far too small."
    findings.no_answer(unsettled & runs_away, template, links=names_by_case(fast, network.link_name))
    template = "No steady state was found: the flow does not settle in {links}. Check the settings and losses there."
    unconverged = state.unconverged | ~state.unconverged.any(axis=0)
    findings.no_answer(unsettled & ~runs_away, template, links=names_by_case(unconverged, network.link_name))


def sealed_zones(network: Network, given: Table) -> tuple[Indices, Table]:
    """Each node's zone between the links of `given` flow, and the nodes of those zones that have no other way out."""
    is_free = ~given & (network.min_flow < network.max_flow).any(axis=1)
    zone = zones(network, is_free, network.is_fixed)
    outward = is_free & (network.is_fixed[network.from_node] | network.is_fixed[network.to_node])
    return zone, ~np.isin(
        zone, zone[np.concatenate([network.from_node[outward], network.to_node[outward]])]
    ) & ~network.is_fixed


def refuse_given_twice(network: Network, pump_link: int | None, findings: Findings) -> None:
    """Where every way into a zone and out of it has a given flow, those must add up."""
    flows = network.fixed_flow if pump_link is None else with_row(network.fixed_flow, pump_link, network.system.flow)
    given = known(flows).any(axis=1)
    zone, is_sealed = sealed_zones(network, given)
    for label in np.unique(zone[is_sealed]):
        inside = zone == label
        entering, leaving = (
            given & inside[one] & ~inside[other]
            for one, other in ((network.to_node, network.from_node), (network.from_node, network.to_node))
        )
        inflow, outflow, demand = (
            by_case(each.sum(axis=0)) for each in (flows[entering], flows[leaving], network.demand[inside])
        )
        differs = abs(inflow - outflow - demand) > _ADDS_UP * np.maximum(inflow, outflow)
        links = np.flatnonzero(entering | leaving).tolist()
        has_pump = pump_link in links
        if links:
            # A demand above what is let in is no slip of the pen, and is told as one that cannot be met.
            findings.bad_input(
                "flow" if has_pump else f"segments.{network.link_name(links[-1])}.flow",
                differs & (has_pump or inflow >= demand),
                "the flows through {stations} are given twice, and do not add up: {inflow:flow} enters and "
                "{outflow:flow} leaves, by {links} and the demands; remove one flow, or make them agree",
                stations=names_by_case(inside[:, None], network.node_name),
                links=names_by_case((entering | leaving)[:, None], network.link_name),
                inflow=inflow,
                outflow=outflow + demand,
            )
