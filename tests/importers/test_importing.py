"""An Existing / Amended table becomes a draft circular."""

import pytest

HEADER = ("Rule No.", "Existing Provisions", "Amended Provisions")
LEVY = "A Broker pays {} on each trade under Rule 2, by noon."
BASE = """
    label: Chapter 1
    provisions:
      - label: Rule 1
        heading: Levy
        text: A {i:Broker} pays {fees.levy} on each trade under [[Rule 2]], by noon.
        define: {fees.levy: RM2.00}
      - label: Rule 2
        heading: Trades
        text: "A trade is:"
        provisions:
          - {label: (a), text: a sale; or}
          - {label: (b), text: a loan.}
      - label: Rule 3
        text: The yearly charge is twelve times the levy.
        define: {fees.yearly: levy × 12}
      - label: Rule 4
        text: A Broker keeps records for {fees.years} years and receipts for {fees.short} years.
        define: {fees.years: 7, fees.short: 2}
      - label: Rule 5
        table:
          name: fees.rates
          columns: [Market, Rate]
          rows: [[Main, RM5], [Growth, RM3]]
"""


@pytest.fixture
def book(rules):
    rules.base(BASE)
    return rules


def bring_in(rules, *rows, header=HEADER, options=(), status=0):
    (rules.root / "a.txt").write_text("\n".join(map("\t".join, (header, *rows))), encoding="utf-8")
    return run_import(rules, "a.txt", options, status)


def run_import(rules, file, options=(), status=0):
    done = rules.run("import", file, "--circular", "7/2021", "--effective", "2021-06-01", *options, status=status)
    if status:
        return None, done.stderr
    rules.run("check")
    return (rules.root / done.stdout.strip()).read_text(encoding="utf-8"), done.stderr


def say(rules, *words):
    return " ".join(rules.run(*words, "--on", "2021-06-01", "--drafts").stdout.split())


def test_a_new_figure_amends_its_definition_and_leaves_the_words(book):
    draft, said = bring_in(book, ("1", LEVY.format("RM2.00"), LEVY.format("RM2.50")))
    assert "30" in say(book, "calc", "fees.yearly")
    assert "text:" not in draft
    assert said == "1 row placed, 0 not placed.\n"


def test_a_new_figure_may_be_as_rules_print_it(book):
    bring_in(book, ("1", LEVY.format("RM2.00"), LEVY.format("RM2 crore")))
    assert say(book, "calc", "fees.levy").replace(",", "").startswith("20000000")


def test_links_figures_and_type_survive_new_words(book):
    draft, _ = bring_in(book, ("Rule 1", LEVY.format("RM2.00"), LEVY.format("RM2.00").replace("noon", "dusk")))
    assert "A {i:Broker} pays {fees.levy} on each trade under [[Rule 2]], by dusk." in draft


@pytest.mark.parametrize("figure", ["USD2.50", "3%", "RM2.00 mil", "RM1 or RM3", "a fair sum", "RM2.50 a lot"])
def test_a_figure_that_is_not_certain_is_flagged_and_not_amended(book, figure):
    draft, said = bring_in(book, ("Rule 1", LEVY.format("RM2.00"), LEVY.format(figure)))
    assert "CHECK THE FIGURE" in draft and "results still use fees.levy = RM2.00" in said
    assert "define" not in draft


def test_a_figure_is_amended_only_if_every_place_agrees(book):
    book.base("label: Rule 8\ntext: The levy of {fees.levy} is final.", "2")
    first = ("Rule 1", LEVY.format("RM2.00"), LEVY.format("RM2.50"))
    draft, said = bring_in(book, first)
    assert "not every place that shows it agrees" in said and "define" not in draft
    (book.folder / "market/circulars/7-2021.yaml").unlink()
    _, said = bring_in(book, first, ("Rule 8", "The levy of RM2.00 is final.", "The levy of RM2.50 is final."))
    assert "warning" not in said and "30" in say(book, "calc", "fees.yearly")


