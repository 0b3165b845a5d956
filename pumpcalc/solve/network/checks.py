"""Warnings about a network: pressures that cannot be, flows that are not reached, and losses left out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import permutations
from typing import cast

import numpy as np

from pumpcalc.findings import Code, Findings
from pumpcalc.model.duty import PumpState
from pumpcalc.model.network import Hydraulics, Network, OperatingPoint
from pumpcalc.model.pipework import SegmentFlow
from pumpcalc.model.system import rating_of
from pumpcalc.physics.arrays import NAN, Real, Table, by_case, row, rows_where
from pumpcalc.solve.checks.pipes import check_exit, check_joint
from pumpcalc.solve.checks.pressures import BELOW_MINIMUM, BOILS, HEAD_SLACK
from pumpcalc.solve.checks.ratings import blocked_energy, check_rating, highest_energy, lowest_level
from pumpcalc.solve.network.engine.graph import zones
from pumpcalc.solve.network.failures import barrier_names, names_by_case
from pumpcalc.solve.network.inside import SegmentGrade, crests_of, look_inside
from pumpcalc.solve.network.nodes import delivers, has_fixed_head, least_pressures, node_names
from pumpcalc.solve.network.pumps import sources_of
from pumpcalc.solve.pipes.grade_points import boiling_pressure, gauge_head


def check_pressures(network: Network, state: Hydraulics, flows: SegmentFlow, gauge: Table, findings: Findings) -> None:
    system, weight, count = network.system, network.system.specific_weight, len(gauge) - len(network.outlets.nodes)
    vapour, gauge, names = boiling_pressure(system), gauge[:count], node_names(network)
    boiling = gauge_head(system, vapour) - HEAD_SLACK
    boils = gauge < boiling
    for node in rows_where(boils, count):
        pressure = row(gauge, node) * weight + system.atmosphere
        findings.warn(Code.BOILING, row(boils, node), BOILS, name=names[node], pressure=pressure, vapour=vapour)
    for end in (network.from_node, network.to_node) if system.counts_velocity_head else ():
        # A narrow pipe may boil at a joint whose pressure is that of a wider one.
        nodes = end[: len(network.sized_segments)]
        heads = state.energy[nodes] - network.elevation[nodes] - flows.kinetic_head
        inner = (heads < boiling) & (gauge[nodes] >= boiling) & ~has_fixed_head(network)[nodes, None]
        for link in rows_where(inner, len(nodes)):
            name, pressure = f"{names[nodes[link]]}, in segment {network.link_name(link)}", row(heads, link) * weight
            findings.warn(
                Code.BOILING, row(inner, link), BOILS, name=name, pressure=pressure + system.atmosphere, vapour=vapour
            )
    least = least_pressures(network)[:count]
    for node in rows_where(short := gauge < least - HEAD_SLACK, count):
        values = {"name": names[node], "pressure": row(gauge, node) * weight, "least": row(least, node) * weight}
        findings.warn(Code.MIN_PRESSURE, row(short, node), BELOW_MINIMUM, **values)
    _check_vacuum(network, np.where(boils, np.nan, gauge), names, findings)
    if (isolated := state.isolated & (state.unmet == 0)).any():
        findings.warn(
            Code.CUT_OFF,
            by_case(isolated.any(axis=0)),
            "Nothing sets the pressure at {stations}, which is cut off by {links}.",
            stations=names_by_case(isolated, network.node_name),
            links=barrier_names(network, isolated),
        )


def _check_vacuum(network: Network, gauge: Table, names: Sequence[str], findings: Findings) -> None:
    """A vessel under vacuum explains one by itself, and so does a pump's suction below its source."""
    holds, outlets = has_fixed_head(network)[: len(gauge)], delivers(network)[: len(gauge)]
    explained = np.where(outlets, 0.0, np.fmin.reduce(gauge[holds], axis=0, initial=0.0))
    below = (gauge < explained - HEAD_SLACK) & ~holds[:, None]
    suctions = network.from_node[len(network.sized_segments) : network.first_outlet]
    sources = sources_of(network) if below.any() else None
    for node in rows_where(below, len(gauge)):
        assert sources is not None
        is_suction = node in suctions or row(network.elevation, node) <= sources(node).surface
        is_suction = is_suction & (
            node in suctions or any(sources(each) is sources(node) for each in suctions.tolist())
        )
        reason = "nothing can leave there" if np.any(outlets[node]) else "the flow relies on a siphon"
        findings.warn(
            Code.VACUUM,
            row(below, node) & ~np.bool_(is_suction),
            "{name} is at {pressure:gauge}, so " + reason + ".",
            name=names[node],
            pressure=row(gauge, node) * network.system.specific_weight,
        )


