"""DIMACS and PACE files: a problem line ``p KIND n m``, then one line per edge or arc.

``p edge`` and ``p col`` have ``e u v`` lines and optional ``n v weight`` lines (the second DIMACS
challenge), ``p sp`` has ``a u v cost`` lines (the ninth), and the PACE kinds have ``u v`` lines.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, Floats
from planarlab.graphs.formats import printing
from planarlab.graphs.formats.coordinates import read_coordinates
from planarlab.graphs.formats.decoding import Source
from planarlab.graphs.formats.numeric import NumericFile, Positions
from planarlab.graphs.formats.tokens import LETTER, LOWER_CASE, REAL
from planarlab.graphs.graph import Graph

_KINDS = ("edge", "edges", "col", "sp", "tw", "td", "tdp", "tww", "ds", "vc", "cep")


class _Problem(NamedTuple):
    line: int
    directed: bool
    n: int
    m: int | None


def read(source: Source, coordinates: str | None = None) -> Iterator[Graph]:
    """Yield the one graph of a DIMACS or PACE file."""
    file = NumericFile(source, b"cC%#")
    lines = np.flatnonzero(file.widths)
    letters = _designators(file, lines)
    header = _find_problem_line(file, lines, letters)
    problem = _read_problem(file, int(lines[header]))
    edge_lines, weight_lines = _sort_lines(
        file, problem, lines[header + 1 :], letters[header + 1 :]
    )
    ends, costs = _edge_tokens(file, problem, edge_lines)
    weighted = file.tokens.first[weight_lines] + 1
    base = file.first_vertex(problem.n, ends, weighted)
    graph = Graph.from_edges(
        file.vertices(ends, problem.n, base),
        problem.n,
        labels=range(base, base + problem.n),
        weights=_read_weights(file, weighted, problem.n, base),
        costs=costs,
        directed=problem.directed,
    )
    _require_promised_edges(file, problem, edge_lines, graph)
    file.note_oddities(lines[:header], base)
    yield graph.with_coordinates(read_coordinates(source, coordinates, problem.n, base))


def write(graph: Graph, notices: list[str]) -> Iterator[str]:
    """Write ``p edge``, or ``p sp`` if the costs depend on the direction."""
    printing.note_lost(graph, notices, "labels")
    if printing.has_one_way_costs(graph):
        yield from _write_arcs(graph)
        return
    costs = printing.undirected_costs(graph)
    u, v = graph.edges.T + 1
    yield f"p edge {graph.n} {graph.m}\n"
    yield from _write_weights(graph)
    if costs is None:
        yield from printing.lines("e %s %s\n", u, v)
    else:
        yield from printing.lines("e %s %s %s\n", u, v, printing.exact_numbers(costs))


def write_pace(graph: Graph, notices: list[str]) -> Iterator[str]:
    """Write ``p tw`` or, for a graph with costs, the other kind of ``.gr`` file: ``p sp``."""
    printing.note_lost(graph, notices, "labels", "weights")
    if graph.costs is not None:
        yield from _write_arcs(graph.with_weights(None))
        return
    yield f"p tw {graph.n} {graph.m}\n"
    yield from printing.lines("%s %s\n", *(graph.edges.T + 1))


def _designators(file: NumericFile, lines: Positions) -> Positions:
    """Return each line's opening letter in lower case: 0 for a number, ``?`` for a longer word."""
    kinds = file.tokens.kind[file.tokens.first[lines]]
    letters = file.tokens.lead[lines] | np.uint8(LOWER_CASE)
    letters[kinds != LETTER] = ord("?")
    letters[kinds <= REAL] = 0
    return letters


def _find_problem_line(file: NumericFile, lines: Positions, letters: Positions) -> int:
    """Return the problem line's place among the lines; only titles may come before it."""
    places = np.flatnonzero(letters != ord("?"))
    for place in places[:100]:
        if letters[place] == ord("p"):
            return int(place)
        token = file.tokens.first[lines[place]]
        if (file.tokens.kind[token + 1 : token + file.widths[lines[place]]] <= REAL).all():
            break
    cause = "expected a DIMACS or PACE problem line such as 'p edge 4 6' or 'p tw 4 6'"
    if len(lines) == 0:
        raise file.source.error(None, f"{cause}, but there are only comments")
    raise file.error(
        lines[0], f"{cause}, not {file.line_text(lines[0])}; for another format, set format"
    )


