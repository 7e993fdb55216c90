"""One algorithm for each way to fail."""

import time


def wrong(graph):
    return list(graph)


def broken(graph):
    raise ValueError("broken on purpose")


def slow(graph):
    time.sleep(60)


def hungry(graph):
    held = b"x" * 100_000_000
    time.sleep(60)
    return held
