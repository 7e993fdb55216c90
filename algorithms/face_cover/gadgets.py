"""The four gadgets of Section 8, and the polygons and bonds that are made of them.

A component that hangs on one virtual edge has two *side faces*, which it shares with the rest of
the graph. Its gadget says what it asks of them, beyond the faces of its own that it always needs.
"""

import numpy as np

from planarlab.graphs.arrays import Flags, Indices
from planarlab.graphs.jit import inner

NEITHER, EITHER, BOTH, BOTH_OR_OWN = 1, 2, 3, 4
"""The paper's types. The last takes both side faces, or else one more face of its own."""

IMPOSSIBLE = np.iinfo(np.int32).max // 2


@inner
def gadget_for(none: int, one: int, both: int) -> int:
    """Choose the gadget, given the component's own faces when so many side faces are chosen.

    The paper's p4, p2 and p1 are ``none``, ``one + 1`` and ``both + 2``.
    """
    if none <= min(one, both):
        return NEITHER
    if one <= both:
        return EITHER
    return BOTH if none >= both + 2 else BOTH_OR_OWN


@inner
def sides_used(gadget: int, left: bool, right: bool) -> int:
    """Return how many side faces a component relies on, once it is known which are chosen."""
    if gadget == BOTH_OR_OWN:
        return 2 if left and right else 0
    return 0 if gadget == NEITHER else 1 if gadget == EITHER else 2


@inner
def polygon_gadget(gadgets: Indices, up: int) -> int:
    """A polygon has only its side faces, and its vertices need one. Position ``up`` is skipped."""
    for edge, gadget in enumerate(gadgets):
        if edge != up and gadget in (BOTH, BOTH_OR_OWN):
            return BOTH
    return EITHER


@inner
def order_bond(gadgets: Indices, up: int, ring: Indices) -> int:
    """Write the positions other than ``up`` into ``ring``, in the cyclic order of Lemma 8.1.

    That is the types 1, the types 4, one type 2, the types 3 and the other types 2. Returns the
    place after the types 3.
    """
    lone = up
    for edge, gadget in enumerate(gadgets):
        if edge != up and gadget == EITHER:
            lone = edge
    placed = after_both = 0
    for turn, wanted in enumerate((NEITHER, BOTH_OR_OWN, EITHER, BOTH, EITHER)):
        for edge, gadget in enumerate(gadgets):
            if edge != up and gadget == wanted and (edge == lone) == (turn == 2):
                ring[placed] = edge
                placed += 1
        if wanted == BOTH:
            after_both = placed
    return after_both


@inner
def best_cut(
    gadgets: Indices, ring: Indices, after_both: int, sides: int, chosen: Flags
) -> tuple[int, int]:
    """Return the fewest faces of a bond's own, and the place of its virtual edge in the ring.

    The paper names one place for each number of chosen side faces, and that is not always the
    best of the three, so all are tried.
    """
    fewest = IMPOSSIBLE
    best = 0
    for cut in (0, 1, after_both):
        faces = cover_row(gadgets, ring, cut, sides, chosen)
        if faces < fewest:
            fewest = faces
            best = cut
    return fewest, best


@inner
def cover_row(gadgets: Indices, ring: Indices, cut: int, sides: int, chosen: Flags) -> int:
    """Count the faces that the ring needs when it is opened at ``cut``, choosing each one late.

    ``chosen[i]`` is set for the face before the i-th gadget. A single chosen side is the last.
    """
    count = len(ring)
    faces = 0
    chosen[0] = sides == 2
    chosen[count] = sides >= 1
    for place in range(count):
        gadget = gadgets[ring[(cut + place) % count]]
        before = chosen[place]
        if place + 1 < count:
            coming = gadgets[ring[(cut + place + 1) % count]]
            last_chance = coming == EITHER and place + 2 == count and not chosen[count]
            # After a chosen face, a type 4 does better to take the next than one of its own.
            wanted = gadget == BOTH or gadget == (BOTH_OR_OWN if before else EITHER)
            chosen[place + 1] = wanted or coming == BOTH or last_chance
            faces += int(chosen[place + 1])
        if not (before and chosen[place + 1]):
            if gadget == BOTH:
                return IMPOSSIBLE
            faces += int(gadget == BOTH_OR_OWN)
    return faces