def _read_problem(file: NumericFile, line: int) -> _Problem:
    token = int(file.tokens.first[line])
    width = file.widths[line]
    kind = file.word(token + 1).lower() if width > 1 else ""
    if kind == "aux":
        cause = "this file only goes with a graph; read the .gr file, and see coordinates"
        raise file.error(line, cause)
    if width > 2 and kind not in _KINDS:
        cause = f"the problem kind {{}} is not supported; the kinds are {', '.join(_KINDS)}"
        raise file.token_error(token + 1, cause)
    if width not in (3, 4):
        raise file.error(line, f"expected 'p KIND VERTICES EDGES', not {file.line_text(line)}")
    n = file.count(token + 2, "vertices")
    return _Problem(line, kind == "sp", n, file.count(token + 3, "edges") if width == 4 else None)


def _sort_lines(
    file: NumericFile, problem: _Problem, lines: Positions, letters: Positions
) -> tuple[Positions, Positions]:
    """Return the lines of edges and of vertex weights."""
    is_edge = letters == ord("a") if problem.directed else (letters == ord("e")) | (letters == 0)
    others = lines[~is_edge]
    letters = letters[~is_edge]
    # After a d line, v lines are the points that the graph was made from. Without one, they
    # are weights, as in the vertex cover benchmarks.
    weights, unused = (b"n", b"dvx") if ord("d") in letters else (b"nv", b"x")
    is_weight = np.isin(letters, list(weights))
    if len(bad := np.flatnonzero(~is_weight & ~np.isin(letters, list(unused)))):
        line = others[bad[0]]
        if letters[bad[0]] == ord("p"):
            raise file.error(line, "a second problem line; a file holds one graph")
        expected = "an arc 'a FROM TO COST'" if problem.directed else "an edge"
        raise file.error(line, f"expected {expected} or a comment, not {file.line_text(line)}")
    weight_lines = others[is_weight]
    if len(misshapen := weight_lines[file.widths[weight_lines] != 3]):
        line = misshapen[0]
        raise file.error(line, f"expected 'n VERTEX WEIGHT', not {file.line_text(line)}")
    return lines[is_edge], weight_lines


def _edge_tokens(
    file: NumericFile, problem: _Problem, lines: Positions
) -> tuple[Positions, Floats | None]:
    """Return the tokens of each edge's two ends, and the costs."""
    first = file.tokens.first[lines]
    lettered = file.tokens.kind[first] == LETTER
    first += lettered
    fields = file.widths[lines] - lettered
    has_costs = problem.directed or bool(len(lines) and lettered[0] and fields[0] == 3)
    if len(bad := np.flatnonzero(fields != 2 + has_costs)):
        line = lines[bad[0]]
        expected = "two vertices and a cost" if has_costs else "two vertices"
        raise file.error(line, f"expected {expected}, not {file.line_text(line)}")
    ends = np.empty((len(lines), 2), INDEX)
    ends[:, 0] = first
    ends[:, 1] = first + 1
    return ends, file.costs(first + 2) if has_costs else None


def _read_weights(file: NumericFile, tokens: Positions, n: int, base: int) -> Floats | None:
    if len(tokens) == 0:
        return None
    vertices = file.distinct_vertices(tokens, n, base, "weight")
    weights = np.ones(n)
    weights[vertices] = file.weights(tokens + 1)
    return weights


def _require_promised_edges(
    file: NumericFile, problem: _Problem, lines: Positions, graph: Graph
) -> None:
    found = len(lines)
    m = problem.m
    noun = "arcs" if problem.directed else "edges"
    if m is None:
        file.source.notice(f"the problem line does not count the {noun}, so some may be missing")
    elif problem.directed or (found, graph.m, graph.merged_edges) != (2 * m, m, m):
        # Some colouring instances count an edge once and list it both ways; that is let pass.
        file.require_count(lines, m, noun, problem.line)


def _write_arcs(graph: Graph) -> Iterator[str]:
    pairs, costs = printing.arcs(graph)
    tails, heads = pairs.T + 1
    yield f"p sp {graph.n} {len(tails)}\n"
    yield from _write_weights(graph)
    yield from printing.lines("a %s %s %s\n", tails, heads, printing.exact_numbers(costs))


def _write_weights(graph: Graph) -> Iterator[str]:
    if graph.weights is not None:
        numbers = np.arange(1, graph.n + 1)
        yield from printing.lines("n %s %s\n", numbers, printing.exact_numbers(graph.weights))
