"""Order, ties, and circulars that change the dates of others."""

from datetime import date

import pytest


def levy(amount, more=""):
    return f"- {{amend: Rule 1.1, amended: {{define: {{fees.levy: {amount}}}}}{more}}}"


def levies(book, *days):
    assert book.codes == [], book.found
    return [book.result("fees.levy", f"2021-{day}") for day in days]


def test_effective_then_issued_then_follows(rules, fold):
    rules.circular(levy("RM6"), "A", effective="2021-03-01", issued="2021-01-01", follows="B")
    rules.circular(levy("RM5"), "B", issued="2021-01-09", follows="C")
    rules.circular("- {delete: Rule 2}", "C", issued="2021-01-09", follows="D")
    rules.circular(levy("RM4"), "D", issued="2021-01-09")
    rules.circular(levy("RM3"), "E")
    book = fold()
    assert levies(book, "01-31", "02-01", "03-01") == ["RM2.00", "RM5", "RM6"]
    assert [circular.number for circular in book.book.circulars] == list("EDCBA")


@pytest.mark.parametrize("numbers", ["AB", "BA"])
@pytest.mark.parametrize(
    "one, other",
    [
        (levy("RM3"), "- {amend: Rule 1.1, amended: {heading: Rate}}"),
        (levy("RM3"), "- {amend: Chapter 1, amended: {heading: Charges}}"),
        (levy("RM3"), "- {override: fees.levy, value: RM0, reason: x}"),
        (levy("RM3"), "- {move: Rule 1, to: Rule 7}"),
        ("- {delete: Rule 1}", "- {override: fees.levy, value: RM0, reason: x}"),
        ("- {insert: {label: Rule 7, text: x}, after: Rule 3}", "- {insert: {label: Rule 8, text: x}, after: Rule 3}"),
        ("- {insert: {label: Rule 7, text: x}, after: Rule 3}", "- {amend: Rule 7, amended: {text: y}}"),
        ("- {insert: {label: Rule 7, text: x}, after: Rule 3}", "- {insert: {label: Rule 8, text: x}, after: Rule 7}"),
        ("- {insert: {label: Rule 7, text: x}, after: Rule 3}", "- {delete: Rule 3, stub: false}"),
    ],
)
def test_a_tie_is_an_error_however_the_circulars_are_numbered(rules, fold, one, other, numbers):
    rules.circular(one, numbers[0])
    fold(other, number=numbers[1]).only("circulars-tie", "follows: A", "follows: B")


def test_circulars_that_do_not_meet_may_tie(rules, fold):
    rules.circular(levy("RM3"), "A")
    rules.circular("- {insert: {label: Rule 7, text: x}, after: Rule 2}", "B")
    assert fold("[{delete: Rule 1.2}, {amend: Rule 2, amended: {text: y}}]").codes == []


def test_a_change_ties_by_its_own_date(rules, fold):
    rules.circular(levy("RM3", ", effective: 2021-03-01"), "A")
    assert levies(fold(levy("RM4")), "02-01", "03-01") == ["RM4", "RM3"]
    fold(levy("RM4"), effective="2021-03-01").only("circulars-tie")


def test_follows_must_name_a_circular_and_not_go_round(rules, fold):
    rules.circular(levy("RM3"), "2/2021", follows="1/2021")
    fold(levy("RM4"), follows="2/2012").only("unknown-circular", "2/2021")
    fold(levy("RM4"), follows="2/2021").only("follows-cycle", "1/2021", "2/2021")


def later(rules, change, effective, number="2/2021"):
    rules.circular(f"- {change}", number, issued="2021-01-20", effective=effective)


@pytest.mark.parametrize(
    "change, on, first, last",
    [
        ("{reschedule: 1/2021, to: {effective: 2021-02-10}}", "2021-02-01", "2021-02-10", "2021-03-31"),
        ("{reschedule: 1/2021, to: {effective: 2021-01-25}}", "2021-01-25", "2021-01-25", "2021-03-31"),
        ("{reschedule: 1/2021, to: {through: 2021-04-30}}", "2021-04-01", "2021-02-01", "2021-04-30"),
        ("{reschedule: 1/2021, to: {through: 2021-02-28}}", "2021-03-01", "2021-02-01", "2021-02-28"),
        ("withdraw: 1/2021", "2021-03-01", "2021-02-01", "2021-02-28"),
    ],
)
def test_new_dates(rules, fold, change, on, first, last):
    later(rules, change, on)
    book = fold(levy("RM3"), through="2021-03-31")
    span = date.fromisoformat(first), date.fromisoformat(last)
    period = book.book.bindings["fees.levy"].periods[1]
    assert book.codes == [] and book.book.dates["1/2021"] == (period.start, period.through) == span


@pytest.mark.parametrize(
    "change, on, code",
    [
        ("{reschedule: 1/2021, to: {effective: 2021-03-01}}", "2021-02-02", "reaches-back"),
        ("{reschedule: 1/2021, to: {effective: 2021-01-24}}", "2021-01-25", "reaches-back"),
        ("{reschedule: 1/2021, to: {through: 2021-04-30}}", "2021-04-02", "reaches-back"),
        ("{reschedule: 1/2021, to: {through: 2021-02-27}}", "2021-03-01", "reaches-back"),
        ("{reschedule: 1/2021, to: {effective: 2021-04-01}}", "2021-01-25", "dates-out-of-order"),
        ("withdraw: 1/2021", "2021-04-01", "no-change"),
        ("withdraw: 2/2021", "2021-03-01", "reschedules-itself"),
        ("withdraw: 7/2021", "2021-03-01", "unknown-circular"),
    ],
)
def test_dates_that_cannot_be_changed(rules, fold, change, on, code):
    later(rules, change, on)
    book = fold(levy("RM3"), through="2021-03-31")
    book.only(code)
    assert book.book.dates["1/2021"] == (date(2021, 2, 1), date(2021, 3, 31))


@pytest.mark.parametrize("change", ["withdraw: 1/2021", "{reschedule: 1/2021, to: {through: 2021-05-01}}"])
def test_a_permanent_change_that_has_begun_is_not_ended(rules, fold, change):
    later(rules, change, "2021-02-02")
    fold(levy("RM3")).only("already-in-force", "amended back")


def test_a_circular_is_cancelled_up_to_its_first_day(rules, fold):
    later(rules, "withdraw: 1/2021", "2021-02-01")
    book = fold(levy("RM3"))
    assert levies(book, "02-01") == ["RM2.00"] and book.book.dates["1/2021"] is None


def test_a_withdrawal_can_itself_be_cancelled(rules, fold):
    later(rules, "withdraw: 1/2021", "2021-03-01")
    later(rules, "withdraw: 2/2021", "2021-03-01", "3/2021")
    assert levies(fold(levy("RM3"), through="2021-03-31"), "03-31", "04-01") == ["RM3", "RM2.00"]


def test_a_change_keeps_its_own_date_but_never_comes_before_its_circular(rules, fold):
    later(rules, "{reschedule: 1/2021, to: {effective: 2021-04-01}}", "2021-01-25")
    book = fold(f"{levy('RM3', ', effective: 2021-03-01')}\n{levy('RM4', ', effective: 2021-05-01')}")
    assert levies(book, "03-31", "04-01", "05-01") == ["RM2.00", "RM3", "RM4"]
