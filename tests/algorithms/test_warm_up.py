"""What the warm-up takes from a run's parameters, and what a repeated run costs."""

import dataclasses
import gc
import weakref

import numpy as np
import pytest
from numba.core import event

from planarlab.algorithms import solving
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.registry import Algorithm, find_algorithm
from planarlab.algorithms.solving import solve_with, timed, warm_up
from planarlab.generators import generate
from planarlab.graphs.errors import InputError, InvalidAnswerError, RefusedError
from planarlab.graphs.parameters import Parameter, resolve

PATH = generate("path", n=3)
NOTHING = Answer(np.empty(0, np.int32))
PARAMETERS = (
    Parameter("fast", "flag", "", False),
    Parameter("mode", "text", "", "plain", words=("plain", "fancy")),
    Parameter("seconds", "number", "", 10.0),
    Parameter("k", "integer", "", 2, words=("log",)),
    Parameter("seed", "integer", "", 0),
)


def entry_of(function, built_in=True, **fields):
    """Make an entry of a class of its own, which no earlier warm-up has seen."""
    kind = type("Entry", (Algorithm,), {"load": lambda _: function, "built_in": built_in})
    return kind("mine", "independent-set", "", "", "", PARAMETERS, **fields)


def spy(**fields):
    calls = []
    return entry_of(lambda graph, **values: calls.append(values) or NOTHING, **fields), calls


def test_flags_and_words_are_taken_but_no_budget():
    entry, calls = spy(warm_up=(("seconds", 0.001), ("mode", "plain")))
    warm_up(entry, {"fast": True, "mode": "fancy", "seconds": 3600.0, "k": 1000, "seed": 7})
    assert calls == [{"fast": True, "mode": "fancy", "seconds": 0.001, "k": 2, "seed": 0}]


def test_without_values_those_of_the_entry_hold():
    entry, calls = spy(warm_up=(("fast", True),))
    warm_up(entry)
    assert [call["fast"] for call in calls] == [True]


def test_a_sweep_warms_up_once_for_each_choice_of_kernels():
    entry, calls = spy()
    for seed in range(50):
        given = {"seed": seed, "k": seed + 1, "fast": seed % 2 == 1}
        warm_up(entry, resolve(PARAMETERS, given, "mine"), generate("path", n=seed + 1))
    assert [call["fast"] for call in calls] == [False, True]


@pytest.mark.parametrize("error", [RefusedError, InputError])
def test_a_refusal_of_the_tiny_graph_is_not_the_runs(error):
    calls = []

    def refuse(graph, **values):
        calls.append(graph)
        raise error("not this graph")

    entry = entry_of(refuse)
    warm_up(entry)
    warm_up(entry)
    assert len(calls) == 1


def test_a_crash_in_the_warm_up_is_not_hidden():
    with pytest.raises(ZeroDivisionError):
        warm_up(entry_of(lambda graph, **values: 1 / 0))


def test_a_known_graph_is_spared_the_tables_that_it_will_not_need():
    entry = find_algorithm("subgraph-count", "auto")

    def uses_tables(graph):
        return any(trial.target for trial in entry.trials({"pattern": "P4"}, graph))

    assert not uses_tables(generate("grid", n=100))
    assert uses_tables(generate("star", n=100))
    assert uses_tables(None)


def test_the_first_answer_is_released_before_the_second_attempt():
    solutions, still_held = [], []

    def run(graph):
        still_held.append([solution() is not None for solution in solutions])
        with event.trigger_event("numba:compiler_lock"):
            answer = Answer(np.zeros(1, np.int32), details={})
        answer.details["cycle"] = answer
        solutions.append(weakref.ref(answer.solution))
        return answer

    gc.disable()  # Or chance might collect the cycle.
    try:
        timed(run, PATH)
    finally:
        gc.enable()
    assert still_held == [[], [False]]


@pytest.mark.parametrize(
    ("seconds", "compiling", "runs"), [(600, 0.1, 1), (600, 20, 2), (0.5, 0.001, 2)]
)
def test_a_long_run_is_repeated_only_if_compiling_matters(monkeypatch, seconds, compiling, runs):
    monkeypatch.setattr(solving, "_seconds_within", lambda events: compiling)
    calls = []

    def run(graph):
        with event.trigger_event("numba:compiler_lock"):
            calls.append(graph)
        return dataclasses.replace(NOTHING, seconds=seconds)

    timed(run, PATH)
    assert len(calls) == runs


def test_nested_compilations_count_once():
    start = event.Event("numba:compiler_lock", event.EventStatus.START)
    end = event.Event("numba:compiler_lock", event.EventStatus.END)
    events = [(0, start), (1, start), (2, end), (3, end), (10, start), (14, end)]
    assert solving._seconds_within(events) == 7


@pytest.mark.parametrize("built_in", [True, False])
@pytest.mark.parametrize(
    ("answer", "cause"),
    [(Answer(np.array([0, 1])), "both ends"), (Answer(np.array([0, 2]), bound=1), "contradicts")],
)
def test_only_a_built_in_algorithm_takes_the_blame(built_in, answer, cause):
    with pytest.raises(InvalidAnswerError, match=cause) as caught:
        solve_with(entry_of(lambda graph: answer, built_in), PATH, {})
    assert str(caught.value).count("a fault in planarlab, not in your input") == built_in
