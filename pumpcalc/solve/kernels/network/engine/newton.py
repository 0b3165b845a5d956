"""Newton's method on heads and flows, after Todini and Pilati.

Each round makes every law straight at the present flows, and switches links until that linear network is consistent.
So a wrong guess of a valve's state costs one linear solve, and the laws are only ever asked about possible flows.
"""

from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from pumpcalc.physics.arrays import Table, row
from pumpcalc.solve.kernels.network.engine.creep import laws_of
from pumpcalc.solve.kernels.network.engine.isolated import FLOODED, IsolatedParts, find_isolated
from pumpcalc.solve.kernels.network.engine.laws import HIGHEST_HEAD, Laws, Linear
from pumpcalc.solve.kernels.network.engine.linear import Conductance, LinearStep
from pumpcalc.solve.kernels.network.engine.states import Switches
from pumpcalc.solve.kernels.network.engine.tables import Law, Network, NetworkState, is_open

BALANCE = 1e-6  # m; no answer is given unless every link balances to this
_AIM = 1e-10  # m
_ROUNDS = 200
_KEEP_FEEDERS_FROM = 25  # two pipes of nearly equal flow could otherwise take turns for ever
_PIVOTS = 60
_ALL_AT_ONCE, _SOME_AT_ONCE = 6, 20  # pivots; after these, one link a time, which cannot keep to a cycle
_MOST_SOLVES = 1500
_FLAT = 1e-8  # m
_FASTEST = 1e9  # times a usual flow; past this nothing limits it


class _Step(NamedTuple):
    flow: Table
    energy: Table
    state: Table
    head_trend: Table
    noise: Table  # what rounding may have left in a flow
    unconverged: Table


class Solver:
    """Keeps the matrix's ordering and the last answer, so that a search over pump heads or bounds is quick."""

    def __init__(self) -> None:
        self._linear: LinearStep | None = None
        self._last: NetworkState | None = None

    @np.errstate(all="ignore")
    def solve(self, network: Network) -> NetworkState:
        """Every flow (m³/s) and head (m), for all cases at once."""
        state = self._run(laws := laws_of(network))
        # A fixed drop that passes nothing loses nothing, so a dead end beyond it has the full head.
        is_idle = (state.flow == 0) & is_open(state.law) & (laws.opposing_drop > 0) & state.converged
        while is_idle.any():
            without = self._run(laws_of(replace(network, idle_drops=is_idle)))
            if not (would_flow := is_idle & ((without.flow != 0) | ~without.converged)).any():
                return laws.settled(without)
            is_idle &= ~would_flow
        return laws.settled(state)

    def _run(self, laws: Laws) -> NetworkState:
        network = laws.network
        cases = _count_cases(laws)
        if self._last is not None:
            cases = max(cases, self._last.flow.shape[1])
        if self._linear is None or self._linear.cases != cases:
            self._linear, self._last = LinearStep(network, cases), None
        self._last = _Newton(laws, self._linear, self._last).iterate()
        return self._last


def _count_cases(laws: Laws) -> int:
    network, system = laws.network, laws.network.system
    tables = [laws.rest_slope, laws.forward_drop, network.fixed_energy, network.demand, network.min_flow]
    tables += [network.max_flow, network.graph.elevation, *(network.graph.end_reducers or ())]
    if valves := network.regulators:
        tables += [valves.level, valves.per_loss, valves.before.bores_long]
    heads = (
        laws.pump_head(index, row(laws.first_flow, network.pump_link(index))) for index in range(len(system.pumps))
    )
    return max(*(table.shape[1] for table in tables), np.size(system.fluid.viscosity), *map(np.size, heads))


