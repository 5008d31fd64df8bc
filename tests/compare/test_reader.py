from datetime import date

import pytest

from rulefold.cli.listing import TextRenderer
from rulefold.compare import Reader, differences, history, plain
from rulefold.diagnostics import Report
from rulefold.pipeline import compile_rules
from rulefold.redline import bracketed

BEFORE, AFTER, LATER = date(2021, 1, 31), date(2021, 2, 1), date(2022, 1, 1)
RAISE_LEVY = "- {amend: Rule 1, amended: {define: {fees.levy: RM3.00}}}"


@pytest.fixture
def read(rules):
    rules.base("""
        label: Part 1
        provisions:
          - label: Rule 1
            text: The levy is {fees.levy}.
            define:
              fees.levy: RM2.00
              fees.total:
                given: {lots: {type: integer, means: the lots traded}}
                formula: lots × levy
                interpretation: A part lot is no lot.
          - label: Rule 2
            text: "{b:Members} pay {fees.levy} under [[Rule 3]]."
          - label: Rule 3
            provisions:
              - {heading: Cash, text: means notes.}
              - {heading: Cheque, text: means a draft on a bank.}
          - label: Rule 4
            table:
              name: fees.scale
              columns: [Payer, Day, Night]
              rows:
                - [Broker, RM1, RM2]
                - [Client, RM3, RM4]
    """)

    def reader(**options):
        report = Report()
        compiled = compile_rules(rules.folder, report, **options)
        assert not report.has_errors, list(report)
        return Reader(compiled.programs[0].folded)

    return reader


def editions(reader, address):
    return reader.editions(reader.folded.find(address, BEFORE))


def story(reader, address):
    return [(str(p.start), plain(p.value.content.text), cited(p.value)) for p in editions(reader, address)]


def cited(made):
    return [f"{'end of ' if lapsed else ''}{act.circular.number}" for act, lapsed in made.causes]


def marks(spans):
    return "".join(bracketed(span.text, span.mark) for span in spans)


def changed(reader, since=BEFORE, on=AFTER):
    return {each.where: each for each in differences(reader, since, on)}


def test_a_figure_that_changes_elsewhere_makes_an_edition(rules, read):
    rules.circular(RAISE_LEVY, through="2021-02-28")
    reader = read()
    assert story(reader, "Rule 2") == [
        ("2020-01-01", "Members pay RM2.00 under Rule 3.", []),
        ("2021-02-01", "Members pay RM3.00 under Rule 3.", ["1/2021"]),
        ("2021-03-01", "Members pay RM2.00 under Rule 3.", ["end of 1/2021"]),
    ]
    assert [[n.kind for n in p.value.content.notices] for p in editions(reader, "Rule 2")] == [[], ["temporary"], []]
    assert changed(reader, on=LATER) == {}


def test_a_link_follows_a_renumbering_and_ignores_an_amendment(rules, read):
    rules.circular("- {amend: Rule 3, amended: {heading: Terms}}")
    rules.circular("- {move: Rule 3, to: Rule 7}", "2/2021", effective="2021-06-01")
    assert story(read(), "Rule 2") == [
        ("2020-01-01", "Members pay RM2.00 under Rule 3.", []),
        ("2021-06-01", "Members pay RM2.00 under Rule 7.", ["2/2021"]),
    ]


def test_renumbering_a_figures_home_makes_no_edition(rules, read):
    rules.circular("- {move: Rule 1, to: Rule 7}")
    assert len(editions(read(), "Rule 2")) == 1


@pytest.mark.parametrize("address", ["Rule 1", "Rule 2"])
def test_an_override_is_a_notice_and_leaves_the_words(rules, read, address):
    rules.circular("- {override: fees.levy, value: RM0, reason: A holiday.}", through="2021-02-28")
    before, during, after = (period.value.content for period in editions(read(), address))
    assert before.text == during.text == after.text
    assert [plain(notice.words) for notice in during.notices] == [
        "Circular 1/2021 sets fees.levy to RM0 from 2021-02-01 through 2021-02-28. A holiday."
    ]
    assert before.notices == after.notices == ()


def test_a_draft_is_marked_for_as_long_as_its_words_stand(rules, read):
    rules.circular("- {amend: Rule 2, amended: {heading: Payers}}", draft="true")
    rules.circular(RAISE_LEVY, "2/2021", effective="2021-06-01")
    kinds = [[notice.kind for notice in p.value.content.notices] for p in editions(read(drafts=True), "Rule 2")]
    assert kinds == [[], ["draft"], ["draft"]]


def test_a_formula_comes_with_its_inputs_and_interpretation(read):
    levy, total = editions(read(), "Rule 1").at(BEFORE).content.formulas
    assert (plain(levy.listing), levy.in_text, total.in_text) == ("RM2.00", True, False)
    assert "lots × levy" in plain(total.listing)
    assert "the lots traded" in plain(total.inputs)
    assert plain(total.interpretation) == "A part lot is no lot."


