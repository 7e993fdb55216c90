"""How much of a long sweep is run: a part by `make test`, and all of it by `make test-full`."""

import os

from hypothesis import settings

_IS_FULL = bool(os.environ.get("PLANARLAB_FULL"))


def examples(quick, full=100):
    """Set the number of a property's examples."""
    return settings(max_examples=full if _IS_FULL else quick)


def one_in(stride, cases):
    """Thin out a list of cases."""
    return list(cases)[:: 1 if _IS_FULL else stride]
