import gzip
import itertools
import math
import os

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.graphs.errors import InputError
from planarlab.graphs.formats import read_graph, read_graphs, write_graph
from planarlab.graphs.formats.tokens import REAL, tokenise
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from tests.graphs.formats.views import arcs_of, edges_of
from tests.samples import planar_graphs

FULL = bool(os.environ.get("PLANARLAB_FULL"))
for_each_format = settings(max_examples=150 if FULL else 40)

COSTS = st.one_of(st.integers(-9, 9999), st.floats(allow_nan=False, allow_infinity=False))
WEIGHTS = st.one_of(st.integers(0, 99), st.floats(0, 1e9))
WORDS = st.one_of(
    st.text("ab07 ,;\t\"'#%{}=-.|ü東\\", min_size=1, max_size=5).filter(lambda s: s == s.strip()),
    st.sampled_from(["source", "from", "to", "p", "c", "e", "NA", "graph", "sep=;"]),
)
SAMPLES = {
    "a.graph": b"% c\n4 3 11\n1 2 5 3 6\n2 1 5 3 7\n3 1 6 2 7\n4\n",
    "b.graph": b"4 2\n2\n1 4\n\n2\n",
    "a.dimacs": b"c x\np edge 4 3\nn 2 5\ne 1 2\ne 2 3\ne 3 1\n",
    "a.gr": b"p sp 3 2\na 1 2 4\na 2 3 -7.5\n",
    "b.gr": b"p tw 12 3\n1 2\n2 3\n3 11\n",
    "a.g6": b">>graph6<<DQc\nC~\n",
    "a.edges": b"# x\n1 2 0.5\n2 30 1e2\n30 1 7\n",
    "b.edges": b"a b {'weight': 1}\nb c {'weight': 2}\n",
    "a.csv": 'Title\n\nFrom;To;Cost\n"Köln";Bonn;27,5\nBonn;Ulm;3\n'.encode(),
    "b.csv": b"5,2\n1,2\n2,3\n3,4\n",
    "a.s6": b">>sparse6<<:Fa@x^\n;bN\n:~?@M_N\n",
    "a.plc": b">>planar_code<<\3\2\3\0\3\1\0\1\2\0\0\0\2\0\2\0\0\0\1\0\0",
    "a.mtx": b"%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 .5\n3 1 7\n",
    "b.mtx": b"%%MatrixMarket matrix array integer symmetric\n2 2\n0\n4\n1\n",
    "a.stp": b"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3\nEND\nSECTION NodeWeights\nNW 1\nNW 2\n"
    b"END\nSECTION Coordinates\nDD 1 0 0\nDD 2 1 1\nEND\nEOF\n",
    "a.tsp": b"DIMENSION: 4\nNODE_COORD_SECTION\n1 0 0\n2 10 0\n3 0 1\n4 1 1e1\n",
    "a.hcp": b"DIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1\n",
    "a.gml": b'graph [\nnode [ id 1 label "&#97;" weight 2 ]\nnode [ id 2 label "b" ]\n'
    b"edge [ source 1 target 2 weight 1.5 ]\n]\n",
    "a.graphml": b'<graphml><key id="w" attr.name="weight"><default>2</default></key>\n<graph>\n'
    b'<node id="1"/><node id="2"/>\n<edge source="1" target="2"><data key="w">3</data></edge>\n'
    b"</graph></graphml>\n",
    "a.json": b'{"nodes":[{"id":1,"weight":2},{"id":[0,"a"]}],\n'
    b'"links":[{"source":1,"target":[0,"a"],"cost":3}]}\n',
    "b.json": b'{"nodes":[{"id":0},{"id":1}],\n"adjacency":[[{"id":1}],[{"id":0}]]}\n',
    "a.gr.gz": gzip.compress(b"p tw 3 1\n1 2\n", mtime=0),
}
SPLICES = st.one_of(
    st.binary(max_size=2),
    st.sampled_from(
        [*(bytes([byte]) for byte in b'\n\t 019-.,;"#%{e~[]<>&:\0'), b"9" * 25, b"\xc2\xa0"]
    ),
)
EDITS = st.lists(st.tuples(st.integers(0, 250), st.integers(0, 3), SPLICES), min_size=1, max_size=4)


