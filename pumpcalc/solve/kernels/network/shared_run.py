"""The pipework past the place where throttled paths rejoin. Throttling its own end instead raises all of it."""

from typing import NamedTuple

import numpy as np

from pumpcalc.model.graph import Graph
from pumpcalc.model.state import Hydraulics
from pumpcalc.physics.arrays import Indices, Table
from pumpcalc.solve.grade.points import lay_out


class SharedRun(NamedTuple):
    """Only the links `entering` feed the `nodes` that are marked, and only the segment `end` leaves them."""

    entering: Indices
    nodes: Table
    end: int
    has_first_valve: bool  # whether no control valve stands on the way to its own

    def raised_fully(self, found: Hydraulics) -> Hydraulics:
        """With all the surplus that the entering links have in common moved to the end."""
        return self._raised(found, self._common_surplus(found))

    def raised_as_needed(self, graph: Graph, found: Hydraulics) -> Hydraulics:
        """With just as much of it moved as the run's minimum pressures take, unless its valve is first in line."""
        if self.has_first_valve:
            return self.raised_fully(found)
        points = lay_out(graph, found)
        is_inside = self.nodes[graph.from_node] & self.nodes[graph.to_node]
        is_inside[self.end] = True
        rows = np.where(points.link >= 0, is_inside[points.link], self.nodes[points.node])
        lacking = np.fmax.reduce(-points.spare_head[rows], axis=0, initial=0.0)
        return self._raised(found, np.minimum(lacking, self._common_surplus(found)))

    def _common_surplus(self, found: Hydraulics) -> Table:
        common: Table = np.maximum(found.surplus[self.entering].min(axis=0), 0.0)
        return common

    def _raised(self, found: Hydraulics, head: Table) -> Hydraulics:
        links = np.arange(len(found.surplus))[:, None]
        return found._replace(
            energy=found.energy + self.nodes[:, None] * head,
            surplus=found.surplus + (links == self.end) * head - np.isin(links, self.entering) * head,
            is_throttled=found.is_throttled | (links == self.end),
        )
