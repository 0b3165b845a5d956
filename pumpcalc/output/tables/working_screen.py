"""What a study that has a working of its own shows on a terminal."""

from collections.abc import Sequence
from typing import Any

from pumpcalc.model.studies import StudyWorking
from pumpcalc.model.studies.energy import Year
from pumpcalc.model.studies.selection import Selection
from pumpcalc.model.studies.surge import Surge
from pumpcalc.output.tables import system_tables
from pumpcalc.output.tables.design.energy_tables import energy_tables
from pumpcalc.output.tables.design.selection_tables import selection_tables
from pumpcalc.output.tables.grid import Grid, pairs
from pumpcalc.output.tables.studies.surge_tables import surge_tables
from pumpcalc.output.tables.studies.transfer_tables import transfer_tables
from pumpcalc.units.display import Display


def working_screen(working: StudyWorking, result: Any, show: Display, in_full: bool) -> list[Grid | str]:

    tables: Sequence[Grid | str]
    if isinstance(working, Surge):
        system, tables = working.steady.system, surge_tables(working, result, show)
    elif isinstance(working, Selection):
        system, tables = working.system, selection_tables(working, result, show, in_full)
    elif isinstance(working, Year):
        system, tables = working.system, energy_tables(working, result, show, in_full)
    else:
        system, tables = working.start.system, transfer_tables(working, result, show)
    return [result.name, pairs([("Liquid", system_tables.liquid_words(system, show))]), *tables]
