"""Solves economic equilibrium models, and returns data frames.

>>> import dgep
>>> result = dgep.run("net-zero", set={"data": "germany-2024"})
>>> result.change.loc[2050, "gdp"]

A scenario is a bundled name, the path of a .toml or .mod file, or a dict of scenario keys.
In it, a data frame can stand for a table, and a series by year for a path.
"""

from dgep._commands import (
    bundled,
    calibrate,
    check,
    compare,
    decompose,
    export,
    init,
    read,
    run,
    sensitivity,
    steady,
    study,
)
from dgep._errors import DgepWarning, InputError, NoSolutionError
from dgep._result import Result

__all__ = [
    "DgepWarning",
    "InputError",
    "NoSolutionError",
    "Result",
    "bundled",
    "calibrate",
    "check",
    "compare",
    "decompose",
    "export",
    "init",
    "read",
    "run",
    "sensitivity",
    "steady",
    "study",
]
