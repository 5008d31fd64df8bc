"""Circulars that take effect in another order than that of their issue."""

import pytest


def amend(address, amended, existing=None):
    return f"- {{amend: {address}, amended: {{{amended}}}{f', existing: {{{existing}}}' if existing else ''}}}"


def levy(value, existing=None):
    return amend("Rule 1.1", f"define: {{fees.levy: {value}}}", existing and f"define: {{fees.levy: {existing}}}")


def cell(value, row="gold", more=""):
    return f"- {{amend_cell: Rule 2, row: {row}, column: short, amended: {value}{more}}}"


def override(value):
    return f"- {{override: fees.levy, value: {value}, reason: Relief.}}"


RENAME = "- {substitute: Broker, with: Dealer, in: Chapter 1}"
ROWS = amend("Rule 2", "table: {rows: [[Gold bars, RM10, RM8], [Tin ingots, RM4, RM2]]}")
CHILDREN = amend("Rule 1.2", "provisions: [{label: (a), text: a sale}, {label: (b), text: a gift}]")
SHIFT = "- {move: Rule 1.2(b), to: (c)}\n- {move: Rule 1.2(a), to: (b)}"


@pytest.fixture
def crossed(rules, fold):
    """Circular 1/2021 is issued first and takes effect last."""

    def run(older, newer, newer_keys=None, **older_keys):
        rules.circular(newer, "2/2021", issued="2021-02-01", effective="2021-03-01", **newer_keys or {})
        return fold(older, effective="2021-06-01", **older_keys)

    return run


UNDOINGS = [
    (levy("RM3"), levy("RM4"), "the definition fees.levy"),
    (levy("RM2.00") + "\n" + amend("Rule 1", "heading: Dues"), levy("RM4"), "the definition fees.levy"),
    (levy("RM2.00"), override("RM0"), "the definition fees.levy"),
    (override("RM3"), levy("RM4"), "the definition fees.levy"),
    (override("RM3"), override("RM4"), "the definition fees.levy"),
    (amend("Rule 2", "text: Old."), amend("Rule 2", "text: New."), "the text of Rule 2"),
    (amend("Rule 1", "heading: Old"), amend("Rule 1", "heading: New"), "the heading of Rule 1"),
    (cell("RM11"), cell("RM12"), "the cell in row “gold”"),
    (ROWS, cell("RM12"), "the cell in row “gold”"),
    (ROWS, "- {insert_row: Rule 2, row: [Lead, RM1, RM1]}", "Lead"),
    (ROWS, "- {delete_row: Rule 2, row: tin}", "Tin|tin"),
    ("- {delete_row: Rule 2, row: gold}", cell("RM12"), "gold"),
    ("- {delete: Rule 1}", levy("RM4"), "Rule 1.1"),
    (CHILDREN, amend("Rule 1.2(b)", "text: a loan"), "Rule 1.2(b)"),
    (CHILDREN, "- {insert: {label: (c), text: a loan}, into: Rule 1.2}", "Rule 1.2(c)"),
    (CHILDREN, "- {delete: Rule 1.2(b)}", "Rule 1.2(b)"),
    (CHILDREN, "- {delete: Rule 1.2(b), stub: false}", "Rule 1.2(b)"),
    (amend("Rule 1.1", "text: 'A Broker owes {fees.levy}.'"), RENAME, "“Broker”, which returns in Rule 1.1"),
    ("- {insert: {label: Rule 4, text: A Broker reports.}, after: Rule 3}", RENAME, "returns in Rule 4"),
    ("- {substitute: Dealer, with: Agent, in: Rule 1}", RENAME, "the text of Rule 1.1"),
]


@pytest.mark.parametrize(("older", "newer", "part"), UNDOINGS)
def test_an_older_circular_that_undoes_a_newer_one(crossed, older, newer, part):
    found = crossed(older, newer).only("change-undone", "1/2021", "2/2021")
    assert any(each in found.message for each in part.split("|"))
    assert crossed(older, newer, follows="2/2021").codes == []
    assert crossed(older, newer, {"follows": "1/2021"}).codes == []


def test_the_older_circular_still_prevails(crossed):
    book = crossed(levy("RM3"), levy("RM4"))
    assert [book.result("fees.levy", day) for day in ("2021-05-31", "2021-06-01")] == ["RM4", "RM3"]


@pytest.mark.parametrize(
    ("older", "newer"),
    [
        (levy("RM3", existing="RM4"), levy("RM4")),
        (cell("RM11", more=", existing: RM12"), cell("RM12")),
        (
            amend("Rule 1.1", "define: {fees.levy: RM3}", "text: A Broker pays a levy of RM4 on each trade."),
            levy("RM4"),
        ),
        (cell("RM11"), cell("RM12", row="tin")),
        (amend("Rule 1.1", "text: 'A Broker owes {fees.levy}.'"), levy("RM4")),
        (amend("Rule 1.1", "text: 'A Dealer owes {fees.levy}.'"), RENAME),
        (amend("Rule 1.1", "text: 'A Lead Broker owes {fees.levy}.'"), RENAME.replace("Dealer", "Lead Broker")),
        (RENAME, amend("Rule 1.1", "text: 'A Broker owes {fees.levy}.'")),
        ("- {delete: Rule 1}", RENAME),
        (levy("RM3"), "- {move: Rule 2, to: Rule 7}"),
        (amend("Rule 1.2(b)", "text: a sale", "text: a transfer"), SHIFT),
    ],
)
def test_circulars_that_cross_without_harm(crossed, older, newer):
    assert crossed(older, newer).codes == []


