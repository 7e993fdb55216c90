"""Problems and the algorithms that solve them."""

from typing import TYPE_CHECKING

import lazy_loader

if TYPE_CHECKING:
    from planarlab.algorithms.certified.certificate import Certificate
    from planarlab.algorithms.certified.storage import load_certificate, save_certificate
    from planarlab.algorithms.certified.verifier.verifying import Verification, verify
    from planarlab.algorithms.copies import count_copies, find_copy, list_copies
    from planarlab.algorithms.decomposition.labelled import TreeDecomposition
    from planarlab.algorithms.description import describe
    from planarlab.algorithms.dissection.orders import Dissection, nested_dissection
    from planarlab.algorithms.dissection.treewidth import tree_decomposition
    from planarlab.algorithms.distances.building import short_paths
    from planarlab.algorithms.distances.paths import ShortPaths
    from planarlab.algorithms.routing.building import distance_oracle, routing_tables
    from planarlab.algorithms.routing.dijkstra import dijkstra_tables
    from planarlab.algorithms.routing.hierarchy.building import contraction_hierarchy
    from planarlab.algorithms.routing.hierarchy.router import Hierarchy
    from planarlab.algorithms.routing.interval_table import IntervalTable, interval_table
    from planarlab.algorithms.routing.oracle import DistanceOracle
    from planarlab.algorithms.routing.router import Router
    from planarlab.algorithms.routing.storage import load_router, save_router
    from planarlab.algorithms.solving import Result, solve

__all__ = [
    "Certificate",
    "Dissection",
    "DistanceOracle",
    "Hierarchy",
    "IntervalTable",
    "Result",
    "Router",
    "ShortPaths",
    "TreeDecomposition",
    "Verification",
    "contraction_hierarchy",
    "count_copies",
    "describe",
    "dijkstra_tables",
    "distance_oracle",
    "find_copy",
    "interval_table",
    "list_copies",
    "load_certificate",
    "load_router",
    "nested_dissection",
    "routing_tables",
    "save_certificate",
    "save_router",
    "short_paths",
    "solve",
    "tree_decomposition",
    "verify",
]

if not TYPE_CHECKING:
    # Each name is imported on first use, so that the command line starts at once.
    __getattr__, _, _ = lazy_loader.attach(
        __name__,
        submod_attrs={
            "certified.certificate": ["Certificate"],
            "certified.storage": ["load_certificate", "save_certificate"],
            "certified.verifier.verifying": ["Verification", "verify"],
            "copies": ["count_copies", "find_copy", "list_copies"],
            "decomposition.labelled": ["TreeDecomposition"],
            "description": ["describe"],
            "dissection.orders": ["Dissection", "nested_dissection"],
            "dissection.treewidth": ["tree_decomposition"],
            "distances.building": ["short_paths"],
            "distances.paths": ["ShortPaths"],
            "routing.building": ["distance_oracle", "routing_tables"],
            "routing.dijkstra": ["dijkstra_tables"],
            "routing.hierarchy.building": ["contraction_hierarchy"],
            "routing.hierarchy.router": ["Hierarchy"],
            "routing.interval_table": ["IntervalTable", "interval_table"],
            "routing.oracle": ["DistanceOracle"],
            "routing.router": ["Router"],
            "routing.storage": ["load_router", "save_router"],
            "solving": ["Result", "solve"],
        },
    )


def __dir__() -> list[str]:
    return list(__all__)
