"""Runs, lists and occurrences as a drafter cites them: `Rules 5 to 7`, `where it second occurs`."""

import re
from typing import Literal

from rulefold.diagnostics import listed
from rulefold.model import Selection, SiblingRun

_NUMBERED = re.compile(r"(?i)(article|chapter|clause|item|paragraph|part|regulation|rule|schedule|section) (\S+)")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


def cited_run(first: str, last: str) -> str:
    one, other = _NUMBERED.fullmatch(first), _NUMBERED.fullmatch(last)
    if first != last and one and other and one[1] == other[1]:
        return f"{one[1]}{'S' if one[1].isupper() else 's'} {one[2]} to {other[2]}"
    return first if first == last else f"{first} to {last}"


def cited_selection(selection: Selection) -> str:
    return listed(
        cited_run(item.first.value, item.last.value) if isinstance(item, SiblingRun) else item.value
        for item in selection
    )


def cited_occurrence(occurrence: int | Literal["last"]) -> str:
    if occurrence == "last" or occurrence <= len(_ORDINALS):
        return f"where it {occurrence if occurrence == 'last' else _ORDINALS[occurrence - 1]} occurs"
    ending = "th" if occurrence % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(occurrence % 10, "th")
    return f"where it occurs for the {occurrence}{ending} time"
