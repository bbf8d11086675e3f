"""Figures of results, with matplotlib."""

import difflib
from typing import TYPE_CHECKING, Any

import pandas as pd

from dgep._errors import InputError

try:
    from matplotlib import pyplot
    from matplotlib.figure import Figure
except ImportError as missing:
    raise ImportError("Plots need matplotlib: pip install matplotlib") from missing

if TYPE_CHECKING:
    from dgep._result import Result

_MOST_BARS = 12
_USUAL = ("co2", "gdp", "debt_ratio")


def figure(result: "Result", names: tuple[str, ...], until: int | None) -> Figure:
    tables = result.tables
    if not names and "sensitivities" in tables:
        return _largest(tables["sensitivities"], "key", "elasticity")
    if not names and "decomposition" in tables:
        return _largest(tables["decomposition"], "part", "contribution")
    frame = next(iter(tables.values()))
    is_long = "variable" in frame.columns and "value" in frame.columns
    known = list(dict.fromkeys(frame["variable"] if is_long else frame.select_dtypes("number")))
    chosen = names or tuple(name for name in _USUAL if name in known) or tuple(known[:3])
    for name in chosen:
        if name not in known:
            near = difflib.get_close_matches(name, known, 1)
            hint = f" Did you mean '{near[0]}'?" if near else ""
            raise InputError(f"There is no variable '{name}'.{hint}")
    drawn, panels = _panels(len(chosen))
    last = until or result.info.get("scenario", {}).get("report_until")
    for name, panel in zip(chosen, panels, strict=True):
        if is_long:
            _by_place(panel, frame[frame["variable"] == name], name)
        elif "runs" in tables:
            panel.hist(frame[name].dropna())
            _caption(panel, name, "runs")
        else:
            _over_time(panel, name, frame, tables.get("baseline"), last)
    return drawn


def _panels(count: int) -> tuple[Figure, list[Any]]:
    across = min(3, count)
    down = -(-count // across)
    drawn = pyplot.figure(figsize=(4.5 * across, 3.4 * down), layout="constrained")
    return drawn, [drawn.add_subplot(down, across, k + 1) for k in range(count)]


def _over_time(
    panel: Any, name: str, frame: pd.DataFrame, baseline: pd.DataFrame | None, last: int | None
) -> None:
    if "scenario" in frame.columns:
        time = frame.columns[1]
        # The solved horizon runs far beyond the years of interest.
        end = last or (frame[time].min() + 42 if time == "year" else None)
        for scenario, rows in frame.groupby("scenario", sort=False):
            panel.plot(rows.set_index(time)[name].loc[:end], label=_plain(str(scenario)))
    else:
        panel.plot(frame[name].loc[:last], label="With the policy")
        if baseline is not None:
            panel.plot(baseline[name].loc[:last], "--", color="grey", label="Baseline")
    panel.legend()
    _caption(panel, frame.attrs["labels"][name], frame.attrs["units"][name])


def _by_place(panel: Any, rows: pd.DataFrame, name: str) -> None:
    keys = [key for key in ("scenario", "case", "region", "sector") if key in rows.columns]
    varied = [key for key in keys if rows[key].nunique() > 1] or keys[:1]
    places = rows[varied].agg(", ".join, axis=1).map(_plain)
    if "year" in rows.columns and rows["year"].notna().all():
        for place, own in rows.groupby(places, sort=False):
            panel.plot(own["year"], own["value"], label=place)
        panel.legend()
    else:
        panel.barh(places, rows["value"])
    _caption(panel, name, "")


def _largest(table: pd.DataFrame, by: str, size: str) -> Figure:
    groups = list(table.groupby("output", sort=False))[:6]
    drawn, panels = _panels(len(groups))
    for (output, rows), panel in zip(groups, panels, strict=True):
        shown = size if rows[size].notna().any() else "derivative"
        values = rows.set_index(by)[shown].dropna().sort_values(key=abs).tail(_MOST_BARS)
        panel.barh([_plain(str(key)) for key in values.index], values)
        panel.axvline(0, color="grey", linewidth=0.8)
        _caption(panel, str(output), "")
        panel.set_xlabel(shown.capitalize())
    return drawn


def _caption(panel: Any, title: str, unit: str) -> None:
    panel.set_title(_plain(title))
    panel.set_ylabel(_plain(unit))


def _plain(text: str) -> str:
    """Matplotlib would read what stands between dollar signs as a formula."""
    return text.replace("$", r"\$")
