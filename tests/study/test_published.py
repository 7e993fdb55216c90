"""The docs show what the published runs say."""

import pandas as pd
import pytest

from study import cells, items
from study.catalogue import PARTS
from study.items import ROOT, Item
from study.pages import PAGES, with_current_tables

ITEMS = [item for part in PARTS.values() for item in part]


@pytest.mark.parametrize("item", ITEMS, ids=lambda item: f"{item.part}/{item.name}")
def test_each_table_follows_from_its_runs_and_is_shown_once(item):
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    place = item.folder.relative_to(ROOT).as_posix()
    for name, table in item.make_tables().items():
        published = (item.folder / f"{name}.csv").read_text(encoding="utf-8")
        assert len(table) > 0
        assert table.to_csv(index=False, lineterminator="\n") == published
        assert text.count(f"<!-- {place}/{name}.csv -->") == 1
    for name in item.figures:
        assert (item.folder / f"{name}.png").is_file()
        assert text.count(f"{place}/{name}.png") == 1


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_pages_are_current(page):
    assert with_current_tables(page) == page.read_text(encoding="utf-8")


def test_a_failed_run_is_not_averaged_away():
    runs = pd.DataFrame({"status": ["ok", "timeout"], "seconds": [1.0, None]})
    assert (cells.time(runs), cells.time(runs[:1])) == ("timeout", "1 s")


def test_publishing(tmp_path, monkeypatch):
    monkeypatch.setattr(items, "ROOT", tmp_path)
    table = {"values": lambda runs: runs[["family", "value"]]}
    item = Item("study", "tiny", table, {"speed": "tiny-time"})
    item.config.parent.mkdir(parents=True)
    item.config.write_text(
        "{problem: independent-set, algorithms: greedy, reference: false,\n"
        " instances: {generator: cycle, params: {n: 10, shuffle: true}}}"
    )
    item.measure()
    item.write_tables()
    assert (item.folder / "values.csv").read_text().split() == ["family,value", "cycle,5"]
    assert (item.folder / "speed.png").is_file()
    assert "host" not in (item.folder / "machine.csv").read_text()
