"""Where each station stands on a schematic."""

from collections.abc import Sequence
from itertools import pairwise
from typing import cast

import numpy as np

from pumpcalc.errors import input_error
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Table, known

_MOST_BY_DISTANCE = 300  # Kamada and Kawai's layout is the best to read, but takes the cube of this
_MOST_LAID_OUT = 5_000


def positions(system: System, joined: Sequence[tuple[int, int]]) -> Table:
    """From `x` and `y`, with any other station among its neighbours; or else from networkx."""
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
        found = networkx.spring_layout(graph, pos=networkx.spectral_layout(graph), iterations=30, seed=0)
    else:
        found = networkx.kamada_kawai_layout(graph)
    places = np.array([found[node] for node in range(len(places))])
    places -= places.mean(axis=0)
    places = places @ np.linalg.svd(places, full_matrices=False)[2].T  # the long way across the page
    return cast(Table, places * np.where(places[0] > 0, -1, 1))
