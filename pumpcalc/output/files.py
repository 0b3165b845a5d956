"""Writes a file whole or not at all, and never over an input."""

import hashlib
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from pumpcalc.errors import input_error
from pumpcalc.model.system import Inputs

_NO_INPUTS = Inputs()


def ending_of(path: str, *allowed: str) -> str:
    ending = os.path.splitext(path)[1].lower().removeprefix(".")
    if ending not in allowed:
        endings = ", ".join(f".{each}" for each in allowed)
        raise input_error(path, f"the name's ending sets the format; use one of: {endings}")
    return ending


def _is_input(target: str, inputs: Inputs) -> bool:
    if not os.path.isfile(target):
        return False
    if any(os.path.exists(each) and os.path.samefile(target, each) for each in inputs.paths):
        return True
    # What came through a pipe has no name, so it is known by its content.
    with suppress(OSError):
        if inputs.piped:
            with open(target, "rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest() in inputs.piped
    return False


def _open_descriptor(path: str) -> int | None:
    """The stream that a name such as /dev/stdout stands for. The shell may have opened it to append to a log."""
    numbered = re.fullmatch(r"/(?:dev|proc/self)/fd/([0-9]{1,6})", os.path.abspath(path))
    for descriptor in [int(numbered[1])] if numbered else [1, 2]:
        with suppress(OSError):
            if os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return descriptor
    return None


@contextmanager
def atomic_file(path: str, inputs: Inputs = _NO_INPUTS) -> Iterator[BinaryIO]:
    target = os.path.realpath(path)
    if _is_input(target, inputs):
        raise input_error(path, "is one of the inputs; write to another name")
    # Renaming over a device, a pipe or an open stream would replace it, so those are written directly.
    descriptor = _open_descriptor(path)
    direct = descriptor is not None or (os.path.exists(path) and not os.path.isfile(path))
    folder, name = os.path.split(target)
    partial = path if direct else os.path.join(folder, f".{name[:100]}.{secrets.token_hex(4)}.part")
    try:
        if path.endswith(("/", os.sep)) or os.path.isdir(path):
            raise input_error(path, "is a folder; give a file's name")
        if os.path.exists(target) and not os.access(target, os.W_OK):
            raise input_error(path, "is read-only; write to another name")
        with open(partial if descriptor is None else os.dup(descriptor), "wb" if direct else "xb") as file:
            yield file
        if not direct:
            with suppress(FileNotFoundError):
                shutil.copymode(target, partial)
            os.replace(partial, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        reason = "its folder does not exist" if isinstance(error, FileNotFoundError) else error.strerror
        raise input_error(path, f"cannot be written ({reason}); write to another place") from None
    finally:
        if not direct:
            with suppress(OSError):
                os.unlink(partial)


def write_file(path: str, content: bytes, inputs: Inputs = _NO_INPUTS) -> None:
    with atomic_file(path, inputs) as file:
        file.write(content)
