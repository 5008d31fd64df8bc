"""`import --as extract`: some provisions, marked up or clean."""

import re
from datetime import date

import docx
import pytest
from docx.oxml import OxmlElement

from rulefold.diagnostics import Report
from rulefold.importers.differ.book import ExistingBook
from rulefold.pipeline import compile_rules
from word_files import p, run, word_file

BOOK = """
label: Chapter 1
heading: Lockers
provisions:
  - label: Rule 1
    heading: Rent
    text: A tenant pays {lockers.rent} a month for each locker [or shelf], as [[Rule 2]] allows.
    define:
      lockers.rent: RM40
  - label: Rule 2
    heading: Use
    text: "A tenant may store:"
    provisions:
      - {label: (a), text: dry goods in sealed boxes;}
      - label: (b)
        text: "tools of a trade, if they are:"
        provisions:
          - {label: (i), text: free of oil and fuel; and}
          - {label: (ii), text: listed with the keeper;}
      - {label: (c), text: papers that the tenant owns.}
    closing: The keeper may open any locker.
  - label: Rule 4
    heading: Keys
    text: Keys cost what this table says.
    table:
      columns: [Key, First, Spare]
      rows: [[Brass, RM5, RM8], [Steel, RM6, RM9], [Card, RM2, RM3]]
"""
SPECIFICATION = """
label: Schedule 1
heading: Grain Contracts
table: {columns: [Item No., Contract], rows: [["101", Rice Contract]]}
provisions:
  - label: Item 101
    heading: Specifications for the Rice Contract
    provisions:
      - {heading: Underlying Goods, text: Rice of the grade that the Old Mill Index quotes.}
      - heading: Price Limits
        text: "Prices move by no more than {rice.limit} a day, except:"
        define: {rice.limit: 10%}
        provisions:
          - {label: (a), text: on the first day; and}
          - {label: (b), text: on the last day.}
      - {heading: Delivery, text: At the north wharf.}
"""


@pytest.fixture
def extract(rules):
    rules.base(BOOK)
    rules.base(SPECIFICATION, "2")

    def bring_in(*lines, file=None):
        """Takes lines of HTML. Returns the book's lines that go and that come, and the warnings."""
        if not file:
            body = "".join(line if line.startswith("<table") else f"<p>{line}</p>" for line in lines)
            (file := rules.root / "in.html").write_text(f"<html><body>{body}</body></html>", encoding="utf-8")
        old = text(rules)
        done = rules.run("import", file, "--circular", "7/2021", "--effective", "2021-06-01")
        new = text(rules)
        return [f"-{x}" for x in old if x not in new] + [f"+{x}" for x in new if x not in old], done.stderr

    return bring_in


def text(rules):
    compiled = compile_rules(rules.folder, Report(), drafts=True)
    book = ExistingBook(compiled.programs[0].folded, date(2021, 6, 1), compiled.project.units)
    lines = []
    for each in (each for each in book.versions if not each.stub):
        own = (each.address, each.label and each.heading, book.printed(each.text), book.printed(each.closing))
        lines.append(" | ".join(filter(None, own)))
        rows = [[row.header.heading, *row.cells] for row in each.table.rows] if each.table else []
        lines += (", ".join(map(book.printed, row)) for row in rows)
    return lines


def table(*rows):
    return (
        "<table>"
        + "".join("<tr>" + "".join(f"<td>{x}</td>" for x in row.split("|")) + "</tr>" for row in rows)
        + "</table>"
    )


def added(changes):
    return [each[1:] for each in changes if each[0] == "+"]


RENT = "Rule 1 | Rent | A tenant pays RM45 a month for each locker [or shelf], as Rule 2 allows."


@pytest.mark.parametrize(
    "marks",
    [
        "<del>RM40</del><ins>RM45</ins>",
        "<s>RM40</s> <u>RM45</u>",
        "RM4<s>0</s><b>[5]</b>",
        "[RM40] <i>RM45</i>",
        "[RM40]<u>RM45</u>",
        "<s>RM40</s><b>RM45</b>",
        "RM45",
    ],
)
def test_each_house_changes_the_figure(extract, rules, marks):
    words = f"A tenant pays {marks} a month for each locker [or shelf], as Rule 2 allows."
    changes, warnings = extract("Amendments", "CHAPTER 1 LOCKERS", "* * * * *", "Rule 1 Rent", words, "* * *")
    assert added(changes) == [RENT] and "row-" not in warnings
    assert rules.run("calc", "lockers.rent", "--on", "2021-06-01", "--drafts").stdout.startswith("45")


