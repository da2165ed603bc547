"""The reader of tables: CSV, TSV and columns between blanks, with a header or none."""

import re
from itertools import zip_longest

from ...errors import InputError, InputWarning, warn
from ...formats.text import split_fields
from .cells import close_up_complex, complex_parts, read_cell
from .sheet import UNITS, Sheet, key_of

Row = tuple[str, list[str]]  # its place, and its cells

_SEPARATORS = (";", "\t", ",", "|", " ")
# A spreadsheet's #DIV/0! or #N/A is a cell.
_COMMENT = re.compile(r"\s*(?:#+(?!N/A|[A-Z/0]+[!?])|%+|!|//)\s*")
_ADD_HEADER = "name the columns in a header such as h,R,X"


def read_table(text: str) -> Sheet:
    lines = [
        (f"line {number}", close_up_complex(line))
        for number, line in enumerate(text.split("\n"), 1)
        if re.search(r"\w", line)
    ]
    # numpy prints an array in brackets, and MATLAB ends a row with a semicolon.
    lines = [
        (at, re.sub(r"^\s*\[+(?=[-\s.0-9])|(?<=[\s.0-9])\]+[,;]?\s*$", "", x)) for at, x in lines
    ]
    separator = _separator([line for _, line in lines[:200] if not _COMMENT.match(line)])

    def rows_from(start: int) -> list[Row]:
        kept = [(place, line) for place, line in lines[start:] if not _COMMENT.match(line)]
        return [(place, split_fields(re.sub(r"\s#\s.*", "", x), separator)) for place, x in kept]

    for position, (_, line) in enumerate(lines[:200]):
        if keys := _header(
            _COMMENT.sub("", line, count=1) if _COMMENT.match(line) else line, separator
        ):
            return _with_header(keys, rows_from(position + 1), separator)
    rows = rows_from(0)
    return _labelled_rows(rows) or _without_header(rows)


def _count_numbers(cells: list[str]) -> int:
    return sum(
        2 if complex_parts(cell) else (read_cell(cell) or read_cell(cell, True)) is not None
        for cell in cells
    )


def _separator(lines: list[str]) -> str:
    """The one that leaves the most numbers, and then the most even rows."""

    def merit(separator: str) -> tuple[int, int]:
        rows = [split_fields(line, separator) for line in lines]
        widths = {len(row) for row in rows if _count_numbers(row) > 1}
        return sum(_count_numbers(row) for row in rows if len(row) > 1), -len(widths)

    return max(_SEPARATORS, key=merit)


def _names_enough(keys: list[str | None]) -> bool:
    found = set(keys)
    has_impedance = "impedance" in found or {"resistance", "reactance"} <= found
    return ("half_length" in found and has_impedance) or (
        "name" in found and len(found - {None}) > 1
    )


def _header(line: str, separator: str) -> list[str | None] | None:
    # np.savetxt's header need not use the rows' separator.
    for mark in (separator, *_SEPARATORS):
        if mark == " ":
            line = re.sub(r"(?i)half length", "h", re.sub(r"\s" + UNITS, "", line))
        cells = split_fields(line, mark)
        if _names_enough(keys := [key_of(cell) for cell in cells]) and not _count_numbers(cells):
            return keys
    return None


def _labelled_rows(rows: list[Row]) -> Sheet | None:
    """A table on its side, with h, R and X down the first column."""
    labelled = [(key_of(cells[0]), cells[1:]) for _, cells in rows if _count_numbers(cells[1:])]
    keys = [key for key, _ in labelled]
    if "name" in keys or not _names_enough(keys):
        return None
    return _with_header(keys, _turned([cells for _, cells in labelled], 2), ",")


def _turned(rows: list[list[str]], first: int) -> list[Row]:
    columns = zip_longest(*rows, fillvalue="")
    return [(f"column {number}", list(cells)) for number, cells in enumerate(columns, first)]


