"""Runs on small graphs that together call every kernel."""

import contextlib
import functools
import itertools
import struct
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from planarlab import algorithms, graphs
from planarlab.algorithms.registry import ALGORITHMS, Algorithm
from planarlab.algorithms.solving import warm_up
from planarlab.generators import FAMILIES, generate
from planarlab.graphs import Graph, InputError, RefusedError
from planarlab.graphs.formats.catalogue import FORMATS
from planarlab.graphs.parameters import resolve
from planarlab.graphs.runtime.compiling.assistants import Task

_PATTERNS = ("K2", "C3", "P4", "K4", "W5", "C3+K2")
_BRIEFLY: dict[str, Any] = {"seconds": 0.01, "threads": 1}


def all_tasks() -> dict[str, Task]:
    """Name the tasks. The longest come first, so that the cores finish together."""
    tasks: dict[str, Task] = {
        "generators": _generate,
        "files": _read_files,
        "drawings": _draw,
        "planarize": _planarize,
        "routers": _query_routers,
        "certificates": _verify,
        "the networkx backend": _serve_networkx,
    }
    for entry in ALGORITHMS:
        if entry.built_in:
            tasks[f"{entry.problem} by {entry.name}"] = functools.partial(_solve, entry)
    return tasks


@functools.cache
def _samples() -> tuple[Graph, ...]:
    """A mesh; a graph with weights, costs and components; and one that is not planar."""
    return (
        generate("delaunay", n=14, embedded=False),
        generate("grid", n=16, holes=0.2, weights="real", costs="real"),
        Graph.from_edges([(u, v) for u in range(3) for v in range(3, 6)]),
    )


def _solve(entry: Algorithm) -> None:
    """The warm-up reaches an algorithm's kernels, and the answer those of its checker."""
    names = {parameter.name for parameter in entry.parameters}
    briefly = {name: value for name, value in _BRIEFLY.items() if name in names}
    for choice in _choices(entry):
        # A peer may not be installed, and not every problem takes every pattern or graph.
        with contextlib.suppress(RefusedError, InputError):
            warm_up(entry, resolve(entry.parameters, briefly | choice, entry.name))
        for graph in _samples():
            with contextlib.suppress(RefusedError, InputError):
                algorithms.solve(graph, entry.problem, entry.name, **briefly, **choice)


def _choices(entry: Algorithm) -> Iterator[dict[str, Any]]:
    """Yield the defaults, and then each flag, word and kind of pattern that selects other code."""
    yield {}
    for parameter in entry.parameters:
        if parameter.kind == "flag":
            yield {parameter.name: not parameter.default}
        elif parameter.name == "pattern":
            yield from ({"pattern": pattern} for pattern in _PATTERNS)
        elif parameter.kind == "text":
            yield from ({parameter.name: word} for word in parameter.words)


def _generate() -> None:
    for family in FAMILIES:
        generate(family.name, n=60)
        generate(family.name, n=60, shuffle=True, weights="integer", costs="integer")


def _read_files() -> None:
    corners = [(0, 0, 0), (1, 0, 0), (0, 1, 0)]
    points = "".join(f"v {x} {y} {z}\n" for x, y, z in corners)
    ply = "ply\nformat binary_little_endian 1.0\nelement vertex 3\n"
    ply += "".join(f"property float {axis}\n" for axis in "xyz")
    ply += "element face 1\nproperty list uchar int vertex_indices\nend_header\n"
    contents = {
        "long-number.gr": b"p sp 2 1\na 1 2 0.123456789012345678901234567890\n",
        "textured.obj": f"{points}vt 0 0\nf 1/1 2/1 3/1\nf 1/1 2/1 3/1\n".encode(),
        "binary.ply": ply.encode() + struct.pack("<9fB3i", *itertools.chain(*corners), 3, 0, 1, 2),
        "binary.msh": b"".join(
            [
                b"$MeshFormat\n2.2 1 8\n" + struct.pack("<i", 1) + b"\n$EndMeshFormat\n$Nodes\n3\n",
                *(struct.pack("<i3d", number, *at) for number, at in enumerate(corners, 1)),
                b"\n$EndNodes\n$Elements\n1\n" + struct.pack("<7i", 2, 1, 0, 1, 1, 2, 3),
                b"\n$EndElements\n",
            ]
        ),
    }
    with _scratch() as folder:
        for name, content in contents.items():
            (folder / name).write_bytes(content)
            graphs.read_graph(folder / name)
        for file_format in FORMATS:
            if file_format.writer:
                with contextlib.suppress(RefusedError, InputError):  # Some hold special graphs.
                    graphs.write_graph(_samples()[0], folder / "graph", format=file_format.name)
                    graphs.read_graph(folder / "graph", format=file_format.name)