def test_an_underlined_link_is_no_insertion(extract):
    words = "A tenant pays <s>RM40</s><b>[RM45]</b> a month for each locker [or shelf], as <u>Rule 2</u> allows."
    changes, warnings = extract(f"Rule 1 {words}")
    assert added(changes) == [RENT] and "row-" not in warnings


def test_skipped_words_stay(extract):
    changes, _ = extract("Rule 2 is amended to read as follows:", "(b) * * *", "(ii) … with the <u>head</u> keeper …")
    assert added(changes) == ["Rule 2(b)(ii) | listed with the head keeper;"]


def test_brackets_span_paragraphs_and_later_items_are_relettered(extract):
    new = ["<b>[(b) bicycles, if they are:</b>", "<b>(i) folded;]</b>", "(<s>b</s><b>[c]</b>) * * *"]
    changes, _ = extract("Rule 2 Use", "* * *", *new, "(<b>[d]</b><s>c</s>) papers that the tenant owns.")
    assert added(changes) == [
        "Rule 2(b) | bicycles, if they are:",
        "Rule 2(b)(i) | folded;",
        "Rule 2(c) | tools of a trade, if they are:",
        "Rule 2(c)(i) | free of oil and fuel; and",
        "Rule 2(c)(ii) | listed with the keeper;",
        "Rule 2(d) | papers that the tenant owns.",
    ]


def test_a_clean_extract_reletters_by_the_words(extract):
    changes, _ = extract("Rule 2 Use", "* * *", "(c) bicycles;", "(d) papers that the tenant owns.")
    assert added(changes) == ["Rule 2(c) | bicycles;", "Rule 2(d) | papers that the tenant owns."]


def test_new_items_climb_out_of_their_list(extract):
    lines = ["Rule 2(b)(ii) listed with the keeper;", "<u>(iii) insured;</u>", "<u>(ba) skis;</u>"]
    assert extract(*lines)[0] == ["+Rule 2(b)(iii) | insured;", "+Rule 2(ba) | skis;"]


def test_new_rules_and_chapters_take_their_place_by_number(extract, rules):
    lines = [
        "Rule 3 Hours",
        "The store opens at dawn.",
        "Chapter 2 Vaults",
        "Rule 5 Vaults",
        "(a) A vault has two keys.",
    ]
    extract(*(f"<u>{line}</u>" for line in lines))
    addresses = [line.split(" |")[0] for line in text(rules) if re.match(r"(Rule \d|Chapter \d|Schedule \d) ", line)]
    assert addresses == ["Chapter 1", "Rule 1", "Rule 2", "Rule 3", "Rule 4", "Chapter 2", "Rule 5", "Schedule 1"]


def test_a_struck_item_is_deleted(extract):
    changes, warnings = extract("Rule 2 Use", "<s>(a) dry goods in sealed boxes;</s>", "* * *")
    assert changes == ["-Rule 2(a) | dry goods in sealed boxes;"] and "row-" not in warnings


def test_a_paragraph_that_is_given_a_label_becomes_an_item(extract):
    changes, _ = extract("Item 101", "Delivery", "<u>(a)</u> At the north wharf.", "<u>(b) By day.</u>")
    assert added(changes)[1:] == ["Item 101 / Delivery(a) | At the north wharf.", "Item 101 / Delivery(b) | By day."]


def test_unmarked_differences_are_reported_and_not_made(extract):
    changes, warnings = extract("Rule 1 A tenant pays RM30 a <s>month</s><u>week</u> for each locker …")
    assert added(changes) == [RENT.replace("RM45 a month", "RM40 a week")]
    assert "the book has “40” where the extract has “30”" in warnings


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("Rule 1 A tenant pays <s>RM30</s><u>RM45</u> a month for each locker …", "which is not in the book"),
        ("Rule 9 A guest pays <s>nothing</s><u>RM45</u>.", "Rule 9 is not in the book"),
        ("Rule 1 A tenant pays RM45 …", "beside a skip"),
        ("Rule 1 is deleted from RM45 Day.", "an instruction"),
    ],
)
def test_what_has_no_place_is_kept_whole(extract, rules, line, reason):
    changes, warnings = extract(line, "Rule 2(c) papers that the tenant owns.")
    assert not changes and reason in warnings
    assert "RM45" in (rules.folder / "market/circulars/7-2021.yaml").read_text(encoding="utf-8")


