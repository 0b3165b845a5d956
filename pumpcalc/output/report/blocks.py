"""What a sheet is made of. HTML and Markdown each write these in their own way."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from pumpcalc.output.report.formulas import Step
from pumpcalc.output.tables.grid import Grid


class Heading(NamedTuple):
    text: str
    level: int = 2


class Steps(NamedTuple):
    steps: Sequence[Step]


class Drawing(NamedTuple):
    caption: str
    svg: bytes


class TitleBlock(NamedTuple):
    """`signers` has the name, if any, of each role. `running` heads every printed page."""

    name: str
    facts: Sequence[tuple[str, str]]
    signers: Sequence[tuple[str, str]]
    running: str


Block: TypeAlias = TitleBlock | Heading | Steps | Drawing | Grid | str


def headed(heading: str, steps: Sequence[Step]) -> list[Block]:
    return [Heading(heading, 3), Steps(steps)] if steps else []
