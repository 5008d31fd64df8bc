from datetime import date

import pytest

from rulefold.diagnostics import Report
from rulefold.fold import fold_book
from rulefold.loader import load_project
from rulefold.model import Definition, plain_words
from rulefold.typecheck.references import check_words
from rulefold.typecheck.terms import check_terms

FEES = """
    label: Chapter 1
    heading: Fees
    provisions:
      - label: Rule 1
        heading: Levy
        provisions:
          - label: Rule 1.1
            text: A Broker pays a levy of {fees.levy} on each trade.
            define:
              fees.levy: RM2.00
          - label: Rule 1.2
            text: The levy is waived for
            provisions:
              - {label: (a), text: a transfer}
              - {label: (b), text: a gift}
      - label: Rule 2
        text: Storage costs this.
        table:
          name: fees.storage
          columns: [Metal, {key: short, heading: Up to a month}, {key: long, heading: Longer}]
          rows:
            - [{key: gold, heading: Gold bars}, RM10, RM8]
            - [{key: tin, heading: Tin ingots}, RM3, RM2]
      - label: Rule 3
        heading: Definitions
        provisions:
          - {heading: Broker, text: means a member who trades for clients.}
          - {heading: Buy/Sell, text: means both sides.}
"""


class Folding:
    """A book, folded and its words checked, with questions that a reader might ask of it."""

    def __init__(self, folder, known_on=None):
        report = Report()
        project = load_project(folder, report, known_on=known_on and date.fromisoformat(known_on))
        self.book = fold_book(project.books[0], project.units, report, lenient_existing=known_on is not None)
        check_words(self.book, report)
        check_terms(self.book, report)
        self.found = list(report)
        self.codes = [found.code for found in self.found]

    def only(self, code, *words):
        assert self.codes == [code], self.found
        said = f"{self.found[0].message} {self.found[0].hint}"
        assert all(word in said for word in words), said
        return self.found[0]

    def id(self, address, on):
        return self.book.holders(address).at(date.fromisoformat(on))

    def version(self, address, on):
        provision = self.id(address, on)
        return provision and self.book.versions[provision].at(date.fromisoformat(on))

    def text(self, address, on):
        def shown(name):
            return self.binding(name, on).subject.shown

        return plain_words(self.version(address, on).text, shown)

    def inside(self, address, on):
        """The children's labels or headings, with a star on each stub."""
        children = self.book.children(self.id(address, on), date.fromisoformat(on))
        return [f"{child.label or child.heading}{'*' if child.stub else ''}" for child in children]

    def grid(self, address, on):
        table = self.version(address, on).table
        rows = [[row.header.key, *map(plain_words, row.cells)] for row in table.rows]
        return [[column.key for column in table.columns], *rows]

    def binding(self, name, on):
        timeline = self.book.bindings.get(name)
        return timeline.at(date.fromisoformat(on)) if timeline else None

    def result(self, name, on, *cell):
        """What a program would get, as it was typed."""
        if (binding := self.binding(name, on)) is None:
            return None
        if overrides := [override for override in binding.overrides if (override.cell or ()) == cell]:
            return overrides[-1].change.value.value
        if isinstance(binding.subject, Definition):
            return binding.subject.shown
        columns, *rows = self.grid(binding.address, on)
        return next(row[columns.index(cell[1])] for row in rows if row[0] == cell[0])

    def history(self, address, on):
        """Each version's first day, and the circulars that made it."""
        periods = self.book.versions[self.id(address, on)]
        return [(str(period.start), *(act.circular.number for act in period.value.causes)) for period in periods]


@pytest.fixture
def folding():
    return Folding


@pytest.fixture
def fold(rules):
    """Folds the fees chapter with whatever else has been written, and with these changes from 2021-02-01."""
    rules.base(FEES)

    def run(changes=None, known_on=None, **keys):
        if changes:
            rules.circular(changes, **keys)
        return Folding(rules.folder, known_on)

    return run
