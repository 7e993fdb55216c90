"""Experiments: config -> plan -> run -> store -> analyse -> plot -> report."""

from typing import TYPE_CHECKING

import lazy_loader

if TYPE_CHECKING:
    from planarlab.experiments.api import run_experiment
    from planarlab.experiments.results.loading import load_results

__all__ = ["load_results", "run_experiment"]

# Each name is imported on first use, so that the command line starts at once.
__getattr__, _, _ = lazy_loader.attach(
    __name__,
    submod_attrs={"api": ["run_experiment"], "results.loading": ["load_results"]},
)


def __dir__() -> list[str]:
    return list(__all__)
