"""The progress bar, on a terminal that is imitated."""

import re
import sys

import pytest

from hodge.formats import progress
from hodge.formats.progress import Progress, in_steps


@pytest.fixture
def drawn(capsys, monkeypatch):
    """Gives the lines that were drawn, with no waiting between them."""
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(progress, "_REDRAW_SECONDS", 0)
    monkeypatch.setattr(type(sys.stderr), "isatty", lambda _: True)
    return lambda: re.findall(r"\r([^\r]*)\r", capsys.readouterr().err)


def test_work_within_work_shows_the_outer_bar_and_wipes_it(drawn):
    def step():
        with Progress(1) as inner:
            inner.advance(1)
        return "found"

    assert in_steps([step, step]) == ["found"] * 2
    *lines, last = drawn()
    assert [re.search(r"\d+(?=%)", line)[0] for line in lines] == ["0", "50", "50", "100"]
    assert "[##########..........]" in lines[1] and last.isspace()


def test_the_claims_show_one_bar(drawn):
    from hodge.study.claims import measure_claims

    measure_claims()
    shares = [int(share) for share in re.findall(r"(\d+)%", "".join(drawn()))]
    assert shares == sorted(shares) and len(set(shares)) >= 13
