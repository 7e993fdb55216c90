"""What GML, GraphML and JSON share: named nodes and edges with attributes, to and from a graph."""

import dataclasses
import math
import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.formats import printing
from planarlab.graphs.formats.column_names import cost_columns, is_measurement
from planarlab.graphs.formats.decoding import Source, quoted
from planarlab.graphs.graph import Graph

MAX_NESTING = 100
TOO_DEEP = f"the content is nested deeper than the limit of {MAX_NESTING} levels"

_NUMBER = re.compile(r"\s*[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?\s*")
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_AXES = (("x", "y"), ("longitude", "latitude"), ("lon", "lat"), ("c_x", "c_y"))


class Node(NamedTuple):
    """A node as the file declares it."""

    line: int | None
    id: Hashable
    attributes: dict[str, Any]


class Edge(NamedTuple):
    """An edge as the file lists it, between the ids of two nodes."""

    line: int | None
    source: Hashable
    target: Hashable
    attributes: dict[str, Any]
    directed: bool


class Choices(NamedTuple):
    """The read options that say what to take from the attributes."""

    label_column: str | None = None
    weight_column: str | None = None
    cost_column: str | None = None
    directed: bool | None = None


def build_graph(
    source: Source,
    nodes: Sequence[Node],
    edges: Sequence[Edge],
    choices: Choices,
    *,
    typed: bool = False,
    both_ways: bool = False,
) -> Graph:
    """Number the nodes in the file's order, and take what was chosen from their attributes.

    ``typed`` says that the format tells the text "7" from the number 7, and ``both_ways`` that
    it lists an undirected edge at each end.
    """
    pairs = _vertex_pairs(source, nodes, edges)
    weights = _values(source, nodes, "weight", choices.weight_column)
    costs = _values(source, edges, "cost", choices.cost_column)
    one_way = np.array([edge.directed for edge in edges], np.bool_)
    if choices.directed is not None:
        one_way[:] = choices.directed
    if directed := bool(one_way.any()):
        two_way = np.flatnonzero(~one_way & (pairs[:, 0] != pairs[:, 1]))
        pairs = np.concatenate([pairs, pairs[two_way, ::-1]])
        costs = costs and costs + [costs[edge] for edge in two_way]
    graph = Graph.from_edges(
        pairs,
        labels=_labels(source, nodes, choices.label_column, typed),
        weights=weights,
        costs=costs,
        directed=directed,
        coordinates=_coordinates(nodes),
    )
    if both_ways and not directed:
        repeats = Graph.from_edges(pairs[pairs[:, 0] < pairs[:, 1]], graph.n).merged_edges
        return dataclasses.replace(graph, merged_edges=repeats)
    return graph


def find_attribute(records: Sequence[Node | Edge], wanted: str) -> str | None:
    """Return the file's spelling of an attribute's name."""
    names = _names(records)
    if wanted in names:
        return wanted
    return next((name for name in names if name.lower() == wanted.strip().lower()), None)


def of_use(names: list[str], choices: Choices) -> list[str]:
    """Pick the few attributes that may end up in the graph."""
    chosen = [name for name in choices if isinstance(name, str)]
    spellings = {name.lower(): name for name in names}
    wanted = [name.strip().lower() for name in (*chosen, "weight", *sum(_AXES, ()))]
    return [
        *(name for name in chosen if name in names),
        *(spellings[name] for name in wanted if name in spellings),
        *(names[place] for place in cost_columns(names)[:1]),
    ]


def shown(value: object) -> str:
    """Show an id or an attribute's value in a message."""
    return quoted(str(value))


def node_attributes(graph: Graph) -> dict[str, list[Any]]:
    """Return the columns that the writers attach to the nodes."""
    columns = {} if graph.weights is None else {"weight": graph.weights}
    if graph.coordinates is not None:
        columns |= {"x": graph.coordinates[:, 0], "y": graph.coordinates[:, 1]}
    return {name: printing.exact_numbers(values).tolist() for name, values in columns.items()}


def written_edges(graph: Graph) -> Iterator[tuple[int, int, float | None]]:
    """Yield each edge with its cost, or each arc if the costs depend on the direction."""
    pairs, costs = printing.edges_or_arcs(graph)
    values = [None] * len(pairs) if costs is None else printing.exact_numbers(costs).tolist()
    return zip(pairs[:, 0].tolist(), pairs[:, 1].tolist(), values, strict=True)


