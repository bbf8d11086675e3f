"""Data frames as the engine's tables."""

import re
import tempfile
from pathlib import Path
from typing import Any

_CELL = re.compile(r"\bcell ([A-Z]+)(\d+)\b")

# The columns that tell what a row of the engine's tables is about.
_NAMING = re.compile(r"(?i)name|row|column|(from_|to_)?region|good|sector|user|fuel|year")


class Frames:
    """Holds the files that data frames become, for as long as it lives."""

    def __init__(self) -> None:
        self._folders: list[tempfile.TemporaryDirectory[str]] = []
        self._sources: dict[str, tuple[str, Any]] = {}

    def new_folder(self) -> Path:
        self._folders.append(tempfile.TemporaryDirectory(prefix="dgep-"))
        return Path(self._folders[-1].name)

    def write(self, frame: Any, file: Path, key: str) -> Path:
        """An index is data only if it has a name."""
        has_names = any(name is not None for name in frame.index.names)
        frame.to_csv(file, index=has_names, encoding="utf-8")
        self._sources[str(file)] = (key, frame)
        return file

    def reworded(self, message: str) -> str:
        """Names the frame and its row, where the engine names a file and a cell."""
        for file, (key, frame) in self._sources.items():
            before, found, after = message.partition(file)
            if found:
                name = f"the data frame for {key}"
                message = before + name + _with_rows(after, frame).replace(file, name)
        for file in self._sources:
            message = message.replace(str(Path(file).parent), "<data frames>")
        return message


def _with_rows(text: str, frame: Any) -> str:
    index = [name or "" for name in frame.index.names]
    columns = [*(index if any(index) else []), *frame.columns]

    def place(cell: re.Match[str]) -> str:
        j = sum(26**i * (ord(letter) - 64) for i, letter in enumerate(reversed(cell[1]))) - 1
        row = int(cell[2]) - frame.columns.nlevels - 1
        if j >= len(columns) or row >= len(frame):
            return cell[0]
        column = f"column '{columns[j]}'"
        if row < 0:
            return f"the name of {column}"
        record = next(frame.iloc[[row]].astype(object).itertuples(index=False, name=None))
        names = [
            _text(value)
            for name, value in zip(frame.columns, record, strict=True)
            if _NAMING.fullmatch(str(name)) and _text(value)
        ]
        about = f" ({', '.join(names)})" if names else ""
        return f"row {frame.index[row]}{about}, {column}"

    return _CELL.sub(place, text)


def _text(value: Any) -> str:
    import pandas as pd

    return "" if pd.isna(value) else str(value).removesuffix(".0")
