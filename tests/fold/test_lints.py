"""A change that fits, but leaves the results other than its author would think, is never silent."""

import pytest

BANDS = """
    label: Rule 8
    table:
      name: fees.ticks
      columns: [Price, Tick]
      rows:
        - [below RM1.00, RM1]
        - [{key: RM1.00 to below RM3.00, heading: RM1.00 to RM2.99}, RM2]
        - [RM3.00 and above, RM3]
"""


@pytest.mark.parametrize("name", ["fees.levi", "fees.lvey", "fees.Levy", "fees.levey", "dues.levy"])
def test_a_misspelt_name_leaves_the_old_figure_and_says_so(fold, name):
    book = fold(f"- {{amend: Rule 1.1, amended: {{define: {{{name}: RM3}}}}}}")
    book.only("near-name", name, "Did you mean fees.levy?")
    assert book.result("fees.levy", "2021-02-01") == "RM2.00"


@pytest.mark.parametrize(
    "amended",
    [
        "define: {fees.cap: RM3}",
        "define: {fees.levy_2: RM3}",
        "define: {fees.levi: RM3}, text: 'Pay {fees.levy} and {fees.levi}.'",
        "define: {fees.levi: RM3, fees.total: levy + levi}",
        "define: {fees.levi: RM3, fees.levy: deleted}, text: Pay.",
    ],
)
def test_a_name_that_is_plainly_new_passes(fold, amended):
    assert fold(f"- {{amend: Rule 1.1, amended: {{{amended}}}}}").codes == []


def test_the_next_in_a_series_is_no_misspelling(rules, fold):
    rules.define("fees.tier_1: RM1\nfees.band_a: RM1")
    assert fold("- {amend: Rule 9, amended: {define: {fees.tier_2: RM2, fees.band_b: RM2}}}").codes == []


def test_a_child_that_is_only_reworded_loses_its_definitions(fold):
    children = "provisions: [{label: Rule 1.1, text: A levy is due.}]"
    fold(f"- {{amend: Rule 1, amended: {{{children}}}}}").only("definition-dropped", "Rule 1.1", "fees.levy")
    existing = "provisions: [{label: Rule 1.1}, {label: Rule 1.2}]"
    assert fold(f"- {{amend: Rule 1, existing: {{{existing}}}, amended: {{{children}}}}}").codes == []


def test_a_definition_may_pass_to_another_child(fold):
    children = "[{label: Rule 1.1, text: Pay.}, {label: Rule 1.2, text: '{fees.levy}', define: {fees.levy: RM2}}]"
    assert fold(f"- {{amend: Rule 1, amended: {{provisions: {children}}}}}").codes == []


@pytest.mark.parametrize(
    ("change", "codes"),
    [
        ("amend_row: Rule 8, row: RM1.00 to RM2.99, amended: {heading: RM1.00 to RM1.99}", ["band-reworded"]),
        ("amend_row: Rule 8, row: below RM1.00, amended: {heading: Less than RM2.00}", ["band-reworded"]),
        ("substitute: RM2.99, with: RM1.99, in: Rule 8", ["band-reworded"]),
        ("amend_row: Rule 8, row: below RM1.00, amended: {heading: Less than RM1}", []),
        ("amend_row: Rule 8, row: RM1.00 to RM2.99, amended: {heading: From RM1 and under RM3}", []),
    ],
)
def test_a_printed_band_does_not_part_from_the_real_one(rules, fold, change, codes):
    rules.base(BANDS, "8")
    assert fold(f"- {{{change}}}").codes == codes


def test_a_name_that_is_one_rows_key_and_anothers_heading(fold):
    book = fold("""
        - {amend_row: Rule 2, row: tin, amended: {heading: Gold}}
        - {amend_cell: Rule 2, row: Gold, column: long, amended: RM1}
    """)
    book.only("key-or-heading", "Gold bars", "“tin”")
    assert book.result("fees.storage", "2021-02-01", "gold", "long") == "RM1"


@pytest.mark.parametrize(
    ("own", "to", "codes"),
    [
        ("effective: 2021-06-01", "effective: 2021-05-01", ["date-kept"]),
        ("through: 2021-08-31", "through: 2021-09-30", ["date-kept"]),
        ("effective: 2021-06-01", "effective: 2021-07-01", []),
        ("through: 2021-06-30", "through: 2021-09-30", []),
    ],
)
def test_a_change_that_a_reschedule_leaves_behind(rules, fold, own, to, codes):
    change = f"- {{override: fees.levy, value: RM0, reason: Relief, {own}}}"
    rules.circular(change, "2/2021", effective="2021-06-01", through="2021-08-31")
    assert fold(f"- {{reschedule: 2/2021, to: {{{to}}}}}").codes == codes


@pytest.mark.parametrize(
    "change",
    [
        "{amend: Rule 1.1, amended: {text: A Broker pays RM70.}}",
        "{amend: Rule 1.1, amended: {text: deleted}}",
        "{amend: Rule 1.1, amended: {text: A Broker pays RM70.}, through: 2021-03-01}",
        "{substitute: '{fees.levy}', with: RM70, in: Rule 1}",
    ],
)
def test_a_figure_typed_over_its_name_leaves_the_result_and_says_so(fold, change):
    book = fold(f"- {change}")
    book.only("figure-not-shown", "{fees.levy}", "RM2.00")
    assert book.result("fees.levy", "2021-02-01") == "RM2.00"


