"""The example notebook runs in a real kernel, and shows what it says."""

import base64
import re
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

NOTEBOOK = Path(__file__).resolve().parents[1] / "examples" / "mesh.ipynb"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("notebook")


@pytest.fixture(scope="module")
def shown(folder):
    """Run it, and return a function from a cell's last line and a media type to its outputs."""
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("MPLBACKEND", raising=False)
        patch.setenv("IPYTHONDIR", str(folder / "ipython"))
        patch.setenv("JUPYTER_DATA_DIR", str(folder / "jupyter"))  # Hides the user's kernels.
        NotebookClient(notebook, timeout=None, resources={"metadata": {"path": folder}}).execute()
    cells = {cell.source.splitlines()[-1]: cell for cell in notebook.cells}

    def outputs(line, kind):
        found = cells[line].outputs
        if kind == "stdout":
            return ["".join(each.text for each in found if each.get("name") == kind)]
        return [each.data[kind] for each in found if kind in each.get("data", {})]

    return outputs


@pytest.fixture(scope="module")
def triangles(shown, folder):
    lines = (folder / "island" / "island.off").read_text().splitlines()
    return [set(line.split()[1:]) for line in lines if len(line.split()) == 4]


def test_it_is_stored_without_outputs():
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [(cell.outputs, cell.execution_count) for cell in code] == [([], None)] * len(code) != []


def test_the_mesh_has_its_triangles_a_lake_and_a_sea(shown, triangles):
    assert "<svg" in shown("mesh", "text/html")[0]
    assert shown("ax = pl.draw(mesh, faces)", "stdout") == [
        f"{len(triangles) + 2} faces; the coast has 42 sides and the lake 18\n"
    ]
    assert shown("dual", "text/plain")[0].startswith(f"Dual(n={len(triangles) + 2}, ")


def test_both_ways_find_the_same_number_of_plots(shown, triangles):
    (line,) = shown("result", "text/plain")
    assert shown("ax = pl.draw(land, on_land)", "stdout") == [f"{line}\n"]
    value = int(re.fullmatch(r"Result\(.*value=(\d+), optimal=True\)", line)[1])
    assert f"{value} (optimal)" in shown("result", "text/html")[0]
    pairs = [
        (i, j)
        for i, a in enumerate(triangles)
        for j, b in enumerate(triangles[:i])
        if len(a & b) == 2
    ]
    matched = len(nx.max_weight_matching(nx.Graph(pairs)))
    # No matched pair is chosen whole, and a plane graph of degree 3 has three colours.
    assert len(triangles) / 3 <= value <= len(triangles) - matched


@pytest.mark.parametrize("line", ["ax = pl.draw(mesh, faces)", "ax = pl.draw(land, on_land)"])
def test_a_drawing_appears_once(shown, line):
    (picture,) = shown(line, "image/png")
    assert base64.b64decode(picture).startswith(b"\x89PNG")


def test_the_comparison_has_a_table_and_plots(shown):
    (table,) = shown('pl.compare(runs)["quality"]', "text/html")
    assert all(name in table for name in ("greedy", "baker", "exact"))
    pages = "".join(shown("pl.plot(runs)", "text/html"))
    assert shown("pl.plot(runs)", "image/png") or "data:image/png" in pages
