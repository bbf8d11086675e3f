"""Checks that pyarrow and pandas find each CSV file's values in its Arrow twin."""

import sys
from pathlib import Path

import pandas as pd
import pyarrow as pa

for name in sys.argv[1:]:
    arrow = Path(name)
    with pa.ipc.open_file(arrow) as reader:
        table = reader.read_all()
    table.validate(full=True)
    frame = pd.read_feather(arrow)
    text = pd.read_csv(arrow.with_suffix(".csv"), float_precision="round_trip")
    assert list(frame.columns) == list(text.columns)
    for field in table.schema:
        assert field.metadata[b"label"]
        if pa.types.is_string(field.type):
            assert list(frame[field.name]) == list(text[field.name].fillna(""))
        else:
            assert frame[field.name].equals(text[field.name]), field.name
        print(field.name, field.type, field.metadata[b"unit"].decode(), sep="|")
