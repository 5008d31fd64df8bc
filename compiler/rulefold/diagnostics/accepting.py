"""Removes accepted warnings from a report, and warns of invalid or unused `# accept` comments."""

import os
from collections import defaultdict
from dataclasses import replace
from pathlib import PurePath

from rulefold.diagnostics.diagnostic import Acceptance, Diagnostic, Place, Report
from rulefold.diagnostics.phrases import did_you_mean

STRAY_FILE = "file-not-read"
"""Such a file is not read, so the comment goes in another file and names it."""

_CAUSED_BY_A_CHANGE = ("link-renumbered", "link-deleted")
"""A later circular causes these warnings, so they can also be accepted in that circular."""

_ABOUT_ACCEPTANCES = ("bad-accept", "unused-accept")
_NOT_FOUND_BY_A_CHECK = ("existing-mismatch", "cases-incomplete")
"""The first needs `--known-on`, and the second a build that writes the cases."""
_NEVER_AN_ERROR = "This is an error, and only a warning can be accepted."


def how_to_accept(found: Diagnostic) -> str | None:
    if found.severity != "warning" or found.place is None or found.code in _ABOUT_ACCEPTANCES:
        return None
    if found.code == STRAY_FILE:
        return f"If it is meant, add to rulefold.yaml: # accept {found.code} {PurePath(found.place.path).name}: REASON"
    if PurePath(found.place.path).suffix.lower() not in (".yaml", ".yml"):  # No other file is searched for acceptances.
        return None
    where = "this key or the change" if found.code in _CAUSED_BY_A_CHANGE and found.related else "this key or item"
    return f"If it is meant, put a line above {where}: # accept {found.code}: REASON"


def apply_acceptances(report: Report) -> None:
    by_code: dict[str, list[Acceptance]] = defaultdict(list)
    for acceptance in report.acceptances:
        by_code[acceptance.code].append(acceptance)
    for found in list(report) if by_code else ():
        covering = [one for one in by_code.get(found.code, ()) if _covers(one, found)]
        if covering and found.code not in _ABOUT_ACCEPTANCES:
            _apply(found, covering, report)
    for acceptance in report.acceptances:
        if not acceptance.may_be_prose:
            _warn_if_incomplete(acceptance, report)


def _apply(found: Diagnostic, covering: list[Acceptance], report: Report) -> None:
    report.acceptances.update(dict.fromkeys(covering, True))
    if found.severity == "error":
        if _NEVER_AN_ERROR not in (found.hint or ""):
            report.discard(found)
            report.add(replace(found, hint=f"{found.hint or ''} {_NEVER_AN_ERROR}".strip()))
    elif any(_why_invalid(one) is None for one in covering):
        report.discard(found)
        report.accepted.add((found.code, found.place))
    else:
        _warn_if_incomplete(covering[0], report)


def warn_of_unused(report: Report) -> None:
    """Needs a report on all circulars, with and without drafts. Skipped after an error, which may hide warnings."""
    for acceptance, is_used in () if report.has_errors else report.acceptances.items():
        if is_used or acceptance.may_be_prose or _why_invalid(acceptance) or acceptance.code in _NOT_FOUND_BY_A_CHECK:
            continue
        code = acceptance.code
        where = f"about {acceptance.subject}" if acceptance.subject else "in the lines under it"
        beneath = {found.code for found in report if _is_under(acceptance, found.place)} - {*_ABOUT_ACCEPTANCES}
        hint = did_you_mean(code, beneath) or "Delete it, or move it to just above the line that has the warning."
        message = f"This accepts nothing: no warning {where} has the code {code}."
        report.warning("unused-accept", message, acceptance.place, hint)


def _warn_if_incomplete(acceptance: Acceptance, report: Report) -> None:
    if reason := _why_invalid(acceptance):
        form = f"# accept {acceptance.code}{' FILE' if acceptance.code == STRAY_FILE else ''}: REASON"
        hint = f"Write “{form}” on a line of its own, with why it is right in place of REASON."
        report.warning("bad-accept", f"This accepts nothing, because {reason}.", acceptance.place, hint)


def _why_invalid(acceptance: Acceptance) -> str | None:
    if not acceptance.stands_alone:
        return "it shares its line"
    if acceptance.code == STRAY_FILE and not acceptance.subject:
        return "it names no file"
    if acceptance.may_be_prose:
        return "no colon follows the code"
    if acceptance.reason.casefold() == "reason" or not any(map(str.isalnum, acceptance.reason)):
        return "it gives no reason"
    return None


def _covers(acceptance: Acceptance, found: Diagnostic) -> bool:
    if found.code == STRAY_FILE:
        return found.place is not None and _names(acceptance, found.place.path)
    cause = found.related.place if found.related and found.code in _CAUSED_BY_A_CHANGE else None
    return _is_under(acceptance, found.place) or _is_under(acceptance, cause)


def _is_under(acceptance: Acceptance, place: Place | None) -> bool:
    return place is not None and place.path == acceptance.place.path and place.line in acceptance.lines


def _names(acceptance: Acceptance, path: str) -> bool:
    """Whether the comment names the end of this path, or a folder above it, relative to the comment's file."""
    named = PurePath(acceptance.subject.replace("\\", "/")).parts
    parts = PurePath(os.path.relpath(path, PurePath(acceptance.place.path).parent)).parts
    return bool(named) and parts[0] != ".." and named in (parts[: len(named)], parts[-len(named) :])
