"""Parts of a network whose head nothing sets, because every way out is shut or has a fixed flow.

Such a part is pinned at one node, so that the matrix is sound. What the pin has to give or take then says whether its
head would fall or rise without end, and so which of the links around it must open. No leak is ever needed.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from pumpcalc.physics.arrays import Table
from pumpcalc.solve.kernels.network.engine.linear import flat
from pumpcalc.solve.kernels.network.engine.tables import Law, Network, is_open

# How a part's head would move. One in balance is drawn down, so that it takes the pressure that reaches it; but one
# that a fixed flow feeds is pushed up, so that its valves throttle as far downstream as they can.
DRAWN, PUSHED, FLOODED = -1, 1, 2  # and -2 for one that is starved


class IsolatedParts(NamedTuple):
    nodes: Table
    pinned: Table
    part: Table

    def head_trend(self, network: Network, state: Table, spilled: Table, noise: Table) -> Table:
        if not self.nodes.any():
            return np.zeros(self.nodes.shape, dtype=np.int8)
        surplus = np.bincount(self.part.ravel(), spilled.ravel())[self.part]
        is_fed = np.zeros(self.part.size, dtype=bool)
        feeding = (state == Law.FIXED_FLOW) & (network.min_flow < network.max_flow)
        fed = self.part[network.to_node]
        is_fed[fed[feeding & (fed != self.part[network.from_node])]] = True
        head_trend = np.where(
            abs(surplus) > noise, np.sign(surplus) * FLOODED, np.where(is_fed[self.part], PUSHED, DRAWN)
        )
        return (head_trend * self.nodes).astype(np.int8)


def find_isolated(network: Network, state: Table) -> IsolatedParts:
    """Arrows run from each node to those that it sheds flow to as its head rises. An isolated part has none out."""
    cases = state.shape[1]
    if cases > 1 and (state == state[:, :1]).all():
        one = find_isolated(network, state[:, :1])
        return IsolatedParts(
            one.nodes.repeat(cases, axis=1), one.pinned.repeat(cases, axis=1), one.part * cases + np.arange(cases)
        )
    either_way, is_fixed = is_open(state), np.repeat(network.is_fixed, cases)
    from_node, to_node = flat(network.from_node, cases), flat(network.to_node, cases)
    onward, back = ((either_way | (state == regulating)).ravel() for regulating in (Law.SUSTAINING, Law.REDUCING))
    start, end = np.concatenate([from_node[onward], to_node[back]]), np.concatenate([to_node[onward], from_node[back]])
    start, end = start[~is_fixed[start]], end[~is_fixed[start]]
    arrows = sparse.csr_array((np.ones(len(start)), (start, end)), shape=(len(is_fixed),) * 2)
    count, part = connected_components(arrows, connection="strong")
    is_isolated = np.ones(count, dtype=bool)
    is_isolated[part[start][part[start] != part[end]]] = False
    is_isolated[part[is_fixed]] = False
    nodes = is_isolated[part]
    members = np.flatnonzero(nodes)
    pinned = np.zeros(len(part), dtype=bool)
    pinned[members[np.unique(part[members], return_index=True)[1]]] = True
    return IsolatedParts(nodes.reshape(-1, cases), pinned.reshape(-1, cases), part.reshape(-1, cases))
