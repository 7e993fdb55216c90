"""The cap on the time of the reference searches that a config did not ask for."""

import time
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence

from planarlab.experiments.config.runs import Run
from planarlab.experiments.execution.references import ReferenceSearch
from planarlab.experiments.results.store import Record

LEAST_CAP = 60.0
"""The seconds that the searches may take together, unless the runs themselves took longer."""

_SHARES = {"exact": 0.25, "certified": 0.75}
"""How much of the remaining time a prover gets, if another comes after it."""
_VERTICES_PER_LIMIT = 10_000
"""`certified` may have `reference.seconds` for every so many vertices."""
_BYTES_PER_VERTEX = 2000


class Cap:
    """Deals out the time, so that what one search leaves goes to the next."""

    def __init__(self, runs: Iterable[Record], stored: Mapping[str, Record]) -> None:
        self.seconds = max(LEAST_CAP, sum(map(_time_of, runs)))
        self.left = self.seconds
        self.stored = stored
        """The searches, which grow as batches are done."""
        self._compiled: set[object] = set()

    def batches(self, searches: Sequence[ReferenceSearch]) -> Iterator[list[Run]]:
        """Yield one prover's searches, the smallest first, and charge the time until the next.

        Those for which no time is left are never yielded.
        """
        share = max(1 if each.is_last else _SHARES.get(each.prover, 0.5) for each in searches)
        reserved = (1 - share) * self.left
        waiting = deque(sorted(searches, key=lambda search: search.n))
        while batch := self._next_batch(waiting, self.left - reserved):
            start = time.monotonic()
            yield batch
            self.left -= time.monotonic() - start - self._first_warm_up(batch)

    def _next_batch(self, waiting: deque[ReferenceSearch], at_hand: float) -> list[Run]:
        """Take searches that fill half the time at most, since each may overrun its own."""
        batch: list[Run] = []
        vertices = sum(search.n + 1 for search in waiting)
        planned = 0.0
        while waiting:
            search = waiting[0]
            settings = search.run.reference
            # Building the graph and checking the answer take about this long.
            overhead = 0.1 + search.n / 100_000
            least = min(settings.seconds, 0.5 + 2 * overhead)
            most = settings.seconds
            if search.prover == "certified":
                most *= max(1, search.n / _VERTICES_PER_LIMIT)
            fair = at_hand * (search.n + 1) / vertices - overhead
            seconds = min(max(fair, least), most, 0.8 * (self.left - overhead))
            planned += seconds + overhead
            if least > min(seconds, at_hand) or (batch and planned > at_hand / 2):
                break
            memory = max(settings.memory, _BYTES_PER_VERTEX * search.n)
            batch.append(waiting.popleft().within(seconds, self.left - overhead, memory))
        return batch

    def _first_warm_up(self, batch: Sequence[Run]) -> float:
        """Return the time of compiling, on which the ratios must not depend."""
        longest: dict[object, float] = {}
        for run in batch:
            if run.variant.algorithm not in self._compiled:
                spent = self.stored.get(run.id, {}).get("warm_up_seconds", 0)
                longest[run.variant.algorithm] = max(spent, longest.get(run.variant.algorithm, 0))
        self._compiled.update(longest)
        return sum(longest.values())


def _time_of(record: Record) -> float:
    timed_out = record["status"] == "timeout" and record.get("stage") != "build"
    return float(record["limits"]["seconds"] if timed_out else record.get("seconds") or 0)
