"""Structions in rounds, each on regions that do not touch, and so can go to different threads.

The vertices between regions are fixed for the round, and so are hubs, whose lists a struction would
copy. The regions do not depend on the number of threads, so neither does the result.
"""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified.budget import Budget
from planarlab.algorithms.certified.clusters import grow_clusters
from planarlab.algorithms.certified.instance import HUB_DEGREE, Instance
from planarlab.algorithms.certified.reductions.changing import (
    ALIVE,
    GAINED,
    MEMBERS,
    NAMED,
    STEPS,
    ChangingGraph,
)
from planarlab.algorithms.certified.reductions.reduced import Reduced, Stage, rows_of
from planarlab.algorithms.certified.reductions.steps import EXCLUDE, STRUCTION
from planarlab.algorithms.certified.reductions.structions import LARGEST_CAP, Workspace, sweep
from planarlab.graphs.adjacency import Adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import kernel

_FIRST_CAP = 8
_REGIONS = 6
_SMALLEST_REGION = 2000
_LARGEST_REGION = 16_000
"""Its lists then fit the processor's cache."""
_WORK_PER_VISIT = 0.5
_WORK_PER_VERTEX = 100
"""Of cutting the regions out, and putting them together again."""
_VISITS_AT_A_TIME = 2_000_000
_WORTH_ANOTHER_SWEEP = 0.03
_FRUITFUL_ROUND = 0.1
_VISITS_PER_DELETION = 50_000
"""A sweep that deletes vertices at this price may go on for ever."""
_SHARE_TO_WASTE = 0.02
"""Otherwise it may spend this much of the budget, and a part of what earlier rounds took."""
_LAST_SHARE = 0.9


class _Limits(NamedTuple):
    """Of one round. The visits are for each vertex of a region."""

    cap: int
    visits: float
    visits_in_vain: float


class _Outcome(NamedTuple):
    """What became of a region, in its own numbers: first ``vertices``, and then the new ones."""

    vertices: Indices
    """The instance's number of each vertex that it began with."""
    steps: Indices
    gained: int
    first_member: Indices
    members: Indices
    weight: Longs
    tried: Flags
    edges: Indices
    visits: int


def structions_in_rounds(
    reduced: Reduced, budget: Budget, random: np.random.Generator
) -> Iterator[Reduced]:
    """Yield the graph after each round, until it is empty or resists."""
    reduced = _without_weightless(reduced)
    tried = np.zeros(reduced.instance.n, np.bool_)
    cap = _FIRST_CAP
    to_waste = budget.as_work(_SHARE_TO_WASTE)
    yield reduced
    while (n := reduced.instance.n) and budget.spent < _LAST_SHARE:
        left = budget.work - budget.work_done if budget.work else np.inf
        limits = _Limits(cap, left / _WORK_PER_VISIT / n, to_waste / _WORK_PER_VISIT / n)
        before = budget.work_done
        reduced, tried = _round(reduced, tried, limits, budget, random)
        work = budget.work_done - before
        yield reduced
        is_fruitful = reduced.instance.n < (1 - _FRUITFUL_ROUND) * n
        to_waste += work / 4 if is_fruitful else -work
        if not is_fruitful and (to_waste <= 0 or cap == LARGEST_CAP):
            return
        cap = min(2 * cap, LARGEST_CAP)


def _without_weightless(reduced: Reduced) -> Reduced:
    instance = reduced.instance
    weightless = instance.original[instance.weight == 0]
    if len(weightless) == 0:
        return reduced
    stage = Stage(rows_of(EXCLUDE, weightless, weightless), 0, lambda _: None)
    return reduced.after(stage, instance.only(instance.weight > 0))


def _round(
    reduced: Reduced, tried: Flags, limits: _Limits, budget: Budget, random: np.random.Generator
) -> tuple[Reduced, Flags]:
    instance = reduced.instance
    region = _regions(instance.adjacency, random)
    first, members = group_by(region, int(region.max()) + 1)
    tasks = filter(len, np.split(members, first[1:-1]))
    work = functools.partial(_reduce_region, instance, region, tried, limits, budget)
    outcomes = list(budget.on_threads(work, tasks))
    budget.work_done += _WORK_PER_VISIT * sum(outcome.visits for outcome in outcomes)
    budget.work_done += _WORK_PER_VERTEX * instance.n
    return _put_together(reduced, region == NONE, outcomes)


