"""What a config with ``keep`` leaves in its folder."""

import os
import random
import re
import shutil

import pytest

from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.evidence.audit import verify_results
from planarlab.experiments.evidence.logs import Log
from planarlab.experiments.execution.transcript import Transcript
from planarlab.experiments.results import store
from planarlab.experiments.results.loading import read_folders
from planarlab.graphs.errors import InputError
from tests.experiments.evidence.conftest import kept, run
from tests.experiments.execution.test_cluster import address

__all__ = ["address"]

NOISY = """
    import ctypes, os, sys, time

    def talk(graph, end="well"):
        print(f"python {end}")
        print("warning", file=sys.stderr)
        ctypes.CDLL(None).printf(b"from C, with no line break")
        if end == "crash":
            os.abort()
        if end == "raise":
            raise ValueError("on purpose")
        if end == "flood":
            print("x" * 1_000_000, "last words")
        time.sleep(60 * (end == "slow"))
        return [0]

    def unbuilt(n):
        print("no graph today")
        raise ValueError
"""
PROGRAM = """
    import sys, time
    print("c thinking", flush=True)
    print("grumbling", file=sys.stderr, flush=True)
    time.sleep(60 * (sys.argv[1] == "slow"))
    print(1)
    sys.exit(sys.argv[1] == "badly")
"""
GRID = """
    problem: independent-set
    instances: {generator: grid, params: {rows: 40, columns: 40}}
    algorithms: greedy
    reference: false
"""


@pytest.mark.skipif(os.name == "nt", reason="finds printf as POSIX does")
def test_logs_hold_what_was_printed_however_a_run_ends(write, out, capfd):
    write(NOISY, "noisy.py")
    write(PROGRAM, "program.py")
    config = write("""
        problem: independent-set
        instances: {generator: path, params: {n: 5}}
        algorithms:
          - {name: "noisy:talk", label: f, params: {end: [well, raise, flood, crash, slow]}}
          - name: p
            command: ["{python}", program.py, "{end}"]
            params: {end: [well, badly, slow]}
        limits: {seconds: 3}
        reference: false
        keep: {file_size: 5kB}
    """)
    records = run(config, out, jobs=2)
    logs = {name: kept(out, record, "log").read_text() for name, record in records.items()}
    for end in ("well", "raise", "flood", "crash", "slow"):
        assert logs[f"f end={end}"].startswith(f"python {end}\nwarning\nfrom C, with no line break")
    assert logs["f end=well"].endswith("line break")
    assert "ValueError: on purpose" in logs["f end=raise"]
    assert "in talk" in logs["f end=crash"]
    assert logs["f end=flood"].endswith("last words\n")
    assert len(logs["f end=flood"]) <= 5000
    assert (
        f"[{records['f end=flood']['evidence']['log']['cut']:,} bytes cut]" in logs["f end=flood"]
    )
    for end, answer in (("well", "1\n"), ("badly", "1\n"), ("slow", "")):
        expected = f"\n[standard output]\nc thinking\n{answer}\n[standard error]\ngrumbling\n"
        assert logs[f"p end={end}"] == expected
    statuses = [records[name]["status"] for name in ("f end=slow", "p end=slow", "f end=crash")]
    assert statuses == ["timeout", "timeout", "error"]
    assert "grumbling" in records["p end=badly"]["message"]
    assert "from C" not in capfd.readouterr().err
    assert "The log of 1 run is cut to keep.file_size." in read_folders([out])[0].caveats


def test_a_failed_build_gives_its_log_to_each_run(write, out):
    write(NOISY, "noisy.py")
    unbuilt = "instances={generator: 'noisy:unbuilt', params: {n: 3}}"
    record = run(write(GRID), out, "keep=true", unbuilt)["greedy"]
    assert kept(out, record, "log").read_text().startswith("no graph today\n")


