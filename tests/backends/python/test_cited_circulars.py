"""A docstring and its page cite every circular that changes anything the function uses."""

import inspect


def test_changes_to_tables_and_constants_are_cited_with_their_caveats(rules):
    rules.base("label: Rule 1\ntable: {name: fees.rates, columns: [Kind, Fee], rows: [[a, RM1], [b, RM2]]}")
    rules.define("""
        fees.levy: RM2
        fees.other: RM5
        fees._rate: {given: {kind: row of rates}, formula: "lookup(rates, kind) + levy"}
        fees.total: {given: {kind: "one of a, b"}, formula: _rate(kind)}
    """)
    cell = "- {amend_cell: Rule 1, row: ROW, column: Fee, amended: RM7}"
    rules.circular(cell.replace("ROW", "a"), "1/2021", caveat="The date is assumed.")
    rules.circular(cell.replace("ROW", "b"), "2/2021", issued="2021-01-05")
    waiver = "- {override: fees.levy, value: RM0, reason: Relief.}"
    rules.circular(waiver, "3/2021", effective="2021-06-01", through="2021-06-30")
    rules.circular("- {reschedule: 3/2021, to: {effective: 2021-06-10}}", "4/2021", issued="2021-01-20")
    rules.circular("- {amend: Rule 9, amended: {define: {fees.other: RM6}}}", "5/2021", caveat="Unrelated.")
    docstring = " ".join(inspect.getdoc(rules.build()["fees.total"]).split())
    page = (rules.out / "html/market/python/fees.html").read_text(encoding="utf-8").partition('id="fees.total"')[2]
    assert "from 2021-02-01: circular 1/2021 sets fees.rates." in docstring
    assert "from 2021-06-10 through 2021-06-30: circular 3/2021 overrides fees.levy to RM0: Relief." in docstring
    for text in (docstring, page):
        assert all(words in text for words in ("1/2021", "2/2021", "3/2021", "4/2021", "The date is assumed."))
        assert "5/2021" not in text


def test_a_change_counts_only_while_the_function_uses_the_name(rules):
    rules.define("fees.levy: RM2\nfees.total: {given: {x: MYR}, formula: x + levy}")
    rules.circular("- {amend: Rule 9, amended: {define: {fees.total: {given: {x: MYR}, formula: x}}}}")
    rules.circular("- {override: fees.levy, value: RM0, reason: Relief.}", "2/2021", effective="2021-06-01")
    assert "2/2021" not in inspect.getdoc(rules.build()["fees.total"])


def test_a_long_list_is_abridged_and_keeps_an_assumed_date(rules):
    rules.define("fees.levy: RM2\nfees.total: {given: {x: MYR}, formula: x + levy}")
    for n in range(1, 31):
        day, keys = f"2021-03-{n:02}", {"caveat": "The date is assumed."} if n == 1 else {}
        waiver = f"- {{override: fees.levy, value: RM{n + 2}, reason: Relief.}}"
        rules.circular(waiver, f"{n}/2021", effective=day, through=day, **keys)
    docstring = " ".join(inspect.getdoc(rules.build()["fees.total"]).split())
    page = (rules.out / "html/market/python/fees.html").read_text(encoding="utf-8").partition('id="fees.total"')[2]
    for text, first_day in ((docstring, "2021-03-01"), (page, " 1 March 2021")):
        assert text.count("overrides fees.levy") == 1 + 12
        assert all(words in text for words in (first_day, "The date is assumed.", "RM32"))
        assert "17 changes that are left out" in text
        assert "history of the provisions that define fees.levy" in text
