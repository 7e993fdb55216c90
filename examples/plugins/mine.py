"""An algorithm and a generator for planarlab, as plain functions on networkx graphs."""

import random

import networkx as nx


def largest_colour_class(graph: nx.Graph) -> list[int]:
    """A planar graph always has a vertex of degree 5 or less, so this uses 6 colours at most."""
    colour = nx.greedy_color(graph, strategy="smallest_last")
    classes = [[v for v in graph if colour[v] == each] for each in set(colour.values())]
    return max(classes, key=len, default=[])


def best_of_random(graph: nx.Graph, tries: int = 1, seed: int = 0) -> list[int]:
    """Keep the largest of several random maximal independent sets."""
    choices = random.Random(seed)
    return max((nx.maximal_independent_set(graph, seed=choices) for _ in range(tries)), key=len)


def braced_grid(side: int, braces: float, seed: int) -> nx.Graph:
    """Draw a square grid in which each cell has a diagonal with chance ``braces``."""
    choices = random.Random(seed)
    graph = nx.grid_2d_graph(side, side)
    cells = [(x, y) for x in range(side - 1) for y in range(side - 1)]
    graph.add_edges_from(((x, y), (x + 1, y + 1)) for x, y in cells if choices.random() < braces)
    return graph
