"""Options given twice. Left to itself, argparse keeps the last value and says nothing."""

from argparse import Action, ArgumentParser, Namespace
from typing import Any

from ..errors import InputWarning, warn
from ..formats.numbers import parse_number


class _Last(Action):
    """Stores the last value, so that a script can override its own default, and names the other."""

    _stored_in: Namespace | None = None

    def __call__(
        self, parser: ArgumentParser, namespace: Namespace, value: Any, option: str | None = None
    ) -> None:
        earlier = getattr(namespace, self.dest)
        if self._stored_in is namespace and _meaning(earlier) != _meaning(value):
            warn(
                f"{option} is given twice: {_typed(value)!r} is used, and not {_typed(earlier)!r}",
                InputWarning,
            )
        self._stored_in = namespace
        setattr(namespace, self.dest, value)


class Gather(Action):
    """For an option that takes a list: given again with other words, it adds them."""

    def __call__(
        self, parser: ArgumentParser, namespace: Namespace, words: Any, option: str | None = None
    ) -> None:
        """Add the words to those given before."""
        earlier = getattr(namespace, self.dest) or []
        setattr(namespace, self.dest, words if words == earlier else earlier + words)


def note_repeats(parser: ArgumentParser) -> None:
    """Make each plain option that is added to the parser from now on warn of a second value."""
    parser.register("action", None, _Last)


def _typed(value: Any) -> str:
    return " ".join(map(str, value)) if isinstance(value, list) else str(value)


def _meaning(value: Any) -> object:
    return parse_number(_typed(value)) or _typed(value)
