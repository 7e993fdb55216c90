"""Everything about a dynamic program that is known before it runs: its bags and its cost."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.bags import (
    Bags,
    assign_slots,
    collect_bags,
    is_item,
    load_neighbours,
    slots_of,
)
from planarlab.algorithms.decomposition.items import hang_items, with_item_links
from planarlab.algorithms.decomposition.tree import Decomposition
from planarlab.algorithms.dp.rules import Rules
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, Floats, Indices, Longs
from planarlab.graphs.jit import inner, kernel, lowest_bit
from planarlab.graphs.parameters import format_bytes

KEY_BITS = 63
MAX_ROWS = 2**28
"""Of one table, so that its rows and its hash table can be indexed."""
MAX_PAIRS = 2**34
"""Of one join of estimated tables, which take hours long before they fill the memory."""

# What the engine allocates per row of each kind in Capacity.
_BYTES_PER_ROW = (16, 16, 84, 40)


class Capacity(NamedTuple):
    """Upper bounds on the rows that the engine holds at one time."""

    kept: float
    """All tables of one component, for the traceback."""
    stacked: float
    table: float
    extended: float
    """The smaller input of a join, extended by the vertices that are new in its bag."""

    @property
    def memory(self) -> float:
        """The bytes that these rows take."""
        return sum(size * rows for size, rows in zip(_BYTES_PER_ROW, self, strict=True))


class RowCounts(NamedTuple):
    """What bounds the rows of a table under some rules."""

    on_path: Floats
    by_size: Floats
    per_item: float
    per_pair: float
    """The rules' ``pair_cost``, or 0 if they have none."""


@dataclass(frozen=True)
class Plan:
    """A decomposition made ready for one kind of rules. It does not depend on the weights."""

    bags: Bags
    state_bits: int
    rows: Floats
    """An upper bound on the size of each node's table."""
    capacity: Capacity
    work: float
    """An upper bound on the number of rows in all bags, or of pairs. Time is proportional to it."""
    boundary: int
    """The most vertices that any table ranges over."""
    estimated_pairs: float
    """The most pairs of rows that one join tries, or 0 if the rules bound their rows."""

    def fits(self, memory: float) -> bool:
        """Whether the tables stay within ``memory`` bytes."""
        largest = max(self.capacity.table, self.capacity.extended)
        within_limits = largest <= MAX_ROWS and self.estimated_pairs <= MAX_PAIRS
        return within_limits and self.capacity.memory <= memory


def state_bits(rules: Rules) -> int:
    """Return the bits that one vertex takes in a key."""
    return max(1, math.ceil(math.log2(len(rules.adjacent_states()))))