def edited(content, edits):
    for position, removed, inserted in edits:
        position %= len(content) + 1
        content = content[:position] + inserted + content[position + removed :]
    return content


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("properties")


@st.composite
def graphs(draw, directed=False, labels=None):
    is_edge_list = labels is not None
    n = draw(st.integers(2 if is_edge_list else 0, 8))
    choices = list(itertools.permutations(range(n), 2))
    edges = draw(st.lists(st.sampled_from(choices), min_size=int(is_edge_list))) if choices else []

    def exactly(values, count, **options):
        return st.lists(values, min_size=count, max_size=count, **options)

    return Graph.from_edges(
        edges,
        n,
        labels=draw(exactly(labels, n, unique=True)) if is_edge_list else range(1, n + 1),
        weights=draw(st.none() | exactly(WEIGHTS, n)) if n else None,
        costs=draw(st.none() | exactly(COSTS, len(edges))) if edges else None,
        directed=directed and bool(edges) and draw(st.booleans()),
    )


@pytest.mark.parametrize("name", ["g.graph", "g.dimacs", "g.gr", "g.g6", "g.s6", "g.mtx"])
@for_each_format
@given(data=st.data())
def test_numbered_formats_round_trip(folder, name, data):
    graph = data.draw(graphs(directed=name in ("g.dimacs", "g.gr", "g.mtx")))
    write_graph(graph, folder / name)
    back = read_graph(folder / name)
    assert (back.n, back.edges.tolist(), back.merged_edges) == (graph.n, graph.edges.tolist(), 0)
    assert name in ("g.g6", "g.s6") or np.array_equal(back.costs, graph.costs)
    assert name not in ("g.graph", "g.dimacs") or np.array_equal(back.weights, graph.weights)


@pytest.mark.parametrize("name", ["g.gml", "g.graphml", "g.json"])
@for_each_format
@given(data=st.data())
def test_attributed_formats_round_trip(folder, name, data):
    words = st.text("a7 \t\n\r\"'&<>[]#;ü東\\", max_size=4).map("x{}".format)
    labels = data.draw(st.sampled_from([None, st.integers(), words]))
    graph = data.draw(graphs(directed=True, labels=labels))
    if graph.n and data.draw(st.booleans()):
        points = st.lists(st.tuples(COSTS, COSTS), min_size=graph.n, max_size=graph.n)
        graph = graph.with_coordinates(data.draw(points))
    write_graph(graph, folder / name)
    back = read_graph(folder / name)
    assert (list(back.labels), back.merged_edges) == (list(graph.labels), 0)
    for field in ("edges", "weights", "costs", "coordinates"):
        assert np.array_equal(getattr(back, field), getattr(graph, field))


@given(graph=planar_graphs(max_n=300))
def test_planar_code_round_trip(folder, graph):
    write_graph(graph, folder / "g.plc")
    back = read_graph(folder / "g.plc")
    assert (back.n, back.edges.tolist()) == (graph.n, graph.edges.tolist())
    assert back.embedding.head.tolist() == embed(graph).head.tolist()


@given(graph=graphs())
def test_stp_and_tsplib_give_back_the_edges_put_in(folder, graph):
    rows = [f"{u} {v}\n" for u, v in graph.label(graph.edges)]
    body = "".join(f"E {row}" for row in rows)
    for text in (
        f"SECTION Graph\nNodes {graph.n}\nEdges {graph.m}\n{body}END\nEOF\n",
        f"DIMENSION: {graph.n}\nEDGE_DATA_SECTION\n{''.join(rows)}-1\n",
    ):
        (folder / "nameless").write_text(text)
        back = read_graph(folder / "nameless")
        assert (back.n, back.edges.tolist()) == (graph.n, graph.edges.tolist())


