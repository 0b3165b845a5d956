"""The command group, and its one error handler."""

import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from importlib import import_module
from typing import Any, ClassVar

import click

from pumpcalc import __version__
from pumpcalc.cli.status import say, say_error
from pumpcalc.errors import PumpcalcError

_INTERRUPTED, _PIPE_CLOSED, _OWN_FAULT, _OUTPUT_FAILED = 130, 141, 70, 74
# Under each title of the help: the folder of its commands, and their modules. A command has its module's name.
_LISTED = {
    "Questions": ("questions", ("head", "flow", "pressure", "power", "size", "surge", "transfer", "sweep")),
    "Design": ("design", ("solve", "select", "energy")),
    "Documents": ("documents", ("datasheet", "report", "plot")),
    "EPANET": ("documents", ("import_", "export")),
    "Starting out": ("reference", ("init", "list_", "schema")),
}


class _Commands(Mapping[str, click.Command]):
    """Each is imported when it is asked for."""

    _modules: ClassVar = {name.rstrip("_"): (folder, name) for folder, names in _LISTED.values() for name in names}

    def __getitem__(self, name: str) -> click.Command:
        folder, module = self._modules[name]
        command: click.Command = getattr(import_module(f"pumpcalc.cli.{folder}.{module}"), module)
        return command

    def __iter__(self) -> Iterator[str]:
        return iter(self._modules)

    def __len__(self) -> int:
        return len(self._modules)


class _Group(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, (_, modules) in _LISTED.items():
            commands = [self.commands[module.rstrip("_")] for module in modules]
            with formatter.section(title):
                formatter.write_dl([(f"{each.name:<9}", each.get_short_help_str(70)) for each in commands])

    def main(self, *arguments: Any, **options: Any) -> Any:
        """Wraps click's own output too, such as `--help` and its usage errors."""
        options["standalone_mode"] = False
        try:
            try:
                code: int = super().main(*arguments, **options) or 0
            except click.ClickException as error:
                code = _say_usage(error)
            sys.stdout.flush()
        except (KeyboardInterrupt, click.Abort):
            code = _INTERRUPTED
        except OSError as error:
            code = _stream_failed(error)
        sys.exit(code)

    def invoke(self, ctx: click.Context) -> Any:
        """A command returns its exit code."""
        try:
            try:
                return super().invoke(ctx)
            except PumpcalcError as error:
                return say_error(error)
        except KeyboardInterrupt:
            return _INTERRUPTED
        except OSError as error:
            return _stream_failed(error)
        except (click.ClickException, click.exceptions.Exit, click.Abort):
            raise
        except Exception as error:
            if os.environ.get("PUMPCALC_TRACEBACK"):
                raise
            say(f"error: a fault in pumpcalc itself ({error!r}); report it, with PUMPCALC_TRACEBACK=1 for detail")
            return _OWN_FAULT


def _say_usage(error: click.ClickException) -> int:
    if isinstance(error, click.exceptions.NoArgsIsHelpError):
        error.show()
        return error.exit_code
    message = error.format_message()
    message += '. Quote a value with a space: "50 m3/h".' if "extra argument" in message else ""
    say(f"error: {' '.join(message.split())}")
    if isinstance(error, click.UsageError) and error.ctx:
        say(f"See {error.ctx.command_path} --help.")
    return error.exit_code


def _stream_failed(error: OSError) -> int:
    # Python flushes both streams once more as it exits, and would complain of them again.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    with suppress(OSError):
        if not isinstance(error, BrokenPipeError):
            say(f"error: {error}")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
    return _PIPE_CLOSED if isinstance(error, BrokenPipeError) else _OUTPUT_FAILED


@click.group(
    cls=_Group, commands=_Commands(), context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, prog_name="pumpcalc", message="%(prog)s %(version)s")
def main() -> None:
    """A hydraulic calculator for liquid lines and networks, which you describe in a short YAML file.

    \b
    Example:
      pumpcalc init     writes a starter, system.yaml
      pumpcalc head     answers for it

    Exit: 0 answered, 1 no answer exists, 2 bad input, 3 a warning under --strict.
    """
