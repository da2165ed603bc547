"""One operation on machine words, which may be unnormalised, as the numpy engine does it."""

import numpy as np
from numpy.typing import NDArray

from . import hexadecimal, ibm_library
from .words import Words, cut, decode, encode, last_place_of_word


def operate_on_words(
    operation: str, arithmetic: str, a: Words, b: Words
) -> tuple[Words, NDArray[np.bool_]]:
    """The resulting words, and where the machine would have been interrupted."""
    x, y = decode(a), decode(b)
    # A word may have leading zeros, and a sum or a first guess goes by its digits as they stand.
    x_unit, y_unit = last_place_of_word(a), last_place_of_word(b)
    operations = {
        "add": lambda: hexadecimal.add_aligned(x, y, np.maximum(x_unit, y_unit)),
        "subtract": lambda: hexadecimal.add_aligned(x, -y, np.maximum(x_unit, y_unit)),
        "multiply": lambda: hexadecimal.multiply(x, y),
        "divide": lambda: hexadecimal.divide(x, y),
        "root": lambda: ibm_library.sqrt(x, arithmetic, x_unit),
        "sine": lambda: ibm_library.sin(cut(x)),
        "cosine": lambda: ibm_library.cos(cut(x)),
    }
    found = operations[operation]()
    faults = np.isnan(found)
    return encode(np.where(faults, 0.0, found)), faults
