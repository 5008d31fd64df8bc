from datetime import date

import pytest

OLD, NEW, LATER = "2021-01-31", "2021-02-01", "2021-06-01"


def test_amend_replaces_only_the_keys_given(fold):
    book = fold("- {amend: Rule 1.1, amended: {heading: Rate, define: {fees.cap: RM9}}}")
    assert book.codes == []
    assert book.text("Rule 1.1", NEW) == "A Broker pays a levy of RM2.00 on each trade."
    assert (book.result("fees.cap", OLD), book.result("fees.cap", NEW)) == (None, "RM9")
    assert book.history("Rule 1.1", NEW) == [("2020-01-01",), (NEW, "1/2021")]
    assert len(book.book.bindings["fees.levy"]) == len(book.history("Rule 1", NEW)) == 1
    assert book.version("Rule 1.1", OLD).text is book.version("Rule 1.1", NEW).text


def test_deleted_removes_a_key(fold):
    book = fold("""
        - {amend: Rule 1.1, amended: {text: Free., define: {fees.levy: deleted}}}
        - {amend: Rule 1.2, amended: {provisions: deleted}}
        - {amend: Rule 2, amended: {table: deleted}}
    """)
    assert book.codes == book.inside("Rule 1.2", NEW) == []
    assert book.binding("fees.levy", NEW) is book.binding("fees.storage", NEW) is None


def test_children_keep_their_identity_by_label_or_claim(fold):
    book = fold("""
        - amend: Rule 1.2
          amended:
            provisions:
              - {label: (a), text: a transfer}
              - {label: (b), text: a loan}
              - {label: (c), was: (b), text: a gift}
    """)
    assert book.codes == [] and book.inside("Rule 1.2", NEW) == ["(a)", "(b)", "(c)"]
    assert book.id("Rule 1.2(c)", NEW) == book.id("Rule 1.2(b)", OLD) != book.id("Rule 1.2(b)", NEW)
    assert book.history("Rule 1.2(a)", NEW) == [("2020-01-01",)]


def test_children_keep_their_identity_by_heading_in_a_new_order(fold):
    book = fold("""
        - amend: Rule 3
          amended:
            provisions:
              - {heading: Buy/Sell, text: means both sides.}
              - {label: (a), heading: broker, text: means a dealer.}
    """)
    assert (book.inside("Rule 3", OLD), book.inside("Rule 3", NEW)) == (["Broker", "Buy/Sell"], ["Buy/Sell", "(a)"])
    assert book.id("Rule 3(a)", NEW) == book.id("Rule 3 / Broker", OLD)


@pytest.mark.parametrize(
    "place, order",
    [("after: Rule 1", "1 7 2 3"), ("before: Rule 1", "7 1 2 3"), ("into: Chapter 1", "1 2 3 7")],
)
def test_insert(fold, place, order):
    book = fold(f"- {{insert: {{label: Rule 7, text: New.}}, {place}}}")
    assert book.inside("Chapter 1", NEW) == [f"Rule {number}" for number in order.split()]
    assert book.book.find("Rule 7", date(2020, 1, 1)) == book.id("Rule 7", NEW)


def test_a_deleted_provision_is_its_own_stub(fold):
    book = fold("- delete: Rule 1")
    assert book.inside("Chapter 1", NEW) == ["Rule 1*", "Rule 2", "Rule 3"]
    assert book.id("Rule 1", NEW) == book.id("Rule 1", OLD)
    assert book.id("Rule 1.1", NEW) is book.binding("fees.levy", NEW) is None
    assert book.book.find("Rule 1.1", date(2022, 1, 1)) == book.id("Rule 1.1", OLD)
    assert len(book.book.touched(book.book.changes[0])) == 5


def test_a_stub_can_be_replaced_or_removed(rules, fold):
    rules.circular("[{delete: Rule 1}, {delete: Rule 2}, {delete: Rule 3, stub: false}]")
    changes = "[{insert: {label: Rule 1, text: New.}, after: Rule 1}, {delete: Rule 2, stub: false}]"
    book = fold(changes, number="2/2021", effective=LATER)
    assert (book.inside("Chapter 1", NEW), book.inside("Chapter 1", LATER)) == (["Rule 1*", "Rule 2*"], ["Rule 1"])
    assert book.codes == [] and book.id("Rule 1", LATER) != book.id("Rule 1", OLD)


def test_move_renumbers_all_inside_and_leaves_a_stub(fold):
    book = fold("- {move: Rule 1, to: Rule 2B, after: Rule 2}")
    assert book.codes == [] and book.inside("Chapter 1", NEW) == ["Rule 1*", "Rule 2", "Rule 2B", "Rule 3"]
    assert book.version("Rule 1", NEW).stub.moved_to == book.id("Rule 2B", NEW) == book.id("Rule 1", OLD)
    assert book.book.find("Rule 1.2(b)", date(2022, 1, 1)) == book.id("Rule 2B.2(b)", NEW)
    assert book.binding("fees.levy", NEW).address == "Rule 2B.1"


