"""What a picture of an answer can show. A new view is a function and an entry in ``VIEWS``."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from planarlab.algorithms.inspection import hammocks_in
from planarlab.algorithms.registry import find_problem
from planarlab.algorithms.solving import Result
from planarlab.experiments.plots import style
from planarlab.experiments.shapes import DATA_STRUCTURES, colour_classes
from planarlab.experiments.text import counted, format_number
from planarlab.graphs.arrays import INDEX, Flags, Indices, Longs, flagged
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.half_edges import HalfEdges
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.embedding.rotation import embedding_from_rotation, tails
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed

_SEPARATOR_PROBLEMS = ("separator", "recursive-separator")
_BLACK = "#000000"
_RED = style.PALETTE[2]
_COLOURS = tuple(colour for colour in style.PALETTE if colour not in (_BLACK, "#888888"))
_LEVEL_PERIOD = 6

# The problems whose solution lists a walk, with its name and whether it is closed.
_WALKS = {
    "hamiltonian-path": ("path", False),
    "diameter": ("path", False),
    "hamiltonian-circuit": ("circuit", True),
    "girth": ("cycle", True),
    "non-facial-cycle": ("cycle", True),
    "separating-cycle": ("cycle", True),
}
_NAMES = {
    "subgraph-count": "one copy",
    "vertex-connectivity": "cut",
    "edge-connectivity": "cut",
    "planarity": "Kuratowski subgraph",
}
"""What to call a list that is not what the problem's value counts, or has a better name."""


@dataclass(frozen=True)
class Group:
    """Vertices and edges of one colour. Later groups are drawn over earlier ones."""

    label: str | None
    """Its line in the legend, if it has one."""
    colour: str
    vertices: Indices = field(default_factory=lambda: np.empty(0, INDEX))
    edges: Indices = field(default_factory=lambda: np.empty((0, 2), INDEX))
    """Rows of two vertices."""
    bold: bool = False
    hollow: bool = False
    """Whether its vertices are rings, where filled ones would mean the solution."""

    @classmethod
    def induced(
        cls, label: str | None, colour: str, graph: Graph, members: Flags, bold: bool = False
    ) -> "Group":
        """Take the flagged vertices with the edges between them."""
        inside = graph.edges[members[graph.edges].all(axis=1)]
        return cls(label, colour, flagged(members), inside, bold)


def default_view(result: Result) -> str:
    """Choose the view that shows best how the answer came about."""
    if result.problem == "separator":
        return "sides"
    if colour_classes(result) or result.answer.solution.shape[1:] > (2,):
        return "solution"
    if hammocks_in(result.answer) is not None:
        return "hammocks"
    if _separator(result) is not None:
        return "pieces"
    return "levels" if result.algorithm == "baker" else "solution"


def _solution(result: Result, colour: str = _RED) -> list[Group]:
    solution = result.answer.solution
    if classes := colour_classes(result):
        return _colouring(result.graph, classes)
    if _has_nothing_to_mark(result):
        return []
    if result.problem in _SEPARATOR_PROBLEMS:
        return [_separator_group(result.graph, _flags(result.graph, solution))]
    if result.problem in _WALKS:
        name, is_closed = _WALKS[result.problem]
        steps = np.stack([solution, np.roll(solution, -1)], axis=1)[: None if is_closed else -1]
        return [Group(f"{name}: {counted(len(steps), 'edge')}", colour, solution, steps, bold=True)]
    if result.problem == "face-cover":
        return [_faces(result, colour)]
    name = _NAMES.get(result.problem, "solution")
    if solution.shape[1:] > (2,):
        return _rows(result.graph, solution, _COLOURS if colour == _RED else [colour])
    if solution.shape[1:] == (2,):
        return [
            Group(f"{name}: {counted(len(solution), 'edge')}", colour, edges=solution, bold=True)
        ]
    chosen = _flags(result.graph, solution)
    return [Group.induced(f"{name}: {_size(chosen)}", colour, result.graph, chosen, bold=True)]


def _has_nothing_to_mark(result: Result) -> bool:
    """Whether the answer is a bare yes or no, a data structure, or an order of all vertices."""
    if result.problem in (*DATA_STRUCTURES, "elimination-order"):
        return True
    is_no_set = not result.answer.exists or result.problem in ("planarity", "subgraph-count")
    return is_no_set and len(result.answer.solution) == 0