def test_a_clean_extract_of_an_earlier_text_names_the_circular(extract, rules):
    rules.circular("- {substitute: dry, with: tinned, in: Rule 2(a)}")
    assert "1/2021" in extract("Rule 2(a) dry goods in sealed crates;")[1]


def test_cells_and_rows_change_and_the_rest_stay(extract):
    rows = ["Key|First|Spare", "<s>Brass</s>|<s>RM5</s>|<s>RM8</s>", "Steel|RM6|RM<s>9</s><u>10</u>"]
    changes, warnings = extract("Rule 4 Keys", table(*rows, "<u>Fob</u>|<u>RM7</u>|<u>RM7</u>", "* * *||"))
    assert "row-" not in warnings, warnings
    assert changes == ["-Brass, RM5, RM8", "-Steel, RM6, RM9", "+Steel, RM6, RM10", "+Fob, RM7, RM7"]


def test_a_specification_with_headings_down_the_side(extract, rules):
    title = "ANNEXURE 1 RULE AMENDMENTS for the Rice Contract"
    goods = "UNDERLYING GOODS|Rice of the grade that the <s>Old Mill Index</s> <u>River Price</u> quotes."
    limits = "PRICE LIMITS|Prices move by no more than <s>10%</s><u>15%</u> a day, except: (a) on the first day; and"
    changes, warnings = extract(
        *(title, "SCHEDULE 1 GRAIN CONTRACTS", table("Item No.|Contract", "101|Rice Contract"), title),
        table("Item 101|Specifications for the Rice Contract"),
        table(goods, limits, "|(b) on the last <u>two</u> day<u>s</u>."),
        *(title, table("DELIVERY|At the north wharf.", "<u>STORAGE</u>|<u>In sacks.</u>"), "[End of Schedule 1]"),
    )
    assert added(changes) == [
        "Item 101 / Underlying Goods | Rice of the grade that the River Price quotes.",
        "Item 101 / Price Limits | Prices move by no more than 15% a day, except:",
        "Item 101 / Price Limits(b) | on the last two days.",
        "Item 101 / Storage | In sacks.",
    ]
    assert "row-" not in warnings


def test_tracked_changes_in_word(extract, rules):
    gone = '<w:del w:id="1" w:author="A"><w:r><w:delText>dry</w:delText></w:r></w:del>'
    come = f'<w:ins w:id="2" w:author="A">{run("tinned")}</w:ins>'
    file = word_file(rules.root / "in.docx", p("Rule 2 Use"), p("(a)\t", gone, come, " goods in sealed boxes;"))
    assert added(extract(file=file)[0]) == ["Rule 2(a) | tinned goods in sealed boxes;"]


def test_the_exported_book_with_one_tracked_change(extract, rules):
    rules.run("export", "--on", "2021-05-01", "--out", "book.docx")
    document = docx.Document(file := rules.root / "book.docx")
    paragraph = next(each for each in document.paragraphs if "may open" in each.text)
    words = paragraph.add_run(" It gives notice.")._r
    words.addprevious(inserted := OxmlElement("w:ins"))
    inserted.append(words)
    document.save(file)
    changes, warnings = extract(file=file)
    assert added(changes) == ["Rule 2 | Use | A tenant may store: | The keeper may open any locker. It gives notice."]
    assert "warning" not in warnings


def test_a_new_item_may_be_given_by_its_whole_address(extract):
    assert extract("Rule 2(b)(iii) insured for their value;")[0] == ["+Rule 2(b)(iii) | insured for their value;"]


