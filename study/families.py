"""How fast the generators are, and how far flips mix a random triangulation."""

import time

import numpy as np
import pandas as pd
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from planarlab.generators import generate

_TIMED = ("delaunay", "random-triangulation", "few-faces", "apollonian", "grid")
_FLIPS = (0, 3, 10, 30, 100, 300)


def measure() -> pd.DataFrame:
    """Generate a million vertices of some families, and 30,000 after each number of flips."""
    return pd.DataFrame([*map(_timed, _TIMED), *map(_mixed, _FLIPS)])


def _timed(family: str) -> dict[str, object]:
    generate(family, n=100)
    start = time.perf_counter()
    generate(family, n=10**6)
    return {"step": f"`{family}`", "seconds": round(time.perf_counter() - start, 3)}


def _mixed(flips: int) -> dict[str, object]:
    first, head = generate("random-triangulation", n=30_000, flips=flips).adjacency
    degree = np.diff(first)
    matrix = csr_array((np.ones(len(head)), head.copy(), first.copy()))
    sources = np.random.default_rng(0).choice(len(degree), 20, replace=False)
    return {
        "flips": flips,
        "degree_three": np.mean(degree == 3),
        "largest_degree": degree.max(),
        "mean_distance": dijkstra(matrix, indices=sources).mean(),
    }
