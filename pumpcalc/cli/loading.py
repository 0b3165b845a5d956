"""Opens the file of a command line."""

from contextlib import suppress

from pumpcalc.answers.opening import open_document
from pumpcalc.cli.options import Changes
from pumpcalc.cli.status import say
from pumpcalc.errors import InputError
from pumpcalc.model.system import System
from pumpcalc.reading.requests.named_cases import as_asked, named_cases, read_cases
from pumpcalc.reading.syntax.nodes import Document
from pumpcalc.reading.system.top import read_system


def _opened(path: str, changes: Changes) -> Document:
    document = open_document(path)
    for note in document.notes:
        say(f"note: {note}")
    return document._replace(sized_pump=changes.pump)


def changed_document(path: str, changes: Changes) -> Document:
    """With the case that was asked for, or with none."""
    document = _opened(path, changes)
    if changes.case is None and named_cases(document):
        say("note: the file is taken without its cases; --case NAME takes one.")
    return as_asked(document, changes.case, changes.settings)


def load(path: str, changes: Changes, command: str = "") -> list[System]:
    """The case that was asked for, or all."""
    document = _opened(path, changes)._replace(is_sizing=command == "size")
    return _with_notes(_systems(document, changes, needs_flow=command in ("head", "size", "select")))


def load_for_year(path: str, changes: Changes) -> System:
    """The one system whose energy profile is asked about. The profile's rows name any other cases."""
    document = _opened(path, changes)
    try:
        system = read_system(as_asked(document, changes.case, changes.settings))
    except InputError:
        # A file need not be whole without its cases, if every row names one.
        if changes.case is not None or not named_cases(document):
            raise
        system = read_cases(document, changes.settings)[0]
    if changes.case is None and named_cases(document) and not system.operation.names_only_cases:
        say("note: a row that names no case takes the file without its cases; --case NAME takes one.")
    return _with_notes([system])[0]


def load_without(key: str, path: str, changes: Changes, command: str) -> list[System]:
    """As `load`, for a file that may lack the key that is solved for. It is then given a first guess."""
    from pumpcalc.answers.asking import display_of
    from pumpcalc.reading.requests.unknowns import first_guess

    document, needs_flow = _opened(path, changes), command == "head"
    try:
        return _with_notes(_systems(document, changes, needs_flow))
    except InputError as error:
        changed = as_asked(document, changes.case, changes.settings)
        if not (guess := first_guess(changed, key)):
            raise
        with suppress(InputError):
            usual = _systems(document, changes._replace(settings=(*changes.settings, guess)), needs_flow)[0]
            guess = first_guess(changed, key, display_of(usual, None))
            return _with_notes(_systems(document, changes._replace(settings=(*changes.settings, guess)), needs_flow))
        raise error from None


def _systems(document: Document, changes: Changes, needs_flow: bool) -> list[System]:
    if changes.case is None:
        return read_cases(document, changes.settings, needs_flow=needs_flow)
    return [read_system(as_asked(document, changes.case, changes.settings), needs_flow=needs_flow)]


def _with_notes(systems: list[System]) -> list[System]:
    for note in dict.fromkeys(note for system in systems for note in system.origin.notes):
        say(f"note: {note}")
    return systems
