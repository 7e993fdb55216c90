"""The shortest separating cycle, by branch and bound over paths.

Two facts keep the search small. A connected set S of vertices that has e edges and touches f faces
leaves ``2 + (its degrees) - |S| - e - f`` pieces of its component, by Euler's formula, so a path
knows at every step whether it separates.

And a shortest separating cycle seldom has a chord. The two shorter cycles through the chord do not
separate, so every piece has neighbours strictly within both arcs. Between two pieces there is then
a face, of four or more sides, that touches both arcs and neither end of the chord.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.cycles.balls import DELETED, Ball, enter, new_ball, retire_root
from planarlab.algorithms.cycles.shortest import edges_of_largest_block
from planarlab.algorithms.problems.definition import NOTHING_FEASIBLE, Answer
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.embedding.faces import Faces, trace_faces
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.planarity.embed import embed

_STEPS_PER_CALL = 5_000_000
"""Python hears Ctrl-C only between calls."""

# Where a search stands between two calls. The limit is one less than the best length so far.
_LIMIT, _ROOTS_TAKEN, _ROOT, _BALL_SIZE, _PATH_LENGTH = range(5)


class _Path(NamedTuple):
    vertices: Indices
    cursor: Indices
    """For each place on the path, the next half-edge to try."""
    pieces: Indices
    """What the path up to each place leaves of its component."""
    place: Indices
    """Of each vertex of the graph, or NONE."""
    corners: Indices
    """How many the path has in each face."""
    last_at: Indices
    """For each face, the last of its vertices to have joined the path."""
    steps_left: Longs
    """One number."""


def separating_cycle(graph: Graph, steps: int | None = None) -> Answer:
    """Find a shortest cycle whose removal separates two vertices of its component.

    The limit on the length doubles until there is such a cycle. Time is exponential in its length,
    so the search is refused after ``steps``.
    """
    embedding = embed(graph)
    steps = steps or 10**9 + 1000 * graph.m
    faces = trace_faces(embedding)
    longest = longest_separating_cycle(graph)
    steps_left = np.array([steps], np.int64)
    at_least = 3
    at_most = 3
    while at_least <= longest:
        best = np.empty(min(at_most, longest), INDEX)
        path = _Path(
            *np.empty((3, len(best)), INDEX),
            *(np.full(graph.n, NONE, INDEX), *np.zeros((2, len(faces.start)), INDEX), steps_left),
        )
        length = _search(new_ball(embedding.first, embedding.head), faces, path, at_least, best)
        if length == at_least or (length and steps_left[0] >= 0):
            return Answer(best[:length].copy(), optimal=True)
        if steps_left[0] < 0:
            found = f", and one has {length}" if length else ""
            raise RefusedError(
                f"the search did not end within {steps:,} steps: no separating cycle has fewer "
                f"than {at_least} vertices{found}. The parameter steps allows more."
            )
        at_least = at_most + 1
        at_most = 2 * at_most
    return NOTHING_FEASIBLE


def longest_separating_cycle(graph: Graph) -> int:
    """Bound the length: a cycle stays in one block, and this one misses two vertices."""
    return min(graph.n - 2, edges_of_largest_block(graph))


def _search(ball: Ball, faces: Faces, path: _Path, at_least: int, best: Indices) -> int:
    """Overwrite ``best``, whose size is the limit, and return the length of its cycle or 0."""
    progress = np.zeros(5, np.int64)
    finished = False
    progress[_LIMIT] = len(best)
    progress[_ROOT] = NONE
    while not finished and path.steps_left[0] >= 0:
        pause = max(int(path.steps_left[0]) - _STEPS_PER_CALL, 0)
        finished = _advance(ball, faces, path, at_least, best, progress, pause)
    limit = int(progress[_LIMIT])
    return limit + 1 if limit < len(best) else 0


@kernel
def _advance(
    ball: Ball, faces: Faces, path: _Path, at_least: int, best: Indices, progress: Longs, pause: int
) -> bool:
    """Search round one root after another, while ``pause`` steps are left. Return whether done."""
    limit, taken, root, size, length = progress
    finished = False
    while not finished and path.steps_left[0] >= pause:
        if length:
            length, limit = _try_paths(ball, faces, path, length, at_least, limit, best, pause)
            finished = limit < at_least
        elif size:
            root = retire_root(ball, size)
            size = 0
        elif root != NONE and ball.depth[root] != DELETED:
            size = _measure_distances(ball, root, limit // 2)
            length = 1
            _extend(ball, faces, path, 0, root)
            pause += size  # A ball takes time, though no steps.
        elif taken < len(ball.roots):
            root = ball.roots[taken]
            taken += 1
        else:
            finished = True
    progress[_LIMIT] = limit
    progress[_ROOTS_TAKEN] = taken
    progress[_ROOT] = root
    progress[_BALL_SIZE] = size
    progress[_PATH_LENGTH] = length
    return finished


@inner
def _measure_distances(ball: Ball, root: int, radius: int) -> int:
    front = 0
    size = enter(ball, 0, root, NONE)
    while front < size and ball.depth[ball.queue[front]] < radius:
        vertex = ball.queue[front]
        for other in ball.head[ball.first[vertex] : ball.first[vertex + 1]]:
            if ball.depth[other] == NONE:
                size = enter(ball, size, other, vertex)
        front += 1
    return size


@inner
def _try_paths(
    ball: Ball,
    faces: Faces,
    path: _Path,
    length: int,
    at_least: int,
    limit: int,
    best: Indices,
    pause: int,
) -> tuple[int, int]:
    """Go on through the paths from the root that can return within the limit.

    Return the length of the path in hand, which is 0 once all are tried, and the new limit.
    """
    while length and limit >= at_least and path.steps_left[0] >= pause:
        end = path.vertices[length - 1]
        half_edge = path.cursor[length - 1]
        if half_edge == ball.first[end + 1]:
            length -= 1
            _retract(ball, faces, path, end)
            continue
        path.cursor[length - 1] += 1
        vertex = ball.head[half_edge]
        if not 0 < ball.depth[vertex] <= limit - length or path.place[vertex] != NONE:
            continue
        chord = _extend(ball, faces, path, length, vertex)
        length += 1
        if length > 2 and ball.depth[vertex] == 1 and path.pieces[length - 1] > 1:
            for place in range(length):
                best[place] = path.vertices[place]
            limit = length - 1
        if chord != NONE and not _may_span(ball, faces, path, chord, length - 1):
            length -= 1
            _retract(ball, faces, path, vertex)
    return length, limit


@inner
def _extend(ball: Ball, faces: Faces, path: _Path, place: int, vertex: int) -> int:
    """Put a vertex at a place, and return the latest place to which it has a chord, or NONE."""
    pieces = (path.pieces[place - 1] if place else 2) - 1
    chord = NONE
    for half_edge in range(ball.first[vertex], ball.first[vertex + 1]):
        face = faces.of_half_edge[half_edge]
        earlier = path.place[ball.head[half_edge]]
        pieces += int(path.corners[face] > 0) - int(earlier != NONE)
        path.corners[face] += 1
        path.last_at[face] = vertex
        if earlier < place - 1:
            chord = max(chord, earlier)
    path.vertices[place] = vertex
    path.cursor[place] = ball.first[vertex]
    path.pieces[place] = pieces
    path.place[vertex] = place
    path.steps_left[0] -= ball.first[vertex + 1] - ball.first[vertex]
    return chord


@inner
def _retract(ball: Ball, faces: Faces, path: _Path, vertex: int) -> None:
    path.place[vertex] = NONE
    for face in faces.of_half_edge[ball.first[vertex] : ball.first[vertex + 1]]:
        path.corners[face] -= 1


@inner
def _may_span(ball: Ball, faces: Faces, path: _Path, start: int, end: int) -> bool:
    """Whether a face of four or more sides touches the path between two places, but not its end."""
    for vertex in path.vertices[start + 1 : end]:
        for face in faces.of_half_edge[ball.first[vertex] : ball.first[vertex + 1]]:
            path.steps_left[0] -= 1
            if faces.length[face] > 3 and path.last_at[face] != path.vertices[end]:
                return True
    return False
