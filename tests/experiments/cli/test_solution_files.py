import json

import pytest

PATH = "p ds 3 2\n1 2\n2 3\n"


@pytest.fixture
def saved(cli, write, tmp_path):
    """Solve a problem exactly, and return the text of the saved solution and the notices."""

    def call(graph, problem, name):
        options = ("--problem", problem, "--algorithm", "exact", "--output", tmp_path / name)
        outcome = cli("solve", write(graph, "graph"), *options)
        assert outcome.status == 0
        return (tmp_path / name).read_text(encoding="utf-8-sig"), outcome.err

    return call


@pytest.mark.parametrize(
    ("graph", "problem", "text"),
    [
        (PATH, "independent-set", "2\n1\n3\n"),
        (PATH, "vertex-cover", "s vc 3 1\n2\n"),
        ("p tw 3 1\n2 3\n", "matching", "1\n2 3\n"),
        ("p tw 0 0\n", "independent-set", "0\n"),
        (PATH, "hamiltonian-circuit", "c there is no solution\n0\n"),
    ],
)
def test_the_pace_convention(saved, graph, problem, text):
    assert saved(graph, problem, "answer.sol") == (text, "")


def test_pace_numbers_other_labels_from_one(saved):
    text, notices = saved("a b\nb c\n", "independent-set", "answer.sol")
    assert text == "2\n1\n3\n"
    assert "labels are not used" in notices


def test_a_spreadsheet_keeps_each_label_in_one_cell(saved):
    nodes = [{"id": label} for label in (7, "007", "=1+1", 12345678901234567, [0, 1])]
    text, _ = saved(json.dumps({"nodes": nodes, "links": []}), "independent-set", "answer.csv")
    assert text.splitlines() == ["7", "'007", "'=1+1", "'12345678901234567", '"(0, 1)"']
