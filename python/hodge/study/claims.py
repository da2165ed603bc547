"""The thesis's claims, each measured, with a verdict that follows from the measurement."""

import math
from dataclasses import dataclass

import numpy as np

from .. import engines
from ..engines import variables
from ..formats.progress import in_steps
from ..job.tracing import Trace, trace
from ..methods import impedance
from ..numeric import Complexes, Floats, errors
from ..settings import RATIO, TOPI, Settings
from .measurements import COMPROMISE, FINEST, HARRINGTON_LENGTHS, sums
from .scale import verdict, verdict_on_scale


@dataclass(frozen=True)
class Claim:
    """What the thesis says, in which chapter, what we measured, and the verdict."""

    claim: str
    chapter: str
    measured: str
    verdict: str


def measure_claims() -> list[Claim]:
    """Every claim, in the thesis's order."""
    return in_steps(MEASURES)


def _parts(z: Complexes) -> Floats:
    return np.array([z.real, z.imag])


def _grid_errors(grid: tuple[int, int], arithmetic: str = "s360") -> Floats:
    result = sums(grid, arithmetic)
    return errors(result.impedance, impedance(result.half_length))


def _storer() -> Claim:
    def feed(current: str) -> Floats:
        cards = engines.make_cards(TOPI, np.array([1, 2, 3]), RATIO, "ieee64")
        traces = [Trace(card, Settings(current, "ieee64")) for card in cards]
        return np.array([math.hypot(one["FIU"], one["FIV"]) for one in traces])

    storer, tai = feed("storer"), feed("tai")
    return Claim(
        "Storer's currents fail at h = 1, 2, 3, where Tai's do not.",
        "III",
        f"At those lengths Storer's pair is at most {storer.max():.0e} at the feed, and Tai's is "
        f"at least {tai.min():.1f} (ieee64).",
        verdict_on_scale(lambda scale: [storer < scale.close * tai], f"{storer.max():.0e}"),
    )


def _omega() -> Claim:
    omega = 2 * math.log(2 * RATIO)
    return Claim(
        f"h/a = {RATIO} is Omega = 10.",
        "VI",
        f"2 ln(2h/a) = {omega:.4f}.",
        verdict_on_scale(lambda scale: [abs(omega / 10 - 1) < scale.close], f"{omega:.4f}"),
    )


def _thinner() -> Claim:
    def error(ratio: float, inner: int, outer: int) -> float:
        cards = engines.make_cards(TOPI, np.array([0.25]), ratio, "s360")
        z = engines.impedance_of(engines.solve(cards, Settings(inner=inner, outer=outer)))
        return float(errors(z, impedance(0.25, ratio))[0])

    thick, thin, refined = error(RATIO, 500, 50), error(150, 500, 50), error(150, 1000, 100)
    return Claim(
        "Thinner antennas need smaller steps.",
        "VI",
        f"At h = 0.25, 500/50 is off by {thick:.1%} at h/a = {RATIO} and by {thin:.1%} at 150; "
        f"there 1000/100 is off by {refined:.1%}.",
        verdict(thin > thick, refined < thin),
    )


def _coarse_grid() -> Claim:
    apart = np.median(errors(sums((100, 100)).impedance, sums(COMPROMISE).impedance))
    coarse, fine = (np.median(_grid_errors(grid)) for grid in ((100, 100), COMPROMISE))
    return Claim(
        "100/100 hardly resembles 200/100 (these grids are inferred).",
        "VII",
        f"The median error is {coarse:.0%} against {fine:.2%}.",
        verdict_on_scale(
            lambda scale: [apart > scale.far], f"the median difference is {apart:.0%}"
        ),
    )


def _abrupt_convergence() -> Claim:
    apart = errors(sums(COMPROMISE).impedance, sums(FINEST).impedance)
    coarse, fine = (_grid_errors(grid, "ieee64").max() for grid in (COMPROMISE, FINEST))
    return Claim(
        "200/100 and 2000/200 differ very slightly.",
        "VII",
        f"They differ by {np.median(apart):.1%} at the median and {apart.max():.1%} at most. "
        f"In ieee64 their largest errors are {coarse:.1%} and {fine:.2%}.",
        verdict_on_scale(lambda scale: [apart < scale.close], f"the most is {apart.max():.1%}"),
    )


def _between() -> Claim:
    def inside(arithmetic: str) -> Floats:
        ends = [_parts(sums(grid, arithmetic).impedance) for grid in (COMPROMISE, FINEST)]
        others = [_parts(sums((n, 100), arithmetic).impedance) for n in (400, 500, 1000, 2000)]
        return np.asarray(
            ((np.min(ends, axis=0) <= others) & (others <= np.max(ends, axis=0))).all(axis=0)
        )

    s360, double = inside("s360"), inside("ieee64")
    (r, x), (r_double, x_double) = s360.sum(axis=1), double.sum(axis=1)
    return Claim(
        "400/100, 500/100, 1000/100 and 2000/100 all fall between those two.",
        "VII",
        f"All four do for R at {r} of {s360.shape[1]} lengths and for X at {x}; "
        f"in ieee64, at {r_double} and {x_double}.",
        verdict(s360),
    )


