"""What hodge raises and warns of."""

import sys
import warnings
from importlib import import_module
from types import FrameType, ModuleType


class InputError(ValueError):
    """Input that cannot be used. The message names the cause."""


class ArithmeticFault(InputError):
    """An overflow, a division by zero or an argument out of range, in the chosen arithmetic."""


class MissingExtra(ImportError):
    """An optional library is not installed."""


class HodgeWarning(UserWarning):
    """The base of hodge's warnings."""


class InputWarning(HodgeWarning):
    """Part of the input was reinterpreted or left out."""


class AccuracyWarning(HodgeWarning):
    """A result is missing, far from the converged value, or outside the model's range."""


def warn(message: str, category: type[HodgeWarning]) -> None:
    """Warn at the line of the first caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "hodge":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def require(module: str, extra: str) -> ModuleType:
    """Import an optional library, or say which extra brings it."""
    try:
        return import_module(module)
    except ImportError:
        raise MissingExtra(
            f"this needs {module.partition('.')[0]}, which the {extra} extra installs: "
            f"run pip install '.[{extra}]' in hodge's source folder"
        ) from None
