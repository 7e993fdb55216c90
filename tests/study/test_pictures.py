import re

import networkx as nx
import numpy as np
import pytest
from PIL import Image

from study import pictures
from study.items import ROOT

FILES = {f"{name}.png" for name in pictures.PICTURES}


def legend(panel):
    return [text.get_text() for text in panel.get_legend().get_texts()]


def test_every_picture_is_drawn_small_and_not_blank(tmp_path):
    pictures.main(["--out", str(tmp_path)])
    assert {path.name for path in tmp_path.iterdir()} == FILES
    for path in tmp_path.iterdir():
        assert path.stat().st_size < 200_000, path.name
        with Image.open(path) as image:
            assert (np.asarray(image.convert("L")) < 200).mean() > 0.005, path.name


def test_the_manual_shows_just_these_pictures_each_with_a_description():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    assert set(re.findall(r"!\[[^\]]+\]\((?:docs/)?images/([\w.-]+)\)", text)) >= FILES
    assert {path.name for path in pictures.IMAGES.iterdir()} >= FILES


def test_the_shares_of_the_ringed_vertex_add_up_to_its_weight():
    shares = [float(legend(panel)[0].split()[-1]) for panel in pictures.shares().axes]
    assert min(shares) > 0
    assert sum(shares) == pytest.approx(1, abs=0.015)


def test_the_table_in_the_picture_sends_each_name_along_a_shortest_path():
    panel = pictures.hammocks().axes[1]
    point = {int(text.get_text()): text.get_position() for text in panel.texts}
    grid = nx.grid_2d_graph(12, 12).subgraph(point.values())
    source = int(panel.get_title().split()[-1])
    distance = dict(nx.shortest_path_length(grid))
    sent = []
    for row in legend(panel):
        hop, intervals = row.removeprefix("via ").split(":")
        for interval in intervals.split(","):
            ends = [int(end) for end in interval.split("-")]
            for name in set(range(ends[0], ends[-1] + 1)) - {source}:
                from_target = distance[point[name]]
                assert from_target[point[int(hop)]] == from_target[point[source]] - 1
                sent.append(name)
    assert sorted([*sent, source]) == sorted(point)


def test_an_unknown_picture_is_refused(tmp_path, capsys):
    with pytest.raises(SystemExit):
        pictures.main(["slab", "--out", str(tmp_path)])
    assert "there is no 'slab'" in capsys.readouterr().err
