"""The wall time of a first command, which has to compile its kernels."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence

import pandas as pd

from planarlab.experiments.text import format_seconds
from planarlab.generators import generate
from planarlab.graphs import write_graph
from study.cells import Runs, across, median, tabulate

_COMMANDS = {
    "`info`": ("info", "small.graph"),
    "`solve`": ("solve", "small.graph", "--problem", "independent-set"),
    "`route build`": ("route", "build", "small.graph", "--output", "small.routes"),
}


def measure() -> pd.DataFrame:
    """Time each command with assistants and without, and then ``compile``."""
    rows = [
        {"command": name, "cores": cores, **_from_an_empty_cache(arguments, cores == "two cores")}
        for name, arguments in _COMMANDS.items()
        for cores in ("two cores", "one core")
    ]
    everything = _from_an_empty_cache(["compile"], has_assistants=True)
    return pd.DataFrame([*rows, {"command": "`compile`", "cores": "two cores", **everything}])


def times(runs: Runs) -> Runs:
    """Tabulate the times, with the longest until the first word."""

    def columns(part: Runs) -> dict[str, str]:
        by_cores = across(part, "cores", lambda own: format_seconds(median(own)))
        return by_cores | {"notice after": format_seconds(part["silence"].max())}

    return tabulate(runs, {"command": "command"}, columns)


def _from_an_empty_cache(arguments: Sequence[str], has_assistants: bool) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        write_graph(generate("delaunay", n=11), f"{folder}/small.graph")
        environment = os.environ | {
            "PLANARLAB_CACHE": f"{folder}/kernels",
            "PLANARLAB_COMPILE_ASSISTANTS": str(int(has_assistants)),
        }
        start = time.perf_counter()
        with subprocess.Popen(
            [sys.executable, "-m", "planarlab.experiments.cli", *arguments],
            cwd=folder,
            env=environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        ) as command:
            assert command.stderr is not None
            said = command.stderr.readline()
            silence = time.perf_counter() - start
            said += command.stderr.read()
        if command.returncode or b"compiling" not in said:
            raise SystemExit(f"{' '.join(arguments)} failed, or gave no notice: {said.decode()}")
        return {"seconds": round(time.perf_counter() - start, 2), "silence": round(silence, 2)}
