"""Scene 2: one number as a System/360 word and as an IEEE single.

The page converts what the reader types by itself, in word_formats.js. The tests hold that to Float.
"""

from typing import Any

from ...arithmetic import words

EXAMPLE = 0.1


def facts() -> dict[str, Any]:
    """The example that the scene opens with, and how far apart each format's numbers are there."""
    gap = {name: float(words.last_place(EXAMPLE, name)) for name in ("s360", "ieee32")}
    return {"example": EXAMPLE, "gap_ratio": gap["s360"] / gap["ieee32"]}
