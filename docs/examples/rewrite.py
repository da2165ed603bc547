"""The 1967 sums, rewritten from docs/method.md alone: python rewrite.py | hodge check -"""
# ruff: noqa: ANN001, ANN201

import numpy as np

K, RATIO, INNER, OUTER = 2 * np.pi, 74.2, 500, 50


def currents(z, h):
    x = K * (h - abs(z))
    return np.array([np.sin(x), x * np.cos(x)])


def kernel(t, a):
    r = np.hypot(t, a)
    b = (3 * (t / r) ** 2 - 1) / r**2
    return (K * b + 1j * (K**2 * ((t / r) ** 2 - 1) - b) / r) * np.exp(-1j * K * r)


def reactions(h):
    source = np.linspace(-h, h, 2 * INNER + 1)  # The currents are zero at the tips,
    z = np.linspace(0, h, OUTER + 1)
    weight = np.where(z == 0, 0.5, 1)  # so only the feed needs its half.
    fields = currents(source, h) @ kernel(z - source[:, None], h / RATIO)
    sums = fields @ (weight * currents(z, h)).T
    return 30 / np.pi * (h / INNER) * (h / OUTER) * sums.ravel()


def impedance(h):
    uu, uv, vu, vv = reactions(h)
    u0, v0 = currents(0, h)
    return (uv * vu - uu * vv) / (v0**2 * uu - u0 * v0 * (uv + vu) + u0**2 * vv)


print("h,Z")
for n in range(1, 23):
    print(f"{n / 20},{impedance(n / 20):.9g}")
