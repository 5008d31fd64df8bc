"""Covering letters, and links and figures as at an earlier day, from the rules files to each output."""

from importlib.resources import files

import cobalt
import docx
import pytest
from lxml import etree

import rulefold

BASE = """
    label: Part 1
    provisions:
      - {label: Rule 1, text: "The levy is {fees.levy}.", define: {fees.levy: RM2.00, fees.twice: 2 * levy}}
      - {label: Rule 2, text: Berths are free.}
"""
SAVING = "Old members pay {fees.levy as at 2020-06-30} under [[Rule 2 as at 30 June 2020]]."
PRINTED = "Old members pay RM2.00 under Rule 2 as at 30 June 2020."
RAISE = "{amend: Rule 1, amended: {define: {fees.levy: RM3.00}}}"


def circular(rules, number, effective, *changes, keys=""):
    head = f"circular: C{number}\ntitle: A change\nissued: 2020-12-01\neffective: {effective}\n{keys}"
    rules.write(f"market/circulars/{number}.yaml", f"{head}\nchanges: [{', '.join(changes)}]")


def inserted(words):
    return f'{{insert: {{label: Rule 9, text: "{words}"}}, into: Part 1}}'


def text(rules, address="Rule 9", on="2023-01-01"):
    return rulefold.load(rules.folder, drafts=True).book("market").provision(address, on=on).text


def codes(rules):
    return [each.code for each in rules.diagnostics()]


def paragraphs(rules, number, *options):
    rules.run("annexure", number, "--out", "a.docx", "--replace", *options)
    return [each.text for each in docx.Document(rules.root / "a.docx").paragraphs]


@pytest.fixture
def book(rules):
    rules.base(BASE)
    return rules


@pytest.fixture
def saved(book):
    circular(book, 1, "2021-01-01", RAISE, "{move: Rule 2, to: Rule 3}", inserted(SAVING))
    return book


def test_a_saving_outlasts_what_it_cites(saved):
    circular(saved, 2, "2022-01-01", "{delete: Rule 1}", "{delete: Rule 3, stub: false}")
    assert codes(saved) == []
    assert text(saved, on="2021-01-01") == text(saved) == PRINTED
    assert len(rulefold.load(saved.folder).book("market").history("Rule 9")) == 1


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("{fees.levy as at 2021-01-01}", "bad-as-at"),
        ("{fees.levy as at 2019-12-31}", "bad-as-at"),
        ("[[Rule 2 as at 2021-01-01]]", "bad-as-at"),
        ("[[Rule 2 as at 2019-12-31]]", "bad-as-at"),
        ("[[Rule 9 as at 2020-06-30]]", "broken-link"),
        ("[[Rule 2 as at 2020-06-31]]", "bad-date"),
        ("{fees.levy as at 03/04/2020}", "ambiguous-date"),
        ("{fees.levi as at 2020-06-30}", "unknown-name"),
        ("{fees.twice as at 2020-06-30}", "not-a-constant"),
        ("{fees.levi}", "unknown-name"),
        ("{fees.twice}", "not-a-constant"),
        ("[[Rule 77]]", "broken-link"),
        ("{i:open", "bad-markup"),
    ],
)
@pytest.mark.parametrize("in_letter", [False, True])
def test_a_wrong_mark_is_one_error(book, words, code, in_letter):
    if in_letter:
        circular(book, 1, "2021-01-01", inserted("Words."), keys=f'letter: "{words}"')
    else:
        circular(book, 1, "2021-01-01", inserted(words))
    assert codes(book) == [code]


def test_an_address_that_ends_in_a_day_wins(book):
    book.write("market/base/2.yaml", "heading: Rule 2 as at 2020-06-30\ntext: A record.")
    circular(book, 1, "2021-01-01", inserted("See [[Rule 2 as at 2020-06-30]]."))
    assert text(book) == "See Rule 2 as at 2020-06-30."


