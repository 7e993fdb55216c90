"""Draw the manual's pictures, each from what an algorithm really returns.

python -m study.pictures [NAME ...] [--out FOLDER]
"""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

import networkx as nx
import numpy as np
from matplotlib.figure import Figure

import planarlab as pl
from planarlab.experiments.plots.style import PALETTE, styled
from planarlab.graphs.arrays import flagged
from study.items import ROOT
from study.panels import backdrop, key, mark, panels, redraw_key, save, write_table

IMAGES = ROOT / "docs" / "images"
BLUE, GREEN, RED, PINK, ORANGE, SKY, BLACK = PALETTE[:7]


def first_graph() -> Figure:
    """The README's example, beside two other answers on the same graph."""
    graph = pl.generate("delaunay", seed=1, n=200)
    figure, (left, middle, right) = panels(3, height=2.6, lines=3)
    pl.draw(graph, pl.solve(graph, "independent-set"), left)
    pl.draw(graph, pl.solve(graph, "separator", refine=True), middle)
    pl.draw(graph, pl.solve(graph, "matching"), right)
    titles = ("A largest independent set", "A separator", "A largest matching")
    for panel, title in zip(figure.axes, titles, strict=True):
        panel.set_title(title, fontweight="bold")
    return figure


def ratios() -> Figure:
    """The plot of the tutorial's sweep."""
    config = {
        "problem": "independent-set",
        "instances": {"generator": "delaunay", "params": {"n": 200}, "seeds": "1..10"},
        "algorithms": [{"name": "baker", "params": {"k": [1, 2, 4]}}, "greedy"],
        "limits": {"threads": 1},
    }
    with tempfile.TemporaryDirectory() as folder:
        return pl.plot(pl.run_experiment(config, folder))["independent-set-ratio-k"]


def slabs() -> Figure:
    """Baker's levels, and the slabs of the shift that won."""
    k = 2
    graph = pl.generate("triangular-grid", rows=14, columns=14)
    levels = pl.levels(graph)
    level = np.array([levels[label] for label in graph.labels])
    chosen = pl.solve(graph, "independent-set", "baker", k=k).answer.solution
    # The shift shows in the answer: it takes nothing from the levels that it deletes.
    (shift,) = set(range(k + 1)) - set(level[chosen] % (k + 1))
    is_kept = (level % (k + 1)) != shift
    slab = (level - shift) // (k + 1)

    figure, (left, right) = panels(2, height=2.5, lines=3)
    pl.draw(graph, levels, left)
    backdrop(right, graph, f"The best shift for k = {k}")
    for number, colour in zip(np.unique(slab[is_kept]), PALETTE, strict=False):
        inside = is_kept & (slab == number)
        depths = np.unique(level[inside])
        label = f"slab of level{'s' * (len(depths) > 1)} {', '.join(map(str, depths))}"
        mark(right, graph, flagged(inside), colour, label, size=0)
    mark(right, graph, flagged(~is_kept), "#777777", "deleted", marker="x", width=0)
    mark(right, graph, chosen, BLACK, f"independent set: {len(chosen)}", width=0, size=36)
    key(right, columns=2)
    return figure


def separator() -> Figure:
    """One separator, and the pieces that many leave."""
    graph = pl.generate("delaunay", seed=1, n=600)
    figure, (left, right) = panels(2, height=3.8, lines=3)
    pl.draw(graph, pl.solve(graph, "separator", "lipton-tarjan"), left)
    pl.draw(graph, pl.solve(graph, "recursive-separator", epsilon=0.25), right)
    left.set_title("One separator", fontweight="bold")
    right.set_title("Separated again and again", fontweight="bold")
    redraw_key(left)
    redraw_key(right)
    return figure


def hammocks() -> Figure:
    """Frederickson's hammocks, and where one vertex sends each name."""
    graph = _three_holes()
    result = pl.solve(graph, "shortest-paths", "frederickson")
    assert result.router is not None
    tables = [pl.interval_table(result.router, label) for label in graph.labels]
    # A table shows most where even its least used arc serves many targets.
    table = max(
        (each for each in tables if len(each.intervals) == 3),
        key=lambda each: min(len(each.targets(hop)) for hop in each.intervals),
    )

    figure, (left, right) = panels(2, height=3.7, lines=3)
    pl.draw(graph, result, left)
    left.set_title("Hammocks", fontweight="bold")
    for line in left.lines:
        line.set_linewidth(3)
    backdrop(right, graph, f"Names, and the table of vertex {table.name}")
    rows = []
    for hop, colour in zip(table.intervals, (SKY, ORANGE, "#7FD6B5"), strict=True):
        mark(right, graph, np.array(table.targets(hop)), colour, width=0, size=210)
        names = ", ".join(f"{a}-{b}" if a != b else str(a) for a, b in table.intervals[hop])
        rows.append((f"via {table.name_of(hop)}", names, colour))
    mark(right, graph, np.array([table.vertex]), BLACK, marker="s", size=220)
    assert graph.coordinates is not None
    for label, (x, y) in zip(graph.labels, graph.coordinates, strict=True):
        ink = "white" if label == table.vertex else BLACK
        right.text(x, y, str(table.name_of(label)), c=ink, size=7.5, ha="center", va="center")
    write_table(right, rows)
    return figure


