"""Sorts a range's curves into models, each with its impellers and a name of its own."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pumpcalc.errors import quote, visible
from pumpcalc.reading.keys.reader import Reader
from pumpcalc.reading.requests.ranges.files import FoundCurve, curves_in
from pumpcalc.reading.requests.ranges.labels import Figure, Title, title_of
from pumpcalc.reading.requests.ranges.splitting import Label
from pumpcalc.units import kinds
from pumpcalc.units.quantities import unit_for

_WORDS = {"stages": "stages", "frequency": "Hz", "poles": "poles"}
_UNLIKE = 1.5  # of the head over the diameter squared, which is nearly the same for all of one pump's impellers
_SLIP = 1.05  # a motor runs a little slower with a larger impeller, and that is still one speed


class ListedCurve(NamedTuple):
    """`is_at_own_speed` where the range tells speeds apart, even if it does not give this one in rpm."""

    found: FoundCurve
    impeller: Figure
    speed: Figure
    stages: int | None
    is_at_own_speed: bool


class Model(NamedTuple):
    """One pump at one speed. Its curves go from the smallest impeller up.

    `largest_impeller` is in m, at any of its speeds. It is NaN if the range gives no diameters.
    """

    name: str
    curves: Sequence[ListedCurve]
    largest_impeller: float

    def share_of_largest(self, listed: ListedCurve) -> float:
        """One of its impellers over its largest."""
        sizes = _sizes(self.curves)
        own = next(size for size, each in zip(sizes, self.curves, strict=True) if each is listed)
        return float(np.fmin(own / max(sizes), listed.impeller.in_si / self.largest_impeller))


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
    entries = _without_sizes_in_names([_entry(each) for each in curves_in(path, reader)])
    models = [
        Model(name, _in_order([each.listed for each in group]), _largest_impeller(group[0], base))
        for base in _grouped(entries, lambda each: each.name)
        for variant in _grouped(_with_variants(base), lambda each: each.name)
        for name, group in _by_source(variant)
    ]
    notes = [*reader.notes, *(f"{visible(path)}: {doubt}" for doubt in _doubts(models))]
    return Range(_with_own_names(models), list(dict.fromkeys(notes)))


def _doubts(models: Sequence[Model]) -> Iterator[str]:
    """Where the range may not mean what was made of it."""
    listed = [each for model in models for each in model.curves]
    if any(each.impeller.is_given and not each.impeller.unit for each in listed):
        yield (
            "its numbers with no unit are taken as sizes of impeller, so a trim is given only as a share. To get "
            "diameters, write them as in impeller [mm] or H 250 mm"
        )
    if len(models) == len(listed) > 1 and not all(each.found.part.labels for each in listed):
        yield (
            "each curve is taken as a model of its own. If some are impellers of one pump, name them as in B 180 mm, "
            "so that a cut is measured from the largest"
        )
    if any(each.speed.is_given and not each.speed.unit for each in listed):
        yield "its speeds have no unit, and are not used; head them as in speed [rpm]"
    for model in models:
        scaled = [
            each.found.curve.head.y.max() / size**2
            for each, size in zip(model.curves, _sizes(model.curves), strict=True)
        ]
        if max(scaled) > _UNLIKE * min(scaled):
            yield f"the curves of {quote(model.name)} are taken as one pump's, but their heads do not suit their sizes"
            break


def _largest_impeller(entry: _Entry, named_alike: Sequence[_Entry]) -> float:
    """A maker may leave a casing's largest impeller out at its higher speed."""

    def casing(each: _Entry) -> tuple[str, set[str]]:
        found = each.listed.found
        return found.path, {label.text for label in found.part.labels if label.role in ("maker", "other")}

    return float(np.fmax.reduce([each.listed.impeller.in_si for each in named_alike if casing(each) == casing(entry)]))


def _entry(found: FoundCurve) -> _Entry:
    labels = found.part.labels
    # The nearest says most: a heading, then the sheet's name, then the file's.
    titles = [title_of(text) for text in (found.part.tag, found.sheet, Path(found.path).stem)]
    models = [each for each in labels if each.role == "model"]
    words = [each.text for each in [each for each in models if not each.is_common] or models]
    words += [titles[0].name] if titles[0].name else []
    name = " ".join(words) or next(filter(None, (each.name for each in titles)), Path(found.path).resolve().parent.name)
    impeller, speed = _figure(labels, titles, "impeller"), _figure(labels, titles, "speed")
    speed = speed if speed.is_given else found.speed_in_title
    stages = next((int(each.text) for each in labels if each.role == "stages" and each.text.isdecimal()), None)
    variants = {
        each.heading: f"{each.text} {_WORDS.get(each.role, '')}".rstrip() if each.text[-1:].isdigit() else each.text
        for each in labels
        if each.role not in ("model", "impeller") and not each.figure.is_given
    }
    is_at_own_speed = speed.is_given or any(
        each.role in ("speed", "frequency", "poles") and not each.is_common for each in labels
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


def _without_sizes_in_names(entries: Sequence[_Entry]) -> list[_Entry]:
    """`65-160/177` and `65-160/165` are one model, if those are the impellers that the range gives them."""

    def stem(entry: _Entry) -> str:
        name, _, ending = entry.name.rpartition("/")
        impeller = entry.listed.impeller
        size = unit_for(impeller.unit, kinds.BORE).from_si(impeller.value) if impeller.unit else impeller.value
        return name.strip() if name and ending.strip() == f"{size:g}" else entry.name

    # A model may be called after its largest impeller, and then has others too.
    stems = {group[0].name: set(map(stem, group)) for group in _grouped(entries, lambda each: each.name)}
    shared = Counter(next(iter(each)) for each in stems.values() if len(each) == 1)
    return [
        each._replace(name=stem(each)) if len(stems[each.name]) == 1 and shared[stem(each)] > 1 else each
        for each in entries
    ]


def _with_variants(entries: Sequence[_Entry]) -> list[_Entry]:
    """A model at two speeds is two candidates, and each has its speed in its name."""
    speeds = sorted({each.listed.speed for each in entries if each.listed.speed.is_given}, reverse=True)
    nominal: dict[Figure, Figure] = {}
    for speed in speeds:
        nominal[speed] = next((each for each in nominal.values() if each.value < _SLIP * speed.value), speed)
    words = {speed: f"{each.value:g} {each.unit}".rstrip() for speed, each in nominal.items()}
    entries = [each._replace(variants=each.variants | {"": words.get(each.listed.speed, "")}) for each in entries]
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


def _sizes(curves: Sequence[ListedCurve]) -> list[float]:
    """In proportion to the diameters. Where those are only words, such as max and min, the affinity laws tell them."""
    if all(each.impeller.is_given for each in curves) and len({bool(each.impeller.unit) for each in curves}) == 1:
        return [each.impeller.value for each in curves]
    return [math.sqrt(each.found.curve.head.y.max()) for each in curves]


def _in_order(curves: Sequence[ListedCurve]) -> list[ListedCurve]:
    return [curves[place] for place in np.argsort(_sizes(curves), kind="stable")]


def _with_own_names(models: Sequence[Model]) -> list[Model]:
    seen: dict[str, int] = defaultdict(int)
    named = []
    for model in models:
        seen[model.name] += 1
        named.append(model._replace(name=f"{model.name} #{seen[model.name]}") if seen[model.name] > 1 else model)
    return named
