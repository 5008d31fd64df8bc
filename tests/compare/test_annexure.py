from datetime import date

import pytest

from rulefold.compare import plain
from rulefold.compare.annexure import annexure, annexure_maker
from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules
from rulefold.redline import bracketed

RAISE_LEVY = "- {amend: Rule 1, amended: {define: {fees.levy: RM3.00}}}"


@pytest.fixture
def table(rules):
    rules.base("""
        label: Part 1
        provisions:
          - label: Rule 1
            text: The levy is {fees.levy}.
            define: {fees.levy: RM2.00}
          - label: Rule 2
            text: Brokers pay {fees.levy} under [[Rule 3]].
          - label: Rule 3
            text: Brokers pay in cash, monthly.
            provisions:
              - {label: (a), text: notes}
              - {label: (b), text: coins}
          - label: Rule 4
            table:
              name: fees.scale
              columns: [Payer, Day, Night]
              rows:
                - [Dealer, RM1, RM2]
                - [Client, RM3, RM4]
    """)

    def of(number="1/2021", **options):
        report = Report()
        folded = compile_rules(rules.folder, report, **options).programs[0].folded
        assert not report.has_errors, list(report)
        found = annexure(folded, next(each for each in folded.circulars if each.number == number))
        assert found in map(annexure_maker(folded), folded.circulars)
        return found

    return of


def marked(words):
    return "".join(bracketed(span.text, span.mark) for span in words)


def side(content):
    if content is None:
        return None
    parts = [content.text, *(each.listing for each in content.formulas if not each.in_text)]
    lines = [marked(part) for part in parts if part]
    if content.table:
        lines.append(" ".join(marked(column.heading) for column in content.table.columns))
        lines += (" ".join(map(marked, row.cells)) for row in content.table.rows)
    return " | ".join(lines)


def rows(found):
    return [(row.where, row.kind, side(row.old), side(row.new)) for row in found.rows]


def kinds(found):
    return [(row.where, row.kind) for row in found.rows]


def test_changes_to_one_provision_make_one_row_and_rows_are_in_book_order(rules, table):
    rules.circular("""
        - {amend: Rule 3, amended: {text: Brokers pay monthly.}}
        - {substitute: Brokers, with: Members, in: Part 1, note: A new name.}
    """)
    assert rows(table()) == [
        ("Rule 2", "amended", "[-Brokers-] pay RM2.00 under Rule 3.", "{+Members+} pay RM2.00 under Rule 3."),
        ("Rule 3", "amended", "[-Brokers-] pay [-in cash,-] monthly.", "{+Members+} pay monthly."),
    ]
    assert [row.notes for row in table().rows] == [("A new name.",), ()]


@pytest.mark.parametrize("effective", ["2021-02-01", "2020-01-01"])
def test_a_figure_changes_wherever_it_is_shown_even_on_the_first_day(rules, table, effective):
    rules.circular(RAISE_LEVY, effective=effective)
    assert rows(table()) == [
        ("Rule 1", "amended", "The levy is [-RM2.00-].", "The levy is {+RM3.00+}."),
        ("Rule 2", "consequential", "Brokers pay [-RM2.00-] under Rule 3.", "Brokers pay {+RM3.00+} under Rule 3."),
    ]


def test_each_circular_of_a_day_shows_only_its_own_work(rules, table):
    rules.circular("- {substitute: Brokers, with: Members, in: Rule 2}")
    rules.circular(RAISE_LEVY, "2/2021", issued="2021-01-05")
    assert [side(row.new) for row in table().rows] == ["{+Members+} pay RM2.00 under Rule 3."]
    assert side(table("2/2021").rows[1].old) == "Members pay [-RM2.00-] under Rule 3."


def test_a_permanent_change_is_shown_beneath_a_temporary_one(rules, table):
    rules.circular("- {amend: Rule 3(a), amended: {text: cheques}}", through="2021-12-31")
    rules.circular("- {amend: Rule 3(a), amended: {text: drafts}}", "2/2021", effective="2021-06-01")
    later = {"effective": "2021-07-01", "through": "2021-07-31"}
    rules.circular("- {amend: Rule 3(a), amended: {text: cards}}", "3/2021", **later)
    assert [rows(table(f"{n}/2021"))[0][2:] for n in (1, 2, 3)] == [
        ("[-notes-]", "{+cheques+}"),
        ("[-notes-]", "{+drafts+}"),
        ("[-cheques-]", "{+cards+}"),
    ]


def test_insert_and_delete_take_the_children_too(rules, table):
    rules.circular("""
        - {insert: {label: Rule 5, text: New., provisions: [{label: (a), text: One.}, {text: Two.}]}, after: Rule 4}
        - {amend: Rule 2, amended: {text: "Brokers pay {fees.levy}."}}
        - delete: Rule 3
    """)
    assert rows(table())[1:] == [
        ("Rule 3", "deleted", "[-Brokers pay in cash, monthly.-]", "{+Deleted+}"),
        ("Rule 3(a)", "deleted", "[-notes-]", None),
        ("Rule 3(b)", "deleted", "[-coins-]", None),
        ("Rule 5", "inserted", None, "{+New.+}"),
        ("Rule 5(a)", "inserted", None, "{+One.+}"),
        ("Rule 5", "inserted", None, "{+Two.+}"),
    ]