def largest_bag(rules: Rules) -> int:
    """Return the most vertices that one key can hold."""
    sizes = np.isfinite(_rows_by_size(rules)[: KEY_BITS // state_bits(rules) + 1])
    return int(np.count_nonzero(sizes)) - 1


def make_plan(
    adjacency: Adjacency,
    decomposition: Decomposition,
    rules: Rules,
    items: Indices | None = None,
    together: Adjacency | None = None,
) -> Plan | None:
    """Work out the bags and bound every table, or return None if a bag overflows the key.

    The decomposition is that of ``together``: the graph, with each item's members made adjacent.
    """
    n = len(decomposition.order)
    bits = state_bits(rules)
    largest = largest_bag(rules)
    bags = collect_bags(together or adjacency, decomposition, largest, n)
    if bags is not None and items is not None:
        adjacency = with_item_links(adjacency, items)
        decomposition = hang_items(decomposition, bags.first, bags.vertex, np.array(items, INDEX))
        bags = collect_bags(adjacency, decomposition, largest, n)
    if bags is None:
        return None
    assign_slots(adjacency, decomposition, bags, bits)
    rows, capacity, work, busiest = _bound_tables(bags, _row_counts(rules))
    boundary = int((np.diff(bags.first) - bags.forgotten).max(initial=0))
    pairs = busiest if hasattr(rules, "estimated_rows") else 0.0
    return Plan(bags, bits, rows, capacity, work, boundary, pairs)


def bounded_again(plan: Plan, rules: Rules) -> Plan:
    """Bound the tables of the same bags for rules that have changed their estimates."""
    rows, capacity, work, _ = _bound_tables(plan.bags, _row_counts(rules))
    return replace(plan, rows=rows, capacity=capacity, work=work)


def describe_need(plan: Plan | None, rules: Rules, memory: float) -> str:
    """Say why a plan does not fit."""
    if plan is None:
        most = largest_bag(rules)
        rows = min(_rows_on_paths(rules)[most], _rows_by_size(rules)[most])
        size = format_bytes(_BYTES_PER_ROW[0] * rows)
        return f"tables over more than {most} vertices, which no key holds, each of some {size}"
    need = f"tables over {plan.boundary} vertices, of up to {format_bytes(plan.capacity.memory)}"
    if plan.capacity.memory > memory:
        return f"{need}, past the memory limit of {format_bytes(memory)}"
    if plan.estimated_pairs > MAX_PAIRS:
        return f"{need}, two of which make more than the limit of {MAX_PAIRS:,} pairs of rows"
    return f"{need}, one of them past the limit of {MAX_ROWS:,} rows"


def worst_case_memory(n: int, levels: int, rules: Rules) -> float:
    """Bound the memory of Baker's slices of any n vertices on so many levels, without a plan."""
    states = len(rules.adjacent_states())
    if 3 * levels > largest_bag(rules) or states ** (3 * levels) > MAX_ROWS:
        return math.inf
    table = states ** (2 * levels)
    return Capacity(2 * n * table, 2 * n * table, table, states ** (3 * levels)).memory


def _row_counts(rules: Rules) -> RowCounts:
    per_item = float(2 ** state_bits(rules))
    per_pair = getattr(rules, "pair_cost", float)()
    return RowCounts(_rows_on_paths(rules), _rows_by_size(rules), per_item, per_pair)


def _rows_on_paths(rules: Rules) -> Floats:
    """Count the ways to give states to a path, for each length from 0 up."""
    if hasattr(rules, "estimated_rows"):
        return np.full(KEY_BITS + 1, np.inf)
    adjacent = np.array(rules.adjacent_states(), np.float64)
    counts = [1.0]
    ending_in = adjacent.max(axis=1)
    for _ in range(KEY_BITS):
        counts.append(max(counts[-1], ending_in.sum()))
        ending_in = adjacent @ ending_in
    return np.array(counts)


def _rows_by_size(rules: Rules) -> Floats:
    most_rows = getattr(rules, "most_rows", getattr(rules, "estimated_rows", lambda _: 1e300))
    return np.array([most_rows(size) for size in range(KEY_BITS + 1)], np.float64)


@kernel
def _bound_tables(bags: Bags, counts: RowCounts) -> tuple[Floats, Capacity, float, float]:
    """Run the engine's stack on table sizes alone. Also return the work, and the most in a bag."""
    nodes = len(bags.children)
    rows = np.empty(nodes)
    neighbours = np.zeros(KEY_BITS, np.int64)
    scope = np.empty(nodes, np.int64)
    size = np.empty(nodes)
    height = np.zeros(nodes + 1)
    kept = stacked = table = extended = work = busiest = in_component = 0.0
    top = 0
    for node in range(nodes):
        load_neighbours(bags, node, neighbours)
        start, end = bags.first[node], bags.first[node + 1]
        boundary = slots_of(bags, start + bags.forgotten[node], end)
        new = bag = boundary | slots_of(bags, start, start + bags.forgotten[node])
        rows[node] = _count_rows(boundary, neighbours, counts)
        in_bag = _count_rows(bag, neighbours, counts)
        if counts.per_pair:
            in_bag = counts.per_item if is_item(bags, node) else 1.0
            for child in range(top - bags.children[node], top):
                in_bag *= size[child]
            rows[node] = min(rows[node], in_bag)
            new = 0
        if is_item(bags, node):
            in_bag = counts.per_item * rows[node]
            extended = max(extended, in_bag)
        work = work + in_bag * max(counts.per_pair, 1.0)
        busiest = max(busiest, in_bag)
        stacked = max(stacked, height[top] + rows[node])
        table = max(table, rows[node])
        smaller = min(size[top - 1], size[top - 2]) if bags.children[node] == 2 else 1.0
        for _ in range(bags.children[node]):
            top -= 1
            new &= ~scope[top]
        extended = max(extended, min(smaller * _count_rows(new, neighbours, counts), in_bag))
        in_component += rows[node]
        kept = max(kept, in_component)
        if boundary:
            scope[top] = boundary
            size[top] = rows[node]
            height[top + 1] = height[top] + rows[node]
            top += 1
        else:
            in_component = 0.0
    return rows, Capacity(kept, stacked, table, extended), work, busiest


@inner
def _count_rows(slots: int, neighbours: Longs, counts: RowCounts) -> float:
    """Bound the feasible rows on these slots by splitting them into paths of the graph."""
    rows = 1.0
    size = 0
    while slots:
        start = lowest_bit(slots)
        slots &= slots - 1
        length = 1
        for _ in range(2):
            end = start
            while slots & neighbours[end]:
                end = lowest_bit(slots & neighbours[end])
                slots ^= 1 << end
                length += 1
        rows = rows * counts.on_path[length]
        size += length
    bound: float = min(rows, counts.by_size[size])
    return bound
