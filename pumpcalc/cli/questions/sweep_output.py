"""Streams a sweep out, with its progress and one summary of its warnings and failures."""

import codecs
import io
import os
import sys
import time
from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing, suppress
from typing import TextIO

import numpy as np

from pumpcalc.answers.asking import display_of
from pumpcalc.answers.lookup import Getter, checked_figure, read_getter
from pumpcalc.batch.chunk import Chunk
from pumpcalc.batch.columns import columns_of, figure_keys
from pumpcalc.batch.sweep import Sweep
from pumpcalc.cli.options import Showing
from pumpcalc.cli.status import WARNED, say, say_warning, worst
from pumpcalc.errors import EXIT_CODES, NO_ANSWER, input_error
from pumpcalc.output import records
from pumpcalc.output.console import as_data, ascii_signs
from pumpcalc.output.json_text import as_json, failed_record
from pumpcalc.units.display import Display

_SMALL = 50  # cases that make a table on a terminal
_LARGEST_TABLE = 10_000
_FAILURES_TOLD = 10
_QUIET_SECONDS = 0.5


class _NothingToWrite(Exception):
    """Drops the partial file."""


class _Tally:
    def __init__(self, sweep: Sweep) -> None:
        self.sweep = sweep
        self.codes: set[int] = set()
        self.failed = 0
        self.failures: list[str] = []
        self.warned: Counter[str] = Counter()
        self.first_warnings: dict[str, str] = {}
        self.gaps: Counter[str] = Counter()

    def add(self, chunk: Chunk) -> None:
        failed = np.flatnonzero(chunk.exit_codes)
        self.failed += len(failed)
        self.codes.update(chunk.exit_codes[failed].tolist())
        for row in failed[: _FAILURES_TOLD - len(self.failures)]:
            self.failures.append(f"{self._place(chunk, row)}: {chunk.status(row)}")
        for code, mask in chunk.warned.items():
            if count := int(np.count_nonzero(mask)):
                self.warned[code] += count
                if code not in self.first_warnings:
                    row = int(mask.argmax())
                    self.first_warnings[code] = f"{self._place(chunk, row)}: {chunk.warning_message(code, row)}"

    def _place(self, chunk: Chunk, row: int) -> str:
        if self.sweep.cases:
            return f"{self.sweep.cases.table.source}:{chunk.lines[row]}"
        return f"case {chunk.first + row + 1}"

    def tell(self, strict: bool) -> int:
        size = self.sweep.size
        for note in self.sweep.notes():
            say(f"note: {note}")
        for code, count in self.warned.items():
            say_warning(code, f"in {count} of {size} cases, first {self.first_warnings[code]}")
        for failure in self.failures:
            say(f"error: {failure}")
        if self.failed:
            say(f"error: {self.failed} of {size} cases were not answered")
        for key, count in (+self.gaps).items():
            say(f"{NO_ANSWER}: {key} does not apply in {count} of {size} cases")
            self.codes.add(EXIT_CODES[NO_ANSWER])
        return worst({*self.codes, WARNED if strict and self.warned else 0})


def run_sweep(sweep: Sweep, showing: Showing, output: str | None) -> int:
    getters, tally = [read_getter(text) for text in showing.get], _Tally(sweep)
    is_small = not output and sweep.size <= _SMALL and sys.stdout.isatty()
    form = "get" if getters else showing.format or _format_of(output) or ("table" if is_small else "csv")
    if form == "table" and sweep.size > _LARGEST_TABLE:
        raise input_error("--format", f"a table holds up to {_LARGEST_TABLE} cases; use csv for {sweep.size}")
    has_old_output = bool(output and os.path.isfile(output))
    with suppress(_NothingToWrite), ExitStack() as stack:
        stream = _opened(sweep, output, form, stack) if output else sys.stdout
        stream = stream if form == "table" else as_data(stream)
        chunks = stack.enter_context(closing(_tallied(sweep, tally, show_progress=not stream.isatty())))
        if form == "get":
            _write_bare(chunks, getters, stream, tally)
        elif form == "json":
            _write_json(sweep, chunks, stream)
        elif form == "csv":
            _write_csv(sweep, chunks, stream)
        else:
            _write_table(sweep, chunks, stream)
        if has_old_output and tally.failed == sweep.size:
            say(f"note: no case was answered, so {output} is left as it was")
            raise _NothingToWrite
    return tally.tell(showing.strict)


