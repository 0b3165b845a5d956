"""The Python interface. Import its names from `pumpcalc`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, cast

from pumpcalc.answers import asking
from pumpcalc.answers.envelope import answer_datasheet
from pumpcalc.answers.opening import open_document
from pumpcalc.answers.plain import with_tuples
from pumpcalc.answers.studies import simulate_surge, solve_sizes, time_transfer
from pumpcalc.batch.columns import SweepResult, collect
from pumpcalc.batch.sweep import Sweep
from pumpcalc.model.results import Result
from pumpcalc.model.results.datasheet import DatasheetResult
from pumpcalc.model.results.energy import EnergyResult
from pumpcalc.model.results.selection import SelectionResult
from pumpcalc.model.results.size import SizeResult
from pumpcalc.model.results.solved import SolvedResult
from pumpcalc.model.results.surge import SurgeResult
from pumpcalc.model.results.transfer import TransferResult
from pumpcalc.model.state import Solution
from pumpcalc.model.studies import StudyResult
from pumpcalc.model.system import System
from pumpcalc.reading.requests.named_cases import as_asked, read_cases
from pumpcalc.reading.requests.variations import python_axis, read_vary
from pumpcalc.reading.syntax.documents import mapping_document
from pumpcalc.reading.system.top import read_system
from pumpcalc.terms import Question


def load(path_or_mapping: str | os.PathLike[str] | Mapping[str, Any], *, case: str | None = None) -> System:
    """Reads a system file, or a mapping of the same keys whose values may be pint quantities.

    `case` applies one of its cases. Raises InputError, with every fault.
    """
    if isinstance(path_or_mapping, Mapping):
        return read_system(as_asked(mapping_document(path_or_mapping), case))
    return read_system(as_asked(open_document(os.fspath(path_or_mapping)), case))


def datasheet(system: System, *, pump: str | None = None) -> DatasheetResult:
    """One pump for all of the system's cases, or for the one that it was loaded with."""
    return cast(DatasheetResult, with_tuples(answer_datasheet(_in_cases(system, pump)).result))


def head(system: System, *, pump: str | None = None) -> Result:
    """The head and power that the system's flow needs. `pump` names the one of a network to size."""
    return _answered(_about(system, pump), "head")


def flow(system: System) -> Result:
    """The flow by gravity, or with the pump's head or curve. Raises NoAnswerError if there is none."""
    return _answered(system, "flow")


def pressure(system: System, at: Any = None) -> Result:
    """The pressures in `points`: everywhere, or at a name, a distance such as "35 m", or a list of those."""
    return _answered(system, "pressure", _several(at))


def size(
    system: System, *, segments: Any = None, max_velocity: Any = None, max_head: Any = None, min_velocity: Any = None
) -> SizeResult:
    """The least bore of the named segments (or of all) within the limits, and the standard sizes around it."""
    solution = solve_sizes(_checked(system), _several(segments), max_velocity, max_head, min_velocity)
    return cast(SizeResult, _result_of(solution))


def surge(system: System, *, closure: Any = None, trip: bool = False) -> SurgeResult:
    """Simulates water hammer in an unbranched system.

    The flow is stopped at the end, at once or over the time `closure`; or, with `trip`, every pump loses power.
    """
    return cast(SurgeResult, _result_of(simulate_surge(_checked(system), closure, trip)))


def transfer(system: System, *, until: Any = None, volume: Any = None) -> TransferResult:
    """The time until a tank is at a level, as in "T-1=0.5 m", or until a volume has flowed."""
    return cast(TransferResult, _result_of(time_transfer(_checked(system), until, volume)))


def sweep(
    system: System,
    command: Question = "head",
    *,
    vary: Mapping[str, Any] | str | Iterable[str] | None = None,
    cases: str | os.PathLike[str] | None = None,
    at: Any = None,
) -> SweepResult:
    """`head`, `flow` or `pressure` for many cases, as numpy columns.

    `vary` maps each PATH to "FROM..TO:COUNT", "A|B|C", a list or a pint array; several make a grid.
    `cases` is the path of a CSV file.
    """
    if isinstance(vary, Mapping):
        axes = [python_axis(path, values) for path, values in vary.items()]
    else:
        axes = [read_vary(spec) for spec in _several(vary)]
    cases_path = None if cases is None else os.fspath(cases)
    return collect(Sweep(_checked(system).origin.document, command, axes, cases_path, _several(at)))


def solve_for(system: System, command: Question = "head", *, path: str, target: Any, at: Any = None) -> SolvedResult:
    """The result of `head`, `flow` or `pressure` at the value of one input that meets a target.

    `path` is "PATH" or "PATH=FROM..TO". `target` is "KEY=VALUE", or a pair of the key and a quantity.
    """
    from pumpcalc.design.goal_seek.study import seek_goal

    return cast(SolvedResult, _result_of(seek_goal(_checked(system), command, path, target, _several(at))))


def select(
    system: System, pump_range: str | os.PathLike[str], *, by: str = "trim", pump: str | None = None
) -> SelectionResult:
    """Ranks a maker's range, which is a file of curves or a folder of them. `by` is "trim" or "speed".

    Raises NoAnswerError if none fits.
    """
    from pumpcalc.design.selection.study import select_pump

    systems, case = _in_cases(system, pump), system.origin.document.case
    return cast(SelectionResult, select_pump(systems, case, os.fspath(pump_range), by).result)


def energy(system: System, *, pump: str | None = None) -> EnergyResult:
    """A year's energy over the file's `energy.profile`: throttled, slowed, and at a constant pressure."""
    from pumpcalc.design.energy.study import cost_of_year

    year = cost_of_year(_about(system, pump), system.origin.document.case)
    return cast(EnergyResult, _result_of(year))


def _about(system: System, pump: str | None) -> System:
    """The system with this pump as the one in question."""
    document = _checked(system).origin.document
    return system if pump is None else read_system(document._replace(sized_pump=pump))


def _in_cases(system: System, pump: str | None) -> list[System]:
    """All of its cases, or the one that it was loaded with."""
    document = _checked(system).origin.document._replace(sized_pump=pump)
    return [read_system(document)] if document.case else read_cases(document)


def _checked(system: System) -> System:
    if not isinstance(system, System):
        raise TypeError(f"expected a system from pumpcalc.load, not {type(system).__name__}")
    return system


def _several(value: Any) -> list[Any]:
    if value is None:
        return []
    is_several = isinstance(value, Iterable) and not isinstance(value, str) and not hasattr(value, "m_as")
    return list(value) if is_several else [value]


def _answered(system: System, question: Question, at: Sequence[Any] = ()) -> Result:
    return cast(Result, _result_of(asking.solve(_checked(system), question, at)))


def _result_of(solution: Solution | StudyResult) -> Any:
    return with_tuples(asking.answer(solution).result)
