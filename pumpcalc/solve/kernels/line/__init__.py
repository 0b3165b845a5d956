"""The kernel for one unbranched line."""

from pumpcalc.solve.kernels.line.questions import needed_head, own_question, solve, system_curve

__all__ = ["needed_head", "own_question", "solve", "system_curve"]
