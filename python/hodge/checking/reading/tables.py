"""The reader of tables: CSV, TSV and columns between blanks, with a header or none."""

import re
from dataclasses import dataclass
from itertools import zip_longest

from ...errors import InputError
from ...formats.labels import numbers_in, split_labels, split_settings, words_of
from ...formats.text import split_fields
from .cells import complex_parts, count_numbers, is_counter, read_cell
from .draft import Draft, Line, Row, listed
from .headings import ENTRY, LENGTHS, key_of, names_results
from .lines import cells_of
from .traces import variable_of

_SEPARATORS = (";", "\t", ",", "|", " ")
_LATEST_HEADER = 200  # lines
_LONGEST_HALF_LENGTH = 25  # wavelengths
_ADD_HEADER = "name the columns in a header such as h,R,X"

_WORD_AND_UNIT = re.compile(
    r"""(?: "[^"]*" | (?:(?:half|full|total)\ )? \S+ )
        (?: \s+ [(\[] [^)\]]* [)\]] )?""",
    re.IGNORECASE | re.VERBOSE,
)
_INTRODUCTION = re.compile(r"^\s*\w+:")  # such as "Columns:"
_WORDS = re.compile(r"[^\W\d]{3}\D*")
_STARTS_AS_A_VALUE = re.compile(r"[-+]?[0-9]*[.,][0-9]|#")


@dataclass(frozen=True)
class _Split:
    """A line, with its cells."""

    line: Line
    cells: list[str]


def read_headed_table(lines: list[Line]) -> Draft | None:
    """A table of results or of intermediates under a header; None if no line is a header."""
    if not any(_header(line, " ") for line in lines[:_LATEST_HEADER]):
        return None
    separator = _separator(lines)
    blocks: list[tuple[list[str], list[_Split]]] = []
    for line in lines:
        cells = cells_of(line.text, separator)
        if not count_numbers(cells) and (headings := _header(line, separator)):
            blocks.append((headings, []))
            line.used = True
        elif blocks and _is_row(_Split(line, cells), blocks[-1][0]):
            blocks[-1][1].append(_Split(line, cells))
    return Draft([row for headings, data in blocks for row in _rows(headings, data, separator)])


def read_plain_table(lines: list[Line]) -> Draft:
    """A table on its side, or one whose columns are known by their places alone."""
    separator = _separator(lines)
    split = [_Split(line, cells_of(line.text, separator)) for line in lines if line.text]
    if draft := _on_its_side(split):
        return draft
    start = _first_row(split)
    split = _without_empty_columns(split, start)
    data = [one for one in split[start:] if _is_row(one, ["h"])]
    if _is_three_long_rows(data):
        return _turned(["h", "R", "X"], data, first=0)
    headings = _usual_headings(data)
    draft = Draft([])
    if start and _looks_like_header(split[start - 1].cells, len(headings)):
        headings = _by_position(split[start - 1], headings, draft)
    else:
        _note_commented_header(lines, data, len(headings), draft)
    draft.rows = _rows(headings, data, separator)
    return draft


def _separator(lines: list[Line]) -> str:
    """The one that fits the header; or else that leaves the most numbers, in the most even rows."""
    sample = lines[: 2 * _LATEST_HEADER]

    def merit(separator: str) -> tuple[bool, int, int]:
        rows = [cells_of(line.text, separator) for line in sample]
        counts = [count_numbers(row) if len(row) > 1 else 0 for row in rows]
        widths = {len(row) for row, count in zip(rows, counts, strict=True) if count}
        fits = separator != " " and any(len(row) in widths and _is_header(row) for row in rows)
        return fits, sum(counts), -len(widths)

    return max(_SEPARATORS, key=merit)


def _header(line: Line, separator: str) -> list[str] | None:
    """A header may be a comment, and np.savetxt's need not use the rows' separator."""
    text = _INTRODUCTION.sub("", line.text or line.comment)
    if split_labels(text)[1]:
        return None
    for mark in dict.fromkeys((separator, *_SEPARATORS)):
        for headings in _between_blanks(text) if mark == " " else [split_fields(text, mark)]:
            if _is_header(headings):
                return headings
    return None


