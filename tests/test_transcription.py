"""The statement-for-statement program against the reference pages and both engines."""

import re
import subprocess

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hodge
from support import ENGINES, ROOT, any_accuracy, output_of, page, program

FOLDER = ROOT / "transcription"
DECK = (FOLDER / "appendix_a.deck").read_text()


@pytest.fixture(scope="module")
def appendix_a(tmp_path_factory):
    folder = tmp_path_factory.mktemp("transcription")
    sources = [FOLDER / "rounded_sines.f90", FOLDER / "appendix_a.f90"]
    flags = ["-O2", "-ffp-contract=off", "-std=f2018", "-fcheck=bounds"]
    output_of(program("gfortran"), *flags, *sources, "-o", "appendix_a", cwd=folder)
    return folder / "appendix_a"


def test_prints_the_reference_pages(appendix_a):
    assert output_of(appendix_a, input=DECK) == page("tai_500_50.ieee32")
    harrington = output_of(appendix_a, "--harrington", input=DECK).splitlines()
    assert harrington == page("harrington_500_50_n28.ieee32").splitlines()[:110]


def assert_same_bits(appendix_a, deck, current):
    options = ["--words"] + ["--harrington"] * (current == "harrington")
    lines = output_of(appendix_a, *options, input=deck).splitlines()
    expected = [[int(x, 16) for x in line.split()[1:]] for line in lines if "WORDS" in line]
    for engine in ENGINES:
        result = hodge.run(deck, arithmetic="ieee32", current=current, engine=engine)
        found = np.column_stack([result.reactions, result.impedance.real, result.impedance.imag])
        assert found.astype(np.float32).view(np.uint32).tolist() == expected
        assert result.printout().splitlines() == [line for line in lines if "WORDS" not in line]


@pytest.mark.parametrize("current", ["tai", "harrington"])
def test_three_programs_agree_on_the_thesis_card(appendix_a, current):
    assert_same_bits(appendix_a, DECK, current)


@any_accuracy
@settings(max_examples=8)
@given(st.floats(0, 2), st.floats(10, 200), st.sampled_from(["tai", "harrington"]))
def test_three_programs_agree_on_two_other_cards(appendix_a, h1, ratio, current):
    first = f"{6.2831853:20.7f}{h1:20.12f}{ratio:20.12f}{0:10}\n"
    assert_same_bits(appendix_a, first + DECK, current)


def test_a_missing_card_is_refused(appendix_a):
    done = subprocess.run([appendix_a], input="", capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert "expected a card" in done.stderr


def test_the_code_that_the_docs_quote_is_the_code_that_runs():
    def lines(text):
        return "\n".join(line.strip() for line in text.strip().splitlines())

    quotes = re.findall(
        r"```(?:python|fortran)\n(.*?)```", (ROOT / "docs/code.md").read_text("utf-8"), re.S
    )
    sources = [
        "python/hodge/job/loop.py",
        "transcription/appendix_a.f90",
        "fortran/algorithm/algorithm.F90",
        "python/hodge/engines/rewrite.py",
    ]
    for quote, source in zip(quotes, sources, strict=True):
        assert lines(quote) in lines((ROOT / source).read_text("utf-8"))
