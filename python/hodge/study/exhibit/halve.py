"""Scene 5: what the two versions of HALVE do to a word, and to the printed page."""

import re
from typing import Any

from ...arithmetic import words
from ...numeric import errors
from ...s360 import Float, to_float
from ...settings import HEXADECIMAL, INNER, LENGTHS, OUTER
from ..measurements import HALF_WAVE_INDEX, differing_places, printed_lines, sums
from .word import EXAMPLE


def facts() -> dict[str, Any]:
    """One word halved both ways, which lines of the page differ, and one length's lines."""
    original, later = (printed_lines(name) for name in HEXADECIMAL)
    changed = [a != b for a, b in zip(original, later, strict=True)]
    lines_each = len(original) // LENGTHS
    shown = slice(HALF_WAVE_INDEX * lines_each, (HALF_WAVE_INDEX + 1) * lines_each)
    impedances = [sums((INNER, OUTER), name).impedance for name in HEXADECIMAL]
    return {
        "example": EXAMPLE,
        "words": _halved(Float(EXAMPLE)),
        "changed": changed,
        "lines_each": lines_each,
        "length_shown": HALF_WAVE_INDEX,
        "lines": [_fields(*pair) for pair in zip(original[shown], later[shown], strict=True)],
        "largest_change": errors(*impedances).max(),
    }


def _halved(number: Float) -> dict[str, dict[str, str]]:
    word = int(number.words)
    # The original shifts the fraction and leaves the exponent. The later one is a division by two.
    shifted = (word & ~words.FRACTION) | (word & words.FRACTION) >> 1
    results = {"before": word, "s360": shifted, "s370": int((number / 2).words)}
    return {name: _described(result) for name, result in results.items()}


def _described(word: int) -> dict[str, str]:
    return {
        "hex": f"{word:08X}",
        "fraction": f"{word & words.FRACTION:024b}",
        "value": words.decimal(float(to_float(word)), "s360"),
    }


def _fields(original: str, later: str) -> list[dict[str, str]]:
    """A line's fields without their padding, each split where the two pages begin to differ."""
    fields = []
    for found in re.finditer(r"([A-Z]\w*=) *(-?[\d.]+)", original):
        before, after = found[2], later[found.start(2) : found.end(2)]
        split = min(differing_places(before, after), default=len(before))
        same = found[1] + before[:split]
        fields.append({"same": same, "s360": before[split:], "s370": after[split:]})
    return fields
