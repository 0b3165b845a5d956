"""The kernel for branches, loops and several pumps. `engine` solves one network as it stands."""

from pumpcalc.solve.kernels.network.questions import needed_head, own_question, solve, system_curve

__all__ = ["needed_head", "own_question", "solve", "system_curve"]
