"""The warm-up's way to the sampled rows, which only tables near the memory limit lead to."""

from planarlab.algorithms.problems.shortest_paths import RoutingAnswer
from planarlab.algorithms.routing.building import hammocks_of
from planarlab.algorithms.routing.encoding import encoding_bytes
from planarlab.algorithms.routing.shortest_paths import frederickson
from planarlab.graphs.graph import Graph


def without_room(graph: Graph) -> RoutingAnswer:
    """Leave room for the encoding alone, so that the tables are sampled, and then refused."""
    return frederickson(graph, memory=encoding_bytes(hammocks_of(graph)))
