"""When a pressure counts as too low, and the words for it, in a line or a network."""

from __future__ import annotations

from pumpcalc.solve.pipes.law import TOLERANCE

HEAD_SLACK = 10 * TOLERANCE  # a point that governs is at its floor, not below it

BOILS = (
    "The liquid boils at {name}: it would be at {pressure:absolute}, and needs {vapour:absolute}. "
    "The pipe cannot run full at this flow."
)
BELOW_MINIMUM = "{name} gets {pressure:gauge}, below its min_pressure of {least:gauge}."
