"""From a file of any accepted form, or from Python objects, to a Sheet."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from ...engines import variables
from ...errors import InputError
from ...formats.text import read_text
from ...job.result import Result
from ...job.tracing import Trace
from ...settings import ARITHMETICS
from .cells import complex_parts
from .delimited import read_table
from .sheet import SETTINGS, Sheet, key_of

_PAGE_FIELDS = {"H1": "half_length", "RATIO": "ratio", "RESISTANCE": "resistance"}
_PAGE_FIELDS |= {"REACTANCE": "reactance"} | {name: name.lower() for name in variables.REACTIONS}
_PAGE_NAMES = "|".join([*_PAGE_FIELDS, "H2"])
_PAGE_FIELD = re.compile(rf"({_PAGE_NAMES})\s*=\s*(.*?)\s*(?=(?:{_PAGE_NAMES})\s*=|$)", re.I)
_TRACE_LINE = re.compile(
    rf"\s*({'|'.join(variables.ALL)})\s*(?:\(\s*([0-9]+)\s*\))?\s*[\s=:,;]\s*([-+.0-9].*|nan.*|inf.*"
    r"|[0-9A-F]{8}\s*)",
    re.I,
)
_STATED = re.compile(
    rf"\b({'|'.join(SETTINGS)})\s*[=:]\s*(\w+(?:[.,][0-9]\w*)?(?:[-+][0-9]+)?)", re.I
)


def read_sheet(results: Any) -> Sheet:
    if isinstance(results, str | bytes | os.PathLike) or hasattr(results, "read"):
        sheet = _from_text(read_text(results, "file"))
    else:
        sheet = _from_object(results)
    if not sheet.places:
        raise InputError("there are no results to check: the table has no rows")
    if not sheet.is_trace:
        _split_complex(sheet)
        for key in ("half_length", "resistance", "reactance"):
            if key not in sheet.columns:
                raise InputError(
                    f"the results have no {key}; give half_length, resistance and reactance"
                )
    return sheet


def _from_text(text: str) -> Sheet:
    if re.match(r"\s*(?:\{|\[\s*(?:\{|\[[^\]]*,))", text):
        try:
            # Numbers stay as written, since their digits count.
            document = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
        except (ValueError, RecursionError) as error:
            raise InputError(f"the file is not valid JSON: {error}") from None
        return _from_object(document)
    lines = text.split("\n")
    if re.search(r"(?i)RESISTANCE\s*=", text) and re.search(r"(?i)H1\s*=", text):
        return _from_page(lines)
    sheet = _from_trace_lines(lines) or read_table(text)
    sheet.stated = {key.lower(): value.lower() for key, value in _STATED.findall(text[:4000])}
    return sheet


def _from_records(records: list[tuple[str, dict[str, str]]]) -> Sheet:
    keys = dict.fromkeys(key for _, record in records for key in record)
    columns = {key: [record.get(key, "") for _, record in records] for key in keys}
    return Sheet(columns, [place for place, _ in records])


def _from_page(lines: list[str]) -> Sheet:
    """Goes by the labels, so carriage control and a job's other output do no harm."""
    records: list[tuple[str, dict[str, str]]] = []
    for number, line in enumerate(lines, 1):
        for name, text in _PAGE_FIELD.findall(line):
            key = _PAGE_FIELDS.get(name.upper())
            if key == "half_length":
                records.append((f"line {number}", {}))
            elif key and (not records or key in records[-1][1]):
                raise InputError(
                    f"line {number}: {name} has no H1 line before it; restore that line"
                )
            if key:
                records[-1][1][key] = "nan" if text.startswith("**") else text.strip(' ,;"')
    return _from_records(records)


