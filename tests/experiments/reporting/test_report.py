"""The report as a browser sees it."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from tests.experiments.analysis.test_compare import runs
from tests.experiments.results.test_results import record, stored

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
MARKUP = '</td><img src=x onerror="document.title=1">'

CLICKS = """<script>onload = () => {
const table = [...document.querySelectorAll("table")]
  .find((each) => each.caption?.textContent === "Time by algorithm");
const orders = [2, 2, 0].map((column) => {
  table.tHead.rows[0].cells[column].querySelector("button").click();
  return [...table.tBodies[0].rows].map((row) => row.cells[0].textContent);
});
const loaded = [...document.images].map((image) => image.naturalWidth > 0);
document.body.innerHTML = "<pre id=seen></pre>";
seen.textContent = JSON.stringify({ orders, loaded });
}</script>"""


def test_findings_come_first_and_nothing_is_fetched(cli, tmp_path):
    assert cli("report", stored(tmp_path, record(1), record(None, status="error"))).status == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    parts = re.findall(r"<h2[^>]*>(\w+)", page)
    assert parts == ["Findings", "Plots", "Tables", "Failures", "Provenance"]
    assert set(re.findall(r'(?:src|href)="(#|data:|[^"]*)', page)) == {"#", "data:"}


def test_a_folder_without_any_answer_gets_a_report(cli, tmp_path):
    nothing = dict.fromkeys(("graph", "n", "m", "seconds", "peak_memory"))
    stored(tmp_path, *runs("a", [None] * 2, **nothing), *runs("b", [None] * 2, **nothing))
    assert (cli("report", tmp_path).status, cli("compare", tmp_path).status) == (0, 0)
    assert "4 of 4 runs gave no answer" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_tables_sort_by_their_numbers_in_a_browser(cli, tmp_path):
    times = {"k=10": 0.9, "failed": None, "k=2": 2, MARKUP: 0.03}
    stored(tmp_path, *(runs(name, [time and 1], [time])[0] for name, time in times.items()))
    cli("report", tmp_path)
    page = tmp_path / "report.html"
    page.write_text(page.read_text(encoding="utf-8") + CLICKS, encoding="utf-8")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking "
    flags += "disable-component-update disable-sync dump-dom"
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [CHROMIUM, *(f"--{flag}" for flag in flags.split())]
    command += [f"--user-data-dir={tmp_path / 'profile'}", page.as_uri()]
    shown = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    seen = json.loads(html.unescape(re.search(r'<pre id="seen">(.*)</pre>', shown)[1]))
    assert seen["orders"] == [
        [MARKUP, "k=10", "k=2", "failed"],
        ["k=2", "k=10", MARKUP, "failed"],
        [MARKUP, "failed", "k=2", "k=10"],
    ]
    assert seen["loaded"] == [True] * len(list(tmp_path.glob("*.png")))


def test_a_drawing_is_made_once_and_stands_in_the_report(cli, write, tmp_path):
    config = write("""
        problem: independent-set
        instances: {generator: grid, params: {n: [9, 16]}}
        algorithms: {name: baker, params: {k: [1, 2]}}
        drawings: [baker, {algorithm: baker k=1, instance: grid n=16, view: solution}, bakre]
    """)
    outcome = cli("run", config, "--out", tmp_path / "out")
    assert "a drawing is left out: unknown algorithm 'bakre'" in outcome.err
    assert "4 runs: 4 ok" in outcome.out
    made = {path: path.stat().st_mtime_ns for path in tmp_path.glob("out/drawings/*.png")}
    assert len({path.read_bytes() for path in made}) == 2
    assert cli("run", config, "--out", tmp_path / "out").status == 0
    assert made == {path: path.stat().st_mtime_ns for path in made}
    findings = (tmp_path / "out" / "report.html").read_text().partition('id="plots"')[0]
    captions = re.findall(r"<figcaption>(.*?)<", findings)
    assert captions == ["baker k=2 on grid n=9 seed=0", "baker k=1 on grid n=16 seed=0"]
    assert "has none" in cli("run", config, "--set", "drawings.1.view=sides").err
