"""A key whose value is the path of a table."""

import os
from collections.abc import Callable
from typing import TypeVar

from pumpcalc.errors import InputError
from pumpcalc.reading.keys.entries import typed_text
from pumpcalc.reading.keys.record import Record

Read = TypeVar("Read")


def read_table_file(record: Record, key: str, folder: str, read: Callable[[str], Read]) -> Read | None:
    """None after a fault."""
    typed = typed_text(record.values[key])
    path = os.path.join(folder or ("." if typed == "-" else ""), typed.strip())
    if not os.path.isfile(path):
        path = path.replace("\\", "/")  # as a colleague on Windows wrote it
    if not os.path.isfile(path):
        record.refuse(key, "there is no such file; its path is taken from the system file's folder")
        return None
    record.reader.files.append(path)
    try:
        return read(path)
    except InputError as error:
        record.reader.faults += [fault for fault in error.faults if fault not in record.reader.faults]
        return None
