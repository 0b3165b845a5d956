"""The linear step: the change of every head that balances every node, for all cases as one sparse system."""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import qdldl
from scipy import sparse

from pumpcalc.physics.arrays import Indices, Table
from pumpcalc.solve.kernels.network.engine.build import incidence
from pumpcalc.solve.kernels.network.engine.tables import Network

_RESIDUAL = 1e-8  # of the greatest term; rounding leaves far less


class Conductance(NamedTuple):
    """Each link's flow is `base` + `at_from` ΔE at its from_node − `at_to` ΔE at its to_node."""

    base: Table
    at_from: Table
    at_to: Table


class LinearStep:
    """The pattern of the matrix never changes, so its ordering is found once."""

    def __init__(self, network: Network, cases: int) -> None:
        self.network, self.cases = network, cases
        self.free = np.flatnonzero(~network.is_fixed)
        self.incidence = incidence(network)[self.free]
        self.arriving, self.leaving = self.incidence.maximum(0), -self.incidence.minimum(0)
        place = np.cumsum(~network.is_fixed) - 1
        self.inner = np.flatnonzero(~network.is_fixed[network.from_node] & ~network.is_fixed[network.to_node])
        self.from_node, self.to_node = (
            flat(place[end[self.inner]], cases) for end in (network.from_node, network.to_node)
        )
        self.diagonal = np.arange(len(self.free) * cases)
        size = len(self.diagonal)
        rows = np.concatenate([self.diagonal, np.minimum(self.from_node, self.to_node)])
        columns = np.concatenate([self.diagonal, np.maximum(self.from_node, self.to_node)])
        entries, self.slots = np.unique(columns * size + rows, return_inverse=True)
        pointers = np.searchsorted(entries, np.arange(size + 1) * size)
        self.upper = sparse.csc_matrix((np.ones(len(entries)), entries % max(size, 1), pointers), shape=(size, size))
        self.factors: Any = None

    def solve(self, links: Conductance, excess: Table, pinned: Table) -> tuple[Table, Table]:
        """The change at each node, and the flow that each pinned node had to get rid of.

        `excess` is the flow that each free node has left over if no head changes.
        """
        change, spilled = np.zeros(pinned.shape), np.zeros(pinned.shape)
        if not len(self.free):
            return change, spilled
        diagonal = self.leaving @ links.at_from + self.arriving @ links.at_to
        pin = pinned[self.free] * (abs(diagonal) + 1)
        diagonal, excess = (diagonal + pin).ravel(), np.nan_to_num(excess).ravel()
        solved = self._symmetric(diagonal, links, excess) if links.at_from is links.at_to else None
        if solved is None:
            solved = self._general(diagonal, links, excess)
        change[self.free] = solved.reshape(-1, self.cases)
        spilled[self.free] = pin * change[self.free]
        return change, spilled

    def _symmetric(self, diagonal: Table, links: Conductance, excess: Table) -> Any:
        self.upper.data[:] = np.bincount(self.slots, np.concatenate([diagonal, -links.at_from[self.inner].ravel()]))
        try:
            if self.factors is None:
                self.factors = qdldl.Solver(self.upper, upper=True)
            else:
                self.factors.update(self.upper, upper=True)
        except (RuntimeError, ValueError):  # a pivot of 0
            return None
        solved = self.factors.solve(excess)
        return solved if self._satisfies(solved, excess) else None

    def _satisfies(self, solved: Table, excess: Table) -> bool:
        """qdldl's `update` does not raise on a pivot of 0, and its solution is then finite nonsense."""
        diagonal = self.upper.diagonal()
        residual = self.upper @ solved + self.upper.T @ solved - diagonal * solved - excess
        scale = abs(diagonal * solved).reshape(-1, self.cases).max(axis=0) + abs(excess).reshape(-1, self.cases).max(
            axis=0
        )
        return bool((abs(residual).reshape(-1, self.cases) <= _RESIDUAL * scale).all())

    def _general(self, diagonal: Table, links: Conductance, excess: Table) -> Any:
        """A regulating valve's flow follows the head on one side only, which LDLᵀ cannot hold."""
        from scipy.sparse.linalg import splu

        values = np.concatenate([diagonal, -links.at_to[self.inner].ravel(), -links.at_from[self.inner].ravel()])
        rows, columns = (
            np.concatenate([self.diagonal, *ends])
            for ends in ((self.from_node, self.to_node), (self.to_node, self.from_node))
        )
        for stiffening in (0.0, 1e-12, 1e-6):  # only slows the method, should rounding make the matrix singular
            values[: len(diagonal)] = diagonal + stiffening * (abs(diagonal) + stiffening)
            with suppress(RuntimeError):
                matrix = sparse.csc_array((values, (rows, columns)), shape=self.upper.shape)
                return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01, relax=1, panel_size=1).solve(
                    excess
                )
        return np.zeros(len(excess))


def flat(rows: Indices, cases: int) -> Indices:
    """Where each case of these rows stands in a table that is laid out flat."""
    return (rows[:, None] * cases + np.arange(cases)).ravel()