def test_a_new_specification_whose_number_alone_is_marked(extract):
    rows = ["UNDERLYING GOODS|Oats.", "PRICE LIMITS|1. None by day.", "|2. None by night.", "DELIVERY|By rail."]
    title = "Amendments on the delivery by rail."
    changes, warnings = extract(
        title, "Schedule 1 Grain Contracts", table("<u>Item 102</u>|<u>Oats No. 2</u>"), table(*rows)
    )
    assert added(changes) == [
        "Item 102 | Oats No. 2",
        "Item 102 / Underlying Goods | Oats.",
        "Item 102 / Price Limits",
        "Item 102 / Price Limits(1) | None by day.",
        "Item 102 / Price Limits(2) | None by night.",
        "Item 102 / Delivery | By rail.",
    ]
    assert "Only part of this new provision is marked" in warnings


def test_definitions_come_and_go(extract, rules):
    terms = "".join(
        f"  - {{heading: {x}, term: {x}, text: “{x}” means a {x.lower()} in the store.}}\n"
        for x in ("Bay", "Rack", "Tray")
    )
    rules.base(f"label: Rule 8\nheading: Terms\nprovisions:\n{terms}", "3")
    lines = ["<s>“Bay” means a bay in the store.</s>", "* * *", "<u>“Shelf” means a board.</u>"]
    changes, _ = extract("Rule 8 Terms", *lines, "“<s>Tray</s><u>Bin</u>” means a tray in the store.")
    assert [line.split(" |")[0] for line in text(rules)[-3:]] == ["Rule 8 / Rack", "Rule 8 / Shelf", "Rule 8 / Bin"]
    assert "-Rule 8 / Bay | “Bay” means a bay in the store." in changes


def test_a_new_definition_has_the_reach_of_its_fellows(extract, rules):
    bay = "{heading: Bay, term: Bay, within: Rule 8, text: “Bay” means a bay in the store.}"
    rules.base(f"label: Rule 8\nheading: Terms\nprovisions:\n  - {bay}", "3")
    extract("Rule 8 Terms", "“Bay” means a bay in the store.", "<u>“Shelf” means a board.</u>")
    assert "applies only in Rule 8" in rules.run("show", "Rule 8 / Shelf", "--drafts", "--on", "2099-01-01").stdout


def test_a_column_is_added(extract):
    rows = ["Key|First|<u>Lost</u>", "Brass|RM5|<u>RM20</u>", "Steel|RM6|<u>RM21</u>", "Card|RM2|<u>RM22</u>"]
    changes, _ = extract("Rule 4 Keys", table(*rows))
    assert added(changes) == ["Brass, RM5, RM20, RM8", "Steel, RM6, RM21, RM9", "Card, RM2, RM22, RM3"]


def test_a_clean_extract_rewrites_a_paragraph_and_deletes_a_rule(extract):
    changes, _ = extract("Item 101", "Delivery", "By rail only.", "Rule 4 [Deleted]")
    assert added(changes) == ["Item 101 / Delivery | By rail only."]
    assert "-Rule 4 | Keys | Keys cost what this table says." in changes


def test_what_follows_another_instruments_number_is_not_placed(extract):
    lines = ["Rule 2 Use", "(c) papers that the tenant <s>owns</s><u>holds</u>.", "GN 2.1 Advice", "<u>(d) rugs.</u>"]
    changes, warnings = extract(*lines)
    assert added(changes) == ["Rule 2(c) | papers that the tenant holds."] and "It follows" in warnings


@pytest.mark.parametrize("gap", ["\t", " "])
def test_a_label_with_no_number_is_known_from_the_book(extract, rules, gap):
    rules.base("{label: Technical Annex, heading: Sizes of Lockers, text: A locker is one metre wide.}", "3")
    file = word_file(
        rules.root / "in.docx", p(f"Technical Annex{gap}Sizes of Lockers"), p("A locker is one yard wide.")
    )
    assert added(extract(file=file)[0]) == ["Technical Annex | Sizes of Lockers | A locker is one yard wide."]


def struck(words):
    return f'<w:del w:id="1" w:author="A">{run(words)}</w:del>'.replace("w:t ", "w:delText ").replace(
        "w:t>", "w:delText>"
    )


def put_in(words):
    return f'<w:ins w:id="2" w:author="A">{run(words)}</w:ins>'


