"""Smallest covers of slabs, by the table engine.

A slab is a run of consecutive levels of one component, with every face that touches it. It is
given as a row ``(begin, end)``: its range in the order of the search. Section 7 calls it G_j.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from planarlab.algorithms.decomposition.minimum_degree import minimum_degree_decomposition
from planarlab.algorithms.decomposition.radial import radial_decomposition
from planarlab.algorithms.dp.engine import best_states
from planarlab.algorithms.dp.plan import Plan, describe_need, make_plan
from planarlab.algorithms.dp.problems.covering import (
    BYSTANDER,
    CHOSEN,
    ELEMENT,
    LARGEST_BAG,
    SET,
    Covering,
)
from planarlab.algorithms.face_cover.incidence import Incidence, Levels
from planarlab.algorithms.resources import in_parallel
from planarlab.graphs.adjacency import Adjacency, build_adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen, frozen_fields
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.jit import kernel
from planarlab.graphs.planarity.left_right import find_embedding

_BATCH_VERTICES = 4_000
_NARROW = 9
"""The boundary up to which a whole component costs no more than its slabs."""
_CHEAP = 1_000
"""Rows per node of the decomposition, below which a better one is not worth looking for."""


@dataclass(frozen=True)
class SlabSolver:
    """Covers slabs of one incidence, many to a run of the engine."""

    incidence: Incidence
    levels: Levels
    threads: int
    memory: int

    def cover(self, slabs: Indices, *, only_narrow: bool = False) -> Indices:
        """List the faces of a smallest cover of each slab. A face that two choose is listed twice.

        With ``only_narrow``, a batch of slabs that is not narrow is left out.
        """
        if len(slabs) == 0:
            return np.empty(0, INDEX)
        work = self._cover_if_narrow if only_narrow else self._cover_batch
        sizes = slabs[:, 1] - slabs[:, 0]
        batch = (np.cumsum(sizes) - sizes) // _BATCH_VERTICES
        batches = np.split(
            slabs, np.flatnonzero(np.diff(batch) | (sizes[1:] > _BATCH_VERTICES)) + 1
        )
        if len(batches) == 1:
            return work(slabs)
        return np.concatenate(list(in_parallel(work, batches, self.threads)))

    def _cover_if_narrow(self, slabs: Indices) -> Indices:
        adjacency, role, face = _copy(self.incidence, self.levels, slabs, False)
        plan = _minimum_degree_plan(frozen_fields(adjacency), _NARROW)
        if plan is None or not self._fits(plan):
            return face[:0]
        return _chosen(plan, role, face)

    def _cover_batch(self, slabs: Indices) -> Indices:
        adjacency, role, face = _copy(self.incidence, self.levels, slabs, False)
        plan = _minimum_degree_plan(frozen_fields(adjacency), LARGEST_BAG - 1)
        if plan is not None and self._fits(plan) and plan.work <= _CHEAP * len(plan.rows):
            return _chosen(plan, role, face)
        options = [(plan, role, face), self._slices(slabs)]
        planned = [(plan, role, face) for plan, role, face in options if plan is not None]
        if fitting := [option for option in planned if self._fits(option[0])]:
            return _chosen(*min(fitting, key=lambda option: option[0].work))
        plans = (option[0] for option in planned)
        smallest = min(plans, key=lambda plan: plan.capacity.memory, default=None)
        need = describe_need(smallest, Covering(role), self.memory)
        raise MemoryLimitError(f"the face cover needs {need}")

    def _slices(self, slabs: Indices) -> tuple[Plan | None, NDArray[np.int8], Indices]:
        """Plan Baker's slices, whose boundaries are O(k) on k levels.

        The levels before a slab contract to one bystander, which is put on the outer face.
        """
        adjacency, role, face = _copy(self.incidence, self.levels, slabs, True)
        embedding = find_embedding(frozen_fields(adjacency))
        assert embedding is not None, "a minor of the vertex-face graph is planar"
        embedding = embedding._replace(outer=frozen(embedding.first[:-1][role == BYSTANDER]))
        return make_plan(adjacency, radial_decomposition(embedding), Covering(role)), role, face

    def _fits(self, plan: Plan) -> bool:
        return plan.fits(self.memory)


def _minimum_degree_plan(adjacency: Adjacency, max_degree: int) -> Plan | None:
    decomposition = minimum_degree_decomposition(adjacency, max_degree)
    return (
        None
        if decomposition is None
        else make_plan(adjacency, decomposition, Covering(np.empty(0, np.int8)))
    )


def _chosen(plan: Plan, role: NDArray[np.int8], face: Indices) -> Indices:
    chosen: Indices = face[best_states(plan, Covering(role))[1] == CHOSEN]
    return chosen


@kernel
def _copy(
    incidence: Incidence, levels: Levels, slabs: Indices, with_bystanders: bool
) -> tuple[Adjacency, NDArray[np.int8], Indices]:
    """Build one graph of separate copies. Also return each node's role, and its face if any."""
    first, faces = incidence.faces_at
    room = len(slabs)
    for slab in range(len(slabs)):
        for vertex in levels.order[slabs[slab, 0] : slabs[slab, 1]]:
            room += 2 * (first[vertex + 1] - first[vertex])
    edges = np.empty((room, 2), INDEX)
    role = np.full(room, ELEMENT, np.int8)
    original = np.empty(room, INDEX)
    copy = np.full(len(levels.component), NONE, INDEX)
    nodes = m = 0
    for slab in range(len(slabs)):
        base = nodes
        top = levels.level[slabs[slab, 0]]
        if with_bystanders:
            role[base] = BYSTANDER
            nodes += 1
        for vertex in levels.order[slabs[slab, 0] : slabs[slab, 1]]:
            element = nodes
            nodes += 1
            for face in faces[first[vertex] : first[vertex + 1]]:
                if copy[face] < base:
                    copy[face] = nodes
                    original[nodes] = face
                    role[nodes] = SET
                    nodes += 1
                    if with_bystanders and levels.face_level[face] == top:
                        edges[m, 0] = base
                        edges[m, 1] = copy[face]
                        m += 1
                edges[m, 0] = element
                edges[m, 1] = copy[face]
                m += 1
    return build_adjacency(nodes, edges[:m]), role[:nodes], original[:nodes]