def test_existing_must_quote_the_part_that_is_undone(crossed):
    older = amend("Rule 1.1", "define: {fees.levy: RM3}", "label: Rule 1.1")
    crossed(older, levy("RM4")).only("change-undone")


def test_temporary_changes_that_cross(crossed):
    crossed(levy("RM3"), levy("RM4"), through="2021-06-30").only("change-undone", "sets aside, through 2021-06-30")
    assert crossed(levy("RM3"), levy("RM4"), {"through": "2021-03-31"}).codes == []


def test_a_change_is_undone_only_once(crossed):
    crossed(f"{levy('RM3')}\n{levy('RM5')[:-1]}, effective: 2021-09-01}}", levy("RM4")).only("change-undone")


def put_off(rules, **keys):
    change = "- {reschedule: 1/2021, to: {effective: 2021-04-01}}"
    rules.circular(change, "3/2021", issued="2021-01-20", effective="2021-01-20", **keys)


@pytest.mark.parametrize("keys", [{"issued": "2021-01-10"}, {"issued": "2021-01-04", "follows": "1/2021"}])
def test_a_circular_that_is_put_off_past_another(rules, fold, keys):
    rules.circular(levy("RM4"), "2/2021", effective="2021-03-01", **keys)
    assert fold(levy("RM3")).codes == []
    put_off(rules)
    fold().only("change-undone", "1/2021", "2/2021", "3/2021 put this change off")
    put_off(rules, follows="2/2021")
    assert fold().codes == []


@pytest.mark.parametrize(
    "older",
    [
        amend("Rule 1.2(b)", "text: a small gift"),
        amend("Rule 1.2(b)", "text: a small gift", "label: (b)"),
        "- {delete: Rule 1.2(b)}",
        "- {substitute: a, with: any, in: Rule 1.2(b)}",
        "- {insert: {label: (z), text: a loan}, after: Rule 1.2(b)}",
        amend("Rule 2", "text: 'See [[Rule 1.2(b)]].'"),
    ],
)
def test_a_renumbering_sends_an_issued_change_elsewhere(crossed, older):
    crossed(older, SHIFT).only("change-redirected", "1/2021", "2/2021 renumbered it as Rule 1.2(c)")
    assert crossed(older, SHIFT, follows="2/2021").codes == []


def test_a_renumbering_is_put_off_past_a_change_written_for_it(rules, fold):
    rules.circular(amend("Rule 1.2(b)", "text: a sale"), "2/2021", issued="2021-01-10", effective="2021-03-01")
    assert fold(SHIFT).codes == []
    put_off(rules)
    fold().only("change-redirected", "1/2021", "2/2021", "3/2021")


def withdraw(rules, issued="2021-01-20", **keys):
    rules.circular("- {withdraw: 1/2021}", "3/2021", issued=issued, effective="2021-01-20", **keys)


RELIANT = [amend("Rule 1.2(b)", "text: a sale"), amend("Rule 2", "text: 'See [[Rule 1.2(b)]].'")]


@pytest.mark.parametrize("change", RELIANT)
@pytest.mark.parametrize("effective", ["2021-02-01", "2021-03-01"])
def test_a_renumbering_that_a_change_or_link_relied_on_is_withdrawn(rules, fold, change, effective):
    rules.circular(change, "2/2021", issued="2021-01-10", effective=effective)
    assert fold(SHIFT).codes == []
    withdraw(rules)
    fold().only("change-redirected", "1/2021", "2/2021", "3/2021")
    withdraw(rules, follows="2/2021")
    assert fold().codes == []


@pytest.mark.parametrize(
    ("change", "issued", "effective"),
    [
        (RELIANT[0], "2021-01-25", "2021-03-01"),
        (RELIANT[0], "2021-01-10", "2021-01-15"),
        (amend("Rule 1.2(b)", "text: a sale", "text: a gift"), "2021-01-10", "2021-03-01"),
        (levy("RM3"), "2021-01-10", "2021-03-01"),
    ],
)
def test_a_change_that_did_not_rely_on_a_withdrawn_renumbering(rules, fold, change, issued, effective):
    rules.circular(change, "2/2021", issued=issued, effective=effective)
    withdraw(rules)
    assert fold(SHIFT).codes == []


def test_the_circular_that_put_a_change_off_is_named_and_not_a_later_one_that_ends_it(rules, fold):
    rules.circular(override("RM4"), "2/2021", issued="2021-01-10", effective="2021-03-01")
    put_off(rules)
    rules.circular("- {withdraw: 1/2021}", "4/2021", issued="2021-05-01", effective="2021-05-01")
    fold(override("RM3"), through="2021-12-31").only("change-undone", "3/2021 put this change off")
