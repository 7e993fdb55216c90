"""Options that a command and its Python function share, and that need no heavy import."""

from collections.abc import Sequence

from planarlab.graphs.errors import InputError, unknown_name

USUAL_TABLES = ("summary", "pairs", "scaling", "instances")
TABLES = (*USUAL_TABLES, "values", "par2")
WHERE_HELP = "Only runs that meet this, as 'n>=1000' or algorithm=baker,greedy; may be repeated."


def choices(noun: str, words: str | Sequence[str] | None, known: Sequence[str]) -> list[str]:
    """Read names that come one by one or joined by commas."""
    words = [words] if isinstance(words, str) else words or ()
    chosen = [name.strip().lower() for word in words for name in str(word).split(",")]
    for name in chosen:
        if name not in known:
            raise unknown_name(noun, name, known)
    return list(dict.fromkeys(chosen))


def wanted_tables(
    words: str | Sequence[str] | None, baseline: str | None, all_pairs: bool
) -> Sequence[str]:
    """Read which tables ``compare`` is to make, and see that its pairs are chosen in one way."""
    if baseline is not None and all_pairs:
        raise InputError("give either a baseline or all pairs")
    chosen = choices("table", words, (*TABLES, "all"))
    return TABLES if "all" in chosen else chosen or USUAL_TABLES
