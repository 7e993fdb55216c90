"""The parts of `algorithms` import one another one way only."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2] / "algorithms"
PACKAGE = "planarlab.algorithms"

# From the bottom up. A part may import those of earlier lines, and none of its own line.
LAYERS = [
    ["problems"],
    ["description", "hashing", "pair_queries", "peers", "polishing", "resources", "sealed_files"],
    ["decomposition"],
    ["subgraphs"],
    ["dp"],
    ["baker", "cycles", "distances", "face_cover"],
    ["routing"],
    ["baselines"],
    ["certified", "separators"],
    ["induced"],
    ["catalogue"],
    ["registry"],
    ["warming"],
    ["solving"],
    ["copies"],
]
HEIGHT = {part: height for height, parts in enumerate(LAYERS) for part in parts}


def modules_of(part):
    return sorted((ROOT / part).rglob("*.py")) or [ROOT / f"{part}.py"]


def imported_names(node):
    """Yield what a piece of code imports when it runs, also from within its functions."""
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        yield from (f"{node.module}.{alias.name}" for alias in node.names)
    is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    for child in node.orelse if is_for_types else ast.iter_child_nodes(node):
        yield from imported_names(child)


def parts_imported(source):
    names = imported_names(ast.parse(source))
    return {name.split(".")[2] for name in names if name.startswith(f"{PACKAGE}.")}


def breaches(part, source):
    """List the imports that do not lead down. A name of the package's own API counts as one."""
    others = parts_imported(source) - {part}
    return sorted(other for other in others if HEIGHT.get(other, len(LAYERS)) >= HEIGHT[part])


def test_every_part_has_a_layer():
    parts = {path.relative_to(ROOT).parts[0].removesuffix(".py") for path in ROOT.rglob("*.py")}
    assert parts - {"__init__"} == set(HEIGHT)


@pytest.mark.parametrize("part", HEIGHT)
def test_imports_lead_down(part):
    found = {path.name: breaches(part, path.read_text("utf-8")) for path in modules_of(part)}
    assert {name: others for name, others in found.items() if others} == {}


def test_checkers_import_no_solver():
    for path in modules_of("problems"):
        assert parts_imported(path.read_text("utf-8")) <= {"problems"}, path.name


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f"from {PACKAGE}.dp.engine import best_states", []),
        (f"from {PACKAGE}.baker import windows", []),
        (f"from {PACKAGE}.cycles.cuts import dual_edges", ["cycles"]),
        (f"from {PACKAGE} import registry, solve", ["registry", "solve"]),
        (f"def late():\n    import {PACKAGE}.routing.router", ["routing"]),
        (f"if TYPE_CHECKING:\n    import {PACKAGE}.routing.router", []),
    ],
)
def test_a_breach_is_noticed(source, expected):
    assert breaches("baker", source) == expected
