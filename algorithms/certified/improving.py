"""Improve the answer: fix it along the borders of patches, and solve what lies between exactly.

Two kinds of pass take turns, each on fresh random patches. In a *small* patch every vertex may
change. In a *large* one, annealing proposes a rival solution, and only the vertices on which the
two differ may change. That leaves a far narrower graph, whose optimum takes the best of both.
"""

import functools
import itertools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified.clusters import grow_clusters
from planarlab.algorithms.certified.instance import Instance, copy_groups, towards_hubs
from planarlab.algorithms.certified.pieces import Batch, Pieces, plan_batch
from planarlab.algorithms.certified.search import AnytimeSearch
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.embedding.rotation import tails

_TIE_NOISE = 1e-7
_QUIET_PASSES = 3
"""A region is left alone after so many passes without a change, until the patches grow."""
_GROWTH = 1.2
_FIRST_SWEEPS = 100
_SWEEP_GROWTH = 1.02
_RIVALS_WANTED = 5
_RIVALS_PER_SMALL_PASS = 6
_ROWS_PER_RIVAL_VERTEX = 300


class Change(NamedTuple):
    """New flags for some vertices, and the work that they took."""

    vertices: Indices
    chosen: Flags
    work: float


def improve(search: AnytimeSearch, share: float) -> Iterator[None]:
    """Yield after each pass. ``share`` is the part of the budget that this half can count on."""
    kind = search.kind
    budget = search.budget
    size = float(kind.first_size)
    quiet = np.zeros(search.instance.n, np.int64)
    sweeps = float(_FIRST_SWEEPS)
    enough_sweeps = float(kind.sweeps)
    for turn in itertools.count(1):
        before = budget.spent
        value = search.value
        _pass(search, kind.large_size, None, functools.partial(_recombine, search, int(sweeps)))
        cost = max(budget.spent - before, 1e-15)
        affordable = sweeps * share / _RIVALS_WANTED / cost
        enough_sweeps *= _SWEEP_GROWTH
        sweeps = float(np.clip(affordable, _FIRST_SWEEPS, enough_sweeps))
        yield
        if search.value != value and turn % _RIVALS_PER_SMALL_PASS:
            continue
        before = budget.spent
        value = search.value
        _pass(
            search,
            int(size),
            quiet,
            functools.partial(_resolve, search, kind.rows_allowed(int(size))),
        )
        if search.value == value and budget.spent - before < cost / 3:
            size = min(size * _GROWTH, search.instance.n)
            quiet[:] = 0
        yield


def _pass(
    search: AnytimeSearch,
    size: int,
    quiet: Longs | None,
    work: Callable[[Pieces, np.random.Generator], Change],
) -> None:
    """Work on the patches of fresh clusters, apart from those that have been quiet for long."""
    instance = search.instance
    before = search.chosen
    count, cluster = grow_clusters(instance.adjacency, search.open, size, search.random)
    if quiet is not None:
        lively = (
            np.bincount(cluster[search.open & (quiet < _QUIET_PASSES)], minlength=count + 1) > 0
        )
        cluster[~lively[cluster]] = NONE
    patches = search.kind.patches(instance, cluster, before, search.random)
    batches = patches.in_batches() if quiet is not None else patches.in_batches(size // 2)
    tasks = zip(batches, search.random.spawn(len(batches)), strict=True)
    after = before.copy()
    try:
        for change in search.each(lambda task: work(*task), tasks):
            after[change.vertices] = change.chosen
            search.budget.work_done += change.work
    finally:
        search.chosen = after  # Patches are independent, so a part of a pass counts too.
    search.budget.work_done += 10 * instance.n
    if quiet is not None:
        changed = np.bincount(cluster[after != before], minlength=count + 1) > 0
        quiet[:] = np.where(changed[cluster], 0, quiet + 1)


def _resolve(
    search: AnytimeSearch, rows_each: float, patches: Pieces, random: np.random.Generator
) -> Change:
    batch, _ = search.plan(patches, rows_each)
    return _optimum(search.kind.sign, search.instance.weight, search.chosen, batch, random)


def _recombine(
    search: AnytimeSearch, sweeps: int, patches: Pieces, random: np.random.Generator
) -> Change:
    """Anneal a rival solution, take its difference from ours, and solve that exactly."""
    kind = search.kind
    patch = _as_instance(search, patches)
    own = search.chosen[patch.original] & patch.allowed
    rival = kind.anneal(patch, sweeps, random)
    chosen = max(rival, own, key=lambda flags: kind.sign * patch.weight[flags].sum())
    difference = kind.patches(patch, np.where(own != rival, 0, NONE).astype(INDEX), chosen, random)
    change = _optimum(kind.sign, patch.weight, chosen, _plan(search, patch, difference), random)
    chosen[change.vertices] = change.chosen
    work = change.work + kind.work_per_visit * sweeps * patch.n
    return Change(patch.original[patch.allowed], chosen[patch.allowed], work)


def _as_instance(search: AnytimeSearch, patches: Pieces) -> Instance:
    adjacency = copy_groups(search.arcs, *patches)
    weight = search.instance.weight[patches.vertex]
    return Instance(adjacency, weight, patches.required, patches.allowed, patches.vertex)


def _plan(search: AnytimeSearch, patch: Instance, difference: Pieces) -> Batch | None:
    if len(difference.vertex) == 0:
        return None
    kind = search.kind
    rows = _ROWS_PER_RIVAL_VERTEX * patch.n
    memory = search.memory // search.threads
    arcs = towards_hubs(patch.adjacency)
    return plan_batch(arcs, difference, kind.rules, kind.widest, rows, memory)[0]


def _optimum(
    sign: int, weight: Longs, before: Flags, batch: Batch | None, random: np.random.Generator
) -> Change:
    """Solve patches with ties broken at random, so that the answer drifts along plateaus."""
    if batch is None:
        return Change(np.empty(0, INDEX), before[:0], 0.0)
    first, vertex, _, allowed = batch.pieces
    new = batch.solve(weight[vertex] * (1 + _TIE_NOISE * random.random(len(vertex))))
    gain = sign * np.add.reduceat(
        weight[vertex] * (new * 1 - (before[vertex] & allowed)), first[:-1]
    )
    kept = allowed & (gain >= 0)[tails(first)]
    return Change(vertex[kept], new[kept], batch.work + batch.planning_work)
