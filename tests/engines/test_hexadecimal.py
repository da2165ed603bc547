"""System/360 arithmetic, in the port and in the rewrite, against IBM's library and Hercules."""

import numpy as np
import pytest

import hercules
from hodge import engines, s360
from support import ENGINES, program, reference_rows

OPERATIONS = ("add", "subtract", "multiply", "divide")
PAIRS = 160_000


def library_column(name):
    return np.array([int(row[name], 16) for row in reference_rows("library_1966.csv")], np.uint32)


def operate(engine, operation, a, b=None, arithmetic="s360"):
    """The words, and where the machine would have interrupted."""
    return engines.load(engine).operate_on_words(operation, arithmetic, a, a if b is None else b)


def library_functions(x, engine):
    size = x & 0x7FFFFFFF
    found = [operate(engine, "sine", x), operate(engine, "cosine", x)]
    found += [operate(engine, "root", size, arithmetic=name) for name in ("s360", "s370")]
    return [np.where(faults, 0xFFFFFFFF, words) for words, faults in found]


@pytest.mark.parametrize("engine", ["fortran", "numpy"])
def test_every_row_of_the_1966_library(engine):
    found = library_functions(library_column("x"), engine)
    for name, column in zip(["sin", "cos", "sqrt_abs_s360", "sqrt_abs_s370"], found, strict=True):
        assert column.tolist() == library_column(name).tolist(), name


def test_the_two_libraries_agree_on_many_more_arguments():
    random = np.random.default_rng(360)
    quarter_turns = s360.to_word(np.arange(1, 5000) * np.pi / 4).astype(np.int64)
    powers = (np.arange(1, 0x45)[:, None] << 24) + [0x100000, 0x100001, 0x400000, 0xFFFFFF]
    x = np.concatenate(
        [
            s360.to_word(random.uniform(-20, 20, 100_000)),
            s360.to_word(10 ** random.uniform(-78, 5.9, 100_000)),
            (quarter_turns[:, None] + [-1, 0, 1]).ravel(),
            powers.ravel(),
            np.concatenate(operand_pairs()),  # unnormalised, zero and out of range
        ]
    ).astype(np.uint32)
    for fortran, numpy in zip(
        *(library_functions(x, e) for e in ("fortran", "numpy")), strict=True
    ):
        assert np.array_equal(fortran, numpy)


def operand_pairs():
    """Eight kinds of pair, in equal shares."""
    random = np.random.default_rng(1967)
    n = PAIRS // 8

    def word(characteristic, fraction):
        return random.integers(0, 2, n) << 31 | np.clip(characteristic, 0, 127) << 24 | fraction

    def normal():
        return random.integers(0x100000, 0x1000000, n)

    def edges():
        patterns = [0x100000, 0x100001, 0x10000F, 0x7FFFFF, 0x800000, 0xF00000, 0xFFFFF0, 0xFFFFFF]
        return random.choice(patterns, n)

    def unnormalised():
        return normal() >> 4 * random.integers(0, 7, n)

    c, f = random.integers(50, 80, n), normal()
    near, anywhere = c + random.integers(-8, 9, n), random.integers(0, 128, (2, n))
    kinds = [
        (word(c, normal()), word(near, normal())),
        (
            word(c, f),
            word(c, np.clip(f + random.integers(-17, 18, n), 0, 0xFFFFFF)),
        ),  # cancellation
        (word(c, 0x100000 + f % 16), word(c - random.integers(1, 8, n), normal())),  # guard digit
        (word(c, edges()), word(near, edges())),  # carry
        (word(c, unnormalised()), word(near, unnormalised())),
        (word(c * (f % 2), 0), word(near, normal() * (f % 3 > 0))),  # zeros, true or not
        (word(anywhere[0], normal()), word(anywhere[1], unnormalised())),  # overflow, underflow
        (word(127 * (f % 2), edges()), word(random.choice([0, 1, 64, 65, 126, 127], n), edges())),
    ]
    a, b = np.concatenate(kinds, axis=1).astype(np.uint32)
    swap = random.random(PAIRS) < 0.5
    return np.where(swap, b, a), np.where(swap, a, b)


@pytest.fixture(scope="module")
def machine(tmp_path_factory):
    a, b = operand_pairs()
    return a, b, hercules.operate(program("hercules"), tmp_path_factory.mktemp("hercules"), a, b)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", OPERATIONS)
def test_against_hercules(machine, name, engine):
    a, b, results = machine
    expected, interrupted = results[name]
    assert 100_000 < np.count_nonzero(~interrupted) < PAIRS
    found, faults = operate(engine, name, a, b)
    assert np.array_equal(faults, interrupted)
    assert np.array_equal(found[~interrupted], expected[~interrupted])
