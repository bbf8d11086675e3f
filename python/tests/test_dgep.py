"""Tests of the installed wheel."""

import _thread
import importlib.metadata
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import matplotlib
import numpy as np
import openpyxl
import pandas as pd
import pytest

import dgep

matplotlib.use("agg")

DECAY = """
var x; varexo e; parameters rho; rho = 0.5;
@#ifndef size
@#define size = 4
@#endif
model; x = rho*x(-1) + e; end;
shocks; var e; periods 1; values @{size}; end;
simul(periods=3);
"""


@pytest.fixture(autouse=True)
def work_in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_run_gives_frames_with_units():
    result = dgep.run("co2-tax")
    assert result.value("co2@2020") == result.paths.loc[2020, "co2"]
    assert result.change.loc[2020, "co2"] == pytest.approx(-13.048, abs=0.002)
    debt = result.paths["debt_ratio"] - result.baseline["debt_ratio"]
    assert np.allclose(result.change["debt_ratio"], debt)
    assert result.paths.attrs["units"]["co2"] == "Mt"
    assert result.info["status"] == "solved"
    assert result.warnings == []
    assert [panel.get_ylabel() for panel in result.plot("co2", "employment").axes] == [
        "Mt",
        "millions",
    ]
    assert "CO2 emissions are" in result._repr_html_()


def test_a_frame_is_a_table_and_a_series_is_a_path():
    dgep.init("copy")
    frame = pd.read_csv("copy/data/countries/spain-2024.csv")
    tax = pd.Series([50, np.float32(90)], index=pd.to_datetime(["2030-01-01", "2040-01-01"]))
    own = dgep.run({"model": "country", "data": frame, "carbon": {"tax": tax}})
    keys = {"model": "country", "data": "spain-2024", "carbon.tax": {2030: 50, 2040: 90}}
    assert own.value("carbon_tax@2035") == pytest.approx(70)
    assert own.value("gdp@2050") == pytest.approx(dgep.run(keys).value("gdp@2050"), rel=1e-9)


def test_world_tables_can_be_frames():
    dgep.init("copy")
    names = ("flows", "labour", "co2")
    data = {
        name: pd.read_csv(f"copy/data/invented-world/{name}.csv", comment="#") for name in names
    }
    own = dgep.run("carbon-leakage", set={"data": data})
    assert own.value("leakage_pct") == pytest.approx(
        dgep.run("carbon-leakage").value("leakage_pct")
    )
    assert own.tables["results"]["year"].isna().all()
    assert own.plot("co2").axes[0].patches


def test_an_edited_file_is_read_again():
    Path("m.mod").write_text(DECAY)
    assert list(dgep.run("m.mod").paths["x"]) == pytest.approx([0, 4, 2, 1, 0])
    Path("m.mod").write_text(DECAY.replace("0.5", "0.25"))
    assert dgep.run(Path("m.mod"), define={"size": 8}).value("x@2") == pytest.approx(2)
    assert dgep.run("m.mod", set={"rho": 1}, check_horizon=True).info["horizon_check"]


@pytest.mark.parametrize(
    ("name", "output"), [("co2-tax", "gdp@2050:pct"), ("announced-cap", "output@North@heavy@2030")]
)
def test_what_is_written_reads_back(name, output):
    result = dgep.run(name)
    result.write("first")
    dgep.read("first").write("second")
    stored = dgep.read("second")
    for table, frame in result.tables.items():
        pd.testing.assert_frame_equal(stored.tables[table], frame)
    assert stored.value(output) == result.value(output)
    assert stored.info == result.info


def test_a_workbook_has_numbers_as_numbers_and_text_as_text():
    result = dgep.run("co2-tax", set={"title": "=1+1"})
    result.write("out", xlsx=True)
    book = openpyxl.load_workbook("out/results.xlsx")
    assert book.sheetnames == ["Assumptions", "Headline", "Paths", "Baseline", "Changes"]
    title = book["Assumptions"]["A1"]
    assert (title.value, title.data_type) == ("=1+1", "s")
    assert book["Headline"]["C3"].value == pytest.approx(-13.048)
    co2 = next(column for column in book["Paths"].iter_cols(values_only=True) if column[0] == "co2")
    assert co2[1:3] == ("CO2 emissions", "Mt")
    assert list(co2[3:]) == list(result.paths["co2"])


def test_the_analyses():
    both = dgep.compare({"a": "co2-tax", "b": {"carbon": {"tax": 30}}})
    assert list(both.tables["comparison"]["scenario"].unique()) == ["a", "b"]
    assert len(both.plot("co2").axes[0].lines) == 2
    slopes = dgep.sensitivity("co2-tax", of="co2@2020", by=["carbon.tax"])
    assert slopes.tables["sensitivities"]["derivative"].item() < 0
    parts = dgep.decompose("co2-tax", of=["gdp@2050:pct"]).tables["decomposition"]
    assert parts["contribution"].iloc[-1] == pytest.approx(-1.334, abs=0.002)
    keys = {"scenario": "co2-tax", "outputs": ["co2@2020"], "vary": {"carbon.tax": [0, 17]}}
    runs = dgep.study(keys)
    assert list(runs.tables["runs"]["co2@2020:pct"]) == pytest.approx([0, -13.048], abs=0.002)
    assert runs.tables["summary"]["runs"].iloc[0] == 2


def test_the_commands_that_give_text():
    assert "valid" in dgep.check("net-zero")
    assert "Private capital" in dgep.calibrate()
    assert "roots" in dgep.steady("co2-tax")
    assert dgep.export("co2-tax", to="m.mod") == Path("m.mod").read_text()
    assert "spain-2024" in dgep.bundled("countries")


def test_errors_have_the_command_lines_messages():
    with pytest.raises(dgep.InputError, match="Did you mean 'tax'"):
        dgep.run("co2-tax", set={"carbon.taks": 1})
    with pytest.raises(dgep.InputError, match="finite number"):
        dgep.run("co2-tax", set={"carbon.tax": pd.Series({2020: None}, dtype=float)})
    with pytest.raises(dgep.InputError, match="no whole results"):
        dgep.read(".")
    Path("m.mod").write_text("var x; model; exp(x) = -1 + 0*x(-1); end; simul(periods=2);")
    with pytest.raises(dgep.NoSolutionError):
        dgep.run("m.mod")


def test_ctrl_c_stops_a_solve_and_python_goes_on():
    keys = {"scenario": "co2-tax", "samples": 10**6, "outputs": ["co2@2020"]}
    keys["vary"] = {"carbon.tax": {"uniform": [0, 50]}}
    dgep.run("co2-tax")
    threading.Timer(2, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        dgep.study(keys, out="study")
    time.sleep(1)
    stored = sorted(Path("study").rglob("*.arrow"))
    assert dgep.run("co2-tax").value("co2@2020") > 0
    time.sleep(1)
    assert sorted(Path("study").rglob("*.arrow")) == stored


def test_the_command_needs_no_other_java():
    command = shutil.which("dgep", path=Path(sys.executable).parent)
    ran = subprocess.run([command, "--version"], env={"PATH": ""}, capture_output=True, text=True)
    assert ran.stdout.split() == ["dgep", importlib.metadata.version("dgep")]
    assert subprocess.run([command, "run", "absent"], capture_output=True).returncode == 2
