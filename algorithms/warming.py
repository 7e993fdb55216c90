"""The warm-up, which compiles or loads a run's kernels before its time is taken."""

import contextlib
import dataclasses
import functools
import logging
from collections.abc import Iterable, Mapping
from typing import Any

from planarlab.algorithms.catalogue.trials import Settings, Trial
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.registry import Algorithm
from planarlab.graphs.errors import InputError, RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import resolve
from planarlab.graphs.runtime.compiling.assistants import assisted


def warm_up(
    entry: Algorithm, values: Mapping[str, Any] | None = None, graph: Graph | None = None
) -> None:
    """Compile the kernels of a run, or load them from the cache, by trials on tiny graphs.

    ``values`` are the run's resolved parameters, and the defaults if None. Given the ``graph``,
    kernels that it is not expected to reach are left out. No trial is done twice in a process.
    """
    if values is None:
        values = resolve(entry.parameters, dict(entry.warm_up), entry.name)
    choices = _choices(entry, values)
    trials = tuple(entry.trials(values, graph))
    # An assistant could not import a plug-in.
    task = functools.partial(run_trials, entry, trials, choices)
    with assisted(task) if entry.built_in else contextlib.nullcontext():
        for trial in trials:
            _run_once(entry, trial, choices)


def run_trials(entry: Algorithm, trials: Iterable[Trial], choices: Settings) -> None:
    """Do the trials of a warm-up, whether or not they were done before."""
    for trial in trials:
        _run_once.__wrapped__(entry, trial, choices)


def was_interrupted(answer: Answer) -> bool:
    """Whether Ctrl-C ended the run, which then returned its best answer so far."""
    ended = answer.details.get("ended")
    return isinstance(ended, str) and ended == "interrupted"


def _choices(entry: Algorithm, values: Mapping[str, Any]) -> Settings:
    """Pick the flags and words, which select code. A number may be a budget, so none is picked."""
    return tuple(
        (parameter.name, values[parameter.name])
        for parameter in entry.parameters
        if parameter.name in values
        and (parameter.kind == "flag" or (parameter.kind == "text" and parameter.words))
    )


@functools.cache
def _run_once(entry: Algorithm, trial: Trial, choices: Settings) -> None:
    if trial.target:
        run = dataclasses.replace(entry, target=trial.target).load()
        values = dict(trial.settings)
    else:
        run = entry.load()
        given = dict(entry.warm_up + choices + trial.settings)
        values = resolve(entry.parameters, given, entry.name)
    graph = trial.graph()
    progress = logging.getLogger("planarlab.progress")
    was_disabled = progress.disabled
    progress.disabled = True
    try:
        # A refusal is about the tiny graph. If it holds for the user's too, the run will say so.
        with contextlib.suppress(RefusedError, InputError):
            if was_interrupted(run(graph, **values)):
                raise KeyboardInterrupt
    finally:
        progress.disabled = was_disabled
