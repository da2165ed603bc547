"""Tables, CSV and JSON on standard output."""

import math
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from ..formats.tables import aligned
from ..numeric import Complexes, Floats

Columns = dict[str, Sequence[Any]]


def _ohms(value: float) -> str:
    return f"{value:.4f}" if 0.01 <= abs(value) < 1e9 else f"{value:.3e}"


# The heading and the format of each column that a table shows.
_SHOWN: dict[str, tuple[str, Callable[[float], str]]] = {
    "frequency": ("f (MHz)", lambda hertz: f"{hertz / 1e6:.9g}"),
    "half_length": ("h (wavelengths)", "{:.8f}".format),
    "ratio": ("h/a", "{:.6g}".format),
    "resistance": ("R (ohm)", _ohms),
    "reactance": ("X (ohm)", _ohms),
    "swr": ("SWR", lambda swr: f"{swr:.2f}" if swr < 1e6 else f"{swr:.2e}"),
}


def impedance_columns(h: Floats, ratio: Floats, z: Complexes) -> Columns:
    arrays = {"half_length": h, "ratio": ratio, "resistance": z.real, "reactance": z.imag}
    return {name: values.tolist() for name, values in arrays.items()}


def write(form: str, settings: Mapping[str, Any], columns: Columns, **extra: Any) -> None:
    """CSV repeats the settings on each row; JSON gives them once, with anything extra."""
    rows = (
        [None if _missing(x) else x for x in row] for row in zip(*columns.values(), strict=True)
    )
    if form == "json":
        results = [dict(zip(columns, row, strict=True)) for row in rows]
        write_json({**settings, **extra, "results": results})
    elif form == "csv":
        import csv

        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow([*columns, *settings])
        repeated = [_as_text(value) for value in settings.values()]
        writer.writerows([*map(_as_text, row), *repeated] for row in rows)
    else:
        shown = [
            [heading, *("no value" if _missing(x) else spell(x) for x in columns[name])]
            for name, (heading, spell) in _SHOWN.items()
            if name in columns
        ]
        write_lines(aligned(zip(*shown, strict=True)))


def write_json(document: Mapping[str, Any]) -> None:
    import json

    print(json.dumps(document, indent=2, allow_nan=False))


def write_lines(lines: Iterable[str]) -> None:
    print("".join(f"{line}\n" for line in lines), end="")


def _missing(value: Any) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _as_text(cell: Any) -> Any:
    """A leading apostrophe keeps a spreadsheet from taking text for a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(("-", "+", "=", "@")) else cell
