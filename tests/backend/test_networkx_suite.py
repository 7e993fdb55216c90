"""networkx's own tests pass when their calls are sent to the backend."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx

from planarlab.backend.info import SERVED

SUITES = (
    "tests/test_planarity.py",
    "planarity.py::networkx.algorithms.planarity.is_planar",  # Only this doctest calls it.
    "tests/test_planar_drawing.py",
    "tests/test_matching.py",
    "tests/test_distance_measures.py",
    "tests/test_cycles.py::TestGirth",
    "connectivity/tests",
    "approximation/tests/test_clique.py",
    "approximation/tests/test_dominating_set.py",
    "approximation/tests/test_vertex_cover.py",
)


def test_they_pass_and_each_function_answers(tmp_path):
    package = Path(nx.__file__).parent
    shutil.copy(Path(__file__).with_name("counting.py"), tmp_path)
    (tmp_path / "pytest.ini").touch()
    command = [sys.executable, "-m", "pytest", "-q", "-c", "pytest.ini", "-p", "counting"]
    command += ["-p", "no:cacheprovider", "--rootdir", package, "--confcutdir", package]
    command += ["--doctest-modules"]
    command += [f"{package / 'algorithms'}/{suite}" for suite in SUITES]
    settings = {"NETWORKX_TEST_BACKEND": "planarlab", "NETWORKX_FALLBACK_TO_NX": "True"}
    done = subprocess.run(
        command, cwd=tmp_path, env=os.environ | settings, capture_output=True, text=True
    )
    print(done.stdout[-6000:], done.stderr[-2000:])
    assert done.returncode == 0
    answers = json.loads((tmp_path / "answers.json").read_text(encoding="utf-8"))
    assert set(answers) == set(SERVED)
