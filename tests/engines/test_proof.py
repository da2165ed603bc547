"""The test that an engine passes before its first result, and the border with Fortran."""

import re

import numpy as np
import pytest

import hodge
from hodge import engines, errors
from hodge.arithmetic import words
from hodge.engines import port, proof
from support import ARITHMETICS, ENGINES, page, reference_rows


@pytest.fixture
def unproved():
    engines.proved.cache_clear()
    yield
    engines.proved.cache_clear()


def printed(name, row):
    return [re.findall(rf"{x}= *(\S+)", page(name))[row] for x in ("H1", "RESISTANCE", "REACTANCE")]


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
    assert single == words.spell([float(x) for x in printed("tai_500_50.ieee32", -1)], "ieee32")
    assert double == printed("tai_500_50.double", 4)


def spoil(monkeypatch, engine, change):
    module = engines.load(engine)
    sound = module.one_length
    monkeypatch.setattr(module, "one_length", lambda *arguments: change(sound(*arguments)))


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


def test_an_unknown_code_is_an_error():
    word = np.zeros(1, np.uint32)
    with pytest.raises(errors.EngineError, match="unknown code"):
        port.operate_on_words("add", "ieee32", word, word)
