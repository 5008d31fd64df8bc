import pytest

NEW = "2021-02-01"


def amend(address, existing):
    return f"- amend: {address}\n  existing: {existing}\n  amended: {{closing: Done.}}"


@pytest.mark.parametrize(
    "address, existing",
    [
        ("Rule 1.1", "{text: 'A Broker pays a levy of {fees.levy} on each trade.'}"),
        ("Rule 1.1", "{text: A  Broker pays a levy of RM 2.00 on each trade .}"),
        ("Rule 1.1", "{text: A Broker pays a levy of 200 sen on each trade.}"),
        ("Rule 1.1", "{define: {fees.levy: RM2}, heading: deleted}"),
        ("Rule 1.2", "{provisions: [{label: (a)}, {label: (b), text: a gift}]}"),
        ("Rule 2", "{table: {rows: [[gold, RM10.00, RM8], [Tin ingots, RM3, RM2]]}}"),
        ("Rule 5", """{text: "The buyer's \\"lot\\" - see Rule 2"}"""),
        ("Rule 5", "{define: {more.x: '2*(1+ 0.5)'}}"),
    ],
)
def test_what_counts_as_the_same(rules, fold, address, existing):
    rules.base("label: Rule 5\ntext: The buyer’s “lot” — see [[Rule 2]]\ndefine: {more.x: 2 × (1 + 0.50)}", "5")
    assert fold(amend(address, existing)).codes == []


@pytest.mark.parametrize(
    "address, existing, words",
    [
        ("Rule 1.1", "{text: A Broker pays a levy of RM20 on each trade.}", "[-RM20-]{+RM2.00+}"),
        ("Rule 1.1", "{text: A broker pays a levy of RM2.00 on each trade.}", "[-broker-]{+Broker+}"),
        ("Rule 1.1", "{text: A Broker pays a levy}", "each trade"),
        ("Rule 1.1", "{define: {fees.levy: USD2}}", "fees.levy"),
        ("Rule 1.1", "{define: {fees.cap: RM2}}", "(nothing)"),
        ("Rule 1", "{heading: Levies}", "Levy"),
        ("Rule 1.2", "{provisions: [{label: (b)}]}", "(a)"),
        ("Rule 1.2", "{provisions: [{label: (a)}, {label: (b), text: a loan}]}", "Rule 1.2(b)"),
        ("Rule 2", "{table: {rows: [[gold, RM10, RM8], [tin, RM2, RM3]]}}", "tin"),
        ("Rule 2", "{table: {columns: [Metal, long, short]}}", "columns"),
    ],
)
def test_a_mismatch_stops_the_change(fold, address, existing, words):
    book = fold(amend(address, existing))
    book.only("existing-mismatch", address, words)
    assert book.version(address, NEW).closing is None


def test_a_mismatch_names_the_circular_that_last_changed_the_provision(rules, fold):
    rules.circular("- {amend_cell: Rule 2, row: tin, column: long, amended: RM4}", "9/2020", effective="2021-01-05")
    found = fold("- {amend_cell: Rule 2, row: tin, column: long, existing: RM2, amended: RM5}")
    assert found.only("existing-mismatch", "9/2020", "RM2", "RM4").related.place.path.endswith("9-2020.yaml")


def test_known_on_forgives_a_mismatch_and_a_missing_circular(rules, fold):
    rules.circular("- {amend: Rule 2, amended: {text: Sooner.}}", "2/2021", issued="2021-03-01", effective="2021-01-10")
    assert fold(amend("Rule 2", "{text: Sooner.}"), follows="2/2021").codes == []
    book = fold(known_on="2021-02-15")
    assert book.only("existing-mismatch").severity == "warning"
    assert book.version("Rule 2", NEW).closing is not None


@pytest.mark.parametrize(
    "cited, fits", [("[[Rule 2]]", True), ("Rule 7", True), ("[[Rule 7]]", True), ("Rule 3", False)]
)
def test_a_link_may_be_quoted_as_it_is_printed_after_a_renumbering(rules, fold, cited, fits):
    rules.base("label: Rule 5\ntext: See [[Rule 2]].", "5")
    rules.circular("- {move: Rule 2, to: Rule 7}", "9/2020", effective="2020-06-01")
    assert ("existing-mismatch" not in fold(amend("Rule 5", f"{{text: 'See {cited}.'}}")).codes) == fits


@pytest.mark.parametrize("band, fits", [("below 50 sen", True), ("up to 50 sen", False), ("below USD0.50", False)])
def test_a_band_is_known_by_its_value(rules, fold, band, fits):
    table = "{name: ticks.sizes, columns: [Price, Tick], rows: [[below RM0.50, 1], [RM0.50 and above, 2]]}"
    rules.base(f"label: Rule 5\ntable: {table}", "5")
    found = fold(amend("Rule 5", f"{{table: {{rows: [[{band}, 1], [RM0.50 and above, 2]]}}}}"))
    assert found.codes == ([] if fits else ["existing-mismatch"])
    found = fold(f"- {{amend_cell: Rule 5, row: {band}, column: Tick, amended: 3}}")
    assert found.codes == ([] if fits else ["unknown-row"])
