"""A laboratory for planar-graph algorithms, with a check on every answer.

Every public name of the packages ``graphs``, ``generators``, ``algorithms`` and ``experiments``
is here too. A graph may be a Graph, a networkx graph, a scipy sparse matrix or an array of edges.

Examples
--------
>>> import planarlab as pl
>>> pl.solve(pl.generate("grid", rows=4, columns=4), "independent-set").value
8
"""

# networkx imports this module whenever it starts, so it must import next to nothing itself.
import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planarlab import algorithms, experiments, generators, graphs
    from planarlab.algorithms import (
        Certificate,
        Dissection,
        DistanceOracle,
        Hierarchy,
        IntervalTable,
        Result,
        Router,
        ShortPaths,
        TreeDecomposition,
        Verification,
        contraction_hierarchy,
        count_copies,
        describe,
        dijkstra_tables,
        distance_oracle,
        find_copy,
        interval_table,
        list_copies,
        load_certificate,
        load_router,
        nested_dissection,
        routing_tables,
        save_certificate,
        save_router,
        short_paths,
        solve,
        tree_decomposition,
        verify,
    )
    from planarlab.experiments import (
        Audit,
        compare,
        compile_kernels,
        draw,
        load_results,
        plot,
        report,
        run_experiment,
        verify_results,
    )
    from planarlab.generators import FAMILIES, Family, find_family, generate, known_optimum
    from planarlab.graphs import (
        Dual,
        Embedding,
        FaceList,
        Graph,
        InputError,
        InvalidAnswerError,
        MemoryLimitError,
        NegativeCycleError,
        NotPlanarError,
        Planarization,
        PlanarlabError,
        RefusedError,
        as_graph,
        dual,
        embed,
        faces,
        from_networkx,
        layout,
        levels,
        phase,
        planarize,
        read_graph,
        read_graphs,
        to_networkx,
        with_rotation,
        write_graph,
    )

    __version__: str

__all__ = [
    "FAMILIES",
    "Audit",
    "Certificate",
    "Dissection",
    "DistanceOracle",
    "Dual",
    "Embedding",
    "FaceList",
    "Family",
    "Graph",
    "Hierarchy",
    "InputError",
    "IntervalTable",
    "InvalidAnswerError",
    "MemoryLimitError",
    "NegativeCycleError",
    "NotPlanarError",
    "Planarization",
    "PlanarlabError",
    "RefusedError",
    "Result",
    "Router",
    "ShortPaths",
    "TreeDecomposition",
    "Verification",
    "algorithms",
    "as_graph",
    "compare",
    "compile_kernels",
    "contraction_hierarchy",
    "count_copies",
    "describe",
    "dijkstra_tables",
    "distance_oracle",
    "draw",
    "dual",
    "embed",
    "experiments",
    "faces",
    "find_copy",
    "find_family",
    "from_networkx",
    "generate",
    "generators",
    "graphs",
    "interval_table",
    "known_optimum",
    "layout",
    "levels",
    "list_copies",
    "load_certificate",
    "load_results",
    "load_router",
    "nested_dissection",
    "phase",
    "planarize",
    "plot",
    "read_graph",
    "read_graphs",
    "report",
    "routing_tables",
    "run_experiment",
    "save_certificate",
    "save_router",
    "short_paths",
    "solve",
    "to_networkx",
    "tree_decomposition",
    "verify",
    "verify_results",
    "with_rotation",
    "write_graph",
]

# The last is the only one that imports numpy, so it is the last to be asked for a name.
_PACKAGES = ("graphs", "algorithms", "experiments", "generators")


def _find(name: str) -> object:
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version("planarlab")
    if name in _PACKAGES:
        return importlib.import_module(f"planarlab.{name}")
    for package in _PACKAGES if name in __all__ else ():
        module = importlib.import_module(f"planarlab.{package}")
        if name in module.__all__:
            return getattr(module, name)
    raise AttributeError(f"module 'planarlab' has no attribute {name!r}")


if not TYPE_CHECKING:  # A type checker that saw this would accept any misspelt name.

    def __getattr__(name: str) -> object:
        globals()[name] = _find(name)
        return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
