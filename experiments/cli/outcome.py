"""Exit statuses and error messages."""

import sys

from planarlab.experiments.text import printable
from planarlab.graphs.errors import (
    InvalidAnswerError,
    MemoryLimitError,
    PlanarlabError,
)

FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130


def exit_status(error: PlanarlabError) -> int:
    """Tell a limit or a wrong answer from input that is at fault."""
    return FAILED if isinstance(error, InvalidAnswerError | MemoryLimitError) else BAD_INPUT


def complain(message: str, kind: str = "error") -> None:
    """Write a message to standard error."""
    print(f"{kind}: {printable(message)}", file=sys.stderr)
