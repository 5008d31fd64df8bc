"""Spelling suggestions and lists for messages."""

from collections.abc import Callable, Iterable

_MOST_NAMES_READ = 500_000


def did_you_mean(typed: str, known: Iterable[str]) -> str | None:
    """A hint that names the closest known spellings, if any is close."""
    from rapidfuzz import distance, process

    names, endings = sorted(known), (f" {typed.casefold()}", f".{typed.casefold()}")
    # `101.1` for `Rule 101.1`, or `minimum` for `dues.minimum`.
    if len(whole := [name for name in names if name.casefold().endswith(endings)]) == 1:
        return f"Did you mean {whole[0]}?"
    close = process.extract(
        typed, names, scorer=distance.OSA.normalized_similarity, processor=str.casefold, score_cutoff=0.6
    )
    best = [name for name, score, _ in close[:3] if score == close[0][1]]
    return f"Did you mean {listed(best, 'or')}?" if best else None


class Guesser:
    """`did_you_mean` with a budget. Each call reads every name, so after many calls it returns None."""

    def __init__(self) -> None:
        self._names_read = 0

    def __call__(self, typed: str, known: Callable[[], Iterable[str]]) -> str | None:
        if self._names_read >= _MOST_NAMES_READ:
            return None
        names = list(known())
        self._names_read += len(names)
        return did_you_mean(typed, names)


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """`a, b and c`."""
    *others, last = list(items) or ["nothing"]
    return f"{', '.join(others)} {conjunction} {last}" if others else last
