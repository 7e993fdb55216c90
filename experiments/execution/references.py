"""The search for each instance's optimum, or else a bound, after the config's own runs.

A search is a run like any other, of an algorithm that can prove something. It is stored apart, so
that it serves the ratios and appears in no table.
"""

import dataclasses
import functools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from planarlab.algorithms.registry import find_algorithm, find_problem
from planarlab.experiments.config.runs import Plan, Run, Variant
from planarlab.experiments.results.ratios import rivalry, settled
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import content_id
from planarlab.graphs.errors import InputError
from planarlab.graphs.parameters import resolve

_OVERRUN = 2
"""A solver that watches its own clock is killed only at this multiple, so as to keep its bound."""


@dataclass(frozen=True)
class ReferenceSearch:
    """One prover, put to the question that one of the config's runs answered."""

    run: Run
    prover: str
    rivalry: tuple[str, ...]
    n: int

    @property
    def id(self) -> str:
        """The id under which it is stored, whatever its limits."""
        return content_id("s", self.rivalry, self.prover)

    @property
    def is_last(self) -> bool:
        """Whether the problem has no prover that is tried after this one."""
        provers = self.run.reference.algorithms
        later = provers[provers.index(self.prover) + 1 :]
        return not any(_variant(self.run, name) for name in later)

    def in_full(self) -> Run:
        """Make its run, with the limits that the config gives each search."""
        settings = self.run.reference
        return self.within(settings.seconds, _OVERRUN * settings.seconds, settings.memory)

    def within(self, seconds: float, at_most: float, memory: int) -> Run:
        """Make its run. A prover with a clock is told ``seconds``, and killed by ``at_most``."""
        variant = _variant(self.run, self.prover)
        assert variant is not None
        if "seconds" in variant.params:
            variant = dataclasses.replace(variant, params={**variant.params, "seconds": seconds})
            seconds = min(_OVERRUN * seconds, at_most)
        limits = self.run.limits.model_copy(update={"seconds": seconds, "memory": memory})
        return dataclasses.replace(self.run, id=self.id, variant=variant, repeat=0, limits=limits)


def open_searches(
    plan: Plan, runs: Mapping[str, Record], searches: Mapping[str, Record], attempt: int
) -> list[ReferenceSearch]:
    """List the ``attempt``-th search of each question that nothing stored has settled."""
    wanted: dict[object, ReferenceSearch] = {}
    for run, record in _open_questions(plan, runs, searches):
        provers = run.reference.algorithms
        if attempt < len(provers) and _variant(run, provers[attempt]):
            search = ReferenceSearch(run, provers[attempt], rivalry(record), record["n"])
            if _could_find_more(search, searches.get(search.id)):
                wanted.setdefault(search.rivalry, search)
    return list(wanted.values())


def left_out(plan: Plan, runs: Mapping[str, Record], searches: Mapping[str, Record]) -> list[str]:
    """Name the instances of which no search proved anything, because time was capped."""
    names: dict[str, None] = {}
    several = len({run.variant.algorithm.problem for run in plan.runs}) > 1
    for run, record in _open_questions(plan, runs, searches):
        statuses = {
            searches.get(ReferenceSearch(run, name, rivalry(record), record["n"]).id, {}).get(
                "status"
            )
            for name in run.reference.algorithms
            if run.reference.capped and _variant(run, name)
        }
        if "ok" not in statuses and statuses & {None, "timeout"}:
            names[run.instance.name + f" ({record['problem']})" * several] = None
    return list(names)


def _open_questions(
    plan: Plan, runs: Mapping[str, Record], searches: Mapping[str, Record]
) -> Iterator[tuple[Run, Record]]:
    """Yield an answered run for each unsettled question that an experiment wants searched."""
    closed = settled([*runs.values(), *searches.values()])
    seen: set[object] = set()
    for run in plan.runs:
        record = runs.get(run.id)
        if record is None or record["status"] != "ok":
            continue
        key = rivalry(record)
        too_large = record["n"] > (run.reference.max_n or record["n"])
        if key not in closed and (key, run.experiment) not in seen and not too_large:
            seen.add((key, run.experiment))
            yield run, record


def _variant(run: Run, prover: str) -> Variant | None:
    """Set a prover to a run's question, if the problem has that prover."""
    problem = find_problem(run.variant.algorithm.problem)
    given = run.variant.params
    question = tuple((p.name, given[p.name]) for p in problem.parameters if p.name in given)
    return _variant_for(problem.name, prover, question)


@functools.cache
def _variant_for(
    problem: str, prover: str, question: tuple[tuple[str, object], ...]
) -> Variant | None:
    try:
        algorithm = find_algorithm(problem, prover)
        params = resolve(algorithm.parameters, dict(question), prover)
    except InputError:
        return None
    return Variant(algorithm, params, prover, f"the reference search with {prover}")


def _could_find_more(search: ReferenceSearch, stored: Record | None) -> bool:
    if stored is None:
        return True
    if search.run.reference.capped:
        return False
    limits = search.in_full().limits
    more_time = limits.seconds > stored["limits"]["seconds"]
    more_memory = limits.memory > stored["limits"]["memory"]
    if stored["status"] in ("refused", "out-of-memory"):
        return bool(more_memory)
    return bool(more_time and (stored["status"] == "timeout" or "seconds" in stored["params"]))
