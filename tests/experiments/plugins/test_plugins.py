"""Users' functions and programs, as algorithms and as generators."""

import json
import sys
import time
from pathlib import Path

import networkx as nx
import psutil
import pytest

from planarlab.algorithms.plugins.returned import as_answer
from planarlab.algorithms.registry import find_problem
from planarlab.algorithms.solving import solve_with
from planarlab.experiments import load_results
from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution.runner import execute
from planarlab.experiments.plugins.bundle import Bundle, unpack
from planarlab.experiments.plugins.pace import Convention
from planarlab.experiments.results import store
from planarlab.generators import generate
from planarlab.graphs.conversion import as_graph
from planarlab.graphs.errors import InputError, InvalidAnswerError, RefusedError

HEAD = "problem: independent-set\ninstances: {generator: path, params: {n: 6}}\n"

PROGRAM = """
    import signal, subprocess, sys, time
    mode, rest = sys.argv[1], sys.argv[2:]
    if mode in ("hang", "litter", "hog"):
        work = "held = b'x' * 300_000_000" if mode == "hog" else "pass"
        command = [sys.executable, "-c", f"import time; {work}; time.sleep(600)"]
        child = subprocess.Popen(command, start_new_session=mode == "hang")
        open(f"{mode}.pid", "w").write(str(child.pid))
        if mode != "litter":
            child.wait()
    if mode == "fail":
        sys.exit("out of luck")
    if mode == "echo":
        open("echo.txt", "w").write(repr([rest[0], open(rest[1]).readline(), sys.stdin.read()]))
    if mode == "heuristic":
        signal.signal(signal.SIGTERM, lambda *_: (print("3\\n1\\n3\\n5"), sys.exit()))
        time.sleep(600)
    print({"adjacent": "1\\n2", "prose": "no idea"}.get(mode, "c hello\\ns is 6 2\\n4\\n6"))
"""


def run(path, **options):
    execute(load_plan(path), path.parent / "out", **options)
    return list(store.read_records(path.parent / "out").values())


def has_ended(pid):
    for _ in range(500):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.01)
    return False


def test_the_example(tmp_path):
    execute(load_plan(Path(__file__).parents[3] / "examples/plugins/config.yaml"), tmp_path)
    runs = load_results(tmp_path)
    assert len(runs) == 6 * 8
    assert set(runs["status"]) == {"ok"}
    assert set(runs["reference_kind"]) == {"proven optimum"}
    assert runs["flag"].isna().all()
    assert runs["ratio"].between(0.3, 1).all()


def test_a_program_is_checked_limited_and_leaves_nothing_behind(write, tmp_path):
    write(PROGRAM, "my solver.py")
    command = """command: ["{python}", my solver.py, "{mode}", "{text}", "{graph}"]"""
    path = write(f"""{HEAD}limits: {{seconds: 2, memory: 200MB}}
algorithms:
  - name: mine
    {command}
    descriptor: ds
    params: {{mode: [echo, litter, fail, adjacent, prose, hang, hog], text: "a; $(b) {{c}}"}}
  - name: anytime
    {command}
    params: {{mode: heuristic, text: "007"}}
    stop_after: 1
    count_line: true
""")
    runs = {record["params"]["mode"]: record for record in run(path)}
    assert {mode: (record["status"], record["value"]) for mode, record in runs.items()} == {
        **dict.fromkeys(("echo", "litter"), ("ok", 2)),
        **dict.fromkeys(("adjacent", "prose"), ("invalid", None)),
        "fail": ("error", None),
        "hang": ("timeout", None),
        "hog": ("out-of-memory", None),
        "heuristic": ("ok", 3),
    }
    assert runs["fail"]["message"] == "the program ended with exit code 1: out of luck"
    assert runs["heuristic"]["params"]["text"] == "007"
    given = ["a; $(b) {c}", "p ds 6 5\n", "p ds 6 5\n1 2\n2 3\n3 4\n4 5\n5 6\n"]
    assert (tmp_path / "echo.txt").read_text() == repr(given)
    for mode in ("litter", "hang", "hog"):
        assert has_ended(int((tmp_path / f"{mode}.pid").read_text()))


def test_functions_for_several_problems(write):
    write("def middle(graph): return [len(graph) // 2]", "lib/helper.py")
    write(
        """
        import random, networkx as nx
        from lib import helper
        def edges(graph): yield from nx.maximal_matching(graph)
        def nothing(graph): return set()
        def cut(graph): return helper.middle(graph)
        def every(graph, epsilon): return range(0, len(graph), int(epsilon * len(graph)))
        def told(graph, a: int, b: str, c, d=1, *, threads, seed, **more):
            graph.clear()
            got = repr((a, b, c, d, threads, seed, more, random.random()))
            return {"solution": [0], "details": {"got": got}}
        def asks(graph): return input()
        """,
        "mine.py",
    )
    records = run(
        write("""
        instances: {generator: path, params: {n: 9}}
        reference: false
        limits: {threads: 1}
        experiments:
          - {problem: matching, algorithms: ["mine:edges", "./mine.py:nothing"]}
          - {problem: separator, algorithms: "mine:cut"}
          - problem: recursive-separator
            algorithms: {name: "mine:every", params: {epsilon: 0.4}}
          - problem: independent-set
            algorithms: {name: "mine:told", params: {a: 1e3, b: 5, c: x, d: 0.5, e: true}}
            repeats: 2
          - {problem: vertex-cover, algorithms: "mine:asks"}
    """)
    )
    assert [record["value"] for record in records] == [4, 0, 1, 3, 1, 1, None]
    assert [record["details"]["got"] for record in records[4:6]] == [
        "(1000, '5', 'x', 0.5, 1, 0, {'e': True}, 0.8444218515250481)",
        "(1000, '5', 'x', 0.5, 1, 1, {'e': True}, 0.13436424411240122)",
    ]
    assert records[6]["message"].startswith("EOFError")