def test_a_saving_cites_another_book(book):
    book.write("port/rulebook.yaml", "title: Port Bylaws\nfrom: 2020-01-01")
    book.write("port/base/1.yaml", "label: Bylaw 1\ntext: Ships moor.")
    circular(book, 1, "2021-01-01", inserted("See [[port: Bylaw 1 as at 2020-06-30]]."))
    assert text(book) == "See Bylaw 1 as at 30 June 2020."


@pytest.mark.parametrize(
    ("quoted", "faults"),
    [(SAVING, []), (PRINTED, []), (PRINTED.replace("2.00", "2"), []), (PRINTED.replace("2.00", "3.00"), [1])],
)
def test_existing_quotes_a_saving_as_typed_or_printed(saved, quoted, faults):
    circular(saved, 2, "2022-01-01", f'{{amend: Rule 9, existing: {{text: "{quoted}"}}, amended: {{text: None.}}}}')
    assert len(codes(saved)) == len(faults)


def test_substitute_leaves_a_saving_alone(book):
    circular(book, 1, "2021-01-01", inserted(f"Rule 2 ends. {SAVING}"))
    circular(book, 2, "2022-01-01", "{substitute: Rule 2, with: Rule 1, in: Rule 9, times: 1}")
    assert codes(book) == []
    assert text(book) == f"Rule 1 ends. {PRINTED}"


def test_a_draft_quotes_a_saving_with_its_day(saved):
    saved.run("draft", "C2", "--amend", "Rule 9", "--effective", "2022-01-01")
    [draft] = (each for each in (saved.folder / "market/circulars").iterdir() if each.name != "1.yaml")
    assert "{fees.levy as at 2020-06-30} under [[Rule 2 as at 2020-06-30]]" in " ".join(draft.read_text().split())


@pytest.mark.parametrize("figure", ["RM2.00", "RM5.00"])
def test_import_never_takes_a_saved_figure_for_todays(saved, figure):
    new = PRINTED.replace("Old", "Former").replace("RM2.00", figure)
    saved.write("../a.txt", f"Existing\tAmended\nRule 9 {PRINTED}\tRule 9 {new}\n")
    saved.run("import", "a.txt", "--circular", "C2", "--effective", "2022-01-01")
    assert (text(saved), text(saved, "Rule 1")) == (new, "The levy is RM3.00.")
    [draft] = (each for each in (saved.folder / "market/circulars").iterdir() if each.name != "1.yaml")
    assert ("CHECK THE SAVING" in draft.read_text()) == (figure != "RM2.00")


LETTER = """letter: "The levy in [[Rule 1]] goes from {fees.levy as at 2020-12-31} to {b:{fees.levy}}. [[Rule 2]] goes."
to: [Members, Agents]
authority: Section 9
source: https://example.org/c1.pdf"""
READ = "The levy in Rule 1 goes from RM2.00 to RM3.00. Rule 2 goes."


@pytest.mark.parametrize("form", ["table", "marked", "instructions"])
def test_the_letter_stands_before_each_form(book, form):
    circular(book, 1, "2021-01-01", RAISE, "{delete: Rule 2, stub: false}", keys=LETTER)
    circular(book, 2, "2021-01-01", RAISE.replace("3.00", "4.00"), keys="follows: C1")
    found = paragraphs(book, "C1", "--form", form)
    assert found[2:6] == [
        "To: Members; Agents",
        "Authority: Section 9",
        "Official copy: https://example.org/c1.pdf",
        READ,
    ]
    assert found.index("Annexure to Circular C1") > 5


@pytest.mark.parametrize("form", ["table", "marked"])
def test_an_annexure_with_a_letter_imports(book, form):
    circular(book, 1, "2021-01-01", RAISE, keys=LETTER)
    paragraphs(book, "C1", "--form", form)
    (book.folder / "market/circulars/1.yaml").unlink()
    book.run("import", "a.docx", "--circular", "C1", "--effective", "2021-01-01")
    assert codes(book) == []
    assert (text(book, "Rule 1"), text(book, "Rule 2")) == ("The levy is RM3.00.", "Berths are free.")


