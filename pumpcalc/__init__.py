"""A hydraulic calculator for liquid lines and networks: pump sizing, flows, pressures, surge and datasheets.

The names in `__all__` are the whole public interface. They load on first use, so `pumpcalc --help` is quick.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pumpcalc.errors import InputError, NoAnswerError, PumpcalcError

if TYPE_CHECKING:
    from pumpcalc.api import (
        datasheet,
        energy,
        flow,
        head,
        load,
        pressure,
        select,
        size,
        solve_for,
        surge,
        sweep,
        transfer,
    )

__version__ = "0.2.0"
__all__ = [
    "InputError",
    "NoAnswerError",
    "PumpcalcError",
    "datasheet",
    "energy",
    "flow",
    "head",
    "load",
    "pressure",
    "select",
    "size",
    "solve_for",
    "surge",
    "sweep",
    "transfer",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'pumpcalc' has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module("pumpcalc.api"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
