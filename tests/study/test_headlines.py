"""Every figure among the README's headlines is that of a published table."""

import re

import pandas as pd
import pytest

from study.items import ROOT


def table(name):
    return pd.read_csv(ROOT / "results" / f"{name}.csv", dtype=str, keep_default_na=False)


def cell(name, column, *keys):
    """Read a column in the one row that begins with the keys."""
    rows = table(name)
    (text,) = rows[(rows.iloc[:, : len(keys)] == list(keys)).all(axis="columns")][column]
    return text


def first(text):
    return text.split(", ")[0]


def span(numbers, unit=""):
    return f"{min(numbers):g} to {max(numbers):g}{unit}"


def of_proofs():
    def times(*keys):
        columns = ("`certified`", "peer")
        return (first(cell("benchmarks/proofs/times", column, *keys)) for column in columns)

    ours, theirs = times("independent-set", "1", "1,000,000")
    yield f"a million vertices in {ours} on one thread"
    yield f"LearnAndReduce takes {theirs}"
    ours, theirs = times("independent-set", "1 to 100", "1,000,000")
    yield f"with random weights, in {ours} against {theirs}"
    ours, theirs = times("dominating-set", "1 to 100", "50,000")
    yield f"weighted domination of 50,000 vertices in {ours}, and HiGHS in {theirs}"
    widest = max(table("benchmarks/files/open")["gap"], key=lambda gap: float(gap.rstrip("%")))
    yield f"keep a gap of up to {widest}"


def of_ten_million():
    def time(algorithm):
        return cell("benchmarks/ten-million/times", "n = 10^7", "delaunay", algorithm)

    guarantee = cell("study/baker-quality/ratios", "k=4", "**independent-set**").strip("*")
    yield f"with k=4 solves independent set on ten million vertices in {time('baker')}"
    yield f"at least {float(guarantee):.0%} of optimal"
    runs = pd.read_csv(ROOT / "results/benchmarks/ten-million/runs.csv")
    values = runs.query("family == 'delaunay' and n == 1e7").set_index("algorithm")["value"]
    assert values["greedy"] > values["baker"]
    yield f"greedy rule finds a larger set in {time('greedy')}"
    yield f"Ten million vertices are tested for planarity and embedded in {time('left-right')}"
    yield f"`planarity` takes {time('c-planarity')}"


def of_the_backend():
    keys = ("`is_planar(G)`", "Delaunay", "40,000")
    factor = cell("benchmarks/networkx/ratios", "times as fast", *keys)
    yield f"`is_planar` on 40,000 vertices {factor} times as fast"


def of_subgraphs():
    keys = ("subgraph-count", "eppstein C4 on K(2,n)")
    yield f"four-cycles of K(2, 10^6) in {cell('benchmarks/subgraphs/growth', 'n = 10^6', *keys)}"
    keys = ("subgraph-count", "10,000", "eppstein C5", "igraph")
    factor = cell("benchmarks/subgraphs/peers", "over ours", *keys)
    yield f"five-cycles of 10,000 vertices {factor} times as fast as igraph's VF2"


def of_routing():
    runs = pd.read_csv(ROOT / "results/benchmarks/routing/runs.csv").query("algorithm == 'scipy'")
    yield f"{runs['n'].item():,} vertices on {runs['generator.p'].item():.0f} faces"
    for algorithm in ("frederickson", "scipy"):
        time, size = (cell("benchmarks/routing/peer", each, algorithm) for each in ("time", "size"))
        yield f"{time} and {size}"
    roads = pd.read_csv(ROOT / "results/study/roads/runs.csv")
    builds = roads.pivot_table("seconds", "file", "algorithm", aggfunc="median")
    yield f"{span((builds['hierarchy'] / builds['routingkit']).round(1))} times RoutingKit's time"
    queries = table("study/roads/routers").query("algorithm == 'hierarchy'")["query"]
    yield f"distances in {span([float(text.split()[0]) for text in queries], ' µs')} each"


def of_separators():
    total = table("benchmarks/dissection/files").iloc[-1]
    assert total["metis"].endswith(", 0")
    assert total["kahip"].endswith(", 0")
    count = re.match(r"all (\d+)", total["file"])[1]
    yield f"On {count} public planar graphs, a refined separator is never larger"
    fills = [float(first(text)) for text in table("benchmarks/dissection/orders")["ours"]]
    yield f"{span(fills)} times the fill"


SOURCES = (of_proofs, of_ten_million, of_the_backend, of_subgraphs, of_routing, of_separators)


def headlines():
    readme = (ROOT / "README.md").read_text("utf-8")
    return " ".join(readme.split("## Headlines")[1].split("\n## ")[0].split())


@pytest.mark.parametrize("source", SOURCES)
def test_the_headlines_say_what_the_tables_do(source):
    assert [phrase for phrase in source() if phrase not in headlines()] == []


def test_they_have_no_other_figure():
    rest = headlines()
    for phrase in (phrase for source in SOURCES for phrase in source()):
        rest = rest.replace(phrase, "")
    assert re.findall(r"\S*(?:\d|million|times as)\S*", rest) == []
