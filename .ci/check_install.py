"""Install planarlab as a user would, and run the starter experiment from a read-only folder.

``wheel`` builds the sdist of the work tree and the wheel from that; ``git`` has pip install the
last commit. Everything happens in a temporary folder, in an environment with no extras.
"""

import argparse
import csv
import os
import shutil
import subprocess
import sys
import tempfile
import time
import venv
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
PACKAGES = ("graphs", "generators", "algorithms", "experiments")

# Root obeys file modes once it lacks this capability. Another user might be unable to reach a
# Python that is installed in root's home.
OBEYING_MODES = (
    ("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override")
    if os.geteuid() == 0
    else ()
)


def require(condition: object, fault: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {fault}")


def call(*command: object, **options) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, **options)
    require(done.returncode == 0, f"{' '.join(words)}\n{done.stdout}{done.stderr}")
    return done.stdout


def source_files() -> list[str]:
    """List the work tree without what git ignores: an old egg-info would hide missing data."""
    listed = call(
        "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=CHECKOUT
    )
    return [name for name in listed.split("\0") if (CHECKOUT / name).is_file()]


def build_wheel(scratch: Path) -> Path:
    sources = source_files()
    for name in sources:
        (scratch / "source" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(CHECKOUT / name, scratch / "source" / name)
    call(sys.executable, "-m", "build", "--outdir", scratch / "dist", "source", cwd=scratch)
    shutil.rmtree(scratch / "source")
    (wheel,) = (scratch / "dist").glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        found = {name for name in archive.namelist() if ".dist-info/" not in name}
    expected = {f"planarlab/{name}" for name in sources if name.split("/")[0] in PACKAGES}
    expected |= {name for name in sources if name.startswith("planarlab/")}
    expected |= {f"planarlab/{package}/py.typed" for package in PACKAGES}
    require(expected <= found, f"the wheel lacks {sorted(expected - found)}")
    require(found <= expected, f"the wheel should not hold {sorted(found - expected)}")
    return wheel


def make_read_only(folder: Path) -> None:
    call("chmod", "-R", "a-w", folder)
    probe = subprocess.run([*OBEYING_MODES, "touch", folder / "probe"], capture_output=True)
    require(b"probe" in probe.stderr, f"{folder} could not be made read-only")


def listing(folder: Path) -> set[tuple[Path, int, int]]:
    paths = (folder, *folder.rglob("*"))
    return {(path, (about := path.lstat()).st_size, about.st_mtime_ns) for path in paths}


def run_starter(installed: Path, work: Path, home: Path, *options: str) -> None:
    work.mkdir()
    # Only what a newcomer has, so that neither the checkout nor an earlier cache can help.
    environment = {name: value for name, value in os.environ.items() if "OPENBLAS" in name}
    environment |= {"HOME": str(home), "PATH": os.environ["PATH"]}
    for arguments in (["init"], ["run", "experiment.yaml", *options]):
        call(*OBEYING_MODES, installed / "bin/planarlab", *arguments, cwd=work, env=environment)
    results = work / "results" / "experiment"
    with (results / "runs.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    statuses = {row["status"] for row in rows}
    require(statuses == {"ok"}, f"not every run has an answer: {statuses}")
    rated = [row for row in rows if row["problem"] != "shortest-paths"]
    require(all(row["ratio"] for row in rated), "not every approximation has a ratio")
    require(list(results.glob("*.png")), "there is no plot")
    require("greedy" in (results / "report.html").read_text("utf-8"), "the report lacks the runs")


def check(route: str, scratch: Path) -> None:
    started = time.monotonic()

    def passed(step: str) -> None:
        print(f"{time.monotonic() - started:4.0f} s  {step}", flush=True)

    if route == "wheel":
        package = build_wheel(scratch)
        passed(f"{package.name} holds the package, whole, and nothing else")
    else:
        package = f"git+{CHECKOUT.as_uri()}"
    installed = scratch / "environment"
    venv.create(installed, symlinks=True)
    pip = (sys.executable, "-m", "pip", "--python", installed / "bin/python")
    # Without bytecode, any process that can write here does, and the comparison below shows it.
    call(*pip, "install", "--no-compile", package, cwd=scratch)
    make_read_only(installed)
    before = listing(installed)
    passed(f"installed from {route}, read-only")

    home = scratch / "home"
    home.mkdir()
    # Without a cache each process compiles for itself, so that run takes the fewest kernels.
    quick = ("--set", "experiments=[{algorithms: greedy}]", "--set", "reference=false")
    with ThreadPoolExecutor() as pool:
        cached = pool.submit(run_starter, installed, scratch / "first", home)
        run_starter(installed, scratch / "second", installed / "no-home", *quick)
        passed("an experiment runs without a writable cache")
        cached.result()
    require(list(home.glob(".cache/planarlab/**/*.nbc")), "no kernel reached the user's cache")
    passed("the starter experiment runs, and fills the user's cache")

    changed = sorted({str(path) for path, *_ in before ^ listing(installed)})
    require(not changed, f"the install folder changed: {changed[:10]}")
    passed("the install folder is unchanged")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("route", choices=("wheel", "git"))
    route = parser.parse_args().route
    with tempfile.TemporaryDirectory(prefix="planarlab-install-") as folder:
        check(route, Path(folder))
