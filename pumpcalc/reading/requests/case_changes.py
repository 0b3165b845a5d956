"""Applies a named case to a document, by changing its keys as `--set` would."""

from collections.abc import Iterator, Mapping, Sequence

from pumpcalc.errors import Fault, Unreadable, input_error, quote
from pumpcalc.reading.keys.declarations import LIST, spelled
from pumpcalc.reading.keys.entries import describe, member_path, typed_text
from pumpcalc.reading.requests.overrides import (
    Path,
    declared_key,
    keeping_fluid,
    parse_path,
    path_after,
    split_assignment,
    with_settings,
    with_value,
)
from pumpcalc.reading.syntax.nodes import Document, MapNode, Node, is_empty


def with_case(document: Document, cases: Mapping[str, Node], case: str | None, settings: Sequence[str]) -> Document:
    """Applies one of the `cases`, or none, and then `--set`. A setting may be for one case alone."""
    own = []
    for setting in settings:
        typed, value = split_assignment(setting, "--set", "flow=60 m3/h")
        path = parse_path(typed)
        if spelled(path[0]) != "cases":
            own.append(setting)
        elif len(path) < 3:
            raise input_error("--set", f'found {quote(setting)}: name a key, as in "cases.rated.flow=60 m3/h"')
        elif _known(path[1], cases, document, "--set") == case:
            own.append(f"{path_after(typed, 2)}={value}")
    if case is not None:
        changes = cases[_known(case, cases, document, "--case")]
        # If only the cases have temperatures, the first of them is what the file's properties were typed for.
        first = next(iter(cases.values()))
        earlier = _applied(document, case, first) if isinstance(first, MapNode) else document
        document = _applied(keeping_fluid(keeping_fluid(document), earlier), case, changes)
    return with_settings(document, own)


def case_changes(cases: Mapping[str, Node]) -> dict[str, str]:
    """What each case changes, in words."""
    return {
        name: "; ".join(
            f"{'.'.join(path)} = {typed_text(value) or describe(value)}" for path, value, _ in _changes(case, ())
        )
        for name, case in cases.items()
    }


def _known(name: str, cases: Mapping[str, Node], document: Document, option: str) -> str:
    if name not in cases:
        mend = f"the file has {', '.join(cases)}" if cases else "the file has no cases"
        raise input_error(document.source, f"there is no case {quote(name)}; {mend}", key=option)
    return name


def _applied(document: Document, name: str, case: Node) -> Document:
    place = member_path("cases", name)
    if not isinstance(case, MapNode) and not is_empty(case):
        raise input_error(document.source, "write the keys that change, as in {flow: 98 m3/h}", case.line, place)
    faults, seen = [], set()
    for path, value, is_merged in _changes(case, ()):
        try:
            declared = declared_key(path)[1]
            if declared[0] == "cases":
                raise Unreadable("a case cannot hold cases; remove it")
            if declared in seen and not is_merged:
                raise Unreadable("is repeated; keep one of the two")
            seen.update([declared] * (not is_merged))
            document = with_value(document, path, value)
        except Unreadable as error:
            faults.append(Fault(value.source, value.line, f"{place}.{quote('.'.join(path))[1:-1]}", str(error)))
    return document._replace(case=name, faults=(*document.faults, *faults))


def _changes(node: Node, path: Path, is_merged: bool = False) -> Iterator[tuple[Path, Node, bool]]:
    """A mapping changes only the keys that it names. Any other value, a list too, replaces what was there."""
    if not isinstance(node, MapNode) or not _holds_keys(path):
        yield from [(path, node, is_merged)] * bool(path)
        return
    merged = [entry for layer in reversed(node.layers) for entry in layer]  # the strongest is applied last
    for place, (key, value) in enumerate(merged + node.entries):
        # Among a list's members, the whole text is a name, such as T-1.2.
        is_name = isinstance(value, MapNode) and _is_list(path)
        steps = (key.text.strip(),) if is_name else parse_path(key.text) or ("",)
        yield from _changes(value, (*path, *steps), is_merged or place < len(merged))


def _holds_keys(path: Path) -> bool:
    try:
        return not path or declared_key(path)[0].section is not None
    except Unreadable:
        return False


def _is_list(path: Path) -> bool:
    if not path:
        return False
    key, declared = declared_key(path)
    return key.form == LIST and declared[-1] == key.name
