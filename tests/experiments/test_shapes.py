import pytest

from planarlab.algorithms.plugins.returned import MORE_THAN_A_LIST
from planarlab.algorithms.registry import PROBLEMS
from planarlab.experiments.shapes import DATA_STRUCTURES


def test_the_listed_problems_exist():
    assert set(DATA_STRUCTURES) <= set(MORE_THAN_A_LIST) <= {problem.name for problem in PROBLEMS}


@pytest.mark.parametrize("problem", DATA_STRUCTURES)
def test_a_data_structure_is_not_saved_as_a_list(cli, write, tmp_path, problem):
    graph, output = write("a b\n", "graph.edges"), tmp_path / "answer.txt"
    length = ["-p", "length=2"] if problem == "short-paths" else []
    outcome = cli("solve", graph, "--problem", problem, *length, "--output", output)
    assert (outcome.status, output.exists()) == (2, False)
    assert f"no list to save; {DATA_STRUCTURES[problem]}" in outcome.err
