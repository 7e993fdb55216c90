"""Pictures of what ``levels`` and ``faces`` return."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path

from planarlab.experiments.plots import style
from planarlab.experiments.plots.views import Group
from planarlab.experiments.text import counted
from planarlab.graphs.arrays import Floats
from planarlab.graphs.drawing.faces import FaceList
from planarlab.graphs.embedding.dual import in_order_of_walks
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph

_COLOURS = style.PALETTE[:6]
_DEEPEST = 2**31


class Shade(NamedTuple):
    """A filled part of the plane, with its line in the legend."""

    label: str
    colour: str
    outline: Path


def level_groups(graph: Graph, levels: Mapping[Any, Any]) -> list[Group]:
    """Colour the levels cyclically."""
    for label in graph.labels:
        if label not in levels:
            raise InputError(f"the levels leave out the vertex {label!r}")
        if not isinstance(levels[label], int | np.integer) or not 0 <= levels[label] < _DEEPEST:
            raise InputError(
                f"a dict is drawn as levels, which are whole numbers, "
                f"but the vertex {label!r} has {levels[label]!r}"
            )
    level = np.array([levels[label] for label in graph.labels], np.int64)
    present, rank = np.unique(level, return_inverse=True)
    groups = []
    for turn, colour in enumerate(_COLOURS[: len(present)]):
        own = present[turn :: len(_COLOURS)].tolist()
        shown = [*own[:2], "...", own[-1]] if len(own) > 3 else own
        label = f"level{'s' * (len(own) > 1)} {', '.join(map(str, shown))}"
        groups.append(Group.induced(label, colour, graph, rank % len(_COLOURS) == turn))
    return groups


def outer_face_group(faces: FaceList) -> Group:
    """Mark the vertices and the edges of the outer face."""
    vertices = np.unique(np.concatenate([np.empty(0, np.int32), *faces.walks_by_number(0)]))
    edges = faces.graph.edges[(faces.sides == 0).any(axis=1)]
    size = f"{len(vertices):,} {'vertex' if len(vertices) == 1 else 'vertices'}"
    return Group(f"outer face: {size}", "#000000", vertices, edges)


def face_shades(faces: FaceList, points: Floats) -> list[Shade]:
    """Shade the inner faces by their number of sides. A hole runs clockwise, and so stays empty."""
    embedding, walks, _, face_of_walk, *_ = faces.regions
    half_edges = in_order_of_walks(embedding, walks)
    walk = walks.of_half_edge[half_edges]
    codes = np.where(np.diff(walk, prepend=-1) != 0, Path.MOVETO, Path.LINETO)
    sides = np.bincount(face_of_walk[walk], minlength=len(faces))
    sizes = np.unique(sides[1:]).tolist()
    shades = []
    for turn, (size, colour) in enumerate(zip(sizes, _COLOURS, strict=False)):
        takes_rest = turn == len(_COLOURS) - 1 and size < sizes[-1]
        is_own = sides >= size if takes_rest else sides == size
        is_own[0] = False
        steps = is_own[face_of_walk[walk]]
        label = f"{counted(int(is_own.sum()), 'face')} of {size}{' or more' * takes_rest} sides"
        outline = Path(points[embedding.head[half_edges[steps]]], codes[steps])
        shades.append(Shade(label, colour, outline))
    return shades
