"""The manual's examples run, its links resolve, and its references are complete.

The blocks of a page run in order, in a folder with small graph files:

- One whose first line is a comment with a file's name is written to that file.
- Python is run, as a doctest if it has prompts. YAML is completed to a config, and planned.
- Of a shell block, the lines that call planarlab are run, and must exit with 0.
- One whose first line is NEEDS_A_CLUSTER is left out.

Sizes and times are shrunk, except in the tutorial.
"""

import doctest
import functools
import importlib
import inspect
import io
import json
import re
import shlex
import shutil
import sys
import types
from pathlib import Path
from urllib.parse import urlsplit

import networkx as nx
import pytest
import typer
import yaml
from markdown_it import MarkdownIt

import planarlab
from planarlab.algorithms import registry
from planarlab.experiments import run_experiment
from planarlab.experiments.cli import app, main
from planarlab.experiments.config import sections
from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.results.columns import COLUMNS
from planarlab.generators import FAMILIES, generate
from planarlab.graphs import write_graph
from planarlab.graphs.formats.catalogue import SUPPORTED
from planarlab.graphs.formats.options import READ_OPTIONS

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
PAPERS = ["baker.md", "lipton-tarjan-chiba.md", "frederickson.md", "eppstein.md"]

NEEDS_A_CLUSTER = "# Needs a cluster.\n"
FILE_NAME = re.compile(r"# ([\w/]+\.(?:py|yaml|csv))\b.*\n")
ONLY_PLANNED = ("configs/study/", "configs/benchmarks/")  # They take many minutes.
SMALLER = {r"\bn=1e\d\b": "n=200", r"\bseconds=\d+": "seconds=1"}
SMALL_CONFIG = {
    "problem": "independent-set",
    "instances": {"generator": "delaunay", "params": {"n": 40}},
    "algorithms": "greedy",
}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@functools.cache
def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def inline(page, *kinds):
    return [each for token in tokens(page) for each in token.children or () if each.type in kinds]


def section(name, heading=None):
    """The text of a page, or of its part under a heading of the second level."""
    text = (DOCS / name).read_text(encoding="utf-8")
    if heading is None:
        return text
    (part,) = (part for part in text.split("\n## ") if part.startswith(f"{heading}\n"))
    return part


def code_in(text):
    return set(re.findall(r"`([^`]+)`", re.sub(r"(?s)```.*?```", "", text)))


def first_column(text):
    return code_in(" ".join(re.findall(r"(?m)^\| (.*?) \|", text)))


# Examples


@pytest.fixture(scope="module")
def prepared(tmp_path_factory):
    """A folder with the files that the examples take for granted."""
    folder = tmp_path_factory.mktemp("manual")
    (folder / "meshes").mkdir()
    mesh = generate("delaunay", seed=1, n=60)
    for name in ("mesh.graph", "meshes/a.graph", "roads.gr", "lines.csv", "piped.planar"):
        write_graph(mesh, folder / name)
    (folder / "motif.txt").write_text("a b\nb c\nc a\nc d\n")
    (folder / "roads.csv").write_text("from,to,minutes\n1,2,5\n2,3,7\n")
    city = nx.path_graph(3)
    nx.set_edge_attributes(city, 2, "travel_time")
    nx.write_graphml(city, folder / "city.graphml")
    counties = [{"id": v, "TOTPOP": 9, "GEOID10": f"0{v}"} for v in range(2)]
    links = [{"source": 0, "target": 1}]
    (folder / "counties.json").write_text(json.dumps({"nodes": counties, "links": links}))
    for program in ("solver", "mesher"):
        (folder / program).touch(0o755)
    for name in ("configs", "examples"):
        shutil.copytree(ROOT / name, folder / name)

    quickstart = folder / "configs/quickstart.yaml"
    content = yaml.safe_load(quickstart.read_text(encoding="utf-8"))
    content["experiments"] = [content["experiments"][0] | {"instances": SMALL_CONFIG["instances"]}]
    quickstart.write_text(yaml.safe_dump(content))
    run_experiment(quickstart, folder / "results/quickstart")
    for name in ("before", "after"):
        shutil.copytree(folder / "results/quickstart", folder / "results" / name)
    return folder