def check_profiles(network: Network, insides: Mapping[int, SegmentGrade], findings: Findings) -> None:
    system, weight = network.system, network.system.specific_weight
    vapour = boiling_pressure(system)
    for grade_point, head in (crest for inside in insides.values() for crest in crests_of(inside)):
        boils = head < gauge_head(system, vapour) - HEAD_SLACK
        findings.warn(
            Code.BOILING, boils, BOILS, name=grade_point.name, pressure=head * weight + system.atmosphere, vapour=vapour
        )
        values = {"name": grade_point.name, "pressure": head * weight}
        findings.warn(
            Code.VACUUM,
            grade_point.pumped & (head < -HEAD_SLACK) & ~boils,
            "{name} is at {pressure:gauge}, so the flow relies on a siphon.",
            **values,
        )
        if system.min_pressure is not None:
            lacks = grade_point.pumped & (head < gauge_head(system, system.min_pressure) - HEAD_SLACK)
            findings.warn(
                Code.MIN_PRESSURE, lacks, BELOW_MINIMUM, least=system.min_pressure - system.atmosphere, **values
            )


def check_ratings(
    network: Network, state: Hydraulics, flows: SegmentFlow, pumps: Sequence[PumpState], findings: Findings
) -> None:
    """With every way out shut, a part rises to its highest source or pump. A reducing valve is trusted to hold."""
    system = network.system
    if not (rated := [index for index, segment in enumerate(system.segments) if rating_of(segment) is not None]):
        return
    stops, is_pipe = has_fixed_head(network), np.arange(len(network.from_node)) < len(network.sized_segments)
    is_pipe[: len(network.sized_segments)] = [
        not (each.is_closed or any(f.regulates == "outlet" for f in each.fittings)) for each in system.segments
    ]
    zone, tops = zones(network, is_pipe, stops), defaultdict[int, list[tuple[Real, str]]](list)
    for link in np.flatnonzero(is_pipe & (stops[network.from_node] | stops[network.to_node])).tolist():
        for held, other in permutations((network.from_node[link], network.to_node[link])):
            if stops[held]:
                tops[zone[other]].append((highest_energy(system, system.stations[network.station_of[held]]), "at rest"))
    running = {link: pump for link, pump in enumerate(pumps, len(network.sized_segments)) if not pump.pump.is_off}

    def blocked(link: int, behind: frozenset[int]) -> tuple[Real, str]:
        """A pump in series adds its shut-off to that of the one before."""
        suction, discharge, flanges = network.from_node[link], network.to_node[link], running[link].duty.flanges
        energies = [highest_energy(system, system.stations[index]) for index in (flanges.sources if flanges else ())]
        if zone[suction] not in (behind := behind | {zone[discharge]}) and not stops[suction]:
            energies += [
                blocked(other, behind)[0] for other in running if zone[network.to_node[other]] == zone[suction]
            ]
        highest = reduce(np.maximum, energies or [row(state.energy, suction)])
        return blocked_energy(system, running[link], highest, row(network.elevation, discharge))

    for link in running:
        tops[zone[network.to_node[link]]].append(blocked(link, frozenset()))
    for index in rated:
        segment = system.segments[index]
        heads = {"running": reduce(np.fmax, look_inside(network, state, flows, index).heads)}
        for energy, name in (
            tops[zone[network.from_node[index]]] + tops[zone[network.to_node[index]]] if is_pipe[index] else ()
        ):
            heads[name] = np.fmax(heads.setdefault(name, NAN), energy - lowest_level(system, segment))
        check_rating(segment, {name: head * system.specific_weight for name, head in heads.items()}, findings)


def is_short(network: Network, state: Hydraulics) -> Table:
    return cast(Table, abs(state.flow) < abs(network.fixed_flow) * (1 - 1e-6))


def check_flows(settled: OperatingPoint, findings: Findings) -> None:
    network, state = settled.network, settled.state
    for link in rows_where(short := is_short(network, state), len(short)):
        findings.warn(
            Code.FLOW_SHORT,
            row(short, link),
            "Segment {name} stands open and gets {flow:flow}, short of its {fixed_flow:flow}.",
            name=network.link_name(link),
            flow=row(state.flow, link),
            fixed_flow=row(network.fixed_flow, link),
        )
    findings.warn(
        Code.NO_FLOW, settled.question == "flow" and by_case(~state.flow.any(axis=0)), "Nothing flows anywhere."
    )
    findings.warn(
        Code.NO_PUMP_NEEDED,
        settled.question == "head" and settled.total <= 0,
        "No pump is needed: every flow and least pressure is met without it.",
    )


def check_fittings(network: Network, flows: SegmentFlow, findings: Findings) -> None:
    """Where velocity heads are neglected, so are the losses that are about as large."""
    system = network.system
    if not system.counts_velocity_head:
        return
    meeting: dict[int, list[int]] = defaultdict(list)
    for index, segment in enumerate(system.segments):
        meeting[segment.start].append(index)
        meeting[segment.finish].append(index)
    pumped = {station for pump in system.pumps for station in pump.ends or [pump.at]}
    for index, links in meeting.items():
        station = system.stations[index]
        if station.kind == "tank" or (station.kind != "junction" and len(links) == 1):
            for link in links:
                check_exit(system, index, system.segments[link], flows.of(link), findings)
        is_joint = station.kind == "junction" and station.demand is None and not station.emitter
        if is_joint and len(links) == 2 and index not in pumped:
            check_joint(system, index, network.sized_segments[links[0]], network.sized_segments[links[1]], findings)