def test_the_circulars_page_has_the_letter(book):
    circular(book, 1, "2021-01-01", RAISE, "{delete: Rule 2}", keys=LETTER)
    book.run("build")
    page = etree.HTML(next(book.root.rglob("circulars/c1.html")).read_text())
    assert page.xpath("string(//section[@class='letter'])") == READ
    assert page.xpath("//section//a[.='Rule 2']/@href") == ["../index.html?at=Rule+2&on=2020-12-31"]
    assert page.xpath("//dd/a/@href") == ["https://example.org/c1.pdf"]


def test_akoma_ntoso_has_the_amendments_so_far(saved):
    circular(saved, 2, "2021-06-01", "{override: fees.levy, value: RM0, reason: Relief., through: 2021-06-30}")
    circular(saved, 3, "2021-09-01", "{delete: Rule 3, stub: false}")
    circular(saved, 4, "2022-01-01", "{delete: Rule 1}")
    saved.run("export", "--on", "2021-12-31", "--out", "a.xml")
    tree = etree.parse(saved.root / "a.xml")
    etree.XMLSchema(etree.parse(str(files("cobalt") / "xsd" / "akomantoso30.xsd"))).assertValid(tree)
    amendments = cobalt.Act((saved.root / "a.xml").read_bytes()).amendments
    assert [(str(each.date), each.amending_title) for each in amendments] == [
        (day, f"Circular C{n}: A change") for n, day in enumerate(("2021-01-01", "2021-06-01", "2021-09-01"), 1)
    ]
    work = "/akn/zz/act/rulebook/2020-01-01/market"
    assert [(each.get("type"), each[1].get("href")) for each in tree.find(".//{*}passiveModifications")] == [
        ("substitution", "#rule_1"),
        ("renumbering", f"{work}/~rule_2"),
        ("insertion", "#rule_9"),
        ("exceptionOfScope", "#rule_1"),
        ("repeal", f"{work}/~rule_2"),
    ]
    assert f"{work}/und@2020-06-30/~rule_2" in [each.get("href") for each in tree.iterfind(".//{*}ref")]


def test_a_faulty_definition_is_not_blamed_on_its_saving(book):
    book.base(BASE.replace("RM2.00", "RM2 +"))
    circular(book, 1, "2021-01-01", inserted(SAVING), keys='letter: "It is {fees.levy}."')
    assert codes(book) == ["bad-formula"]


def test_a_letter_awaits_its_date_with_its_circular(book):
    circular(
        book, 1, "to be notified", RAISE, inserted(SAVING), keys='letter: "It will be {fees.levy}. See [[Rule 9]]."'
    )
    assert codes(book) == []
    found = paragraphs(book, "C1", "--form", "instructions")
    assert "It will be RM3.00. See Rule 9." in found
    assert any(PRINTED in each for each in found)
    circular(book, 2, "2020-12-01", "{reschedule: C1, to: {effective: 2021-05-01}}")
    assert text(book) == PRINTED
    assert "It will be RM3.00. See Rule 9." in paragraphs(book, "C1")


def test_a_corrigendum_does_not_rewrite_the_letter_of_its_circular(book):
    circular(book, 1, "2021-01-01", RAISE, keys='letter: "It is {fees.levy}."')
    head = 'circular: C2\ntitle: A slip\nissued: 2020-12-05\ncorrects: C1\nletter: "Read {fees.levy}."'
    book.write("market/circulars/2.yaml", f"{head}\nchanges: [{RAISE.replace('3.00', '4.00')}]")
    assert "It is RM3.00." in paragraphs(book, "C1")
    assert "Read RM4.00." in paragraphs(book, "C2")


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("{fees.levi}", ["unknown-name"]),
        ("[[Rule 77]]", ["broken-link"]),
        ("{fees.levy as at 2019-12-31}", ["bad-as-at"]),
        ("{fees.levy} {fees.levy as at 2021-06-30} [[Rule 9]] [[Rule 2 as at 2021-06-30]]", []),
    ],
)
def test_words_that_await_a_date_are_checked(book, words, expected):
    circular(book, 1, "to be notified", inserted(words))
    assert codes(book) == expected
