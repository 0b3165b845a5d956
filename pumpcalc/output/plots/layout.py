"""Where each station stands on a schematic."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, cast

import numpy as np

from pumpcalc.errors import input_error
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Real, Table, known

_MOST_BY_DISTANCE = 300  # Kamada and Kawai's layout is the best to read, but takes the cube of this
_MOST_LAID_OUT = 5_000
_PIVOTS, _ROUNDS = 64, 60


def positions(system: System, joined: Sequence[tuple[int, int]]) -> Table:
    """From `x` and `y`, with any other station among its neighbours; or else by distance along the pipes."""
    import networkx

    graph = networkx.Graph(joined)
    graph.add_nodes_from(range(len(system.stations)))
    places = np.array([station.position or (np.nan, np.nan) for station in system.stations], dtype=float)
    is_given = known(places[:, 0])
    if is_given.sum() > len(places) / 2:
        places[~is_given] = places[is_given].mean(axis=0)
        for node in np.flatnonzero(~is_given).tolist() * 10:
            places[node] = places[list(graph[node]) or [node]].mean(axis=0) + 0.02 * np.ptp(places, axis=0) * (
                len(graph[node]) < 2
            )
        return places
    if len(places) > _MOST_LAID_OUT:
        raise input_error(system.origin.source, f"past {_MOST_LAID_OUT} stations, a schematic needs each one's x and y")
    # Parts that nothing joins would be drawn on top of each other.
    graph.add_edges_from(pairwise(min(part) for part in networkx.connected_components(graph)))
    if len(places) > _MOST_BY_DISTANCE:
        places = _by_pivots(networkx.to_scipy_sparse_array(graph, nodelist=range(len(places))))
    else:
        found = networkx.kamada_kawai_layout(graph)
        places = np.array([found[node] for node in range(len(places))])
    places -= places.mean(axis=0)
    places = places @ np.linalg.svd(places, full_matrices=False)[2].T  # the long way across the page
    return cast(Table, places * np.where(places[0] > 0, -1, 1))


def _by_pivots(adjacency: Any) -> Table:
    """Keeps each station a step from its neighbours, and as far from each of a few pivots as it is along the pipes.

    The time grows as the size does. That of networkx's spring layout grows as its square.
    """
    pivots, distances = _far_flung(adjacency)
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    # Scaling by pivots gives the broad shape, but folds each branch flat. A little noise lets the branches open.
    axes, spreads, _ = np.linalg.svd(centred, full_matrices=False)
    flat = axes[:, :2] * np.sqrt(spreads[:2]) @ [1, 1j]
    places = flat * distances.max() / np.ptp(flat.real) + np.random.default_rng(0).normal(size=(len(flat), 2)) @ [1, 1j]
    # A pivot stands for all the stations that are nearest to it.
    weights = np.bincount(distances.argmin(axis=1)) / np.where(distances > 0, squares, np.inf)
    station, neighbour = adjacency.nonzero()
    for _ in range(_ROUNDS):
        wanted = (weights * _at_distance(places[:, None], places[pivots], distances)).sum(axis=1)
        np.add.at(wanted, station, _at_distance(places[station], places[neighbour], 1.0))
        places = wanted / (weights.sum(axis=1) + np.bincount(station))
    return np.column_stack([places.real, places.imag])


def _far_flung(adjacency: Any) -> tuple[list[int], Table]:
    """Each pivot is the station furthest from the earlier ones. The distances have a column for each."""
    from scipy.sparse.csgraph import dijkstra

    # Older releases of scipy take only 32-bit indices.
    adjacency.indices, adjacency.indptr = adjacency.indices.astype(np.int32), adjacency.indptr.astype(np.int32)
    pivots: list[int] = []
    distances = np.full((adjacency.shape[0], _PIVOTS), np.inf)
    for column in range(_PIVOTS):
        pivots.append(int(distances.min(axis=1).argmax()))
        distances[:, column] = dijkstra(adjacency, indices=pivots[-1:])[0]
    return pivots, distances


def _at_distance(places: Table, anchors: Table, distances: Real) -> Table:
    """Where each place would stand at that distance from its anchor, on its own bearing. Places are complex."""
    away = places - anchors
    return cast(Table, anchors + away * (distances / np.maximum(abs(away), 1e-9)))
