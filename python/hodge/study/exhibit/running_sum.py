"""Scene 3: CUMN(1), the inner sum at the feed, term by term in each arithmetic."""

from typing import Any

import numpy as np

from ...arithmetic import words
from ...arithmetic.machines import MACHINES
from ...numeric import Floats
from ...settings import ARITHMETICS, INNER
from ..measurements import HALF_WAVE, HALF_WAVE_INDEX, job_trace
from .notation import fixed, for_drawing

_SLIDER_STOPS = 60  # at most: the first few terms each have a stop of their own


def facts() -> dict[str, Any]:
    """The running sums, their errors against IEEE double, and the readings for the slider."""
    totals = {name: _running_sum(name) for name in ARITHMETICS}
    exact = totals["ieee64"]
    errors = {name: one - exact for name, one in totals.items() if name != "ieee64"}
    stops = np.unique(np.geomspace(1, len(exact), _SLIDER_STOPS).round()).astype(int).tolist()
    readings = [
        {"terms": terms, "totals": {name: fixed(one[terms - 1]) for name, one in totals.items()}}
        for terms in stops
    ]
    return {
        "half_length": HALF_WAVE,
        "stored_half_length": float(job_trace(HALF_WAVE_INDEX, "s360")["H1"]),
        "peak": exact.max(),
        "gap_at_peak": float(words.last_place(totals["s360"].max(), "s360")),
        "ends": {name: one[-1] for name, one in totals.items()},
        "picture": {
            "sum": for_drawing(totals["s360"]),
            "errors": {name: for_drawing(error) for name, error in errors.items()},
            "readings": readings,
        },
    }


def _running_sum(arithmetic: str) -> Floats:
    """The value of CUMN after each pass of the listing's inner loop, in its first row."""
    traced, number = job_trace(HALF_WAVE_INDEX, arithmetic), MACHINES[arithmetic].number
    current = traced["SN"]
    # Each pass takes the two points at one distance from the feed. The first has only the feed.
    other_side = np.concatenate([[0.0], current[1:]])
    terms = number(traced["CF"][:INNER]) * (number(current) + number(other_side))
    return np.asarray(np.cumsum(terms), np.float64)
