"""Threads, processes, copies, nested keys and warnings, as Python's users expect them."""

import copy
import pickle
import struct
import subprocess
import sys
import textwrap
import warnings
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import dgep

DECAY = """
var x (long_name='{label}'); varexo e; parameters rho; rho = 0.5;
model; x = rho*x(-1) + e; end;
shocks; var e; periods 1; values 4; end;
simul(periods=60);
"""
STUDY = {"scenario": "co2-tax", "outputs": ["co2@2020"], "vary": {"horizon": [200, 210]}}


@pytest.fixture(autouse=True)
def work_in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("m.mod").write_text(DECAY.format(label="x"))


def python(script):
    """What a new process prints. It must end by itself, with nothing on standard error."""
    Path("script.py").write_text(textwrap.dedent(script))
    ran = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=300)
    assert (ran.returncode, ran.stderr) == (0, "")
    return ran.stdout.strip()


@pytest.mark.parametrize("wait", ["thread.join()", ""])
def test_a_first_call_in_a_thread_lets_the_process_end(wait):
    script = f"""
        import threading, dgep
        thread = threading.Thread(target=lambda: print(round(dgep.run("m.mod").value("x@2"), 9)))
        thread.start()
        {wait}
    """
    assert python(script) == "2.0"


def test_a_pool_returns_results_and_errors_to_a_process_without_the_engine():
    script = """
        import multiprocessing, sys, dgep
        from concurrent.futures import ProcessPoolExecutor
        if __name__ == "__main__":
            with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
                result = pool.submit(dgep.run, "m.mod", set={"rho": 0.25}).result()
                error = pool.submit(dgep.run, "absent").exception()
            print(round(result.paths.x[2], 9), type(error).__name__, "jpype" in sys.modules)
            print(round(result.value("x@3"), 9))
    """
    assert python(script).split() == ["1.0", "InputError", "False", "0.25"]


@pytest.mark.filterwarnings("ignore::dgep.DgepWarning")
@pytest.mark.parametrize(
    ("make", "outputs"),
    [
        (lambda: dgep.run("co2-tax", set={"horizon": 200}), ["welfare_pct", "gdp@2050:pct"]),
        (lambda: dgep.run("renewable-quota"), ["welfare_pct", "generation@wind", "co2:pct"]),
        (lambda: dgep.run("announced-cap"), ["welfare_pct@North", "co2@North@2020..2030:sum"]),
        (lambda: dgep.sensitivity("m.mod", of="x@2"), ["x@2"]),
        (lambda: dgep.compare(["co2-tax", "oil-price"], set={"horizon": 200}), []),
        (lambda: dgep.study(STUDY), []),
    ],
)
def test_a_copy_is_as_good_as_the_result(make, outputs):
    result = make()
    result.write("first")
    unpickled = pickle.loads(pickle.dumps(result))
    for twin in (unpickled, pickle.loads(pickle.dumps(unpickled)), copy.deepcopy(result)):
        for name, frame in result.tables.items():
            pd.testing.assert_frame_equal(twin.tables[name], frame)
            assert twin.tables[name].attrs == frame.attrs and twin.tables[name] is not frame
        assert (twin.info, twin.warnings, repr(twin)) == (
            result.info,
            result.warnings,
            repr(result),
        )
        assert twin._repr_html_() == result._repr_html_()
        assert [twin.value(name) for name in outputs] == [result.value(name) for name in outputs]
        twin.write("second")
        for file in Path("first").glob("[a-z]*"):
            assert Path("second", file.name).read_bytes() == file.read_bytes()


def test_an_unpickled_result_writes_the_same_workbook_and_spares_its_inputs():
    Path("paths.csv").write_text("year,tax\n2010,20\n")
    result = dgep.run("co2-tax", set={"carbon.tax": "paths.csv"})
    twin = pickle.loads(pickle.dumps(result))
    result.write("first", xlsx=True)
    twin.write("second", xlsx=True)
    first, second = (openpyxl.load_workbook(f"{name}/results.xlsx") for name in ("first", "second"))
    assert [list(sheet.values) for sheet in second] == [list(sheet.values) for sheet in first]
    with pytest.raises(OSError, match="is an input"):
        twin.write(".")