def _with_header(keys: list[str | None], rows: list[Row], separator: str) -> Sheet:
    is_trace = "name" in keys and "resistance" not in keys
    data = [
        (at, cells)
        for at, cells in rows
        if any(cells) and [key_of(x) for x in cells[:3]] != keys[:3]
    ]
    if not is_trace:
        data = [row for row in data if _count_numbers(row[1]) or re.match(r"[0-9#]", row[1][0])]
        one_more = all(len(cells) == len(keys) + 1 and cells[-1] for _, cells in data)
        if one_more and _is_counter([cells[0] for _, cells in data]):
            keys = [None, *keys]  # R gives the row numbers no heading
        data = _without_remarks(data, keys.index("half_length"))
    for place, cells in data:
        extra = cells[len(keys) :]
        # Between blanks a remark may follow a row, or fill an unknown last column; a value may not.
        remark = separator == " " and (not keys[-1] or not _count_numbers(extra[:1]))
        if any(extra) and not remark:
            raise InputError(
                f"{place}: {len(cells)} values under {len(keys)} headings; name every column, "
                "and quote numbers that hold commas"
            )
    columns = {
        key: [cells[position] if position < len(cells) else "" for _, cells in data]
        for position, key in reversed(list(enumerate(keys)))
        if key
    }
    return Sheet(columns, [place for place, _ in data])


def _without_remarks(rows: list[Row], h_column: int) -> list[Row]:
    """Drops, aloud, a row of totals or a remark. A spoilt number stays, to be refused."""
    kept = []
    for place, cells in rows:
        h = cells[h_column] if h_column < len(cells) else "note"
        if re.fullmatch(r"[^\W\d]{3}\D*", h or cells[0]) and read_cell(h) is None:
            warn(f"{place} is not a result, and was skipped: {' '.join(cells)!r:.60}", InputWarning)
        else:
            kept.append((place, cells))
    return kept


def _is_counter(cells: list[str]) -> bool:
    numbers = [read_cell(cell) for cell in cells]
    return any(numbers == list(range(first, first + len(cells))) for first in (0, 1))


def _without_header(rows: list[Row]) -> Sheet:
    starts = [at for at, (_, cells) in enumerate(rows) if _count_numbers(cells) > 2]
    starts = [at for at in starts if _count_numbers(list(filter(None, rows[at][1]))[:1])] or [
        at for at, (_, cells) in enumerate(rows) if _count_numbers(cells) > 1 and len(rows) <= 3
    ]
    if not starts:
        raise InputError(
            "no results found: expected rows of half-length, R and X, a printed page, "
            "or the CSV or JSON of hodge run or hodge trace"
        )
    # A spoilt first row is a row, not a title.
    start = starts[0]
    while start and re.match(r"[-+]?[0-9]*[.,][0-9]", rows[start - 1][1][0]):
        start -= 1
    data = [(at, cells) for at, cells in rows[start:] if any(cells)]
    used = [i for i, (_, column) in enumerate(_turned([c for _, c in data], 0)) if any(column)]
    data = [(at, [cells[i] if i < len(cells) else "" for i in used]) for at, cells in data]
    first = [read_cell(cell) for cell in data[0][1]]
    if len(data) == 3 and len(first) > 3 and all(h and h.is_finite() and 0 < h < 25 for h in first):
        data = _turned([cells for _, cells in data], 1)
    data = _without_remarks(data, 0)
    width = max((max(i for i, x in enumerate(cells) if x) + 1 for _, cells in data), default=3)
    return _with_header(_guess_columns([cells[:width] for _, cells in data]), data, ",")


def _guess_columns(rows: list[list[str]]) -> list[str | None]:
    columns = list(zip(*rows, strict=True))
    if len(columns) == 2 and complex_parts(columns[1][0]):
        return ["half_length", "impedance"]
    if len(columns) == 3:
        return ["half_length", "resistance", "reactance"]
    if len(columns) == 4 and _is_counter(list(columns[0])):
        return [None, "half_length", "resistance", "reactance"]
    if len(columns) == 4 and len(rows) > 1 and len(set(columns[1])) == 1:
        return ["half_length", "ratio", "resistance", "reactance"]
    raise InputError(
        f"cannot tell which of {len(columns)} columns are half-length, R and X; {_ADD_HEADER}"
    )
