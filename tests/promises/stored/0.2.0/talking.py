"""Plug-ins that leave logs, and a graph that only its kept copy can give back."""

import networkx as nx


def ring(n):
    return nx.cycle_graph(n)


def everything(graph):
    print("taking every vertex")
    return list(graph)


def nothing(graph):
    print("first words", "and so on " * 200, "last words")
    return []
