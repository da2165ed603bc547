"""The thesis's equations on arrays, whose last axis runs over the lengths.

The operations come in the listing's order, since the bits depend on it. Each step returns its
values under the listing's names.
"""

from collections.abc import Callable

import numpy as np

from ...arithmetic.machines import Machine, Numbers
from ...settings import Settings
from ..current_tables import current_tables

Named = dict[str, Numbers]


def self_impedance(
    m: Machine,
    settings: Settings,
    topi: Numbers,
    h: Numbers,
    ratio: Numbers,
    report: Callable[[float], None],
) -> Named:
    """Every variable, from the card to RESIST and REACT. `report` hears of each share done."""
    inner, outer = settings.inner, settings.outer
    a = h / ratio
    dz, dz_prime = m.number(1 / outer) * h, m.number(1 / inner) * h
    z = m.number(np.arange(outer)[:, None]) * dz
    z_prime = m.number(np.arange(2 * inner)[:, None]) * dz_prime

    named = {"TOPI": topi, "H1": h, "RATIO": ratio, "D": a, "DZ2": dz, "DZ1": dz_prime}
    named |= {"DZDZ": dz_prime * dz, "TOPI2": topi * topi, "D2": a * a}
    named["SN"], named["CS"] = currents(m, settings, topi, h, z_prime[:inner])
    named["XMMULT"], named["XNMULT"] = currents(m, settings, topi, h, z)
    named["FIU"], named["FIV"] = named["XMMULT"][0], named["XNMULT"][0]
    named |= kernel(m, topi, z_prime, a)
    named |= inner_integrals(m, named, outer, report)
    named |= outer_integrals(m, named)
    return named | input_impedance(m, named)


def currents(
    m: Machine, settings: Settings, topi: Numbers, h: Numbers, z: Numbers
) -> list[Numbers]:
    """The trial currents u and v at distances z from the feed."""
    lengths = [current_tables(settings, *one) for one in zip(topi, h, z.T, strict=True)]
    return [np.stack(tables, axis=1) for tables in zip(*lengths, strict=True)]


def kernel(m: Machine, topi: Numbers, lag: Numbers, a: Numbers) -> Named:
    """F1 and F2 of equations 3.15 and 3.16, at z - z' = lag."""
    one, three, k2 = m.number(1), m.number(3), topi * topi
    lag2 = lag * lag
    r2 = lag2 + a * a
    r = m.sqrt(r2)
    a1 = one / r2
    a2 = lag2 * a1
    a3 = three * a2
    a4 = a3 / r2
    a5 = k2 * a2
    first_bracket = topi * a1 * (a3 - one)
    second_bracket = (a5 - k2 + a1 - a4) / r
    phase = topi * r
    cos, sin = m.cos(phase), m.sin(phase)
    f1 = cos * first_bracket + sin * second_bracket
    f2 = cos * second_bracket - sin * first_bracket
    return {
        **{"ZMZ2": lag2, "DIST2": r2, "DIST": r, "A1": a1, "A2": a2, "A3": a3, "A4": a4, "A5": a5},
        **{"TERM2": second_bracket, "TERM1": first_bracket, "TOPIS": phase},
        **{"COSR": cos, "SINR": sin, "RF": f1, "CF": f2},
    }


