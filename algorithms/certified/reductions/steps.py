"""The kinds of step for independent set. A step is a row (kind, v, a, b) of a certificate."""

EXCLUDE = 0
"""Delete v, which weighs nothing (a = v), or which a replaces in any set without loss."""
TAKE = 1
"""Choose v, which outweighs its neighbours together."""
TRANSFER = 2
"""Gain the weight of v, whose neighbours are a clique, and take it off theirs."""
FOLD = 3
"""Merge v and its two lighter neighbours a and b into a vertex a: "both instead of v"."""
STRUCTION = 4
"""Gain the weight of v, and replace N[v] by b new vertices, which are numbered from a on."""
CHARGE = 5
"""Gain some amount, and take it off both ends of the edge between v and a."""
