"""How things look in a notebook: a small table of facts, and perhaps a picture.

Showing a thing runs no kernel, and the size of the page does not grow with the graph. Classes
import this module inside their methods, so that a change of looks compiles nothing anew.
"""

import html
import itertools
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Protocol

import numpy as np

from planarlab.graphs.arrays import Floats, Indices

MOST_ITEMS = 8
MOST_ROWS = 24
MOST_TO_SKETCH = 3000
"""Vertices, and also edges."""
_LONGEST_LABEL = 40
_LONGEST_CELL = 400
_SIDE = 260
_MARGIN = 6
_LEFT = 'style="text-align:left"'


class Shown(Protocol):
    """What is read of a Graph, which is defined above this module."""

    @property
    def n(self) -> int: ...
    @property
    def edges(self) -> Indices: ...
    @property
    def labels(self) -> Sequence[Hashable]: ...
    @property
    def weights(self) -> Floats | None: ...
    @property
    def costs(self) -> Floats | None: ...
    @property
    def coordinates(self) -> Floats | None: ...
    @property
    def embedding(self) -> object: ...


def card(title: str, facts: Mapping[str, object], picture: str = "") -> str:
    """Write a table in HTML, beside a picture from :func:`sketch`. All text is escaped."""
    rows = [
        f"<tr><th {_LEFT}>{_escaped(name)}</th><td {_LEFT}>{_escaped(written(value))}</td></tr>"
        for name, value in itertools.islice(facts.items(), MOST_ROWS)
    ]
    if len(facts) > MOST_ROWS:
        rows.append(f'<tr><td colspan="2">and {len(facts) - MOST_ROWS:,} more</td></tr>')
    return (
        '<div style="display:flex;flex-wrap:wrap;gap:1.5em;align-items:flex-start">'
        # These two classes keep MathJax from reading a label's dollar signs as a formula.
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<b>{_escaped(title)}</b><table>{''.join(rows)}</table></div>{picture}</div>"
    )


def written(value: object) -> str:
    """Write a fact, with numbers as people read them."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, int | np.integer):
        return f"{value:,}"
    if isinstance(value, float | np.floating):
        number = float(value)
        return f"{number:,.0f}" if number.is_integer() and abs(number) < 1e15 else f"{number:,.6g}"
    return str(value)


def brief(label: object) -> str:
    """Write a label as Python would, cut short if it is long."""
    return _cut(repr(label), _LONGEST_LABEL)


def listed(labels: Iterable[object], count: int) -> str:
    """Write the first few of so many labels. The others are not looked at."""
    shown = ", ".join(map(brief, itertools.islice(labels, MOST_ITEMS)))
    return f"{shown}, ... ({count:,} in all)" if count > MOST_ITEMS else shown or "none"


def graph_facts(graph: Shown) -> dict[str, object]:
    """Give a graph's size, its first labels, and which further data it has."""
    extras = {
        "weights": graph.weights,
        "costs": graph.costs,
        "coordinates": graph.coordinates,
        "an embedding": graph.embedding,
    }
    facts: dict[str, object] = {
        "vertices": graph.n,
        "edges": len(graph.edges),
        "labels": listed(graph.labels, graph.n),
    }
    if present := [name for name, value in extras.items() if value is not None]:
        facts["has"] = ", ".join(present)
    return facts


def graph_html(graph: Shown) -> str:
    """Show a graph."""
    return card("Graph", graph_facts(graph), sketch(graph))


def embedding_html(first: Indices, head: Indices) -> str:
    """Show the clockwise order round the first few vertices, by their numbers."""
    n = len(first) - 1
    facts: dict[str, object] = {"vertices": n, "edges": len(head) // 2}
    for vertex in range(min(n, MOST_ITEMS)):
        neighbours = head[first[vertex] : first[vertex + 1]]
        facts[f"clockwise round number {vertex}"] = listed(map(int, neighbours), len(neighbours))
    return card("Embedding", facts)


def summary_html(title: str, graph: Shown, summary: Mapping[str, object]) -> str:
    """Show a data structure that was built on a graph."""
    return card(title, {"vertices": graph.n, "edges": len(graph.edges), **summary})


def sketch(graph: Shown, vertices: Indices | None = None, edges: Indices | None = None) -> str:
    """Draw a small graph at its coordinates in SVG, marking some vertices and edges in colour.

    A large graph, or one without coordinates, gives the empty string.
    """
    if graph.coordinates is None or graph.n == 0:
        return ""
    if max(graph.n, len(graph.edges)) > MOST_TO_SKETCH:
        return ""
    points = graph.coordinates * [0.5, -0.5]  # Halves can be subtracted without overflow.
    points = points - points.min(axis=0)
    points = _MARGIN + (_SIDE - 2 * _MARGIN) * (points / (points.max() or 1))
    width, height = np.ceil(points.max(axis=0) + _MARGIN).astype(int)
    dot = float(np.clip(50 / np.sqrt(graph.n), 1.2, 6))
    paths = [_strokes(points[graph.edges], "#999", dot / 4), _dots(points, "#777", dot)]
    if edges is not None:
        paths.append(_strokes(points[edges[:MOST_TO_SKETCH]], "#D55E00", dot / 2))
    if vertices is not None:
        paths.append(_dots(points[vertices[:MOST_TO_SKETCH]], "#D55E00", 1.7 * dot))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'role="img" aria-label="the graph at its coordinates">{"".join(paths)}</svg>'
    )


def _dots(points: Floats, colour: str, width: float) -> str:
    """Draw each point as a stroke of no length, of which the round caps show."""
    return _strokes(np.stack([points, points], axis=1), colour, width)


def _strokes(segments: Floats, colour: str, width: float) -> str:
    steps = "".join(f"M{a:.1f} {b:.1f}L{c:.1f} {d:.1f}" for (a, b), (c, d) in segments.tolist())
    return (
        f'<path d="{steps}" stroke="{colour}" stroke-width="{width:.2f}" stroke-linecap="round"/>'
    )


def _escaped(text: str) -> str:
    # A lone surrogate, as from a file name, cannot be sent to a browser.
    return html.escape(_cut(text, _LONGEST_CELL).encode("utf-8", "replace").decode())


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 3]}..."
