"""The stopwatch, on a clock that the test moves."""

import threading

from planarlab.algorithms import solve
from planarlab.generators import generate
from planarlab.graphs.runtime import phases
from planarlab.graphs.runtime.phases import phase, stopwatch, untimed


def test_each_moment_goes_to_the_innermost_phase(monkeypatch):
    now, heard = [0], []
    monkeypatch.setattr(phases.time, "perf_counter", lambda: now[0])

    @phase("inner")
    def spend(seconds):
        now[0] += seconds

    spend(100)
    with stopwatch(heard.append) as watch:
        now[0] += 1
        with phase("outer"):
            spend(2)
            spend(2)
            with untimed():
                spend(50)
            elsewhere = threading.Thread(target=spend, args=(8,))
            elsewhere.start()
            elsewhere.join()
    assert watch.phases == {"other": 1, "inner": 4, "outer": 8}
    assert heard == ["paused", "resumed"]


def test_the_embedding_is_a_phase_only_where_it_is_computed():
    for embedded in (True, False):
        result = solve(generate("grid", n=100, embedded=embedded), "separator")
        assert ("embedding" in result.phases) != embedded
        assert {"search", "separators", "other"} <= result.phases.keys()