def test_figures_that_swap_values_keep_their_roles(book):
    words = "A Broker keeps records for {} years and receipts for {} years."
    bring_in(book, ("Rule 4", words.format(7, 2), words.format(2, 7)))
    assert (say(book, "calc", "fees.years"), say(book, "calc", "fees.short")) == ("2", "7")


def test_new_words_beside_a_formula_are_flagged(book):
    words = "The yearly charge is {} times the levy."
    draft, said = bring_in(book, ("Rule 3", words.format("twelve"), words.format("ten")))
    assert "CHECK THE FORMULA" in draft and "fees.yearly" in said


@pytest.mark.parametrize(
    "row, reason",
    [
        (("Rule 1", LEVY.format("RM9.00"), LEVY.format("RM2.50")), "[-RM9.00-]{+RM2.00+}"),
        (("Rule 3", "The yearly charge is twelve times the levy.", ""), "Amended cell is blank"),
        (("R.,7 x", "smudge", "a pennant"), "is not a rule number"),
        (("Rule 77", "Some words.", "Other words."), "There is no Rule 77"),
        (("Rule 1", LEVY.format("RM2.00"), "Deleted"), "Its change would fail"),
    ],
)
def test_a_row_that_cannot_be_placed_is_kept_and_the_rest_go_on(book, row, reason):
    draft, said = bring_in(book, row, ("Rule 6", "- None -", "A Broker is polite."))
    assert "a.txt:2:1: warning[row-not-placed]" in said and reason in said
    assert f"# Existing: {row[1]}" in draft and "1 row placed, 1 not placed." in said
    assert "is polite" in say(book, "show", "Rule 6")


def test_a_row_runs_on_over_a_page_and_letters_shift(book):
    old, new = "Trades A trade is: (a) a sale; or (b) a loan.", "Trades A trade is: (a) a sale; or (b) a gift made"
    draft, _ = bring_in(book, ("Rule 2", old, new), HEADER, ("", "", "in writing; or (c) a loan."))
    assert "(b) a gift made in writing; or" in say(book, "show", "Rule 2(b)")
    assert "(c) a loan." in say(book, "show", "Rule 2(c)")
    assert "move: Rule 2(b)" in draft


def test_a_number_that_changes_inside_the_text_is_a_move(book):
    bring_in(book, ("Rule 2 Trades", "Rule 4A Trades"), ("Rule 2 Trades", "Rule 2 Deleted"), header=HEADER[1:])
    text = say(book, "show")
    assert text.index("keeps records") < text.index("Rule 4A Trades") < text.index("Growth")


def test_a_table_becomes_changes_to_cells_and_rows(book):
    def table(*rows):
        return "<table>" + "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows) + "</table>"

    old = table(("Market", "Rate"), ("Main", "RM5"), ("Growth", "RM3"))
    new = table(("Market", "Rate"), ("Main", "<s>RM5</s> <b>RM6</b>"), ("Bond", "RM1"), ("Growth", "RM3"))
    (book.root / "a.html").write_text(table(HEADER, ("Rule 5", old, new)), encoding="utf-8")
    draft, _ = run_import(book, "a.html")
    assert "existing: RM5\n    amended: RM6\n" in draft
    assert "row: [Bond, RM1]\n    after: Main\n" in draft


def test_the_existing_column_starts_a_book(book):
    rows = [("Schedule 2", "BONDS", "No change"), ("", "LOT SIZE Ten units.", "LOT SIZE Five units.")]
    bring_in(book, *rows, options=("--with-base", "--book", "bonds"))
    assert "Ten units" in book.run("show", "Schedule 2 / Lot size", "--on", "2021-05-31").stdout
    assert "Five units" in say(book, "show", "Schedule 2 / Lot size")


@pytest.mark.parametrize(
    "header, options, code",
    [(HEADER, ("--with-base", "--book", "Market"), "file-exists"), (("a", "b", "c"), (), "no-annexure")],
)
def test_a_refusal_writes_nothing(book, header, options, code):
    before = sorted(book.folder.rglob("*"))
    _, said = bring_in(book, ("Rule 6", "New.", "Words."), header=header, options=options, status=1)
    assert f"error[{code}]" in said
    assert sorted(book.folder.rglob("*")) == before
