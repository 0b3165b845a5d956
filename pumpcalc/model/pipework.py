"""The working of a segment, in a line or anywhere else."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from pumpcalc.model.fittings import Fitting
from pumpcalc.model.fluid import Fluid
from pumpcalc.model.system import Segment
from pumpcalc.physics.arrays import Indices, Real, Table, row
from pumpcalc.physics.friction import FrictionLaw
from pumpcalc.physics.rheology.friction import TurbulentFactors, WilsonThomas

End: TypeAlias = Literal["start", "finish"]


class Resistance(NamedTuple):
    """loss = K v²/2g + fixed_head + per_flow_squared Q²

    K = k + per_reynolds/Re + per_root_reynolds/√Re + alphas α + bores f
    """

    k: Real = 0.0
    per_reynolds: Real = 0.0
    alphas: Real = 0.0
    bores: Real = 0.0
    fixed_head: Real = 0.0
    per_flow_squared: Real = 0.0
    per_root_reynolds: Real = 0.0  # an orifice's, whose Re is taken as 5000 at least


class Reducer(NamedTuple):
    """One reducer or expander. `k` is on its own segment's velocity, and is that of all `number`.

    `end` is the end of its segment at which it stands; one of a pair around a valve stands at neither.
    """

    upstream: Real
    downstream: Real
    k: Real
    backward_k: Real
    number: int
    end: End | None
    meets: Literal["pipe", "pump", "nothing"]
    fault: Literal["", "same bore", "twice", "no nozzle", "unmet"] = ""
    share: float = 1.0  # of its segment's flow; less than 1 where it stands on each of several pipes beyond


class SizedFitting(NamedTuple):
    """A fitting in a pipe of known bore. `resistance` is one fitting's, and the last fields are what went into it."""

    fitting: Fitting
    resistance: Resistance
    backward: Resistance | None = None  # where a reversed flow meets another
    reducers: tuple[Reducer, ...] = ()
    crane_multiple: Real | None = None
    crane_factor: Real | None = None
    nominal_inches: Real | None = None

    @property
    def is_at_an_end(self) -> bool:
        """Whether it is a reducer that stands at a station."""
        return any(reducer.end for reducer in self.reducers)


class SizedSegment(NamedTuple):
    """A segment with all that does not depend on the flow. `joints_fitted` says which of its ends has a reducer."""

    segment: Segment
    area: Real
    fittings: tuple[SizedFitting, ...]
    joints_fitted: tuple[bool, bool]


class Wall(NamedTuple):
    """The segments that share one kind of friction, and the relative roughness, f or C of each."""

    kind: Literal["roughness", "friction_factor", "hazen_williams"]
    rows: Indices
    values: Table


class SegmentArrays(NamedTuple):
    """Many segments as tables, so that all their losses are found at once."""

    diameter: Table
    area: Table
    length: Table
    bores_long: Table
    walls: tuple[Wall, ...]
    fittings: Resistance
    fittings_backward: Resistance | None
    equipment: Resistance
    equipment_backward: Resistance | None
    fluid: Fluid
    gravity: Real
    law: FrictionLaw
    copies: Table | None = None  # of each segment, where any shares its flow

    def in_all_copies(self, flow: Table) -> Table:
        """Each segment's whole flow, from that of one of its pipes."""
        return flow if self.copies is None else flow * self.copies


class SegmentFlow(NamedTuple):
    """Of one segment, or of many as tables. Only `flow` has a sign."""

    flow: Real
    velocity: Real
    reynolds: Real
    alpha: Real
    friction_factor: Real
    velocity_head: Real
    friction_loss: Real
    fitting_loss: Real
    equipment_loss: Real
    yield_head: Real = 0.0  # τy/ρg in a pipe that is about to move, and 0 in any other

    @property
    def loss(self) -> Real:
        return self.friction_loss + self.fitting_loss + self.equipment_loss

    @property
    def kinetic_head(self) -> Real:
        return self.alpha * self.velocity_head

    def unforced(self) -> SegmentFlow:
        """With no loss where nothing flows, since neither a fixed drop nor a yield stress need be reached there."""
        is_still = self.flow == 0
        flows = self._replace(equipment_loss=np.where(is_still, 0.0, self.equipment_loss))
        if not np.ndim(self.yield_head):
            return flows
        friction, fittings = (np.where(is_still, 0.0, loss) for loss in (self.friction_loss, self.fitting_loss))
        return flows._replace(friction_loss=friction, fitting_loss=fittings, yield_head=0.0)

    def of(self, index: int) -> SegmentFlow:
        return SegmentFlow(*[row(values, index) for values in self])


class Motion(NamedTuple):
    velocity: Real
    alpha: Real
    kinetic_head: Real


class Place(NamedTuple):
    """A point that was asked for: by its name, or by its distance along the line or along one segment."""

    name: str
    distance: float | None = None
    segment: int | None = None


class FrictionTerms(NamedTuple):
    """Inside one segment's friction law."""

    churchill_a: float
    churchill_b: float
    at_turbulent_limit: float


class ShearTerms(NamedTuple):
    """The same, for a liquid with a flow curve. It has no `turbulent` terms in laminar flow, or with a given f."""

    laminar_stress: float
    laminar_shear_rate: float
    plug: float
    shape: float
    laminar_alpha: float
    turbulent: tuple[WilsonThomas, TurbulentFactors] | None
