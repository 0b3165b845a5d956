"""Sorts a range's curves into models, each with its impellers and a name of its own."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pumpcalc.errors import visible
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.requests.ranges.files import FoundCurve, curves_in
from pumpcalc.reading.requests.ranges.labels import Figure, Title, title_of
from pumpcalc.reading.requests.ranges.splitting import Label


class ListedCurve(NamedTuple):
    """`is_at_own_speed` where the range tells speeds apart, even if it does not give this one in rpm."""

    found: FoundCurve
    impeller: Figure
    speed: Figure
    stages: int | None
    is_at_own_speed: bool


class Model(NamedTuple):
    """One pump at one speed. Its curves go from the smallest impeller up."""

    name: str
    curves: Sequence[ListedCurve]

    @property
    def largest_impeller(self) -> float:
        """NaN if none is given."""
        return float(np.fmax.reduce([each.impeller.value for each in self.curves]))


class Range(NamedTuple):
    models: Sequence[Model]
    notes: Sequence[str]


class _Entry(NamedTuple):
    name: str
    variants: dict[str, str]  # what else may tell it from others of that name
    listed: ListedCurve


@np.errstate(all="ignore")
def read_range(path: str) -> Range:
    """`path` is a file or a folder. Raises InputError, with every fault."""
    reader = Reader()
    entries = [_entry(each) for each in curves_in(path, reader)]
    models = [
        Model(name, sorted((each.listed for each in group), key=_size))
        for base in _grouped(entries, lambda each: each.name)
        for variant in _grouped(_with_variants(base), lambda each: each.name)
        for name, group in _by_source(variant)
    ]
    listed = [each.listed for each in entries]
    if any(each.impeller.is_given and not each.impeller.unit for each in listed):
        reader.notes.append(
            f"{visible(path)}: its numbers with no unit are taken as sizes of impeller, so a trim is given only as a "
            "share. To get diameters, write them as in impeller [mm] or H 250 mm"
        )
    if any(each.speed.is_given and not each.speed.unit for each in listed):
        reader.notes.append(f"{visible(path)}: its speeds have no unit, and are not used; head them as in speed [rpm]")
    return Range(_with_own_names(models), list(dict.fromkeys(reader.notes)))


def _entry(found: FoundCurve) -> _Entry:
    labels = found.part.labels
    # The nearest says most: a heading, then the sheet's name, then the file's.
    titles = [title_of(text) for text in (found.part.tag, found.sheet, Path(found.path).stem)]
    models = [each for each in labels if each.role == "model"]
    words = [each.text for each in [each for each in models if not each.is_common] or models]
    words += [titles[0].name] if titles[0].name else []
    name = " ".join(words) or next(filter(None, (each.name for each in titles)), Path(found.path).resolve().parent.name)
    impeller, speed = _figure(labels, titles, "impeller"), _figure(labels, titles, "speed")
    stages = next((int(each.text) for each in labels if each.role == "stages" and each.text.isdecimal()), None)
    variants = {
        each.heading: f"{each.text} {each.heading}" if each.role in ("stages", "frequency") else each.text
        for each in labels
        if each.role != "model" and not each.figure.is_given
    }
    variants |= {"": f"{speed.value:g} {speed.unit}".rstrip()} if speed.is_given else {}
    is_at_own_speed = speed.is_given or any(
        each.role in ("speed", "frequency") and not each.is_common for each in labels
    )
    return _Entry(visible(name), variants, ListedCurve(found, impeller, speed, stages, is_at_own_speed))


def _figure(labels: Sequence[Label], titles: Sequence[Title], role: str) -> Figure:
    figures = [*(each.figure for each in labels if each.role == role), *(getattr(each, role) for each in titles)]
    return next((each for each in figures if each.is_given), Figure())


def _grouped(entries: Sequence[_Entry], key: Callable[[_Entry], Hashable]) -> list[list[_Entry]]:
    groups = defaultdict(list)
    for entry in entries:
        groups[key(entry)].append(entry)
    return list(groups.values())


def _with_variants(entries: Sequence[_Entry]) -> list[_Entry]:
    """A model at two speeds is two candidates, and each has its speed in its name."""
    keys = dict.fromkeys(key for each in entries for key in each.variants)
    telling = [key for key in keys if len({each.variants.get(key) for each in entries}) > 1]
    return [
        each._replace(name=visible(" ".join([each.name, *filter(None, map(each.variants.get, telling))])))
        for each in entries
    ]


def _by_source(entries: Sequence[_Entry]) -> list[tuple[str, Sequence[_Entry]]]:
    """Two makers may use one name. So curves from several tables are one model only if each is one of its impellers."""
    sources = _grouped(entries, lambda each: (each.listed.found.path, each.listed.found.sheet))
    sizes = {each.listed.impeller for each in entries if each.listed.impeller.is_given}
    if len(sources) == 1 or len(sizes) == len(sources) == len(entries):
        return [(entries[0].name, entries)]
    return [(f"{entries[0].name} ({_source_name(group[0].listed.found)})", group) for group in sources]


def _source_name(found: FoundCurve) -> str:
    return visible(f"{Path(found.path).name} {found.sheet}".rstrip())


def _size(listed: ListedCurve) -> tuple[float, float]:
    return listed.impeller.value if listed.impeller.is_given else math.inf, listed.found.curve.head.y.max()


def _with_own_names(models: Sequence[Model]) -> list[Model]:
    seen: dict[str, int] = defaultdict(int)
    named = []
    for model in models:
        seen[model.name] += 1
        named.append(model._replace(name=f"{model.name} #{seen[model.name]}") if seen[model.name] > 1 else model)
    return named