def _between_blanks(text: str) -> list[list[str]]:
    """Headings of several words may stand two blanks apart."""
    words = [word.strip("\"'") for word in _WORD_AND_UNIT.findall(text)]
    return [re.split(r"\s{2,}", text.strip()), words]


def _is_header(cells: list[str]) -> bool:
    keys = set(map(key_of, cells))
    enough = names_results(keys) or ("name" in keys and len(keys & set(ENTRY)) > 1)
    return enough and not count_numbers(cells)


def _is_row(one: _Split, headings: list[str]) -> bool:
    """A spoilt row counts, so that it is refused and not skipped as a remark."""
    cells, keys = one.cells, list(map(key_of, headings))
    if not names_results(keys) and "name" in keys:
        return any(cells) and (any(map(variable_of, cells)) or not _is_statement(one))
    if not any(cells) or _is_statement(one):
        return False
    column = next(keys.index(key) for key in LENGTHS if key in keys)
    h = "".join(cells[column : column + 1]) or cells[0]
    if _WORDS.fullmatch(h) and read_cell(h) is None:
        return False  # such as a row of totals
    return bool(count_numbers(cells) or _STARTS_AS_A_VALUE.match(h))


def _is_statement(one: _Split) -> bool:
    """True for ratio = 50 between two blocks; false for a row with such text in a cell."""
    if count_numbers(one.cells[:1]) or not split_settings(one.line.text)[1]:
        return False
    return "=" in one.cells or count_numbers(one.cells) < 3


def _rows(headings: list[str], data: list[_Split], separator: str) -> list[Row]:
    if data and all(len(one.cells) == len(headings) + 1 and one.cells[-1] for one in data):
        headings = _with_one_more(headings, data)
    headings = [heading or f"column {n}" for n, heading in enumerate(headings, 1)]
    rows = []
    for one in data:
        cells, extra = one.cells[: len(headings)], one.cells[len(headings) :]
        # Between blanks a remark may follow a row, or fill an unknown last column; a value may not.
        is_remark = separator == " " and not (key_of(headings[-1]) and count_numbers(extra[:1]))
        if any(extra) and not is_remark:
            raise InputError(
                f"{one.line.place}: {len(one.cells)} values under {len(headings)} headings; "
                "name every column, and quote numbers that hold commas"
            )
        one.line.used = True
        headed = list(zip_longest(headings, cells, fillvalue=""))
        if extra and key_of(headings[-1]):
            one.line.comment = " ".join([*extra, one.line.comment])
            if numbers_in(split_settings(" ".join(extra))[0]):
                headed.append(("what follows the last column", " ".join(extra)))
        rows.append(Row(one.line.place, headed, one.line.number))
    return rows


def _with_one_more(headings: list[str], data: list[_Split]) -> list[str]:
    """R and pandas give the row numbers no heading, and FORTRAN prints Z as two numbers."""
    if key_of(headings[-1]) == "impedance" and not any(map(complex_parts, data[0].cells)):
        return [*headings[:-1], "Re(Z)", "Im(Z)"]
    return ["", *headings] if is_counter([one.cells[0] for one in data]) else headings


def _on_its_side(split: list[_Split]) -> Draft | None:
    """A table with h, R and X down its first column."""
    data = [one for one in split if count_numbers(one.cells[1:]) and key_of(one.cells[0])]
    if not names_results([key_of(one.cells[0]) for one in data]):
        return None
    # A single value among longer rows is a setting.
    data = [one for one in data if any(one.cells[2:])] or data
    return _turned([one.cells[0] for one in data], data, first=1)


def _turned(headings: list[str], data: list[_Split], first: int) -> Draft:
    for one in data:
        one.line.used = True
    columns = zip_longest(*(one.cells[first:] for one in data), fillvalue="")
    return Draft(
        [
            Row(f"column {n}", list(zip(headings, cells, strict=True)), data[-1].line.number)
            for n, cells in enumerate(columns, first + 1)
            if any(cells)
        ]
    )


