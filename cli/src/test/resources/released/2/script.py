"""A user's script. It runs in a copy of this folder, and script.json is what it printed."""

import json

import pandas as pd

import dgep

found = {}

for name in ("net-zero", "ageing-consolidation"):
    result = dgep.run(f"init/scenarios/{name}.toml")
    found[name] = result.value("gdp@2050:pct")

tax = pd.Series({2026: 30.0, 2035: 90.0})
result = dgep.run("short.toml", set={"carbon.tax": tax}, solver="newton", tolerance=1e-11)
found["path"] = result.paths.loc[2030, "abated"]
found["baseline"] = result.baseline.loc[2030, "co2"]
found["change"] = result.change.loc[2040, "gdp"]
found["unit"] = result.paths.attrs["units"]["co2"]
found["tables"] = sorted(result.tables)
result.write("written", xlsx=True)
found["written"] = dgep.read("written").paths.loc[2030, "abated"]
found["stored"] = dgep.read("run").paths.loc[2030, "abated"]

both = dgep.compare({"tax": "short.toml", "again": "short.toml"}, set={"carbon.tax": 50})
found["comparison"] = "comparison" in both.tables

slopes = dgep.sensitivity("short.toml", of="gdp@2040", by="parameters.overrun")
found["derivative"] = slopes.tables["sensitivities"]["derivative"].iloc[0]

runs = dgep.study("study.toml", out="shard-1", threads=1).tables["runs"]
found["study"] = runs["abated@2030"].mean()

found["country"] = "germany-2024" in "".join(dgep.bundled("countries"))
try:
    dgep.run("short.toml", set={"carbon.taks": 1})
except dgep.InputError as error:
    found["error"] = type(error).__name__

print(json.dumps(found, indent=2))
