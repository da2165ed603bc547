"""IBM's own sums of SQRT, SIN and COS, over blocks of 2**20 words. See reference/README.md."""

import random

import numpy as np
import pytest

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
    wrong = []
    for block in blocks:
        words = int(block["first_word"], 16) + np.arange(2**20)
        found = [results(engine, block["function"], part) for part in np.split(words, 64)]
        running = np.cumsum(np.concatenate(found), dtype=np.uint32)
        sums = [f"{total:08X}" for total in (running[-1], running.sum(dtype=np.uint32))]
        if sums != [block["sum"], block["sum_of_sums"]]:
            wrong.append(block)
    return wrong


def test_the_blocks_cover_what_the_docs_say():
    assert (len(ROOTS), len(SINES)) == (2 * 2 * 15, 2 * 5 * 15)


def test_the_port_on_every_root_and_some_sines():
    assert wrong_blocks("fortran", ROOTS + random.Random(1966).sample(SINES, 8)) == []


def test_the_rewrite_on_some_blocks():
    some = random.Random(1967)
    assert wrong_blocks("numpy", some.sample(ROOTS, 4) + some.sample(SINES, 2)) == []


@pytest.mark.wide
@pytest.mark.parametrize("engine", ENGINES)
def test_every_block(engine):
    assert wrong_blocks(engine, BLOCKS) == []


@pytest.mark.parametrize("engine", ENGINES)
def test_the_bit_that_leaks_into_the_first_guess(engine):
    # From IBM's library. Without the leaked bit the root is 4085FF6B.
    assert results(engine, "sqrt_s360", [0x40462364]).tolist() == [0x4085FF6A]
