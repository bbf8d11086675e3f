"""A script written for the second release must still print what it printed then."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

RELEASED = Path(__file__).parents[2] / "cli/src/test/resources/released/2"


def test_the_script_gives_the_same_answers(tmp_path):
    folder = shutil.copytree(RELEASED, tmp_path / "user")
    ran = subprocess.run(
        [sys.executable, "script.py"], cwd=folder, capture_output=True, text=True, timeout=300
    )
    assert ran.returncode == 0, ran.stderr
    found = json.loads(ran.stdout)
    expected = json.loads((RELEASED / "script.json").read_text())
    assert set(found.pop("tables")) >= set(expected.pop("tables"))
    for name, value in expected.items():
        same = pytest.approx(value, rel=1e-8) if isinstance(value, float) else value
        assert found[name] == same, name
