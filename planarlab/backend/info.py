"""What is served. Every ``import networkx`` runs this module, so it imports next to nothing."""

from typing import Any, NamedTuple


class Served(NamedTuple):
    """A function of networkx, whose namesakes in ``conditions`` and in ``module`` serve it."""

    module: str
    least_nodes: int | None
    """From this size on, networkx's priority setting sends a call here. None means never."""
    note: str
    """For the function's docstring in networkx."""


_SIMPLE = "For undirected graphs without loops or parallel edges."
_EQUAL = "For edges of equal weight."

# At each least size networkx takes some 20 ms on a mesh. We are faster from half of it or
# sooner, but there the gain would seldom repay loading Numba.
SERVED = {
    "is_planar": Served("planarity", 500, "For any graph."),
    "check_planarity": Served("planarity", 500, "For any graph."),
    "girth": Served("distances", 2000, "For any graph that networkx takes."),
    "diameter": Served("distances", 200, f"{_EQUAL} The graph must be undirected, and `e` unset."),
    "node_connectivity": Served("connectivity", 50, _SIMPLE),
    "edge_connectivity": Served("connectivity", 100, _SIMPLE),
    "minimum_node_cut": Served("connectivity", 50, _SIMPLE),
    "minimum_edge_cut": Served("connectivity", 100, _SIMPLE),
    "max_weight_matching": Served("matching", 300, _EQUAL),
    "min_weight_matching": Served("matching", 300, _EQUAL),
    "maximum_independent_set": Served("approximation", 50, "For sparse graphs, greedily."),
    "min_weighted_vertex_cover": Served("approximation", None, "The cover is also minimal."),
    "min_weighted_dominating_set": Served("approximation", 300, "The set is also minimal."),
}


def get_info() -> dict[str, Any]:
    """Describe the backend, as the entry point ``networkx.backend_info`` must."""
    return {
        "backend_name": "planarlab",
        "project": "planarlab",
        "package": "planarlab",
        "short_summary": "Compiled algorithms for planar and other sparse graphs.",
        "functions": {name: {"additional_docs": served.note} for name, served in SERVED.items()},
    }
