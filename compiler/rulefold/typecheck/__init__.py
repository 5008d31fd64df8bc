"""Checks a folded book's links, names, types and cycles in every period, and gives a program that can be run."""

from rulefold.diagnostics import Report
from rulefold.model import FoldedBook, Project
from rulefold.typecheck.cache import CheckCache
from rulefold.typecheck.calendars import check_calendars
from rulefold.typecheck.definitions import check_definitions
from rulefold.typecheck.names import suggest_full_names
from rulefold.typecheck.program import Program
from rulefold.typecheck.references import check_words
from rulefold.typecheck.terms import check_terms

__all__ = ["CheckCache", "Program", "check_book"]


def check_book(project: Project, folded: FoldedBook, report: Report, cache: CheckCache | None = None) -> Program:
    suggest_full_names(folded, report)
    check_words(folded, report)
    check_terms(folded, report)
    program = check_definitions(project, folded, report, cache)
    check_calendars(program, report)
    return program
