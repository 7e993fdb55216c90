"""Exact reductions: steps that shrink a graph, and change its optimum by a known amount."""
