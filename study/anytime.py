"""The table of ``certified`` beside its peers, by the time allowed."""

import pandas as pd

from study import cells
from study.cells import Runs, mean, tabulate
from study.intervals import half_width, relative_half_width

_SOLVERS = {
    "certified": "`certified`",
    "learn-and-reduce": "LearnAndReduce",
    "chils": "CHILS",
    "milp": "HiGHS",
}


def standings(runs: Runs) -> Runs:
    """Tabulate how soon each solver proves the optimum, or else how far from it it stays."""

    def columns(part: Runs) -> dict[str, str]:
        return {"over": cells.divisor(part)} | {
            name: cells.answered(_standing)(part[part["algorithm"] == solver])
            for solver, name in _SOLVERS.items()
        }

    keys = {"experiment": "experiment", "n": "n", "params.seconds": "seconds"}
    return tabulate(runs, keys, columns)


def _standing(runs: Runs) -> str:
    proven = int(runs["optimal"].sum())
    if proven == len(runs):
        return f"**{cells.mean_time(runs)}** ±{relative_half_width(runs['seconds']):.0%}"
    remarks = [_percent(100 * (runs["ratio"] - 1).abs())]
    if proven:
        remarks.append(f"{proven} of {len(runs)} proven")
    if mean(runs) > 1.5 * mean(runs, "params.seconds"):
        remarks.append(f"took {cells.mean_time(runs)}")
    return ", ".join(remarks)


def _percent(sample: "pd.Series[float]") -> str:
    digits = 0 if sample.mean() >= 10 else 2 if sample.mean() >= 0.1 else 3
    return f"{sample.mean():.{digits}f}% ±{half_width(sample):.{digits}f}"
