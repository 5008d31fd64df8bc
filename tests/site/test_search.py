"""Search, short addresses and the page for an unknown one."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from kit import Rules

BASE = """
    label: Part 1
    provisions:
      - {label: Rule 1, text: "Levies fall on each Trading Day, as set out in a subparagraph."}
      - {label: Rule 2, text: "The levy at the café is RM1,500 in a sub-paragraph."}
      - {label: Rule 3, text: "A member’s cafe has a sub paragraph, and two indices."}
      - label: Rule 4
        text: Lots are shared.
        define:
          fees.lot_share: {given: {lots: integer}, formula: lots * rate, interpretation: Odd parcels are ignored.}
          fees.rate: RM2
      - {label: Rule 5, heading: Trading Day closures, text: Letters of credit are an asset on a trading day.}
      - {label: Rule 6, term: Trading Day, text: This means a day with a session.}
      - label: Rule 17.1
        text: Notice is given
        provisions: [{label: (a), text: by hand.}]
      - {label: Rule 17.4, text: Telex will do.}
      - {label: Schedule 2, heading: Forms, provisions: [{heading: Proxy Form, text: Sign it.}]}
"""
CHANGES = """
    - {move: Rule 17.1, to: Rule 20.1, stub: false}
    - {delete: Rule 17.4, stub: false}
    - {insert: {label: Rule 30, text: Email will do.}, after: Rule 6}
    - {override: fees.rate, value: RM0, reason: The floor is flooded.}
    - {amend: Rule 2, amended: {text: "The levy at the café is RM2,500 in a sub-paragraph."}}