def _faces(result: Result, colour: str) -> Group:
    """Outline the faces of a cover, each of which the answer names by one edge."""
    named = result.answer.solution.reshape(-1, 2)
    first, head = result.answer.parts
    embedding = embedding_from_rotation(first, head)
    face = trace_faces(embedding).of_half_edge
    on_chosen = np.isin(face, face[HalfEdges(embedding).between(*named.T)])
    edges = np.stack([tails(embedding.first), embedding.head], axis=1)[on_chosen]
    return Group(f"the sides of {counted(len(named), 'face')}", colour, edges=edges, bold=True)


def _colouring(graph: Graph, classes: Sequence[Indices]) -> list[Group]:
    """Colour each class, with the edges inside it if the problem allows any."""
    colours = [*_COLOURS, *style.distinct_colours(len(classes) + 2)[len(style.PALETTE) :]]
    return [
        Group.induced(
            f"class {i + 1}: {_vertices(len(members))}",
            colours[i],
            graph,
            _flags(graph, members),
            True,
        )
        for i, members in enumerate(classes)
    ]


def _rows(graph: Graph, rows: Indices, colours: Sequence[str]) -> list[Group]:
    """Colour each row's vertices and the edges among them, unlike the rows beside it."""
    count, width = rows.shape
    pairs = rows[:, list(itertools.combinations(range(width), 2))]
    present = (graph.find_edges(pairs.reshape(-1, 2)) >= 0).reshape(pairs.shape[:2])
    owner = np.full(graph.n, -1, INDEX)
    owner[rows] = np.arange(count)[:, None]
    ends = owner[graph.edges]
    touching = ends[(ends.min(axis=1, initial=count) >= 0) & (ends[:, 0] != ends[:, 1])]
    colour = _colour_greedily(touching, np.ones(count, np.int64)) % len(colours)
    label = f"solution: {counted(count, 'group')} of {width} vertices"
    return [
        Group(None if i else label, own, rows[its].ravel(), pairs[its][present[its]], bold=True)
        for i, own in enumerate(colours)
        for its in [colour == i]
    ]


def _sides(result: Result) -> list[Group]:
    graph = result.graph
    sides = [_flags(graph, side) for side in result.answer.parts]
    return [
        *(
            Group.induced(f"side {name}: {_size(side)}{_weight(graph, side)}", colour, graph, side)
            for name, colour, side in zip("AB", ("#56B4E9", "#E69F00"), sides, strict=True)
        ),
        _separator_group(graph, _flags(graph, result.answer.solution)),
    ]


def _weight(graph: Graph, side: Flags) -> str:
    """Where there are weights, it is they that a separator balances."""
    return "" if graph.weights is None else f", weight {format_number(graph.weights[side].sum())}"


def _pieces(result: Result) -> list[Group]:
    graph = result.graph
    separator = _separator(result)
    if separator is None:
        raise InputError(f"{result.algorithm} did not cut this graph, so it has no pieces to show")
    kept = ~_flags(graph, separator)
    rest = Graph.from_edges(graph.edges[kept[graph.edges].all(axis=1)], graph.n)
    piece = label_components(*rest.adjacency)[1]
    sizes = np.bincount(piece[kept], minlength=graph.n)
    colour = _tell_neighbours_apart(graph, piece, sizes)[piece]
    count = int(np.count_nonzero(sizes))
    largest = int(sizes.max(initial=0))
    label = f"{counted(count, 'piece')} of up to {_vertices(largest)}"
    groups = [
        Group.induced(label if i == 0 else None, _COLOURS[i], graph, kept & (colour == i))
        for i in range(len(_COLOURS))
    ]
    cut = _separator_group(graph, ~kept)
    if result.problem in _SEPARATOR_PROBLEMS:
        return [*groups, cut]
    groups = _with_solution(result, groups)
    if kept.all():
        return groups
    if result.answer.solution.ndim == 2:  # Bold edges then mean the solution alone.
        return [*groups, Group(cut.label, cut.colour, cut.vertices, bold=True)]
    chosen = flagged(_flags(graph, result.answer.solution) & ~kept)
    return [*groups, replace(cut, hollow=True), Group(None, cut.colour, chosen, bold=True)]


def _tell_neighbours_apart(graph: Graph, piece: Indices, sizes: Longs) -> Indices:
    """Colour the pieces greedily, so that two beside one separator vertex seldom look alike."""
    ends = piece[np.concatenate([graph.edges, graph.edges[:, ::-1]])]
    touching = np.unique(ends[(sizes[ends[:, 0]] == 0) & (sizes[ends[:, 1]] > 0)], axis=0)
    same_vertex = touching[1:, 0] == touching[:-1, 0]
    pairs = np.stack([touching[1:, 1], touching[:-1, 1]], axis=1)[same_vertex]
    return _colour_greedily(pairs, sizes)


