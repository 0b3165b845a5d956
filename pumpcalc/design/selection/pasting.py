"""The chosen pump as the keys of a system file: for `--set`, and as lines to paste."""

import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from pumpcalc.design.pumps import pump_path
from pumpcalc.design.selection.candidates import Fitted
from pumpcalc.errors import in_a_phrase
from pumpcalc.model.system import System
from pumpcalc.physics.arrays import Real, known
from pumpcalc.reading.keys.entries import effective_entries, typed_text
from pumpcalc.reading.keys.sections import PUMP
from pumpcalc.reading.requests.overrides import parse_path, values_at
from pumpcalc.reading.syntax.nodes import Document, ListNode, MapNode
from pumpcalc.units import kinds
from pumpcalc.units.display import rounded_up
from pumpcalc.units.quantities import unit_for

# All that describes the file's own pump, and so must go.
_REPLACED = (
    *("head", "power", "curve", "select", "curve_fit"),
    *("rated_speed", "speed", "relative_speed", "rated_impeller", "impeller", "relative_impeller"),
)
_PLAIN = re.compile(r"(?!(?i:null)$)(?:\w|\.+/)[\w ./%-]*(?<! )")
_DIGITS = 6


def pump_keys(fitted: Fitted, folder: str) -> dict[str, str]:
    """By key, its value as `--set` takes it. `folder` is the system file's."""
    listed = fitted.listed
    keys = {"curve": _path_from(folder, listed.found.path)}
    if selection := listed.found.selection:
        keys["select"] = "{" + ", ".join(f"{_scalar(key)}: {_scalar(value)}" for key, value in selection.items()) + "}"
    keys |= _moved("speed", fitted.rated_speed, "rpm", fitted.speed_ratio)
    size = unit_for(listed.impeller.unit or "m", kinds.BORE).from_si(listed.impeller.in_si)
    keys |= _moved("impeller", size, listed.impeller.unit, fitted.trim_ratio)
    return keys | ({"stages": str(listed.stages)} if listed.stages else {})


def _moved(name: str, rated: Real, unit: str, ratio: Real) -> dict[str, str]:
    """Rounded up, so that the pump still reaches the rated point."""
    keys = {f"rated_{name}": f"{rated:.9g} {unit}"} if known(rated) else {}
    if ratio < 1 and known(rated):
        keys[name] = f"{np.minimum(rounded_up(rated * ratio, _DIGITS), rated):.9g} {unit}"
    elif ratio < 1:
        keys[f"relative_{name}"] = f"{rounded_up(100 * ratio, _DIGITS):.9g} %"
    return keys


def _path_from(folder: str, path: str) -> str:
    """Relative where that is sound, so that the files can move together."""
    found = os.path.abspath(path)
    with suppress(OSError, ValueError):  # as on another drive
        if os.path.samefile(os.path.join(folder, relative := os.path.relpath(path, folder or ".")), path):
            found = "./" * relative.startswith(("[", "{", " ")) + relative
    return found.replace(os.sep, "/")


def settings(system: System, index: int, keys: Mapping[str, str], present: set[str]) -> list[str]:
    """`present` has the keys that the pump has in any case."""
    removed = {key: "" for key in _REPLACED if key in present and key not in keys}
    return [f"{pump_path(system, index)}.{key}={value}" for key, value in {**removed, **keys}.items()]


def own_keys(document: Document, path: str) -> dict[str, str]:
    """Those of the pump at this path, each with its text."""
    node = next(values_at(document.root, parse_path(path)), None)
    entries = effective_entries(node, PUMP) if isinstance(node, MapNode) else []
    return {PUMP.declared(name.text): typed_text(value) for name, value in entries}


def replaced_in(case: Mapping[str, str], file: Mapping[str, str]) -> str:
    """Those of a case's own changes to the pump that a choice from the range passes over, as a phrase."""
    return in_a_phrase([key for key in _REPLACED if key in case and case[key] != file.get(key)])


def pump_lines(document: Document, path: str, keys: Mapping[str, str]) -> str:
    """The whole of the file's pump, so that these lines can take its place."""
    kept = {key: text for key, text in own_keys(document, path).items() if key not in _REPLACED}
    lines = [f"{key}: {text if key == 'select' else _scalar(text)}" for key, text in {**kept, **keys}.items()]
    top, *name = parse_path(path)
    if not name:
        return "\n  ".join([f"{top}:", *lines])
    is_list = isinstance(next(values_at(document.root, (top,))), ListNode)
    return f"{top}:\n  " + ("- " if is_list else f"{_scalar(name[0])}:\n    ") + "\n    ".join(lines)


def _scalar(text: str) -> str:
    """JSON's quoting is YAML's too."""
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=False)
