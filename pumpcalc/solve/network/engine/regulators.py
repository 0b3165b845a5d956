"""Valves that hold a pressure: reducing valves, sustaining valves, and any valve at the point of choking."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

import numpy as np

from pumpcalc.model.network import Regulators
from pumpcalc.model.pipework import Resistance, SegmentFlow, SizedFitting, SizedSegment
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import ONE, ZERO, Real, Table, stacked
from pumpcalc.solve.pipes.grade_points import choke_head, elevations_of, gauge_head, placed_fittings, share_along
from pumpcalc.solve.pipes.law import segment_arrays, segment_flows


def regulators_of(system: System, sized_segments: Sequence[SizedSegment]) -> Regulators | None:
    rows: list[tuple[int, SizedFitting, bool, Real, Real]] = []
    for index, sized in enumerate(sized_segments):
        for sized_fitting in sized.fittings:
            fitting, segment = sized_fitting.fitting, sized.segment
            if fitting.recovery is None:
                continue
            ends = (system.stations[end].elevation for end in (segment.start, segment.finish))
            inlet, outlet = elevations_of(fitting, segment, *ends)
            if fitting.regulates:
                reduces = fitting.regulates == "outlet"
                level = (outlet if reduces else inlet) + gauge_head(system, fitting.set_pressure)
                rows.append((index, sized_fitting, reduces, level, 0.0))
            if fitting.limits_flow:
                at_rest = choke_head(system, fitting, ZERO)
                rows.append((index, sized_fitting, False, inlet + at_rest, choke_head(system, fitting, ONE) - at_rest))
    if not rows:
        return None
    links, sized_fittings, reducing, levels, per_loss = zip(*rows, strict=True)
    ahead = [
        _ahead_of(sized_segments[link], sized_fitting)
        for link, sized_fitting in zip(links, sized_fittings, strict=True)
    ]
    alone = [
        sized._replace(segment=sized.segment._replace(length=ZERO), fittings=(sized_fitting,))
        for sized, sized_fitting in zip(ahead, sized_fittings, strict=True)
    ]
    tables = np.array(reducing)[:, None], stacked(levels), stacked(per_loss)
    return Regulators(
        np.array(links), sized_fittings, *tables, segment_arrays(system, ahead), segment_arrays(system, alone)
    )


def _ahead_of(sized: SizedSegment, valve: SizedFitting) -> SizedSegment:
    """The part of a segment before a valve: what is placed ahead of it, and its share of what is smeared."""
    share, placed = share_along(valve.fitting, sized.segment.length), placed_fittings(sized)
    sized_fittings = placed[: next(position for position, sized_fitting in enumerate(placed) if sized_fitting is valve)]
    for sized_fitting in sized.fittings:
        if any(reducer.end for reducer in sized_fitting.reducers):
            k = sum(reducer.k for reducer in sized_fitting.reducers if reducer.end == "start")
            sized_fittings.append(SizedFitting(sized_fitting.fitting, Resistance(k=k / sized_fitting.fitting.count)))
        elif not sized_fitting.fitting.is_placed:
            sized_fittings.append(
                SizedFitting(sized_fitting.fitting, Resistance(*(share * term for term in sized_fitting.resistance)))
            )
    return sized._replace(
        segment=sized.segment._replace(length=share * sized.segment.length), fittings=tuple(sized_fittings)
    )


def limits_at(system: System, valves: Regulators, flows: SegmentFlow, fixed_drops: Table) -> Table:
    """The energy that each allows: the most at its segment's finish if it reduces, and else the least at its start."""
    flow = np.maximum(flows.flow[valves.links], 0.0)
    before, own = (segment_flows(arrays, flow).loss for arrays in (valves.before, valves.own))
    kept = valves.level + valves.per_loss * own + flows.kinetic_head[valves.links] * system.counts_velocity_head
    after = flows.loss[valves.links] + fixed_drops[valves.links] - before - own
    return cast(Table, np.where(valves.reduces, kept - after, kept + before))