def _appendix_grid() -> Claim:
    apart = abs(_parts(sums((500, 50)).impedance) / _parts(sums(COMPROMISE).impedance) - 1)
    return Claim(
        "500/50 is within 10% of 200/100.",
        "VII",
        f"R is within {apart[0].max():.1%} and X within {apart[1].max():.1%}, of its own size.",
        verdict(apart < 0.1),
    )


def _variational() -> Claim:
    coarse = _grid_errors(COMPROMISE)
    closer = _grid_errors(FINEST) < coarse
    in_double = _grid_errors(FINEST, "ieee64") < _grid_errors(COMPROMISE, "ieee64")
    return Claim(
        "The results agree with Tai's variational ones, and 2000/200 is closer still.",
        "VII",
        f"200/100 is within {coarse.max():.1%} of the converged integrals. 2000/200 is closer at "
        f"{closer.sum()} of {len(closer)} lengths; in ieee64, at {in_double.sum()}.",
        verdict_on_scale(
            lambda scale: [coarse < scale.close, closer], f"the most is {coarse.max():.1%}"
        ),
    )


def _harrington() -> Claim:
    result = sums(COMPROMISE, "s360", "harrington", HARRINGTON_LENGTHS)
    h = result.half_length.round(2)
    apart = errors(result.impedance, impedance(h))
    below, beyond = apart[h < 0.7], apart[h > 0.7]
    return Claim(
        "Harrington's currents agree with Tai's below about h = 0.7, and then diverge.",
        "VII",
        f"They are within {below.max():.1%} up to 0.65, {apart[h == 0.7][0]:.0%} apart at "
        f"0.7 and {apart[h == 0.95][0]:.0%} at 0.95. "
        f"Beyond 0.7 the median is {np.median(beyond):.0%}.",
        verdict_on_scale(
            lambda scale: [below < scale.close, beyond > scale.far],
            f"they are at most {below.max():.1%} apart below 0.7, and {np.median(beyond):.0%} at "
            "the median beyond",
        ),
    )


def _rivals() -> Claim:
    result = sums(COMPROMISE, "s360", "harrington", HARRINGTON_LENGTHS)
    below = result.half_length.round(2) < 0.7
    h, harrington = result.half_length[below], result.impedance[below]
    schelkunoff = impedance(h, method="schelkunoff")
    nearer, findings = [], []
    for name, method in (("Tai", "converged"), ("King-Middleton", "king-middleton")):
        ours, theirs = (errors(z, impedance(h, method=method)) for z in (harrington, schelkunoff))
        nearer.append(ours < theirs)
        findings.append(
            f"Nearer {name} at {nearer[-1].sum()} of {len(h)} lengths "
            f"(median {np.median(ours):.1%} against {np.median(theirs):.1%})."
        )
    return Claim(
        "Below 0.7, Harrington's results are nearer Tai's and King-Middleton's than "
        "Schelkunoff's are.",
        "VII",
        " ".join(findings),
        verdict(*nearer),
    )


def _precision() -> Claim:
    double = _parts(sums(FINEST, "ieee64").impedance)
    fourth_digit = 10 ** (np.floor(np.log10(abs(double))) - 3)
    s360, ieee32 = (
        abs(_parts(sums(FINEST, name).impedance) - double) / fourth_digit
        for name in ("s360", "ieee32")
    )
    return Claim(
        "At 2000/200, single and double precision agree to 1 in the fourth digit.",
        "VII",
        f"In s360, the thesis's arithmetic, only {(s360 <= 1).sum()} of {s360.size} values do, and "
        f"the worst is off by {s360.max():.0f} units. In ieee32, {(ieee32 <= 1).sum()} of "
        f"{ieee32.size} do. Both are against ieee64. IBM's compiler cannot hold this grid's "
        "tables in double precision.",
        verdict(s360 <= 1),
    )


def _storage() -> Claim:
    printed = {200: 1200, 1000: 6000, 2000: 12000}
    traces = [trace(0.25, inner=inner, outer=100) for inner in printed]
    held = [sum(one[n].size for n in ("RF", "CF", *variables.CURRENT_TABLE)) for one in traces]
    return Claim(
        "Table 7.1: 200, 1000 and 2000 inner steps store 1,200, 6,000 and 12,000 values.",
        "VII",
        "The kernel and current tables hold {:,}, {:,} and {:,}.".format(*held),
        verdict(np.equal(held, list(printed.values()))),
    )


def _time() -> Claim:
    def terms(inner: int, outer: int) -> int:
        # A row's sum runs from its own z to the lower tip.
        return sum(inner + z for z in range(0, inner, inner // outer))

    coarse, fine = terms(*COMPROMISE), terms(*FINEST)
    return Claim(
        "2000/200 takes 20 times as long as 200/100.",
        "VII",
        f"The inner loop makes {fine:,} passes against {coarse:,}: "
        f"{fine / coarse:.2f} times as many.",
        verdict_on_scale(
            lambda scale: [abs(fine / coarse / 20 - 1) < scale.close], f"{fine / coarse:.2f}"
        ),
    )


MEASURES = (
    *(_storer, _omega, _thinner, _coarse_grid, _abrupt_convergence, _between),
    *(_appendix_grid, _variational, _harrington, _rivals, _precision, _storage, _time),
)
