"""Turns Python's values into a scenario of the engine's."""

import datetime
import numbers
import os
import re
import sys
from collections.abc import Mapping
from typing import Any

from dgep import _engine
from dgep._errors import InputError
from dgep._frames import Frames

Scenario = str | os.PathLike[str] | Mapping[str, Any]

_FILE_ENDING = re.compile(r"\.(csv|tsv|txt|xlsx|gz|mod|dyn|toml)$", re.IGNORECASE)
_MAX_DEPTH = 20


class Inputs:
    """Makes scenarios."""

    def __init__(self) -> None:
        self.frames = Frames()

    def scenario(
        self,
        given: Scenario,
        changes: Mapping[str, Any] | None,
        macros: Mapping[str, Any] | None = None,
        *,
        is_study: bool = False,
    ) -> Any:
        dgep = _engine.java("org.dgep.api.Dgep")
        if isinstance(given, Mapping):
            loaded = self._changed(dgep.named("study" if is_study else "scenario"), given)
        elif isinstance(given, (str, os.PathLike)):
            load = dgep.loadStudy if is_study else dgep.load
            loaded = load(os.path.expanduser(given), _engine.path("."))
        else:
            raise InputError(f"A scenario is a name, a path or a dict, not {type(given).__name__}")
        for name, value in (macros or {}).items():
            text = str(value).lower() if isinstance(value, bool) else str(value)
            loaded = loaded.define(name, text)
        return self._changed(loaded, changes or {})

    def _changed(self, scenario: Any, changes: Mapping[str, Any]) -> Any:
        """A dict under a plain key is merged; a dotted key names just what it replaces."""
        for key, value in changes.items():
            change = scenario.set if "." in str(key) else scenario.merge
            scenario = change(str(key), self._value(str(key), value, 0))
        return scenario

    def _value(self, key: str, value: Any, depth: int) -> Any:
        if depth > _MAX_DEPTH:
            raise InputError(f"{key} nests beyond the limit of {_MAX_DEPTH} levels")
        if _is_pandas(value, "DataFrame"):
            return str(self.frames.write(value, self.frames.new_folder() / "table.csv", key))
        if _is_pandas(value, "Series"):
            return self._series(key, value, depth)
        if isinstance(value, Mapping):
            return self._table(key, value, depth)
        if isinstance(value, os.PathLike):
            return os.path.abspath(value)
        if isinstance(value, str):
            return _located(key, value)
        plain = value.tolist() if hasattr(value, "tolist") else value
        if isinstance(plain, (list, tuple, range)):
            items = _engine.java("java.util.ArrayList")()
            for item in plain:
                items.add(self._value(key, item, depth + 1))
            return items
        return _scalar(key, plain)

    def _series(self, key: str, series: Any, depth: int) -> Any:
        labels = [_label(label) for label in series.index]
        if len(set(labels)) < len(labels):
            raise InputError(f"The series for {key} has more than one value for a year")
        return self._table(key, dict(zip(labels, series, strict=True)), depth)

    def _table(self, key: str, table: Mapping[Any, Any], depth: int) -> Any:
        if key == "data" and table and all(_is_pandas(v, "DataFrame") for v in table.values()):
            folder = self.frames.new_folder()
            for name, frame in table.items():
                if not str(name).isidentifier():
                    raise InputError(f"'{name}' is not the name of a table")
                self.frames.write(frame, folder / f"{name}.csv", f"{key}[{name!r}]")
            return str(folder)
        result = _engine.java("java.util.LinkedHashMap")()
        for name, value in table.items():
            result.put(_label(name), self._value(f"{key}.{name}", value, depth + 1))
        return result


def _is_pandas(value: Any, kind: str) -> bool:
    """Without importing pandas, which takes a while."""
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def _label(label: Any) -> str:
    if isinstance(label, datetime.date) or _is_pandas(label, "Period"):
        return str(label.year)
    return str(int(label)) if isinstance(label, float) and label.is_integer() else str(label)


def _located(key: str, text: str) -> str:
    """A file's name starts in Python's working folder."""
    whole = os.path.abspath(os.path.expanduser(text))
    if key.endswith("data"):
        may_be_bundled = os.path.basename(text) == text and not os.path.exists(whole)
        return text if may_be_bundled else whole
    return whole if _FILE_ENDING.search(text) and key != "title" else text


def _scalar(key: str, value: Any) -> Any:
    if isinstance(value, bool):
        return _engine.java("java.lang.Boolean")(value)
    if isinstance(value, numbers.Integral) and abs(int(value)) < 2**63:
        return _engine.java("java.lang.Long")(int(value))
    if isinstance(value, numbers.Real) and abs(float(value)) < float("inf"):
        return _engine.java("java.lang.Double")(float(value))
    raise InputError(f"{key} must be a finite number, a text, a list or a dict, not {value!r}")
