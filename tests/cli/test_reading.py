"""`show`, `history` and `diff`."""

import pytest

BEFORE, AFTER = "2021-01-31", "2021-02-01"


@pytest.fixture(autouse=True)
def book(rules):
    rules.base("""
        label: Rule 1
        heading: Reports
        text: A member reports
        provisions:
          - {label: (a), text: each trade; and}
          - {label: (b), text: "each loss over 10{sup:6},"}
        closing: by noon.
    """)
    rules.base("label: Rule 2\ntext: Cheques are accepted.", "2")


def test_show_sets_out_a_provision_with_its_children(rules):
    assert rules.run("show", "rule", "1", "--on", BEFORE).stdout.splitlines() == [
        "Market Rules, as at 2021-01-31",
        "",
        "Rule 1  Reports",
        "  A member reports",
        "",
        "  (a)",
        "    each trade; and",
        "",
        "  (b)",
        "    each loss over 10^6,",
        "",
        "  by noon.",
    ]


def test_show_with_no_address_gives_the_book_as_it_is_today(rules):
    rules.circular("- {amend: Rule 2, amended: {text: Cards are accepted.}}")
    rules.circular("- {amend: Rule 2, amended: {text: Shells are accepted.}}", "2/2021", effective="2999-01-01")
    text = rules.run("show").stdout
    assert text.index("each trade") < text.index("Cards")


def test_an_old_number_says_where_the_rule_went(rules):
    rules.circular("- {move: Rule 2, to: Rule 3}")
    assert "Deleted (moved to Rule 3)" in rules.run("show", "Rule 2", "--on", AFTER).stdout
    assert "Rule 3\n    Cheques" in rules.run("history", "Rule 2").stdout
    assert "[-Rule 2-]{+Rule 3+}" in rules.run("diff", "Rule 2", "--from", BEFORE).stdout


@pytest.mark.parametrize(
    ("address", "on", "words"),
    [
        ("Rule 1(c)", AFTER, "Did you mean Rule 1(a) or Rule 1(b)?"),
        ("Rule 1", "2019-12-31", "speaks only from 2020-01-01"),
        ("Rule 2", AFTER, "its last day was 2021-01-31 (circular 1/2021)"),
        ("Rule 3", BEFORE, "it begins on 2021-02-01 (circular 1/2021)"),
    ],
)
def test_no_text_is_explained(rules, address, on, words):
    rules.circular("- {insert: {label: Rule 3, text: New.}, after: Rule 2}\n- {delete: Rule 2, stub: false}")
    assert words in rules.run("show", address, "--on", on, status=1).stderr


def test_book_is_needed_only_where_an_address_is_in_several(rules):
    rules.write("clearing/rulebook.yaml", "title: Clearing Rules\nfrom: 2020-01-01")
    rules.write("clearing/base/1.yaml", "label: Rule 2\ntext: Margin is called daily.")
    assert "each trade" in rules.run("show", "Rule 1").stdout
    assert "--book clearing" in rules.run("show", "Rule 2", status=2).stderr
    assert "Margin" in rules.run("show", "Rule 2", "--book", "clearing").stdout
    assert "Did you mean clearing?" in rules.run("show", "--book", "claering", status=1).stderr
    assert all(words in rules.run("show").stdout for words in ("Margin", "Cheques"))


def test_history_gives_dates_circulars_notes_and_caveats(rules):
    rules.circular(
        "- {amend: Rule 2, amended: {text: Cards are accepted.}, note: Banks asked.}", caveat="Date assumed."
    )
    assert rules.run("history", "Rule 2").stdout.splitlines() == [
        "From 2020-01-01",
        "  The base text",
        "",
        "  Rule 2 (through 2021-01-31)",
        "    Cheques are accepted.",
        "",
        "From 2021-02-01",
        "  By circular 1/2021 (issued 2021-01-04): A change",
        "  Note: Banks asked.",
        "",
        "  Rule 2",
        "    Cards are accepted.",
        "    Caveat: Circular 1/2021: Date assumed.",
    ]


