"""A user's algorithm as an entry like those of the registry."""

import contextlib
import dataclasses
import functools
import random
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from planarlab.algorithms.plugins.returned import as_answer, require_list_suffices
from planarlab.algorithms.plugins.signatures import name_of, parameters_of
from planarlab.algorithms.registry import MEMORY, THREADS, Algorithm, Answer, find_problem
from planarlab.algorithms.resources import DEFAULT_MEMORY, threads_to_use
from planarlab.graphs.conversion import networkx_copy
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import Parameter
from planarlab.graphs.runtime.phases import untimed

_SEED = Parameter("seed", "integer", "by default the number of the repeat", at_least=0)


@dataclass(frozen=True, kw_only=True)
class Foreign(Algorithm):
    """An algorithm from outside the package. It proves no bound, since none could be checked."""

    built_in: ClassVar[bool] = False

    ratio: float | None = None
    """The guarantee that its author claims, against which each run is held."""

    def call(
        self, function: Callable[..., Any], names: Collection[str], graph: Graph, /, **values: Any
    ) -> Answer:
        """Give a function a networkx copy of the graph, and the values that it has names for."""
        with untimed():
            copy = networkx_copy(graph)
            arguments = seeded_arguments(names, {"seed": 0} | values)
        returned = function(copy, **arguments)
        if isinstance(returned, Iterator):  # Its work is still to be done.
            returned = list(returned)
        with untimed():
            del copy
            return self.answer(returned, graph, values)

    def answer(self, returned: object, graph: Graph, values: Mapping[str, Any]) -> Answer:
        """Make what the user's code returned ready for the problem's checker."""
        answer = as_answer(returned, graph, find_problem(self.problem), values)
        return dataclasses.replace(answer, guarantee=self.ratio)


@dataclass(frozen=True, kw_only=True)
class OwnFunction(Foreign):
    """A function that is given to ``solve``, and runs in the caller's process."""

    function: Callable[..., Any]
    names: frozenset[str]
    """The arguments that it takes after the graph."""

    @classmethod
    def of(cls, function: Callable[..., Any], problem: str, given: Iterable[str]) -> "OwnFunction":
        """Make the entry. A function with ``**`` takes all the ``given`` parameters."""
        name = name_of(function)
        own = tuple(parameters_of(function, name, given, takes_graph=True))
        names = frozenset(each.name for each in own)
        limits = {"threads": threads_to_use(None), "memory": DEFAULT_MEMORY}
        parameters = tuple(
            dataclasses.replace(each, default=limits[each.name])
            if each.name in names and each.name in limits
            else each
            for each in with_ours(own, problem)
        )
        return cls(name, problem, name, "a plug-in", "", parameters, function=function, names=names)

    def load(self) -> Callable[..., Answer]:
        return _keeping_random_state()(functools.partial(self.call, self.function, self.names))


def with_ours(theirs: Iterable[Parameter], problem: str) -> tuple[Parameter, ...]:
    """Add the problem's parameters and those that are filled in. A shared name has our meaning."""
    ours = (*find_problem(problem).parameters, _SEED, THREADS, MEMORY)
    require_list_suffices(problem)
    return tuple({parameter.name: parameter for parameter in (*theirs, *ours)}.values())


def seeded_arguments(names: Collection[str], values: Mapping[str, Any]) -> dict[str, Any]:
    """Seed the global generators, and pick the values that a function has names for."""
    random.seed(values["seed"])
    np.random.seed(values["seed"] % 2**32)  # noqa: NPY002
    return {name: value for name, value in values.items() if name in names}


@contextlib.contextmanager
def _keeping_random_state() -> Iterator[None]:
    """Undo the seeding, or the caller's next random numbers would be the same after each call."""
    of_python = random.getstate()
    of_numpy = np.random.get_state(legacy=False)  # noqa: NPY002
    try:
        yield
    finally:
        random.setstate(of_python)
        np.random.set_state(of_numpy)  # noqa: NPY002
