"""The tables of a surge."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pumpcalc.model.results.surge import SurgeResult
from pumpcalc.model.studies.surge import Surge
from pumpcalc.output.tables.answer_tables import answer_table, caveats
from pumpcalc.output.tables.grid import EXTREMES, LARGE, Column, Grid, Rows, numbers, pairs, shortened
from pumpcalc.physics.arrays import known
from pumpcalc.terms import Style
from pumpcalc.units.display import Display
from pumpcalc.warning_codes import Code

LEFT_OUT = "Check-valve slam, air valves, reverse rotation, unsteady friction and the creep of plastics."
_LEAST_HEAD = 1e-3  # m


def surge_tables(surge: Surge, result: SurgeResult, show: Display) -> list[Grid]:
    return [
        pairs([("Flow", show("flow", result.flow_m3_s)), ("Event", event_words(surge, show)), *_devices(surge, show)]),
        _segments_table(surge, result, show),
        _points_table(surge, show),
        pairs(_method_rows(surge, result, show)),
        answer_table(_answer_rows(surge, result, show)),
    ]


def event_words(surge: Surge, show: Display) -> str:
    closure, simulated = surge.event.closure, surge.simulation.stop_time
    if surge.event.is_trip:
        return "every pump loses power"
    words = f"the flow at {surge.path.names[-1]}"
    if closure and closure >= simulated:
        return f"{words} falls evenly to nothing in {show('time', closure)}"
    return f"{words} stops at once" + f", which is taken as {show('time', simulated, 2)}" * bool(simulated)


def place_words(surge: Surge, place: int, show: Display) -> str:
    path = surge.path
    if name := path.names[place]:
        return name
    return f"{show('length', path.along[place])} along {surge.steady.system.segments[path.segment[place]].name}"


def _devices(surge: Surge, show: Display) -> Iterator[tuple[str, str]]:
    system, path = surge.steady.system, surge.path
    for (place, indices), drawn in zip(path.pumps.items(), surge.simulation.envelope.drawn_through, strict=True):
        for index in (index for index in indices if index in surge.rundown_times):
            yield "Pump", f"{system.pumps[index].name}: {_pump_words(surge, index, show)}"
        if drawn and surge.event.is_trip:
            yield "", f"up to {show('flow', drawn, 3)} is then drawn through to {path.names[place + 1]}, with no loss"
    for place, index in list(path.check_valves.items())[:LARGE]:
        segment = system.segments[index]
        where = (
            f"{show('length', path.along[place])} along" if path.segment[place] == index else "taken at the start of"
        )
        yield "Check valve", f"{where} {segment.name}"
    if (throttled := surge.steady.result.end_throttle_head_m) > _LEAST_HEAD:
        yield "Throttled", f"{show('length', throttled, 3)} at {path.names[-1]}, by a valve that keeps its opening"
    for station in (system.stations[index] for index in path.vessels.values()):
        vessel = station.air_vessel
        assert vessel is not None
        words = f"{show('volume', vessel.air_volume)} of air as it runs, exponent {vessel.exponent:g}, K {vessel.k:g}"
        yield "Air vessel", f"{station.name}: {words}"


def _pump_words(surge: Surge, index: int, show: Display) -> str:
    pump, time = surge.steady.system.pumps[index], surge.rundown_times[index]
    if surge.event.is_trip and time:
        inertia, constant = show("inertia", pump.inertia), show("time", time, 3)
        return f"runs down on {inertia}, with a time constant of {constant}, behind its check valve"
    if surge.event.is_trip:
        within = show("time", surge.simulation.stop_time, 2)
        return f"stops dead in {within} behind its check valve, as it has no inertia"
    if not pump.is_centrifugal:
        return f"keeps its flow until its relief opens, at {show('gauge', pump.relief)}"
    way = "its curve" if pump.curve else f"a parabola from a shutoff_ratio of {pump.shutoff_ratio:g}"
    return f"keeps running behind its check valve, on {way}"


def _segments_table(surge: Surge, result: SurgeResult, show: Display) -> Grid:
    system, rows = surge.steady.system, []
    indices = [index for index in dict.fromkeys(surge.path.segment.tolist()) if index >= 0]
    if is_large := len(indices) > LARGE:
        indices.sort(key=lambda index: -result.segments[index].surge_highest_gauge_pa)
    for index in indices:
        segment, computed = system.segments[index], result.segments[index]
        rating, is_computed = system.rating_of(segment), segment.strength.wave_speed is None
        measures: tuple[tuple[Style, Any], ...] = (
            ("bore", segment.strength.wall if is_computed else None),
            ("modulus", segment.strength.elastic_modulus if is_computed else None),
            ("velocity", computed.velocity_m_s),
            ("velocity", computed.wave_speed_m_s),
            ("gauge", computed.surge_highest_gauge_pa),
            ("gauge", rating and rating.pressure),
        )
        is_rigid = segment.has_length and surge.path.flow and index not in surge.simulation.elastic_segments
        figures = (show.number(style, value, 3) for style, value in measures)
        rows.append((segment.name, show.number("length", segment.length), *figures, "rigid" if is_rigid else ""))
    headings = "Wall", "Modulus", "v", "Wave speed", "Highest", "Rating"
    columns = [Column("Segment"), numbers("Length", show.unit("length"))]
    columns += [numbers(name, show.unit(style)) for name, (style, _) in zip(headings, measures, strict=True)]
    return Grid([*columns, Column()], shortened(rows, EXTREMES if is_large else None))


def _points_table(surge: Surge, show: Display) -> Grid:
    """A tank's surface never moves, so the pipe at its nozzle is shown in its place."""
    path, simulation, weight = surge.path, surge.simulation, surge.steady.system.specific_weight
    places = np.flatnonzero(np.isin(path.row, surge.steady.point_rows)).tolist()
    ends = {0: 1, len(path.row) - 1: len(path.row) - 2}
    places = [ends.get(place, place) for place in places] if len(places) <= LARGE else [surge.origin]
    # An extreme has a row of its own, unless one already stands for the same spot.
    spots, rows = path.spots, []
    places += {spots[each]: each for each in (surge.highest, surge.lowest) if spots[each] not in spots[places]}.values()
    for place in sorted(places):
        heads = path.head[place], simulation.envelope.highest[place], simulation.envelope.lowest[place]
        notes = {"highest": spots[place] == spots[surge.highest], "lowest": spots[place] == spots[surge.lowest]}
        notes["parts" if simulation.is_parted[place] else "vacuum"] = (
            heads[2] < -_LEAST_HEAD or simulation.is_parted[place]
        )
        is_nozzle = place in ends.values() and path.segment[place] >= 0
        rows.append(
            (
                ("pipe at " if is_nozzle else "") + place_words(surge, place, show),
                show.number("length", path.elevation[place]),
                *(show.pressure("gauge", round(head * weight, 2)) for head in heads),
                ", ".join(note for note, holds in notes.items() if holds),
            )
        )
    pressures = (numbers(heading, show.unit("gauge")) for heading in ("Steady", "Highest", "Lowest"))
    return Grid([Column("Point"), numbers("Elevation", show.unit("length")), *pressures, Column()], rows)


