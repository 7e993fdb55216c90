"""The two ways to pack copies of a pattern, and the choice between them.

Listing every copy as an item gives small tables where degrees are low, but the copies round a hub
all meet in one bag. Keeping partial copies in the table is linear whatever the degrees, but takes
many more rows per boundary vertex.
"""

import functools
import math

import numpy as np

from planarlab.algorithms.decomposition.part import Part
from planarlab.algorithms.dp.engine import States, best_states
from planarlab.algorithms.dp.plan import Plan, bounded_again
from planarlab.algorithms.dp.problems import packing
from planarlab.algorithms.dp.problems.partial_copies import (
    BYTES_PER_CELL,
    CHOSEN,
    MOST_CELLS,
    PartialCopies,
    Store,
)
from planarlab.algorithms.dp.problems.shapes import count_shapes, shape_table
from planarlab.algorithms.dp.programs import Model, Program
from planarlab.algorithms.subgraphs.packable import MOST_STEPS, list_vertex_sets
from planarlab.graphs.arrays import Indices
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import format_bytes

_WORK_PER_STEP = 1000
"""What a step of listing is worth in a plan's work, with the planning of what it finds."""
_FREE_STEPS = 100
"""Per vertex. They take no longer than making a plan."""


def model(pattern: Graph, induced: bool) -> Model:
    """Pack the copies of a pattern in whichever way has the cheaper plan."""
    partial = partial_model(pattern, induced)

    def program(part: Part) -> Program:
        def listed(work_to_beat: float) -> Program | None:
            steps = min(
                MOST_STEPS, _FREE_STEPS * len(part.vertices) + work_to_beat / _WORK_PER_STEP
            )
            try:
                return listed_model(pattern, induced, int(steps))(part)
            except MemoryLimitError:
                return None

        return partial(part)._replace(rival=listed)

    return program


def listed_model(pattern: Graph, induced: bool, steps: int = MOST_STEPS) -> Model:
    """Make an item of each copy, if so many steps find them all."""
    packed = packing.model(
        lambda graph: list_vertex_sets(graph, pattern, induced, steps),
        cliques=_is_complete(pattern),
    )
    return lambda part: packed(part)._replace(method="listed-copies")


def partial_model(pattern: Graph, induced: bool) -> Model:
    """Put the copies together edge by edge."""
    shapes = shape_table(pattern)
    choices = np.array(count_shapes(shapes), np.int64)
    choices[1] += 1  # A vertex can also be in a finished copy.
    forbids_edges = induced and not _is_complete(pattern)
    slack = 4.0 if forbids_edges else 2.0  # Measured: enough for most graphs at the first attempt.

    def program(part: Part) -> Program:
        n = len(part.vertices)
        edges = part.edges
        rules = PartialCopies(n, forbids_edges, shapes, choices, slack, Store.empty(1))

        def read(states: States) -> Indices:
            chosen = Graph.from_edges(edges[states[n:] == CHOSEN], n)
            return part.vertices[list_vertex_sets(chosen, pattern, induced=False)]

        return Program(
            rules, read, edges, method="partial-copies", fill=functools.partial(_fill, rules)
        )

    return program


def _fill(rules: PartialCopies, plan: Plan, memory: int) -> tuple[float, States]:
    """Run the engine, and again with more room whenever the estimates prove too low."""
    spare = memory - plan.capacity.memory
    wanted = min(plan.work / 1000, 2**20, spare / 4 / BYTES_PER_CELL)
    bits = int(max(wanted, 16)).bit_length()
    while plan.fits(memory - BYTES_PER_CELL * 2**bits) and 2**bits <= MOST_CELLS:
        store = Store.empty(bits)
        try:
            return best_states(plan, rules._replace(store=store))
        except OverflowError:
            if store.is_full:
                bits += 2
            else:
                rules = rules._replace(slack=2 * rules.slack)
                plan = bounded_again(plan, rules)
    raise MemoryLimitError(
        f"the tables of partial copies, over {plan.boundary} vertices, outgrew their estimate; "
        f"the memory left to them is {format_bytes(memory)}"
    )


def _is_complete(pattern: Graph) -> bool:
    return pattern.m == math.comb(pattern.n, 2)
