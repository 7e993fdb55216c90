"""Within each package, the parts import one another one way only."""

import ast
import importlib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]

# From the bottom up. A part may import those of earlier lines, and none of its own line.
# A module belongs to the longest name that it begins with.
LAYERS = {
    "graphs": [
        "arrays errors runtime.interrupts runtime.phases runtime.sources runtime.system",
        "display parameters runtime.cores runtime.kernel_cache",
        "runtime.compiling",
        "jit",
        "runtime",
        "adjacency",
        "connectivity",
        "embedding",
        "graph",
        "conversion patterns",
        "planarity",
        "drawing",
        "formats",
    ],
    "algorithms": [
        "problems",
        "description pair_queries planarity resources sealed_files",
        "decomposition greedy matching",
        "dissection subgraphs",
        "dp",
        "baker certified cycles distances face_cover separators",
        "induced routing",
        "milp peers",  # No solver stands on what it is measured against.
        "catalogue formulations inspection",
        "registry",
        "display plugins warming",
        "solving",
        "copies",
    ],
    "experiments": [
        "options text",
        "results shapes",
        "plugins",
        "analysis config",
        "evidence plots",
        "compilation execution reporting",
        "api comparing",
        "cli",
    ],
}
# Besides the names that `planarlab.algorithms` exports.
DOORS = {"registry", "solving", "copies", "inspection", "plugins"}


def imported(source, package):
    """Yield what some code imports of a package, also within functions and for types alone."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            base = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for name in (base + alias.name for alias in node.names):
                if name.startswith(f"planarlab.{package}."):
                    yield name.removeprefix(f"planarlab.{package}.")


def modules(package):
    for path in sorted((ROOT / package).rglob("*.py")):
        name = ".".join(path.relative_to(ROOT / package).with_suffix("").parts)
        if name != "__init__":
            yield name, path.read_text("utf-8")


def place(package, name):
    """Return the height and the part of a name. One of the package's own API is above all."""
    parts = {part: height for height, line in enumerate(LAYERS[package]) for part in line.split()}
    part = max((each for each in parts if f"{name}.".startswith(f"{each}.")), key=len, default=None)
    return parts.get(part, len(LAYERS[package])), part


def breaches(package, module, source):
    height, own = place(package, module)
    places = {name: place(package, name) for name in imported(source, package)}
    return sorted(name for name, (at, part) in places.items() if part != own and at >= height)


@pytest.mark.parametrize("package", LAYERS)
def test_every_module_has_a_layer_and_every_layer_a_module(package):
    parts = {place(package, name)[1] for name, _ in modules(package)}
    assert parts == set(" ".join(LAYERS[package]).split())


@pytest.mark.parametrize("package", LAYERS)
def test_imports_lead_down(package):
    found = {name: breaches(package, name, source) for name, source in modules(package)}
    assert {name: others for name, others in found.items() if others} == {}


def test_the_harness_knows_algorithms_only_through_their_doors():
    allowed = DOORS | set(importlib.import_module("planarlab.algorithms").__all__)
    used = {name for _, source in modules("experiments") for name in imported(source, "algorithms")}
    assert used
    assert {name for name in used if name.split(".")[0] not in allowed} == set()


@pytest.mark.parametrize("package", LAYERS)
def test_each_folder_of_tests_mirrors_one_of_code(package):
    folders = [path.parent.name for path in (ROOT / "tests" / package).glob("*/__init__.py")]
    assert folders
    assert all((ROOT / package / folder / "__init__.py").exists() for folder in folders)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("from planarlab.algorithms.dp.engine import best_states", []),
        ("from planarlab.algorithms.baker import windows", []),
        ("from planarlab.algorithms.cycles.cuts import dual", ["cycles.cuts.dual"]),
        ("from planarlab.algorithms import registry, solve", ["registry", "solve"]),
        ("def late():\n    import planarlab.algorithms.milp.highs", ["milp.highs"]),
        ("if TYPE_CHECKING:\n    import planarlab.algorithms.routing", ["routing"]),
    ],
)
def test_a_breach_is_noticed(source, expected):
    assert breaches("algorithms", "baker.shifting", source) == expected
