"""A value that is not finite, traced to the variable at fault and its cause."""

import numpy as np

from ..arithmetic import words
from ..errors import ArithmeticFault
from ..numeric import Floats
from ..settings import CURRENTS, HEXADECIMAL, Settings
from ..theory.currents import trial_currents
from . import variables

# The variables that divide by something which can vanish.
_DIVISORS = {"D": "RATIO", "A1": "DIST2", "RRRR": "DENOM", "FACTOR": "TOPI"}
# Which of the two currents each table holds.
_CURRENT_IN = {"SN": 0, "XMMULT": 0, "CS": 1, "XNMULT": 1}
_THIN = 1e-3  # a radius in wavelengths, below which the kernel's peak is the likely overflow


def raise_first_fault(found: dict[str, Floats], settings: Settings) -> None:
    """Raise ArithmeticFault for the first of a length's intermediates that is not finite."""
    for name in variables.ALL:
        finite = np.isfinite(found[name])
        if not finite.all():
            raise ArithmeticFault(_explain(name, int(finite.argmin()), found, settings))


def _explain(name: str, position: int, found: dict[str, Floats], settings: Settings) -> str:
    arithmetic = settings.arithmetic
    where = (
        f"in {variables.label(name, position)} at half-length {found['H1']:.8g} "
        f"and ratio {found['RATIO']:.8g}"
    )
    wider = "the converged method" + ("" if arithmetic == "ieee64" else " or ieee64")
    if name in _CURRENT_IN and settings.current not in CURRENTS:
        label = trial_currents(settings.current)[_CURRENT_IN[name]].label
        return (
            f"the current {label!r:.80} is not finite or not real {where}: in {arithmetic} it "
            f"overflows, divides by zero or has an argument out of range; change it, or use {wider}"
        )
    if name in ("SN", "COSR") and arithmetic in HEXADECIMAL:
        return (
            f"argument out of range {where}: IBM's SIN and COS stop at pi * 2**18, or "
            f"{words.SINE_LIMIT:.0f}; check TOPI and H1, which is in wavelengths"
        )
    own = "" if settings.current in CURRENTS else ", and the size of the currents"
    advice = f"the half-length and the ratio{own}, or use {wider}"
    divisor = _DIVISORS.get(name)
    if divisor and np.ravel(found[divisor])[position] == 0:
        return f"division by zero {where}: {divisor} vanishes in {arithmetic}; check {advice}"
    cause = "; the kernel grows as 1/radius**3" if found["D"] < _THIN else ""
    return (
        f"overflow {where}: {arithmetic} ends at about {words.LARGEST[arithmetic]}{cause}. "
        f"Check {advice}"
    )
