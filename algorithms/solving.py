"""The front door: run an algorithm, time it, and check its answer."""

import contextlib
import dataclasses
import functools
import gc
import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from numba.core import event

from planarlab.algorithms.certified.certificate import Certificate, CertifiedAnswer
from planarlab.algorithms.plugins.entry import OwnFunction
from planarlab.algorithms.problems.definition import Answer, Checked, Problem
from planarlab.algorithms.problems.shortest_paths import RoutingAnswer
from planarlab.algorithms.registry import ALGORITHMS, Algorithm, find_algorithm, find_problem
from planarlab.algorithms.warming import warm_up as warm_up
from planarlab.algorithms.warming import was_interrupted
from planarlab.graphs.conversion import as_graph, as_graph_quietly
from planarlab.graphs.errors import InputError, InvalidAnswerError, MemoryLimitError, NotPlanarError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import resolve
from planarlab.graphs.runtime.interrupts import interruptible
from planarlab.graphs.runtime.phases import OTHER, Stopwatch, stopwatch

if TYPE_CHECKING:
    from planarlab.algorithms.routing.router import Router

TOLERANCE = 1e-9
"""Relative difference that rounding may cause between two sums of fractional weights."""

_TRY_CERTIFIED = "The algorithm 'certified' takes any sparse graph, and proves a bound."
_OUR_FAULT = "This is a fault in planarlab, not in your input; please report it."

# A long run is not worth repeating for a pause that is smaller than the noise in its time.
_LONG_RUN_SECONDS = 1.0
_NEGLIGIBLE_SHARE = 0.01


class Timing(NamedTuple):
    """The time of one run, as :class:`Result` describes it."""

    seconds: float
    cpu_seconds: float
    phases: dict[str, float]


