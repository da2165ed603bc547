"""System/360 arithmetic, in the port and in the rewrite, against IBM's library and Hercules."""

import numpy as np
import pytest

import hercules
import hodge
from hodge import s360
from hodge.engines import _port, words
from hodge.engines.rewrite import ibm_library
from hodge.engines.rewrite.hexadecimal import Hex
from support import program, reference_rows

OPERATIONS = ("add", "subtract", "multiply", "divide")
PAIRS = 160_000


def library_column(name):
    return np.array([int(row[name], 16) for row in reference_rows("library_1966.csv")], np.uint32)


def library_functions(x, engine):
    size = x & 0x7FFFFFFF
    if engine == "fortran":
        return [s360.sin(x), s360.cos(x), s360.sqrt(size), s360.sqrt(size, "s370")]
    x, size = Hex.from_words(x), Hex.from_words(size)
    found = [ibm_library.sin(x), ibm_library.cos(x), *(ibm_library.sqrt(size, n) for n in (0, 1))]
    return [words.encode(y.value) for y in found]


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


@pytest.mark.parametrize("name", OPERATIONS)
def test_the_port_against_hercules(machine, name):
    a, b, results = machine
    expected, interrupted = results[name]
    assert 100_000 < np.count_nonzero(~interrupted) < PAIRS
    assert np.array_equal(
        getattr(s360, name)(a[~interrupted], b[~interrupted]), expected[~interrupted]
    )
    _, faults = _port.boundary.operate(OPERATIONS.index(name), a.view(np.int32), b.view(np.int32))
    assert np.array_equal(faults != 0, interrupted)


@pytest.mark.parametrize("name", OPERATIONS)
def test_the_rewrite_against_hercules(machine, name):
    a, b, results = machine
    # The rewrite holds values, so it has no unnormalised operands.
    rows = (s360.to_word(s360.to_float(a)) == a) & (s360.to_word(s360.to_float(b)) == b)
    expected, interrupted = (column[rows] for column in results[name])
    x, y = Hex.from_words(a[rows]), Hex.from_words(b[rows])
    with np.errstate(all="ignore"):
        found = {"add": x + y, "subtract": x - y, "multiply": x * y, "divide": x / y}[name].value
    assert rows.sum() > 100_000
    assert np.array_equal(np.isnan(found), interrupted)
    assert np.array_equal(words.encode(found[~interrupted]), expected[~interrupted])


def test_literals_are_cut_as_the_compiler_cut_them():
    found = s360.to_word([0.05, 0.02, 0.002, 6.283185, 74.2])
    assert found.tolist() == [0x3FCCCCCC, 0x3F51EB85, 0x3E83126E, 0x416487EC, 0x424A3333]


@pytest.mark.parametrize(
    ("word", "value"),
    [
        (0x7FFFFFFF, (1 - 16.0**-6) * 16.0**63),
        (0xFF100000, -(16.0**62)),
        (0x00100000, 16.0**-65),
        (0xC276A000, -118.625),
        (0, 0.0),
    ],
)
def test_words_convert_exactly_beyond_float32(word, value):
    assert s360.to_float(word) == value
    assert s360.to_word(value) == word


def test_shapes_broadcast_and_scalars_stay_scalars():
    one = np.uint32(0x41100000)
    assert (
        s360.add(np.full((2, 1), one), [one, 0, one]).tolist()
        == [[0x41200000, one, 0x41200000]] * 2
    )
    assert type(s360.multiply(one, one)) is np.uint32
    assert s360.sin([]).shape == (0,)
    assert s360.to_word(1e-90) == s360.to_word(-0.0) == 0


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: s360.multiply(0x7F100000, 0x7F100000), "overflow"),
        (lambda: s360.divide(0x41100000, 0x41000000), "division by zero"),
        (lambda: s360.cos(0xC5C90FDB), "out of range"),
        (lambda: s360.sqrt(0xC1100000), "negative"),
        (lambda: s360.sqrt(0x41100000, "ieee32"), "unknown arithmetic"),
        (lambda: s360.to_word(1e76), "overflows"),
        (lambda: s360.to_word(float("nan")), "finite"),
        (lambda: s360.add(1.5, 0), "to_word converts"),
        (lambda: s360.add(-1, 0), "integer from 0"),
        (lambda: s360.to_float(2**70), "integer from 0"),
        (lambda: s360.add([1, 2], [1, 2, 3]), "broadcast"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(hodge.InputError, match=cause):
        call()
