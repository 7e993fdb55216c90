"""Write this version's files for later versions to open: ``python -m tests.promises.writing``.

Do it for a release that changes what is stored. Folders of earlier versions are never touched.
For a trial, name a new folder to write to.
"""

import csv
import importlib.metadata
import io
import itertools
import platform
import re
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np

from planarlab.algorithms import (
    contraction_hierarchy,
    dijkstra_tables,
    distance_oracle,
    routing_tables,
    save_certificate,
    save_router,
    solve,
)
from planarlab.experiments import run_experiment
from planarlab.generators import generate
from planarlab.graphs import read_graph, write_graph

RECIPE = Path(__file__).with_name("recipe")
STORED = Path(__file__).with_name("stored")
CERTIFIED = ("independent-set", "vertex-cover", "dominating-set")
_KEPT_RESULTS = ("runs.jsonl", "references.jsonl", "plan.json", "config.resolved.yaml", "runs.csv")


def write_graphs(folder):
    pairs = itertools.combinations("abcde", 2)
    (folder / "k5.txt").write_text("".join(f"{u} {v}\n" for u, v in pairs), encoding="utf-8")
    write_graph(generate("delaunay", 1, n=120, weights="integer"), folder / "weighted.graph")
    roads = generate("few-faces", 1, n=40, p=4, costs="integer", asymmetric=True, one_way=0.2)
    arcs = np.stack([roads.edges, roads.edges[:, ::-1]], axis=1).reshape(-1, 2)
    with (folder / "roads.csv").open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file, lineterminator="\n")
        rows.writerow(["source", "target", "cost"])
        for (u, v), cost in zip(arcs, roads.costs.ravel(), strict=True):
            if np.isfinite(cost):
                rows.writerow([f"Köln {u}", f"Köln {v}", int(cost)])
        rows.writerow(["Köln 0", "dead end", 7])


def write_routers(folder):
    roads = read_graph(folder / "roads.csv", directed=True)
    save_router(routing_tables(roads), folder / "tables.routes")
    save_router(distance_oracle(roads), folder / "oracle.routes")


def certified_graph(folder, problem):
    """Name the graph of a problem's certificate."""
    own = folder / "stubborn.graph"
    return own if own.exists() and problem != "dominating-set" else folder / "weighted.graph"


def write_certificates(folder):
    # For independent set the reductions settle weighted.graph, and leave no piece to be stored.
    weights = np.random.default_rng(1).integers(90, 100, 100)
    write_graph(generate("delaunay", 36, n=100).with_weights(weights), folder / "stubborn.graph")
    for problem in CERTIFIED:
        graph = read_graph(certified_graph(folder, problem))
        result = solve(graph, problem, "certified", threads=1)
        save_certificate(result.certificate, folder / f"{problem}.proof", graph)


def write_routers_of_format_2(folder):
    """Only a router without covering faces gets that format."""
    roads = (folder / "roads.csv").read_text(encoding="utf-8")
    pairs = itertools.combinations(range(0, 30, 6), 2)
    bridges = "".join(f"Köln {u},Köln {v},{20 + u + v}\n" for u, v in pairs)  # A K5.
    (folder / "bridges.csv").write_bytes((roads + bridges).encode())
    graph = read_graph(folder / "bridges.csv", directed=True)
    save_router(contraction_hierarchy(graph), folder / "hierarchy.routes")
    save_router(dijkstra_tables(graph), folder / "dijkstra.routes")


def write_certificate_of_format_2(folder):
    """Weights in tenths need its denominator, and a flow through a grid its amounts."""
    grid = generate("grid", rows=8, columns=8)
    weights = np.random.default_rng(1).integers(11, 20, grid.n) / 10
    write_graph(grid.with_weights(weights), folder / "tenths.graphml")
    graph = read_graph(folder / "tenths.graphml")
    result = solve(graph, "independent-set", "certified", threads=1)
    save_certificate(result.certificate, folder / "tenths.proof", graph)


def write_results(folder):
    _run(folder / "config.yaml", folder / "results")


def write_kept_results(folder):
    _run(folder / "kept.yaml", folder / "kept")


def _run(config, out):
    """Run beside the config, so that the paths between the two hold wherever they are copied."""
    run_experiment(config, out)
    for path in out.iterdir():
        if path.name in _KEPT_RESULTS:
            path.write_bytes(_anonymous(path.read_bytes().decode(), config.parent).encode())
        elif path.is_file():
            path.unlink()


def _anonymous(text, folder):
    """Take out the machine's name and its paths, which also stand in tracebacks."""
    text = text.replace(f"{folder}/", "").replace(f'"{platform.node()}"', '"example"')
    text = text.replace(f",{platform.node()},", ",example,")  # In runs.csv.
    return re.sub(r'(File \\")[^"]*/', r"\1", text)


def traces_of_a_machine(folder):
    """List the files that hold an absolute path, or a host's name."""
    trace = re.compile(rb'[" ](/|[A-Z]:\\+)\w[\w.-]+[/\\]\w|\.\./(\.\./|tmp)|"host": "(?!example")')
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc")
    return [path.name for path in files if trace.search(path.read_bytes()) or _names_a_host(path)]


def _names_a_host(path):
    if path.name != "runs.csv":
        return False
    rows = csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig")))
    return any(row["host"] != "example" for row in rows)


def write_from_recipe(folder, writers):
    for path in RECIPE.glob("*.*"):
        shutil.copy(path, folder)
    for write in (write_graphs, *writers):
        write(folder)


SINCE_0_1_0 = (write_results, write_routers, write_certificates)
SINCE_0_2_0 = (write_kept_results, write_routers_of_format_2, write_certificate_of_format_2)


def main(target=None):
    target = Path(target or STORED / importlib.metadata.version("planarlab"))
    if target.exists():
        sys.exit(f"{target} exists, and what a version once wrote must stay as it is")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        write_from_recipe(folder, (*SINCE_0_1_0, *SINCE_0_2_0))
        if telling := traces_of_a_machine(folder):
            sys.exit(f"nothing is written, since this machine shows in {', '.join(telling)}")
        shutil.copytree(folder, target, ignore=shutil.ignore_patterns("__pycache__"))
    target.chmod(0o755)


if __name__ == "__main__":
    main(*sys.argv[1:])