@pytest.mark.parametrize(
    "changes",
    [
        "- {amend: Rule 1.1, amended: {text: Nothing is due., define: {fees.levy: deleted}}}",
        "- {amend: Rule 1.1, amended: {text: Pay., closing: 'It is {fees.levy}.'}}",
        "- {amend: Rule 1.1, amended: {text: Pay, provisions: [{label: (a), text: 'only {fees.levy}'}]}}",
        "- {amend: Rule 1.1, amended: {text: Pay}}\n- {insert: {label: (a), text: 'only {fees.levy}'}, into: Rule 1.1}",
        "- {amend: Rule 1.1, amended: {text: Pay.}}\n- {amend: Rule 1.1, amended: {define: deleted}}",
        "- delete: Rule 1.1",
    ],
)
def test_a_figure_that_is_abolished_or_shown_nearby_passes(fold, changes):
    assert fold(changes).codes == []


@pytest.mark.parametrize(("typed", "codes"), [("Deleted", ["deleted-as-words"]), ("'Deleted'", [])])
def test_deleted_with_a_capital_is_printed(fold, typed, codes):
    book = fold(f"- {{amend: Rule 1.2, amended: {{text: {typed}}}}}")
    assert (book.codes, book.text("Rule 1.2", "2021-02-01")) == (codes, "Deleted")


@pytest.mark.parametrize(("name", "codes"), [("gold", ["key-or-heading"]), ("{key: tin, heading: gold}", [])])
def test_rows_restated_after_a_heading_has_shifted_onto_anothers_key(fold, name, codes):
    book = fold(f"""
        - {{amend_row: Rule 2, row: gold, amended: {{heading: Platinum}}}}
        - {{amend_row: Rule 2, row: tin, amended: {{heading: gold}}}}
        - {{amend: Rule 2, amended: {{table: {{rows: [[{name}, RM4, RM3]]}}}}}}
    """)
    assert book.codes == codes


def test_an_address_without_its_word_is_offered_in_full(fold):
    fold("- {delete: '1.1'}").only("unknown-address", "Did you mean Rule 1.1?")


@pytest.mark.parametrize("number", ["1/2", "1-2", "1–2", "2-1", "1⁄2", "1 3/4", "1-Mar-2020", "2020-3-1", ".1"])
def test_a_substitution_inside_a_longer_number(rules, fold, number):
    rules.base(f"label: Rule 8\ntext: Pay {number} within 1 day.", "more")
    fold('- {substitute: "1", with: "7", in: Rule 8}').only("number-split", f"“{number}” in Rule 8")


@pytest.mark.parametrize("words", ["1.5", "1,000", "1:30", "2/3", "a 1-day fee", "1 or 2"])
def test_a_substitution_that_splits_no_number(rules, fold, words):
    rules.base(f"label: Rule 8\ntext: Pay {words} within 1 day.", "more")
    assert fold('- {substitute: "1", with: "7", in: Rule 8}').codes == []


def test_a_split_number_names_the_circular_that_wrote_it(rules, fold):
    rules.circular("- {amend: Rule 2, amended: {text: Pay in 1-2 days.}}", "2/2021", effective="2021-01-10")
    change = "- {substitute: 2 days, with: 3 days, in: Rule 2}"
    fold(change).only("number-split", "1/2021", "2/2021")
    assert fold(change, follows="2/2021").codes == []
    assert fold("- {substitute: 1-2, with: 1-3, in: Rule 2}").codes == []


def test_a_temporary_substitution_splits_a_number_that_comes_later(rules, fold):
    rules.base("label: Rule 8\ntext: Pay within 2 days.", "more")
    rules.circular("- {amend: Rule 8, amended: {text: Pay in 1-2 days.}}", "2/2021", effective="2021-03-01")
    rules.circular("- {amend: Rule 8, amended: {heading: Time}}", "3/2021", effective="2021-03-10")
    book = fold("- {substitute: 2 days, with: 3 days, in: Rule 8}", through="2021-03-31")
    book.only("number-split", "1/2021", "2/2021")


NEW_BANDS = "- {amend: Rule 8, amended: {table: {rows: [[below RM2.00, RM1], [RM2.00 and above, RM3]]}}}"
INSERTION, DELETION = (
    "- {insert_row: Rule 8, row: [up to RM0.99, RM1]}",
    "- {delete_row: Rule 8, row: below RM1.00}",
)


@pytest.mark.parametrize("change", [NEW_BANDS, f"{INSERTION}\n{DELETION}", f"{DELETION}\n{INSERTION}"])
def test_new_bands_end_an_override_and_say_so(rules, fold, change):
    rules.base(BANDS, "more")
    override = "- {override: fees.ticks, row: below RM1.00, value: RM0, reason: Relief.}"
    rules.circular(override, "2/2021", effective="2021-01-10")
    fold(change).only("override-ended", "1/2021", "2/2021", "below RM1.00")
    assert fold(change, follows="2/2021").codes == []
    assert fold(f"{NEW_BANDS}\n{override.replace('RM1.00', 'RM2.00')}").codes == []
    assert fold(DELETION).codes == []


def test_a_figure_restated_inside_provisions_keeps_its_override(rules, fold):
    rules.circular("- {override: fees.levy, value: RM0, reason: Relief.}", "2/2021", effective="2021-01-10")
    child = "{label: Rule 1.1, text: 'Pay {fees.levy}.', define: {fees.levy: RM2.00}}"
    book = fold(f"- {{amend: Rule 1, amended: {{provisions: [{child}]}}}}")
    assert (book.codes, book.result("fees.levy", "2021-02-01")) == ([], "RM0")
