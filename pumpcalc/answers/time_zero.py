"""An EPANET model at time 0, as a document."""

import math

from pumpcalc.answers.asking import solve
from pumpcalc.epanet.as_document import document_root
from pumpcalc.epanet.sections import InpRow
from pumpcalc.epanet.snapshot import Snapshot
from pumpcalc.epanet.versions import version_notes
from pumpcalc.reading.syntax.documents import document_of
from pumpcalc.reading.syntax.nodes import Document
from pumpcalc.reading.syntax.text import source_name
from pumpcalc.reading.system.top import read_system

_MOST_ROUNDS = 12
_SLACK = 1.5e-4  # m; EPANET's own tolerance on a control's head


def at_time_zero(text: str, path: str, data: bytes) -> Document:
    """Controls on a junction's pressure act on the solution, so a model that has any is solved until none does."""
    snapshot = Snapshot(text, source_name(path))
    sucks = snapshot.options.emitters_suck and snapshot.has_emitters
    breaks = any(link.kind == "PBV" and link.k and link.setting for link in snapshot.links.values())
    acted: list[InpRow] = []
    for _ in range(_MOST_ROUNDS):
        document = document_of(document_root(snapshot), path, data)
        if not (snapshot.pressure_controls or sucks or breaks):
            break
        solution = solve(read_system(document), "flow")
        if solution.findings.failures and not snapshot.pressure_controls:
            break
        heads = {point.name: point.gauge_head_m for point in solution.result.points}
        if solution.findings.failures:
            heads |= dict.fromkeys(snapshot.starved_nodes(), -math.inf)
        if not (acted := snapshot.apply_pressure_controls(heads, _SLACK)):
            snapshot.refuse_unmodelled(heads, {each.name: each.velocity_m_s for each in solution.result.segments})
            break
    for row in acted[:1]:
        snapshot.sections.fault(
            row, "CONTROLS", "this control on a pressure keeps switching its link; fix the link's status"
        )
    snapshot.sections.reader.raise_faults()
    notes = []
    if passed := snapshot.passed_over:
        notes.append(f"{document.source} is taken at time 0, which passes over: {passed}.")
    if snapshot.bypass:
        notes.append(f"{document.source} has only pumps, so it is given a closed segment, {snapshot.bypass}.")
    return document._replace(notes=(*notes, *version_notes(snapshot, document.source)))