def _from_trace_lines(lines: list[str]) -> Sheet | None:
    """The table that hodge trace prints, or lines such as RF(1) = -165.2."""
    arithmetics: list[str] = []
    records: list[tuple[str, dict[str, str]]] = []
    for number, line in enumerate(lines, 1):
        if not (found := _TRACE_LINE.fullmatch(line)):
            if not records and "name" in map(key_of, re.split(r"[\s,;]+", line)):
                return None  # a table with a header
            arithmetics = [x for x in line.split() if x in ARITHMETICS] or arithmetics
            continue
        tokens = re.split(r"[\s;]+|,(?=\s|\S*\.)|(?<=\.[0-9]),|,(?=[0-9A-F]{8})", found[3].strip())
        tokens = [token for token in tokens if token]
        each = len(tokens) // max(1, len(arithmetics))
        if each not in (1, 2):
            return None
        for position, arithmetic in enumerate(arithmetics or [""]):
            record = {"name": found[1], "index": found[2] or "", "arithmetic": arithmetic}
            for token in tokens[position * each : (position + 1) * each]:
                is_word = re.fullmatch(r"(?:0x)?[0-9A-F]{8}(?:[0-9A-F]{8})?", token, re.I)
                first_of_two = each == 2 and "value" not in record
                record["word" if is_word and not first_of_two else "value"] = token
            records.append((f"line {number}", record))
    # A table's preamble may say "ratio = 74.2" too.
    names = {record["name"].upper() for _, record in records}
    return _from_records(records) if names - set(variables.CARD) else None


def _from_object(given: Any) -> Sheet:
    if isinstance(given, Result):
        columns = {"h": given.half_length, "ratio": given.ratio, "z": given.impedance}
        return _from_object({**asdict(given.settings), **columns, "topi": given.cards[:, 0]})
    if isinstance(given, Trace):
        return _from_object({**asdict(given.settings), **given})
    if isinstance(given, Mapping):
        return _from_mapping({str(key): value for key, value in given.items()})
    if not isinstance(given, list | tuple | np.ndarray) or getattr(given, "ndim", 1) == 0:
        raise InputError(f"cannot check {given!r:.60}; give a file, rows of h, R and X, or a dict")
    records = []
    for number, row in enumerate(given, 1):
        if not isinstance(row, Mapping):
            cells = _texts(row)
            if len(cells) not in (2, 3):
                raise InputError(f"row {number} has {len(cells)} values; a row is h, R and X")
            row = dict(zip("hz" if len(cells) == 2 else "hrx", cells, strict=True))
        named = {key_of(str(key)): _text(value) for key, value in row.items()}
        records.append((f"row {number}", {key: text for key, text in named.items() if key}))
    return _from_records(records)


def _from_mapping(given: dict[str, Any]) -> Sheet:
    keyed = {key: value for name, value in given.items() if (key := key_of(name))}
    stated = {
        k: _text(v).strip().lower()
        for k, v in keyed.items()
        if k in SETTINGS and len(_texts(v)) == 1
    }
    traced = [name for name in given if name.upper() in variables.ALL]
    if "results" in given and isinstance(given["results"], list):
        sheet = _from_object(given["results"])
    elif "half_length" in keyed and not {"H1", "RESIST"} & set(given):
        columns = {key: _texts(value) for key, value in keyed.items() if key not in stated}
        rows = len(columns["half_length"])
        if any(len(cells) != rows for cells in columns.values()):
            raise InputError("the columns differ in length; give one R and X for each half-length")
        sheet = Sheet(columns, [f"row {number + 1}" for number in range(rows)])
    elif traced:
        sheet = _from_records(
            [
                (variables.label(name.upper(), i), {"name": name, "index": str(i + 1), "value": x})
                for name in traced
                for i, x in enumerate(_texts(given[name]))
            ]
        )
    else:
        raise InputError("no results found: expected a list named results, or columns h, R and X")
    sheet.stated = stated
    return sheet


def _texts(values: Any) -> list[str]:
    many = isinstance(values, list | tuple) or np.ndim(values) > 0
    return [_text(value) for value in (values if many else [values])]


def _text(value: Any) -> str:
    plain = (
        value.item() if isinstance(value, np.generic | np.ndarray) and value.size == 1 else value
    )
    if isinstance(plain, complex):
        return f"{plain.real}{plain.imag:+}j"
    return "" if plain is None else str(plain)


def _split_complex(sheet: Sheet) -> None:
    """numpy saves a whole table as complex if one column is."""
    columns = sheet.columns
    if "impedance" in columns and not {"resistance", "reactance"} <= set(columns):
        pairs = [complex_parts(cell) for cell in columns["impedance"]]
        if None in pairs:
            row = pairs.index(None)
            raise InputError(
                f"{sheet.places[row]}: {columns['impedance'][row]!r:.40} is not a complex "
                "impedance; write it like 89.3+38.2j, or give R and X"
            )
        columns["resistance"] = [pair[0] for pair in pairs if pair]
        columns["reactance"] = [pair[1] for pair in pairs if pair]
    if "half_length" in columns:
        columns["half_length"] = [(complex_parts(x) or (x,))[0] for x in columns["half_length"]]
