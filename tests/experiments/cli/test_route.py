"""``route build``, ``route query`` and the picture of the hammocks."""

import json

import pytest

from planarlab.algorithms import solve
from planarlab.experiments import run_experiment
from planarlab.experiments.plots.views import VIEWS, default_view
from planarlab.generators import generate

ROADS = 'from,to,length\nKöln,007,2\n007,"Bad Ems",3\nKöln,"Bad Ems",9\n7,Köln,1\n'
K4 = "a b\na c\na d\nb c\nb d\nc d\n"
ROTATION = "a: b d c\nb: c d a\nc: a d b\nd: a b c\n"


@pytest.fixture
def tables(tmp_path):
    return tmp_path / "graph.routes"


@pytest.fixture
def query(cli, write, tables):
    assert cli("route", "build", write(ROADS, "roads.csv"), "--directed", "-o", tables).status == 0
    return lambda pairs, *more: cli("route", "query", tables, "--pairs", pairs, *more)


@pytest.mark.parametrize("encoding", ["tables", "oracle"])
def test_build_then_query(cli, write, tables, encoding):
    graph = write("p sp 4 4\na 1 2 4\na 2 3 -7\na 3 1 3\na 1 3 5\n", "zero.gr")
    options = ("-p", f"encoding={encoding}", "-p", "threads=1", "--violations", "--json")
    report = json.loads(cli("route", "build", graph, "--output", tables, *options).out)
    assert (report["faces"], report["hammocks"], report["stretch"]) == (1, 1, 1)
    assert (report["intervals"] is None) == (encoding == "oracle")
    assert report["file_bytes"] == tables.stat().st_size
    assert report["violating_arcs"] == [[1, 3]]
    outcome = cli("route", "query", tables, "--pairs", write("1 3\n2 2\n1 4\n", "p.txt"), "--json")
    assert [json.loads(line) for line in outcome.out.splitlines()] == [
        {"source": 1, "target": 3, "distance": -3, "path": [1, 2, 3]},
        {"source": 2, "target": 2, "distance": 0, "path": [2]},
        {"source": 1, "target": 4, "distance": None, "path": None},
    ]


@pytest.mark.parametrize(
    "content",
    [
        b'7 "Bad Ems"\n007 7\n',
        "# pairs\r\n7\tBad Ems\r\n\r\n007\t7\r\n".encode("utf-16"),
        "Trips\n\nTo;From;Note\nBad Ems;7;ö\n7;007;\n".encode("utf-8-sig"),
    ],
)
def test_labels_are_taken_as_typed(query, tmp_path, content):
    (pairs := tmp_path / "pairs.txt").write_bytes(content)
    lines = ["7 to Bad Ems: 6 by 7 -> Köln -> 007 -> Bad Ems", "007 to 7: unreachable"]
    assert query(pairs).out.splitlines() == lines


def test_an_accent_may_be_a_character_of_its_own(query, write):
    assert query(write("7 Ko\u0308ln\n", "pairs.txt")).out == "7 to Köln: 1 by 7 -> Köln\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("7 007\n\n7 Koln\n", "line 3: the graph has no vertex 'Koln'. Did you mean 'Köln'?"),
        ("x y\n7 007\n", "line 1: the graph has no vertex 'x'"),
        ("7 007\n7\n", "line 2: expected a pair"),
        ("7 007 7\n", "line 1: expected a pair"),
    ],
)
def test_a_faulty_pair_names_its_line_before_any_answer(query, write, text, message):
    outcome = query(write(text, "pairs.txt"), "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert f"pairs.txt, {message}" in outcome.err


def test_a_negative_cycle_is_shown(cli, write, tables):
    graph = write("p sp 3 3\na 1 2 1\na 2 3 1\na 3 1 -3\n", "negative.gr")
    for command in (("route", "build", "-o", tables), ("solve", "--problem", "shortest-paths")):
        outcome = cli(*command, graph, "--json")
        assert (outcome.status, json.loads(outcome.out)["cycle"]) == (2, [1, 2, 3])
        assert "1 -> 2 -> 3 -> 1" in outcome.err
    assert not tables.exists()


def test_limits_and_misuse(cli, write, tables):
    graph = write(K4, "k4.txt")
    for options, status, message in (
        (("-o", tables, "-p", "memory=100"), 1, "encoding=oracle"),
        (("-o", tables, "--encoding", "oracle"), 2, "-p encoding=oracle"),
        (("-o", tables, "--cover", graph), 2, "add --embedding"),
        (("-o", graph), 2, "the graph itself"),
    ):
        outcome = cli("route", "build", graph, *options)
        assert (outcome.status, message in outcome.err) == (status, True)
    assert "not a table file" in cli("route", "query", graph, "--pairs", graph).err


@pytest.mark.parametrize(
    ("rotation", "cover", "status", "shown"),
    [
        (ROTATION, "a b\nb a\n", 0, "faces       2"),
        (ROTATION, "a b\n", 2, "is on none of the covering faces"),
        ("a b c d\nb a c d\nc a b d\nd a b c\n", "a b\n", 2, "traces 2 faces"),
        (ROTATION.replace("d: a b c\n", ""), "a b\n", 2, "row of vertex 'd' must list"),
        (ROTATION + "a: b\n", "a b\n", 2, "line 5: vertex 'a' has a row already"),
    ],
)
def test_a_users_embedding_and_cover(cli, write, tables, rotation, cover, status, shown):
    files = ("--embedding", write(rotation, "rotation.txt"), "--cover", write(cover, "cover.txt"))
    outcome = cli("route", "build", write(K4, "k4.txt"), "-o", tables, *files)
    assert outcome.status == status
    assert shown in outcome.out + outcome.err


def test_only_attachments_have_edges_of_two_colours():
    result = solve(generate("few-faces", n=300, p=5), "shortest-paths")
    assert default_view(result) == "hammocks"
    *colours, attachments = VIEWS["hammocks"](result)
    assert sum(len(group.edges) for group in colours) == result.graph.m
    ends = [set(group.edges.ravel()) for group in colours]
    mixed = {v for v in range(300) if sum(v in some for some in ends) > 1}
    assert set() < mixed <= set(attachments.vertices)


def test_a_plot_against_a_generators_parameter(write, tmp_path):
    config = """
        name: faces
        problem: shortest-paths
        instances: {generator: few-faces, params: {n: 60, p: [1, 3]}}
        algorithms: [scipy]
        plots: [{name: size, x: generator.p, y: details.bytes}]
    """
    runs = run_experiment(write(config), tmp_path / "out")
    assert [params["p"] for params in runs["generator"]] == [1, 3]
    assert (tmp_path / "out" / "faces-1-size.png").exists()
