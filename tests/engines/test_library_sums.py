"""SQRT, SIN and COS, against checksums of results from IBM's library. See reference/README.md."""

import random
from functools import partial

import numpy as np
import pytest

import checksums
from hodge import engines
from support import ENGINES, reference_rows

BLOCKS = reference_rows("library_sums_1966.csv")
OPERATIONS = {
    "sqrt_s360": ("root", "s360"),
    "sqrt_s370": ("root", "s370"),
    "sin": ("sine", "s360"),
    "cos": ("cosine", "s360"),
}
ROOTS = [block for block in BLOCKS if block["function"].startswith("sqrt")]
SINES = [block for block in BLOCKS if block not in ROOTS]


def results(engine, function, words):
    words = np.asarray(words, np.uint32)
    found, faults = engines.load(engine).operate_on_words(*OPERATIONS[function], words, words)
    assert not faults.any()
    return found


def wrong_blocks(engine, blocks):
    return checksums.wrong_blocks(partial(results, engine), blocks)


def test_the_blocks_cover_what_the_docs_say():
    assert (len(ROOTS), len(SINES)) == (2 * 2 * 15, 2 * 5 * 15)


@pytest.mark.parametrize(("engine", "each"), [("fortran", 4), ("numpy", 1)])
def test_some_blocks(engine, each):
    some = random.Random(1966)
    assert wrong_blocks(engine, some.sample(ROOTS, each) + some.sample(SINES, each)) == []


@pytest.mark.wide
@pytest.mark.parametrize("engine", ENGINES)
def test_every_block(engine):
    assert wrong_blocks(engine, BLOCKS) == []


@pytest.mark.parametrize("engine", ENGINES)
def test_the_bit_that_leaks_into_the_first_guess(engine):
    # From IBM's library. Without the leaked bit the root is 4085FF6B.
    assert results(engine, "sqrt_s360", [0x40462364]).tolist() == [0x4085FF6A]
