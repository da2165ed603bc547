"""The test that an engine passes before its first result, and the border with Fortran."""

import re

import numpy as np
import pytest

import hodge
from hodge import engines, errors
from hodge.arithmetic import words
from hodge.engines import _port, port, proof, variables
from support import ARITHMETICS, ENGINES, page, reference_rows


@pytest.fixture
def unproved():
    engines.proved.cache_clear()
    yield
    engines.proved.cache_clear()


def printed(name):
    return [re.findall(rf"{x}= *(\S+)", page(name))[4] for x in ("H1", "RESISTANCE", "REACTANCE")]


@pytest.mark.parametrize("arithmetic", ["s360", "s370"])
def test_the_hexadecimal_words_follow_from_ibms(arithmetic):
    rows = reference_rows("words_h025.csv")
    ibm = {row["name"]: row[arithmetic] for row in rows if row["index"] in ("", "1")}
    case, multiply = proof.CASES[arithmetic], hodge.s360.multiply
    # As in the listing: RUN = XNMULT*(RUMN*0.5), and so on. At the feed XNMULT is FIV.
    halves = [multiply(ibm[f"{name[:2]}MN"], 0x40800000) for name in case.names]
    reactions = multiply([ibm["FIU" if name[2] == "M" else "FIV"] for name in case.names], halves)
    assert (case.h1, case.values.split()) == (ibm["H1"], [f"{word:08X}" for word in reactions])


def test_the_ieee_values_are_the_pages():
    single, double = ([x.h1, *x.values.split()] for x in map(proof.CASES.get, ("ieee32", "ieee64")))
    assert single == words.spell([float(x) for x in printed("tai_500_50.ieee32")], "ieee32")
    assert double == printed("tai_500_50.double")


def spoil(monkeypatch, engine, change):
    module = engines.load(engine)
    sound = module.outcomes
    monkeypatch.setattr(module, "outcomes", lambda *arguments: change(sound(*arguments)))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_one_wrong_bit_is_refused(arithmetic, engine, monkeypatch, unproved, cli):
    step = "ieee32" if arithmetic == "ieee64" else arithmetic
    spoil(monkeypatch, engine, lambda found: found + words.last_place(found, step))
    for command in (["run"], ["trace", 0.3], ["impedance", 0.3, "--method", "trapezoid"]):
        done = cli(*command, "--arithmetic", arithmetic, "--engine", engine)
        assert (done.status, done.out) == (2, "")
        assert re.search(
            f"{engine} engine fails .* in {arithmetic}.*likely cause.*use --", done.err
        )


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_words_are_refused_too_and_so_is_no_value(value, monkeypatch, unproved):
    spoil(monkeypatch, "fortran", lambda found: np.full_like(found, value))
    with pytest.raises(errors.EngineError, match=f"RUM is {value}"):
        hodge.s360.add(0, 0)


def test_ieee64_may_have_other_sines(monkeypatch, unproved):
    # R lies within 2e-13 of a tie in the page's last decimal, and sines move it by up to 1e-10.
    spoil(monkeypatch, "numpy", lambda found: found - 1e-10)
    found = hodge.run(arithmetic="ieee64", engine="numpy", lengths=5).impedance[4]
    assert f"{found.real:.8f}" == "89.28850234"


def test_the_proof_is_made_once(monkeypatch, unproved):
    calls = []
    spoil(monkeypatch, "fortran", lambda found: calls.append(len(found)) or found)
    hodge.run(lengths=2)
    hodge.run(lengths=3)
    assert calls == [1, 2, 3]


def test_both_sides_count_the_same_variables():
    counts = [port.code(f"{name}_count") for name in ("step", "kernel", "outcome")]
    assert counts == [len(variables.STEPS), len(variables.KERNEL), len(variables.OUTCOME)]
    assert len({port.code(name) for name in hodge.settings.ARITHMETICS}) == 4


def test_an_unknown_code_is_an_error(monkeypatch):
    card, x, word = np.array([6.25, 0.25, 74.0]), np.ones(1), np.zeros(1, np.int32)
    s360, add, fortran = port.code("s360"), port.code("add"), _port.boundary
    returned = [
        fortran.advance(0, 0.25),
        fortran.locate(9, card[:, None], 1, 1),
        fortran.operate(9, add, x, x),
        fortran.operate(s360, port.code("sine"), x, x),
        fortran.take_sines(9, x),
        fortran.sum_rows(9, card, 1, x, x, 0, 1),
        fortran.finish(9, card, 1, x, x, np.ones((4, 1))),
        fortran.tabulate(9, card, 1, 1),
        fortran.operate_on_words(port.code("ieee32"), add, word, word),
        fortran.operate_on_words(s360, 0, word, word),
    ]
    assert {values[-1] for values in returned} == {port.code("unknown_code")}
    known = port.code
    monkeypatch.setattr(port, "code", lambda name: 9 if name == "s360" else known(name))
    with pytest.raises(errors.EngineError, match="unknown code"):
        port.next_length(0.25, "s360")
