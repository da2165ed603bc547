"""How long a verdict on 22 rows takes, in this process."""

from functools import partial

import numpy as np

import hodge
from timing import least_seconds

H = np.arange(1, 23) / 20
REPEATS = 3


def sums(arithmetic: str = "ieee64", ratio: float = 74.2, **grid: int) -> np.ndarray:
    """The job's impedances, from hodge's own engine."""
    deck = f"6.283185 0 {ratio} 1"
    return hodge.run(deck, arithmetic=arithmetic, **grid).impedance


def main() -> None:
    """Print the least of a few wall times for each kind of verdict."""
    double = sums()
    cases = {
        "Identical to `s360`": sums("s360"),
        "Single precision, with every mistake tried too": sums("ieee32") * (1 + 1e-6),
        "The integrals": hodge.impedance(H),
        "A search: 330/110": sums(inner=330, outer=110),
        "A search in `s360`: 600/60": sums("s360", inner=600, outer=60),
        "A search with only two decimals: 400/80": sums("ieee32", inner=400, outer=80).round(2),
        "A diagnosis: ratio 72.4": sums(ratio=72.4),
        "Nothing fits": double * (1 + 0.003 * np.cos(40 * H)),
    }
    print("\n| 22 rows | Verdict | Time |\n|---|---|--:|")
    for name, z in cases.items():
        check = partial(hodge.check, H, z)
        print(f"| {name} | `{check().verdict}` | {least_seconds(check, REPEATS):.2f} s |")


if __name__ == "__main__":
    main()
