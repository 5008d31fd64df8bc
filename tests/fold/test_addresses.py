from datetime import date

import pytest

from rulefold.model import address_key, address_of, renumbered

NOW = "2020-06-01"


@pytest.mark.parametrize(
    "label, heading, around, address",
    [
        ("Rule 1.2", "Levy", "Rule 1", "Rule 1.2"),
        ("1101.10", None, "Rule 1101", "1101.10"),
        ("(a)", None, "Rule 1", "Rule 1(a)"),
        ("1.", None, "Schedule 4", "Schedule 4(1)"),
        ("iv)", None, "Rule 1(a)", "Rule 1(a)(iv)"),
        (None, "Broker", "Rule 3", "Rule 3 / Broker"),
        (None, "Buy/Sell", "Rule 3", 'Rule 3 / "Buy/Sell"'),
        (None, "Preamble", None, "Preamble"),
        (None, None, "Rule 3", None),
    ],
)
def test_how_an_address_is_made(label, heading, around, address):
    assert address_of(label, heading, around) == address


def test_case_spacing_and_needless_quotes_do_not_matter():
    assert address_key("RULE\u00a0 3/broker’s  fee (A)") == address_key('Rule 3 / "Broker\'s Fee"(a)')
    assert address_key("Rule 3 / “Buy/Sell”") == address_key('Rule 3 / "Buy / Sell"') != address_key("Rule 3/Buy/Sell")


@pytest.mark.parametrize(
    "label, now",
    [
        ("Rule 17.2", "Rule 3B.2"),
        ("rule  17.2.1", "Rule 3B.2.1"),
        ("Rule 17A", "Rule 3BA"),
        ("17.2", "3B.2"),
        ("Rule 171", "Rule 171"),
        ("Item 17.2", "Item 17.2"),
        ("17.", "17."),
    ],
)
def test_labels_that_follow_their_parent(label, now):
    assert renumbered(label, "Rule 17", "Rule 3B") == now


def test_the_base_is_read_in_order(fold):
    book = fold()
    assert book.codes == []
    walked = [version.address for version in book.book.walk(None, date(2020, 1, 1))]
    assert walked[:7] == ["Chapter 1", "Rule 1", "Rule 1.1", "Rule 1.2", "Rule 1.2(a)", "Rule 1.2(b)", "Rule 2"]
    assert sorted(walked) == sorted(book.book.addresses())
    assert book.text('rule 3/"buy/sell"', NOW) == "means both sides."
    assert list(book.book.walk(None, date(2019, 12, 31))) == []


def test_a_plain_paragraph_lends_its_parents_address(rules, fold):
    rules.base(
        "label: Rule 5\nprovisions: [{text: Either, define: {more.x: 1}, provisions: [{label: 1), text: a}]}]", "5"
    )
    book = fold()
    assert (book.text("Rule 5(1)", NOW), book.binding("more.x", NOW).address) == ("a", "Rule 5")


def test_a_repeated_address_is_one_error(rules, fold):
    rules.base("label: rule 1.2\nprovisions: [{label: (a), text: Again.}]", "5")
    found = fold().only("duplicate-address", "rule 1.2")
    assert found.place.path.endswith("5.yaml") and found.related.place.path.endswith("1.yaml")


@pytest.mark.parametrize("name", ["fees.levy", "fees.storage"])
def test_definitions_and_tables_share_their_names(rules, fold, name):
    rules.define(f"{name}: 1")
    assert fold().only("duplicate-name", name, "Rule 9").place.path.endswith("9.yaml")
