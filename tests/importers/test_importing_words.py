"""What an import makes of new words: links, the sense of figures, Word's marks and wide tables."""

import pytest
import yaml

from word_files import cell, p, row, run, table, word_file

HEADER = ("Rule No.", "Existing Provisions", "Amended Provisions")
KEEPS = "A Broker keeps records for {}."
BASE = """
    label: Chapter 1
    provisions:
      - label: Rule 1
        text: A Broker keeps records for {fees.years} years.
        define: {fees.years: 7}
      - {label: Rule 2, text: A Broker is polite.}
      - {label: Rule 3, text: Rule 2 is not waived.}
"""


@pytest.fixture
def book(rules):
    rules.base(BASE)
    return rules


def imported(rules, file, number="7/2021"):
    done = rules.run("import", file, "--circular", number, "--effective", "2021-06-01")
    rules.run("check")
    return " ".join((rules.root / done.stdout.strip()).read_text(encoding="utf-8").split()), done.stderr


def typed(rules, *rows):
    (rules.root / "a.txt").write_text("\n".join(map("\t".join, (HEADER, *rows))), encoding="utf-8")
    return imported(rules, "a.txt")


@pytest.mark.parametrize("term", ["7 months", "twice 7 years", "7-10 years", "7 years and a day"])
def test_new_words_beside_a_figure_are_flagged(book, term):
    draft, said = typed(book, ("Rule 1", KEEPS.format("7 years"), KEEPS.format(term)))
    assert "CHECK THE FIGURE" in draft and "fees.years" in said


def test_new_words_link_to_what_they_name(book):
    draft, _ = typed(
        book,
        ("Rule 2", "A Broker is polite.", "Under Rule 4; Rule 9; and Rule 1 of the Act, a Broker is polite."),
        ("Rule 3", "Rule 2 is not waived.", "Rule 2 is never waived."),
        ("Rule 4", "None", "This is in addition to Rule 1."),
    )
    assert "Under [[Rule 4]]; Rule 9; and Rule 1 of the Act," in draft
    assert "in addition to [[Rule 1]]." in draft
    assert "[[Rule 2]]" not in draft


def test_new_words_do_not_link_to_what_is_deleted(book):
    draft, said = typed(book, ("Rule 2", "A Broker is polite.", "Deleted"), ("Rule 4", "None", "This replaces Rule 2."))
    assert "This replaces Rule 2." in draft and "2 rows placed, 0 not placed." in said


def test_a_term_that_is_cut_by_its_definition_is_flagged(book):
    words = "Quiet Trading means: Day (a) a holiday; or (b) a Sunday."
    _, said = typed(book, ("Rule 5", "None", words), ("Rule 5", "None", "Lot means a unit."))
    assert "The term may be “Quiet Trading Day”" in said


def test_tracked_changes_are_accepted_and_a_footnote_is_reported(book):
    tracked = f"<w:del><w:r><w:delText>7</w:delText></w:r></w:del><w:ins>{run('10')}</w:ins>"
    new = p("A Broker keeps records for ", tracked, run(" years."), '<w:r><w:footnoteReference w:id="2"/></w:r>')
    cells = cell(p("Rule 1")), cell(p(KEEPS.format("7 years"))), cell(new)
    word_file(book.root / "a.docx", table(row(*(cell(p(each)) for each in HEADER)), row(*cells)))
    draft, said = imported(book, "a.docx")
    assert "amended: define: fees.years: 10" in draft and "warning[not-imported]: A footnote" in said


def test_a_clash_with_a_later_circular_names_it(book):
    change = "- {amend: Rule 2, existing: {text: A Broker is polite.}, amended: {text: A Broker is kind.}}"
    later = book.circular(change, "9/2021", effective="2021-09-01")
    _, said = typed(book, ("Rule 2", "A Broker is polite.", "A Broker is prompt."))
    assert f"Its change would fail at {later.name}:" in said


def ruled(shown):
    lines = [line for line in shown.splitlines() if "|" in line]
    assert len(lines) == 4
    return lines


def wide_table(*, grouped):
    columns = [f"{{heading: Contract{n}{f', group: Board{n // 3}' * (grouped and n < 6)}}}" for n in range(14)]
    names = [f"{{heading: {name}{', group: Charges' * (grouped and name == 'Fee')}}}" for name in ("Fee", "Levy")]
    rows = [f"[{name}, {', '.join(f'RM{n}.{at}5' for n in range(14))}]" for at, name in enumerate(names)]
    return f"{{columns: [Item, {', '.join(columns)}], rows: [{', '.join(rows)}]}}"


@pytest.mark.parametrize("grouped", [False, True])
def test_a_wide_table_in_an_annexure_is_joined_again(book, grouped):
    file = book.circular(f"- {{insert: {{label: Rule 4, table: {wide_table(grouped=grouped)}}}, after: Rule 3}}")
    expected = book.run("show", "Rule 4", "--on", "2021-06-01").stdout
    book.run("annexure", "1/2021", "--out", "a.docx")
    file.unlink()
    imported(book, "a.docx", "1/2021")
    assert ruled(book.run("show", "Rule 4", "--on", "2021-06-01", "--drafts").stdout) == ruled(expected)


@pytest.mark.parametrize("grouped", [False, True])
def test_a_change_in_the_last_part_of_a_wide_table_finds_its_cell(book, grouped):
    book.base(f"label: Rule 4\ntable: {wide_table(grouped=grouped)}", "2")
    file = book.circular("- {amend_cell: Rule 4, row: Levy, column: Contract13, amended: RM99}")
    book.run("annexure", "1/2021", "--out", "a.docx")
    file.unlink()
    draft, _ = imported(book, "a.docx")
    assert draft.endswith("changes: - amend_cell: Rule 4 row: Levy column: Contract13 existing: RM13.15 amended: RM99")


@pytest.mark.parametrize("grouped", [False, True])
def test_a_wide_table_in_an_export_is_joined_again(book, grouped):
    book.base(f"label: Rule 4\ntable: {wide_table(grouped=grouped)}", "2")
    expected = book.run("show", "Rule 4", "--on", "2021-06-01").stdout
    book.run("export", "--on", "2021-06-01", "--out", "a.docx")
    book.run("import", "--base", "a.docx", "--book", "copy", "--from", "2021-01-01")
    found = book.run("show", "Rule 4", "--on", "2021-06-01", "--book", "copy").stdout
    assert "RM13.15" in found and ruled(found) == ruled(expected)


def test_a_row_across_two_columns_heads_a_group_but_two_cells_alike_do_not(book):
    rows = "<tr><td>Item<td>Fee<tr><td colspan=2>Shares<tr><td>Nil<td>Nil<tr><td>Sale<td>RM2"
    header = "<tr><td>Rule No.<td>Existing Provisions<td>Amended Provisions"
    page = f"<table>{header}<tr><td>Rule 6<td>New.<td><table>{rows}</table></table>"
    (book.root / "a.html").write_text(page)
    done = book.run("import", "a.html", "--circular", "7/2021", "--effective", "2021-06-01")
    [change] = yaml.safe_load((book.root / done.stdout.strip()).read_text(encoding="utf-8"))["changes"]
    found = [(name["heading"], name["group"], fee) for name, fee in change["insert"]["table"]["rows"]]
    assert found == [("Nil", "Shares", "Nil"), ("Sale", "Shares", "RM2")]