"""
BEFORE, DURING = "2020-06-01", "2021-06-01"


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("search"))
    rules.base(BASE)
    *lasting, override, amendment = CHANGES.strip("\n").splitlines()
    rules.circular("\n".join(lasting))
    rules.circular(f"{override}\n{amendment}", "2/2021", through="2021-12-31", caveat="The gazette is missing.")
    rules.run("build")
    return rules


def search(visitor, typed):
    visitor.page.get_by_role("searchbox").fill("")
    visitor.page.get_by_role("searchbox").fill(typed)
    expect(visitor.page.get_by_role("status")).to_contain_text("as at")
    return visitor.all("#results b")


def rules_numbered(*numbers):
    return [f"Rule {number}" for number in numbers]


def test_spelling_is_forgiven_and_exact_matches_come_first(visitor):
    visitor.open(on=BEFORE)
    expected = {
        "levy": (2, 1),
        "levies": (1, 2),
        '"levies"': (1,),
        "index": (3,),
        "letter of credits": (5,),
        "subparagraph": (1, 2, 3),
        "sub-paragraph": (2, 1, 3),
        "sub paragraph": (3, 1, 2),
        "sub–paragraphs": (1, 2, 3),
        "asset": (5,),
        "café": (2, 3),
        "CAFE": (3, 2),
        "member's": (3,),
        "members cafes": (3,),
        "1500": (2,),
        "indices member": (3,),
        "trading day": (6, 5, 1),
        "“Trading Day”": (6, 5, 1),
        "trading days": (6, 5, 1),
        "lot_share": (4,),
        "lot share": (4,),
        "fees.lot_share": (4,),
        "odd parcel": (4,),
        "flooded": (),
        "[*\\": (),
        "\u00ad": (),
    }
    assert {typed: search(visitor, typed) for typed in expected} == {
        typed: rules_numbered(*numbers) for typed, numbers in expected.items()
    }


def test_the_words_are_marked_as_the_book_spells_them(visitor):
    visitor.open(on=BEFORE)
    for typed, marks in {
        "subparagraphs": ["subparagraph", "sub-paragraph", "sub paragraph"],
        "cafe levies": ["levy", "café"],
        "members": ["member’s"],
        "lot share": ["lot_share"],
    }.items():
        search(visitor, typed)
        assert visitor.all("#results mark") == marks


def test_notices_are_found_while_they_apply(visitor):
    visitor.open(on=DURING)
    for typed, address, label in (
        ("flooded", "Rule 4", "Override"),
        ("gazettes", "Rule 2", "Caveat"),
        ("changes only from", "Rule 2", "Temporary"),
        ("parcels", "Rule 4", "Interpretation"),
    ):
        assert search(visitor, typed)[0] == address
        assert visitor.all("#results span")[0].startswith(f"{label}: ")


def test_an_old_or_future_number_says_what_becomes_of_it(visitor):
    for on, typed, address, words in (
        (DURING, "17.1", "Rule 17.1", "Became Rule 20.1 on 1 February 2021."),
        (DURING, "r 17.1(a)", "Rule 17.1(a)", "Became Rule 20.1(a) on 1 February 2021."),
        (DURING, "17.4", "Rule 17.4", "Its last day was 31 January 2021. It is not in force on this date."),
        (BEFORE, "20.1", "Rule 20.1", "Takes this number on 1 February 2021. On this date it is Rule 17.1."),
        (BEFORE, "30", "Rule 30", "Begins on 1 February 2021. It is not in force on this date."),
    ):
        visitor.open(on=on)
        assert (search(visitor, typed)[0], visitor.all("#results span")[0]) == (address, words)


def test_results_reopen_after_escape(visitor, page):
    visitor.open(on=BEFORE)
    search(visitor, "levy")
    box, keys = page.get_by_role("searchbox"), page.keyboard
    for reopen in (
        box.click,
        lambda: keys.press("ArrowDown"),
        lambda: (box.blur(), box.focus()),
        lambda: keys.type(" "),
    ):
        keys.press("Escape")
        expect(page.locator("#results")).to_be_hidden()
        reopen()
        expect(page.locator("#results a:visible")).to_have_count(2)


def test_a_short_address_finds_the_one_provision_that_it_fits(visitor):
    for at, title in {
        "17.1": "Rule 17.1",
        "17.1(a)": "Rule 17.1(a)",
        "r 17.1": "Rule 17.1",
        "R. 2": "Rule 2",
        "§ 17.4": "Rule 17.4",
        "sch 2": "Schedule 2",
        "2 / proxy form": "Schedule 2 / Proxy Form",
    }.items():
        visitor.open(at=at, on=BEFORE)
        assert visitor.page.title().startswith(f"{title} – ")
        assert not {"Renumbered.", "Another number."} & set(visitor.all(".banner b"))
    visitor.open(at="17.1", on=DURING)
    visitor.sees("What was Rule 17.1 is now Rule 20.1.")


def test_a_number_that_fits_several_provisions_offers_them(visitor, page):
    visitor.open(at="2", on=BEFORE)
    assert visitor.all(".offers a") == ["Rule 2", "Schedule 2 Forms"]
    assert Axe().run(page).response["violations"] == []
    visitor.follow("Schedule 2")
    visitor.sees("Sign it.", "As at 1 June 2020")


def test_an_unknown_address_offers_the_nearest(visitor):
    for at, nearest in {
        "Rule 17.1(z)": ["Rule 17.1"],
        "17.1(z)": ["Rule 17.1"],
        "Rule 17.5": ["Rule 17.4"],
        "Rlue 17.4": ["Rule 17.4"],
        "Article 17.4": ["Rule 17.4"],
        "proxy from": ["Schedule 2 / Proxy Form"],
        "<img src=x>": [],
    }.items():
        visitor.open(at=at, on=BEFORE)
        visitor.sees(f"No provision of this book has had the address “{at}”.")
        assert visitor.all(".offers a")[:1] == nearest


def test_a_term_is_found_whatever_marks_it_holds(author, rules):
    rules.base("""
        label: Part 1
        provisions:
          - {label: Rule 1, heading: The “in” or “out” tray, text: It is emptied daily.}
          - {label: Rule 2, term: [Basket, “in” or “out” tray], text: This means a box for letters.}
        """)
    rules.run("build")
    author.open()
    search(author, "in or out tray")
    assert [each.split(" ")[1] for each in author.all("#results b")] == ["2", "1"]


def test_a_bare_number_is_found_by_the_word_that_readers_put_before_it(author, rules):
    rules.base("""
        label: Part 1
        provisions:
          - {label: "4", text: This is subject to article 5.}
          - {label: "5", text: Fees are due.}
          - {label: Rule 4, text: Fines are due.}
        """)
    rules.run("build")
    for at, title in {"s. 5": "5", "Article 5": "5", "r 4": "Rule 4", "Schedule 5": "No such provision"}.items():
        author.open(at=at)
        assert author.page.title().startswith(f"{title} – ")
    assert search(author, "article 5") == ["5", "4"]
