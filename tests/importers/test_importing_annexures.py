"""Annexures as other houses lay them out, and all that comes back from our own."""

import pytest
import yaml

BASE = """
    label: Chapter 1
    provisions:
      - label: By-law 3
        text: A stall costs {stalls.rent} a week.
        define: {stalls.rent: RM20}
      - label: By-law 4
        text: "A trader must:"
        provisions:
          - {label: (a), text: sweep up;}
          - {label: (b), text: lock up; and}
          - {label: (c), text: pay up.}
      - label: By-law 5
        table:
          name: stalls.extras
          columns: [Extra, Day, Night]
          rows: [[Power, RM1, RM2], [Water, RM3, RM4], [Ice, RM5, RM6]]
      - label: By-law 6
        text: Traders queue{note:At the east gate.} at dawn.
        provisions: [{text: Carts go first.}, {text: Vans go last.}]
"""
SCHEDULES = """
    label: Schedule {0}
    numbering: local
    provisions:
      - {{label: Paragraph 1, text: Hall {0} opens early.}}
      - {{label: Paragraph 2, text: Hall {0} shuts late.}}
"""
HEADER = ("Rule No.", "Existing Provisions", "Amended Provisions")
RENT = "A stall costs RM20 a week.", "A stall costs RM25 a week."


@pytest.fixture
def book(rules):
    rules.base(BASE)
    for number in (1, 2):
        rules.base(SCHEDULES.format(number), str(number + 1))
    return rules


def imported(rules, file, *options):
    done = rules.run("import", file, "--circular", "1/2021", "--effective", "2021-02-01", *options)
    return rules.root / done.stdout.strip(), done.stderr


def typed(rules, *rows, options=()):
    (rules.root / "a.txt").write_text("\n".join(row if isinstance(row, str) else "\t".join(row) for row in rows))
    return imported(rules, "a.txt", *options)[1]


def say(rules, *words, on="2021-02-01"):
    return " ".join(rules.run(*words, "--on", on, "--drafts").stdout.split())


@pytest.mark.parametrize(
    "header, row, options",
    [
        (("By-law", "Current", "Proposed"), ("By-law 3", *RENT), ()),
        (("Current wording", "Revised wording"), [f"By-law 3 {words}" for words in RENT], ()),
        (("By-law", "Current", "Proposed", "Revised"), ("3", RENT[0], "Put the rent up.", RENT[1]), ()),
        (("No.", "By-law", "Present", "New", "Why"), ("1.", "By-law 3", *RENT, "Costs rose."), ()),
        (("Bil", "Sedia ada", "Pindaan", "Sebab"), ("By-law 3", *RENT, "Kos."), ("--headings", "sedia ada,PINDAAN")),
        (("条", "现行", "修订"), ("By-law 3", *RENT), ("--headings", "现行,修订")),
    ],
)
def test_headers(book, header, row, options):
    assert "warning" not in typed(book, header, row, options=options)
    assert say(book, "calc", "stalls.rent") == "25.00"


@pytest.mark.parametrize(
    "rows",
    [
        [("Schedule 2 / Paragraph 1", "Hall 2 opens early.", "Hall 2 opens at six.")],
        [("Paragraph 1 of Schedule 2", "Hall 2 opens early.", "Hall 2 opens at six.")],
        [("Schedule 2", "Paragraph 1 Hall 2 opens early.", "Paragraph 1 Hall 2 opens at six.")],
        [("Schedule 2", "", "No change"), ("Paragraph 1", "Hall 2 opens early.", "Hall 2 opens at six.")],
    ],
)
def test_local_numbering(book, rows):
    assert "warning" not in typed(book, HEADER, *rows)
    assert "opens at six" in say(book, "show", "Schedule 2 / Paragraph 1")
    assert "opens early" in say(book, "show", "Schedule 1 / Paragraph 1")


def test_a_new_paragraph_under_local_numbering(book):
    typed(book, HEADER, ("Schedule 1 / Paragraph 1A", "None", "Dogs stay out."))
    assert "opens early. Paragraph 1A Dogs stay out." in say(book, "show", "Schedule 1")


def test_struck_words_in_the_existing_cell_are_quoted_and_a_struck_amended_cell_deletes(book):
    rent = "By-law 3", "A stall costs <s>RM20</s> a week.", "A stall costs <u>RM25</u> a week."
    typed(book, HEADER, rent, ("By-law 4(b)", "lock up; and", "<s>lock up; and</s>"))
    assert say(book, "calc", "stalls.rent") == "25.00" and "lock up" not in say(book, "show", "By-law 4")


def flattened(book, *cells):
    header = "Rule No.\tExisting Provisions\t\t\tAmended Provisions\t\t"
    return typed(book, header, "By-law 5" + "\tExtra\tDay\tNight" * 2, ("", "Water", "RM3", "RM4", *cells))


def test_a_flattened_table_is_rebuilt_and_the_rows_that_it_omits_stay(book):
    assert "2 rows placed, 0 not placed" in flattened(book, "Water", "RM3", "RM9")
    assert "Power | RM1 | RM2 | | Water | RM3 | RM9 | | Ice | RM5 | RM6" in say(book, "show", "By-law 5")


