"""Which valves take the head that the links have to spare."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from pumpcalc.model.fittings import Fitting
from pumpcalc.model.graph import Branch
from pumpcalc.model.points import PointKind, Points
from pumpcalc.model.state import Hydraulics, Route
from pumpcalc.physics.arrays import Indices, Mask, Real, Table, decided_rows, rows_where
from pumpcalc.solve.grade.graph import zones_of
from pumpcalc.solve.pipes.law import HEAD_SLACK, TOLERANCE


class Throttling:
    """Moves each link's surplus head (m) from its far end to valves. No flow changes, so all heads move alike.

    The surplus of a branch that has a `flow` starts at the branch's far end, where it leaves every point highest.
    `shares` holds what each valve has taken, by the row of its outlet.
    """

    def __init__(self, found: Hydraulics, points: Points) -> None:
        self.graph, self._found, self._points = points.graph, found, points
        self._head, self._energy = points.head, found.energy
        self._surplus = np.where(found.surplus > TOLERANCE, found.surplus, 0.0)
        self._is_throttled = found.is_throttled.copy()
        self._long_branches = [branch for branch in self.graph.branches.values() if branch.past]
        for branch in self._long_branches:
            self._move_back(branch, -self._surplus[branch.segment])
            self._is_throttled[[branch.segment, branch.past[-1]]] = found.is_throttled[
                [branch.past[-1], branch.segment]
            ]
        self._throttled = rows_where(self._surplus > 0)
        self.shares: dict[int, Table] = {}

    @property
    def points(self) -> Points:
        """As they stand now. Later shares leave them as they are."""
        if self._head is not self._points.head:
            self._points = replace(self._points, head=self._head)
        return self._points

    @property
    def hydraulics(self) -> Hydraulics:
        left = np.where(self._surplus > TOLERANCE, self._surplus, 0.0) if self.shares else self._surplus
        return self._found._replace(energy=self._energy, surplus=left)

    def regulate(self) -> None:
        """A reducing valve takes what keeps its setting. A sustaining or choked one takes all, if it sets the flow."""
        for segment in self._throttled:
            for outlet, fitting in self._valves_in(segment):
                spare, is_forward = self._surplus[segment], self._found.flows.flow[segment] > 0
                share = np.where(self._is_at_limit(outlet) & ~self._is_throttled[segment], spare, 0.0)
                if fitting.regulates == "outlet":
                    excess = self._head[outlet] - self.graph.system.gauge_head(fitting.set_pressure)
                    share = np.maximum(share, np.clip(excess, 0.0, spare))
                self._take(outlet, share * is_forward, self._rows_after(segment, outlet), [segment])

    def allocate_throttling(self, route: Route | None) -> None:
        """Shares the surplus among the control valves, upstream first.

        Each takes as much as it can without pulling a point downstream below its minimum pressure, and the rest stays
        at the link's end. Those of a throttled segment share its own surplus. Those on the `route`, if one is given,
        come first, and then the others; they take what lies anywhere downstream, even from a reducing valve.
        """
        graph = self.graph
        with_valves = dict.fromkeys(index for index in graph.detailed if any(self._valves_in(index)))
        if route:
            for segment in (link for link in dict.fromkeys(route.links.ravel().tolist()) if link in with_valves):
                self._share_downstream(segment, (route.links == segment).any(axis=0))
            others = sorted(
                with_valves,
                key=lambda index: -self._found.energy[[graph.from_node[index], graph.to_node[index]], 0].max(),
            )
        else:
            others = [index for branch in graph.branches.values() for index in branch.segments if index in with_valves]
        for segment in others:
            self._share_downstream(segment, None)
        self.regulate()
        for segment in self._throttled:
            for outlet, fitting in self._valves_in(segment):
                self._share(outlet, fitting, self._rows_after(segment, outlet), [segment], True)
        for branch in self._long_branches:
            # What is left belongs at the end of the segment that has the `flow`, if the points past it can bear that.
            rows, left = self._rows_past(branch), self._surplus[branch.past[-1]]
            is_too_low = (self._head[rows] - left < self._points.min_head[rows] - HEAD_SLACK).any(axis=0)
            self._move_back(branch, np.where(is_too_low, 0.0, left))

    def _move_back(self, branch: Branch, head: Table) -> None:
        """Moves some surplus from a branch's far end to the end of its segment that has the `flow`."""
        self._head = _lowered(self._head, self._rows_past(branch), head)
        self._energy = _lowered(self._energy, np.array(branch.joints), head)
        self._surplus = _lowered(self._surplus, np.array([branch.segment, branch.past[-1]]), np.array([-head, head]))

    def _rows_past(self, branch: Branch) -> Indices:
        return (np.isin(self._points.link, branch.past) | np.isin(self._points.node, branch.joints)).nonzero()[0]

    def _share_downstream(self, segment: int, cases: Mask | None) -> None:
        """In these `cases` the segment is on the route. With None, it only takes from links that are throttled."""
        graph, flows = self.graph, self._found.flows.flow
        if not (self._surplus.any() or graph.delivers.any()):
            return
        # A regulating valve that is at work keeps the head on its far side, just as a fixed flow does.
        is_throttled = decided_rows(self._is_throttled | (self._surplus > TOLERANCE))
        is_backward = np.append(decided_rows(flows < 0), np.zeros(len(graph.system.pumps), dtype=bool))
        upstream = np.where(is_backward, graph.to_node, graph.from_node)
        downstream = np.where(is_backward, graph.from_node, graph.to_node)
        joins = ~is_throttled & ~graph.is_closed
        if not joins[segment]:
            return
        joins[segment] = False
        zones = zones_of(graph.label_parts, graph.from_node, graph.to_node, graph.has_fixed_head, joins)
        zone = int(zones.of_node[downstream[segment]])
        falls = zones.of_node == zone
        has_emitter = any(graph.station(node).emitter for node in rows_where(graph.delivers & falls[:, None]))
        if zone in zones.boundaries or has_emitter or falls[upstream[segment]]:
            return  # the flow has another way, so the valve could not close without moving it
        leaving = (is_throttled & falls[upstream] & ~falls[downstream]).nonzero()[0]
        entering = (is_throttled & ~falls[upstream] & falls[downstream]).nonzero()[0]
        # A stopped pump's discharge has the head of the pipe beyond it.
        falls_with_link = falls[np.where(graph.is_closed, downstream, upstream)]
        link, node = self._points.link, self._points.node
        in_zone = np.where(link >= 0, falls_with_link[link], falls[node]).nonzero()[0]
        for outlet, fitting in self._valves_in(segment):
            rows = np.append(self._rows_after(segment, outlet), in_zone)
            share = self._share(outlet, fitting, rows, leaving.tolist(), leaving.size > 0 if cases is None else cases)
            self._energy = self._energy - falls[:, None] * share
            self._surplus = _lowered(self._surplus, entering, -share)
        if ((self._surplus[leaving] <= TOLERANCE) & ~self._is_throttled[leaving]).any():
            self._share_downstream(segment, cases)  # a reducing valve has opened wide, so what is behind it falls too

    def _share(self, outlet: int, fitting: Fitting, rows: Indices, links: list[int], cases: Mask) -> Real:
        """Gives a valve all that the `rows` after it, and the `links` that lead on from them, have to spare."""
        room = np.fmin.reduce(self._head[rows] - self._points.min_head[rows], axis=0, initial=np.inf)
        room = np.minimum(room, self._surplus[links].min(axis=0, initial=np.inf))
        can_take = fitting.takes_surplus | self._is_at_limit(outlet)
        takes = cases & can_take & (room > TOLERANCE / 100) & np.isfinite(room)
        share = np.where(takes, room, 0.0)
        self._take(outlet, share, rows, links)
        return share

    def _take(self, outlet: int, share: Table, rows: Indices, links: Iterable[int]) -> None:
        if share.any():
            self.shares[outlet] = self.shares.get(outlet, 0.0) + share
            self._head = _lowered(self._head, rows, share, is_own=self._head is not self._points.head)
            self._surplus = _lowered(self._surplus, np.array(links, dtype=int), share, is_own=True)

    def _is_at_limit(self, outlet: int) -> Mask:
        """Whether the valve's inlet is at the pressure below which it chokes, or which it sustains."""
        return self._head[outlet - 1] < self._points.min_head[outlet - 1] + HEAD_SLACK

    def _is_backward(self, segment: int) -> bool:
        return bool((self._found.flows.flow[segment] < 0).all())

    def _valves_in(self, link: int) -> Iterator[tuple[int, Fitting]]:
        """Those that can throttle, in the order of the flow."""
        if link < len(self.graph.segments):
            placed = [(outlet, each.fitting) for outlet, each in self._points.fittings_in(link)]
            valves = [valve for valve in placed if valve[1].recovery is not None]
            yield from reversed(valves) if valves and self._is_backward(link) else valves

    def _rows_after(self, segment: int, outlet: int) -> Indices:
        """The segment's own points downstream of a valve."""
        points, rows = self._points, self._points.rows_in(segment)
        after = range(rows.start, outlet) if self._is_backward(segment) else range(outlet, rows.stop)
        ahead = slice(len(self.graph.station_of), points.first_rows[0])
        is_arrival = (points.kind[ahead] == PointKind.ARRIVAL) & (points.link[ahead] == segment)
        return np.append(after, ahead.start + is_arrival.nonzero()[0])


def regulated(found: Hydraulics, points: Points) -> Points:
    """The points with only the regulating valves at work."""
    throttling = Throttling(found, points)
    throttling.regulate()
    return throttling.points


def _lowered(table: Table, rows: Indices, by: Table, *, is_own: bool = False) -> Table:
    """The table with some rows lowered: in place, if it `is_own` and has as many cases."""
    if not is_own or table.shape[1] < by.shape[-1]:
        table = table + np.zeros(by.shape[-1])
    table[rows] -= by
    return table
