"""Results as data frames."""

from __future__ import annotations

import html
import json
import os
from functools import cached_property
from typing import TYPE_CHECKING, Any

from dgep import _engine

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_INDEX = ("year", "period", "period_", "run")


class Result:
    """What a run, a comparison or a study gives. Frames are made when they are first asked for.

    Each frame has `attrs["units"]` and `attrs["labels"]`, by column. In a notebook, a result
    shows its report.
    """

    __module__ = "dgep"

    def __init__(self, outcome: Any, inputs: object) -> None:
        self._outcome = outcome
        # The engine may still read the files that data frames became.
        self._inputs = inputs

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table, by its file's name."""
        names = [str(name) for name in _engine.call(self._outcome.tableNames)]
        return {
            name: getattr(self, name) if name in ("paths", "baseline") else self._frame(name)
            for name in names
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
        return [str(warning) for warning in _engine.solve(self._outcome.warnings)]

    @cached_property
    def info(self) -> dict[str, Any]:
        """The contents of run.json."""
        return dict(json.loads(str(_engine.solve(self._outcome.info))))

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
        _engine.solve(lambda: self._outcome.write(_engine.path(folder), formats))

    def __repr__(self) -> str:
        tables = ", ".join(str(name) for name in _engine.call(self._outcome.tableNames))
        return f"<dgep.Result with the tables {tables}; {len(self.warnings)} warning(s)>"

    def _repr_html_(self) -> str:
        page = html.escape(str(_engine.solve(self._outcome.html)))
        return (
            '<iframe sandbox="allow-scripts allow-downloads" title="Report" '
            f'style="width: 100%; height: 40em; border: 0" srcdoc="{page}"></iframe>'
        )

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
