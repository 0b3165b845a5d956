"""The catalogue's data files."""

import csv
from functools import cache
from importlib.resources import files


@cache
def data_rows(name: str) -> list[dict[str, str]]:
    """A line that starts with # gives the source."""
    lines = files(__package__).joinpath("data", f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
