"""Turns of phrase that many messages share."""

from collections.abc import Iterable


def did_you_mean(typed: str, known: Iterable[str]) -> str | None:
    """A hint that names the closest known spellings, if any is close."""
    from rapidfuzz import distance, process

    close = process.extract(
        typed, sorted(known), scorer=distance.OSA.normalized_similarity, processor=str.casefold, score_cutoff=0.6
    )
    best = [name for name, score, _ in close[:3] if score == close[0][1]]
    return f"Did you mean {listed(best, 'or')}?" if best else None


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """`a, b and c`."""
    *others, last = list(items) or ["nothing"]
    return f"{', '.join(others)} {conjunction} {last}" if others else last
