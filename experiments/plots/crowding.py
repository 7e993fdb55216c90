"""Keep the labels of ticks and points apart, in a panel whose size is settled."""

import itertools
import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.text import Annotation, Text
from matplotlib.ticker import FixedLocator, MaxNLocator
from matplotlib.transforms import Bbox

from planarlab.experiments.plots.axis import Names
from planarlab.experiments.plots.page import POINTS_PER_INCH

_GAP = 0.3  # Round a tick's label, in ems.
_SIDES = ((-1, 1), (1, -1), (1, 1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0))
_MOST_STEPS = 9
_DISTANCES = (3.5, 6.5)


def thin_ticks(axis: Axis) -> None:
    """Keep every second number, or third and so on, until none touches another or a name."""
    labels = _shown(axis)
    boxes = {place: _padded(axis, label) for place, label in labels.items()}
    formatter = axis.get_major_formatter()
    named = formatter.places if isinstance(formatter, Names) else []
    taken = [boxes[place] for place in named if place in boxes]
    numbers = [at for at in boxes if at not in named and not boxes[at].count_overlaps(taken)]
    choices = [numbers[::stride] for stride in range(1, len(numbers) + 1)]
    if axis.get_scale() == "log":
        powers = [at for at in numbers if math.isclose(at, 10 ** round(math.log10(at)))]
        choices[1:1] = [powers] * (len(powers) > 1)
    kept = next((each for each in choices if not _collide([boxes[at] for at in each])), [])
    if len(taken) + len(kept) < len(boxes):
        axis.set_major_locator(FixedLocator([*named, *kept]))


def settle_ticks(panel: Axes) -> None:
    """Fix the number of ticks, which would else change with the layout that is made for them."""
    for axis in (panel.xaxis, panel.yaxis):
        if isinstance(locator := axis.get_major_locator(), MaxNLocator):
            locator.set_params(nbins=min(max(axis.get_tick_space(), 2), _MOST_STEPS))


def turn_names(axis: Axis) -> None:
    """Stand the names along x upright if they do not fit side by side."""
    if names_collide(axis):
        axis.set_tick_params(labelrotation=90)


def names_collide(axis: Axis) -> bool:
    """Whether two names along an axis overlap."""
    if not isinstance(names := axis.get_major_formatter(), Names):
        return False
    labels = [label for place, label in _shown(axis).items() if place in names.places]
    return _collide([label.get_window_extent().padded(1) for label in labels])


def make_room_for_texts(panel: Axes) -> None:
    """Lengthen a linear x axis until the texts beside bars lie within the panel."""
    for text in panel.texts:
        box = text.get_window_extent()
        if not isinstance(text, Annotation) and box.x1 > panel.bbox.x1:
            start = panel.get_xlim()[0]
            share = max(1 - box.width / panel.bbox.width, 0.2)
            panel.set_xlim(start, start + (text.get_position()[0] - start) / share)


def place_labels(panel: Axes) -> int:
    """Put each point's label on a free side of it. Hide those that have none, and count them."""
    labels = [text for text in panel.texts if isinstance(text, Annotation) and text.get_text()]
    if not labels:
        return 0
    pixels_per_point = panel.figure.dpi / POINTS_PER_INCH
    strokes = [line.get_transform().transform_path(line.get_path()) for line in panel.lines]
    taken = [
        Bbox([point, point]).padded(line.get_markersize() / 2 * pixels_per_point)
        for line, stroke in zip(panel.lines, strokes, strict=True)
        for point in np.asarray(stroke.vertices)
    ]
    for label in labels:
        # Only as a last resort may a label lie across a line.
        for lines, distance, (right, up) in itertools.product((strokes, []), _DISTANCES, _SIDES):
            label.xyann = (right * distance, up * distance)
            label.set(ha=("right", "center", "left")[right + 1])
            label.set(va=("top", "center", "bottom")[up + 1])
            box = label.get_window_extent()
            inside = all(panel.bbox.contains(*corner) for corner in box.corners())
            crossed = any(line.intersects_bbox(box, filled=False) for line in lines)
            if inside and not crossed and not box.count_overlaps(taken):
                taken.append(box.padded(pixels_per_point))
                break
        else:
            label.set_visible(False)
    return sum(not label.get_visible() for label in labels)


def _shown(axis: Axis) -> dict[float, Text]:
    low, high = sorted(axis.get_view_interval())
    slack = 1e-9 * (high - low) * (axis.get_scale() == "linear")
    places = zip(axis.get_majorticklocs(), axis.get_majorticklabels(), strict=False)
    return {float(at): label for at, label in places if low - slack <= at <= high + slack}


def _padded(axis: Axis, label: Text) -> Bbox:
    gap = _GAP * float(label.get_fontsize()) * axis.figure.dpi / POINTS_PER_INCH
    return label.get_window_extent().padded(gap, 0)


def _collide(boxes: Sequence[Bbox]) -> bool:
    return any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))