@dataclass(frozen=True, repr=False)
class Result:
    """A checked answer."""

    problem: str
    algorithm: str
    params: Mapping[str, Any]
    value: float
    """Infinite where nothing is feasible, as for the girth of a tree."""
    bound: float | None
    """A proven bound on the optimum."""
    optimal: bool
    guarantee: float | None
    """The ratio of value to optimum that was promised before the run."""
    seconds: float
    """Wall time with the embedding, without reading, checking and compiling (beyond 1% of it)."""
    cpu_seconds: float
    """Processor time of all threads over the same span."""
    phases: Mapping[str, float]
    """``seconds`` by the algorithm's steps, with the remainder as ``other``."""
    details: Mapping[str, Any]
    graph: Graph
    answer: Answer
    """The answer in vertex numbers."""

    def __repr__(self) -> str:
        from planarlab.algorithms.display import result_repr

        return result_repr(self)

    def _repr_html_(self) -> str:
        from planarlab.algorithms.display import result_html

        return result_html(self)

    @functools.cached_property
    def solution(self) -> list[Any]:
        """The chosen vertices, or edges as pairs, by the graph's own labels."""
        return self.graph.label(self.answer.solution)

    @functools.cached_property
    def classes(self) -> list[list[Any]] | None:
        """The vertex lists of a colouring or another partition; None if there is none."""
        if not (find_problem(self.problem).has_classes and self.answer.exists):
            return None
        return [self.graph.label(part) for part in self.answer.parts]

    @functools.cached_property
    def sides(self) -> list[list[Any]] | None:
        """The two vertex lists that a separator keeps apart; None for other problems."""
        if self.problem != "separator":
            return None
        return [self.graph.label(side) for side in self.answer.parts]

    @property
    def router(self) -> "Router | None":
        """What answers queries for ``shortest-paths``; None for other problems."""
        return (
            cast("Router", self.answer.router) if isinstance(self.answer, RoutingAnswer) else None
        )

    @property
    def certificate(self) -> Certificate | None:
        """What :func:`verify` needs to recheck the bound; None unless ``certified`` ran."""
        return self.answer.certificate if isinstance(self.answer, CertifiedAnswer) else None

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended the run, so that this is the best answer until then."""
        return was_interrupted(self.answer)


@interruptible()
def solve(
    graph: object,
    problem: str,
    algorithm: str | Callable[..., object] | None = None,
    *,
    cost: str | None = "weight",
    **params: object,
) -> Result:
    """Solve a problem on a graph, and check the answer against the graph.

    The guarantee and the cost are the algorithm's. Every answer has passed its problem's checker,
    whose time is not counted in ``seconds``.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges.
    problem, **params
        As ``planarlab list`` shows them.
    algorithm
        A name from that list; each problem has a default. Or a function of your own, which gets a
        networkx copy of the graph on the nodes ``0 .. n - 1`` and the ``params``, and returns
        vertices or edges, as a plug-in does.
    cost
        Of a networkx graph, the edge attribute that holds the costs. None makes each cost 1.

    Returns
    -------
    Result
        The solution and its value, with whatever is proven of the optimum, and the time.

    Raises
    ------
    InputError
        For a malformed graph, name or parameter.
    RefusedError
        If the algorithm does not apply: the graph is not planar, or the tables would not fit.
    InvalidAnswerError
        If the answer fails its check.

    References
    ----------
    .. [1] B. S. Baker, "Approximation Algorithms for NP-Complete Problems on Planar Graphs", JACM
       41(1), 1994.
    .. [2] R. J. Lipton and R. E. Tarjan, "A Separator Theorem for Planar Graphs", SIAM J. Appl.
       Math. 36(2), 1979.
    .. [3] N. Chiba, T. Nishizeki and N. Saito, "Applications of the Lipton and Tarjan's Planar
       Separator Theorem", J. Inf. Proc. 4(4), 1981.
    .. [4] G. N. Frederickson, "Planar Graph Decomposition and All Pairs Shortest Paths", JACM
       38(1), 1991.
    .. [5] D. Eppstein, "Subgraph Isomorphism in Planar Graphs and Related Problems", JGAA 3(3),
       1999.

    Examples
    --------
    >>> import networkx as nx
    >>> result = solve(nx.dodecahedral_graph(), "independent-set", "baker", k=4)
    >>> result.value, result.bound, result.guarantee
    (8, 8, 0.8)
    >>> def every_other(graph, start=0):
    ...     return range(start, len(graph), 2)
    >>> solve(nx.path_graph("abcde"), "independent-set", every_other, start=1).solution
    ['b', 'd']
    """
    entry = _entry(problem, algorithm, params)
    values = resolve(entry.parameters, params, entry.name)
    convert = as_graph if entry.problem == "shortest-paths" else as_graph_quietly
    checked_graph = convert(graph, cost=cost)
    if entry.built_in:
        warm_up(entry, values, checked_graph)
    return solve_with(entry, checked_graph, values)


def _entry(
    problem: str, algorithm: str | Callable[..., object] | None, params: Mapping[str, object]
) -> Algorithm:
    if callable(algorithm):
        return OwnFunction.of(algorithm, problem, params)
    if isinstance(algorithm, str) and ":" in algorithm:
        raise InputError(f"import the function {algorithm!r}, and pass it in place of its name")
    return find_algorithm(problem, algorithm)


@interruptible()
def solve_with(
    entry: Algorithm,
    graph: Graph,
    values: Mapping[str, Any],
    tell: Callable[[str], None] = lambda _: None,
) -> Result:
    """Do what :func:`solve` does, for any entry and with parameters that are already resolved.

    ``tell`` hears ``started``, ``paused``, ``resumed`` and ``answered``, so that a limit can cover
    exactly what is timed. Warming up is left to the caller.
    """
    try:
        answer, timing = timed(functools.partial(entry.load(), **values), graph, tell)
    except (NotPlanarError, MemoryLimitError) as error:
        if _certified_could_replace(entry):
            error.args = (f"{str(error).rstrip('.')}. {_TRY_CERTIFIED}",)
        raise
    tell("answered")
    definition = find_problem(entry.problem)
    question = {p.name: values[p.name] for p in definition.parameters if p.name in values}
    with checking(entry):
        value = definition.check(graph, answer, **question)
    measured: dict[str, Any] = {"stretch": value} if isinstance(answer, RoutingAnswer) else {}
    if isinstance(value, Checked):
        value, measured["checked"] = value
    with checking(entry):
        bound = _checked_bound(definition, answer, value)
    return Result(
        problem=entry.problem,
        algorithm=entry.name,
        params=values,
        value=value,
        bound=bound,
        optimal=answer.optimal or bound == value,
        guarantee=answer.guarantee,
        **timing._asdict(),
        details={**answer.details, **measured},
        graph=graph,
        answer=answer,
    )


@contextlib.contextmanager
def checking(entry: Algorithm) -> Iterator[None]:
    """Say whose fault it is if a check in this block rejects a built-in algorithm's answer."""
    try:
        yield
    except InvalidAnswerError as error:
        runs_users_code = any(parameter.kind == "function" for parameter in entry.parameters)
        if entry.built_in and not runs_users_code:
            error.args = (f"{str(error).rstrip('.')}. {_OUR_FAULT}",)
        raise