@pytest.mark.filterwarnings("ignore::dgep.DgepWarning")
@pytest.mark.parametrize(
    ("name", "nested", "dotted"),
    [
        ("net-zero", {"carbon": {"recycling": {"pit": 1}}}, {"carbon.recycling": {"pit": 1}}),
        ("announced-tax", {"carbon": {"tax": {2040: 9}}}, {"carbon.tax": {2040: 9}}),
        (
            "emission-target",
            {"carbon": {"target": {"emissions": 65}}},
            {"carbon.target.emissions": 65},
        ),
        ("consolidation", {"debt": {"instrument": {"pit": 1}}}, {"debt.instrument": "pit"}),
        ("surprise-tax", {"surprise": {1: {"year": 2019}}}, {"surprise.1.year": 2019}),
        ("border-adjustment", {"policy": {"reduction": 0.1}}, {"policy.reduction": 0.1}),
    ],
)
def test_nested_keys_give_what_dotted_ones_give(name, nested, dotted):
    got, expected = (dgep.run(name, set=keys).info["scenario"] for keys in (nested, dotted))
    assert got == expected != dgep.run(name).info["scenario"]


def test_a_nested_key_displaces_only_what_it_excludes():
    usual = dgep.run("net-zero").info["scenario"]["carbon"]
    taxed = dgep.run("net-zero", set={"carbon": {"tax": 30}}).info["scenario"]["carbon"]
    assert taxed == {"tax": 30, "recycling": usual["recycling"]}
    assert dgep.run("net-zero", set={"carbon": {}}).value("co2@2050:pct") == pytest.approx(
        0, abs=1e-6
    )
    with pytest.raises(dgep.InputError, match="contradict"):
        dgep.run("co2-tax", set={"carbon": {"tax": 1, "cap": {2020: 60}}})
    normal = {"vary": {"parameters": {"sigma_va": {"normal": [0.4, 0.01]}}}, "samples": 2}
    runs = dgep.study("uncertainty", set=normal).tables["runs"]
    assert runs["parameters.sigma_va"].between(0.35, 0.45).all()
    assert "parameters.sigma_energy" in runs


def test_warnings_are_pythons_and_point_at_the_call():
    with pytest.warns(dgep.DgepWarning, match="horizon of 200 years") as caught:
        result = dgep.run("co2-tax", set={"horizon": 200})
    assert [str(each.message) for each in caught] == result.warnings
    assert caught[0].filename == __file__
    with pytest.warns(dgep.DgepWarning, match="First in run"):
        dgep.study(STUDY, out="out")
    with pytest.warns(dgep.DgepWarning, match="earlier-1"):
        result.write("out")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        dgep.run("co2-tax")


def test_messages_name_a_frames_row():
    dgep.init("copy")
    frame = pd.read_csv("copy/data/countries/spain-2024.csv")
    row = frame.index[frame.name == "clean_power"][0]
    frame.loc[row, ["value", "unit"]] = [frame.value[row] * 1000, "GWh"]
    place = rf"^the data frame for data, row {row} \(clean_power\), column 'unit': 'GWh' was conv"
    with pytest.warns(dgep.DgepWarning, match=place):
        dgep.run("net-zero", set={"data": frame})
    frame.loc[row, "value"] = None
    with pytest.raises(dgep.InputError, match="for data, row clean_power, column 'value' is empty"):
        dgep.check("net-zero", set={"data": frame.set_index("name")})
    tax = pd.DataFrame({"year": [2030], "tax (USD/t)": [50]})
    with pytest.raises(dgep.InputError, match="for carbon.tax, the name of column 'tax .USD/t.'"):
        dgep.run("co2-tax", set={"carbon": {"tax": tax}})


@pytest.mark.parametrize(
    ("encoding", "label"), [("euc_kr", "정부의 부채 비율과 세금"), ("big5", "政府的債務與稅收比率")]
)
def test_the_bundled_java_reads_east_asian_files(encoding, label):
    Path("m.mod").write_bytes(DECAY.format(label=label).encode(encoding))
    assert dgep.run("m.mod").paths.attrs["labels"]["x"] == label


def test_java_prints_nothing():
    # A MAT-file of version 5 with one number: its flags, size, name and value.
    matrix = struct.pack("<4I 4I 2I8s 2Id", 6, 8, 6, 0, 5, 8, 1, 1, 1, 1, b"r", 9, 8, 0.25)
    header = b"MATLAB 5.0 MAT-file".ljust(116) + bytes(8) + b"\x00\x01IM"
    Path("c.mat").write_bytes(header + struct.pack("<2I", 14, len(matrix)) + matrix)
    model = Path("m.mod").read_text()
    Path("m.mod").write_text(
        model.replace("rho = 0.5;", "\nload c.mat\nset_param_value('rho', r);")
    )
    script = """
        import dgep
        for solver in ("newton", "klu", "ipopt"):
            dgep.run("m.mod", solver=solver).write("out", xlsx=True)
        print(round(dgep.read("out").paths.x[2], 6))
    """
    assert python(script) == "1.0"
