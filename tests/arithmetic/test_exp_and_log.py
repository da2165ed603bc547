"""EXP and ALOG, against checksums of results from IBM's library. See reference/README.md."""

import random

import numpy as np
import pytest

from checksums import wrong_blocks
from hodge.s360 import Float
from support import reference_rows

BLOCKS = reference_rows("exp_log_sums_1966.csv")


def results(function, words):
    return getattr(np, function)(Float.from_words(words)).words


@pytest.mark.parametrize("function", ["exp", "log"])
def test_some_blocks(function):
    blocks = [block for block in BLOCKS if block["function"] == function]
    assert wrong_blocks(results, random.Random(1966).sample(blocks, 2)) == []


@pytest.mark.wide
def test_every_block():
    assert len(BLOCKS) == 168
    assert wrong_blocks(results, BLOCKS) == []
