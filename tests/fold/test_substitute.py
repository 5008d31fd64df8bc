import pytest

from rulefold.model import typed_words

NEW = "2021-02-01"


def test_it_reaches_all_that_a_reader_sees_and_no_formula(rules, fold):
    rules.base(
        """
        label: Rule 5
        text: The {b:Old Fix} is {more.name}; see [[Rule 2|the Old Fix]].
        closing: No Old Fixing counts.
        table:
          name: more.sources
          values: text
          columns: [Metal, Old Fix]
          rows: [[gold, Old Fix at noon]]
        define:
          more.name: {text: London Old Fix}
          more.same: name = "Old Fix"
        provisions: [{heading: Old Fix, provisions: [{label: (a), text: Daily.}]}]
        """,
        "5",
    )
    book = fold("- {substitute: Old Fix, with: New Price, in: Rule 5, times: 6}")
    assert book.codes == []
    assert book.text("Rule 5", NEW) == "The New Price is London New Price; see the New Price."
    assert book.grid("Rule 5", NEW) == [["Metal", "Old Fix"], ["gold", "New Price at noon"]]
    assert book.id("Rule 5 / New Price(a)", NEW) == book.id("Rule 5 / Old Fix(a)", "2020-01-01")
    assert len(book.book.bindings["more.same"]) == 1


@pytest.mark.parametrize(
    "text, words, replacement, result",
    [
        ("Pay 5, not 5.5 or 1,5 or 15.", "5", "6", "Pay 6, not 5.5 or 1,5 or 15."),
        ("The buyer’s lot.", "buyer's", "seller’s", "The seller’s lot."),
        ("A tax (net) is due.", "(net)", r"(\1)", r"A tax (\1) is due."),
        ("Pay RM2 now.", "RM2", "{fees.levy}", "Pay {fees.levy} now."),
        ("Pay {fees.levy} levy.", "levy", "fee", "Pay {fees.levy} fee."),
        ("Pay {fees.levy} now.", "{fees.levy} now", "only {fees.levy}", "Pay only {fees.levy}."),
        ("See [[Rule 2]].", "Rule 2", "Rule 3", "See [[Rule 3]]."),
    ],
)
def test_whole_words(rules, fold, text, words, replacement, result):
    rules.base(f"label: Rule 5\ntext: {text}", "5")
    book = fold(f"- substitute: |-\n    {words}\n  with: |-\n    {replacement}\n  in: Rule 5")
    assert book.codes == [] and typed_words(book.version("Rule 5", NEW).text) == result


@pytest.mark.parametrize(
    "left, spelling", [("Clearing Parties",) * 2, ("clearing party",) * 2, ("Clearing {i:Party}", "Party")]
)
def test_what_is_left_behind_is_a_warning(rules, fold, left, spelling):
    rules.base(f"label: Rule 5\ntext: A Clearing Party and {left}.", "5")
    book = fold("- {substitute: Clearing Party, with: Clearer, in: Rule 5}")
    assert book.only("left-behind", spelling).severity == "warning"


def test_a_plural_that_the_next_change_takes_is_no_warning(rules, fold):
    rules.base("label: Rule 5\ntext: A Member and all Members.", "5")
    book = fold("[{substitute: Member, with: Firm, in: Rule 5}, {substitute: Members, with: Firms, in: Rule 5}]")
    assert book.codes == [] and book.text("Rule 5", NEW) == "A Firm and all Firms."
