"""Graphs, their embeddings, and the files that hold them."""

from typing import TYPE_CHECKING

from planarlab.graphs.errors import (
    InputError,
    InvalidAnswerError,
    MemoryLimitError,
    NegativeCycleError,
    NotPlanarError,
    PlanarlabError,
    RefusedError,
)
from planarlab.graphs.exports import import_on_use

if TYPE_CHECKING:
    from planarlab.graphs.conversion import as_graph, from_networkx, to_networkx, with_rotation
    from planarlab.graphs.embedding.rotation import Embedding
    from planarlab.graphs.formats import read_graph, read_graphs, write_graph
    from planarlab.graphs.graph import Graph
    from planarlab.graphs.planarity.embed import embed
    from planarlab.graphs.runtime.phases import phase

__all__ = [
    "Embedding",
    "Graph",
    "InputError",
    "InvalidAnswerError",
    "MemoryLimitError",
    "NegativeCycleError",
    "NotPlanarError",
    "PlanarlabError",
    "RefusedError",
    "as_graph",
    "embed",
    "from_networkx",
    "phase",
    "read_graph",
    "read_graphs",
    "to_networkx",
    "with_rotation",
    "write_graph",
]

__getattr__ = import_on_use(
    __name__,
    {
        "conversion": ["as_graph", "from_networkx", "to_networkx", "with_rotation"],
        "embedding": ["Embedding"],
        "formats": ["read_graph", "read_graphs", "write_graph"],
        "graph": ["Graph"],
        "phases": ["phase"],
        "planarity": ["embed"],
    },
)
