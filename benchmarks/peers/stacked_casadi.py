"""Solves a .mod file's stacked system with CasADi's Newton method, from dgep's baseline.

Usage: stacked_casadi.py FILE.mod OUTPUT_FOLDER. The folder is dgep's, and gives the parameters,
the exogenous paths and the values before and after the horizon. Only leads and lags of one period
are supported, and bounds are ignored. Prints the best warm time and the distance from dgep.
"""

import csv
import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import casadi

FUNCTIONS = {name: getattr(casadi, name) for name in ("exp", "log", "sqrt")} | {
    "max": casadi.fmax,
    "min": casadi.fmin,
    "abs": casadi.fabs,
}
REFERENCE = re.compile(r"\b([A-Za-z_]\w*)(?:\((-?\d+)\))?")


def parsed(file: Path) -> Any:
    """The file as Dynare's preprocessor reads it."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "m.mod").write_bytes(file.read_bytes())
        command = ["dynare-preprocessor", "m.mod", "json=parse", "onlyjson"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return json.loads((Path(folder) / "m/model/json/modfile.json").read_text())


def table(file: Path, names: list[str]) -> casadi.DM:
    """A row for each name, and a column for each period from 0 to T + 1."""
    with file.open() as lines:
        return casadi.DM([[float(row[name]) for name in names] for row in csv.DictReader(lines)]).T


def one_period(model: Any, names: list[str], parameters: dict[str, float]) -> casadi.Function:
    """The residuals, from all variables in the last, this and the next period."""
    dated = [casadi.SX.sym(f"x{k}", len(names)) for k in range(3)]
    places = {name: k for k, name in enumerate(names)}
    local = {each["variable"]: each["value"] for each in model.get("model_local_variables", [])}

    def translated(found: re.Match[str]) -> str:
        if found[1] in local:
            return f"({REFERENCE.sub(translated, local[found[1]])})"
        if found[1] in places:
            return f"dated[{int(found[2] or 0) + 1}][{places[found[1]]}]"
        return f"({parameters[found[1]]!r})" if found[1] in parameters else found[0]

    scope = {"__builtins__": {}, "dated": dated} | FUNCTIONS
    texts = [f"{each['lhs']} - ({each['rhs']})" for each in model["model"]]
    residuals = [eval(REFERENCE.sub(translated, text).replace("^", "**"), scope) for text in texts]
    return casadi.Function("period", dated, [casadi.vertcat(*residuals)])


def main(file: Path, folder: Path) -> None:
    model = parsed(file)
    n = len(model["endogenous"])
    names = [each["name"] for each in model["endogenous"] + model["exogenous"]]
    parameters = json.loads((folder / "run.json").read_text())["scenario"]["parameters"]
    solved = table(folder / "paths.csv", names)
    periods = solved.shape[1] - 2
    x = casadi.SX.sym("x", n, periods)
    paths = casadi.SX(solved)
    paths[:n, 1:-1] = x
    stacked = one_period(model, names, parameters).map(periods)
    residuals = stacked(paths[:, :-2], paths[:, 1:-1], paths[:, 2:])
    problem = {"x": casadi.vec(x), "g": casadi.vec(residuals)}
    options = {"abstol": 1e-8, "line_search": False, "linear_solver": "csparse"}
    solver = casadi.rootfinder("newton", "newton", problem, options)
    guess = casadi.vec(table(folder / "baseline.csv", names)[:n, 1:-1])
    times = []
    for _ in range(7):
        start = time.perf_counter()
        answer = solver(x0=guess)["x"]
        times.append(time.perf_counter() - start)
    ours = casadi.vec(solved[:n, 1:-1])
    print(min(times), float(casadi.norm_inf((answer - ours) / casadi.fmax(1, casadi.fabs(ours)))))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
