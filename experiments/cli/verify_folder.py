"""The command ``verify`` on a results folder."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from planarlab.experiments.cli.fields import print_fields
from planarlab.experiments.cli.outcome import BAD_INPUT, FAILED
from planarlab.experiments.evidence.audit import Audit, Verdict, verify_results
from planarlab.experiments.text import counted, json_line, listed, printable

_PARTIAL = 3
_ENDINGS = {
    "confirmed": (0, "every answer is confirmed"),
    "refuted": (FAILED, "REFUTED"),
    "unchecked": (BAD_INPUT, "nothing could be checked"),
    "partial": (_PARTIAL, "nothing is refuted, but not all could be checked"),
}
_MOST_NAMED = 3


def verify_folder(
    folder: Path, config_folder: Path | None, limits: Mapping[str, Any], as_json: bool
) -> int:
    """Recheck a folder, print the verdicts, and return the exit status."""
    audit = verify_results(folder, config_folder=config_folder, **limits)
    status, ending = _ENDINGS[audit.status]
    if as_json:
        print(json_line(_as_json(audit)))
        return status
    for line in _reasons([*audit.runs, *audit.searches]):
        print(printable(line))
    print_fields(_summary(audit) | {"verdict": ending}, 0)
    return status


def _as_json(audit: Audit) -> dict[str, Any]:
    return {
        "status": audit.status,
        **audit.counts,
        "unanswered": audit.unanswered,
        "passed_over": audit.passed_over,
        "runs": [verdict._asdict() for verdict in audit.runs],
        "searches": [verdict._asdict() for verdict in audit.searches],
    }


def _reasons(verdicts: Sequence[Verdict]) -> Iterator[str]:
    for outcome in ("refuted", "unchecked"):
        names = defaultdict(list)
        for each in verdicts:
            if each.outcome == outcome:
                names[each.reason].append(f"{each.variant} on {each.instance}")
        for reason, runs in names.items():
            yield f"{outcome}: {reason}"
            yield f"    {counted(len(runs), 'run')}: {listed(runs, _MOST_NAMED)}"


def _summary(audit: Audit) -> dict[str, str]:
    fields = {name: counted(number, "run") for name, number in audit.counts.items()}
    bounds = Counter(verdict.bound for verdict in audit.runs if verdict.bound)
    if bounds:
        proven = f"{bounds['proven']:,} proven by a certificate"
        fields["bounds"] = f"{proven}, {bounds['trusted']:,} taken on trust"
    if audit.unanswered:
        fields["no answer"] = f"{counted(audit.unanswered, 'run')}, failed or refused"
    if searches := Counter(verdict.outcome for verdict in audit.searches):
        fields["searches"] = ", ".join(f"{number:,} {name}" for name, number in searches.items())
    if audit.passed_over:
        fields["passed over"] = (
            f"{audit.passed_over:,} that kept nothing: searches, or runs of earlier configs"
        )
    return fields
