"""Results as data frames."""

from __future__ import annotations

import contextlib
import copy
import html
import json
import os
from functools import cached_property
from typing import TYPE_CHECKING, Any

from dgep import _engine
from dgep._errors import InputError, warn
from dgep._frames import Frames

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_INDEX = ("year", "period", "period_", "run")


class Result:
    """What a run, a comparison or a study gives. Frames are made when they are first asked for.

    Each frame has `attrs["units"]` and `attrs["labels"]`, by column. In a notebook, a result
    shows its report. It can be pickled and copied.
    """

    __module__ = "dgep"

    def __init__(self, outcome: Any, inputs: Frames) -> None:
        self._live = outcome
        self._packed = b""
        # The engine may still read the files that data frames became.
        self._inputs = inputs

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table, by its file's name."""
        return {
            name: getattr(self, name) if name in ("paths", "baseline") else self._frame(name)
            for name in self._table_names()
        }

    @cached_property
    def paths(self) -> pd.DataFrame:
        """Each variable, by year or period. The models of regions have tables["results"]."""
        return self._frame("paths")

    @cached_property
    def baseline(self) -> pd.DataFrame:
        """The same without the policy."""
        return self._frame("baseline")

    @cached_property
    def change(self) -> pd.DataFrame:
        """The change from the baseline: in percent, or in points for a rate."""
        return _frame(_engine.call(self._outcome.change))

    @cached_property
    def warnings(self) -> list[str]:
        """What the command line would warn of. Read them: some put the results in doubt."""
        return [self._inputs.reworded(str(text)) for text in _engine.solve(self._outcome.warnings)]

    @cached_property
    def info(self) -> dict[str, Any]:
        """The contents of run.json."""
        info = dict(json.loads(str(_engine.solve(self._outcome.info))))
        return {**info, "warnings": list(self.warnings)} if "warnings" in info else info

    def value(self, output: str) -> float:
        """One number, such as "co2@2020", "gdp@2050:pct" or "welfare_pct@North"."""
        return float(_engine.call(lambda: self._outcome.value(output)))

    def plot(self, *names: str, until: int | None = None) -> Figure:
        """A matplotlib figure with a panel for each variable, beside its baseline.

        Without names, a sensitivity shows its largest elasticities. `until` is the last year.
        """
        from dgep import _plots

        return _plots.figure(self, names, until)

    def write(self, folder: str | os.PathLike[str], *, xlsx: bool = False) -> None:
        """Writes the files that the command line writes, and results.xlsx if asked."""
        formats = _engine.strings(["xlsx"] if xlsx else [])
        notices: list[str] = []
        outcome, place = self._outcome, _engine.call(lambda: _engine.path(folder))
        _engine.solve(lambda: outcome.write(place, formats, lambda text: notices.append(str(text))))
        warn(notices)

    def __getstate__(self) -> dict[str, Any]:
        """With the frames made, so that only `value`, `write` and the report need the engine."""
        for name in ("tables", "warnings", "info", "change"):
            # Not every result has a baseline to change from.
            with contextlib.suppress(InputError):
                getattr(self, name)
        if not self._packed:
            self._packed = bytes(_engine.solve(self._outcome.toBytes))
        return {**vars(self), "_live": None, "_inputs": Frames()}

    def __copy__(self) -> Result:
        twin = Result(self._live, self._inputs)
        vars(twin).update(vars(self))
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> Result:
        """What the engine holds never changes, and so is shared."""
        twin = memo[id(self)] = copy.copy(self)
        for name in vars(self).keys() - {"_live", "_inputs"}:
            vars(twin)[name] = copy.deepcopy(vars(self)[name], memo)
        return twin

    def __repr__(self) -> str:
        tables = ", ".join(vars(self).get("tables") or self._table_names())
        return f"<dgep.Result with the tables {tables}; {len(self.warnings)} warning(s)>"

    def _repr_html_(self) -> str:
        page = html.escape(str(_engine.solve(self._outcome.html)))
        return (
            '<iframe sandbox="allow-scripts allow-downloads" title="Report" '
            f'style="width: 100%; height: 40em; border: 0" srcdoc="{page}"></iframe>'
        )

    @property
    def _outcome(self) -> Any:
        outcome = _engine.java("org.dgep.api.Outcome")
        if self._live is None:
            self._live = _engine.call(lambda: outcome.fromBytes(self._packed))
        return self._live

    def _table_names(self) -> list[str]:
        return [str(name) for name in _engine.call(self._outcome.tableNames)]

    def _frame(self, name: str) -> pd.DataFrame:
        return _frame(_engine.call(lambda: self._outcome.table(name)))


def _frame(table: Any) -> pd.DataFrame:
    import numpy as np
    import pandas as pd

    names = [str(name) for name in table.columns()]
    columns: dict[str, Any] = {}
    for name in names:
        kind = table.type(name)
        if kind == "text":
            columns[name] = [str(text) for text in table.texts(name)]
            continue
        values = np.array(memoryview(table.numbers(name)))
        if kind == "real":
            columns[name] = values
        elif np.isnan(values).any():
            columns[name] = pd.array(values, dtype="Int64")
        else:
            columns[name] = values.astype("int64")
    is_indexed = names[0] in _INDEX
    index = pd.Index(columns.pop(names[0]), name=names[0]) if is_indexed else None
    frame = pd.DataFrame(columns, index=index)
    frame.attrs["units"] = {name: str(table.unit(name)) for name in columns}
    frame.attrs["labels"] = {name: str(table.label(name)) for name in columns}
    return frame
