"""The failures that a caller can act on. Their messages are the command line's."""


class InputError(ValueError):
    """A key, a value, a file or the model is at fault."""

    __module__ = "dgep"


class NoSolutionError(RuntimeError):
    """No answer passed verification."""

    __module__ = "dgep"