def _format_of(output: str | None) -> str:
    ending = os.path.splitext(output or "")[1].lower()
    if output and ending in (".xlsx", ".xls", ".ods"):
        raise input_error(output, "a sweep is written as CSV, which a spreadsheet opens; end the name in .csv")
    return "json" if ending in (".json", ".jsonl") else ""


def _opened(sweep: Sweep, output: str, form: str, stack: ExitStack) -> TextIO:
    from pumpcalc.output.files import atomic_file

    file = stack.enter_context(atomic_file(output, sweep.inputs()))
    if form == "csv" and not sweep.is_ascii():
        file.write(codecs.BOM_UTF8)  # or Excel would read the labels as Windows-1252
    return stack.enter_context(io.TextIOWrapper(file, encoding="utf-8", errors="backslashreplace", newline=""))


def _tallied(sweep: Sweep, tally: _Tally, *, show_progress: bool) -> Generator[Chunk, None, None]:
    started, bar = time.monotonic(), None
    with ExitStack() as stack:
        for chunk in sweep.chunks():
            tally.add(chunk)
            yield chunk
            if bar is None and show_progress and sys.stderr.isatty() and time.monotonic() - started > _QUIET_SECONDS:
                from rich.console import Console
                from rich.progress import Progress

                progress = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
                bar = stack.enter_context(progress).add_task(f"{sweep.size} cases", total=sweep.size)
            if bar is not None:
                progress.update(bar, completed=chunk.first + chunk.size)


def _check_keys(chunk: Chunk, getters: Sequence[Getter]) -> bool:
    """Refuses an unknown key. False if the chunk has no solution to try them on."""
    for _, solution in chunk.solved():
        for getter in getters:
            checked_figure(getter, solution.result)
        return True
    return False


def _write_bare(chunks: Iterator[Chunk], getters: Sequence[Getter], stream: TextIO, tally: _Tally) -> None:
    checked = False
    for chunk in chunks:
        checked = checked or _check_keys(chunk, getters)
        columns = [chunk.column(getter) for getter in getters]
        for getter, column in zip(getters, columns, strict=True):
            gaps = np.equal(column, np.array(None)) if column.dtype == object else np.isnan(column)
            tally.gaps[getter.key] += int(np.count_nonzero(gaps) - np.count_nonzero(chunk.exit_codes))
        stream.write(records.bare_lines(columns))


def _write_csv(sweep: Sweep, chunks: Iterator[Chunk], stream: TextIO) -> None:
    keys: list[str] = []
    for chunk in chunks:
        keys = keys or figure_keys(sweep, chunk)
        columns = columns_of(chunk, keys)
        for row in np.flatnonzero(chunk.exit_codes):
            columns["status"][row] = ascii_signs(columns["status"][row])
        stream.write("" if chunk.first else records.csv_line(columns))
        stream.writelines(records.csv_lines(list(columns.values())))


def _write_json(sweep: Sweep, chunks: Iterator[Chunk], stream: TextIO) -> None:
    for chunk in chunks:
        for row in range(chunk.size):
            failed = chunk.exit_codes[row]
            record = (
                failed_record(sweep.document.source, sweep.document.case, chunk.status(row))
                if failed
                else chunk.result(row)
            )
            label = {} if chunk.labels is None else {"name": chunk.labels[row]}
            inputs = {heading: values[row] for heading, values in chunk.inputs.items()}
            stream.write(as_json(record, **label, inputs=inputs) + "\n")


def _write_table(sweep: Sweep, chunks: Iterator[Chunk], stream: TextIO) -> None:
    from pumpcalc.output.tables import summary, terminal

    labels: dict[str, list[str]] = {}
    results, notes = [], []
    for chunk in chunks:
        for heading, values in chunk.case_columns().items():
            labels.setdefault(heading, []).extend(f"{v:.6g}" if isinstance(v, float) else v or "" for v in values)
        for row in range(chunk.size):
            results.append(None if chunk.exit_codes[row] else chunk.result(row))
            notes.append(summary.short_status(chunk.status(row), results[-1]))
    show = display_of(sweep.base, sweep.units) if sweep.base else Display(sweep.units or "si")
    by_point = sweep.question == "pressure" and bool(sweep.at)
    terminal.show([summary.summary_table(sweep.question, labels, results, notes, show, by_point=by_point)], stream)
