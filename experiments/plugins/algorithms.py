"""A user's function or program as an entry like those of the registry."""

import dataclasses
import functools
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from planarlab.algorithms.plugins.entry import Foreign, with_ours
from planarlab.algorithms.registry import Algorithm, Answer, find_problem
from planarlab.algorithms.solving import warm_up
from planarlab.experiments.plugins.functions import Function
from planarlab.experiments.plugins.pace import Convention
from planarlab.experiments.plugins.programs import Program
from planarlab.graphs.conversion import networkx_copy
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed


@dataclass(frozen=True, kw_only=True)
class Plugin(Foreign):
    """An algorithm that a config names, in a form that can travel to a worker."""

    code: Function | Program
    convention: Convention = dataclasses.field(default_factory=Convention)

    @classmethod
    def of(cls, name: str, problem: str, code: Function | Program, **settings: Any) -> "Plugin":
        """Make the entry, with the problem's parameters and those that the harness fills."""
        definition = find_problem(problem)
        parameters = with_ours(code.parameters, problem)
        ratio = settings.get("ratio")
        if ratio not in (None, 1) and definition.sense != ("max" if ratio < 1 else "min"):
            side = {"max": "at most 1", "min": "at least 1"}.get(definition.sense, "left out")
            raise InputError(f"a guarantee is value / optimum, so for {problem} it must be {side}")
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
            return functools.partial(self.call, self.code.load(), self.code.names)
        return functools.partial(self._start, self.code)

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
                return self.answer([row[0] for row in rows] if flat else rows, graph, values)


def get_ready(algorithm: Algorithm, values: Mapping[str, Any]) -> None:
    """Do what must not count in the first run's time. A user's code is imported, and not run."""
    if isinstance(algorithm, Plugin):
        algorithm.load()
        networkx_copy(Graph.from_edges([(0, 1)]))
    else:
        warm_up(algorithm, values)
