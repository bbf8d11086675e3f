"""Prints a run's change in GDP and emissions: python read_results.py out/co2-tax"""

import sys
from pathlib import Path

import pandas as pd
import pyarrow as pa


def units(file: Path) -> dict[str, str]:
    with pa.ipc.open_file(file) as reader:
        return {field.name: field.metadata[b"unit"].decode() for field in reader.schema}


def main(folder: Path) -> None:
    paths = pd.read_feather(folder / "paths.arrow").set_index("year")
    baseline = pd.read_feather(folder / "baseline.arrow").set_index("year")
    columns = ["gdp", "co2"]
    change = 100 * (paths[columns] / baseline[columns] - 1)
    print("Percent change from the baseline")
    print(change.loc[[2020, 2050]].round(3))
    unit = units(folder / "paths.arrow")["co2"]
    print(f"Emissions in 2020: {paths['co2'][2020]:.2f} {unit}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
