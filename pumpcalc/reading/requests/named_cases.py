"""The `cases` key: each case is the document with some keys changed, as `--set` would change them."""

from collections import Counter
from collections.abc import Sequence

from pumpcalc.errors import Fault, InputError, input_error
from pumpcalc.model.system import System
from pumpcalc.reading.keys.declarations import spelled
from pumpcalc.reading.keys.entries import effective_entries
from pumpcalc.reading.keys.sections import SYSTEM
from pumpcalc.reading.syntax.nodes import Document, MapNode, Node, is_empty
from pumpcalc.reading.system.top import read_system

_MOST_CASES = 200


def named_cases(document: Document) -> dict[str, Node]:
    entries = effective_entries(document.root, SYSTEM) if isinstance(document.root, MapNode) else []
    node = next((value for name, value in entries if spelled(name.text) == "cases"), None)
    if node is None or is_empty(node):
        return {}
    if not isinstance(node, MapNode) or len(node.members) > _MOST_CASES:
        mend = f"write a mapping of up to {_MOST_CASES} by name, as in rated: {{flow: 98 m3/h}}; for more, use sweep"
        raise input_error(document.source, mend, node.line, "cases")
    cases: dict[str, Node] = {}
    for label, case in node.members:
        name = " ".join(label.text.split())
        if not name or not name.isprintable() or name in cases:
            raise input_error(document.source, "each case needs a name of its own, in plain text", label.line, "cases")
        cases[name] = case
    return cases


def as_asked(document: Document, case: str | None, settings: Sequence[str] = ()) -> Document:
    """The document with a case applied, or with none, and then `--set`."""
    cases = named_cases(document)
    document = document._replace(unchanged=(document, tuple(settings)))
    if case is None and not settings:
        return document
    from pumpcalc.reading.requests.case_changes import with_case

    return with_case(document, cases, case, settings)


def in_case(document: Document, case: str | None) -> Document:
    """The same file under the same settings, in another of its cases, or in none."""
    opened, settings = document.unchanged or (document, ())
    return as_asked(opened._replace(sized_pump=document.sized_pump), case, settings)


def read_cases(document: Document, settings: Sequence[str] = (), *, needs_flow: bool = False) -> list[System]:
    """Every case, or the file itself if it has none. A fault that all share is told once."""
    systems, faults = [], Counter[Fault]()
    names: list[str | None] = [*named_cases(document)] or [None]
    owners: dict[Fault, str | None] = {}
    for name in names:
        try:
            systems.append(read_system(as_asked(document, name, settings), needs_flow=needs_flow))
        except InputError as error:
            faults.update(dict.fromkeys(error.faults, 1))
            owners = dict.fromkeys(error.faults, name) | owners
    if faults:
        raise InputError(
            fault if count == len(names) else fault.in_case(owners[fault]) for fault, count in faults.items()
        )
    return systems