def test_a_flattened_table_that_has_lost_a_cell_is_not_rebuilt(book):
    assert "0 rows placed, 2 not placed" in flattened(book, "Water", "", "RM9")


def test_a_repeated_letter_on_unchanged_words_is_a_misprint(book):
    rows = ("", "(a) sweep up;", "(b) sweep up;"), ("", "(b) lock up; and", "(b) shut up shop; and")
    said = typed(book, HEADER, ("By-law 4", "A trader must:", "A trader must:"), *rows)
    assert "keeps that letter" in said and "3 rows placed" in said
    assert "(a) sweep up; (b) shut up shop; and" in say(book, "show", "By-law 4")


def test_an_attached_table_is_the_amended_text(book):
    row = "Appendix B\tThe new Appendix B is attached."
    said = typed(book, "Existing\tAmended", row, "", "Appendix B", "", "Hall\tOpens\tShuts", "East\t06:00\t14:00")
    assert "Check every cell" in said and "East | 06:00 | 14:00" in say(book, "show", "Appendix B")


CHANGES = """
    - {amend: By-law 3, amended: {define: {stalls.rent: RM25}}, effective: 2021-03-01, note: Costs rose.}
    - {amend: By-law 4(a), amended: {text: mop up;}, through: 2021-03-31}
    - {amend: By-law 4(c), amended: {kind: guidance}}
    - {amend_cell: By-law 5, row: Ice, column: Day, amended: RM7}
    - amend: By-law 6
      amended:
        text: Traders queue{note:At the west gate.} at dawn.{note:Or at dusk.}
        provisions: [{text: Carts go first.}, {text: Vans go second.}]
    - {amend: Schedule 1 / Paragraph 1, amended: {term: [Hall, Halls]}}
    - {insert: {label: Paragraph 3, kind: note, text: Dogs stay out.}, after: Schedule 2 / Paragraph 2}
    - {insert: {label: By-law 7, provisions: [{label: "1.", text: No bells.}, {text: No horns.}]}, after: By-law 6}
    - {delete: Schedule 1 / Paragraph 2}
    - {override: stalls.rent, value: RM0, reason: The roof leaks., effective: 2021-05-01, through: 2021-05-31}
    - {override: stalls.extras, row: Water, column: Night, value: RM0, reason: Drought., through: 2021-02-14}
"""


@pytest.mark.parametrize("marks", ["bold", "redline", "tracked"])
def test_dates_overrides_footnotes_and_keys_come_back(book, marks):
    def readings():
        days = "2021-02-01", "2021-03-01", "2021-04-01", "2021-05-01", "2021-06-01"
        texts = (say(book, "show", on=day).partition("Chapter 1")[2] for day in days)
        return [(text, say(book, "calc", "stalls.rent", on=day)) for text, day in zip(texts, days, strict=True)]

    file = book.circular(CHANGES)
    expected = readings()
    assert [rent for _, rent in expected] == ["20.00", "25.00", "25.00", "0.00", "25.00"]
    book.run("annexure", "1/2021", "--marks", marks, "--out", "a.docx")
    file.unlink()
    draft, said = imported(book, "a.docx")
    draft.write_text(draft.read_text(encoding="utf-8").replace("draft: true", ""), encoding="utf-8")
    assert " 0 not placed" in said and "not imported" not in said
    assert readings() == expected and "Costs rose." in draft.read_text(encoding="utf-8")


def test_a_waiver_with_no_table_comes_back_with_its_last_day(book):
    file = book.circular("- {override: stalls.rent, value: RM0, reason: The roof leaks.}", through="2021-02-28")
    book.run("annexure", "1/2021", "--out", "a.docx")
    file.unlink()
    draft = yaml.safe_load(imported(book, "a.docx")[0].read_text(encoding="utf-8"))
    assert str(draft["through"]) == "2021-02-28"
    assert draft["changes"] == [{"override": "stalls.rent", "value": "RM0", "reason": "The roof leaks."}]


def test_a_footnote_that_another_houses_annexure_omits_is_kept_and_flagged(book):
    said = typed(book, HEADER, ("By-law 6", "Traders queue at dawn.", "Traders queue at noon."))
    assert "CHECK THE FOOTNOTE" in said and "At the east gate." in say(book, "show", "By-law 6")


@pytest.mark.parametrize("amended", ["… RM25 a week.", "A stall costs RM25 * * *", "A stall ... RM25 a week."])
def test_a_skip_on_the_amended_side_is_not_text(book, amended):
    assert "skips words" in typed(book, HEADER, ("By-law 3", RENT[0], amended))
    assert RENT[0] in say(book, "show", "By-law 3")


@pytest.mark.parametrize(("remark", "expected"), [("Same as existing", RENT[0]), ("To be deleted", "By-law 3 Deleted")])
def test_a_remark_is_not_text(book, remark, expected):
    typed(book, HEADER, ("By-law 3", RENT[0], remark))
    assert expected in say(book, "show", "By-law 3")
