"""For random books and circulars, each form of annexure, and the next edition, import back to the same text."""

from datetime import timedelta

import pytest

from fold.replay.author import DAYS, Author
from fold.replay.naive import Replay
from fold.replay.tree import Misfit, Undecided
from kit import Rules
from rulefold.compare import Reader, plain
from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules

DAY = DAYS[-1] + timedelta(days=30)
PAPERS = {
    f"{form}-{marks}": ["annexure", "Z", "--form", form, "--marks", marks]
    for form in ("table", "marked")
    for marks in ("bold", "redline", "tracked")
} | {"edition": ["export", "--on", DAY]}


def last_circular(author):
    """A permanent one of four changes, which comes after all the others."""
    circular = {"circular": "Z", "title": "A change", "issued": DAY, "effective": DAY, "changes": []}
    circulars, author.temporary = [*author.circulars, circular], False
    while len(changes := circular["changes"]) < 4:
        author.book = Replay(author.base, circulars).replayed(DAY)
        circular["changes"] = [*changes, author.change()]
        try:
            if not list(Replay(author.base, circulars).on(DAY).live())[1:]:
                raise Undecided
        except (Misfit, Undecided):
            circular["changes"] = changes
    return circular


def text(rules):
    """A line for each provision, indented by its depth. Stubs are left out, since a paper need not show them."""
    report = Report()
    compiled = compile_rules(rules.folder, report, drafts=True)
    assert not report.has_errors, list(report)
    reader, lines = Reader(compiled.programs[0].folded), []
    for each in (each for each in reader.walk(None, DAY) if not each.is_stub):
        content = each.content
        parts = [content.label, content.heading, content.text, content.closing]
        if table := content.table:
            parts += [part for column in table.columns for part in (column.group, column.heading)]
            parts += [part for row in table.rows for part in (row.group, *row.cells)]
        lines.append("  " * len(list(reader.ancestry(each.id, DAY))) + " | ".join(map(plain, parts)))
    return lines


def round_trip(folder, seed, paper):
    rules, author = Rules(folder), Author(seed, attempts=3)
    file = author.write(rules, [*author.circulars, last_circular(author)])["Z"]
    expected = text(rules)
    rules.run(*PAPERS[paper], "--out", "paper.docx")
    file.rename(folder / file.name)
    if text(rules) != expected:
        kind = ["--as", "edition"] if paper == "edition" else []
        rules.run("import", "paper.docx", "--circular", "Z", "--effective", DAY, *kind)
    return text(rules), expected


CASES = [
    *enumerate([*PAPERS] * 3),
    (37, "table-bold"),  # A group of one column.
    (24, "marked-bold"),  # A new provision after one that leaves, and before that a skip.
    (41, "table-bold"),  # A new first paragraph, before one that has moved too.
]


@pytest.mark.parametrize(("seed", "paper"), CASES)
def test_a_paper_imports_back_to_the_text_of_its_circular(tmp_path, seed, paper):
    imported, expected = round_trip(tmp_path, seed, paper)
    assert imported == expected