@pytest.mark.parametrize("name", ["g.txt", "g.csv", "g.tsv"])
@for_each_format
@given(
    graph=st.one_of(*(graphs(labels=each) for each in (st.integers(-3, 9), st.integers(), WORDS)))
)
def test_edge_lists_round_trip(folder, name, graph):
    write_graph(graph, folder / name)
    back = read_graph(folder / name)
    as_text = {frozenset(map(str, edge)) for edge in edges_of(back)}
    assert as_text == {frozenset(map(str, edge)) for edge in edges_of(graph)}
    if graph.costs is not None:
        costs = [{(str(u), str(v)): c for (u, v), c in arcs_of(g).items()} for g in (graph, back)]
        assert costs[0] == costs[1]


@pytest.mark.parametrize("name", SAMPLES)
def test_the_samples_are_valid(save, name):
    assert all(graph.m for graph in read_graphs(save(SAMPLES[name], name)))


@pytest.mark.parametrize("name", [name for name in SAMPLES if not name.endswith(("plc", "gz"))])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_resaved_sample_gives_the_same_graphs(save, name, encoding, line_end):
    def contents(data):
        return [(list(g.labels), g.edges.tolist()) for g in read_graphs(save(data, name))]

    resaved = SAMPLES[name].decode().replace("\n", line_end).encode(encoding)
    assert contents(resaved) == contents(SAMPLES[name])


@pytest.mark.parametrize("name", SAMPLES)
@for_each_format
@given(edits=EDITS, named=st.booleans())
def test_a_mutated_file_gives_a_graph_or_a_clean_error(folder, name, edits, named):
    path = folder / (name if named else "nameless")
    path.write_bytes(edited(SAMPLES[name], edits))
    try:
        found, message = list(read_graphs(path)), None
    except InputError as error:
        found, message = [], str(error)
    assert found or (message.startswith(str(path)) and "\n" not in message)
    for graph in found:
        assert len(graph.labels) == graph.n
        assert all(0 <= u < v < graph.n for u, v in graph.edges.tolist())


@settings(max_examples=300)
@given(edits=EDITS)
def test_a_mutated_coordinate_file_gives_points_or_a_clean_error(folder, edits):
    graph, points = folder / "placed.gr", folder / "points"
    graph.write_bytes(SAMPLES["a.gr"])
    points.write_bytes(edited(b"c x\np aux sp co 3\nv 1 0 0\nv 2 -4 1e1\nv 3 7 2.5\n", edits))
    try:
        found, message = read_graph(graph, coordinates=points).coordinates, None
    except InputError as error:
        found, message = None, str(error)
    if found is None:
        assert str(points) in message
    else:
        assert found.shape == (3, 2)
        assert np.isfinite(found).all()


@pytest.mark.parametrize(
    "name", [name for name in SAMPLES if not name.endswith(("6", "edges", "csv", "gz"))]
)
def test_a_file_without_its_last_lines_is_refused(folder, name):
    lines = SAMPLES[name].splitlines(keepends=True)
    for count in range(len(lines)):
        (folder / name).write_bytes(b"".join(lines[:count]))
        with pytest.raises(InputError):
            read_graph(folder / name)


@settings(max_examples=300)
@given(
    st.lists(
        st.text("0123456789+-.eE", min_size=1, max_size=24)
        | st.floats(allow_nan=False, allow_infinity=False).map(repr)
        | st.from_regex(r"-?[0-9]{1,9}\.[0-9]{0,9}(e-?[0-9]{1,2})?", fullmatch=True)
    )
)
def test_the_tokeniser_agrees_with_float(words):
    tokens = tokenise(" ".join(words).encode(), b"")
    for word, kind, value in zip(words, tokens.kind, tokens.value, strict=True):
        try:
            expected = float(word)
        except ValueError:
            expected = None
        assert (value == expected) if kind <= REAL else (expected is None and math.isnan(value))
