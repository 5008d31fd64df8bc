"""The whole compiler, top to bottom: load, fold, check, emit, verify.

Takes a rules folder; gives checked books or the files of a build, and adds every fault to a report. May import every
stage but `cli`. The emitters are imported where they are used, since most commands need none.
"""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date

from rulefold.diagnostics import Report
from rulefold.diagnostics.accepting import apply_acceptances, warn_of_unused
from rulefold.fold import fold_book
from rulefold.loader import has_drafts, load_project
from rulefold.model import Project
from rulefold.source import Sources
from rulefold.typecheck import Program, check_book

_RECURSION_LIMIT = 10_000
_MANY_OBJECTS = 200_000


@dataclass(frozen=True, slots=True)
class Compiled:
    """A project with a program for each book. It gives sound answers only if the report has no error."""

    project: Project
    programs: tuple[Program, ...]


@contextmanager
def deep_recursion() -> Iterator[None]:
    """YAML and formulas may each nest 100 deep, and every level takes several frames."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, _RECURSION_LIMIT))
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)


@contextmanager
def _room_to_work() -> Iterator[None]:
    """Nearly all that the stages make lives to the end, so the cyclic collector would search it in vain."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        with deep_recursion():
            yield
    finally:
        if collecting:
            _age_young_objects()
            gc.enable()


def _age_young_objects() -> None:
    """Puts a large run's objects among the oldest unsearched, or the very next collection would go through them all."""
    if gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()


@_room_to_work()
def compile_rules(
    rules: Sources, report: Report, *, drafts: bool = False, known_on: date | None = None
) -> Compiled | None:
    """Loads, folds and checks. None only if there is no project to speak of."""
    project = load_project(rules, report, drafts=drafts, known_on=known_on)
    if project is None:
        return None
    books = [fold_book(book, project.units, report, lenient_existing=known_on is not None) for book in project.books]
    programs = tuple(check_book(project, folded, report) for folded in books)
    apply_acceptances(report)
    return Compiled(project, programs)


@_room_to_work()
def check_rules(rules: Sources, report: Report, *, drafts: bool = False, known_on: date | None = None) -> None:
    """Finds every fault, both with the drafts and without. `drafts` says which of the two the examples run on."""
    compiled = compile_rules(rules, report, drafts=drafts, known_on=known_on)
    if compiled is None:
        return
    if not report.has_errors and _has_examples(compiled, known_on):
        _verified_python(compiled, report, known_on)
        if report.has_errors and not drafts:
            _point_to_drafts(rules, report)
    if has_drafts(rules):
        _add_other_view(rules, report, not drafts, known_on)
    if known_on is None:
        warn_of_unused(report)


def _point_to_drafts(rules: Sources, report: Report) -> None:
    """For a report whose errors all come of examples: says which of them the drafts would mend."""
    trial = Report()
    compiled = compile_rules(rules, trial, drafts=True) if has_drafts(rules) else None
    if compiled is None or trial.has_errors:
        return
    _verified_python(compiled, trial, None)
    remaining = {found.place for found in trial}
    hint = "This example depends on a draft circular. Add --drafts, or delete `draft: true` once it is issued."
    for found in report:
        if found.severity == "error" and found.place not in remaining:
            report.rehint(found, hint)


def _add_other_view(rules: Sources, report: Report, drafts: bool, known_on: date | None) -> None:
    """A warning that both views give is said once, though its dates may differ."""
    first = set(report)
    said = {(found.code, found.place) for found in first}
    compile_rules(rules, report, drafts=drafts, known_on=known_on)
    for found in set(report) - first:
        if found.severity == "warning" and (found.code, found.place) in said:
            report.discard(found)


@_room_to_work()
def build_files(
    rules: Sources, report: Report, *, drafts: bool = False, known_on: date | None = None, version: str | None = None
) -> dict[str, str] | None:
    """Every file of a build, by its path in the output folder. None if there is an error."""
    from rulefold.backends.html import html_files

    compiled = compile_rules(rules, report, drafts=drafts, known_on=known_on)
    if compiled is None or report.has_errors:
        return None
    python = _verified_python(compiled, report, known_on, drafts=drafts, version=version)
    if report.has_errors:
        if not drafts:
            _point_to_drafts(rules, report)
        return None
    if report.acceptances and known_on is None and not has_drafts(rules):
        warn_of_unused(report)
    html = html_files(compiled.project, compiled.programs, known_on=known_on)
    return {
        f"{top}/{path}": text for top, files in (("python", python), ("html", html)) for path, text in files.items()
    }


def _verified_python(
    compiled: Compiled, report: Report, known_on: date | None, *, drafts: bool = False, version: str | None = None
) -> dict[str, str]:
    from rulefold.backends.python import python_files
    from rulefold.verify import verify_examples

    files = python_files(
        compiled.project, compiled.programs, provisional=drafts or known_on is not None, version=version
    )
    if _has_examples(compiled, known_on):
        verify_examples(compiled.project, compiled.programs, files, report)
    return files


def _has_examples(compiled: Compiled, known_on: date | None) -> bool:
    """Examples speak of the rules as they are known now."""
    return known_on is None and any(book.examples for book in compiled.project.books)