def test_move_in_place_and_to_another_parent(fold):
    book = fold("""
        - {move: Rule 1.2(b), to: Rule 1.2(c), stub: false}
        - {move: Rule 1.2(a), to: (z), into: Rule 2}
        - {move: Rule 3, to: Rule 3, before: Rule 1}
    """)
    assert book.codes == [] and book.inside("Rule 1.2", NEW) == ["(a)*", "(c)"]
    assert book.text("Rule 2(z)", NEW) == "a transfer"
    assert book.inside("Chapter 1", NEW) == ["Rule 3", "Rule 1", "Rule 2"]


def test_a_name_may_pass_to_another_provision(fold):
    book = fold("""
        - {insert: {label: Rule 7, text: New., define: {fees.levy: RM3}}, after: Rule 3}
        - delete: Rule 1.1
    """)
    assert book.codes == []
    assert (book.binding("fees.levy", NEW).address, book.result("fees.levy", NEW)) == ("Rule 7", "RM3")


def test_rows_and_columns_by_key_or_heading(fold):
    book = fold("""
        - {amend_cell: Rule 2, row: gold  BARS, column: longer, existing: 800 sen, amended: RM9}
        - {insert_row: Rule 2, row: [lead, RM1, RM1], before: tin}
        - {insert_column: Rule 2, column: day, cells: {Tin ingots: RM6, gold: RM4, lead: RM5}, after: Metal}
        - {delete_column: Rule 2, column: short}
        - {delete_row: Rule 2, row: tin}
        - {amend_row: Rule 2, row: lead, amended: {heading: Lead pigs, group: Base metals}}
    """)
    assert book.codes == []
    assert book.grid("Rule 2", NEW) == [["Metal", "day", "long"], ["gold", "RM4", "RM9"], ["lead", "RM5", "RM1"]]
    assert book.version("Rule 2", NEW).table.rows[1].header.group == "Base metals"


def test_a_row_restated_by_its_heading_keeps_its_key(fold):
    book = fold("- {amend: Rule 2, amended: {table: {rows: [[Gold bars, RM11, RM8]]}}}")
    assert book.grid("Rule 2", NEW)[1:] == [["gold", "RM11", "RM8"]]


def test_a_band_cannot_be_changed_in_print_alone(rules, fold):
    rules.base("label: Rule 5\ntable: {name: fees.bands, columns: [Lots, Fee], rows: [[below 5, RM1]]}", "5")
    fold("- {amend_row: Rule 5, row: below 5, amended: {heading: below 6}}").only("band-reworded")
    fold("- {substitute: below, with: above, in: Rule 5}").only("no-match")
    assert fold("- {amend_row: Rule 5, row: below 5, amended: {heading: Small orders}}").codes == []


@pytest.mark.parametrize(
    "change, code, word",
    [
        ("{amend: Rule 1.3, amended: {text: x}}", "unknown-address", "Rule 1.2"),
        ("{amend: Rule 2, amended: {text: x, closing: deleted}}", "nothing-to-delete", "closing"),
        ("{amend: Rule 2, amended: {define: {fees.levy: deleted}}}", "nothing-to-delete", "Rule 1.1"),
        ("{amend: Rule 2, amended: {label: Rule 3}}", "duplicate-address", "Rule 3"),
        ("{amend: Rule 2, amended: {table: {columns: [Metal, Fee]}}}", "table-shape", "2 columns"),
        ("{amend: Rule 2, amended: {table: {columns: [Metal, long, short]}}}", "table-shape", "not its cells"),
        ("{amend: Rule 1, amended: {table: {rows: [[a, b]]}}}", "no-table", "Rule 1"),
        ("{amend: Rule 1.2, amended: {provisions: [{label: (a), was: (q), text: x}]}}", "unknown-address", "(q)"),
        (
            "{amend: Rule 1.2, amended: {provisions: [{label: (c), was: (a)}, {label: (d), was: (a)}]}}",
            "claimed-twice",
            "Rule 1.2(a)",
        ),
        ("{insert: {label: (b), text: x}, into: Rule 1.2}", "duplicate-address", "Rule 1.2(b)"),
        ("{move: Rule 1, to: Rule 2}", "duplicate-address", "Rule 2"),
        ("{move: Rule 1, to: Rule 7, after: Rule 1.1}", "move-into-itself", "Rule 1"),
        ("{amend_cell: Chapter 1, row: tin, column: long, amended: RM1}", "no-table", "Rule 2"),
        ("{amend_cell: Rule 2, row: gould, column: long, amended: RM1}", "unknown-row", "gold"),
        ("{amend_cell: Rule 2, row: tin, column: Metal, amended: RM1}", "first-column", "amend_row"),
        ("{insert_row: Rule 2, row: [lead, RM1]}", "table-shape", "3 columns"),
        ("{insert_row: Rule 2, row: [Tin, RM1, RM1]}", "duplicate-line", "Tin"),
        ("{insert_column: Rule 2, column: day, cells: {gold: RM1}}", "table-shape", "tin"),
        ("{delete_column: Rule 2, column: lang}", "unknown-column", "long"),
        ("{delete_column: Rule 2, column: Metal}", "first-column", "Metal"),
        ("{substitute: Brok, with: Deal, in: Chapter 1}", "no-match", "Brok"),
        ("{substitute: levy, with: fee, in: Rule 1, times: 3}", "wrong-count", "2 times"),
        ("{override: fees.levi, value: RM0, reason: x}", "unknown-name", "fees.levy"),
        ("{override: fees.storage, value: RM0, reason: x}", "override-needs-cell", "row"),
        ("{override: fees.levy, row: a, column: b, value: RM0, reason: x}", "no-table", "fees.levy"),
        ("{override: fees.storage, row: tyn, column: long, value: RM0, reason: x}", "unknown-row", "tin"),
    ],
)
def test_a_change_that_does_not_fit_is_skipped_whole(fold, change, code, word):
    book = fold(f"- {change}")
    assert book.only(code, word).place.path.endswith("1-2021.yaml")
    assert book.book.changes == () and {len(timeline) for timeline in book.book.versions.values()} == {1}