def test_diff_shows_only_what_changed(rules):
    rules.circular("- {amend: Rule 1(a), amended: {text: each order; and}}")
    assert rules.run("diff", "--from", BEFORE, "--to", AFTER).stdout.splitlines() == [
        "Market Rules, from 2021-01-31 to 2021-02-01",
        "",
        "Rule 1(a)",
        "  each [-trade-]{+order+}; and",
        "  By circular 1/2021 (issued 2021-01-04): A change",
    ]
    assert "No differences." in rules.run("diff", "Rule 2", "--from", BEFORE, "--to", AFTER).stdout


def test_diff_does_not_pass_off_the_base_as_new(rules):
    assert "speaks only from" in rules.run("diff", "--from", "2019-01-01", status=1).stderr


def test_known_on_leaves_out_what_was_issued_later(rules):
    rules.circular("- {amend: Rule 2, amended: {text: Cards are accepted.}}", issued="2021-03-01")
    assert "Cheques" in rules.run("show", "Rule 2", "--on", AFTER, "--known-on", "2021-02-28").stdout
    assert "Cards" in rules.run("show", "Rule 2", "--on", AFTER, "--known-on", "2021-03-01").stdout


def test_diff_compares_a_later_book_from_its_first_day(rules):
    rules.write("clearing/rulebook.yaml", "title: Clearing Rules\nfrom: 2020-06-01")
    rules.write("clearing/base/1.yaml", "label: Rule 2\ntext: Margin is called daily.")
    text = rules.run("diff", "--from", "2020-01-01", "--to", AFTER).stdout
    assert "Clearing Rules, from 2020-06-01 to 2021-02-01\n\nNo differences." in text
    assert "speaks only from 2020-06-01" in rules.run("diff", "--from", "2020-01-01", "--to", "2020-02-01").stdout


def test_history_points_to_the_others_that_had_the_number(rules):
    rules.circular("- delete: Rule 2")
    assert "Another" not in rules.run("history", "Rule 2").stdout
    rules.circular("- {insert: {label: Rule 2, text: Cards.}, after: Rule 1}", "2/2021", effective="2021-06-01")
    assert "from 2020-01-01 through 2021-05-31. Add --on 2020-01-01" in rules.run("history", "Rule 2").stdout
    assert "Cheques" in rules.run("history", "Rule 2", "--on", "2020-01-01").stdout


@pytest.mark.parametrize(
    ("constant", "shown"),
    [
        ("""'["March", "June", "July"]'""", "March, June and July"),
        ("""'["March"]'""", "March"),
        ("[3, 6]", "[3, 6]"),
    ],
)
def test_a_list_of_words_is_shown_as_in_a_sentence(rules, constant, shown):
    rules.base(f"label: Rule 3\ntext: Due in {{fees.months}}.\ndefine:\n  fees.months: {constant}", "3")
    assert f"Due in {shown}." in rules.run("show", "Rule 3").stdout


@pytest.mark.parametrize(("existing", "status"), [('["March",  "June"]', 0), ('["March", "July"]', 1)])
def test_a_list_of_words_can_be_quoted_as_existing(rules, existing, status):
    rules.define("""fees.months: '["March", "June"]'""")
    rules.circular(f"""
        - amend: Rule 9
          existing: {{define: {{fees.months: '{existing}'}}}}
          amended: {{define: {{fees.months: '["May"]'}}}}
    """)
    rules.run("check", status=status)


@pytest.mark.parametrize(("count", "first_row"), [(2, ["Fee", "RM0", "RM1"]), (9, [f"{'Long ' * 5}0", "RM0"])])
def test_only_a_very_wide_table_is_turned_on_its_side(rules, count, first_row):
    columns, cells = (", ".join(f"{words}{n}" for n in range(count)) for words in ("Long " * 5, "RM"))
    rules.base(f"label: Rule 3\ntable:\n  columns: [Item, {columns}]\n  rows:\n    - [Fee, {cells}]", "3")
    lines = [line for line in rules.run("show", "Rule 3").stdout.splitlines() if "|" in line]
    assert [cell.strip() for cell in lines[2].split("|")[1:-1]] == first_row


