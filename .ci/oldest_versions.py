"""Print the dependencies, and those of the named extras, pinned to their lower bounds."""

import re
import sys
import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"


def pinned(requirement: str) -> str:
    bounded = re.fullmatch(r"([\w.-]+)>=([\w.]+)(,[^;]*)?", requirement)
    if bounded is None:
        sys.exit(f"{requirement!r} does not start with a lower bound, as in name>=1.2")
    return f"{bounded[1]}=={bounded[2]}"


if __name__ == "__main__":
    project = tomllib.loads(PYPROJECT.read_text(encoding="utf-8"))["project"]
    extras = [each for name in sys.argv[1:] for each in project["optional-dependencies"][name]]
    print(*sorted({pinned(each) for each in project["dependencies"] + extras}), sep="\n")