def timed(
    run: Callable[[Graph], Answer], graph: Graph, tell: Callable[[str], None] = lambda _: None
) -> tuple[Answer, Timing]:
    """Time a run, and repeat it if a kernel that the warm-up missed has spoilt its time."""
    answer, timing, compiling = _attempt(run, graph, tell)
    if compiling is None or was_interrupted(answer):
        return answer, timing
    if timing.seconds >= _LONG_RUN_SECONDS and compiling <= _NEGLIGIBLE_SHARE * timing.seconds:
        return answer, timing
    # Two answers need not fit in memory together, and compiling leaves cycles that hold arrays.
    del answer
    gc.collect()
    answer, timing, _ = _attempt(run, graph, tell)
    return answer, timing


def _attempt(
    run: Callable[[Graph], Answer], graph: Graph, tell: Callable[[str], None]
) -> tuple[Answer, Timing, float | None]:
    """Run once. Also return the seconds spent compiling or loading kernels, or None if none was."""
    bare = dataclasses.replace(graph)  # Without the adjacency lists of earlier runs.
    tell("started")
    with event.install_recorder("numba:compiler_lock") as compiled, stopwatch(tell) as watch:
        answer = run(bare)
    compiling = _seconds_within(compiled.buffer) if compiled.buffer else None
    return answer, _timing(answer, watch), compiling


def _seconds_within(events: list[tuple[float, event.Event]]) -> float:
    """Add up the time in which any span was open. Spans nest, and those of threads overlap."""
    seconds = 0.0
    depth = 0
    for (moment, happened), (next_moment, _) in itertools.pairwise(events):
        depth += 1 if happened.is_start else -1
        if depth > 0:
            seconds += next_moment - moment
    return seconds


def _timing(answer: Answer, watch: Stopwatch) -> Timing:
    measured = sum(watch.phases.values())
    # Of a run that timed itself, only the share of the CPU time is known.
    seconds = measured if answer.seconds is None else answer.seconds
    cpu_seconds = watch.cpu_seconds * seconds / measured if measured else 0.0
    named = {name: spent for name, spent in watch.phases.items() if name != OTHER}
    phases = named | {OTHER: max(0.0, seconds - sum(named.values()))}
    return Timing(seconds, cpu_seconds, phases)


def _certified_could_replace(entry: Algorithm) -> bool:
    rivals = {other.name for other in ALGORITHMS if other.problem == entry.problem}
    return entry.name != "certified" and {entry.name, "certified"} <= rivals


def _checked_bound(problem: Problem, answer: Answer, value: float) -> float | None:
    """Return the answer's bound, which no feasible value may pass."""
    if problem.sense in ("decide", "count") or math.isinf(value):
        return None
    bound = answer.bound
    if bound is None:
        return value if answer.optimal else None
    slack = 0.0 if isinstance(value, int) else TOLERANCE * abs(value)
    gap = bound - value if problem.sense == "max" else value - bound
    if gap < -slack or (answer.optimal and gap > slack):
        raise InvalidAnswerError(f"the value {value} contradicts the claimed bound {bound}")
    if gap <= 0 or answer.optimal:
        return value
    if isinstance(value, int):
        return math.floor(bound) if problem.sense == "max" else math.ceil(bound)
    return float(bound)
