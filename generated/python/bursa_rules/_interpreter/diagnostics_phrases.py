"""Spelling suggestions and lists for messages."""

# isort: skip_file
from collections.abc import Iterable


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """`a, b and c`."""
    *others, last = list(items) or ["nothing"]
    return f"{', '.join(others)} {conjunction} {last}" if others else last
