"""Works out each fitting's resistance in its bore, once, before any flow is tried."""

from collections.abc import Mapping, Sequence

from pumpcalc.model import fittings as rules
from pumpcalc.model.fittings import Fitting
from pumpcalc.model.pipework import Reducer, Resistance, SizedFitting, SizedSegment
from pumpcalc.model.system import Segment, System
from pumpcalc.physics import losses
from pumpcalc.physics.arrays import Real, where
from pumpcalc.physics.constants import INCH
from pumpcalc.physics.orifices import orifice_terms
from pumpcalc.solve.pipes.joints import flowing_segments_at, pump_stations, segments_at
from pumpcalc.solve.pipes.reducers import Side, Sides, place_reducers

_SHARP_ENTRANCE = Resistance(k=0.5)
_EXIT = Resistance(alphas=1.0)


def size_segments(system: System) -> tuple[SizedSegment, ...]:
    segments = system.segments
    has_reducers = any(
        isinstance(fitting.rule, rules.BoreChange) for segment in segments for fitting in segment.fittings
    )
    reducers, fitted = place_reducers(segments, _sides(system)) if has_reducers else ({}, set())
    sized_segments = []
    for index, segment in enumerate(segments):
        sized_fittings = _sized_fittings(segment, index, reducers) if segment.fittings else ()
        joints_fitted = segment.start in fitted, segment.finish in fitted
        sized_segments.append(SizedSegment(segment, losses.bore_area(segment.diameter), sized_fittings, joints_fitted))
    return tuple(sized_segments)


def _sized_fittings(
    segment: Segment, index: int, reducers: Mapping[tuple[int, int], Sequence[Reducer]]
) -> tuple[SizedFitting, ...]:
    uses_crane = any(isinstance(fitting.rule, rules.CraneK) for fitting in segment.fittings)
    crane_factor = losses.crane_friction_factor(segment.diameter) if uses_crane else None
    return tuple(
        _sized_reducer(fitting, reducers[index, position])
        if isinstance(fitting.rule, rules.BoreChange)
        else _sized_fitting(fitting, segment, crane_factor)
        for position, fitting in enumerate(segment.fittings)
    )


def _sides(system: System) -> list[Sides]:
    every, flowing = segments_at(system), flowing_segments_at(system)
    pumped = pump_stations(system)

    def side(index: int, station: int) -> Side:
        meeting = flowing[station] if index in flowing[station][:2] else every[station]
        if len(meeting) == 1 and system.stations[station].kind == "junction":
            meeting = every[station]
        is_joint = len(meeting) == 2 and station not in pumped and system.stations[station].kind in ("junction", "pipe")
        if not is_joint:
            return Side(station, None, station in pumped)
        beyond = system.segments[sum(meeting) - index]
        return Side(station, beyond.diameter, False, min(system.segments[index].copies / beyond.copies, 1.0))

    return [(side(index, each.start), side(index, each.finish)) for index, each in enumerate(system.segments)]


def _sized_reducer(fitting: Fitting, reducers: Sequence[Reducer]) -> SizedFitting:
    forward = sum(reducer.k for reducer in reducers)
    backward = sum(reducer.backward_k for reducer in reducers)
    return SizedFitting(
        fitting, Resistance(k=forward / fitting.count), Resistance(k=backward / fitting.count), tuple(reducers)
    )


def _sized_fitting(fitting: Fitting, segment: Segment, crane_factor: Real) -> SizedFitting:
    rule, diameter = fitting.rule, segment.diameter
    match rule:
        case rules.GivenK():
            resistance = Resistance(k=rule.k)
        case rules.CraneK():
            n = rule.n
            for bore, lower_n in rule.by_bore:
                n = where(diameter > bore, lower_n, n)
            return SizedFitting(fitting, Resistance(k=n * crane_factor), crane_multiple=n, crane_factor=crane_factor)
        case rules.DarbyK():
            nominal = (segment.pipe and segment.pipe.inches) or diameter / INCH
            turbulent = losses.darby_turbulent_k(rule.ki, rule.kd, nominal)
            return SizedFitting(fitting, Resistance(k=turbulent, per_reynolds=rule.k1), nominal_inches=nominal)
        case rules.FlowCoefficient():
            resistance = Resistance(k=losses.k_of_kv(rule.kv, diameter))
        case rules.Orifice():
            k, per_root = orifice_terms(rule.bore, diameter)
            resistance = Resistance(k=k, per_root_reynolds=per_root)
        case rules.EquivalentLength():
            resistance = Resistance(bores=rule.length / diameter)
        case rules.LengthInBores():
            resistance = Resistance(bores=rule.bores)
        case rules.Drop(head, None):
            return SizedFitting(
                fitting, Resistance(fixed_head=head), Resistance(fixed_head=-head) if rule.keeps_direction else None
            )
        case rules.Drop(head, rated_flow) if rated_flow is not None:
            resistance = Resistance(per_flow_squared=head / rated_flow**2)
        case _:
            return SizedFitting(fitting, _EXIT, _SHARP_ENTRANCE)
    return SizedFitting(fitting, resistance, _EXIT if fitting.is_entrance else None)
