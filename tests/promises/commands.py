"""What scripts read from the commands: their exit statuses, and the keys of ``--json``.

``python -m tests.promises.commands`` adds what is new to ``commands.json``, and removes nothing.
"""

import contextlib
import io
import json
import tempfile
from pathlib import Path

from planarlab.experiments.cli import main

SNAPSHOT = Path(__file__).with_name("commands.json")
FILES = {
    "ring.csv": "from,to\na,b\nb,c\nc,d\nd,a\n",
    "path.csv": "from,to\na,b\nb,c\n",
    "k5.g6": "D~{\n",
    "pairs.txt": "a c\n",
    "wrong.py": "def solve(graph): return list(graph)",
    **{
        f"{name}.yaml": "problem: independent-set\ninstances: {files: ring.csv}\n"
        f"reference: false\nalgorithms: {algorithm}\n"
        for name, algorithm in (("good", "greedy"), ("bad", "wrong:solve"), ("typo", "gredy"))
    },
}
# In order, since some read what others wrote.
COMMANDS = (
    "info ring.csv --json",
    "info k5.g6 --json",
    "info missing.csv",
    "solve ring.csv --problem independent-set --algorithm baker --json",
    "solve ring.csv --problem independent-set --certificate ring.proof --json",
    "solve ring.csv --problem separator --json",
    "solve ring.csv --problem three-coloring --json",
    "solve k5.g6 --problem independent-set --algorithm baker --json",
    "solve ring.csv --problem independent-set --algorithm wrong:solve --json",
    "solve ring.csv",
    "verify ring.csv ring.proof --json",
    "verify path.csv ring.proof --json",
    "match ring.csv --pattern P3 --algorithm backtracking --json",
    "match ring.csv --pattern P3 --algorithm backtracking --exists --json",
    "match ring.csv --pattern P3 --algorithm backtracking --list --json",
    "match k5.g6 --pattern P3 --algorithm eppstein --json",
    "route build ring.csv --output ring.tables --violations --json",
    "route build k5.g6 --output k5.tables --json",
    "route query ring.tables --pairs pairs.txt --json",
    "route build k5.g6 --output k5.routes --algorithm hierarchy --json",
    "route table ring.tables a --json",
    "planarize k5.g6 --output planar.gr --json",
    "run good.yaml --out good",
    "run bad.yaml --out bad",
    "run typo.yaml",
    "compare good",
    "verify good --json",
    "run good.yaml --out kept --set keep=true",
    "verify kept --json",
)


def observe(folder):
    """Run the commands in a folder, and return the status and the keys of each."""
    seen = {}
    with contextlib.chdir(folder):
        for name, text in FILES.items():
            Path(name).write_text(text, encoding="utf-8")
        for command in COMMANDS:
            status, printed = _run(command.split())
            keys = _keys(json.loads(printed)) if "--json" in command else ()
            seen[command] = {"status": status, "keys": sorted(keys)}
    return seen


def broken_promises(promised, seen):
    faults = []
    for command, then in promised.items():
        if (status := seen[command]["status"]) != then["status"]:
            faults.append(f"{command}: the exit status was {then['status']} and is {status}")
        faults += [
            f"{command}: {key} is gone" for key in then["keys"] if key not in seen[command]["keys"]
        ]
    return faults


def _run(arguments):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        try:
            main(arguments)
        except SystemExit as ended:
            return ended.code, printed.getvalue()
    raise AssertionError("the command did not set an exit status")


def _keys(entry, above=""):
    for key, value in entry.items():
        yield above + key
        # Which phases a run has depends on the path that it takes.
        if isinstance(value, dict) and key != "phases":
            yield from _keys(value, f"{above}{key}.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        current = observe(scratch)
    earlier = json.loads(SNAPSHOT.read_text(encoding="utf-8")) if SNAPSHOT.exists() else {}
    if broken := broken_promises(earlier, current):
        raise SystemExit("\n".join(broken))
    lines = (f"{json.dumps(command)}: {json.dumps(found)}" for command, found in current.items())
    SNAPSHOT.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
