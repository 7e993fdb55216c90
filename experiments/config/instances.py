"""The graphs of an experiment, described so that any process can build them."""

import contextlib
import hashlib
import logging
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

import numpy as np

from planarlab.experiments.text import content_id, counted, relative_path
from planarlab.generators import find_family, generate, known_optimum
from planarlab.generators.sizes import rows_and_columns
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats import read_graphs
from planarlab.graphs.formats.compression import display_name
from planarlab.graphs.graph import Graph

if TYPE_CHECKING:
    from planarlab.experiments.plugins.generators import FromPlugin

Source: TypeAlias = "Generated | FromFile | FromPlugin | Given"

_CHECKED_WHEN_DRAWN = ("random-planar", "k-outerplanar", "few-faces")
"""Families that hold their parameters against one another just before their first random choice."""

logger = logging.getLogger("planarlab")


@dataclass(frozen=True)
class Generated:
    """A graph drawn from a family."""

    generator: str
    params: Mapping[str, Any]
    seed: int

    def build(self) -> Graph:
        """Draw the graph."""
        return generate(self.generator, self.seed, **self.params)

    def known_optimum(self, problem: str) -> int | None:
        """Return the optimum that the family's formula gives, if it has one."""
        return known_optimum(self.generator, problem, **self.params)

    def check(self) -> None:
        """Raise the InputError that building would, without building."""
        family = find_family(self.generator)
        shape = family.shape_of(family.resolve(self.params))
        for columns in (each for each in family.own_parameters if each.name == "columns"):
            fewest = int(columns.at_least or 1)
            rows_and_columns(shape.get("n"), shape.get("rows"), shape.get("columns"), fewest)
        if family.name in _CHECKED_WHEN_DRAWN:
            with contextlib.suppress(_FirstChoice):
                family.load()(_NoChoices(), **shape)


class _FirstChoice(Exception):
    pass


class _NoChoices:
    """Stands for a random generator, and ends the drawing as soon as it is used."""

    def __getattr__(self, _: str) -> NoReturn:
        raise _FirstChoice


@dataclass(frozen=True)
class FromFile:
    """One of the graphs in a file."""

    file: str
    options: Mapping[str, Any]
    index: int
    fingerprint: str
    folder: str
    """That of the config."""

    def build(self) -> Graph:
        """Read the graph, which must be the one that was planned."""
        graph = _cursor.read(self)
        if graph is None or fingerprint(graph) != self.fingerprint:
            raise InputError(f"{self.file} changed while the experiment was running")
        return graph

    def known_optimum(self, problem: str) -> int | None:
        """Return None, since a file has no formula."""
        return None


@dataclass(frozen=True)
class Given:
    """A graph object from a config in Python, which travels to the workers whole."""

    given: str
    """Its name."""
    graph: Graph

    def build(self) -> Graph:
        """Return the graph."""
        return self.graph

    def known_optimum(self, problem: str) -> int | None:
        """Return None, since nothing is known of the graph."""
        return None


@dataclass(frozen=True)
class Instance:
    """A graph with its names. The id comes from the content, and no name enters it."""

    id: str
    name: str
    group: str
    """Shared by instances that differ in the seed alone, and by the graphs of one file."""
    family: str
    """Shared by groups that differ in ``n`` alone, and by all files."""
    source: Source
    planarize: bool = False
    """Whether the source's graph is made planar before any run."""

    @property
    def is_reproducible(self) -> bool:
        """Whether any later planarlab builds the same graph, without a user's code or objects."""
        return isinstance(self.source, Generated | FromFile) and not self.planarize

    def planarized(self) -> "Instance":
        """Return the instance made planar, which is another one, under other names."""
        name = f"{self.name} planarized"
        group = f"{self.group} planarized"
        is_drawn = not isinstance(self.source, FromFile | Given)
        family = f"{self.family} planarized" if is_drawn else self.family
        own_id = content_id("i", self.id, "planarized")
        return Instance(own_id, name, group, family, self.source, planarize=True)


