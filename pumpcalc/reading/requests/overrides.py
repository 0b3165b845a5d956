"""`--set PATH=VALUE`: changes a document before it is read, so the new value is checked as the file's would be."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pumpcalc.catalog.names import suggestion
from pumpcalc.errors import Fault, Unreadable, input_error, quote
from pumpcalc.reading.keys.declarations import LIST, TEXT, Key, Section, spelled
from pumpcalc.reading.keys.entries import as_mapping, effective_entries, name_in
from pumpcalc.reading.keys.sections import FITTING, SYSTEM
from pumpcalc.reading.syntax.documents import named_files
from pumpcalc.reading.syntax.nodes import Document, ListNode, MapNode, Measured, Node, Scalar, is_empty
from pumpcalc.reading.syntax.yaml_nodes import parse_yaml
from pumpcalc.reading.system.segments.fittings import split_count
from pumpcalc.reading.system.segments.reducer_sizes import split_sizes

Path = tuple[str, ...]
EVERY = "*"
_SELECTED = Key("select", TEXT, "One entry of a pump's select, under any heading of its curve's file.")
_STEP = r""""[^"]*"|'[^']*'|[^.="'][^.=]*"""
_ASSIGNMENT = re.compile(rf"((?:{_STEP})(?:\.(?:{_STEP}))*) *=(.*)", re.DOTALL)


def split_assignment(text: str, option: str, example: str) -> tuple[str, str]:
    match = _ASSIGNMENT.fullmatch(text.strip())
    if not match:
        raise input_error(option, f'found {quote(text)}: write PATH=VALUE, as in {option} "{example}"')
    return match[1].strip(), match[2].strip()


def parse_path(text: str) -> Path:
    """
    >>> parse_path('stations."T-1.2".elevation')
    ('stations', 'T-1.2', 'elevation')
    """
    return tuple(step[1:-1] if step[0] in "\"'" else step.strip() for step in re.findall(_STEP, text))


def path_after(text: str, steps: int) -> str:
    """The rest of a path, as it was typed.

    >>> path_after('cases."a.1".segments.4" main.length', 2)
    'segments.4" main.length'
    """
    return ".".join(re.findall(_STEP, text)[steps:])


def declared_key(path: Path) -> tuple[Key, Path]:
    """The key that a path ends at or inside, and the path in its declared spelling."""
    section: Section | None = SYSTEM
    steps, key = list(path) or [""], None
    spelled_out: list[str] = []
    while steps:
        step = steps.pop(0)
        if section is None:
            raise Unreadable(f"{'.'.join(spelled_out)} holds one value, with no {quote(step)} inside it")
        if (key := section.find(step)) is None:
            raise Unreadable(f"{quote(step)} is not a key here; {suggestion(step, section.keys)}")
        spelled_out.append(key.name)
        section = key.section
        if key.name == "select" and len(steps) == 1:
            return _SELECTED, (*spelled_out, steps[0])
        if key.form == LIST and steps:
            spelled_out.append(steps.pop(0))
    assert key is not None
    return key, tuple(spelled_out)


def value_node(text: str, source: str, line: int | None = None) -> Node:
    """A value in brackets is YAML. Any other is taken as it stands."""
    if not text.startswith(("[", "{")):
        return Scalar(source, line, "" if text in ("null", "~") else text)
    return parse_yaml("\n" * ((line or 1) - 1) + text, source)


def with_value(document: Document, path: Path, value: Node) -> Document:
    """A new document. The old one is untouched, since aliases and other cases share its nodes."""
    _, path = declared_key(path)
    if is_empty(document.root):
        return document
    return document._replace(root=_in_record(document.root, SYSTEM, path, value))


def values_at(node: Node, path: Path, section: Section = SYSTEM) -> Iterator[Node]:
    """What a document's root holds at a path in its declared spelling. A `*` may reach several, and any path none."""
    node = as_mapping(node, section)
    if not isinstance(node, MapNode):
        yield from [node] if path == (section.shorthand,) else ()
        return
    key = section.keys[path[0]]
    for inner in (value for name, value in effective_entries(node, section) if section.find(name.text) is key):
        if not path[1:]:
            yield inner
        elif key.section and key.form != LIST:
            yield from values_at(inner, path[1:], key.section)
        elif key.section and isinstance(inner, MapNode | ListNode):
            names, members = _members(inner)
            for index in chosen_members(path[1], names):
                yield from values_at(members[index], path[2:], key.section) if path[2:] else [members[index]]


def keeping_fluid(document: Document, earlier: Document | None = None) -> Document:
    """Keeps its own `fluid`, or an `earlier` one, to show later what temperature each property was typed for."""
    root = (earlier or document).root
    entries = effective_entries(root, SYSTEM) if isinstance(root, MapNode) else []
    fluids = (value for name, value in entries if spelled(name.text) == "fluid")
    return document._replace(earlier_fluids=(*document.earlier_fluids, *fluids))


