"""A table's own rows, without what stands around them: a column that numbers them, side notes and footnotes."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise

from pumpcalc.errors import quote
from pumpcalc.reading.tables.headings import with_merged_headings
from pumpcalc.reading.tables.table import NOTE_HEADINGS, Row, Table, stands_for_a_value, starts_as_number
from pumpcalc.units.kinds import Kind

_SAMPLE = 200  # the rows that show what each column holds
_MOST_NOTES = 5
_INDEX_HEADINGS = ("", "unnamed: 0", "no", "no.", "item")  # the first two are as pandas writes them
_FOOTNOTE_MARK = re.compile(r"(?i)[*†‡¹²³]|(?:notes?|sources?|n\.?b\.?)(?: \d+)? ?[:.-]|\(?\d{1,2}[).] +[^\W\d]{2}.* ")
_BARE = re.compile(r"[-+]?[0-9.,+]*[1-9][0-9.,+]*")


def is_sentence(cell: str) -> bool:
    return len(cell.split()) > 2 and not starts_as_number(cell)


def is_bare(cell: str) -> bool:
    """Whether it is a number that has no unit, and is not 0."""
    return bool(_BARE.fullmatch(cell))


def lacks_unit(heading: str, kind: Kind) -> str:
    """The fault of a whole column of bare numbers."""
    return f"the column {quote(heading)} needs a unit; head it as in {heading} [{kind.example.split()[-1]}]"


class Body:
    """`notes` says, by line, what has been passed over so far."""

    def __init__(
        self, table: Table, is_heading: Callable[[str], bool], is_footnote: Callable[[Row], bool] | None = None
    ) -> None:
        """Unless `is_footnote` says otherwise, a footnote is a last row with words, and no number in a known column."""
        self.notes = dict(table.remarks)
        self._source, self._separator = table.source, table.separator
        self._is_footnote = is_footnote or self._has_only_words
        sample, header = list(islice(table.rows(), _SAMPLE)), table.header
        self._known = [index for index, heading in enumerate(header.cells) if is_heading(heading)]
        self._has_index = header.cells[0].lower() in _INDEX_HEADINGS and _counts_rows([row.cells[0] for row in sample])
        self._headings = ["" if self._has_index else header.cells[0], *header.cells[1:]]
        for index, heading in enumerate(header.cells):
            if index not in self._known and self._is_side_note_in_header(index, sample):
                self._headings[index] = ""
                self._note(header, f"the side note {quote(heading)}")
        self._unheaded = [index for index, heading in enumerate(self._headings) if not heading]
        tidy = [row for row in sample if not self._strays(row, self._has_index)]
        self._of_numbers = {i for i in self._known if any(starts_as_number(row.cells[i]) for row in tidy or sample)}
        self._may_end_blank = self._separator == "," and any(
            not row.cells[-1] for row in sample if len(row.cells) == len(header.cells)
        )
        self.table = table._replace(header=header._replace(cells=self._headings))

    def rows(self) -> Iterator[Row]:
        """With the index and each side note blanked."""
        waiting: list[Row] = []  # footnotes, unless a row follows them
        for row in self.table.rows():
            if self._has_index and row.cells[0].isdecimal():
                row.cells[0] = ""
            if (strays := self._strays(row)) and self._is_side_note(row, strays[0]):
                self._note(row, f"the side note {quote(row.cells[strays[0]])}")
                for index in strays:
                    row.cells[index] = ""
            if number := self._number_among_notes(row):
                self._note(row, f"the number {quote(number)}, which a stray comma may have pushed into the notes,")
            if not (first := next(filter(None, row.cells), "")):
                continue
            if (_FOOTNOTE_MARK.match(first) and not self._has_figures(row)) or self._is_footnote(row):
                waiting.append(row)
                continue
            yield from waiting
            waiting.clear()
            yield row
        for row in waiting:
            self._note(row, f"the footnote {quote(next(filter(None, row.cells)))}")

    def stray_cell(self, row: Row) -> str:
        """How to mend a row that has a value under no heading; "" if it has none."""
        if self._may_be_shifted(row):
            return "this row has a cell too many; write a decimal point, or quote a number that holds a comma"
        if not self._strays(row):
            return ""
        commas = "; in a comma-separated file, quote a cell that holds a comma" if self._separator == "," else ""
        return f"this row has a value under no heading; give its column one, such as notes{commas}"

    def _may_be_shifted(self, row: Row) -> bool:
        """A decimal comma pushes a number into a last column that was blank, and its blank out to the right."""
        width = len(self._headings)
        if not self._may_end_blank or len(row.cells) <= width or not self._headings[-1] or self._strays(row):
            return False
        return starts_as_number(row.cells[width - 1]) and _has_two_wholes(row.cells)

    def _number_among_notes(self, row: Row) -> str:
        place = len(self._headings) - 1
        is_a_note = self._separator == "," and self._headings[place].lower() in NOTE_HEADINGS
        return row.cells[place] if is_a_note and is_bare(row.cells[place]) and _has_two_wholes(row.cells) else ""

    def _note(self, row: Row, subject: str) -> None:
        if len(self.notes) < _MOST_NOTES:
            self.notes.setdefault(row.line, f"{self._source}:{row.line}: {subject} is passed over")

    def _strays(self, row: Row, first: int = 0) -> list[int]:
        """The columns, from the `first` on, in which the row has a value under no heading."""
        if not self._unheaded and len(row.cells) == len(self._headings):
            return []
        places = (*self._unheaded, *range(len(self._headings), len(row.cells)))
        return [index for index in places if index >= first and row.cells[index]]

    def _is_side_note(self, row: Row, index: int) -> bool:
        """A comma in a number or in a list also pushes cells out to the right, and must never pass for a note."""
        if index < max(self._known, default=0):
            return False
        before, heading = row.cells[index - 1], "".join(self._headings[index - 1 : index])
        if starts_as_number(row.cells[index]):
            return not before and not heading and self._separator != ","
        if heading.lower() in NOTE_HEADINGS:
            return not starts_as_number(before)
        return not before or (index - 1 in self._of_numbers and starts_as_number(before))

    def _is_side_note_in_header(self, index: int, sample: Sequence[Row]) -> bool:
        cells = [row.cells[index] for row in sample]
        stands_apart = index > 0 and not self._headings[index - 1]
        holds_no_values = not any(map(starts_as_number, cells) if stands_apart else cells)
        return index > max(self._known, default=0) and is_sentence(self._headings[index]) and holds_no_values

    def _has_figures(self, row: Row) -> bool:
        """Whether a row that starts as a footnote does is one of the table's own, with a marked label."""
        label = next(index for index, cell in enumerate(row.cells) if cell)
        others = [row.cells[index] for index in self._known if index != label]
        return label not in self._of_numbers and any(others)

    def _has_only_words(self, row: Row) -> bool:
        has_number = any(stands_for_a_value(row.cells[index]) for index in self._known)
        return not has_number and any(character.isalpha() for cell in row.cells for character in cell)


def body_of(table: Table, is_heading: Callable[[str], bool]) -> Body:
    """Of a table whose headings may be merged over two rows, and may have their units in a row below."""
    return Body(with_merged_headings(table, is_heading).with_unit_row(lambda *_: True), is_heading)


def _has_two_wholes(cells: Sequence[str]) -> bool:
    """Side by side, as a comma leaves the parts of one number."""
    return any(one.lstrip("-").isdecimal() and other.isdecimal() for one, other in pairwise(cells))


def _counts_rows(cells: Sequence[str]) -> bool:
    numbers = [cell for cell in cells if cell.isdecimal()]
    return len(set(numbers)) == len(numbers) > len(cells) / 2