def _regions(adjacency: Adjacency, random: np.random.Generator) -> Indices:
    """Give each vertex its region, or NONE if it is fixed."""
    among = np.diff(adjacency.first) <= HUB_DEGREE
    size = int(np.clip(len(among) // _REGIONS, _SMALLEST_REGION, _LARGEST_REGION))
    count = 1
    cluster = np.where(among, 0, NONE).astype(INDEX)
    if len(among) > 2 * size:
        count, cluster = grow_clusters(adjacency, among, size, random)
    # Small components are clusters too, and go together.
    sizes = np.bincount(cluster[among], minlength=count)
    merged = np.append((np.cumsum(sizes) - sizes) // (size // 2), NONE).astype(INDEX)
    return _kept_apart(adjacency, merged[cluster])


def _reduce_region(
    instance: Instance,
    region: Indices,
    tried: Flags,
    limits: _Limits,
    budget: Budget,
    free: Indices,
) -> _Outcome:
    vertices, adjacency = _cut_out(instance.adjacency, free)
    graph = ChangingGraph.of(adjacency, instance.weight[vertices], region[vertices] == NONE)
    space = Workspace.of(graph)
    space.tried[: len(vertices)] = tried[vertices]
    visits = _sweep_until_stuck(graph, space, len(free), limits, budget)
    named = graph.counts[NAMED]
    return _Outcome(
        vertices,
        graph.steps[: graph.counts[STEPS]].copy(),
        int(graph.counts[GAINED]),
        graph.first_member[len(vertices) : named + 1].copy(),
        graph.members[: graph.counts[MEMBERS]].copy(),
        graph.weight[:named].copy(),
        space.tried[:named].copy(),
        _edges_of(graph),
        visits,
    )


def _sweep_until_stuck(
    graph: ChangingGraph, space: Workspace, size: int, limits: _Limits, budget: Budget
) -> int:
    """Sweep without growth, and then with ever more. Return the entries visited."""
    fixed = graph.counts[ALIVE] - size
    visits = 0
    in_vain = 0.0
    cap = 0
    while cap <= limits.cap and (alive := graph.counts[ALIVE]) > fixed:
        vertex = 0
        while vertex < graph.counts[NAMED]:
            is_spent = visits > limits.visits * size or in_vain > limits.visits_in_vain * size
            if budget.is_past(_LAST_SHARE) or (is_spent and cap):
                return visits
            before = graph.counts[ALIVE]
            vertex, more = sweep(graph, space, vertex, cap, _VISITS_AT_A_TIME)
            visits += more
            in_vain = max(0, in_vain + more - _VISITS_PER_DELETION * (before - graph.counts[ALIVE]))
        if cap == 0 or alive - graph.counts[ALIVE] < _WORTH_ANOTHER_SWEEP * (alive - fixed):
            cap = max(2 * cap, _FIRST_CAP)
    return visits


def _cut_out(adjacency: Adjacency, free: Indices) -> tuple[Indices, Adjacency]:
    """Copy a region with the fixed vertices round it, in ascending order and with sorted lists."""
    tail, head = _arcs_from(adjacency, free)
    vertices, number = np.unique(np.append(free, head), return_inverse=True)
    own_tail = number[tail].astype(INDEX)
    own_head = number[len(free) :].astype(INDEX)
    by_head = group_by(own_head, len(vertices))[1]
    first, by_tail = group_by(own_tail[by_head], len(vertices))
    return vertices, Adjacency(first, own_head[by_head[by_tail]])


def _put_together(
    reduced: Reduced, fixed: Flags, outcomes: list[_Outcome]
) -> tuple[Reduced, Flags]:
    """Name the new vertices region by region, so that names still ascend with numbers."""
    instance = reduced.instance
    made = [len(outcome.weight) - len(outcome.vertices) for outcome in outcomes]
    starts = np.cumsum([instance.n, *made])
    names = np.append(instance.original, reduced.names + np.arange(sum(made))).astype(INDEX)
    weight = np.append(instance.weight, np.zeros(sum(made), np.int64))
    tried = np.zeros(len(weight), np.bool_)
    edges = [_edges_between(instance.adjacency, fixed)]
    stages = []
    for outcome, start, end in zip(outcomes, starts, starts[1:], strict=False):
        number = np.append(outcome.vertices, np.arange(start, end))
        weight[number] = outcome.weight
        tried[number] = outcome.tried
        edges.append(number[outcome.edges])
        stages.append(_stage(outcome, names[number], reduced.names + int(start) - instance.n))
    alive = weight > 0
    pairs = (np.cumsum(alive) - 1)[np.concatenate(edges)]
    rest = Instance.of_edges(pairs, weight[alive], names[alive])
    return Reduced(rest, reduced.names + sum(made), (*reduced.stages, *stages)), tried[alive]


def _stage(outcome: _Outcome, names: Indices, first_new: int) -> Stage:
    steps = outcome.steps
    kind, v, a, _ = steps.T
    is_struction = kind == STRUCTION
    v[:] = names[v]
    a[is_struction] += first_new - len(outcome.vertices)
    a[~is_struction] = names[a[~is_struction]]
    undo = functools.partial(_undo, steps, first_new, outcome.first_member, names[outcome.members])
    return Stage(steps, outcome.gained, undo)


@kernel
def _undo(
    steps: Indices, first_new: int, first_member: Indices, members: Indices, chosen: Flags
) -> None:
    """Choose the set that a chosen new vertex stands for, or the centre if there is none."""
    for kind, v, a, b in steps[::-1]:
        if kind == STRUCTION:
            chosen[v] = True
            for new in range(a, a + b):
                if chosen[new]:
                    chosen[v] = False
                    for entry in range(
                        first_member[new - first_new], first_member[new - first_new + 1]
                    ):
                        chosen[members[entry]] = True


@kernel
def _kept_apart(adjacency: Adjacency, region: Indices) -> Indices:
    """Fix one end of each edge between two regions."""
    for vertex in range(len(region)):
        for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
            if region[other] > region[vertex]:
                region[vertex] = NONE
                break
    return region


@kernel
def _arcs_from(adjacency: Adjacency, vertices: Indices) -> tuple[Indices, Indices]:
    """List the arcs that leave some vertices. A tail is a place in ``vertices``."""
    first, head = adjacency
    arcs = 0
    for vertex in vertices:
        arcs += first[vertex + 1] - first[vertex]
    tails = np.empty(arcs, INDEX)
    heads = np.empty(arcs, INDEX)
    arcs = 0
    for place, vertex in enumerate(vertices):
        for other in head[first[vertex] : first[vertex + 1]]:
            tails[arcs] = place
            heads[arcs] = other
            arcs += 1
    return tails, heads


def _edges_between(adjacency: Adjacency, flags: Flags) -> Indices:
    vertices = np.flatnonzero(flags).astype(INDEX)
    place, head = _arcs_from(adjacency, vertices)
    edges: Indices = np.stack([vertices[place], head], axis=1)[
        flags[head] & (vertices[place] < head)
    ]
    return edges


@kernel
def _edges_of(graph: ChangingGraph) -> Indices:
    """List the edges that have an end in the region."""
    room = 0
    for vertex in range(graph.counts[NAMED]):
        room += (graph.end[vertex] - graph.start[vertex]) * (graph.weight[vertex] > 0)
    edges = np.empty((room, 2), INDEX)
    count = 0
    for vertex in range(graph.counts[NAMED]):
        if graph.weight[vertex]:
            for other in graph.pool[graph.start[vertex] : graph.end[vertex]]:
                if graph.weight[other] and (vertex < other or graph.fixed[other]):
                    edges[count, 0] = vertex
                    edges[count, 1] = other
                    count += 1
    return edges[:count]
