"""One function for each command."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal

from dgep import _engine
from dgep._errors import InputError, warn
from dgep._frames import Frames
from dgep._inputs import Inputs, Scenario
from dgep._result import Result

Keys = Mapping[str, Any] | None
Location = str | os.PathLike[str]

_TOLERANCE = 1e-10


def run(
    scenario: Scenario,
    *,
    set: Keys = None,
    define: Keys = None,
    solver: str = "newton",
    tolerance: float = _TOLERANCE,
    check_horizon: bool = False,
    trace: bool = False,
) -> Result:
    """Calibrates, solves and verifies a scenario or a Dynare file.

    Args:
        scenario: a bundled name, a path, or a dict of scenario keys.
        set: keys to change, as in {"carbon.tax": 30} or {"carbon": {"tax": 30}}; or a .mod
            file's parameters.
        define: a .mod file's macro variables.
        solver: "newton", "klu" or "ipopt".
        tolerance: the largest relative residual allowed.
        check_horizon: also solves with twice the horizon; see info["horizon_check"].
        trace: prints a line for each iteration.

    Raises:
        InputError: if a key, a value, a file or the model is at fault.
        NoSolutionError: if no answer passes verification.
    """

    def solve(loaded: Any) -> Any:
        chosen = _with_solver(loaded, solver, tolerance)
        if trace:
            chosen = chosen.traced(lambda line: print(line, file=sys.stderr))
        return chosen.solveAndCheckHorizon() if check_horizon else chosen.solve()

    return _result(scenario, set, define, solve)


def compare(
    scenarios: Iterable[Scenario] | Mapping[str, Scenario],
    *,
    set: Keys = None,
    define: Keys = None,
    data: Iterable[Location] | None = None,
) -> Result:
    """Solves scenarios of one kind, and sets them side by side in the table "comparison".

    A dict gives each scenario a name. With `data`, each runs on each of those files or countries.
    """
    if isinstance(scenarios, (str, os.PathLike)):
        scenarios = [scenarios]
    named: list[tuple[str | None, Scenario]] = (
        list(scenarios.items())
        if isinstance(scenarios, Mapping)
        else [(None, each) for each in scenarios]
    )
    inputs = Inputs()

    def load() -> Any:
        loaded = _engine.java("java.util.ArrayList")()
        for name, each in named:
            for place in [None] if data is None else sources:
                keys = {**(set or {}), **({} if place is None else {"data": place})}
                one = inputs.scenario(each, keys, define)
                label = _label(name, each, place, len(named))
                loaded.add(one.renamed(label) if label else one)
        return loaded

    sources = _listed(data or [])
    loaded = _engine.call(load)
    return _solved(lambda: _dgep().compare(loaded), inputs)


def sensitivity(
    scenario: Scenario,
    *,
    of: str | Iterable[str],
    by: str | Iterable[str] = (),
    set: Keys = None,
    define: Keys = None,
) -> Result:
    """Solves, with exact derivatives in the table "sensitivities".

    `of` names outputs, such as "gdp@2050:pct". `by` names keys; by default, every parameter.
    """
    outputs, keys = _listed(of), _listed(by)
    return _result(
        scenario,
        set,
        define,
        lambda loaded: loaded.sensitivity(_engine.strings(outputs), _engine.strings(keys)),
    )


def decompose(
    scenario: Scenario, *, of: str | Iterable[str], set: Keys = None, define: Keys = None
) -> Result:
    """Solves, with each part's contribution to some outputs in the table "decomposition"."""
    outputs = _listed(of)
    return _result(scenario, set, define, lambda loaded: loaded.decompose(_engine.strings(outputs)))


def study(
    study: Scenario,
    *,
    out: Location | None = None,
    set: Keys = None,
    threads: int | None = None,
    xlsx: bool = False,
) -> Result:
    """Runs many solves, and returns the tables "runs" and "summary".

    Args:
        study: a bundled name, a path, or a dict of a study's keys.
        out: the folder for its files, where a later call resumes. By default, none is kept.
        set: the study's keys to change, as in {"samples": 100}.
        threads: solves at a time; by default, one for each core.
        xlsx: also writes results.xlsx there.
    """
    inputs = Inputs()
    loaded = _engine.call(lambda: inputs.scenario(study, set, is_study=True))
    folder = _engine.path(inputs.frames.new_folder() if out is None else out)
    count = (os.cpu_count() or 1) if threads is None else threads
    formats = _engine.strings(["xlsx"] if xlsx else [])
    return _solved(lambda: loaded.study(folder, count, formats), inputs)


