"""What a study gives. Each has a module here for its working, which `head` need not load."""

from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from pumpcalc.findings import Findings
from pumpcalc.model.system import System

if TYPE_CHECKING:
    from pumpcalc.model.studies.energy import Year
    from pumpcalc.model.studies.selection import Selection
    from pumpcalc.model.studies.surge import Surge
    from pumpcalc.model.studies.transfer import Transfer

StudyWorking: TypeAlias = "Surge | Transfer | Year | Selection"


class StudyResult(NamedTuple):
    """A solution that has a working of its own, in place of one solved state."""

    system: System
    result: Any
    findings: Findings
    working: "StudyWorking | None" = None
