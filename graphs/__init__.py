"""Graphs, their embeddings, and the files that hold them."""

from typing import TYPE_CHECKING

import lazy_loader

from planarlab.graphs.errors import (
    InputError,
    InvalidAnswerError,
    MemoryLimitError,
    NegativeCycleError,
    NotPlanarError,
    PlanarlabError,
    RefusedError,
)

if TYPE_CHECKING:
    from planarlab.graphs.conversion import as_graph, from_networkx, to_networkx, with_rotation
    from planarlab.graphs.drawing.dual import Dual, dual
    from planarlab.graphs.drawing.faces import FaceList, faces
    from planarlab.graphs.drawing.levels import levels
    from planarlab.graphs.drawing.positions import layout
    from planarlab.graphs.embedding.rotation import Embedding
    from planarlab.graphs.formats import read_graph, read_graphs, write_graph
    from planarlab.graphs.graph import Graph
    from planarlab.graphs.planarity.embed import embed
    from planarlab.graphs.planarity.planarize import Planarization, planarize
    from planarlab.graphs.runtime.phases import phase

__all__ = [
    "Dual",
    "Embedding",
    "FaceList",
    "Graph",
    "InputError",
    "InvalidAnswerError",
    "MemoryLimitError",
    "NegativeCycleError",
    "NotPlanarError",
    "Planarization",
    "PlanarlabError",
    "RefusedError",
    "as_graph",
    "dual",
    "embed",
    "faces",
    "from_networkx",
    "layout",
    "levels",
    "phase",
    "planarize",
    "read_graph",
    "read_graphs",
    "to_networkx",
    "with_rotation",
    "write_graph",
]

if not TYPE_CHECKING:
    # Each name is imported on first use, so that the command line starts at once.
    __getattr__, _, _ = lazy_loader.attach(
        __name__,
        submod_attrs={
            "conversion": ["as_graph", "from_networkx", "to_networkx", "with_rotation"],
            "drawing.dual": ["Dual", "dual"],
            "drawing.faces": ["FaceList", "faces"],
            "drawing.levels": ["levels"],
            "drawing.positions": ["layout"],
            "embedding.rotation": ["Embedding"],
            "formats": ["read_graph", "read_graphs", "write_graph"],
            "graph": ["Graph"],
            "planarity.embed": ["embed"],
            "planarity.planarize": ["Planarization", "planarize"],
            "runtime.phases": ["phase"],
        },
    )


def __dir__() -> list[str]:
    return list(__all__)
