"""What any submitted file comes to: named columns of text, and the settings that it states."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property, lru_cache

from ...engines import variables
from ...errors import InputError
from ...settings import ARITHMETICS
from .cells import read_cell, uses_decimal_commas

_ALIASES = {
    "half_length": "halflength halflen h h1 hlambda hl hwl hoverlambda hλ length len l 2h",
    "resistance": "resistance resist res r rin rs re real rez realz zre zreal zr rezin realzin",
    "reactance": "reactance react x xin xs im imag imaginary imz imagz zim zimag zi imzin imagzin",
    "impedance": "impedance z zin",
    "ratio": "ratio ha hovera",
    "name": "name variable var",
    "index": "index idx i",
    "value": "value decimal val",
    "word": "word hex",
    **{key: key for key in ("topi", "current", "inner", "outer", "arithmetic", *ARITHMETICS)},
    **{name.lower(): name.lower() for name in variables.REACTIONS},
}
_KEYS = {alias: key for key, aliases in _ALIASES.items() for alias in aliases.split()}
SETTINGS = ("ratio", "topi", "current", "inner", "outer", "arithmetic")
UNITS = r"\s*[(\[][^)\]]*[)\]]"


@lru_cache(maxsize=256)
def key_of(heading: str) -> str | None:
    """Our name for a column's heading: resistance for Re(Z), R [ohm] or R_ohms."""
    lower = heading.lower()
    for text in (lower, re.sub(UNITS, "", lower)):
        plain = re.sub(r"[\W_]|^(?:self|input|dipole)", "", text)
        bare = re.sub(r"(?:in)?(?:ohms?|ω|wavelengths?|lambda|λ|wl)$", "", plain)
        if key := _KEYS.get(plain) or _KEYS.get(bare):
            return key
    first = re.split(r"[\s,]+", lower.strip())[0]
    return key_of(first) if first != lower and len(first) > 3 else None


@dataclass
class Sheet:
    columns: dict[str, list[str]]
    places: list[str]
    """Where each row stood, for messages: "line 7"."""
    stated: dict[str, str] = field(default_factory=dict)

    @property
    def is_trace(self) -> bool:
        return "name" in self.columns and "resistance" not in self.columns

    @cached_property
    def decimal_commas(self) -> bool:
        return uses_decimal_commas([cell for cells in self.columns.values() for cell in cells[:50]])

    def number(self, key: str, row: int) -> Decimal:
        cell = self.columns[key][row]
        number = read_cell(cell, self.decimal_commas)
        if number is None:
            problem = f"{cell!r:.40} is not a number" if cell else "the value is missing"
            raise InputError(f"{self.places[row]}, {key}: {problem}; correct it or remove the row")
        return number

    def setting(self, key: str) -> str | None:
        """A setting that the file states, once or on every row."""
        found = {cell.lower() for cell in self.columns.get(key, []) if cell}
        if len(found) > 1:
            raise InputError(
                f"the rows differ in {key} ({', '.join(sorted(found)[:3]):.60}); "
                "check each kind in a file of its own"
            )
        return found.pop() if found else self.stated.get(key)