def _three_holes() -> pl.Graph:
    """Make a grid whose vertices all lie on its border or on one of three holes."""
    grid = nx.grid_2d_graph(12, 12)
    holes = [(range(2, 5), range(2, 5)), (range(7, 10), range(2, 5)), (range(2, 10), range(7, 10))]
    grid.remove_nodes_from((x, y) for columns, rows in holes for x in columns for y in rows)
    network = nx.convert_node_labels_to_integers(grid, label_attribute="pos")
    return pl.as_graph(network)


def copies() -> Figure:
    """A pattern's copies, and a window of layers that holds some of them whole."""
    graph = pl.generate("gabriel", seed=2, n=220)
    pattern = "C6"
    diameter = 3
    found = np.array(list(pl.list_copies(graph, pattern, induced=True, algorithm="eppstein")))
    assert graph.coordinates is not None
    root = int(graph.coordinates.sum(axis=1).argmin())
    distance = nx.shortest_path_length(pl.to_networkx(graph), root)
    layer = np.array([distance[vertex] for vertex in range(graph.n)])
    top = int(np.bincount(layer[found].min(axis=1)).argmax())
    in_window = (top <= layer) & (layer <= top + diameter)

    figure, (left, right) = panels(2, height=3.8, lines=1)
    backdrop(left, graph, f"All {len(found)} induced copies of {pattern}")
    backdrop(right, graph, "One window")
    mark(
        right, graph, flagged(in_window), SKY, f"layers {top} to {top + diameter}", size=40, width=4
    )
    mark(right, graph, np.array([root]), BLACK, "root of the search", marker="s", size=50)
    for place, copy in enumerate(found):
        mark(left, graph, copy, RED, None if place else "a six-cycle without a chord", width=2.2)
        if in_window[copy].all():
            mark(right, graph, copy, RED, width=2.2)
    key(left)
    key(right, columns=2)
    return figure


def shares() -> Figure:
    """The pieces of a certificate that share one vertex, with their shares of every weight."""
    graph = pl.generate("triangular-grid", rows=16, columns=16)
    # As a square, the grid fills its panel.
    graph = graph.with_coordinates(np.stack(np.divmod(np.arange(graph.n), 16)[::-1], axis=1))
    # So little work leaves the grid to be cut, where more would solve it whole.
    result = pl.solve(graph, "dominating-set", work=10**6)
    proof = result.certificate
    assert proof is not None
    share = proof.share / 2.0**proof.exponent
    piece = np.repeat(np.arange(len(proof.first) - 1), np.diff(proof.first))
    in_three = flagged(np.bincount(proof.vertex) == 3)
    shared = max(in_three, key=lambda vertex: share[proof.vertex == vertex].min())

    figure, row = panels(3, height=2.6, lines=1)
    for panel, copy, colour in zip(row, flagged(proof.vertex == shared), PALETTE, strict=False):
        own = piece == piece[copy]
        backdrop(panel, graph, f"Piece {piece[copy] + 1} of {len(proof.first) - 1}")
        mark(panel, graph, proof.vertex[own], colour, size=75 * share[own].clip(0), width=0.8)
        label = f"share of the ringed vertex: {share[copy]:.2f}"
        mark(panel, graph, np.array([shared]), BLACK, label, size=190, hollow=True)
        key(panel)
    return figure


def plane() -> Figure:
    """The faces and the levels of one drawing."""
    graph = pl.generate("gabriel", seed=1, n=120)
    figure, (left, right) = panels(2, height=3.6, lines=4)
    pl.draw(graph, pl.faces(graph), left)
    pl.draw(graph, pl.levels(graph), right)
    return figure


def overpasses() -> Figure:
    """A street grid with three overpasses, and the edges that planarize deletes."""
    streets = nx.grid_2d_graph(13, 6)
    streets.add_edges_from([((1, 1), (3, 4)), ((5, 4), (8, 2)), ((9, 1), (11, 4))])
    graph = pl.as_graph(nx.convert_node_labels_to_integers(streets, label_attribute="pos"))
    removed = pl.planarize(graph).removed

    figure, (panel,) = panels(1, height=2.2, lines=1)
    backdrop(panel, graph, "A street grid with three overpasses", colour="#777777")
    for place, edge in enumerate(removed):
        label = None if place else f"deleted: {len(removed)} of {graph.m} edges"
        mark(panel, graph, np.array(edge), RED, label, width=2.5)
    key(panel)
    return figure


PICTURES: dict[str, Callable[[], Figure]] = {
    picture.__name__.replace("_", "-"): picture
    for picture in (
        *(first_graph, ratios, plane, overpasses),
        *(slabs, separator, hammocks, copies, shares),
    )
}


def main(words: list[str] | None = None) -> None:
    """Draw the chosen pictures."""
    parser = argparse.ArgumentParser(prog="python -m study.pictures", description=__doc__)
    parser.add_argument("names", nargs="*", help="all by default")
    parser.add_argument("--out", type=Path, default=IMAGES, help="docs/images by default")
    arguments = parser.parse_args(words)
    if unknown := set(arguments.names) - set(PICTURES):
        parser.error(f"there is no {min(unknown)!r}; choose from {', '.join(PICTURES)}")
    arguments.out.mkdir(parents=True, exist_ok=True)
    for name in arguments.names or PICTURES:
        with styled():
            save(PICTURES[name](), arguments.out / f"{name}.png")


if __name__ == "__main__":
    main()
