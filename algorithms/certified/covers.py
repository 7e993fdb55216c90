"""Covers of the open components by strips, as thick as a given size of diagram allows."""

import functools
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified import diagrams
from planarlab.algorithms.certified.instance import Instance, copy_groups
from planarlab.algorithms.certified.pieces import Pieces
from planarlab.algorithms.certified.search import AnytimeSearch
from planarlab.algorithms.certified.strips import (
    cut_into_strips,
    levels_of,
    straighten,
    sweep_order,
)
from planarlab.graphs.arrays import INDEX, NONE, Floats, Indices, Longs, flagged
from planarlab.graphs.embedding.rotation import tails

_LENGTH = 14
"""Of a strip, in thicknesses."""
_WIDEST_PER_MEAN = 12
"""Most layers are far narrower than the widest that is allowed."""
_THINNEST = 2.0
_THICKER = 1.15
_MOST_HALVED = 0.5
"""Strips are made as thick as leaves this share of the vertices in strips that are too wide."""
_WORK_PER_EXPANSION = 2
_WORK_PER_COPY = 60
_SAMPLE = 12
_NODES_AT_A_TIME = 1_000_000
_COPIES_AT_A_TIME = 10_000


class Strips(NamedTuple):
    """Pieces whose copies are in the order of their diagram."""

    pieces: Pieces
    diagram: diagrams.Diagram

    @property
    def nodes(self) -> int:
        """The size of the diagram."""
        return len(self.diagram.leads_to)


def covers(search: AnytimeSearch, count: int, nodes_per_vertex: float) -> list[list[Strips]]:
    """Make so many covers, each of about this size. They run in random directions."""
    widest = int(np.clip(_WIDEST_PER_MEAN * nodes_per_vertex, 16, diagrams.WIDEST))
    thickness = None
    made = []
    for _ in range(count):
        rounds = int(nodes_per_vertex / 5)
        level = levels_of(search.instance.adjacency, search.open, rounds, search.random)
        thickness = thickness or _thickness(search, level, widest)
        strip = _strips(search, level, thickness)
        made.append(_fitted(search, strip, widest))
    return made


def _thickness(search: AnytimeSearch, level: Floats, widest: int) -> float:
    """Try ever thicker strips on a sample, which grows from random vertices."""
    instance = search.instance
    thickness = _THINNEST
    while thickness < level.max():
        thicker = _THICKER * thickness
        seeds = search.random.choice(flagged(search.open), _SAMPLE)
        strip = cut_into_strips(
            instance.adjacency, _slabs(search, level, thicker), seeds, _size(thicker)
        )
        sample = search.kind.pieces(instance, strip)
        too_wide = _built(search, sample, widest)[1]
        if len(too_wide.vertex) > _MOST_HALVED * len(sample.vertex):
            break
        thickness = thicker
    return thickness


def _strips(search: AnytimeSearch, level: Floats, thickness: float) -> Indices:
    """Number the strips. Hubs come first, each by itself."""
    adjacency = search.instance.adjacency
    by_level = flagged(search.open)[np.argsort(level[search.open], kind="stable")]
    strip = cut_into_strips(adjacency, _slabs(search, level, thickness), by_level, _size(thickness))
    straighten(adjacency, strip)
    return strip


def _slabs(search: AnytimeSearch, level: Floats, thickness: float) -> Indices:
    """Cut the levels at a random shift."""
    return np.where(level < 0, NONE, level / thickness + search.random.random()).astype(INDEX)


def _size(thickness: float) -> int:
    return int(_LENGTH * thickness**2)


def _fitted(search: AnytimeSearch, strip: Indices, widest: int) -> list[Strips]:
    """Build the diagrams. A strip that is too wide is halved along its sweep, again and again."""
    fitted: list[Strips] = []
    pieces = search.kind.pieces(search.instance, strip)
    while len(pieces.vertex):
        strips, too_wide = _built(search, pieces, widest)
        fitted += strips
        pieces = _halved(search, too_wide)
    return fitted


def _built(search: AnytimeSearch, pieces: Pieces, widest: int) -> tuple[list[Strips], Pieces]:
    """Build the diagrams that are narrow enough, on all threads. Also return the other pieces."""
    copies = int(np.clip(_NODES_AT_A_TIME * _WIDEST_PER_MEAN / widest, 1, _COPIES_AT_A_TIME))
    build = functools.partial(_build, search, widest)
    built = list(search.budget.each(build, pieces.in_batches(copies)))
    search.budget.work_done += sum(work for _, _, work in built)
    too_wide = Pieces.joined([others for _, others, _ in built])
    return [strips for strips, _, _ in built if strips.nodes], too_wide


def _build(search: AnytimeSearch, widest: int, pieces: Pieces) -> tuple[Strips, Pieces, float]:
    order = sweep_order(copy_groups(search.arcs, *pieces))
    swept = Pieces(
        pieces.first, pieces.vertex[order], pieces.required[order], pieces.allowed[order]
    )
    adjacency = copy_groups(search.arcs, *swept)
    diagram, fits, expanded = diagrams.build(adjacency, swept, search.kind.sign < 0, widest)
    work = _WORK_PER_EXPANSION * expanded + _WORK_PER_COPY * len(order)
    return Strips(swept.only(fits), diagram), swept.only(~fits), work


def _halved(search: AnytimeSearch, pieces: Pieces) -> Pieces:
    """Give the first half of each piece's required copies to one piece, and the rest to another.

    A piece with a single one always fits, so this comes to an end.
    """
    if len(pieces.vertex) == 0:
        return pieces
    piece = tails(pieces.first)
    so_far = np.cumsum(pieces.required)
    before: Longs = (so_far - pieces.required)[pieces.first[:-1]]
    total = np.add.reduceat(pieces.required * 1, pieces.first[:-1])
    half = 2 * piece + (so_far - before[piece] > total[piece] // 2)
    adjacency = copy_groups(search.arcs, *pieces)
    part = Instance(adjacency, search.instance.weight[pieces.vertex], *pieces[2:], pieces.vertex)
    cluster = np.where(pieces.required, half, NONE).astype(INDEX)
    halves = search.kind.pieces(part, cluster)
    # In a dense piece, the later half borders on all of the earlier one.
    stuck = np.diff(halves.first) == np.diff(pieces.first)[piece[halves.vertex[halves.first[:-1]]]]
    if search.kind.sign > 0 and stuck.any():
        owner = tails(halves.first)
        is_own = cluster[halves.vertex] == cluster[halves.vertex[halves.first[:-1]]][owner]
        halves = Pieces.of(np.where(is_own | ~stuck[owner], owner, NONE), *halves[1:])
    return halves._replace(vertex=pieces.vertex[halves.vertex])
