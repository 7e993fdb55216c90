"""Experiments: config -> plan -> run -> store -> analyse -> plot -> report."""

from typing import TYPE_CHECKING

import lazy_loader

__all__ = [
    "Audit",
    "compare",
    "compile_kernels",
    "draw",
    "load_results",
    "plot",
    "report",
    "run_experiment",
    "verify_results",
]

if TYPE_CHECKING:
    from planarlab.experiments.api import plot, report, run_experiment
    from planarlab.experiments.comparing import compare
    from planarlab.experiments.compilation.compiling import compile_kernels
    from planarlab.experiments.evidence.audit import Audit, verify_results
    from planarlab.experiments.plots.drawing import draw
    from planarlab.experiments.results.loading import load_results
else:
    # Each name is imported on first use, so that the command line starts at once.
    __getattr__, _, _ = lazy_loader.attach(
        __name__,
        submod_attrs={
            "api": ["plot", "report", "run_experiment"],
            "comparing": ["compare"],
            "compilation.compiling": ["compile_kernels"],
            "evidence.audit": ["Audit", "verify_results"],
            "plots.drawing": ["draw"],
            "results.loading": ["load_results"],
        },
    )


def __dir__() -> list[str]:
    return list(__all__)
