"""The failures and warnings that a caller can act on. Their messages are the command line's."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class InputError(ValueError):
    """A key, a value, a file or the model is at fault."""

    __module__ = "dgep"


class NoSolutionError(RuntimeError):
    """No answer passed verification."""

    __module__ = "dgep"


class DgepWarning(UserWarning):
    """A result may not be what was meant, or is in doubt."""

    __module__ = "dgep"


def warn(messages: Iterable[str]) -> None:
    """At the line that called this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    for message in messages:
        warnings.warn(message, DgepWarning, stacklevel=level)
