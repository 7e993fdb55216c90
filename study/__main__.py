"""Measure again, publish under results/, and put the tables into the docs.

python -m study study|benchmarks [NAME ...] [--stored]
"""

import argparse
import time

from study.catalogue import PARTS
from study.pages import refresh_pages


def main() -> None:
    """Run the chosen items one after another, so that each has the machine to itself."""
    parser = argparse.ArgumentParser(prog="python -m study", description=__doc__)
    parser.add_argument("part", choices=PARTS)
    parser.add_argument("names", nargs="*", help="all by default")
    parser.add_argument(
        "--stored", action="store_true", help="make the tables from the published runs alone"
    )
    arguments = parser.parse_args()
    items = {item.name: item for item in PARTS[arguments.part]}
    if unknown := set(arguments.names) - set(items):
        parser.error(f"there is no {min(unknown)!r}; choose from {', '.join(items)}")
    for name in arguments.names or items:
        start = time.perf_counter()
        if not arguments.stored:
            items[name].measure()
        items[name].write_tables()
        refresh_pages()
        print(f"{name}: {time.perf_counter() - start:.0f} s", flush=True)


if __name__ == "__main__":
    main()
