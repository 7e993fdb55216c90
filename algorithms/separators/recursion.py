"""The separator theorem applied until every piece is small (Chiba's Theorem 1)."""

import math
from itertools import chain

import numpy as np

from planarlab.algorithms.resources import in_parallel, threads_to_use
from planarlab.algorithms.separators.lipton_tarjan import lipton_tarjan
from planarlab.graphs.arrays import Flags
from planarlab.graphs.embedding.forest import (
    Forest,
    part_of,
    runs_of_components,
    search_all,
    search_within,
)
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.jit import kernel

_TASK_VERTICES = 20_000
"""Pieces that are smaller together stay with one thread to the end."""


def cut_into_pieces(embedding: Embedding, piece_size: int, threads: int | None = None) -> Flags:
    """Flag vertices whose removal leaves no component of more than ``piece_size`` vertices.

    Each round separates all pieces that are still too large, in the embedding that they inherit,
    and shrinks them by a third at least. That takes O(n log n) time in all, and flags at most
    :func:`promised_size` vertices.
    """
    separator = np.zeros(len(embedding.first) - 1, np.bool_)

    def separate(forest: Forest) -> list[Forest]:
        while len(forest.original):
            removed, large = _separate_large_pieces(forest, piece_size)
            separator[forest.original[removed]] = True
            forest = search_within(forest, large & ~removed)
            if len(forest.original) > _TASK_VERTICES:
                return unfinished(forest)
        return []

    def unfinished(forest: Forest) -> list[Forest]:
        large = np.diff(forest.component_start) > piece_size
        runs = runs_of_components(forest, _TASK_VERTICES)
        return [part_of(forest, run) for run in runs if large[run.start : run.stop].any()]

    piece_size = min(piece_size, len(separator))
    tasks = unfinished(search_all(embedding)) if piece_size < len(separator) else []
    while tasks:
        tasks = list(chain(*in_parallel(separate, tasks, threads_to_use(threads))))
    return separator


def promised_size(n: int, piece_size: int) -> int:
    """Bound the vertices that are removed: O(n / sqrt(piece_size)).

    The pieces whose size is within a factor 3/2 above ``piece_size * (3/2)^i`` are disjoint, and
    each loses at most sqrt(8 / size) of its vertices. The sum over i is a geometric series.
    """
    if n <= piece_size:
        return 0
    if piece_size == 0:
        return n
    return min(n, int(n * math.sqrt(8 / piece_size) / (1 - math.sqrt(2 / 3))))


@kernel
def _separate_large_pieces(forest: Forest, piece_size: int) -> tuple[Flags, Flags]:
    n = len(forest.original)
    removed = np.zeros(n, np.bool_)
    large = np.zeros(n, np.bool_)
    unit_cost = np.ones(n, np.int64)
    for piece in range(len(forest.component_start) - 1):
        start, end = forest.component_start[piece], forest.component_start[piece + 1]
        if end - start > piece_size:
            lipton_tarjan(forest, unit_cost, piece, 2 * (end - start) // 3, removed)
            large[start:end].fill(True)
    return removed, large