def inner_integrals(m: Machine, named: Named, outer: int, report: Callable[[float], None]) -> Named:
    """Equation 5.11 for every z at once: the sum over t of F(t) [I(z + t) + I(z - t)]."""
    # The axes are the lag t, the current, the kernel's part, the length and the row z.
    f = np.stack([np.asarray(named["RF"]), np.asarray(named["CF"])], axis=1)
    kernel_at = m.number(f[:, np.newaxis, :, :, np.newaxis])
    current_at = _shifted_currents(m, named, outer)
    inner = len(f) // 2
    stride = inner // outer
    lags = 2 * inner - stride

    total = m.number(0) + kernel_at[0] * current_at(0)
    for t in range(1, inner):
        total = total + kernel_at[t] * (current_at(t) + current_at(-t))
        report(1 / lags)
    # Now z + t is past the upper tip, and one row after another reaches the lower.
    for t in range(inner, lags):
        unfinished = np.s_[..., (t - inner) // stride + 1 :]
        total[unfinished] = total[unfinished] + kernel_at[t] * current_at(-t)[unfinished]
        report(1 / lags)
    return {
        f"{part}{trial}MN": m.number(np.asarray(total)[i, j].T)
        for i, trial in enumerate("UV")
        for j, part in enumerate("RC")
    }


def _shifted_currents(m: Machine, named: Named, outer: int) -> Callable[[int], Numbers]:
    """From a lag t to both currents at z + t in every row. They are even, and 0 from the tip on."""
    half = np.stack([np.asarray(named["SN"]).T, np.asarray(named["CS"]).T])
    _, lengths, inner = half.shape
    stride = inner // outer
    padded = np.zeros((2, 1, lengths, 4 * inner))  # from z' = -2h to 2h
    padded[:, 0, :, 2 * inner : 3 * inner] = half
    padded[:, 0, :, 2 * inner : inner : -1] = half
    # Dealt into `stride` piles, the values that one lag needs lie side by side.
    piles = m.number(np.moveaxis(padded.reshape(2, 1, lengths, -1, stride), -1, 0).copy())

    def at(t: int) -> Numbers:
        first, pile = divmod(2 * inner + t, stride)
        return piles[pile, ..., first : first + outer]

    return at


def _add_in_order(total: Numbers, terms: Numbers) -> Numbers:
    """Sums over the rows, a term at a time: np.sum would regroup them."""
    for position in range(terms.shape[0]):
        total = total + terms[position]
    return total


def outer_integrals(m: Machine, named: Named) -> Named:
    """Equation 5.10: the reactions of equations 3.21 to 3.26, but for a common factor."""
    weight = m.number(np.where(np.arange(named["RUMN"].shape[0]) == 0, 0.5, 1.0)[:, None])
    return {
        f"{field}{test}": _add_in_order(
            m.number(0), named[f"X{test}MULT"] * (named[f"{field}MN"] * weight)
        )
        for field in ("RU", "CU", "RV", "CV")
        for test in "MN"
    }


def input_impedance(m: Machine, named: Named) -> Named:
    """Equation 4.1 as (A + jB)/(C + jD), by equations 4.3 to 4.8, with A to D all negated."""
    uu, uv, vu, vv = ((named[f"R{pair}"], named[f"C{pair}"]) for pair in ("UM", "UN", "VM", "VN"))
    u0, v0 = named["FIU"], named["FIV"]
    u0v0, u0u0, v0v0 = u0 * v0, u0 * u0, v0 * v0
    uu_vv, uv_vu = _complex_product(uu, vv), _complex_product(uv, vu)
    a, b = (uu_vv[part] - uv_vu[part] for part in (0, 1))
    c, d = (
        u0v0 * uv[part] - u0u0 * vv[part] - v0v0 * uu[part] + u0v0 * vu[part] for part in (0, 1)
    )
    c2, d2 = c * c, d * d
    size2 = c2 + d2
    real, imaginary = a * c + b * d, b * c - a * d
    r, x = real / size2, imaginary / size2
    factor = m.number(60) * named["DZDZ"] / named["TOPI"]  # 120 pi / (4 pi**2), times both steps
    return {
        **{"FIVIM": u0v0, "FIUIM": u0u0, "FIVIN": v0v0, "FIUIN": u0v0},
        **{"RNUM1": uu_vv[0], "CNUM1": uu_vv[1], "RNUM2": uv_vu[0], "CNUM2": uv_vu[1]},
        **{"RNUM": a, "CNUM": b, "RDEN": c, "CDEN": d, "RDEN2": c2, "CDEN2": d2, "DENOM": size2},
        **{"B1": real, "RRRR": r, "B2": imaginary, "COMPL": x, "FACTOR": factor},
        **{"RESIST": factor * r, "REACT": factor * x},
    }


def _complex_product(
    p: tuple[Numbers, Numbers], q: tuple[Numbers, Numbers]
) -> tuple[Numbers, Numbers]:
    # Written out, because numpy's complex product may fuse a multiply and an add.
    return p[0] * q[0] - p[1] * q[1], p[0] * q[1] + q[0] * p[1]
