import contextlib

import pytest

from rulefold.diagnostics import Report
from rulefold.loader import load_project


@pytest.fixture
def load(rules):
    """Loads the scratch project, and gives it with its diagnostics."""

    def load(**options):
        report = Report()
        with contextlib.chdir(rules.root):
            return load_project(rules.folder, report, **options), list(report)

    return load


@pytest.fixture
def book(load):
    """Loads the one book, which must have exactly the faults named."""

    def book(*codes, **options):
        project, faults = load(**options)
        assert [fault.code for fault in faults] == list(codes), faults
        return project.books[0]

    return book
