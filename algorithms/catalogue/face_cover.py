"""Face cover."""

from collections.abc import Iterator, Mapping
from typing import Any

from planarlab.algorithms.catalogue.entry import FIXED_EMBEDDING, TIME_LIMIT, Algorithm
from planarlab.algorithms.catalogue.trials import Trial, cube
from planarlab.algorithms.problems.definition import Problem
from planarlab.algorithms.problems.face_cover import check_face_cover
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import Parameter

_INSTEAD = {
    "free": "this algorithm covers a fixed embedding; for embedding=free, use 'frederickson'",
    "fixed": "frederickson chooses the embedding; for embedding=fixed, use 'baker' or 'exact'",
}


class _Embedding(Parameter):
    """Answers a request for the kind of embedding that it does not take with an algorithm."""

    def parse(self, value: object) -> Any:
        if isinstance(value, str) and value in _INSTEAD and value not in self.words:
            raise InputError(_INSTEAD[value])
        return super().parse(value)


def _embedding(*words: str) -> Parameter:
    description = f"{FIXED_EMBEDDING.description}; free is any"
    return _Embedding("embedding", "text", description, default=words[0], words=words)


SLICES = Trial(cube, (("embedding", "fixed"), ("memory", 1)), "face_cover.fewest_faces:exact")
"""Baker's slices are planned only where the first plan is dear, or does not fit."""


def _trials(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    yield Trial(cube)
    yield SLICES


_FIXED = _embedding("fixed")
_FREE = _embedding("free")
_K = Parameter("k", "integer", "larger is closer to optimal, and slower", default=3, at_least=1)
_PRUNE = Parameter("prune", "flag", "drop redundant faces at the end", default=False)

PROBLEMS = (
    Problem(
        "face-cover",
        "fewest faces that touch every vertex with an edge",
        "min",
        check_face_cover,
        default_algorithm="baker",
        parameters=(_embedding("fixed", "free"),),
    ),
)

ALGORITHMS = (
    Algorithm(
        "baker",
        "face-cover",
        "face_cover.fewest_faces:baker",
        "Baker's approximation scheme",
        "at most (k+1)/k of optimal",
        (_FIXED, _K, THREADS, MEMORY),
        trials=_trials,
    ),
    Algorithm(
        "frederickson",
        "face-cover",
        "face_cover.fewest_faces:frederickson",
        "chooses the embedding too, through triconnected components",
        "at most 4 times the optimum over all embeddings",
        (_FREE, _PRUNE, THREADS, MEMORY),
        trials=_trials,
    ),
    Algorithm(
        "exact",
        "face-cover",
        "face_cover.fewest_faces:exact",
        "the table engine on the whole graph",
        "optimal",
        (_FIXED, MEMORY),
        trials=_trials,
    ),
    Algorithm(
        "greedy",
        "face-cover",
        "face_cover.fewest_faces:greedy",
        "the face with the most uncovered vertices first",
        "none",
        (_FIXED,),
    ),
    Algorithm(
        "milp",
        "face-cover",
        "milp.face_cover:milp",
        "HiGHS with a row per vertex",
        "optimal if it ends in time",
        (_FIXED, TIME_LIMIT),
    ),
)
