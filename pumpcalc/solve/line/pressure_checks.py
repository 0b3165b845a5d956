"""Warnings about pressures: boiling, unmet minimums and siphons."""

from __future__ import annotations

from collections.abc import Collection
from functools import reduce

import numpy as np

from pumpcalc.findings import Code, Findings, holds_anywhere
from pumpcalc.model.duty import PumpState
from pumpcalc.model.line import Balance, Grade
from pumpcalc.model.system import System, rating_of
from pumpcalc.physics.arrays import INFINITY, NAN, ZERO, Mask, Real, where
from pumpcalc.solve.checks.pressures import BELOW_MINIMUM, BOILS, HEAD_SLACK
from pumpcalc.solve.checks.ratings import blocked_energy, check_rating, highest_energy, lowest_level
from pumpcalc.solve.line.balance import end_pressure
from pumpcalc.solve.line.grade import greatest_need, least_pressure
from pumpcalc.solve.pipes.grade_points import boiling_pressure, gauge_head


def check_boiling(system: System, grade: Grade, findings: Findings) -> None:
    """At each station; and, if none boils, at the first place between them that does."""
    vapour = boiling_pressure(system)
    boiling = gauge_head(system, vapour) - HEAD_SLACK
    first, last = system.stations[0], system.stations[-1]
    source, end = (gauge_head(system, end_pressure(station)) for station in (first, last))
    inner = [
        grade_point
        for grade_point in grade.grade_points[1:]
        if grade_point.role in ("station", "suction", "discharge", "crest")
    ]
    told: Mask = np.False_
    for name, head in [(first.name, source), *((s.name, grade.gauge_head(s)) for s in inner), (last.name, end)]:
        told = told | (boils := head < boiling)
        if holds_anywhere(boils):
            pressure = head * system.specific_weight + system.atmosphere
            findings.warn(Code.BOILING, boils, BOILS, name=name, pressure=pressure, vapour=vapour)
    for grade_point in grade.grade_points:
        if grade_point.station is None and holds_anywhere(boils := (head := grade.gauge_head(grade_point)) < boiling):
            # A saturated tank's nozzle lies at a depth that the file need not give.
            at_source = (grade_point.distance == 0) & (first.level == 0) & (source < boiling + 2 * HEAD_SLACK)
            at_end = (grade_point.distance == grade.grade_points[-1].distance) & (end < boiling + 2 * HEAD_SLACK)
            boils = boils & ~(told | at_source | at_end)
            told = told | boils
            findings.warn(
                Code.BOILING,
                boils,
                BOILS.replace("{name}", "{distance:length} along the line, in segment {name}"),
                name=system.segments[grade_point.segment].name,
                distance=grade_point.distance,
                pressure=head * system.specific_weight + system.atmosphere,
                vapour=vapour,
            )


def check_minimums(system: System, grade: Grade, findings: Findings) -> None:
    for grade_point in grade.grade_points:
        least = least_pressure(
            system, grade_point.station, grade_point.pumped and grade_point.role in ("station", "crest")
        )
        if least is not None and grade_point.role not in ("discharge", "end"):
            findings.warn(
                Code.MIN_PRESSURE,
                grade.gauge_head(grade_point) < gauge_head(system, least) - HEAD_SLACK,
                BELOW_MINIMUM,
                name=grade_point.name,
                pressure=grade.gauge_head(grade_point) * system.specific_weight,
                least=least - system.atmosphere,
            )


def check_ratings(system: System, grade: Grade, pump: PumpState, findings: Findings) -> None:
    """With no `pump.at`, the pump is taken to come first, which is the worst place."""
    rated = {index: segment for index, segment in enumerate(system.segments) if rating_of(segment) is not None}
    if not rated:
        return
    running, at = highest_heads(grade, rated), system.pump.at or 0
    at_rest = highest_energy(system, system.stations[0])
    blocked = blocked_energy(system, pump, at_rest, system.stations[at].elevation)
    for index, segment in rated.items():
        energy, state = blocked if index >= at else (at_rest, "at rest")
        heads = {"running": running[index], state: energy - lowest_level(system, segment)}
        check_rating(segment, {each: head * system.specific_weight for each, head in heads.items()}, findings)


def highest_heads(grade: Grade, segments: Collection[int]) -> dict[int, Real]:
    heads = dict.fromkeys(segments, -INFINITY)
    for grade_point in grade.grade_points:
        if grade_point.station is None and grade_point.segment in heads:
            heads[grade_point.segment] = np.maximum(heads[grade_point.segment], grade.gauge_head(grade_point))
    return heads


def head_without_vacuum(system: System, state: Balance, unthrottled: Grade, grade: Grade) -> Real:
    """The total head that keeps every high point after the pump at atmospheric pressure; NaN if none is below it."""
    highs = [
        index
        for index, grade_point in enumerate(grade.grade_points)
        if grade_point.pumped and grade_point.role in ("station", "crest")
    ]
    last = system.stations[-1]
    explained = ZERO if last.kind == "pipe" else np.minimum(gauge_head(system, end_pressure(last)), 0.0)
    is_below = reduce(
        np.logical_or,
        (grade.gauge_head(grade.grade_points[index]) < explained - HEAD_SLACK for index in highs),
        np.False_,
    )
    if not holds_anywhere(is_below):
        return NAN
    grade_points = list(unthrottled.grade_points)
    for index in highs:
        grade_points[index] = grade_points[index]._replace(min_head=ZERO)
    need = greatest_need(system, state, unthrottled._replace(grade_points=tuple(grade_points)))[0]
    return where(is_below, np.maximum(need, unthrottled.pump_head), NAN)


def check_siphon(system: System, grade: Grade, findings: Findings) -> Real:
    """The head that lifts the liquid at rest over the high points that are under vacuum; NaN if none is."""
    first, last, at = system.stations[0], system.stations[-1], system.pump.at
    source_head = gauge_head(system, end_pressure(first))
    # A vessel under vacuum explains a vacuum in the line by itself.
    after, before = (
        ZERO if end.kind == "pipe" else np.minimum(gauge_head(system, end_pressure(end)), 0.0) for end in (last, first)
    )
    priming = NAN
    for grade_point in grade.grade_points:
        if grade_point.role not in ("station", "crest"):
            continue
        head = grade.gauge_head(grade_point)
        if at is None or grade_point.pumped:
            explained = where(grade.pump_head > 0, after, np.minimum(before, after))
            siphon = head < explained - HEAD_SLACK
        else:
            # Below the source's surface the pipe fills by itself, and a vacuum there is only the pump's suction.
            siphon = (head < before - HEAD_SLACK) & (
                grade_point.elevation > np.maximum(system.stations[at].elevation, first.surface)
            )
        if holds_anywhere(siphon):
            fill = np.maximum(grade_point.elevation - first.surface - source_head, 0.0)
            priming = np.fmax(priming, where(siphon, fill, NAN))
            findings.warn(
                Code.VACUUM,
                siphon,
                "{name} is at {pressure:gauge}, so the line relies on a siphon. Filling it takes a head of "
                "{fill:length}."
                + " To do without one, give {name} min_pressure: 0 barg."
                * (grade_point.role == "station"),
                name=grade_point.name,
                pressure=head * system.specific_weight,
                fill=fill,
            )
    return priming