def with_settings(document: Document, settings: Sequence[str], option: str = "--set") -> Document:
    faults, document = [], keeping_fluid(document) if settings else document
    source = f"{document.source} ({option})"
    for setting in settings:
        path, text = split_assignment(setting, option, "flow=60 m3/h")
        try:
            value = value_node(text, source)
            document = with_value(document, parse_path(path), value)
            named = named_files(
                MapNode(source, None, [(Scalar(source, None, parse_path(path)[-1]), value)]), document.folder
            )
            document = document._replace(inputs=document.inputs._replace(paths=(*document.inputs.paths, *named)))
        except Unreadable as error:
            faults.append(Fault(source, None, quote(path)[1:-1], str(error)))
    return document._replace(faults=(*document.faults, *faults))


def _in_record(node: Node, section: Section, path: Path, value: Node) -> Node:
    node = as_mapping(node, section)
    if isinstance(node, Measured) and section.shorthand:
        node = MapNode(node.source, node.line, [(Scalar(node.source, node.line, section.shorthand), node)])
    if isinstance(node, Scalar) and (is_empty(node) or section.shorthand):
        splits = section is FITTING and not split_sizes(node.text)[1]
        count, text = split_count(node.text) if splits else ("", node.text)
        pairs = [] if is_empty(node) else [(section.shorthand, text), ("count", count)]
        node = MapNode(node.source, node.line, [(replace(node, text=k), replace(node, text=v)) for k, v in pairs if v])
    if not isinstance(node, MapNode):
        return node  # reading will say what is wrong with it
    key, entries = section.keys[path[0]], effective_entries(node, section)
    if len(path) > 1:
        absent = Scalar(value.source, value.line, "")
        inner = next((item for name, item in entries if section.find(name.text) is key), absent)
        if inner is absent and is_empty(value):
            return node
        if key.section is None:
            value = _in_selection(inner, path[1], value)
        else:
            value = (_in_list if key.form == LIST else _in_record)(inner, key.section, path[1:], value)
    present = [section.declared(name.text) for name, _ in entries]
    replaced = [key.name] if is_empty(value) else section.replaced_by(key, present)
    entries = [entry for entry in entries if getattr(section.find(entry[0].text), "name", "") not in replaced]
    if not is_empty(value):
        entries.append((Scalar(value.source, value.line, key.name), value))
    return MapNode(node.source, node.line, entries)


def _in_selection(node: Node, heading: str, value: Node) -> Node:
    entries = node.members if isinstance(node, MapNode) else []
    entries = [(name, item) for name, item in entries if spelled(name.text) != spelled(heading)]
    if not is_empty(value):
        entries.append((Scalar(value.source, value.line, heading), value))
    return MapNode(value.source, value.line, entries) if entries else value


def _members(node: MapNode | ListNode) -> tuple[list[str], list[Node]]:
    if isinstance(node, MapNode):
        return [" ".join(name.text.split()) for name, _ in node.members], [member for _, member in node.members]
    return [name_in(item) or _type_in(item) for item in node.items], list(node.items)


def _in_list(node: Node, section: Section, path: Path, value: Node) -> Node:
    if not isinstance(node, MapNode | ListNode):
        raise Unreadable(f"there is no list here to find {quote(path[0])} in")
    names, members = _members(node)
    for index in chosen_members(path[0], names):
        members[index] = _in_record(members[index], section, path[1:], value) if path[1:] else value
    kept = [index for index, member in enumerate(members) if not (member is value and is_empty(value))]
    if isinstance(node, MapNode):
        labels = [label for label, _ in node.members]
        return replace(node, entries=[(labels[index], members[index]) for index in kept], layers=[])
    return replace(node, items=[members[index] for index in kept])


def _type_in(node: Node) -> str:
    if isinstance(node, MapNode):
        node = next((value for name, value in node.entries if name.text.lower() == "type"), node)
    return split_count(node.text)[1] if isinstance(node, Scalar) else ""


def chosen_members(step: str, names: Sequence[str]) -> Sequence[int]:
    """A name comes before a number."""
    if names.count(step) > 1:
        raise Unreadable(f"more than one is called {quote(step)}; use its number, from 1")
    if step in names:
        return [names.index(step)]
    if step == EVERY:
        return range(len(names))
    if re.fullmatch("[0-9]{1,9}", step) and 1 <= int(step) <= len(names):
        return [int(step) - 1]
    known = [name or str(number) for number, name in enumerate(names, 1)]
    raise Unreadable(f"there is no {quote(step)}; {suggestion(step, known) if known else 'the list is empty'}")
