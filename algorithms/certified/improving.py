"""Improve the answer: fix it along the borders of patches, and solve what lies between exactly.

Two kinds of pass take turns, each on fresh random patches. In a *small* patch every vertex may
change. In a *large* one, annealing proposes a rival solution, and only the vertices on which the
two differ may change. That leaves a far narrower graph, whose optimum takes the best of both.
The optima of the proving half's pieces serve as a rival too.
"""

import functools
import itertools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified.clusters import grow_clusters
from planarlab.algorithms.certified.instance import HUB_DEGREE, Instance, copy_groups, towards_hubs
from planarlab.algorithms.certified.pieces import Batch, Pieces, plan_batch
from planarlab.algorithms.certified.search import AnytimeSearch
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs, flagged
from planarlab.graphs.embedding.rotation import tails

_TIE_NOISE = 1e-7
_QUIET_PASSES = 3
"""A region is left alone after so many passes without a change, until the patches grow."""
_GROWTH = 1.2
_FIRST_SWEEPS = 100
_SWEEP_GROWTH = 3
_FEWEST_ANNEALINGS = 5
_ANNEALINGS_WANTED = 20
_ANNEALINGS_PER_SMALL_PASS = 6
_SHARE_WITHOUT_HUBS = 1 / 3
_ROWS_PER_RIVAL_VERTEX = 300


class Change(NamedTuple):
    """New flags for some vertices, and the work that they took."""

    vertices: Indices
    chosen: Flags
    work: float


class _Passed(NamedTuple):
    """What a pass gained, and the share of the budget that it took."""

    gain: int
    cost: float


def improve(search: AnytimeSearch, share: float) -> Iterator[None]:
    """Yield after each pass. ``share`` is the part of the budget that this half can count on."""
    kind = search.kind
    hubs = _leave_hubs_out(search)
    size = float(kind.first_size)
    quiet = np.zeros(search.instance.n, np.int64)
    sweeps = float(_FIRST_SWEEPS)
    next_crossing = pause = 1
    for turn in itertools.count(1):
        if search.budget.spent > _SHARE_WITHOUT_HUBS:
            _swap_hubs_in(search, hubs)
        anneal = functools.partial(_recombine, search, int(sweeps))
        annealed = _pass(search, kind.large_size, None, anneal)
        sweeps = _next_sweeps(sweeps, kind.sweeps, share / annealed.cost)
        yield
        if search.rival is not None and turn >= next_crossing:
            cross = functools.partial(_cross, search, search.rival())
            crossed = _pass(search, kind.large_size, None, cross)
            pays = crossed.gain / crossed.cost > annealed.gain / annealed.cost
            pause = 1 if pays else 2 * pause
            next_crossing = turn + pause
            yield
        if not annealed.gain or turn % _ANNEALINGS_PER_SMALL_PASS == 0:
            resolve = functools.partial(_resolve, search, kind.rows_allowed(int(size)))
            resolved = _pass(search, int(size), quiet, resolve)
            if not resolved.gain and resolved.cost < annealed.cost / 3:
                size = min(size * _GROWTH, search.instance.n)
                quiet[:] = 0
            yield


def _next_sweeps(sweeps: float, enough: int, annealings: float) -> float:
    """Choose the length of the next annealing, given how many like the last the budget holds."""
    affordable = sweeps * annealings
    wanted = np.clip(enough, affordable / _ANNEALINGS_WANTED, affordable / _FEWEST_ANNEALINGS)
    return float(np.clip(wanted, _FIRST_SWEEPS, _SWEEP_GROWTH * sweeps))


def _hubs_of_a_set(search: AnytimeSearch) -> Flags:
    """Flag the hubs if the problem is independent set. They are in no patch."""
    return (np.diff(search.instance.adjacency.first) > HUB_DEGREE) & (search.kind.sign > 0)


def _leave_hubs_out(search: AnytimeSearch) -> Indices:
    """A chosen hub blocks its neighbours in every patch, so none could show what they are worth."""
    instance = search.instance
    is_hub = search.open & _hubs_of_a_set(search)
    if not is_hub.any():
        return np.empty(0, INDEX)
    others = search.open & ~is_hub
    chosen = search.chosen & ~search.open
    chosen[others] = search.kind.start(instance.only(others))
    search.chosen = chosen
    return flagged(is_hub)


def _swap_hubs_in(search: AnytimeSearch, hubs: Indices) -> None:
    """Choose each hub that outweighs its chosen neighbours."""
    (first, head), weight, *_ = search.instance
    chosen = search.chosen.copy()
    for hub in hubs[np.argsort(-weight[hubs], kind="stable")]:
        around = head[first[hub] : first[hub + 1]]
        if weight[hub] > weight[around[chosen[around]]].sum():
            chosen[around] = False
            chosen[hub] = True
    search.chosen = chosen


