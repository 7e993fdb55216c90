"""The tables in the docs. Each follows a comment that names its file under results/."""

import csv
import re
from pathlib import Path

from study.items import ROOT

PAGES = (ROOT / "docs" / "study.md", ROOT / "docs" / "benchmarks.md")

_TABLE = re.compile(r"^<!-- (results/\S+\.csv) -->\n(?:\|.*\n)*", re.MULTILINE)


def with_current_tables(page: Path) -> str:
    """Return a page's text with each table as its file has it."""
    return _TABLE.sub(
        lambda match: f"<!-- {match[1]} -->\n{_markdown(ROOT / match[1])}",
        page.read_text(encoding="utf-8"),
    )


def refresh_pages() -> None:
    """Rewrite the tables. The sentences round them are for a person to check."""
    for page in PAGES:
        page.write_text(with_current_tables(page), encoding="utf-8")


def _markdown(path: Path) -> str:
    if not path.exists():
        return ""
    header, *body = csv.reader(path.read_text(encoding="utf-8").splitlines())
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *body))
