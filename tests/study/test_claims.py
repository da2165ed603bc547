"""The thesis's claims, and how a verdict follows from a measurement."""

import json

import numpy as np
import pytest

from hodge.study import claims
from hodge.study.scale import verdict, verdict_on_scale


@pytest.mark.parametrize(
    ("words", "figures", "verdict"),
    [
        # The figures come from programs written apart from this one: a quadrature, and the sums.
        ("Omega", ["9.9998"], "holds"),
        ("hardly resembles", ["177%"], "holds"),
        ("very slightly", ["2.1% and 0.09%"], "depends on the reading"),
        ("fall between", ["at 17 and 20"], "holds in part"),
        ("then diverge", ["169% at 0.95"], "depends on the reading"),
        ("fourth digit", ["only 8 of 44", "140 units", "44 of 44"], "does not hold"),
        ("Table 7.1", ["1,200, 6,000 and 12,000"], "holds"),
    ],
)
def test_claims(cli, words, figures, verdict):
    results = json.loads(cli("claims", "--format", "json").out)["results"]
    (claim,) = [one for one in results if words in one["claim"]]
    assert claim["verdict"].partition(":")[0] == verdict
    assert all(figure in claim["measured"] for figure in figures)


@pytest.mark.parametrize(
    ("apart", "expected"),
    [
        ([0.02, 0.024], "holds"),
        ([0.02, 0.03], "it holds on our scale, but holds in part if close is 2.5% (the figure)"),
        ([0.06, 0.09], "it does not hold on our scale, but holds if close is 10% (the figure)"),
        ([0.02, 0.11], "holds in part"),
    ],
)
def test_a_verdict_says_when_it_depends_on_the_reading(apart, expected):
    found = verdict_on_scale(lambda scale: [np.array(apart) < scale.close], "the figure")
    assert found == ("depends on the reading: " if "scale" in expected else "") + expected


def test_a_claim_is_as_strong_as_its_weakest_part():
    assert verdict([True] * 20, [True, False, False]) == "does not hold"


def test_a_verdict_follows_the_measurement(monkeypatch):
    real = claims.sums
    monkeypatch.setattr(
        claims, "sums", lambda grid, name: real(grid, name.replace("s360", "ieee32"))
    )
    assert claims._precision().verdict == "holds"