JOINED, SPLIT = (f'<w:rPr><w:{mark} w:id="3" w:author="A"/></w:rPr>' for mark in ("del", "ins"))


@pytest.mark.parametrize(
    ("paragraphs", "expected"),
    [
        (
            [p("(i)\tfree of oil and fuel; and", properties=JOINED), p(struck("(ii)\t"), "listed with the keeper;")],
            ["Rule 2(b)(i) | free of oil and fuel; and listed with the keeper;"],
        ),
        (
            [
                p("(i)\tfree of oil and fuel;", struck(" and"), properties=JOINED),
                p(struck("(ii)\tlisted with the keeper;")),
            ],
            ["Rule 2(b)(i) | free of oil and fuel;"],
        ),
        (
            [
                p("(i)\tfree of oil", put_in(";"), properties=SPLIT),
                p(put_in("(ii)\tfree of "), struck("and "), "fuel; and"),
                p(struck("(ii)\tlisted with the keeper;")),
            ],
            ["Rule 2(b)(i) | free of oil;", "Rule 2(b)(ii) | free of fuel; and"],
        ),
    ],
)
def test_tracked_paragraph_marks_join_and_split_items(extract, rules, paragraphs, expected):
    _, warnings = extract(file=word_file(rules.root / "in.docx", p("Rule 2 Use"), p("(b)\t* * *"), *paragraphs))
    assert [each for each in text(rules) if each.startswith("Rule 2(b)(")] == expected and "row-" not in warnings


@pytest.mark.parametrize(
    ("paragraphs", "expected"),
    [
        ([p("Doors open at six. Dogs wait outside.", properties=JOINED), p("Lights go off at ten.")], 1),
        ([p("Doors open at six.", properties=SPLIT), p("Dogs wait outside."), p("Lights go off at ten.")], 3),
    ],
)
def test_a_tracked_paragraph_mark_is_a_change_by_itself(extract, rules, paragraphs, expected):
    rules.base('{label: Rule 9, text: "Doors open at six. Dogs wait outside.\\n\\nLights go off at ten."}', "3")
    extract(file=word_file(rules.root / "in.docx", p("Rule 9"), *paragraphs))
    book = compile_rules(rules.folder, Report(), drafts=True).programs[0].folded
    words = list(book.walk(None, date(2021, 6, 1)))[-1].text
    assert len(words.paragraphs) == expected
    assert (
        " ".join(each[0] for each in words.paragraphs) == "Doors open at six. Dogs wait outside. Lights go off at ten."
    )


def test_a_whole_table_is_struck_out(extract, rules):
    rows = ("Key|First|Spare", "Brass|RM5|RM8", "Steel|RM6|RM9", "Card|RM2|RM3")
    gone = table(*("|".join(f"<s>{cell}</s>" for cell in row.split("|")) for row in rows))
    changes, warnings = extract("Rule 4 Keys", "Keys cost <s>what this table says</s> <u>nothing</u>.", gone)
    assert added(changes) == ["Rule 4 | Keys | Keys cost nothing."] and "row-" not in warnings
    assert {"-Brass, RM5, RM8", "-Steel, RM6, RM9", "-Card, RM2, RM3"} <= set(changes)


def test_a_struck_row_is_not_the_whole_table(extract):
    changes, _ = extract("Rule 4 Keys", "* * *", table("<s>Steel</s>|<s>RM6</s>|<s>RM9</s>"))
    assert changes == ["-Steel, RM6, RM9"]


def test_words_that_are_changed_twice_keep_the_first_change(extract):
    words = "Rule 1 A tenant pays <s>RM40</s><u>{}</u> a month for each locker [or shelf], as Rule 2 allows."
    changes, warnings = extract(words.format("RM45"), words.format("RM50"))
    assert added(changes) == [RENT] and "changes the same words" in warnings


@pytest.mark.parametrize(
    "lines",
    [
        ["(c) <del>papers that the tenant owns.</del><ins>Deleted</ins>"],
        ["<del>(c) papers that the tenant owns.</del>", "<ins>(c) Deleted</ins>"],
    ],
)
def test_words_that_give_way_to_deleted_are_a_deletion(extract, lines):
    assert extract("Rule 2 Use", "* * *", *lines)[0] == ["-Rule 2(c) | papers that the tenant owns."]
