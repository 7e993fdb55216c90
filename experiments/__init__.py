"""Experiments: config -> plan -> run -> store -> analyse -> plot -> report."""

from typing import TYPE_CHECKING

from planarlab.graphs.exports import import_on_use

if TYPE_CHECKING:
    from planarlab.experiments.api import run_experiment
    from planarlab.experiments.results.loading import load_results

__all__ = ["load_results", "run_experiment"]

__getattr__ = import_on_use(__name__, {"api": ["run_experiment"], "results": ["load_results"]})