def _vertex_pairs(source: Source, nodes: Sequence[Node], edges: Sequence[Edge]) -> Indices:
    number: dict[Hashable, int] = {}
    for vertex, node in enumerate(nodes):
        if number.setdefault(node.id, vertex) != vertex:
            raise source.error(node.line, f"a second node has the id {shown(node.id)}")
    ends = []
    for edge in edges:
        for end in (edge.source, edge.target):
            if end not in number:
                raise source.error(edge.line, f"an edge names {shown(end)}, which is no node's id")
            ends.append(number[end])
    return np.array(ends, INDEX).reshape(-1, 2)


def _names(records: Sequence[Node | Edge]) -> list[str]:
    return list(dict.fromkeys(name for record in records for name in record.attributes))


def _chosen(source: Source, records: Sequence[Node | Edge], option: str, wanted: str) -> str:
    if (name := find_attribute(records, wanted)) is not None:
        return name
    kind = "node" if isinstance(records[0], Node) else "edge"
    names = _names(records)
    listed = ", ".join(map(quoted, names[:30])) + ", ..." * (len(names) > 30)
    hint = f"choose from {listed}" if names else "they have none"
    raise source.error(None, f"{option} is {quoted(wanted)}, but no {kind} has that; {hint}")


def _labels(source: Source, nodes: Sequence[Node], wanted: str | None, typed: bool) -> list[Any]:
    labels: list[Any] = [node.id for node in nodes]
    if nodes and wanted is not None and wanted.lower() != "id":
        name = _chosen(source, nodes, "label_column", wanted)
        labels = [node.attributes.get(name) for node in nodes]
        seen = set()
        for node, label in zip(nodes, labels, strict=True):
            if not isinstance(label, str | int) or label in seen:
                cause = f"node {shown(node.id)} has no {quoted(name)} of its own; see label_column"
                raise source.error(node.line, cause)
            seen.add(label)
    if not typed and all(_PLAIN_INTEGER.fullmatch(label) for label in labels):
        return [int(label) for label in labels]
    return labels


def _values(
    source: Source, records: Sequence[Node | Edge], role: str, wanted: str | None
) -> list[float] | None:
    """Return each node's weight or each edge's cost, as ``role`` says."""
    if not records or (wanted or "").lower() == "none":
        return None
    if wanted is not None:
        name = _chosen(source, records, f"{role}_column", wanted)
    elif (usual := _usual_name(records, role)) is not None:
        name = usual
    else:
        return None
    # networkx and Gephi leave out a weight of 1. No other attribute has such a convention.
    is_weight = name.lower() == "weight"
    values = []
    missing = 0
    for record in records:
        given = record.attributes.get(name)
        missing += given is None
        value = 1.0 if given is None and is_weight else _number(given)
        if value is None:
            has = "no value" if given is None else f"{shown(given)}, not a finite number,"
            cause = f"{_describe(record)} has {has} for {quoted(name)}"
            if wanted is None and not is_weight:
                source.notice(f"no {role}s are read, since {cause}")
                return None
            raise source.error(record.line, f"{cause}; to read none, set {role}_column to none")
        values.append(value)
    if missing:
        source.notice(f"{missing:,} of {len(records):,} {role}s are not given, and count as 1")
    if wanted is None and is_measurement(name):
        source.note_assumed_costs(f"the attribute {quoted(name)}", name)
    return values


def _usual_name(records: Sequence[Node | Edge], role: str) -> str | None:
    if role == "weight":
        return find_attribute(records, "weight")
    names = _names(records)
    return next((names[place] for place in cost_columns(names)), None)


def _describe(record: Node | Edge) -> str:
    if isinstance(record, Node):
        return f"node {shown(record.id)}"
    return f"the edge from {shown(record.source)} to {shown(record.target)}"


def _number(value: object) -> float | None:
    # Through text, so that neither a truth value nor an integer beyond the floats gets by.
    if not isinstance(value, str | int | float) or not _NUMBER.fullmatch(str(value)):
        return None
    number = float(str(value).strip())
    return number if math.isfinite(number) else None


def _coordinates(nodes: Sequence[Node]) -> list[list[Any]] | None:
    points = []
    for node in nodes:
        if (point := _point(node.attributes)) is None:
            return None
        points.append(point)
    return points or None


def _point(attributes: Mapping[str, Any]) -> list[float | None] | None:
    plain = {name.lower(): value for name, value in attributes.items()}
    candidates = ([plain[x], plain[y]] for x, y in _AXES if x in plain and y in plain)
    pair = next(candidates, plain.get("pos"))
    if not isinstance(pair, list) or len(pair) != 2:
        return None
    point = [_number(value) for value in pair]
    return None if None in point else point