def test_show_cites_once_a_provision_that_came_in_with_its_children(rules):
    rules.circular(
        "- {insert: {label: Rule 3, provisions: [{label: (a), text: Tin}, {label: (b), text: Gold}]}, after: Rule 2}",
        caveat="The date is assumed.",
    )
    rules.circular("- {amend: Rule 3(b), amended: {text: Silver.}}", "2/2021", effective="2021-03-01")
    text = rules.run("show", "Rule 3", "--on", "2021-03-01").stdout
    assert [text.count(words) for words in ("By circular 1/2021", "is assumed", "By circular 2/2021")] == [1, 1, 1]
    assert rules.run("show", "Rule 3", "--on", AFTER).stdout.count("is assumed") == 1
    assert "is assumed" in rules.run("show", "Rule 3(a)", "--on", AFTER).stdout


def test_show_cites_an_amended_child_that_stands_beside_base_text(rules):
    rules.circular("- {amend: Rule 1, amended: {heading: Returns}}\n- {amend: Rule 1(a), amended: {text: each sale;}}")
    assert rules.run("show", "Rule 1", "--on", AFTER).stdout.count("By circular 1/2021") == 2


def test_diff_gives_each_caveat_once_under_the_first_change_that_it_concerns(rules):
    rules.circular(
        "- {amend: Rule 1, amended: {heading: Returns}}\n- {amend: Rule 2, amended: {text: Cards are accepted.}}",
        caveat="The date is assumed.",
    )
    rules.circular(
        "- {amend: Rule 2, amended: {heading: Cards}}\n- {insert: {label: Rule 3, text: Tin.}, after: Rule 2}",
        "2/2021",
        effective="2021-03-01",
        caveat="The date is assumed.",
    )
    text = rules.run("diff", "--from", "2020-06-01", "--to", "2021-03-01").stdout
    marks = [line.strip() for line in text.splitlines() if "Caveat" in line or "By circular" in line]
    assert [mark.partition(" (issued")[0] for mark in marks] == [
        "Caveat: Circular 1/2021: The date is assumed.",
        "By circular 1/2021",
        "Caveat: Circular 2/2021: The date is assumed.",
        "By circular 1/2021",
        "By circular 2/2021",
        "By circular 2/2021",
    ]


@pytest.mark.parametrize(
    ("amended", "marked"),
    [("{text: A member never reports}", "A member {+never+} reports"), ("{closing: by dusk.}", "[-noon-]{+dusk+}")],
)
def test_diff_of_a_clause_counts_the_words_around_it(rules, amended, marked):
    rules.circular(f"- {{amend: Rule 1, amended: {amended}}}\n- {{amend: Rule 1(b), amended: {{text: each gain}}}}")
    text = rules.run("diff", "Rule 1(a)", "--from", BEFORE, "--to", AFTER).stdout
    assert marked in text
    assert "No differences" not in text
    assert "gain" not in text


def test_diff_of_a_clause_lists_a_lead_in_that_came_and_went(rules):
    rules.circular("- {amend: Rule 1, amended: {text: A broker reports}, through: 2021-02-28}")
    text = rules.run("diff", "Rule 1(a)", "--from", BEFORE, "--to", "2021-06-01").stdout
    assert "Rule 1, from 2021-02-01 through 2021-02-28" in text


def test_diff_of_a_clause_leaves_out_the_heading_above_it(rules):
    rules.circular("- {amend: Rule 1, amended: {heading: Returns}}")
    assert "No differences." in rules.run("diff", "Rule 1(a)", "--from", BEFORE, "--to", AFTER).stdout