def read(folder: Location) -> Result:
    """Opens the results that a run, a comparison or a study left in a folder."""
    outcome = _engine.java("org.dgep.api.Outcome")
    return Result(_engine.solve(lambda: outcome.read(_engine.path(folder))), Frames())


def check(scenario: Scenario, *, set: Keys = None, define: Keys = None) -> str:
    """Diagnoses a scenario or a model without solving it."""
    return _ask(scenario, set, define, lambda loaded: loaded.check())


def calibrate(scenario: Scenario = "baseline", *, set: Keys = None, define: Keys = None) -> str:
    """The calibrated parameters and stocks, as text."""
    return _ask(scenario, set, define, lambda loaded: loaded.calibrate())


def steady(scenario: Scenario, *, set: Keys = None, define: Keys = None) -> str:
    """The steady state or balanced growth path, with its stability roots, as text."""
    return _ask(scenario, set, define, lambda loaded: loaded.steady())


def export(scenario: Scenario, *, to: Location | None = None, set: Keys = None) -> str:
    """The closed, calibrated model as the text of a .mod file, which `to` also gets."""

    def write(loaded: Any) -> Any:
        if to is not None:
            loaded.export(_engine.path(to))
        return loaded.export()

    return _ask(scenario, set, None, write)


def bundled(kind: Literal["scenarios", "studies", "countries"] = "scenarios") -> dict[str, str]:
    """The names of what is bundled, with their titles."""
    titles = _engine.call(lambda: _dgep().bundled(kind))
    return {str(name): str(title) for name, title in titles.items()}


def init(folder: Location) -> None:
    """Copies the scenarios, studies, data and model text into a folder, to edit."""
    _engine.call(lambda: _dgep().init(_engine.path(folder)))


def _dgep() -> Any:
    return _engine.java("org.dgep.api.Dgep")


def _listed(items: Any) -> list[Any]:
    return [items] if isinstance(items, (str, os.PathLike)) else list(items)


def _label(name: str | None, scenario: Scenario, place: Location | None, count: int) -> str:
    """What a comparison calls one of its columns; empty to leave that to the engine."""
    if name is None and isinstance(scenario, Mapping):
        name = scenario.get("title")
    if place is None:
        return str(name or "")
    if not isinstance(place, (str, os.PathLike)):
        raise InputError("data must list files or bundled countries")
    if name is None and not isinstance(scenario, Mapping):
        name = _stem(scenario)
    return _stem(place) if count == 1 else f"{name or 'scenario'}, {_stem(place)}"


def _stem(location: Location) -> str:
    return os.path.splitext(os.path.basename(location))[0]


def _with_solver(loaded: Any, solver: str, tolerance: float) -> Any:
    is_usual = solver == "newton" and tolerance == _TOLERANCE
    return loaded if is_usual else loaded.solver(solver, float(tolerance))


def _ask(scenario: Scenario, changes: Keys, macros: Keys, question: Callable[[Any], Any]) -> str:
    inputs = Inputs()
    loaded = _engine.call(lambda: inputs.scenario(scenario, changes, macros))
    reword = inputs.frames.reworded
    return reword(str(_engine.solve(lambda: question(loaded), reword)))


def _result(scenario: Scenario, changes: Keys, macros: Keys, solve: Callable[[Any], Any]) -> Result:
    inputs = Inputs()
    loaded = _engine.call(lambda: inputs.scenario(scenario, changes, macros))
    return _solved(lambda: solve(loaded), inputs)


def _solved(solve: Callable[[], Any], inputs: Inputs) -> Result:
    result = Result(_engine.solve(solve, inputs.frames.reworded), inputs.frames)
    warn(result.warnings)
    return result
