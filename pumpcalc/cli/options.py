"""Arguments and options that several commands share."""

from collections.abc import Callable
from functools import wraps
from typing import Any, NamedTuple, TypeVar, cast

import click

from pumpcalc.errors import PumpcalcError
from pumpcalc.terms import UnitSystem

DEFAULT_FILE = "system.yaml"
Texts = tuple[str, ...]
Command = TypeVar("Command", bound=Callable[..., Any])


class Showing(NamedTuple):
    """How the answer is to be shown."""

    format: str | None
    units: UnitSystem | None
    get: tuple[str, ...]
    strict: bool
    in_full: bool = False

    @property
    def is_for_programs(self) -> bool:
        return bool(self.get) or self.format in ("json", "csv")


class Changes(NamedTuple):
    """What the command line changes in the file."""

    settings: Texts = ()
    pump: str | None = None
    case: str | None = None


# The calculator itself says why a file cannot be read, and goes on to the next.
PATH = click.Path(allow_dash=True, readable=False)
files = click.argument("files", nargs=-1, type=PATH, metavar="[FILE]...")
file = click.argument("file", default=DEFAULT_FILE, type=PATH)
in_full = click.option("--all", "in_full", is_flag=True, help="Print every row of a large system, and not a summary.")
units = click.option(
    "--units", type=click.Choice(["si", "us"], case_sensitive=False), help="For display; the file's unless given."
)
closure = click.option("--closure", metavar="T", help="How long the valve takes to shut; sudden unless given.")
trip = click.option("--trip", is_flag=True, help="Every pump loses power, in place of a valve that shuts.")
plot_too = click.option("-o", "--output", type=PATH, metavar="OUT", help="Also plot it, as .png, .svg or .pdf.")
until = click.option("--until", metavar="STATION=LEVEL", help='Stop at this level of a tank, as in "T-1=0.5 m".')
volume = click.option("--volume", metavar="V", help="Or stop once this much has flowed.")
strict = click.option("--strict", is_flag=True, help="Exit 3 if there is a warning.")


def changes(command: Command) -> Command:
    """Gives the command its `changes`."""

    @wraps(command)
    def with_changes(settings: Texts, pump: str | None, case: str | None, **others: Any) -> Any:
        return command(changes=Changes(settings, pump, case), **others)

    settings = click.option(
        "--set", "settings", multiple=True, metavar="PATH=VALUE", help='Change a key, as in "flow=60 m3/h". Repeatable.'
    )
    pump = click.option("--pump", metavar="NAME", help="The pump of a network to size, or to draw the curves of.")
    case = click.option("--case", metavar="NAME", help="Take only this one of the file's cases.")
    return cast(Command, settings(case(pump(with_changes))))


def output_format(*choices: str, help: str = "JSON and CSV are in SI.") -> Callable[[Command], Command]:
    return click.option("--format", type=click.Choice(choices, case_sensitive=False), help=help)


def showing(command: Command) -> Command:
    get = click.option(
        "--get", multiple=True, metavar="KEY[:UNIT]", help="Print one bare number, as in shaft_power_w:kW. Repeatable."
    )
    return output_format("table", "json", "csv")(units(get(strict(command))))


def document(endings: str, *studies: str) -> Callable[[Command], Command]:
    """What every command that writes a system to a file takes."""
    output = click.option("-o", "--output", required=True, type=PATH, metavar="OUT", help=f"Ends in {endings}.")
    solve = click.option(
        "--solve",
        type=click.Choice(["head", "flow", "pressure", *studies], case_sensitive=False),
        help="The question to show. Unless given, it follows from the file.",
    )
    return lambda command: file(output(solve(changes(units(strict(command))))))


def _complete_point(context: click.Context, _: click.Parameter, typed: str) -> list[str]:
    from pumpcalc.answers.opening import open_document
    from pumpcalc.reading.requests.places import point_names
    from pumpcalc.reading.system.top import read_system

    # While --at lacks its value, click leaves the file among the unparsed words.
    given = [*(context.params.get("files") or ()), *context.args, context.params.get("file"), DEFAULT_FILE]
    for path in given:
        try:
            if isinstance(path, str) and path != "-":
                return [name for name in point_names(read_system(open_document(path))) if name.startswith(typed)]
        except PumpcalcError:
            continue
    return []


at = click.option(
    "--at",
    multiple=True,
    metavar="POINT",
    shell_complete=_complete_point,
    help='A station; NAME.inlet or NAME.outlet of equipment; a distance, as in "35 m" or "main@35 m"; or a '
    'chainage, as in "main@ch 1+250 m". Repeatable.',
)