def _first_row(split: list[_Split]) -> int:
    for start, one in enumerate(split):
        filled = list(filter(None, one.cells))
        if count_numbers(filled[:1]) and count_numbers(filled) > 2:
            # A spoilt first row is a row, not a title.
            while start and _STARTS_AS_A_VALUE.match("".join(split[start - 1].cells)):
                start -= 1
            return start
    for one in split:
        if count_numbers(one.cells) == len(one.cells) == 2:
            raise InputError(f"{one.line.place} has two numbers; a row is half-length, R and X")
    raise InputError(
        "no results found: expected rows of half-length, R and X, a printed page, "
        "or the CSV or JSON of hodge run or hodge trace"
    )


def _without_empty_columns(split: list[_Split], start: int) -> list[_Split]:
    """Drops a spreadsheet's margins, and the gaps left by tabs that line the values up."""
    numeric = [one.cells for one in split[start:] if count_numbers(one.cells) > 1]
    columns = enumerate(zip_longest(*numeric, fillvalue=""))
    empty = {n for n, column in columns if not any(column)}
    return [
        _Split(one.line, [cell for n, cell in enumerate(one.cells) if cell or n not in empty])
        for one in split
    ]


def _is_three_long_rows(data: list[_Split]) -> bool:
    if len(data) != 3 or len(data[0].cells) <= 3:
        return False
    return all(0 < float(read_cell(cell) or 0) < _LONGEST_HALF_LENGTH for cell in data[0].cells)


def _usual_headings(data: list[_Split]) -> list[str]:
    columns = list(zip_longest(*(one.cells for one in data), fillvalue=""))
    ending = ["Z"] if columns and complex_parts(columns[-1][0]) else ["R", "X"]
    leading = columns[: -len(ending)]
    if len(columns) == 3 and complex_parts(columns[1][0]):
        return ["h", "R", "X"]  # numpy saves every column as complex, if one is
    if len(leading) == 1:
        return ["h", *ending]
    if len(leading) == 2 and is_counter(leading[0]):
        return ["", "h", *ending]
    if len(leading) == 2 and len(data) > 1 and len(set(leading[1])) == 1:
        return ["h", "ratio", *ending]
    raise InputError(
        f"cannot tell which of {len(columns)} columns are half-length, R and X; {_ADD_HEADER}"
    )


def _looks_like_header(cells: list[str], width: int) -> bool:
    worded = all(re.search(r"\w", cell) for cell in cells[1:])
    return len(cells) == width and worded and not count_numbers(cells)


def _note_commented_header(lines: list[Line], data: list[_Split], width: int, draft: Draft) -> None:
    """A comment may be prose, so headings that are only partly known cannot be refused there."""
    for line in lines[: lines.index(data[0].line)][-1:]:
        words = words_of(line.comment)
        if _looks_like_header(words, width) and any(map(key_of, words)):
            draft.notes.append(
                f"{line.place}: {line.comment!r:.60} does not name h, R and X; "
                "the columns are taken by their places"
            )


def _by_position(header: _Split, usual: list[str], draft: Draft) -> list[str]:
    """Unknown headings stand for the usual ones, if the known ones are in their usual places."""
    pairs = list(zip(header.cells, usual, strict=True))
    unknown = listed(given for given, one in pairs if one and not key_of(given))
    for given, one in pairs:
        allowed = LENGTHS if one == "h" else (key_of(one) or "index",)
        if key_of(given) not in (None, *allowed) or _is_altered(given):
            raise InputError(
                f"{header.line.place}: cannot find h, R and X, in wavelengths and ohms, under "
                f"{listed(header.cells)}; {_ADD_HEADER}"
            )
    header.line.used = True
    draft.notes.append(
        f"{header.line.place}: unknown headings, {unknown}; "
        f"the columns are taken as {', '.join(filter(None, usual))}"
    )
    return [given if key_of(given) else one for given, one in pairs]


def _is_altered(heading: str) -> bool:
    """True for -X or R (kohm): a known name, and something that makes it another quantity."""
    name = re.search(r"\w+", heading)
    return bool(name and key_of(name[0]) and not key_of(heading))
