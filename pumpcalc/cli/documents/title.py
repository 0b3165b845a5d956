"""The title block of a sheet or a datasheet."""

import datetime
import hashlib
import os
from collections.abc import Sequence
from pathlib import Path

from pumpcalc import __version__
from pumpcalc.cli.options import Changes
from pumpcalc.errors import visible
from pumpcalc.model.system import System
from pumpcalc.output.report.blocks import TitleBlock


def title_block(systems: Sequence[System], changes: Changes, subject: str) -> TitleBlock:
    system, origin = systems[0], systems[0].origin
    given = dict(system.heading.facts)
    signers = [(role.capitalize(), given.pop(role)) for role in ("by", "checked")]
    given["date"] = given["date"] or datetime.date.today().isoformat()
    facts = [(label.capitalize(), fact) for label, fact in given.items() if fact]
    facts += [("Program", f"pumpcalc {__version__}"), ("Input", os.path.basename(origin.source))]
    facts.append(("SHA-256", origin.checksum))
    for path in dict.fromkeys(path for each in systems for path in each.origin.files):
        if path != origin.document.path:
            facts.append(
                (
                    "Also read",
                    f"{os.path.basename(path)}, SHA-256 {hashlib.sha256(Path(path).read_bytes()).hexdigest()}",
                )
            )
    facts += [("Changed", f"--set {setting}") for setting in changes.settings]
    facts += [("Case", changes.case)] if changes.case else []
    number = " ".join(filter(None, (given["number"], given["revision"] and f"rev. {given['revision']}")))
    running = " | ".join(filter(None, (number, given["project"], subject, system.name)))
    return TitleBlock(system.name, [(label, visible(fact)) for label, fact in facts], signers, running)
