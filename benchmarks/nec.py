"""A centre-fed dipole in nec2c, with the extended kernel. The docs and tests use it too."""

import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from hodge.numeric import Complexes, Floats


def deck(half_lengths: Floats, ratio: float, segments: int = 41) -> str:
    """One structure for each length, at the frequency whose wavelength is a metre."""
    cards = [
        f"CE\nGW 1 {segments} 0 0 {-h:.9g} 0 0 {h:.9g} {h / ratio:.9g}\nGE 0\nEK\n"
        f"EX 0 1 {segments // 2 + 1} 0 1 0\nFR 0 1 0 0 299.8 0\nPT -1\nXQ\n"
        for h in half_lengths
    ]
    return "NX\n".join(cards) + "EN\n"


def impedance(half_lengths: Floats, ratio: float, segments: int = 41) -> Complexes:
    """The input impedance in ohms at each half-length."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_text(deck(half_lengths, ratio, segments))
        subprocess.run(["nec2c", "-iin", "-oout"], cwd=folder, check=True, timeout=60)
        report = Path(folder, "out").read_text()
    rows = re.findall(r"ANTENNA INPUT PARAMETERS.*\n.*\n.*\n(.*)", report)
    assert len(rows) == len(half_lengths)
    return np.array([complex(*map(float, row.split()[6:8])) for row in rows])
