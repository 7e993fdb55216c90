"""A user's function or program as an entry like those of the registry."""

import dataclasses
import functools
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from planarlab.algorithms.registry import MEMORY, THREADS, Algorithm, Answer, find_problem
from planarlab.algorithms.solving import warm_up
from planarlab.experiments.plugins.functions import Function
from planarlab.experiments.plugins.pace import Convention
from planarlab.experiments.plugins.programs import Program
from planarlab.experiments.plugins.returned import as_answer
from planarlab.experiments.shapes import require_list_suffices
from planarlab.graphs.conversion import networkx_copy
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import Parameter
from planarlab.graphs.runtime.phases import untimed

_SEED = Parameter("seed", "integer", "by default the number of the repeat", at_least=0)


@dataclass(frozen=True, kw_only=True)
class Plugin(Algorithm):
    """An algorithm from outside the package. It proves no bound, since none could be checked."""

    built_in: ClassVar[bool] = False

    code: Function | Program
    ratio: float | None = None
    """The guarantee that its author claims, against which each run is held."""
    convention: Convention = dataclasses.field(default_factory=Convention)

    @classmethod
    def of(cls, name: str, problem: str, code: Function | Program, **settings: Any) -> "Plugin":
        """Make the entry, with the problem's parameters and those that the harness fills."""
        definition = find_problem(problem)
        require_list_suffices(problem)
        ratio = settings.get("ratio")
        if ratio not in (None, 1) and definition.sense != ("max" if ratio < 1 else "min"):
            side = {"max": "at most 1", "min": "at least 1"}.get(definition.sense, "left out")
            raise InputError(f"a guarantee is value / optimum, so for {problem} it must be {side}")
        ours = (*definition.parameters, _SEED, THREADS, MEMORY)
        parameters = tuple(_merged(code.parameters, ours))
        return cls(name, problem, name, "a plug-in", "", parameters, code=code, **settings)

    @property
    def identity(self) -> tuple[object, ...]:
        """What enters the id of a run, so that an edited plug-in is run again."""
        return *self.code.identity, self.ratio, *dataclasses.astuple(self.convention)

    @property
    def former_identity(self) -> tuple[object, ...]:
        """The same for release 0.1.0."""
        return *self.code.former_identity, self.ratio, *dataclasses.astuple(self.convention)

    def takes(self, name: str) -> bool:
        """Whether the function or the command has a place for this value."""
        return name in self.code.names

    def load(self) -> Callable[..., Answer]:
        if isinstance(self.code, Function):
            return functools.partial(self._call, self.code, self.code.load())
        return functools.partial(self._start, self.code)

    def _call(self, code: Function, run: Any, graph: Graph, /, **values: Any) -> Answer:
        with untimed():
            copy = networkx_copy(graph)
            arguments = code.prepare({"seed": 0} | values)
        returned = run(copy, **arguments)
        if isinstance(returned, Iterator):  # Its work is still to be done.
            returned = list(returned)
        with untimed():
            del copy
            return self._answer(returned, graph, values)

    def _start(self, code: Program, graph: Graph, /, **values: Any) -> Answer:
        with untimed():
            scratch = tempfile.TemporaryDirectory()
        with scratch as folder:
            suffix = {"pace": "gr", "dimacs": "dimacs", "metis": "graph"}[self.convention.format]
            source = Path(folder, f"graph.{suffix}")
            output = Path(folder, "answer")
            with untimed():
                self.convention.write(graph, source)
            code.run(values, source, output, self.convention.stop_after)
            with untimed():
                rows = self.convention.read(output, graph.n)
                scratch.cleanup()
                flat = all(len(row) == 1 for row in rows)
                return self._answer([row[0] for row in rows] if flat else rows, graph, values)

    def _answer(self, returned: object, graph: Graph, values: dict[str, Any]) -> Answer:
        answer = as_answer(returned, graph, find_problem(self.problem), values)
        return dataclasses.replace(answer, guarantee=self.ratio)


def _merged(theirs: Iterable[Parameter], ours: Iterable[Parameter]) -> Iterable[Parameter]:
    """Join two lists of parameters. Where a name is in both, its meaning is ours."""
    return {parameter.name: parameter for parameter in (*theirs, *ours)}.values()


def get_ready(algorithm: Algorithm, values: Mapping[str, Any]) -> None:
    """Do what must not count in the first run's time. A user's code is imported, and not run."""
    if isinstance(algorithm, Plugin):
        algorithm.load()
        networkx_copy(Graph.from_edges([(0, 1)]))
    else:
        warm_up(algorithm, values)
