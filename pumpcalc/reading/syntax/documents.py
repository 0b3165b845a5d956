"""A file, standard input or a Python mapping, to a document."""

import hashlib
import os
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from pumpcalc.errors import Unreadable, input_error, visible
from pumpcalc.model.system import Inputs
from pumpcalc.reading import limits
from pumpcalc.reading.syntax.nodes import Document, ListNode, MapNode, Measured, Node, Scalar
from pumpcalc.reading.syntax.own_keys import set_own_keys_aside
from pumpcalc.reading.syntax.text import STANDARD_INPUT, source_name
from pumpcalc.units.foreign import is_quantity, split_quantity

_MAPPING = "<mapping>"
FILE_KEYS = ("curve", "profile", "rheogram")


def document_of(root: Node, path: str, data: bytes) -> Document:
    """`root` is what was made of the `data` at this path."""
    set_own_keys_aside(root)
    source, checksum = source_name(path), hashlib.sha256(data).hexdigest()
    if path == STANDARD_INPUT:
        inputs = Inputs(tuple(named_files(root, "")), (checksum,))
        return Document(root, source, "standard input", checksum=checksum, inputs=inputs)
    folder = os.path.dirname(path)
    inputs = Inputs((path, *named_files(root, folder)))
    return Document(root, source, visible(Path(path).name), folder, checksum, path, inputs=inputs)


def named_files(root: Node, folder: str) -> set[str]:
    """The paths that a document names, in any key that takes one."""
    paths: set[str] = set()
    seen: set[Node] = set()
    waiting = [root]
    while waiting:
        node = waiting.pop()
        if isinstance(node, MapNode | ListNode) and node not in seen:
            seen.update([node] * node.aliased)
            if isinstance(node, ListNode):
                waiting += node.items
                continue
            for key, value in node.entries + node.merged:
                if not isinstance(value, Scalar):
                    waiting.append(value)
                elif _names_a_file(key.text):
                    paths.update(os.path.join(folder, value.text.strip().replace("\\", each)) for each in "\\/")
    return paths


@lru_cache(maxsize=256)
def _names_a_file(key: str) -> bool:
    return key.rpartition(".")[2].strip().lower() in FILE_KEYS


def mapping_document(mapping: Mapping[Any, Any]) -> Document:
    return Document(python_node(mapping, _MAPPING), _MAPPING, "system")


def python_node(value: Any, source: str, path: tuple[str, ...] = ()) -> Node:
    """A key whose value is None counts as left out."""
    if len(path) > limits.DEPTH:
        raise input_error(source, limits.TOO_DEEP)
    if isinstance(value, Mapping):
        given = ((str(key), item) for key, item in value.items() if item is not None)
        entries = [(Scalar(source, None, key), python_node(item, source, (*path, key))) for key, item in given]
        return MapNode(source, None, entries)
    if isinstance(value, list | tuple):
        items = [python_node(item, source, (*path, str(index))) for index, item in enumerate(value, 1)]
        return ListNode(source, None, items)
    if not is_quantity(value):
        return Scalar(source, None, "" if value is None else str(value))
    try:
        number, unit = split_quantity(value)
        if np.ndim(number):
            raise Unreadable("it holds an array; give one value here, and the array to pumpcalc.sweep")
    except Unreadable as error:
        raise input_error(source, str(error), key=".".join(path)) from None
    return Measured(source, None, number, unit)
