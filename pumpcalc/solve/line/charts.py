"""What plots, the report and exports need beyond a result, from the functions that gave the result."""

from __future__ import annotations

import numpy as np

from pumpcalc.model.charts import Curves, InnerTerms, Jump, Profile
from pumpcalc.model.line import Solution
from pumpcalc.model.pipework import ON_PROFILE
from pumpcalc.solve.line.duty import duty
from pumpcalc.solve.line.solution import flanges_of
from pumpcalc.solve.pipes.grade_points import boiling_pressure, gauge_head
from pumpcalc.solve.pipes.ground import drawn_on_ground, rating_grade
from pumpcalc.solve.pipes.law import TOLERANCE, USUAL_VELOCITY, friction_terms
from pumpcalc.solve.pump.charts import POINTS, beside_pump, reach_of
from pumpcalc.solve.pump.performance import npsh_available
from pumpcalc.solve.pump.running import curve_terms, running_curve

_MOST_VALUES = 200_000  # points times segments


def profile(solution: Solution) -> Profile:
    system, grade = solution.system, solution.grade
    grade_points = [grade_point for grade_point in grade.grade_points if grade_point.role not in ON_PROFILE]
    # A tank's spot is at its surface, but its pipe starts at the nozzle.
    elevation = np.array(
        [s.elevation if s.station is None else system.stations[s.station].elevation for s in grade_points]
    )
    energy = np.array([grade.energy(grade_point) for grade_point in grade_points])
    after, jumps = next(index for index, grade_point in enumerate(grade_points) if grade_point.pumped), []
    if grade.pump_head > 10 * TOLERANCE:
        name = "Pump" if system.pump.at is not None else "Pump, put at the start"
        jumps.append(Jump(grade_points[after].distance, (energy[after - 1] + energy[after]) / 2, grade.pump_head, name))
    columns = (
        [grade_point.distance for grade_point in grade_points],
        elevation,
        energy,
        energy - [grade_point.kinetic_head for grade_point in grade_points],
    )
    distance, elevation, energy, hydraulic = drawn_on_ground(system, grade_points, np.column_stack(columns)).T
    origins = np.cumsum([0.0, *(segment.length for segment in system.segments)])
    crests = [grade_point for grade_point in grade.grade_points if grade_point.role == "crest"]
    return Profile(
        stations=system.stations,
        jumps=jumps,
        distance=distance,
        elevation=elevation,
        energy_grade=energy,
        hydraulic_grade=hydraulic,
        rating_grade=rating_grade(system, zip(system.segments, origins, strict=False), distance, elevation),
        crest=min(crests, key=grade.gauge_head, default=None),
        station_distances=origins,
        boiling_grade=elevation + gauge_head(system, boiling_pressure(system)),
    )


@np.errstate(all="ignore")
def curves(solution: Solution) -> Curves:
    line, system = solution.line, solution.system
    reach = reach_of(system, solution.pump, USUAL_VELOCITY * min(sized.area for sized in line.sized_segments))
    flows = np.linspace(0.0, reach, max(min(POINTS, _MOST_VALUES // len(line.sized_segments)), 11))
    needs = duty(line, flows)
    available = npsh_available(system, system.pump, flanges_of(line, needs.state, needs.grade))
    return beside_pump(system, solution.pump, flows, needs.state.head, needs.total, available)


@np.errstate(all="ignore")
def inner_terms(solution: Solution) -> InnerTerms:
    system, state = solution.system, solution.balance
    curve = curve_terms(running_curve(system.pump, system.fluid), state.flow)
    return InnerTerms(friction_terms(system, dict(enumerate(state.segments))), [curve])