class _Newton:
    def __init__(self, laws: Laws, linear: LinearStep, start: NetworkState | None) -> None:
        self.laws, self.network, self.linear, self.switches = laws, laws.network, linear, Switches(laws)
        self.start, self.solves = start, 0
        self.chance = np.random.default_rng(0)
        self.isolated: tuple[Table, IsolatedParts] | None = None

    def _first(self) -> tuple[Table, Table, Table]:
        network, start = self.network, self.start
        flow = self.laws.first_flow + np.zeros(self.linear.cases)
        energy = np.zeros((len(network.station_of), self.linear.cases)) + network.fixed_energy[network.is_fixed].max(
            axis=0
        )
        state = np.zeros(flow.shape, dtype=np.int8)
        if start is not None:
            flow, energy = np.where(start.converged, start.flow, flow), np.where(start.converged, start.energy, energy)
            state = start.law * start.converged
        energy = np.nan_to_num(np.where(network.is_fixed[:, None], network.fixed_energy, energy))
        return self._possible(flow), energy, self.switches.within_bounds(state[self.switches.rows])

    def _possible(self, flow: Table) -> Table:
        possible: Table = np.clip(flow, self.network.min_flow, self.network.max_flow)
        return possible if np.isfinite(possible.sum()) else np.nan_to_num(possible)

    def iterate(self) -> NetworkState:
        """Each case's answer is kept from the round in which it converges, or is given up."""
        flow, energy, state = self._first()
        near, cases = self.laws.near(flow), self.linear.cases
        done, has_switched = np.zeros(cases, dtype=bool), np.full(cases, self.start is not None)
        is_cleared = np.zeros(cases, dtype=bool)
        answer: NetworkState | None = None
        for count in range(_ROUNDS):
            step = self._consistent(near, energy, state, done)
            has_switched |= (count > 0) & (step.state != state).any(axis=0)
            energy, state = step.energy, step.state
            feeds = near.feeds_outlet if count >= _KEEP_FEEDERS_FROM else None
            reached = self.laws.near(self._possible(step.flow), feeds)
            left, is_consistent = self._left_over(reached, step)
            error, scale = abs(left).max(axis=0), abs(step.flow).max(axis=0)
            converges = (
                is_consistent & (error < _AIM + 1e-13 * abs(energy).max(axis=0)) & (step.noise <= 1e-10 * scale + 1e-14)
            )
            flow = self._damped(near, reached, self.laws.overshoot(reached, left), count)

            # A loop that a valve has since cut off would keep a trace of its flow. From rest, it never gains any.
            is_faint = (abs(reached.loss) < _FLAT) & (abs(flow) < 1e-2 * self.laws.usual_flow) & (flow != 0)
            clears = converges & has_switched & ~is_cleared & is_faint.any(axis=0)
            is_cleared |= clears
            flow = np.where(clears & is_faint, 0.0, flow)

            is_lost = ~np.isfinite(error) | (abs(step.flow) > _FASTEST * self.laws.usual_flow).any(axis=0)
            ends = ~done & ((converges & ~clears) | is_lost | (count == _ROUNDS - 1) | (self.solves > _MOST_SOLVES))
            if ends.any():
                found = self._checked(reached, step, left, is_consistent)
                answer = NetworkState(
                    *(np.where(ends, new, old) for new, old in zip(found, answer or found, strict=True))
                )
                done |= ends
            if done.all():
                break
            flow = np.where(is_lost, self._possible(self.laws.first_flow), flow)
            energy = np.where(is_lost & ~self.network.is_fixed[:, None], 0.0, energy)
            near = reached if np.array_equal(flow, reached.flow) else self.laws.near(flow, feeds)
            near = self.laws.steadied(near, left + (reached.loss - near.loss), state)
        assert answer is not None
        return answer

    def _across(self, near: Linear, energy: Table) -> Table:
        return cast(Table, energy[self.network.from_node] - energy[self.network.to_node] - near.loss)

    def _excess(self, flow: Table) -> Table:
        return self.laws.excess(self.linear.incidence, flow, self.network.demand[self.linear.free])

    def _whole(self, state: Table) -> Table:
        """The states of all links, from those of the ones that switch."""
        whole = np.zeros((len(self.network.from_node), state.shape[1]), dtype=np.int8)
        whole[self.switches.rows] = state
        return whole

    def _isolated(self, state: Table) -> IsolatedParts:
        conducting = np.where((state == Law.SHUT) | (state == Law.FIXED_FLOW), Law.SHUT, state)
        if self.isolated is None or not np.array_equal(self.isolated[0], conducting):
            self.isolated = conducting, find_isolated(self.network, self._whole(state))
        return self.isolated[1]

    def _consistent(self, near: Linear, energy: Table, state: Table, done: Table) -> _Step:
        """Solves the linear network, and switches links until none is in a state that its flow and heads deny."""
        network, switches = self.network, self.switches
        unconverged = np.zeros(state.shape, dtype=bool)
        for pivot in range(_PIVOTS):
            self.solves += 1
            isolated = self._isolated(state)
            # A wrong state can fling a head far off, and a part that is then cut off would stay there.
            energy = np.where(isolated.nodes & (abs(energy) > 10 * HIGHEST_HEAD), 0.0, energy)
            across = self._across(near, energy)
            links = _finite(switches.conductance(near, energy, state, across))
            change, spilled = self.linear.solve(links, self._excess(links.base), isolated.pinned)
            gained, lost = links.at_from * change[network.from_node], links.at_to * change[network.to_node]
            flow, energy = links.base + (gained - lost), energy + change
            noise = 1e-14 * (abs(gained) + abs(lost) + abs(links.base)).max(axis=0) + 1e-17
            # A trickle that loses a real head, in a tight link, is no rounding error.
            flow[(abs(flow) < noise) & (abs(flow * near.slope) < _AIM)] = 0.0
            noise = noise + 1e-11 * abs(flow).max(axis=0)
            head_trend = isolated.head_trend(network, self._whole(state), spilled, noise)
            own_noise = self.laws.switching_noise(near, noise, _AIM)
            following = switches.following(
                state, flow, switches.drives(near, energy, flow), isolated, head_trend, own_noise
            )
            wrong = (following != state) & ~done
            unconverged = wrong | (unconverged & (pivot > _SOME_AT_ONCE))
            if not wrong.any() or pivot == _PIVOTS - 1:
                break
            if pivot >= _ALL_AT_ONCE:
                lots = self.chance.random((len(state), 1)) * wrong
                wrong &= lots >= lots.max(axis=0) * (0.5 if pivot < _SOME_AT_ONCE else 1.0)
            state = np.where(wrong, following, state)
        return _Step(flow, energy, state, head_trend, noise, unconverged & wrong.any(axis=0))

    def _left_over(self, reached: Linear, step: _Step) -> tuple[Table, Table]:
        """What each link is out of balance by under its true law, and the cases in which no link should switch."""
        switches = self.switches
        left, drives = self._across(reached, step.energy), switches.drives(reached, step.energy)
        left[switches.rows] = drives.of(step.state)
        following = switches.following(
            step.state, step.flow, drives, self._isolated(step.state), step.head_trend, step.noise
        )
        return left, (following == step.state).all(axis=0)

    def _damped(self, near: Linear, reached: Linear, left: Table, count: int) -> Table:
        """Where to straighten the laws next. After an overshoot that is part way, as a square law would have it."""
        move = reached.flow - near.flow
        expected, overshot = (abs(near.slope) * move * move).sum(axis=0), -(move * left).sum(axis=0)
        share = np.where(overshot > 0.5 * expected, np.sqrt(expected / (expected + overshot)), 1.0)
        share = np.nan_to_num(share * (0.6 if count > _ROUNDS / 4 and count % 2 else 1.0), nan=1.0)
        flow = np.where(share < 1, near.flow + share * move, reached.flow)
        # A constant power has no head at rest, so its flow may only creep down.
        powered = self.laws.power_links
        flow[powered] = np.maximum(flow[powered], near.flow[powered] / 4)
        return flow

    def _checked(self, reached: Linear, step: _Step, left: Table, is_consistent: Table) -> NetworkState:
        """The state, with whether every link and every node does balance."""
        rows = self.switches.rows
        stray = np.where(step.head_trend[self.linear.free] == 0, self._excess(reached.flow), 0.0)
        is_tight = abs(stray).max(axis=0, initial=0.0) <= 1e-9 * abs(reached.flow).max(axis=0) + 1e-13
        error = abs(left).max(axis=0)
        converged = is_consistent & is_tight & (error < BALANCE)
        drive, unconverged = np.zeros(left.shape), (abs(left) >= error) & ~step.unconverged.any(axis=0)
        drives = self.switches.drives(reached, step.energy)
        drive[rows] = np.where(reached.flow[rows] < 0, -drives.backward, drives.least)
        unconverged[rows] |= step.unconverged
        unmet = np.where(abs(step.head_trend) == FLOODED, -np.sign(step.head_trend), 0)
        state = self._whole(step.state)
        isolated = step.head_trend != 0
        return NetworkState(
            reached.flow, step.energy, state, drive, isolated, unmet, reached.feeds_outlet, converged, unconverged
        )


def _finite(links: Conductance) -> Conductance:
    """A case whose input is faulty is all NaN, and must not spoil the factors of the others."""
    if np.isfinite(links.base.sum() + links.at_from.sum() + links.at_to.sum()):
        return links
    at_from = np.nan_to_num(links.at_from, nan=1.0, posinf=1.0)
    at_to = at_from if links.at_to is links.at_from else np.nan_to_num(links.at_to, nan=1.0, posinf=1.0)
    return Conductance(np.nan_to_num(links.base, posinf=0.0, neginf=0.0), at_from, at_to)
