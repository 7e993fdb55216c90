"""Section 7: a cover within (k+1)/k of the smallest, by Baker's scheme.

Each of k shifts splits the levels into slabs of k, and covers every slab exactly with the faces
that touch it. A face touches two consecutive levels at most, so it serves two slabs in at most
one shift. The slabs of all shifts thus take at most k+1 times the optimum together, which proves
both the ratio of the best shift and a lower bound.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.face_cover.incidence import Incidence, Levels, find_levels, without
from planarlab.algorithms.face_cover.reductions import forced_faces
from planarlab.algorithms.face_cover.slabs import SlabSolver
from planarlab.algorithms.resources import DEFAULT_MEMORY, threads_to_use
from planarlab.graphs.arrays import INDEX, Flags, Indices, Longs

_LARGEST_WHOLE = 200_000
"""Larger components are cut into slabs even if they are narrow, to save memory."""


class Solution(NamedTuple):
    """A cover, and how far it can be from the smallest."""

    chosen: Flags
    excess: Longs
    """At one face of each component, the most faces by which its cover exceeds its optimum."""


def solve_by_shifting(
    incidence: Incidence,
    k: int,
    *,
    narrow_exactly: bool = True,
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> Solution:
    """Lemma 7.1: cover each component within (k+1)/k, and exactly if it has at most k levels.

    With ``narrow_exactly``, so is one of any depth whose tables turn out to be small.
    """
    chosen = forced_faces(incidence)
    excess = np.zeros(len(chosen), np.int64)
    incidence = without(incidence, chosen)
    if len(incidence.faces_at.head) == 0:
        return Solution(chosen, excess)
    levels = find_levels(incidence)
    solver = SlabSolver(incidence, levels, threads_to_use(threads), memory)
    whole = np.stack([levels.start[:-1], levels.start[1:]], axis=1)
    deep = levels.level[levels.start[1:] - 1] >= k
    chosen[solver.cover(whole[~deep])] = True
    if narrow_exactly:
        tried = deep & (np.diff(levels.start) <= _LARGEST_WHOLE)
        faces = solver.cover(whole[tried], only_narrow=True)
        chosen[faces] = True
        deep[levels.component[faces]] = False
    if deep.any():
        faces, excess[levels.root[deep]] = _best_shifts(solver, deep, k)
        chosen[faces] = True
    return Solution(chosen, excess)


def _best_shifts(solver: SlabSolver, deep: Flags, k: int) -> tuple[Indices, Longs]:
    """Return the faces of each deep component's best shift, and a bound on its excess."""
    levels = solver.levels

    def count(faces: Indices) -> Longs:
        return np.bincount(levels.component[faces], minlength=len(deep))

    # The paper's F_r is the cover of shift r, and F' the smallest of them.
    repeating = [solver.cover(_slabs(levels, deep, k, shift)) for shift in range(k)]
    covers = [np.unique(faces) for faces in repeating]
    sizes = np.array([count(faces) for faces in covers])
    best = sizes.argmin(axis=0)
    kept = [faces[best[levels.component[faces]] == shift] for shift, faces in enumerate(covers)]
    by_shifts = -(-count(np.concatenate(repeating)) // (k + 1))
    bound = np.maximum(by_shifts, _bound_by_shares(solver.incidence, levels))
    return np.concatenate(kept), (sizes.min(axis=0) - bound)[deep]


def _slabs(levels: Levels, deep: Flags, k: int, shift: int) -> Indices:
    begins = np.diff((levels.level + shift) // k, prepend=0) != 0
    begins[levels.start[:-1]] = True
    cuts = np.append(np.flatnonzero(begins), len(begins)).astype(INDEX)
    component = np.searchsorted(levels.start, cuts[:-1], side="right") - 1
    slabs: Indices = np.stack([cuts[:-1], cuts[1:]], axis=1)[deep[component]]
    return slabs


def _bound_by_shares(incidence: Incidence, levels: Levels) -> Longs:
    """Bound each component from below: a vertex takes at least 1/s of a face of s vertices."""
    first, faces = incidence.faces_at
    needy = np.flatnonzero(np.diff(first))
    longest = np.maximum.reduceat(np.diff(incidence.vertices_on.first)[faces], first[needy])
    shares = np.bincount(levels.component[faces[first[needy]]], 1 / longest)
    bound: Longs = np.ceil(shares * (1 - 1e-7)).astype(np.int64)  # Allows for rounding.
    return bound