def _colour_greedily(neighbours: Indices, sizes: Longs) -> Indices:
    """Colour the parts that are not empty, the largest first, given the pairs that touch."""
    first, head = Graph.from_edges(neighbours, len(sizes)).adjacency
    colour = np.full(len(sizes), -1, INDEX)
    for turn, own in enumerate(np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]):
        taken = set(colour[head[first[own] : first[own + 1]]].tolist())
        choices = [(turn + step) % len(_COLOURS) for step in range(len(_COLOURS))]
        colour[own] = min(choices, key=taken.__contains__)
    return colour


def _hammocks(result: Result) -> list[Group]:
    graph = result.graph
    hammocks = hammocks_in(result.answer)
    if hammocks is None:
        raise InputError(f"{result.algorithm} made no hammocks, so there are none to show")
    hammock = hammocks.of_edge
    sizes = np.bincount(hammock, minlength=hammocks.hammocks)
    met = np.unique(np.stack([graph.edges.ravel(), np.repeat(hammock, 2)], axis=1), axis=0)
    pairs = [
        np.stack([met[step:, 1], met[:-step, 1]], axis=1)[met[step:, 0] == met[:-step, 0]]
        for step in (1, 2, 3)
    ]
    colour = _colour_greedily(np.concatenate(pairs), sizes)[hammock]
    label = f"{counted(len(sizes), 'hammock')} for {counted(result.details['faces'], 'face')}"
    attachments = hammocks.attachments
    return [
        *(
            Group(label if i == 0 else None, _COLOURS[i], edges=graph.edges[colour == i])
            for i in range(len(_COLOURS))
        ),
        Group(f"attachments: {_vertices(len(attachments))}", _BLACK, attachments, bold=True),
    ]


def _levels(result: Result) -> list[Group]:
    """Colour the levels cyclically; for Baker's scheme, alike where one shift cuts them."""
    graph = result.graph
    level = peel(embed(result.graph)).level
    period = _LEVEL_PERIOD
    if result.algorithm == "baker" and "k" in result.details:
        shifts = result.details["k"] + (find_problem(result.problem).sense == "max")
        period = shifts if 2 <= shifts <= len(_COLOURS) else period
    deepest = int(level.max(initial=0))
    groups = [
        Group.induced(
            _name_levels(range(i + 1, deepest + 1, period)),
            _COLOURS[i],
            graph,
            (level - 1) % period == i,
        )
        for i in range(min(period, deepest))
    ]
    if result.problem in _SEPARATOR_PROBLEMS:
        return [*groups, _separator_group(graph, _flags(graph, result.answer.solution))]
    return _with_solution(result, groups)


def _name_levels(levels: Sequence[int]) -> str:
    shown = [*levels[:2], "...", levels[-1]] if len(levels) > 3 else levels
    return f"level{'s' * (len(levels) > 1)} {', '.join(map(str, shown))}"


def _with_solution(result: Result, groups: Sequence[Group]) -> list[Group]:
    """Mark the solution within coloured groups: of their vertices only the chosen stay filled."""
    solution = result.answer.solution
    if classes := colour_classes(result):  # The levels keep their edges, and lose their vertices.
        edges = (Group(g.label, g.colour, edges=g.edges) for g in groups)
        return [*edges, *_colouring(result.graph, classes)]
    if solution.ndim == 2 or result.problem in _WALKS or _has_nothing_to_mark(result):
        return [*groups, *_solution(result, "#444444")]
    chosen = _flags(result.graph, solution)
    return [
        *(Group(g.label, g.colour, g.vertices[chosen[g.vertices]], g.edges) for g in groups),
        Group(f"filled: the solution, {_size(chosen)}", style.GUIDE),
    ]


def _separator(result: Result) -> Indices | None:
    answer = result.answer
    return answer.solution if result.problem in _SEPARATOR_PROBLEMS else answer.separator


def _separator_group(graph: Graph, members: Flags) -> Group:
    return Group.induced(f"separator: {_size(members)}", _BLACK, graph, members, bold=True)


def _flags(graph: Graph, vertices: Indices) -> Flags:
    flags = np.zeros(graph.n, np.bool_)
    flags[vertices] = True
    return flags


def _size(members: Flags) -> str:
    return _vertices(int(members.sum()))


def _vertices(count: int) -> str:
    return f"{count:,} {'vertex' if count == 1 else 'vertices'}"


VIEWS: dict[str, Callable[[Result], list[Group]]] = {
    "solution": _solution,
    "sides": _sides,
    "pieces": _pieces,
    "levels": _levels,
    "hammocks": _hammocks,
}