def _pass(
    search: AnytimeSearch,
    size: int,
    quiet: Longs | None,
    work: Callable[[Pieces, np.random.Generator], Change],
) -> _Passed:
    """Work on the patches of fresh clusters, apart from those that have been quiet for long."""
    instance = search.instance
    before = search.chosen
    value = search.value
    spent = search.budget.spent
    among = search.open & ~_hubs_of_a_set(search)
    count, cluster = grow_clusters(instance.adjacency, among, size, search.random)
    if quiet is not None:
        lively = np.bincount(cluster[among & (quiet < _QUIET_PASSES)], minlength=count + 1) > 0
        cluster[~lively[cluster]] = NONE
    patches = search.kind.patches(instance, cluster, before, search.random)
    batches = patches.in_batches() if quiet is not None else patches.in_batches(size // 2)
    tasks = zip(batches, search.random.spawn(len(batches)), strict=True)
    after = before.copy()
    try:
        for change in search.budget.each(lambda task: work(*task), tasks):
            after[change.vertices] = change.chosen
            search.budget.work_done += change.work
    finally:
        search.chosen = after  # Patches are independent, so a part of a pass counts too.
    search.budget.work_done += 10 * instance.n
    if quiet is not None:
        changed = np.bincount(cluster[after != before], minlength=count + 1) > 0
        quiet[:] = np.where(changed[cluster], 0, quiet + 1)
    return _Passed(abs(search.value - value), max(search.budget.spent - spent, 1e-15))


def _resolve(
    search: AnytimeSearch, rows_each: float, patches: Pieces, random: np.random.Generator
) -> Change:
    batch, _ = search.plan(patches, rows_each)
    return _optimum(search, search.instance.weight, search.chosen, batch, random)


def _recombine(
    search: AnytimeSearch, sweeps: int, patches: Pieces, random: np.random.Generator
) -> Change:
    """Anneal a rival solution, take its difference from ours, and solve that exactly."""
    kind = search.kind
    patch = _as_instance(search, patches)
    own = search.chosen[patch.original] & patch.allowed
    rival = kind.anneal(patch, sweeps, random)
    better = max(rival, own, key=lambda flags: kind.sign * patch.weight[flags].sum())
    change = _solve_difference(search, patch, better, own != rival, random)
    return change._replace(work=change.work + kind.work_per_visit * sweeps * patch.n)


def _cross(
    search: AnytimeSearch, rival: Flags, patches: Pieces, random: np.random.Generator
) -> Change:
    patch = _as_instance(search, patches)
    own = search.chosen[patch.original] & patch.allowed
    differs = own != (rival[patch.original] & patch.allowed)
    return _solve_difference(search, patch, own, differs, random)


def _solve_difference(
    search: AnytimeSearch,
    patch: Instance,
    chosen: Flags,
    differs: Flags,
    random: np.random.Generator,
) -> Change:
    """Let the flagged vertices change, starting from a solution of the patch."""
    kind = search.kind
    difference = kind.patches(patch, np.where(differs, 0, NONE).astype(INDEX), chosen, random)
    change = _optimum(search, patch.weight, chosen, _plan(search, patch, difference), random)
    chosen[change.vertices] = change.chosen
    return Change(patch.original[patch.allowed], chosen[patch.allowed], change.work)


def _as_instance(search: AnytimeSearch, patches: Pieces) -> Instance:
    adjacency = copy_groups(search.arcs, *patches)
    weight = search.instance.weight[patches.vertex]
    return Instance(adjacency, weight, patches.required, patches.allowed, patches.vertex)


def _plan(search: AnytimeSearch, patch: Instance, difference: Pieces) -> Batch | None:
    if len(difference.vertex) == 0:
        return None
    kind = search.kind
    rows = _ROWS_PER_RIVAL_VERTEX * patch.n
    arcs = towards_hubs(patch.adjacency)
    return plan_batch(arcs, difference, kind.rules, kind.widest, rows, search.budget.memory)[0]


def _optimum(
    search: AnytimeSearch,
    weight: Longs,
    before: Flags,
    batch: Batch | None,
    random: np.random.Generator,
) -> Change:
    """Solve patches with ties broken at random, so that the answer drifts along plateaus."""
    if batch is None:
        return Change(np.empty(0, INDEX), before[:0], 0.0)
    first, vertex, _, allowed = batch.pieces
    new = search.solve(batch, weight[vertex] * (1 + _TIE_NOISE * random.random(len(vertex))))
    gain = search.kind.sign * np.add.reduceat(
        weight[vertex] * (new * 1 - (before[vertex] & allowed)), first[:-1]
    )
    kept = allowed & (gain >= 0)[tails(first)]
    return Change(vertex[kept], new[kept], batch.work + batch.planning_work)
