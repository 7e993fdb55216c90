"""The wall time of whole commands, with the start of Python, the plots and the report."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd

from study.items import ROOT

_SOLVE = ("solve", "mesh.graph", "--problem", "independent-set", "--algorithm")
_HARNESS = ("run", str(ROOT / "configs" / "benchmarks" / "harness.yaml"), "--out", "harness")

# In order: what is timed, or None for a preparation; its arguments; and how often.
_STEPS = (
    (
        "`make demo` once installed, with an empty kernel cache",
        ("run", str(ROOT / "configs" / "quickstart.yaml")),
        1,
    ),
    (None, ("generate", "delaunay", "-p", "n=1024", "--output", "mesh.graph"), 1),
    (None, (*_SOLVE, "baker"), 1),
    ("`planarlab solve` on 1,024 vertices with `baker`, once compiled", (*_SOLVE, "baker"), 3),
    ("`planarlab --help`", ("--help",), 3),
    (None, (*_HARNESS, "--set", "repeats=1", "--set", "instances.0.seeds=0", "--out", "warm"), 1),
    ("`planarlab run` of 10,000 runs that take almost no time", _HARNESS, 1),
    ("the same again, which finds every run done", _HARNESS, 1),
    ("`planarlab report` on them", ("report", "harness"), 1),
)


def measure() -> pd.DataFrame:
    """Time the steps in a folder of their own, with a kernel cache that starts empty."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"PLANARLAB_CACHE": str(Path(folder, "kernels"))}
        for step, arguments, repeats in _STEPS:
            command = [sys.executable, "-m", "planarlab.experiments.cli", *arguments]
            for _ in range(repeats):
                start = time.perf_counter()
                subprocess.run(
                    command, cwd=folder, env=environment, check=True, capture_output=True
                )
                rows.append({"step": step, "seconds": round(time.perf_counter() - start, 3)})
    return pd.DataFrame(rows).dropna()
