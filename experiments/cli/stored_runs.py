"""Reading and showing stored runs, for the commands that work from them."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from planarlab.experiments.cli.outcome import complain

if TYPE_CHECKING:
    from planarlab.experiments.analysis.formats import Section
    from planarlab.experiments.results.loading import Results
    from planarlab.experiments.results.store import Record

_MOST_ROWS = 60
_MOST_TROUBLES = 12


def read_results(*folders: Path) -> "Results":
    """Read folders of results as one, and print what a reader should know of them."""
    from planarlab.experiments.analysis.folders import together
    from planarlab.experiments.results.loading import read_named

    results = together(read_named(folders))
    for caveat in results.caveats:
        complain(caveat, kind="notice")
    return results


def show_sections(sections: Sequence["Section"], rows: Sequence["Record"]) -> None:
    """Print tables under their headings, then the runs in trouble and the count of all."""
    from planarlab.experiments.analysis.tables import status_line, trouble_table
    from planarlab.experiments.cli import terminal

    for heading, tables in sections:
        terminal.heading(heading)
        for table in tables:
            terminal.show(table, _MOST_ROWS)
    if (troubles := trouble_table(rows)).rows:
        terminal.show_troubles(troubles, _MOST_TROUBLES)
    print(f"\n{status_line(rows)}")