@dataclass
class Cursor:
    """The place in the file last read, so that many graphs in one file take one pass."""

    opened: tuple[str, Mapping[str, Any]] | None = None
    position: int = 0
    graphs: Iterator[Graph] = field(default_factory=lambda: iter(()))

    def read(self, source: FromFile) -> Graph | None:
        """Return the graph that a source names, or None if the file ends before it."""
        if self.opened != (source.file, source.options) or self.position > source.index:
            self.opened = (source.file, source.options)
            self.position = 0
            self.graphs = read_graphs(source.file, **source.options)
        for graph in self.graphs:
            self.position += 1
            if self.position > source.index:
                return graph
        return None


_cursor = Cursor()


def given_instance(name: str, graph: Graph) -> Instance:
    """Make the instance of a graph object. Its name is in the id, so equal graphs stay two."""
    points = graph.coordinates
    drawing = None if points is None else hashlib.sha256(points.tobytes()).hexdigest()
    own_id = content_id("i", fingerprint(graph), rotation_hash(graph), drawing, name)
    # Labels may be objects that no other process can make, and no result holds them.
    numbered = replace(graph, labels=range(graph.n))
    return Instance(own_id, name, name, "graphs", Given(name, numbered))


def fingerprint(graph: Graph) -> str:
    """Hash what decides a graph's optima: its vertices, edges, weights, costs and repeats."""
    digest = hashlib.sha256(f"{graph.n} {graph.m}".encode())
    for tag, array in ((b"e", graph.edges), (b"w", graph.weights), (b"c", graph.costs)):
        if array is not None:
            digest.update(tag)
            digest.update(np.ascontiguousarray(array).data)
    if graph.multiplicities is not None:
        digest.update(b"M" if graph.is_multigraph else b"m")
        digest.update(graph.multiplicities.data)
    return f"g{digest.hexdigest()[:16]}"


def facts(graph: Graph) -> dict[str, Any]:
    """Return what every record says about its graph."""
    hashes = {"graph": fingerprint(graph), "rotation": rotation_hash(graph)}
    return {**hashes, "n": graph.n, "m": graph.m, **cleaning(graph)}


def rotation_hash(graph: Graph) -> str | None:
    """Hash the embedding that comes with a graph."""
    if graph.embedding is None:
        return None
    return f"e{hashlib.sha256(np.ascontiguousarray(graph.embedding.head).data).hexdigest()[:16]}"


def provenance_of(source: Source) -> dict[str, Any]:
    """Return what every record says about where its graph came from."""
    untold = ("code", "folder", "graph")
    told = {name: value for name, value in vars(source).items() if name not in untold}
    if isinstance(source, FromFile):
        told["file"] = relative_path(source.file, source.folder)
        told["options"] = portable(source.options, source.folder)
    return told


def portable(options: Mapping[str, Any], folder: str | Path) -> dict[str, Any]:
    """Write the coordinate file among the readers' options as seen from a folder."""
    if not os.path.isabs(named := options.get("coordinates") or ""):
        return dict(options)
    return {**options, "coordinates": relative_path(named, folder)}


def cleaning(graph: Graph) -> dict[str, int]:
    """Count what was left out to make the graph simple."""
    return {"dropped_loops": graph.dropped_loops, "merged_edges": graph.merged_edges}


def read_with_notice(path: str, options: Mapping[str, Any]) -> Iterator[Graph]:
    """Read a file's graphs, with one notice at the end if loops or repeats were left out."""
    loops = repeats = 0
    try:
        for graph in read_graphs(path, **options):
            loops += graph.dropped_loops
            repeats += graph.merged_edges
            yield graph
    finally:
        changes = [f"dropped {counted(loops, 'self-loop')}"] if loops else []
        changes += [f"merged {counted(repeats, 'repeated edge')}"] if repeats else []
        if changes:
            logger.warning("%s: %s", display_name(path), " and ".join(changes))