def _draw() -> None:
    for graph in (*_samples()[:2], generate("apollonian", n=300), generate("tree", n=30)):
        for shown in (graph, graph.with_coordinates(None).with_embedding(None)):
            algorithms.describe(shown)
            algorithms.tree_decomposition(shown)
            graphs.dual(shown)
            graphs.levels(shown)
            graphs.layout(shown)
    algorithms.tree_decomposition(generate("delaunay", n=3000))


def _planarize() -> None:
    mesh = generate("delaunay", n=600)
    chords = [(vertex, vertex + 300) for vertex in range(0, 300, 10)]
    for graph in (_samples()[2], Graph.from_edges([*mesh.edges.tolist(), *chords])):
        algorithms.describe(graph)
        graphs.planarize(graph)


def _query_routers() -> None:
    builders: tuple[Callable[[Graph], algorithms.Router], ...] = (
        algorithms.routing_tables,
        algorithms.distance_oracle,
        algorithms.dijkstra_tables,
        algorithms.contraction_hierarchy,
    )
    for graph, build in itertools.product((*_samples()[:2], generate("grid", n=400)), builders):
        with _scratch() as folder:
            algorithms.save_router(built := build(graph), folder / "router")
            for router in (built, algorithms.load_router(folder / "router")):
                router.distance(0, 1)
                router.path(0, 1)
                router.next_hop(0, 1)
                router.distances([(0, 1)])
                router.distances_from(0)
                router.distances_to(0)
                router.distance_matrix()
                with contextlib.suppress(RefusedError, InputError):  # A hierarchy has none.
                    algorithms.interval_table(router, 0)
    for encoding in ("labels", "matrices"):
        paths = algorithms.short_paths(_samples()[0], 3, encoding=encoding)
        paths.path(0, 1)
        paths.distances([(0, 1)])


def _verify() -> None:
    for problem in ("independent-set", "vertex-cover", "dominating-set"):
        for graph in (*_samples(), generate("grid", n=100)):
            result = algorithms.solve(graph, problem, "certified", work=1e7, threads=1)
            assert result.certificate is not None
            algorithms.verify(graph, result.certificate)


def _serve_networkx() -> None:
    import networkx as nx

    functions: tuple[Callable[..., object], ...] = (
        nx.check_planarity,
        nx.is_planar,
        nx.girth,
        nx.diameter,
        nx.minimum_node_cut,
        nx.minimum_edge_cut,
        nx.max_weight_matching,
        nx.approximation.maximum_independent_set,
        nx.approximation.min_weighted_vertex_cover,
        nx.approximation.min_weighted_dominating_set,
    )
    for graph in (nx.icosahedral_graph(), nx.petersen_graph()):
        for function in functions:
            with contextlib.suppress(NotImplementedError):  # It is declined.
                function(graph, backend="planarlab")
        nx.node_connectivity(graph, 0, 3, backend="planarlab")
        nx.edge_connectivity(graph, 0, 3, backend="planarlab")


@contextlib.contextmanager
def _scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="planarlab-") as folder:
        yield Path(folder)