def test_keeping_is_switched_on_for_stored_runs_and_its_limits_are_raised(write, out, caplog):
    config = write(GRID)
    before = run(config, out)["greedy"]
    assert "evidence" not in before
    assert not (out / "evidence").exists()
    assert "keep" not in (out / store.RESOLVED).read_text()
    assert verify_results(out).status == "unchecked"
    assert run(config, out, "keep=true")["greedy"] == before
    assert "less was kept of 1 stored run" in caplog.text

    short = run(config, out, "keep.file_size=1kB", retry={"unkept"})["greedy"]
    assert short["id"] == before["id"]
    assert short.keys() - before.keys() == {"evidence"}
    assert "keep.file_size" in verify_results(out).runs[0].reason
    assert "The solution of 1 run is left out" in read_folders([out])[0].caveats[0]

    whole = run(config, out, "keep=true", retry={"unkept"})["greedy"]
    assert run(config, out, "keep=true", retry={"unkept"})["greedy"] == whole
    assert verify_results(out)
    assert (
        load_plan(out / store.RESOLVED).runs[0].keep == load_plan(config, ["keep=on"]).runs[0].keep
    )


def test_the_total_holds_over_sittings_and_a_retry_frees_its_files(write, out):
    write("import os\ndef f(graph, i):\n    print(os.urandom(200).hex())\n    return []", "own.py")
    config = write(GRID + "    keep: {total_size: 1.2kB, solutions: false}\n")

    def logs(sweep, **options):
        entry = f"algorithms={{name: 'own:f', params: {{i: {sweep}}}}}"
        records = run(config, out, entry, **options).values()
        files = {each["evidence"]["log"].get("file") for each in records}
        assert files - {None} == {path.name for path in (out / "evidence").iterdir()}
        return [each["evidence"]["log"] for each in records]

    first = logs("1..2")
    *again, third = logs("1..3", retry={"ok"})
    assert all(old["file"] != new["file"] for old, new in zip(first, again, strict=True))
    assert "keep.total_size" in third["left_out"]


def test_a_shared_run_keeps_what_any_experiment_asks_for(write, out):
    config = write(GRID + "    experiments: [{name: a}, {name: b, keep: {logs: false}}]\n")
    assert run(config, out)["greedy"]["evidence"].keys() == {"format", "keep", "solution"}


def test_evidence_comes_home_from_a_cluster(write, out, address, tmp_path):
    write("def f(graph):\n    print('far away')\n    return [0]", "own.py")
    write("a b\nb c\n", "path.txt")
    changes = ("keep=true", "algorithms=own:f", "instances={files: path.txt}")
    record = run(write(GRID), out, *changes, scheduler=address)["own:f"]
    assert kept(out, record, "log").read_text() == "far away\n"
    assert verify_results(shutil.move(out, tmp_path / "moved"))


@pytest.mark.parametrize("keep", ["maybe", "{log: true}", "{file_size: 5}", "{total_size: much}"])
def test_a_faulty_key_is_named(write, keep):
    with pytest.raises(InputError, match=r"line 5.*(keep|logs|_size)"):
        load_plan(write(GRID + f"    keep: {keep}\n"))


@pytest.mark.parametrize("seed", range(30))
def test_a_log_is_the_two_ends_of_its_output(seed, tmp_path):
    rng = random.Random(seed)
    log = Log(1000)
    whole = b""
    for _ in range(rng.randrange(1, 5)):
        data = rng.randbytes(rng.choice([1, 200, 499, 1000, 1700, 5000]))
        whole += data
        (tmp_path / "file").write_bytes(data)
        log.write(data) if rng.random() < 0.5 else log.copy(b"", tmp_path / "file")
    parcel = log.parcel()
    assert len(parcel.content) <= 1000
    if len(whole) <= 1000:
        assert (parcel.content, parcel.cut) == (whole, 0)
    else:
        head, tail = re.split(rb"\n\[[\d,]+ bytes cut\]\n", parcel.content)
        assert (head, tail) == (whole[: len(head)], whole[len(head) + parcel.cut :])


@pytest.mark.parametrize("chunk", [1, 2, 3, 100])
def test_a_mark_is_found_across_reads(chunk, monkeypatch):
    monkeypatch.setattr("planarlab.experiments.execution.transcript._CHUNK", chunk)
    reading, writing = os.pipe()
    transcript = Transcript(os.fdopen(reading, "rb"), "mark")
    for printed in (b"one\0ma\0", b"", b"two"):
        transcript.log = Log(1000)
        os.write(writing, printed + b"\0mark")
        transcript.catch_up()
        assert transcript.log.parcel().content == printed
    os.close(writing)
