"""Follows a page of the manual as a reader would, from top to bottom, in one folder."""

import re
import shlex
from pathlib import Path

from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
_FILE_NAME = re.compile(r"# (\S+\.(?:yaml|csv))\n")


def blocks_of(text):
    """Each fenced block's language and its text."""
    return re.findall(r"(?ms)^```(\w+)\n(.*?)^```", text)


class Reader:
    """A block that starts with a file's name is saved as that file, and a diff changes the last one saved."""

    def __init__(self, run):
        self.run, self.file = run, Path("system.yaml")

    def save(self, text):
        """Whether the block names a file."""
        if named := _FILE_NAME.match(text):
            is_yaml = named[1].endswith(".yaml")
            Path(named[1]).write_text(text if is_yaml else text[named.end() :], encoding="utf-8")
            self.file = Path(named[1]) if is_yaml else self.file
        return bool(named)

    def change(self, diff):
        lines, text = diff.splitlines(keepends=True), self.file.read_text(encoding="utf-8")
        old, new = ("".join(line[1:] or line for line in lines if line[0] != sign) for sign in "+-")
        assert not old or text.count(old) == 1, old
        self.file.write_text(text.replace(old, new) if old else text + new, encoding="utf-8")

    def type(self, command):
        return self.run(shlex.split(command.partition(" > ")[0])[1:])


def is_shown(printed, shown):
    """A line of three dots stands for any lines that a page leaves out."""
    pieces = re.split(r"(?m)^\.\.\.\n", shown)
    return bool(re.fullmatch(r"(?:.*\n)*?".join(map(re.escape, pieces)), printed))