def test_a_redline_keeps_type_figures_and_links(rules, read):
    rules.circular(RAISE_LEVY)
    text = changed(read())["Rule 2"].redline.text
    assert marks(text) == "Members pay [-RM2.00-]{+RM3.00+} under Rule 3."
    assert [span.text for span in text if span.styles == ("b",)] == ["Members"]
    assert [span.text for span in text if span.figure == "fees.levy"] == ["RM2.00", "RM3.00"]
    assert [span.text for span in text if span.link is not None] == ["Rule 3"]


def test_a_renumbered_provision_is_matched_with_itself(rules, read):
    rules.circular("- {move: Rule 3, to: Rule 7}\n- {amend: Rule 7 / Cash, amended: {text: means coins.}}")
    found = changed(read())
    assert marks(found["Rule 7 / Cash"].redline.text) == "means [-notes-]{+coins+}."
    assert marks(found["Rule 7"].redline.label) == "[-Rule 3-]{+Rule 7+}"
    assert (found["Rule 3"].kind, plain(found["Rule 3"].new.content.text)) == ("added", "Deleted (moved to Rule 7)")


def test_a_table_is_compared_cell_by_cell(rules, read):
    rules.circular("""
        - {amend_cell: Rule 4, row: Client, column: Day, amended: RM5}
        - {delete_column: Rule 4, column: Night}
        - {insert_row: Rule 4, row: [Bank, RM6], after: Broker}
    """)
    table = changed(read())["Rule 4"].redline.table
    assert [marks(column.heading) for column in table.columns] == ["Payer", "Day", "[-Night-]"]
    assert [[marks(cell) for cell in row.cells] for row in table.rows] == [
        ["Broker", "RM1", "[-RM2-]"],
        ["{+Bank+}", "{+RM6+}", ""],
        ["Client", "[-RM3-]{+RM5+}", "[-RM4-]"],
    ]


def test_a_changed_formula_is_a_difference(rules, read):
    rules.circular("""
        - amend: Rule 1
          amended:
            define:
              fees.total:
                given: {lots: {type: integer, means: the lots traded}}
                formula: lots × levy + RM1
    """)
    [total] = changed(read())["Rule 1"].redline.formulas
    assert "lots × levy {++ RM1+}" in marks(total.listing)
    assert marks(total.interpretation) == "[-A part lot is no lot.-]"


def test_what_a_deletion_takes_with_it_keeps_its_place_and_its_circular(rules, read):
    rules.circular("- delete: Rule 3\n- {amend: Rule 4, amended: {heading: Scale}}")
    found = changed(read())
    assert [(where, each.kind, cited(each)) for where, each in found.items()] == [
        ("Rule 3", "changed", ["1/2021"]),
        ("Rule 3 / Cash", "removed", ["1/2021"]),
        ("Rule 3 / Cheque", "removed", ["1/2021"]),
        ("Rule 4", "changed", ["1/2021"]),
    ]
    assert marks(found["Rule 3"].redline.text) == "{+Deleted+}"


@pytest.mark.parametrize(
    ("change", "kinds"),
    [
        ('{amend: Rule 3 / Cash, amended: {text: "means {i:notes}."}}', ["restyled"]),
        ('{amend: Rule 3 / Cash, amended: {text: "means notes ."}}', []),
        (
            "{amend: Rule 3, amended: {provisions: "
            "[{heading: Cheque, text: means a draft on a bank.}, {heading: Cash, text: means notes.}]}}",
            ["moved"],
        ),
    ],
)
def test_differences_that_mark_no_word(rules, read, change, kinds):
    rules.circular(f"- {change}")
    assert [each.kind for each in changed(read()).values()] == kinds


def test_a_history_includes_what_happened_underneath(rules, read):
    rules.circular("- {insert: {heading: Card, text: means a debit card.}, into: Rule 3}")
    rules.circular("- {delete: Rule 3 / Cash, stub: false}", "2/2021", effective="2021-06-01")
    reader = read()
    events = history(reader, reader.folded.find("Rule 3", BEFORE))
    assert [(cited(e), [p.value.address for p in e.begun], [gone.address for gone in e.gone]) for e in events] == [
        ([], ["Rule 3", "Rule 3 / Cash", "Rule 3 / Cheque"], []),
        (["1/2021"], ["Rule 3 / Card"], []),
        (["2/2021"], [], ["Rule 3 / Cash"]),
    ]


def test_a_terminal_gets_colour_in_place_of_brackets(rules, read):
    rules.circular(RAISE_LEVY)
    reader = read()
    lines = TextRenderer(reader, colour=True).differences(differences(reader, BEFORE, AFTER), BEFORE, AFTER)
    assert "  The levy is \x1b[31;9mRM2.00\x1b[0m\x1b[32;4mRM3.00\x1b[0m." in lines