def _method_rows(surge: Surge, result: SurgeResult, show: Display) -> Rows:
    simulation, hand = surge.simulation, surge.hand
    rise = f"{show('difference', hand.surge, 3)} ({show('length', result.surge_head_m, 3)})"
    if hand.main_surge < hand.surge:
        worst, main = (result.segments[index].name for index in (hand.worst, hand.main))
        rise += f" in {worst} and {show('difference', hand.main_surge, 3)} in {main}"
    rule = "Michaud" if hand.surge < hand.joukowsky else "Joukowsky"
    period = show("time", result.period_s, 3)
    simulated = f"{show('time', simulation.duration, 3)}, in steps from {show('time', simulation.step, 2)}"
    return [
        ("Bulk modulus", show("modulus", surge.bulk_modulus, 3) * bool(known(surge.bulk_modulus))),
        ("Hand check", f"{rise}, by {rule}'s formula for a stop of the whole flow; the period is {period}"),
        ("Simulated", simulated if simulation.duration else "nothing, since nothing flows"),
        ("Left out", LEFT_OUT),
    ]


def _answer_rows(surge: Surge, result: SurgeResult, show: Display) -> Rows:
    is_parted = surge.simulation.is_parted.any()
    rows = [
        (label, f"{show('gauge', pressure and round(pressure, 2), 3)}, at {place_words(surge, place, show)}")
        for label, pressure, place in (
            ("Highest", result.highest_pressure_gauge_pa, surge.highest),
            ("Lowest", result.lowest_pressure_gauge_pa, surge.lowest),
        )
    ]
    for vessel in result.air_vessels:
        least, greatest = vessel.least_air_volume_m3, vessel.greatest_air_volume_m3
        air = f"{show.number('volume', least, 3)} to {show('volume', greatest, 3)}"
        size = show.said(" of {volume:volume}", volume=vessel.volume_m3)
        rows.append(("Air", f"{air}, in the vessel{size} at {vessel.name}"))
    if (brief := result.highest_with_rundown_gauge_pa) is not None:
        rows.append(("But", f"up to about {show('gauge', brief, 3)}, if the pump takes a moment to stop"))
    if is_parted:
        rows.append(("But", "the column parts, so the peaks are only indicative"))
    if any(warning.code == Code.VESSEL_EMPTY for warning in result.warnings):
        rows.append(("But", "an air vessel would empty"))
    return rows + caveats(result.warnings)