class Reader:
    """Does what a page says, in the current folder."""

    def __init__(self, page, piped, monkeypatch, capsys):
        self.page, self.piped, self.monkeypatch, self.capsys = page, piped, monkeypatch, capsys
        self.names = {}

    def follow(self, block):
        text, place = block.content, f"{self.page.name}, line {block.map[0] + 1}"
        if text.startswith(NEEDS_A_CLUSTER):
            return
        for large, small in () if self.page.name == "tutorial.md" else SMALLER.items():
            text = re.sub(large, small, text)
        named = FILE_NAME.match(text)
        if named and named[1].startswith("algorithms/"):
            self.add_to_checkout(named[1], text)
            return
        if named:
            Path(named[1]).write_text(text[named.end() :], encoding="utf-8")
        if block.info == "python":
            self.run_python(text, place)
        elif block.info == "yaml":
            self.plan(named[1] if named else self.completed(text))
        elif block.info == "sh":
            for line in text.replace("\\\n", "").splitlines():
                self.run_line(line, place)
        else:
            assert block.info in ("csv", "json", "text"), f"{place}: name the block's language"

    def add_to_checkout(self, path, text):
        module = types.ModuleType(f"planarlab.{path.removesuffix('.py').replace('/', '.')}")
        self.monkeypatch.setitem(sys.modules, module.__name__, module)
        exec(text, vars(module))
        for name in ("PROBLEMS", "ALGORITHMS"):
            entries = getattr(registry, name) + getattr(module, name, ())
            self.monkeypatch.setattr(registry, name, entries)

    def run_python(self, text, place):
        self.pipe(self.piped)
        if not text.startswith(">>>"):
            exec(compile(text, place, "exec"), self.names)
            return
        test = doctest.DocTestParser().get_doctest(text, self.names, place, None, 0)
        complaints = []
        doctest.DocTestRunner(verbose=False).run(test, out=complaints.append, clear_globs=False)
        assert not complaints, "".join(complaints)
        self.names = test.globs

    def completed(self, text):
        given = yaml.safe_load(text) or {}
        missing = {key: value for key, value in SMALL_CONFIG.items() if key not in given}
        path = Path("completed.yaml")
        path.write_text(text + (yaml.safe_dump(missing) if missing else ""), encoding="utf-8")
        return path

    def plan(self, path):
        assert load_plan(path).runs

    def run_line(self, line, place):
        words = shlex.split(line, comments=True)
        if "|" in words:
            source, words = words[: words.index("|")], words[words.index("|") + 1 :]
            self.pipe(" ".join(source[1:]).encode() if source[0] == "echo" else self.piped)
        if words[:1] != ["planarlab"]:
            return
        if ">" in words:
            words = words[: words.index(">")]
        if words[1] == "run" and words[2].startswith(ONLY_PLANNED):
            words.append("--dry-run")
        with pytest.raises(SystemExit) as ended:
            main(words[1:])
        printed = self.capsys.readouterr()
        assert ended.value.code == 0, f"{place}: {line}\n{printed.out}{printed.err}"

    def pipe(self, content):
        self.monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))


