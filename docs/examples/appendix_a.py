"""Appendix A as an ordinary numpy function: python appendix_a.py

Handed a Float, it gives the R and X of IBM's compiler to the bit. Handed doubles, it computes in
double. The names and the order of operations are the listing's.
"""

from typing import Any

import numpy as np

from hodge.s360 import Float

Number = Any  # a Float or a double, alone or in an array


def appendix_a(topi: Number, h: Number, ratio: Number) -> tuple[Number, Number]:
    """R and X in ohms, for a half-length h in wavelengths and a ratio h/a."""
    d = h / ratio
    dz1, dz2 = 0.002 * h, 0.02 * h

    # Tai's currents, by inner step (statement 20) and by outer step.
    def currents(z: Number) -> tuple[Number, Number]:
        x = topi * (h - z)
        return np.sin(x), x * np.cos(x)

    sn, cs = currents(np.arange(500) * dz1)
    xmmult, xnmult = currents(np.arange(50) * dz2)

    # The kernel of equations 3.15 and 3.16, by lag (statements 20 and 30).
    lag = np.arange(1000)
    zmz2 = (lag * dz1) ** 2
    dist2 = zmz2 + d**2
    dist = np.sqrt(dist2)
    a1 = 1.0 / dist2
    a2 = zmz2 * a1
    a3 = 3.0 * a2
    term2 = (-(topi**2) + topi**2 * a2 + a1 - a3 / dist2) / dist
    term1 = topi * a1 * (-1.0 + a3)
    cosr, sinr = np.cos(topi * dist), np.sin(topi * dist)
    rf = cosr * term1 + sinr * term2
    cf = cosr * term2 - sinr * term1

    # The inner sums (statements 84 to 57), with a row for each z and a column for each lag.
    def inner_sums(current: Number) -> tuple[Number, Number]:
        row = 10 * np.arange(50)[:, np.newaxis]
        padded = np.concatenate([current, np.zeros(1000)])  # no current flows past the tip
        above, below = padded[row + lag], padded[abs(row - lag)]
        ux = np.where(lag == 0, below, above + below)
        return np.sum(rf * ux, axis=1), np.sum(cf * ux, axis=1)

    # The outer sums (statements 7 and 8). The row at the feed has half the weight.
    weight = np.where(np.arange(50) == 0, 0.5, 1.0)
    rows = np.stack([*inner_sums(sn), *inner_sums(cs)]) * weight
    rum, cum, rvm, cvm = rows @ xmmult
    run, cun, rvn, cvn = rows @ xnmult

    # Equation 4.1, by equations 4.3 to 4.8 (from statement 72).
    fiu, fiv = sn[0], cs[0]
    rnum = (rum * rvn - cum * cvn) - (run * rvm - cun * cvm)
    cnum = (rum * cvn + rvn * cum) - (run * cvm + rvm * cun)
    rden = fiv * fiu * run - fiu * fiu * rvn - fiv * fiv * rum + fiu * fiv * rvm
    cden = fiv * fiu * cun - fiu * fiu * cvn - fiv * fiv * cum + fiu * fiv * cvm
    denom = rden**2 + cden**2
    factor = 60.0 * (dz1 * dz2) / topi
    resist = factor * ((rnum * rden + cnum * cden) / denom)
    react = factor * ((rden * cnum - rnum * cden) / denom)
    return resist, react


def main() -> None:
    for number in (Float, np.float64):
        topi, h, ratio = number([6.283185, 0.0, 74.2])  # the thesis's card
        for _ in range(5):  # the listing adds 0.05 for each length, and this is the fifth
            h = h + 0.05
        resist, react = appendix_a(topi, h, ratio)
        print(f"{number.__name__:8} H1 = {h:.8f}  R = {resist:.8f}  X = {react:.8f}")


if __name__ == "__main__":
    main()
