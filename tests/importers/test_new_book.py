"""`import --base`: a Word rulebook becomes a book."""

from pathlib import Path

import pytest
import yaml

from word_files import cell, field, p, recipe, row, run, table, word_file


def as_typed(text):
    return yaml.load(text, yaml.BaseLoader)


def imported(rules, *blocks, **parts):
    word_file(rules.root / "book.docx", *blocks, **parts)
    result = rules.run("import", "--base", "book.docx", "--book", "trading", "--from", "2020-01-01")
    assert Path(result.stdout.strip()) == Path("rules/trading")
    rules.run("check", "--strict")
    return [as_typed(file.read_text("utf-8")) for file in sorted(rules.folder.glob("trading/base/*"))], result


def shape(provisions):
    names = ((each.get("label") or each.get("heading", "-"), shape(each.get("provisions", []))) for each in provisions)
    return " ".join(f"{name}[{inner}]" if inner else name for name, inner in names)


def test_typed_numbers_definitions_and_closing_words(rules):
    (chapter,), _ = imported(
        rules,
        p("Trading Rules", style="Title"),
        p("Contents"),
        p(field("TOC \\o", "Chapter 1 General\t1")),
        p("CHAPTER 1"),
        p("GENERAL"),
        p("Rule 1.1 Definitions"),
        p("“Day” means:"),
        p("(a) a weekday; or"),
        p("(b) a Saturday."),
        p(run("Fee", "<w:b/>"), " means {fees.x} or [[y]]."),
        p("Rule 1.2 – Fees"),
        p("1.2.1\t(a) A member pays:"),
        p("(i) RM5; and"),
        p("(ii) RM6,"),
        p("under Rule 1.1, not Rule 1.1 of the Clearing Rules."),
        p("(b) Others pay 10", run("2", '<w:vertAlign w:val="superscript"/>'), "."),
        p("1.2.2 It is paid monthly."),
        p("2.50 Ringgit is the least."),
        p("Rule 1.1 applies."),
    )
    assert shape([chapter]) == "CHAPTER 1[Rule 1.1[Day[(a) (b)] Fee] Rule 1.2[1.2.1[(a)[(i) (ii)] (b)] 1.2.2]]"
    definitions, fees = chapter["provisions"]
    assert (chapter["heading"], fees["heading"]) == ("GENERAL", "Fees")
    assert definitions["provisions"][1]["text"] == "{b:Fee} means {{fees.x}} or {[[}y]]."
    first, second = fees["provisions"][0]["provisions"]
    assert first["closing"] == "under [[Rule 1.1]], not Rule 1.1 of the Clearing Rules."
    assert second["text"] == "Others pay 10{sup:2}."
    assert fees["provisions"][1]["text"] == "It is paid monthly.\n2.50 Ringgit is the least.\n[[Rule 1.1]] applies."
    assert (rules.folder / "trading/rulebook.yaml").read_text() == "title: Trading Rules\nfrom: 2020-01-01\n"


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ("g h i j", "(g) (h) (i) (j)"),
        ("g h i", "(g) (h) (i)"),
        ("h i ii i j", "(h)[(i) (ii)] (i) (j)"),
        ("h i i ii j", "(h) (i)[(i) (ii)] (j)"),
        ("u i ii iii iv v w", "(u)[(i) (ii) (iii) (iv)] (v) (w)"),
        ("1 a i A B b ba d 1A 2", "(1)[(a)[(i)[(A) (B)]] (b) (ba) (d)] (1A) (2)"),
        ("a a", "(a) (a)"),
    ],
)
def test_the_sequence_says_whether_a_label_is_a_letter(rules, labels, expected):
    book, _ = imported(rules, p("Rule 1 Fees", style="Heading1"), *(p(f"({each})\tx;") for each in labels.split()))
    assert shape(book[0]["provisions"]) == expected


def test_automatic_numbers_tables_and_repeated_labels(rules):
    fees = table(row("", cell("Fee", '<w:gridSpan w:val="2"/>')), row("Kind", "Day", "Night"), row("Gold", "1,000", ""))
    book, _ = imported(
        rules,
        p("Made by the Board."),
        p("Fees", style="Heading1", number=(1, 0)),
        p("Every member pays these fees:", style="Heading2", number=(1, 1)),
        fees,
        p("and these:"),
        fees,
        p("Schedule 1 Forms {i:x}", style="Heading1"),
        table(row("1.1", "A form is signed by a director."), row("", "(a) in ink.")),
        numbering=recipe(1, ("decimal", "Rule %1"), ("decimal", "%1.%2")),
    )
    assert shape(book) == "Front matter Rule 1[1.1[- -]] Schedule 1[1.1[(a)]]"
    assert book[1]["provisions"][0]["table"] == {
        "columns": ["Kind", {"heading": "Day", "group": "Fee"}, {"heading": "Night", "group": "Fee"}],
        "rows": [["Gold", "1,000", ""]],
    }
    assert book[2]["text"] == "Forms {{i:x}}"


def test_a_heading_across_a_table_is_a_group_where_it_can_be(rules):
    metals, odd, totals = (row(cell(words, '<w:gridSpan w:val="2"/>')) for words in ("Metals", "{a.b}", "Totals"))
    fees = table(row("Kind", "Fee"), metals, row("Gold", "1"), odd, row("Oil", "2"), totals, row("", "3"))
    (rule,), _ = imported(rules, p("Rule 1 Fees"), fees)
    gold = {"heading": "Gold", "group": "Metals"}
    assert rule["table"]["rows"] == [[gold, "1"], ["{{a.b}}", ""], ["Oil", "2"], ["Totals", ""], ["", "3"]]


def test_an_exported_book_comes_back(rules):
    source = rules.base("""
        label: Chapter 1
        heading: Fees, in short.
        provisions:
          - label: Rule 1
            text: (a) is no label here, see [[Note A]].
            provisions:
              - label: (h)
                text: "{i:first}"
                provisions: [{label: (i), text: inner}]
                closing: closes h
              - {label: (i), heading: Ninth, text: ninth}
            closing: closes the rule
          - label: Note A
            table: {columns: [Kind, Fee], rows: [[Gold, RM5]]}
            provisions: [{heading: Term, text: “Term” means a word.}]
        """)
    rules.run("export", "--out", "book.docx", "--on", "2020-01-01")
    rules.run("import", "--base", "book.docx", "--book", "again")
    (file,) = rules.folder.glob("again/base/*")
    expected = source.read_text("utf-8").replace("[[Note A]]", "Note A")
    assert as_typed(file.read_text("utf-8")) == as_typed(expected)


@pytest.mark.parametrize(
    ("words", "book", "code"),
    [("Rule 1 Fees", "Market", "file-exists"), ("Rule 1 Fees", "../x", "bad-name"), ("Hello.", "x", "no-provisions")],
)
def test_a_refusal_writes_nothing(rules, words, book, code):
    word_file(rules.root / "book.docx", p(words))
    before = sorted(rules.root.rglob("*"))
    assert f"error[{code}]" in rules.run("import", "--base", "book.docx", "--book", book, status=1).stderr
    assert sorted(rules.root.rglob("*")) == before


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("a.docx --circular 1", "needs --effective DATE"),
        ("--base a.docx", "--book NAME"),
        ("--base a.docx --book b --circular 1", "Leave out --circular"),
        ("a.docx --from 2020-01-01", "--from goes with --base"),
    ],
)
def test_wrong_usage(rules, arguments, said):
    assert said in rules.run("import", *arguments.split(), status=2).stderr