def test_a_move_renumbers_children_and_links(rules, table):
    rules.circular("- {move: Rule 3, to: Rule 7, after: Rule 4}")
    found = table()
    assert kinds(found) == [
        ("Rule 2", "consequential"),
        ("Rule 3", "stub"),
        ("Rule 7", "renumbered"),
        ("Rule 7(a)", "renumbered"),
        ("Rule 7(b)", "renumbered"),
    ]
    assert side(found.rows[0].new) == "Brokers pay RM2.00 under Rule {+7+}."
    assert (marked(found.rows[3].old.address), marked(found.rows[3].new.address)) == ("[-Rule 3(a)-]", "{+Rule 7(a)+}")


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("{move: Rule 1, to: Rule 1, after: Rule 2}", [("Rule 1", "moved")]),
        ("{move: Rule 2, to: Rule 2, before: Rule 1}", [("Rule 2", "moved")]),
        ('{amend: Rule 3(a), amended: {text: "{i:notes}"}}', [("Rule 3(a)", "restyled")]),
        ("{amend: Rule 3(a), amended: {text: notes}}", [("Rule 3(a)", "idle")]),
        (
            "{amend: Rule 3, amended: {provisions: [{label: (a), text: notes}, {label: (b), text: gold}]}}",
            [("Rule 3(b)", "amended")],
        ),
    ],
)
def test_changes_that_leave_words_alone(rules, table, change, expected):
    rules.circular(f"- {change}")
    assert kinds(table()) == expected


def test_each_side_keeps_its_own_table(rules, table):
    rules.circular("""
        - {amend_cell: Rule 4, row: Dealer, column: Day, amended: RM9}
        - {delete_row: Rule 4, row: Client}
        - {delete_column: Rule 4, column: Night}
        - {insert_row: Rule 4, row: [Bank, RM5]}
        - {insert_column: Rule 4, column: Noon, cells: {Dealer: RM6, Bank: RM7}}
        - {amend_row: Rule 4, row: Dealer, amended: {heading: Trader}}
        - {amend_column: Rule 4, column: Day, amended: {heading: Dawn}}
    """)
    assert rows(table())[0][2:] == (
        "Payer [-Day-] [-Night-] | [-Dealer-] [-RM1-] [-RM2-] | [-Client-] [-RM3-] [-RM4-]",
        "Payer {+Dawn+} {+Noon+} | {+Trader+} {+RM9+} {+RM6+} | {+Bank+} {+RM5+} {+RM7+}",
    )


def test_an_override_shows_the_result_before_and_after(rules, table):
    rules.circular("""
        - {override: fees.scale, row: Client, column: Night, value: RM0, reason: An outage.}
        - {override: fees.levy, value: RM1, reason: Relief.}
    """)
    rules.circular("- {amend: Rule 1, amended: {define: {fees.levy: RM2.00}}}", "2/2021", effective="2021-06-01")
    assert rows(table()) == [
        ("Rule 1", "override", "[-RM2.00-]", "{+RM1+}"),
        ("Rule 4", "override", "[-RM4-]", "{+RM0+}"),
    ]
    assert [row.reason for row in table().rows] == ["Relief.", "An outage."]
    assert rows(table("2/2021")) == [("Rule 1", "restored", "[-RM1-]", "{+RM2.00+}")]


def test_changes_with_their_own_dates_have_their_own_rows(rules, table):
    rules.circular("""
        - {amend: Rule 3(a), amended: {text: cards}, effective: 2021-03-01, through: 2021-03-31}
        - {amend: Rule 3(a), amended: {text: drafts}}
    """)
    assert [(plain(row.old.text), plain(row.new.text), row.effective, row.through) for row in table().rows] == [
        ("notes", "drafts", date(2021, 2, 1), None),
        ("drafts", "cards", date(2021, 3, 1), date(2021, 3, 31)),
    ]


def test_reschedule_and_withdraw_show_the_other_circulars_dates(rules, table):
    rules.circular(RAISE_LEVY, through="2021-06-30")
    rules.circular("- {reschedule: 1/2021, to: {through: 2021-09-30}}", "2/2021", effective="2021-06-01")
    rules.circular("- withdraw: 1/2021", "3/2021", effective="2021-08-01")
    term = "In force from 2021-02-01 through {}.".format
    assert rows(table("2/2021")) == [("Circular 1/2021", "rescheduled", term("[-2021-06-30-]"), term("{+2021-09-30+}"))]
    assert rows(table("3/2021")) == [("Circular 1/2021", "withdrawn", term("[-2021-09-30-]"), term("{+2021-07-31+}"))]
    assert [each.scheduled.circular.number for each in table().date_changes] == ["2/2021", "3/2021"]


def test_a_cancelled_circular_shows_what_it_would_have_done_and_leaves_no_trace(rules, table):
    rules.circular("""
        - {move: Rule 4, to: Rule 8}
        - {amend: Rule 3(a), amended: {text: cards}}
        - {delete: Rule 99}
    """)
    rules.circular("- withdraw: 1/2021", "2/2021", effective="2021-01-15")
    later = {"effective": "2021-07-01", "through": "2021-07-31"}
    rules.circular("- {amend: Rule 3(a), amended: {text: drafts}}", "3/2021", **later)
    found = table()
    assert found.dates is None
    assert all(row.cancelled for row in found.rows)
    assert kinds(found) == [("Rule 3(a)", "amended"), ("Rule 4", "stub"), ("Rule 8", "renumbered"), ("Rule 99", "idle")]
    assert rows(table("3/2021")) == [("Rule 3(a)", "amended", "[-notes-]", "{+drafts+}")]
    assert "Rule 8" not in rules.run("show", "--on", "2021-02-01").stdout


def test_a_draft_has_a_table(rules, table):
    rules.circular("- {amend: Rule 3(a), amended: {text: cards}}", draft="true")
    assert rows(table(drafts=True)) == [("Rule 3(a)", "amended", "[-notes-]", "{+cards+}")]
