"""Opens a system file or an EPANET model as a document."""

import re

from pumpcalc.reading import limits
from pumpcalc.reading.syntax.documents import document_of
from pumpcalc.reading.syntax.nodes import Document
from pumpcalc.reading.syntax.text import decode, read_bytes, source_name
from pumpcalc.reading.syntax.yaml_nodes import parse_yaml

_STARTS_AS_INP = re.compile(r"(?:\s*;.*\n)*\s*\[[A-Za-z]+\]\s*(?:;.*)?\n")


def open_document(path: str, *, as_epanet: bool = False) -> Document:
    source, is_inp = source_name(path), as_epanet or path.lower().endswith(".inp")
    data = read_bytes(path, limits.EPANET_BYTES if is_inp else limits.SYSTEM_BYTES)
    text = decode(data, source, any_code_page=is_inp, has_ids=is_inp)
    if is_inp or _STARTS_AS_INP.match(text[:2000]):
        from pumpcalc.answers.time_zero import at_time_zero

        return at_time_zero(text, path, data)
    return document_of(parse_yaml(text, source), path, data)