def test_generators_and_the_limit_on_building(write):
    write(
        "import time\ndef ring(n):\n time.sleep(600 * (n == 7))\n return [(0, 1), (1, n)]", "g.py"
    )
    write("import sys\nprint(f'p tw {sys.argv[1]} 1\\n1 2')", "prints.py")
    path = write("""
        problem: independent-set
        instances:
          - {generator: "g:ring", params: {n: [7, 2, -1]}}
          - {generator: printed, command: ["{python}", prints.py, "{seed}"], seeds: 5}
        algorithms: networkx-random
        limits: {build_seconds: 2}
        reference: false
    """)
    late, fine, wrong, printed = run(path)
    assert late["message"] == "building the instance: passed the limit of 2 s"
    assert (late["status"], wrong["status"]) == ("timeout", "error")
    assert (fine["n"], printed["n"], printed["value"]) == (3, 5, 4)


def test_an_edit_to_a_plugin_or_its_imports_changes_the_ids(write):
    def ids(helper, folder):
        write(f"VALUE = {helper}", f"{folder}/helper.py")
        write("def f(graph):\n    import helper", f"{folder}/mine.py")
        return load_plan(write(f"{HEAD}algorithms: mine:f", f"{folder}/c.yaml")).runs[0].id

    assert ids(1, "a") == ids(1, "b") != ids(2, "a")
    assert "mine" not in sys.modules


def test_a_bundle_brings_its_files_where_they_are_missing(write, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    write("X = 1", "pack/inner.py")
    write("from . import inner", "pack/__init__.py")
    script = write("from pack import X", "main.py")
    bundle = Bundle.of(tmp_path, [script])
    script.unlink()
    copy = unpack(bundle)
    assert copy != tmp_path
    assert (copy / "pack/inner.py").read_text() == "X = 1"


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("absent:f", "there is no module 'absent' in"),
        ("mine:solv", "Did you mean 'solve'"),
        ("mine:solve", "needs the parameter rounds"),
        ("{name: 'mine:solve', params: {round: 1}}", "Did you mean 'rounds'"),
        ("{name: 'mine:solve', params: {rounds: 0.5}}", "rounds must be a whole number"),
        ("{name: 'mine:solve', guarantee: 2}", "must be at most 1"),
        ("broken:f", r"importing broken failed: ZeroDivisionError: .* \(broken.py, line 1\)"),
        ("random:f", "already called random"),
        ("{name: x, command: ./absent}", "there is no program './absent'"),
        ("{name: x, command: python mine.py}", "list each argument by itself"),
        ("{name: x, command: ./mine.py}", "not executable"),
        ("{name: x, command: ['{python}', '{k}']}", "needs the parameter k"),
        ("{name: x, command: ['{python}'], params: {k: 1}}", "unknown parameter of x 'k'"),
    ],
)
def test_a_faulty_entry_is_refused_before_any_run(write, entry, cause):
    write("def solve(graph, rounds: int): pass", "mine.py")
    write("1 / 0", "broken.py")
    write("", "random.py")
    with pytest.raises(InputError, match=f"line 3: .*{cause}"):
        load_plan(write(f"{HEAD}algorithms: {entry}"))


@pytest.mark.parametrize(
    "returned", [None, 3, "01", [0.0], [True], [-1], [2**32], [[0], [1, 2]], {0: 1}, [0, 0], [1]]
)
def test_nonsense_is_an_invalid_answer(returned):
    graph, problem = as_graph(nx.path_graph(4)), find_problem("vertex-cover")
    with pytest.raises(InvalidAnswerError):
        problem.check(graph, as_answer(returned, graph, problem, {}))


@pytest.mark.parametrize(
    ("text", "count_line", "rows"),
    [
        ("c x\r\n2\r\n\r\n1\r\n3\r\n", True, [[0], [2]]),
        ("2\n1\n3\n", False, [[1], [0], [2]]),
        ("1\n1 2 3\n", None, [[0, 1, 2]]),
        ("0\n", None, []),
    ],
)
def test_pace_output(write, text, count_line, rows):
    assert Convention(count_line=count_line).read(write(text), 3) == rows


def test_a_first_line_that_may_be_a_count_gets_a_notice(write, caplog):
    assert len(Convention().read(write("2\n1\n3\n"), 3)) == 3
    assert "set count_line" in caplog.text


def test_solve_takes_a_function(cli, write, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    source = write("def ends(graph):\n print('noise')\n return [0, 2]", "two_ends.py")
    graph = write("a b\nb c\n", "graph.txt")
    options = ("--problem", "independent-set", "--algorithm", f"{source}:ends", "--json")
    assert json.loads(cli("solve", graph, *options).out)["solution"] == ["a", "c"]


def test_a_program_is_not_given_a_graph_without_its_weights(write):
    plan = load_plan(write(f"{HEAD}algorithms: {{name: x, command: '{{python}}'}}"))
    with pytest.raises(RefusedError, match="set format to dimacs or metis"):
        solve_with(plan.runs[0].variant.algorithm, generate("path", n=3, weights="real"), {})