@each_page
def test_the_examples_run(page, prepared, tmp_path, monkeypatch, capsys):
    if page.name != "tutorial.md":  # Which starts from an empty folder.
        shutil.copytree(prepared, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    reader = Reader(page, (prepared / "piped.planar").read_bytes(), monkeypatch, capsys)
    for token in tokens(page):
        if token.type == "fence":
            reader.follow(token)
    if page.name == "tutorial.md":
        for path in code_in(section(page.name)):
            assert not path.startswith("results/") or Path(path).exists()


def test_only_the_page_on_clusters_needs_one():
    marked = [page.name for page in PAGES if NEEDS_A_CLUSTER in page.read_text(encoding="utf-8")]
    assert marked == ["clusters.md"]


# Links


def anchors(page):
    """The names that GitHub gives to the headings."""
    titles = (tokens(page)[i + 1] for i, t in enumerate(tokens(page)) if t.type == "heading_open")
    return {re.sub(r"[^\w\- ]", "", title.content.lower()).replace(" ", "-") for title in titles}


def links(page):
    """Yield the file and the anchor of each link and image within the project."""
    for token in inline(page, "link_open", "image"):
        link = urlsplit(token.attrs.get("href") or token.attrs["src"])
        if not link.scheme:
            yield (page.parent / link.path).resolve() if link.path else page, link.fragment


@each_page
def test_links_resolve(page):
    broken = [
        f"{file.name}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert not broken


def test_the_readme_links_to_every_page():
    assert not set(PAGES[1:]) - {file for file, _ in links(PAGES[0])}


@each_page
def test_the_files_that_are_named_exist(page):
    in_project = re.compile(
        r"(algorithms|experiments|generators|graphs|study|tests|configs)/[\w/.-]*"
    )
    paths = [code.content for code in inline(page, "code_inline")]
    assert not [path for path in paths if in_project.fullmatch(path) and not (ROOT / path).exists()]


@pytest.mark.parametrize("paper", PAPERS)
def test_each_theorem_has_its_module_and_its_test(paper):
    rows = re.findall(r"(?m)^\|.*\|(.*)\|(.*)\|$", section(paper, "From the paper to the code"))[2:]
    assert rows
    for modules, tests in rows:
        assert code_in(modules)
        assert code_in(tests) or tests == " the same "
        for module in code_in(modules):
            assert (ROOT / module).is_file()
        for test in code_in(tests):
            file, name = test.split("::")
            sources = (path.read_text(encoding="utf-8") for path in ROOT.glob(f"tests/**/{file}"))
            assert any(f"\ndef {name}(" in source for source in sources), test


# References


def commands(command, words=()):
    """Yield the name and the options of each command."""
    if words and not hasattr(command, "commands"):
        flags = {flag for each in command.params for flag in (*each.opts, *each.secondary_opts)}
        yield " ".join(words), {flag for flag in flags if flag.startswith("-")}
    for name, below in getattr(command, "commands", {}).items():
        yield from commands(below, (*words, name))


def flags_in(text):
    return {code.split()[0] for code in code_in(text) if code.startswith("-")}


def test_every_command_and_flag_is_described():
    overview = " ".join(first_column(section("commands.md"))) + " "
    for_reading = flags_in(section("commands.md", "Options for reading"))
    for name, flags in commands(typer.main.get_command(app._application())):
        assert f"planarlab {name} " in overview
        own = flags - for_reading if flags >= for_reading else flags
        assert not own or not own - flags_in(section("commands.md", name)), name


@pytest.mark.parametrize(
    ("model", "page", "heading"),
    [
        (sections.Config, "configs.md", "Keys"),
        (sections.InstanceEntry, "configs.md", "Instances"),
        (sections.AlgorithmEntry, "configs.md", "Algorithms"),
        (sections.Limits, "configs.md", "Limits"),
        (sections.Reference, "configs.md", "Reference values"),
        (sections.DrawingEntry, "configs.md", "Drawings"),
        (sections.PlotEntry, "plots.md", "Your own plots"),
    ],
)
def test_every_config_key_is_described(model, page, heading):
    assert first_column(section(page, heading)) == {*model.model_fields, *model.further_keys}


def test_every_ready_config_is_listed():
    listed = first_column(section("configs.md", "Ready configs"))
    present = (path.relative_to(ROOT).as_posix() for path in ROOT.glob("configs/**/*.yaml"))
    assert listed == {re.sub(r"(?<=/benchmarks/).*", "", name) for name in present}


@pytest.mark.parametrize("package", ["graphs", "generators", "algorithms", "experiments"])
def test_every_exported_name_is_described_with_its_signature(package):
    module = importlib.import_module(f"planarlab.{package}")
    wanted = set()
    for name in module.__all__:
        if inspect.isfunction(exported := getattr(module, name)):
            parameters = inspect.signature(exported).parameters.values()
            name += str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))
        wanted.add(name)
    assert not wanted - code_in(section("python.md", f"`planarlab.{package}`"))


def test_every_name_of_the_front_door_is_described():
    described = {code.partition("(")[0] for code in code_in(section("python.md"))}
    assert not set(dir(planarlab)) - {name.removeprefix("pl.") for name in described}


def test_every_problem_is_listed_with_its_parameters_and_algorithms():
    rows = re.findall(r"(?m)^\| \[`(.*?)`\].*\|(.*)\|(.*)\|$", section("problems.md"))
    assert [name for name, _, _ in rows] == [problem.name for problem in registry.PROBLEMS]
    for (name, parameters, algorithms), problem in zip(rows, registry.PROBLEMS, strict=True):
        assert code_in(parameters) == {each.name for each in problem.parameters}
        assert code_in(algorithms) == {a.name for a in registry.ALGORITHMS if a.problem == name}
        assert algorithms.startswith(f" `{problem.default_algorithm}`")


def test_every_column_and_stored_field_is_described(prepared):
    columns = first_column(section("results.md", "Columns"))
    assert not set(COLUMNS) - columns
    fields = columns | first_column(section("results.md", "A line of runs.jsonl"))
    for line in (prepared / "results/quickstart/runs.jsonl").read_text().splitlines():
        assert not json.loads(line).keys() - fields


@pytest.mark.parametrize(
    ("entries", "page", "heading"),
    [
        (SUPPORTED.values(), "formats.md", "Formats"),
        (READ_OPTIONS, "formats.md", "Options"),
        (FAMILIES, "generators.md", "Families"),
    ],
)
def test_every_format_option_and_family_is_described(entries, page, heading):
    assert not {entry.name for entry in entries} - first_column(section(page, heading))
