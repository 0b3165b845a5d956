"""Names the links that keep liquid from a part of the system, for a warning or a failure."""

from collections.abc import Callable

import numpy as np

from pumpcalc.errors import in_a_phrase
from pumpcalc.model.graph import Graph
from pumpcalc.physics.arrays import Real, Table, by_case, where

_MOST_NAMES = 8


def names_by_case(marked: Table, name: Callable[[int], str]) -> Real:
    """For each case, the names of its marked rows as a phrase."""
    phrases: dict[bytes, str] = {}
    words = np.full(marked.shape[1], "", dtype=object)
    for case in np.flatnonzero(marked.any(axis=0)):
        if (key := marked[:, case].tobytes()) not in phrases:
            names = list(dict.fromkeys(map(name, np.flatnonzero(marked[:, case]).tolist())))
            if len(names) > _MOST_NAMES:
                names[_MOST_NAMES:] = [f"{len(names) - _MOST_NAMES} more"]
            phrases[key] = in_a_phrase(names)
        words[case] = phrases[key]
    return by_case(words)


def barrier_names(graph: Graph, inside: Table, is_starved: bool = False) -> Real:
    """The links around the nodes that are `inside`, each with what keeps it from passing more.

    If they are starved, a valve that leads into them and can choke has choked. Its setting or its direction is not why.
    """
    around = inside[graph.from_node] != inside[graph.to_node]
    names = names_by_case(around, lambda link: _barrier(graph, link, is_starved and inside[graph.to_node[link]].any()))
    return where(by_case(around.any(axis=0)), names, "the lack of any segment to a tank")


def _barrier(graph: Graph, link: int, feeds: bool) -> str:
    name = graph.link_name(link)
    if link >= len(graph.segments):
        return f"pump {name} ({'off' if graph.is_closed[link] else 'one way'})"
    segment = graph.segments[link].segment
    if segment.is_closed:
        return f"{name} (closed)"
    if segment.fixed_flow is not None:
        return f"{name} (fixed flow)"
    chokes = [f"choking in its {each.name}, for lack of pressure" for each in segment.fittings if each.limits_flow]
    reasons = [
        f"the setting of its {each.type}"
        for each in segment.fittings
        if each.sustains or (each.regulates and not feeds)
    ]
    checks = [each.type for each in segment.fittings if each.is_one_way]
    reasons += chokes + checks if feeds else checks + chokes
    reasons.append("at a full or empty tank" if segment.max_flow is None else "limited")
    return f"{name} ({reasons[0]})"
