"""Everything that is published."""

from study import (
    anytime,
    backend,
    cells,
    commands,
    dissections,
    families,
    first_wait,
    proofs,
    questions,
    reading,
    roads,
    speeds,
)
from study.items import Item

_APPENDIX = (
    *("dominating-set", "edge-dominating-set", "maximal-matching"),
    *("triangle-matching", "h-matching", "tile-salvage"),
)

_STUDY = (
    Item(
        "study",
        "baker-quality",
        {"ratios": questions.baker_ratios},
        {"independent-set": "independent-set-ratio-k"},
        jobs=2,
    ),
    Item(
        "study",
        "baker-time",
        {"by-n": questions.baker_time_by_n, "by-k": questions.baker_time_by_k},
        {"by-k": "by-k-1-time-against-k"},
        jobs=2,
    ),
    Item(
        "study",
        "baker-vs-separators",
        {"equal-time": questions.equal_time, "piece-sizes": questions.piece_sizes},
        {"independent-set": "independent-set-quality-time"},
        jobs=2,
    ),
    Item(
        "study",
        "separator-sizes",
        {"sizes": questions.separator_sizes},
        {"sizes": "separator-sizes-1-size-at-n-40-000"},
        jobs=2,
    ),
    Item("study", "induced", {"shares": questions.induced}, jobs=2),
    Item(
        "study",
        "routing",
        {"per-pn": questions.routing_per_pn, "by-p": questions.routing_by_p},
        {"by-p": "by-p-1-build-time-against-p"},
        jobs=2,
    ),
    Item("study", "roads", {"routers": roads.routers}, script=roads.measure_routers),
    Item(
        "study",
        "subgraphs",
        {"by-size": questions.subgraphs_by_size, "by-pattern": questions.subgraphs_by_pattern},
        {"by-size": "by-hub-degree-1-counting-c6"},
        jobs=2,
    ),
    Item(
        "study",
        "certified",
        {"values": anytime.standings},
        {"domination": "domination-anytime"},
        jobs=2,
    ),
)

_BENCHMARKS = (
    Item(
        "benchmarks",
        "baker",
        {
            "large": speeds.growth(["planarity", "independent-set"]),
            "appendix": speeds.growth(_APPENDIX),
            "strip": speeds.outcomes(
                "a long strip", {"value": cells.value, "bound": cells.bound, "time": cells.time}
            ),
        },
    ),
    Item("benchmarks", "ten-million", {"times": speeds.ten_million}),
    Item("benchmarks", "limits", {"outcomes": speeds.limits}, jobs=2),
    Item(
        "benchmarks",
        "separators",
        {
            "growth": speeds.growth(
                ["separator", "independent-set", "vertex-cover", "matching"], with_value=True
            )
        },
    ),
    Item(
        "benchmarks",
        "dissection",
        {
            "large": dissections.large_separators,
            "files": dissections.separators_of_files,
            "orders": dissections.orders,
        },
        script=dissections.measure,
    ),
    Item(
        "benchmarks",
        "routing",
        {
            "peer": speeds.outcomes(
                "beside the peer", {"time": cells.time, "size": cells.size, "memory": cells.memory}
            ),
            "growth": speeds.growth(["tenfold"]),
        },
    ),
    Item(
        "benchmarks",
        "subgraphs",
        {
            "growth": speeds.growth(
                ["five-cycles", "four-cycles round hubs", "vertex-connectivity", "diameter"]
            ),
            "peers": speeds.beside_peers(
                [
                    ("igraph", "five-cycles"),
                    ("networkx", "vertex-connectivity"),
                    ("igraph", "diameter"),
                ]
            ),
        },
    ),
    Item("benchmarks", "proofs", {"times": proofs.times_to_proof}, script=proofs.measure_generated),
    Item(
        "benchmarks",
        "files",
        {"weighted": proofs.weighted_files, "open": proofs.open_files},
        script=proofs.measure_files,
    ),
    Item("benchmarks", "planarize", {"files": roads.deletions}, script=roads.measure_planarize),
    Item("benchmarks", "reading", {"readers": speeds.readers}, script=reading.measure),
    Item("benchmarks", "shapes", {"readers": speeds.shape_readers}, script=reading.measure_shapes),
    Item(
        "benchmarks",
        "generators",
        {"speed": speeds.wall_times, "mixing": speeds.mixing},
        script=families.measure,
    ),
    Item("benchmarks", "first-wait", {"times": first_wait.times}, script=first_wait.measure),
    Item("benchmarks", "commands", {"times": speeds.wall_times}, script=commands.measure),
    Item("benchmarks", "networkx", {"ratios": backend.ratios}, script=backend.measure),
)

PARTS = {"study": _STUDY, "benchmarks": _BENCHMARKS}
