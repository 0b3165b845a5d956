"""What a study gives."""

from typing import Any, NamedTuple, TypeAlias

from pumpcalc.findings import Findings
from pumpcalc.model.studies.energy import Year
from pumpcalc.model.studies.selection import Selection
from pumpcalc.model.studies.surge import Surge
from pumpcalc.model.studies.transfer import Transfer
from pumpcalc.model.system import System

Working: TypeAlias = Surge | Transfer | Year | Selection


class StudyResult(NamedTuple):
    """A solution that has a working of its own, in place of one solved state."""

    system: System
    result: Any
    findings: Findings
    working: Working | None = None
