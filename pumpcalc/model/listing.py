"""A result's long list, such as its segments, kept as the columns that the solver found."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from functools import cached_property
from typing import Any, TypeVar

from pumpcalc.physics.arrays import listed_rows

Entry = TypeVar("Entry")


def first_places(names: Iterable[str]) -> dict[str, int]:
    """Where each name first stands."""
    places: dict[str, int] = {}
    for place, name in enumerate(names):
        places.setdefault(name, place)
    return places


class Listing(Sequence[Entry]):
    """It reads as a tuple of records, but makes them only when one is asked for. JSON is written without them.

    There is a column for each field: a list, a table, or one value that all rows share. The first lists names.
    """

    def __init__(self, record_type: type[Any], columns: Sequence[Any]) -> None:
        self.record_type = record_type
        self.columns = {field.name: column for field, column in zip(fields(record_type), columns, strict=True)}
        self._count = len(columns[0])

    @cached_property
    def records(self) -> tuple[Entry, ...]:
        lists = (each if isinstance(each, list) else listed_rows(each, len(self)) for each in self.columns.values())
        return tuple(map(self.record_type, *lists))

    @cached_property
    def places(self) -> dict[str, int]:
        return first_places(self.columns["name"])

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: Any) -> Any:
        return self.records[index]

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.records)