@pytest.mark.parametrize(
    "first, second, word",
    [
        ("delete: Rule 2", "amend: Rule 2", "deleted by circular 1/2021"),
        ("move: Rule 2, to: Rule 7", "amend: Rule 2", "Did you mean Rule 7?"),
        ("move: Rule 1, to: Rule 7", "amend: Rule 1.1", "Did you mean Rule 7.1?"),
    ],
)
def test_an_old_address_is_not_amended(fold, first, second, word):
    (found,) = fold(f"[{{{first}}}, {{{second}, amended: {{text: x}}}}]").found
    assert found.severity == "error" and word in f"{found.message} {found.hint}"


@pytest.mark.parametrize(
    "change",
    [
        "{amend: Rule 2, amended: {text: Storage costs this.}}",
        "{amend_cell: Rule 2, row: tin, column: long, amended: RM2}",
        "{move: Rule 2, to: Rule 2}",
        "{override: fees.levy, value: 200 sen, reason: x}",
    ],
)
def test_a_change_that_changes_nothing_is_a_warning(fold, change):
    assert fold(f"- {change}").only("no-change").severity == "warning"


@pytest.mark.parametrize(
    "failure, consequence",
    [
        ("{insert: {label: Rule 7, provisions: [{label: (a), text: x}]}, after: Rule 33}", "{delete: Rule 7(a)}"),
        ("{insert: {label: (c), text: x}, after: Rule 1.2(q)}", "{delete: Rule 1.2(c)}"),
        ("{insert: {label: Rule 7, bogus: x}, after: Rule 3}", "{delete: Rule 7}"),
        ("{move: Rule 11, to: Rule 7}", "{amend: Rule 2, amended: {text: 'See [[Rule 7.1]].'}}"),
        ("{amend: Rule 22, amended: {define: {fees.cap: RM9}}}", "{amend: Rule 2, amended: {text: 'To {fees.cap}.'}}"),
        ("{amend: Rule 22, amended: {text: New.}}", "{amend: Rule 2, existing: {text: New.}, amended: {text: x}}"),
        ("{delete: Rule 2, existing: {text: Wrong.}}", "{insert: {label: Rule 2, text: x}, after: Rule 1}"),
        ("{insert_row: Rule 2, row: [lead, RM1]}", "{delete_row: Rule 2, row: lead}"),
    ],
)
def test_a_failure_causes_no_further_error_and_hides_no_other_fault(rules, fold, failure, consequence):
    rules.circular(f"- {failure}")
    book = fold(f"[{consequence}, {{delete: Rule 3 / Dealer}}]", number="2/2021", effective=LATER)
    assert [found.place.path[-11:] for found in book.found] == ["1-2021.yaml", "2-2021.yaml"], book.found
    assert "Dealer" in book.found[1].message


def test_inserts_cannot_nest_without_limit(fold):
    changes = [f"- {{insert: {{label: N{n + 1}, text: x}}, into: {f'N{n}' if n else 'Chapter 1'}}}" for n in range(105)]
    fold("\n".join(changes)).only("too-deep", "100")
